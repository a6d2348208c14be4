//! Two entities side by side: what agrees and what does not, as numbers and as evidence for people.

mod activity;
mod align;
mod body;
mod dates;
mod neighbours;
mod person;
mod phrase;
mod place;
mod recast;
mod rivals;
mod subject;
mod traits;
mod work;

use align::{Alignment, OURS, Pairing, THEIRS};
pub use dates::compare as compare_dates;
pub use rivals::compare as compare_rivals;

use super::census::{Counts, Frequencies, Namesakes};
use super::names::{Likeness, Term, terms};
use super::profile::Profile;
use super::traits::Traits;
use super::weights::{Feature, Weights};
use crate::model::{Doubt, Entity, Evidence, EvidenceKind, Kind};

#[derive(Clone, Debug, Default)]
pub struct Comparison {
    pub features: Vec<(Feature, f64)>,
    pub evidence: Vec<Evidence>,
    /// The share of all persons who would agree with the name this well by chance; 0 if it is rare.
    pub chance: f64,
    /// The name is made of words that many bodies use, such as "Biblioteca comunale".
    pub is_generic: bool,
    pub shares_a_word: bool,
    /// One heading is an acronym, and its letters are the other's initials.
    pub spells_acronym: bool,
    /// Which of their names agreed best: 0 for the heading, then the variants.
    pub their_name: usize,
    /// Only one side is, in any of its names, called the elder or the younger.
    pub is_one_of_two: bool,
    /// A reason for review that is too rare to be given a weight.
    pub caveat: Option<Doubt>,
}

impl Comparison {
    pub fn has(&self, wanted: Feature) -> bool {
        self.features.iter().any(|(feature, _)| *feature == wanted)
    }

    pub fn has_any(&self, wanted: &[Feature]) -> bool {
        wanted.iter().any(|&feature| self.has(feature))
    }

    fn amount(&self, wanted: Feature) -> f64 {
        self.features.iter().filter(|(feature, _)| *feature == wanted).map(|(_, n)| n).sum()
    }

    /// For the rules to see. It adds nothing to the score.
    fn flag(&mut self, feature: Feature) {
        self.features.push((feature, 0.0));
    }

    fn withdraw(&mut self, feature: Feature, evidence: EvidenceKind) {
        self.features.retain(|(noted, _)| *noted != feature);
        self.evidence.retain(|noted| noted.kind != evidence);
    }

    fn add(&mut self, feature: Feature, amount: impl Into<f64>) {
        let amount = amount.into();
        if amount != 0.0 {
            self.features.push((feature, amount));
        }
    }

    pub(super) fn note(&mut self, feature: Feature, evidence: impl Into<Evidence>) {
        self.features.push((feature, 1.0));
        self.evidence.push(evidence.into());
    }
}

/// One of our entities, ready to be compared with many others.
pub struct Subject<'a> {
    pub profile: Profile<'a>,
    traits: Traits,
    terms: Vec<Term>,
    frequencies: Frequencies<'a>,
    weights: &'a Weights,
}

impl<'a> Subject<'a> {
    pub fn new(entity: &'a Entity, counts: Counts<'a>, weights: &'a Weights) -> Self {
        Self {
            profile: Profile::of(entity).with_context(),
            traits: Traits::of(entity),
            terms: if entity.kind == Kind::Subject { terms(entity) } else { Vec::new() },
            frequencies: Frequencies::new(counts, entity.kind),
            weights,
        }
    }

