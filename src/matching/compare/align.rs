//! Pairs the words of one name with those of another, in whatever order they stand.

use std::cell::OnceCell;
use std::cmp::Reverse;

use crate::matching::census::{Breadth, Frequencies};
use crate::matching::names::{Form, Likeness, Names, Role, Word};
use crate::model::{Agreement, Evidence, EvidenceKind};

pub const OURS: usize = 0;
pub const THEIRS: usize = 1;

/// Every word of one entity against every word of another.
pub struct Pairing<'a> {
    pub names: [&'a Names; 2],
    pub frequencies: &'a Frequencies<'a>,
    likeness: Vec<OnceCell<Likeness>>,
    shares: [Vec<[OnceCell<f64>; 3]>; 2],
}

/// Two words that agree, by their places in `Names::words`.
pub struct Pair {
    pub words: [usize; 2],
    pub likeness: Likeness,
    /// One of the two comes from another of its entity's names, or from its description.
    pub is_borrowed: bool,
}

pub struct Alignment<'a> {
    pub forms: [&'a Form; 2],
    pub pairs: Vec<Pair>,
    /// For each token of each form, its pair, if it has one.
    pub paired: [Vec<Option<usize>>; 2],
}

impl Alignment<'_> {
    /// The role of each of a side's words, and its pair.
    pub fn tokens(&self, side: usize) -> impl Iterator<Item = (Role, Option<usize>)> {
        let roles = self.forms[side].tokens.iter().map(|(_, role)| *role);
        roles.zip(self.paired[side].iter().copied())
    }
}

impl<'a> Pairing<'a> {
    pub fn new(ours: &'a Names, theirs: &'a Names, frequencies: &'a Frequencies<'a>) -> Self {
        let likeness = vec![OnceCell::new(); ours.words.len() * theirs.words.len()];
        let shares = [ours, theirs].map(|names| vec![Default::default(); names.words.len()]);
        Self { names: [ours, theirs], frequencies, likeness, shares }
    }

