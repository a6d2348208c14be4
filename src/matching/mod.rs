//! The one matcher: retrieve candidates, compare each, weigh the evidence, decide.

mod census;
mod compare;
mod continuity;
mod disclosure;
mod doubts;
mod duplicates;
mod fitting;
mod index;
mod keys;
mod lexicon;
mod lookup;
mod names;
mod profile;
#[cfg(test)]
mod tests;
mod traits;
mod verdict;
mod weights;
mod whereabouts;

use census::Counts;
pub use census::{Census, Namesakes, Uncounted};
pub use compare::Comparison;
use compare::Subject;
pub use continuity::continuity;
pub use disclosure::public_evidence;
pub use duplicates::{are_distinguished, compare_records};
pub use fitting::{Label, Lesson, fit};
pub use index::{BrowseLine, Entry, Error, Filters, NameIndex, Purpose, Result, Snapshot, Update};
pub use lexicon::is_given_name;
pub use lookup::{Found, is_heading_of};
pub use names::spelling::plain_words;
pub use names::{SearchName, WordPart, written_words};
pub use profile::qualifiers;
pub use verdict::Thresholds;
pub use weights::{Weights, WeightsError};

use crate::model::{Doubt, Entity};

pub struct Matcher<'a> {
    pub index: &'a Snapshot,
    pub weights: &'a Weights,
}

#[derive(Clone, Debug)]
pub struct Scored {
    pub entry: Entry,
    pub comparison: Comparison,
    /// The log-odds, on this comparison alone.
    pub score: f64,
    /// That it is this candidate, rather than another or none of them.
    pub probability: f64,
    /// The rule that kept it from being accepted.
    pub doubt: Option<Doubt>,
}

impl<'a> Matcher<'a> {
    /// The likeliest first.
    pub fn candidates(&self, entity: &Entity) -> Result<Vec<Scored>> {
        let mut candidates = self.compare_all(entity, Among::Rivals)?;
        share_probability(&mut candidates);
        Ok(candidates)
    }

    /// The same for entries that were found some other way.
    pub fn among(&self, entity: &Entity, entries: Vec<Entry>) -> Vec<Scored> {
        let mut candidates = score(&self.subject(entity), self.weights, entries, Among::Rivals);
        share_probability(&mut candidates);
        candidates
    }

    fn subject<'e>(&self, entity: &'e Entity) -> Subject<'e>
    where
        'a: 'e,
    {
        Subject::new(entity, Counts::Index(self.index), self.weights)
    }

    fn compare_all(&self, entity: &Entity, among: Among) -> Result<Vec<Scored>> {
        let subject = self.subject(entity);
        let entries = self.index.search(&keys::searches(&subject.profile, self.index))?;
        Ok(score(&subject, self.weights, entries, among))
    }
}

/// The same matcher, for entities that a service has found.
pub struct LiveMatcher<'a> {
    pub census: &'a Census,
    pub weights: &'a Weights,
}

impl LiveMatcher<'_> {
    /// The likeliest first.
    pub fn among(&self, entity: &Entity, entries: Vec<Entry>) -> Vec<Scored> {
        let subject = Subject::new(entity, Counts::Census(self.census), self.weights);
        let mut candidates = score(&subject, self.weights, entries, Among::Rivals);
        share_probability(&mut candidates);
        candidates
    }

    /// The words whose counts decide how much the two names' agreement says: ours and theirs.
    pub fn agreeing_words(&self, ours: &Entity, theirs: &Entity) -> Vec<[String; 2]> {
        Subject::new(ours, Counts::Census(self.census), self.weights).agreeing_words(theirs)
    }
}

/// In a source each person has one record. In our own catalog, several may all be ours again.
#[derive(Clone, Copy, PartialEq)]
enum Among {
    Rivals,
    Duplicates,
}

fn score(
    subject: &Subject<'_>,
    weights: &Weights,
    entries: Vec<Entry>,
    among: Among,
) -> Vec<Scored> {
    let mut comparisons: Vec<Comparison> =
        entries.iter().map(|entry| subject.compare(&entry.entity)).collect();
    if among == Among::Rivals {
        compare::compare_rivals(&mut comparisons);
    }
    let score = |(entry, comparison): (Entry, Comparison)| {
        let score = weights.score(&comparison.features);
        Scored { score, probability: 0.0, doubt: None, comparison, entry }
    };
    entries.into_iter().zip(comparisons).map(score).collect()
}

fn by_score(a: &Scored, b: &Scored) -> std::cmp::Ordering {
    b.score.total_cmp(&a.score).then_with(|| a.entry.key.cmp(&b.entry.key))
}

/// At most one candidate is right, so they compete with each other and with "none", whose
/// score is 0. This is how a strong runner-up lowers the leader.
fn share_probability(candidates: &mut [Scored]) {
    candidates.sort_by(by_score);
    let highest = candidates.first().map_or(0.0, |best| best.score.max(0.0));
    let total = (-highest).exp()
        + candidates.iter().map(|candidate| (candidate.score - highest).exp()).sum::<f64>();
    for candidate in candidates {
        candidate.probability = (candidate.score - highest).exp() / total;
    }
}
