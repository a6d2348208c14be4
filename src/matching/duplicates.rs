//! Whether two records of one catalog describe the same thing.

use super::profile::{qualifier_words, qualifiers};
use super::weights::Feature::*;
use super::{
    Among, Census, Comparison, Entry, LiveMatcher, Matcher, Result, Scored, Weights, doubts,
};
use crate::model::{Entity, Evidence, Kind};

impl Matcher<'_> {
    /// The entities in the index that may be this one again, each weighed on its own.
    pub fn duplicates(&self, key: &str, entity: &Entity) -> Result<Vec<Scored>> {
        // Two records always have two numbers, which is no evidence against them.
        let mut ours = entity.clone();
        ours.identifiers.retain(|id| entity.record.own_identifier.as_ref() != Some(id));
        let mut found = self.compare_all(&ours, Among::Duplicates)?;
        found.retain(|other| other.entry.key != key && may_be_duplicate(&ours, other));
        for other in &mut found {
            // The world has many works of one title. A catalog that has two adds what parts them.
            let is_same_title =
                other.comparison.has(PhraseLiteral) && !other.comparison.has(Fragment);
            if ours.kind == Kind::Work
                && is_same_title
                && ours.authors().is_empty() == other.entry.entity.authors().is_empty()
            {
                other.score = other.score.max(0.0);
            }
            other.probability = 1.0 / (1.0 + (-other.score).exp());
        }
        Ok(found)
    }
}

/// Two records side by side, without their identifiers, which are what is in question: the
/// evidence, and whether they may be one.
pub fn compare_records(weights: &Weights, one: &Entity, other: &Entity) -> (Vec<Evidence>, bool) {
    let [one, entity] = [one, other].map(|own| Entity { identifiers: Vec::new(), ..own.clone() });
    let matcher = LiveMatcher { census: &Census::default(), weights };
    let Some(scored) = matcher.among(&one, vec![Entry { key: String::new(), entity }]).pop() else {
        return (Vec::new(), false);
    };
    let may_be_one = may_be_duplicate(&one, &scored);
    (scored.comparison.evidence, may_be_one)
}

fn may_be_duplicate(ours: &Entity, other: &Scored) -> bool {
    doubts::contradiction(ours, other).is_none()
        && !are_told_apart(ours, &other.entry.entity, &other.comparison)
}

/// A cataloguer adds dates or a qualifier to a heading precisely to part it from a namesake.
fn are_told_apart(ours: &Entity, theirs: &Entity, evidence: &Comparison) -> bool {
    if evidence.has(IdentifierShared) {
        return false;
    }
    let (a, b) = (qualifier_words(ours), qualifier_words(theirs));
    // A translation or a performance shares its author and its year with the work.
    if ours.kind == Kind::Work && (a != b || !evidence.has(PhraseWhole)) {
        return true;
    }
    if evidence.has(BothYearsAgree) {
        let is_mostly_same = ours.kind == Kind::Person
            && !evidence.has_any(&[SingleWord, SurnameMissing, ForenameMissing]);
        return !is_mostly_same && !evidence.has_any(&[NameWhole, NameWithin, PhraseWhole]);
    }
    let is_within =
        |a: &[String], b: &[String]| !a.is_empty() && a.iter().all(|word| b.contains(word));
    let is_dated = evidence.has(YearEqual);
    let qualifiers_differ = a != b
        && !is_within(&a, &b)
        && !is_within(&b, &a)
        && !(is_dated && (a.is_empty() || b.is_empty()));
    // A fuller form is the same name, but a further forename or initial is how namesakes are parted.
    let is_fuller_form = evidence.has(NameWithin)
        && !evidence.has_any(&[
            SingleWord,
            ExtraGivenName,
            OnlyGivenNames,
            WordInitial,
            LineageConflicts,
            WordLoose,
        ]);
    let names_differ = !evidence.has_any(&[NameWhole, PhraseWhole]) && !is_dated && !is_fuller_form;
    qualifiers_differ
        || names_differ
        || evidence.has_any(&[YearDiffers, YearConflicts, MarkOneSided, NumberDiffers, SeatDiffers])
}

/// Whether the library itself says that two records are two: by other dates, or other qualifiers.
pub fn are_distinguished(one: &Entity, other: &Entity) -> bool {
    let mut dates = Comparison::default();
    super::compare::compare_dates(one.kind, &one.dates, &other.dates, &mut dates);
    let (a, b): (Vec<&str>, Vec<&str>) = (qualifiers(one).collect(), qualifiers(other).collect());
    let qualifiers_differ =
        !a.is_empty() && !b.is_empty() && !a.iter().any(|qualifier| b.contains(qualifier));
    dates.has_any(&[YearDiffers, YearConflicts, ErasApart])
        || (qualifiers_differ && !dates.has(YearEqual))
}