    pub fn compare(&self, other: &Entity) -> Comparison {
        let ours = self.profile.entity;
        let profile = Profile::of(other).with_context();
        let mut comparison = self.compare_names(&profile);
        match ours.kind {
            Kind::Subject if other.kind == Kind::Subject => {
                comparison = subject::compare((ours, &self.terms), other, comparison, self.weights)
            }
            Kind::Place => recast::recast(&mut comparison, &place::NAME),
            Kind::Work => recast::recast(&mut comparison, &work::TITLE),
            _ => {}
        }
        let (theirs, out) = (Traits::of(other), &mut comparison);
        dates::compare(ours.kind, &self.traits.dates, &theirs.dates, out);
        neighbours::compare(ours, other, out);
        traits::compare_identifiers(ours, other, out);
        traits::compare(other.kind, &self.traits, &theirs, out);
        let whereabouts = [&self.traits.whereabouts, &theirs.whereabouts];
        match ours.kind {
            Kind::Person | Kind::Subject => {}
            Kind::Work => work::compare(self, other, &theirs, out),
            Kind::Place => place::compare([ours, other], whereabouts, out),
            Kind::Family | Kind::Organization | Kind::Meeting => {
                body::compare([&self.profile, &profile], whereabouts, out)
            }
        }
        comparison
    }

    /// The words that the names' agreement rests on, ours and theirs, in plain spelling.
    pub fn agreeing_words(&self, other: &Entity) -> Vec<[String; 2]> {
        let other = Profile::of(other).with_context();
        let pairing = Pairing::new(&self.profile.names, &other.names, &self.frequencies);
        let pairs = self.best_forms(&pairing).into_iter().flat_map(|(_, best)| best.pairs);
        let words = pairs.filter(|pair| pair.likeness > Likeness::Initial).map(|pair| pair.words);
        words
            .map(|at| [OURS, THEIRS].map(|side| pairing.word(side, at[side]).text.clone()))
            .collect()
    }

    /// Whichever two forms agree best.
    fn best_forms<'p>(&self, pairing: &Pairing<'p>) -> Option<(Comparison, Alignment<'p>)> {
        let [our_names, their_names] = pairing.names;
        let kind = self.profile.entity.kind;
        let pairs = our_names
            .forms
            .iter()
            .flat_map(|ours| their_names.forms.iter().map(move |theirs| (ours, theirs)));
        let mut best: Option<(f64, Comparison, _)> = None;
        for (ours, theirs) in pairs {
            let alignment = pairing.align(ours, theirs);
            if best.is_some() && alignment.pairs.is_empty() {
                continue;
            }
            let comparison = if kind == Kind::Person {
                person::weigh(pairing, &alignment)
            } else {
                phrase::weigh(kind, pairing, &alignment)
            };
            let score = self.weights.score(&comparison.features);
            if best.as_ref().is_none_or(|(best_score, ..)| score > *best_score) {
                best = Some((score, comparison, alignment));
            }
        }
        best.map(|(_, comparison, alignment)| (comparison, alignment))
    }

    fn compare_names(&self, other: &Profile<'_>) -> Comparison {
        let pairing = Pairing::new(&self.profile.names, &other.names, &self.frequencies);
        let Some((mut comparison, alignment)) = self.best_forms(&pairing) else {
            let features = vec![(Feature::Phrase, 1.0)];
            return Comparison {
                features,
                evidence: vec![EvidenceKind::NoName.into()],
                chance: 1.0,
                is_generic: true,
                ..Comparison::default()
            };
        };
        let spells = |short: &Profile<'_>, long: &Profile<'_>| {
            short
                .names
                .acronym()
                .is_some_and(|word| long.names.initials().as_ref() == Some(&word.text))
        };
        comparison.spells_acronym = spells(&self.profile, other) || spells(other, &self.profile);
        if comparison.spells_acronym {
            comparison.evidence.push(EvidenceKind::AcronymFitsInitials.into());
        }
        comparison.shares_a_word = comparison.spells_acronym
            || comparison.has(Feature::AcronymOnly)
            || alignment.pairs.iter().any(|pair| pair.likeness > Likeness::Initial);
        if let Counts::Census(census) = self.frequencies.counts
            && let Some(share) = census.namesakes.and_then(Namesakes::share)
            && alignment.forms[OURS].source == 0
        {
            comparison.chance = comparison.chance.max(share);
        }
        comparison.their_name = alignment.forms[THEIRS].source;
        let compared = self.profile.entity.names().nth(alignment.forms[OURS].source);
        let label = compared.map_or("", |name| &name.label);
        comparison.evidence.splice(0..0, pairing.evidence(&alignment, label));
        comparison
    }
}