    pub fn word(&self, side: usize, at: usize) -> &'a Word {
        &self.names[side].words[at]
    }

    pub fn likeness(&self, [ours, theirs]: [usize; 2]) -> Likeness {
        let cell = &self.likeness[ours * self.names[THEIRS].words.len() + theirs];
        *cell.get_or_init(|| self.word(OURS, ours).likeness(self.word(THEIRS, theirs)))
    }

    pub fn frequency(&self, side: usize, at: usize, breadth: Breadth) -> f64 {
        let cell = &self.shares[side][at][breadth as usize];
        *cell.get_or_init(|| self.frequencies.of(self.word(side, at), breadth))
    }

    /// In nats, how unlikely this agreement is by chance.
    pub fn information(&self, pair: &Pair) -> f64 {
        if pair.likeness == Likeness::Initial {
            return 15_f64.ln();
        }
        let breadth = match pair.likeness {
            Likeness::Equal => Breadth::Spelling,
            Likeness::SameSound => Breadth::Sound,
            _ => Breadth::Meaning,
        };
        let ours = self.frequency(OURS, pair.words[OURS], breadth);
        let is_one_word = breadth == Breadth::Spelling;
        let theirs =
            if is_one_word { ours } else { self.frequency(THEIRS, pair.words[THEIRS], breadth) };
        -ours.max(theirs).ln() * pair.likeness.share()
    }

    pub fn align(&self, ours: &'a Form, theirs: &'a Form) -> Alignment<'a> {
        let mut options = Vec::new();
        for (i, &(our_word, our_role)) in ours.tokens.iter().enumerate() {
            for (j, &(their_word, their_role)) in theirs.tokens.iter().enumerate() {
                let likeness = self.likeness([our_word, their_word]);
                let roles = [our_role, their_role];
                let asides = roles
                    .iter()
                    .filter(|role| matches!(role, Role::Optional | Role::Lineage))
                    .count();
                // An initial stands for a forename, and a realm is no excuse for a mere resemblance.
                let allowed = match likeness {
                    Likeness::Different => false,
                    Likeness::Initial => {
                        asides == 0 && self.may_abbreviate([(ours, i), (theirs, j)])
                    }
                    Likeness::Loose => !roles.contains(&Role::Optional),
                    _ => true,
                };
                if allowed {
                    // Among words that are surely the same, those that the names need pair first.
                    let rank = (Reverse(likeness.min(Likeness::Translated)), asides);
                    options.push((rank, Reverse(likeness), i, j));
                }
            }
        }
        options.sort_unstable();
        let paired = [vec![None; ours.tokens.len()], vec![None; theirs.tokens.len()]];
        let mut alignment = Alignment { forms: [ours, theirs], pairs: Vec::new(), paired };
        for (_, Reverse(likeness), i, j) in options {
            if alignment.paired[OURS][i].is_none() && alignment.paired[THEIRS][j].is_none() {
                (alignment.paired[OURS][i], alignment.paired[THEIRS][j]) =
                    (Some(alignment.pairs.len()), Some(alignment.pairs.len()));
                alignment.pairs.push(Pair {
                    words: [ours.tokens[i].0, theirs.tokens[j].0],
                    likeness,
                    is_borrowed: false,
                });
            }
        }
        if !alignment.pairs.is_empty() {
            self.borrow(&mut alignment, OURS);
            self.borrow(&mut alignment, THEIRS);
        }
        alignment
    }

    fn may_abbreviate(&self, tokens: [(&Form, usize); 2]) -> bool {
        let is_surname = |side: usize| {
            let (form, at) = tokens[side];
            let (word, role) = form.tokens[at];
            let ends_direct_name = role == Role::Plain
                && at + 1 == form.tokens.len()
                && !self.word(side, word).is_ordinary;
            !self.word(side, word).is_initial() && (role == Role::Surname || ends_direct_name)
        };
        !is_surname(OURS) && !is_surname(THEIRS)
    }

    /// Looks for a side's unpaired words among all the other entity's words: "Davide Ghirlandaio"
    /// is explained by the heading "Bigordi David" together with the variant "Ghirlandaio".
    fn borrow(&self, alignment: &mut Alignment<'_>, side: usize) {
        let lender = 1 - side;
        for (at, &(word, _)) in alignment.forms[side].tokens.iter().enumerate() {
            if alignment.paired[side][at].is_some()
                || alignment.pairs.iter().any(|pair| pair.words[side] == word)
            {
                continue;
            }
            let is_free =
                |lent: &usize| alignment.pairs.iter().all(|pair| pair.words[lender] != *lent);
            let offers = (0..self.names[lender].words.len())
                .filter(is_free)
                .map(|lent| if side == OURS { [word, lent] } else { [lent, word] });
            let best = offers.map(|words| (self.likeness(words), words)).max();
            if let Some((likeness, words)) =
                best.filter(|(likeness, _)| *likeness >= Likeness::Translated)
            {
                alignment.paired[side][at] = Some(alignment.pairs.len());
                alignment.pairs.push(Pair { words, likeness, is_borrowed: true });
            }
        }
    }

    /// The words of a side that have no like on the other, among those with a wanted role.
    pub fn unpaired(
        &self,
        alignment: &Alignment<'_>,
        side: usize,
        wanted: fn(Role) -> bool,
    ) -> Vec<&'a Word> {
        let tokens = alignment.forms[side].tokens.iter().zip(&alignment.paired[side]);
        tokens
            .filter(|((_, role), pair)| pair.is_none() && wanted(*role))
            .map(|(&(word, _), _)| self.word(side, word))
            .collect()
    }

    pub fn evidence(&self, alignment: &Alignment<'_>, our_name: &str) -> Vec<Evidence> {
        if alignment.pairs.is_empty() {
            return vec![EvidenceKind::NameDiffers.ours(our_name)];
        }
        let mut found = Vec::new();
        for pair in alignment.pairs.iter().filter(|pair| pair.likeness < Likeness::Equal) {
            let [ours, theirs] = [OURS, THEIRS].map(|side| &self.word(side, pair.words[side]).text);
            let kind = if pair.likeness >= Likeness::Translated {
                EvidenceKind::WordEquivalent
            } else {
                EvidenceKind::WordSimilar
            };
            if ours != theirs {
                found.push(kind.between(ours, theirs));
            }
        }
        let mut agreement = if found.is_empty() { Agreement::Equal } else { Agreement::Close };
        for side in [OURS, THEIRS] {
            let unpaired = self.unpaired(alignment, side, |role| role != Role::Optional);
            let words: Vec<&str> = unpaired.iter().map(|word| word.text.as_str()).collect();
            if words.is_empty() {
                continue;
            }
            agreement = Agreement::Partial;
            found.push(match side {
                OURS => EvidenceKind::WordsOnlyOurs.ours(words.join(" ")),
                _ => EvidenceKind::WordsOnlyTheirs.theirs(words.join(" ")),
            });
        }
        let kind = if alignment.forms.iter().any(|form| form.source > 0) {
            EvidenceKind::VariantName(agreement)
        } else {
            EvidenceKind::Name(agreement)
        };
        found.insert(0, kind.ours(our_name));
        found
    }
}
