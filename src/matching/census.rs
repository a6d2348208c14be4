//! How common words are: in a local index, or by a live service's own counts of hits.

use foldhash::HashMap;

use super::index::Snapshot;
use super::keys;
use super::names::Word;
use super::profile::class;
use crate::model::Kind;

/// About how many persons the large authority files hold, whatever the size of this target.
pub const KNOWN_PERSONS: f64 = 10_000_000.0;

/// What a live service has said about those who bear one record's name.
#[derive(Clone, Debug, Default)]
pub struct Census {
    /// Among how many entities the words were counted; 0 if the service cannot count them.
    pub population: u64,
    /// How many of them have each word, by its plain spelling.
    pub words: HashMap<String, u64>,
    pub uncounted: Uncounted,
    /// Rare words may still make a common name, as in a family that hands one down.
    pub namesakes: Option<Namesakes>,
}

/// What to take a word for that has not been counted. The two extremes show whether a count,
/// which costs a request, could change a verdict.
#[derive(Clone, Copy, Debug, Default)]
pub enum Uncounted {
    #[default]
    Usual,
    Unique,
    Commonest,
}

/// How many hits a person's whole heading had, among how many persons.
#[derive(Clone, Copy, Debug)]
pub struct Namesakes {
    pub hits: u64,
    pub persons: u64,
}

impl Namesakes {
    /// The share of all persons who bear the name, apart from one of them. A name that occurs
    /// once may still have a bearer whom the service lacks, however large it is.
    pub(super) fn share(self) -> Option<f64> {
        let others = self.hits.checked_sub(1)? as f64 + Frequencies::PRIOR_COUNT;
        Some(others / KNOWN_PERSONS.min(self.persons as f64))
    }
}

#[derive(Clone, Copy)]
pub enum Counts<'c> {
    Index(&'c Snapshot),
    Census(&'c Census),
}

/// How often words occur among the target's entities of one class.
pub struct Frequencies<'c> {
    pub(super) counts: Counts<'c>,
    class: char,
    size: f64,
}

impl<'c> Frequencies<'c> {
    /// Counts in a small target say little, so every word starts from one in a thousand, as
    /// if seen among this many entities.
    const PRIOR_SIZE: f64 = 300.0;
    const PRIOR_COUNT: f64 = 0.3;
    const ORDINARY_FLOOR: f64 = 0.001;

    pub fn new(counts: Counts<'c>, kind: Kind) -> Self {
        let class = class(kind);
        let size = match counts {
            Counts::Index(index) => index.count(&keys::everyone(class)),
            Counts::Census(census) => census.population,
        };
        Self { counts, class, size: size.max(1) as f64 }
    }

    /// The share of entities that have the word, leaving out the candidate itself.
    pub(super) fn of(&self, word: &Word, in_any_language: bool) -> f64 {
        let share = match self.count(word, in_any_language) {
            Some(count) => {
                let others = count.saturating_sub(1) as f64;
                (others + Self::PRIOR_COUNT) / (self.size + Self::PRIOR_SIZE)
            }
            None => Self::PRIOR_COUNT / (1.0 + Self::PRIOR_SIZE),
        };
        let floor =
            if self.size < 10_000.0 { 10.0 * Self::ORDINARY_FLOOR } else { Self::ORDINARY_FLOOR };
        if word.is_ordinary { share.max(floor) } else { share }
    }

    fn count(&self, word: &Word, in_any_language: bool) -> Option<u64> {
        match self.counts {
            Counts::Index(index) => {
                let as_spelt = index.count(&keys::sound(self.class, &word.sound));
                let meaning = word.meanings.first().filter(|_| in_any_language);
                let translated =
                    meaning.map(|found| index.count(&keys::meaning(self.class, found)));
                Some(as_spelt.max(translated.unwrap_or(0)))
            }
            Counts::Census(census) => {
                let assumed = match census.uncounted {
                    Uncounted::Usual => None,
                    Uncounted::Unique => Some(1),
                    Uncounted::Commonest => Some(census.population / 50),
                };
                census.words.get(&word.text).copied().or(assumed)
            }
        }
    }

    /// By how many nats an agreement is rarer than one in the target, within sane bounds.
    pub(super) fn rarity(&self, information: f64) -> f64 {
        (information - self.size.max(1000.0).ln()).clamp(-12.0, 8.0)
    }
}
