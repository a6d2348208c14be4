//! What an alignment of two names of bodies, works, places or subjects is evidence of.

use super::Comparison;
use super::align::{Alignment, OURS, Pair, Pairing, THEIRS};
use crate::matching::census::Breadth;
use crate::matching::names::{Likeness, Role};
use crate::matching::weights::Feature;
use crate::model::{Doubt, EvidenceKind, Kind};

pub fn weigh(kind: Kind, pairing: &Pairing<'_>, alignment: &Alignment<'_>) -> Comparison {
    let mut out = Comparison::default();
    let (forms, pairs) = (alignment.forms, &alignment.pairs);
    out.add(Feature::Phrase, 1);
    let information: f64 = pairs.iter().map(|pair| pairing.information(pair)).sum();
    out.add(Feature::PhraseRarity, pairing.frequencies.rarity(information));
    out.add(Feature::OurShare, agreeing_share(pairing, alignment, OURS));
    out.add(Feature::TheirShare, agreeing_share(pairing, alignment, THEIRS));

    let unpaired =
        [OURS, THEIRS].map(|side| pairing.unpaired(alignment, side, |role| role != Role::Optional));
    let is_whole = unpaired.iter().all(Vec::is_empty);
    out.add(Feature::PhraseWhole, is_whole);
    out.add(Feature::PhraseLiteral, forms[OURS].literal == forms[THEIRS].literal);
    let misspelt =
        pairs.iter().filter(|pair| matches!(pair.likeness, Likeness::Close | Likeness::Loose));
    out.add(Feature::PhraseMisspelt, misspelt.count().min(3) as f64);
    out.add(
        Feature::DistinctiveMissing,
        unpaired.iter().filter(|words| words.iter().any(|word| !word.is_ordinary)).count() as f64,
    );
    out.add(
        Feature::GenericConflict,
        unpaired.iter().all(|words| words.iter().any(|word| word.is_ordinary)),
    );
    out.add(Feature::NumberDiffers, unpaired.iter().flatten().any(|word| word.is_number()));
    out.add(Feature::PhraseVariant, forms.iter().filter(|form| form.source > 0).count() as f64);

    out.add(
        Feature::PhraseBorrowed,
        pairs.iter().any(|pair| pair.is_borrowed && is_needed(alignment, pair)),
    );

    let is_acronym = forms.iter().any(|form| form.is_acronym)
        && pairing.names[OURS].core(forms[OURS]).count() == 1;
    if is_acronym {
        out.note(Feature::AcronymOnly, EvidenceKind::AcronymOnly);
    } else if let Some(acronym) = shared_acronym(pairing) {
        out.note(Feature::AcronymAlso, EvidenceKind::AcronymEqual.ours(acronym.to_uppercase()));
    }

    let seats = [OURS, THEIRS].map(|side| {
        let tokens = forms[side].tokens.iter().zip(&alignment.paired[side]);
        let seat = tokens.filter(|((word, role), _)| {
            let word = pairing.word(side, *word);
            *role == Role::Optional && !word.is_ordinary && !word.is_number()
        });
        // The first qualifier is the town; a country in common says little.
        seat.map(|(_, pair)| pair.is_some()).next()
    });
    let is_piece = |side: usize| {
        forms[side].is_fragment && !(forms[side].may_be_seated && seats[side] == Some(true))
    };
    out.add(Feature::Fragment, is_piece(OURS) || is_piece(THEIRS));
    if kind.is_agent() && is_whole && is_reordered(pairing, alignment) {
        out.note(Feature::WordsReordered, EvidenceKind::WordsReordered);
    }
    if kind == Kind::Meeting {
        weigh_numbers(pairing, alignment, &mut out);
    }
    if kind == Kind::Place {
        // Its whereabouts are compared apart from its name.
    } else if seats.contains(&Some(true)) {
        out.note(Feature::SeatAgrees, EvidenceKind::QualifierAgrees);
    } else if seats == [Some(false); 2] {
        out.note(Feature::SeatDiffers, EvidenceKind::QualifierDiffers);
    } else if seats[OURS] == Some(false) && pairing.names[THEIRS].has_context {
        out.note(Feature::SeatMissing, EvidenceKind::QualifierUnconfirmed);
    }
    let is_distinctive = |words: [usize; 2]| !pairing.word(OURS, words[OURS]).is_ordinary;
    // A cataloguer adds the seat because the name alone is not enough.
    let is_short = pairs.len() < 3 || seats[OURS] == Some(false);
    out.is_generic =
        is_acronym || (is_short && !pairs.iter().any(|pair| is_distinctive(pair.words)));
    out
}

