//! Two entities side by side: what agrees and what does not, as numbers and as evidence for people.

mod align;
mod dates;
mod person;
mod phrase;
mod qualifiers;
mod traits;

use align::{OURS, Pairing, THEIRS};
pub use dates::compare as compare_dates;

use super::index::Snapshot;
use super::keys;
use super::names::{Likeness, Word};
use super::profile::{Profile, Traits, class};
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

/// How often words occur among the target's entities of one class.
pub struct Frequencies<'i> {
    index: &'i Snapshot,
    class: char,
    size: f64,
}

impl<'i> Frequencies<'i> {
    /// Counts in a small target say little, so every word starts from one in a thousand, as
    /// if seen among this many entities.
    const PRIOR_SIZE: f64 = 300.0;
    const PRIOR_COUNT: f64 = 0.3;
    const ORDINARY_FLOOR: f64 = 0.001;

    pub fn new(index: &'i Snapshot, kind: Kind) -> Self {
        let class = class(kind);
        Self { index, class, size: index.count(&keys::everyone(class)).max(1) as f64 }
    }

    /// The share of entities that have the word, leaving out the candidate itself.
    fn of(&self, word: &Word, in_any_language: bool) -> f64 {
        let mut count = self.index.count(&keys::sound(self.class, &word.sound));
        if let Some(meaning) = word.meanings.first().filter(|_| in_any_language) {
            count = count.max(self.index.count(&keys::meaning(self.class, meaning)));
        }
        let share =
            (count.saturating_sub(1) as f64 + Self::PRIOR_COUNT) / (self.size + Self::PRIOR_SIZE);
        let floor =
            if self.size < 10_000.0 { 10.0 * Self::ORDINARY_FLOOR } else { Self::ORDINARY_FLOOR };
        if word.is_ordinary { share.max(floor) } else { share }
    }

    /// By how many nats an agreement is rarer than one in the target, within sane bounds.
    fn rarity(&self, information: f64) -> f64 {
        (information - self.size.max(1000.0).ln()).clamp(-12.0, 8.0)
    }
}

/// One of our entities, ready to be compared with many others.
pub struct Subject<'a> {
    pub profile: Profile<'a>,
    traits: Traits,
    frequencies: Frequencies<'a>,
    weights: &'a Weights,
}

impl<'a> Subject<'a> {
    pub fn new(entity: &'a Entity, index: &'a Snapshot, weights: &'a Weights) -> Self {
        Self {
            profile: Profile::of(entity).with_context(),
            traits: Traits::of(entity),
            frequencies: Frequencies::new(index, entity.kind),
            weights,
        }
    }

    pub fn compare(&self, other: &Entity) -> Comparison {
        let ours = self.profile.entity;
        let mut comparison = self.compare_names(&Profile::of(other).with_context());
        dates::compare(ours.kind, &ours.dates, &other.dates, &mut comparison);
        traits::compare(self, other, &mut comparison);
        comparison.caveat =
            comparison.caveat.or_else(|| qualifiers::caveat(ours, other, &comparison));
        comparison
    }

    /// The evidence of whichever two forms agree best.
    fn compare_names(&self, other: &Profile<'_>) -> Comparison {
        let pairing = Pairing::new(&self.profile.names, &other.names, &self.frequencies);
        let is_person = self.profile.entity.kind == Kind::Person;
        let pairs = self
            .profile
            .names
            .forms
            .iter()
            .flat_map(|ours| other.names.forms.iter().map(move |theirs| (ours, theirs)));
        let mut best: Option<(f64, Comparison, _)> = None;
        for (ours, theirs) in pairs {
            let alignment = pairing.align(ours, theirs);
            if best.is_some() && alignment.pairs.is_empty() {
                continue;
            }
            let comparison = if is_person {
                person::weigh(&pairing, &alignment)
            } else {
                phrase::weigh(&pairing, &alignment)
            };
            let score = self.weights.score(&comparison.features);
            if best.as_ref().is_none_or(|(best_score, ..)| score > *best_score) {
                best = Some((score, comparison, alignment));
            }
        }
        let Some((_, mut comparison, alignment)) = best else {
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
        comparison.their_name = alignment.forms[THEIRS].source;
        let compared = self.profile.entity.names().nth(alignment.forms[OURS].source);
        let label = compared.map_or("", |name| &name.label);
        comparison.evidence.splice(0..0, pairing.evidence(&alignment, label));
        comparison
    }
}
