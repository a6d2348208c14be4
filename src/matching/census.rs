//! How common words are: in a local index, or by a live service's own counts of hits.

use foldhash::HashMap;

use super::index::Snapshot;
use super::keys;
use super::lexicon::COMMON_NAMES;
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

/// Which words count as this one.
#[derive(Clone, Copy, PartialEq)]
pub enum Breadth {
    Spelling,
    Sound,
    /// In any language.
    Meaning,
}

/// How often words occur among the target's entities of one class.
pub struct Frequencies<'c> {
    pub(super) counts: Counts<'c>,
    class: char,
    size: f64,
}

impl<'c> Frequencies<'c> {
    /// What to expect of a word before any count: of a given name or a generic word, of the listed
    /// names, of a word so short that many must bear it, and of any other.
    const ORDINARY_SHARE: f64 = 1.0 / 1_000.0;
    const LISTED_SHARES: [(&'static str, f64); 3] =
        [("forename", 1.0 / 2_000.0), ("commonest", 1.0 / 2_500.0), ("common", 1.0 / 20_000.0)];
    const SHORT_SHARE: f64 = 1.0 / 30_000.0;
    const OTHER_SHARE: f64 = 1.0 / 200_000.0;
    /// Where nothing can be counted, an unlisted word may well be a common one.
    const UNCOUNTED_SHARE: f64 = 1.0 / 5_000.0;
    /// That expectation counts as this many sightings, so a small target hardly moves it.
    const PRIOR_COUNT: f64 = 0.5;
    /// The weights speak of a target this large. A smaller one makes no agreement more telling,
    /// but a larger one gives chance more tries.
    const USUAL_SIZE: f64 = 100_000.0;

    pub fn new(counts: Counts<'c>, kind: Kind) -> Self {
        let class = class(kind);
        let size = match counts {
            Counts::Index(index) => index.count(&keys::everyone(class)),
            Counts::Census(census) => census.population,
        };
        Self { counts, class, size: size.max(1) as f64 }
    }

    /// The share of entities that have the word, leaving out the candidate itself.
    pub(super) fn of(&self, word: &Word, breadth: Breadth) -> f64 {
        let listed = self.listed_share(word);
        let unlisted = if word.text.len() <= 4 { Self::SHORT_SHARE } else { Self::OTHER_SHARE };
        let Some(count) = self.count(word, breadth) else {
            return listed.unwrap_or(0.0).max(Self::UNCOUNTED_SHARE);
        };
        let others = count.saturating_sub(1) as f64;
        let prior_size = Self::PRIOR_COUNT / listed.unwrap_or(unlisted);
        let share = (others + Self::PRIOR_COUNT) / (self.size + prior_size);
        share.max(listed.unwrap_or(0.0))
    }

    fn listed_share(&self, word: &Word) -> Option<f64> {
        if word.is_ordinary {
            return Some(Self::ORDINARY_SHARE);
        }
        let lists = if self.class == 'p' { COMMON_NAMES.heads(&word.text) } else { &[] };
        Self::LISTED_SHARES.iter().find(|(list, _)| lists.contains(list)).map(|(_, share)| *share)
    }

    fn count(&self, word: &Word, breadth: Breadth) -> Option<u64> {
        match self.counts {
            Counts::Index(index)
                if breadth == Breadth::Spelling && self.class == 'p' && word.has_own_spelling() =>
            {
                Some(index.count(&keys::spelling(self.class, &word.text)))
            }
            Counts::Index(index) => {
                let as_spelt = index.count(&keys::sound(self.class, &word.sound));
                let meaning = word.meanings.first().filter(|_| breadth == Breadth::Meaning);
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
        (information - self.size.max(Self::USUAL_SIZE).ln()).clamp(-12.0, 8.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_agreement_says_less_among_millions_but_no_more_among_few() {
        let rarity = |population| {
            let census = Census { population, ..Census::default() };
            Frequencies::new(Counts::Census(&census), Kind::Person).rarity(15.0)
        };
        assert_eq!(rarity(2_000), rarity(100_000));
        assert!(rarity(5_000_000) < rarity(100_000) - 3.0);
    }
}