/// Whether the pair holds a word of either name itself, and not just of its seat.
fn is_needed(alignment: &Alignment<'_>, pair: &Pair) -> bool {
    let holds =
        |side: usize| alignment.forms[side].tokens.contains(&(pair.words[side], Role::Plain));
    holds(OURS) != holds(THEIRS)
}

/// The very same words in another order: "Kent University" need not be the "University of Kent".
/// Between two languages the order says nothing.
fn is_reordered(pairing: &Pairing<'_>, alignment: &Alignment<'_>) -> bool {
    let [ours, theirs] = [OURS, THEIRS].map(|side| {
        let core = alignment.tokens(side).filter(|(role, _)| *role != Role::Optional);
        // A regiment's number stands before its name, or after it.
        let is_word =
            |&at: &usize| !pairing.word(OURS, alignment.pairs[at].words[OURS]).is_number();
        Vec::from_iter(core.filter_map(|(_, pair)| pair).filter(is_word))
    });
    let is_same_word =
        |&at: &usize| alignment.pairs[at].likeness == Likeness::Equal && theirs.contains(&at);
    ours.len() == theirs.len() && ours != theirs && ours.iter().all(is_same_word)
}

fn weigh_numbers(pairing: &Pairing<'_>, alignment: &Alignment<'_>, out: &mut Comparison) {
    let number = |side: usize| {
        alignment.forms[side].marks.numeral.or(pairing.names[side].forms[0].marks.numeral)
    };
    match (number(OURS), number(THEIRS)) {
        (Some(a), Some(b)) if a == b => {
            out.note(Feature::NumeralEqual, EvidenceKind::NumeralEqual.between(a, b))
        }
        (Some(a), Some(b)) => {
            out.note(Feature::NumeralDiffers, EvidenceKind::NumeralDiffers.between(a, b))
        }
        (None, None) => {}
        _ => out.caveat = Some(Doubt::QualifierOneSided),
    }
}

/// How much of one name the other accounts for, with rare words counting for more.
fn agreeing_share(pairing: &Pairing<'_>, alignment: &Alignment<'_>, side: usize) -> f64 {
    let (mut agreeing, mut total) = (0.0, 0.0);
    for (&(word, role), pair) in alignment.forms[side].tokens.iter().zip(&alignment.paired[side]) {
        if role != Role::Optional {
            let weight = 1.0 - pairing.frequency(side, word, Breadth::Meaning).ln();
            let pair = pair.map(|at| &alignment.pairs[at]);
            agreeing += weight
                * pair.map_or(0.0, |pair| {
                    pair.likeness.share().max(0.4) * if pair.is_borrowed { 0.8 } else { 1.0 }
                });
            total += weight;
        }
    }
    agreeing / total
}

/// An acronym of one side that the other has too.
fn shared_acronym<'a>(pairing: &Pairing<'a>) -> Option<&'a str> {
    [OURS, THEIRS].into_iter().find_map(|side| {
        let (names, others) = (pairing.names[side], pairing.names[1 - side]);
        let acronyms = names
            .forms
            .iter()
            .filter(|form| form.is_acronym)
            .filter_map(|form| names.core(form).next());
        let mut acronyms = acronyms.map(|word| word.text.as_str());
        acronyms.find(|acronym| {
            others.forms.iter().any(|form| {
                form.tokens.iter().any(|&(word, _)| others.words[word].text == *acronym)
            })
        })
    })
}
