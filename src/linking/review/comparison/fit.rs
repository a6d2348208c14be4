//! How well the two sides of a row agree.

use super::aspect::{Aspect, texts};
use super::words::{SHORTEST_TELLING_WORD, is_letter};
use crate::model::{Agreement, Date, Entity, Evidence, EvidenceKind, Kind, Shape, Sign, text};

/// From the best to the worst. Only what is the very same is `Same`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    Same,
    Partial,
    /// The words differ, and nothing says whether the things do: Firenze and Florence.
    Unlike,
    Differs,
}

impl Fit {
    pub fn of(evidence: &Evidence) -> Option<Self> {
        use EvidenceKind::*;
        Some(match evidence.kind {
            Text | NoName => return None,
            // "ca. 1450" and "1448 or 1450" count as 1450 for the matcher.
            YearEqual(_) if evidence.ours != evidence.theirs => Self::Partial,
            Name(Agreement::Equal) | VariantName(Agreement::Equal) => Self::Same,
            Name(_) | VariantName(_) | WordEquivalent | WordSimilar | WordsOnlyOurs
            | WordsOnlyTheirs | OrderSwapped | MarkOneSided | AcronymOnly | AcronymFitsInitials
            | QualifierUnconfirmed | YearNear(_) | YearFits(_) | PeriodsAgree
            | FieldOfWorkEqual | WordsReordered | PointsNear => Self::Partial,
            other if other.sign() == Sign::For => Self::Same,
            _ => Self::Differs,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gap {
    pub years: u32,
    /// Files that hold only years write "15th century" as 1500 or 1401.
    pub has_round_year: bool,
}

impl Gap {
    pub(super) fn between(one: Date, other: Date) -> Option<Self> {
        let bounds = |date: Date| match date.shape {
            Shape::Before => (i32::MIN, date.latest),
            Shape::After => (date.earliest, i32::MAX),
            _ => (date.earliest, date.latest),
        };
        let ((one_from, one_to), (other_from, other_to)) = (bounds(one), bounds(other));
        let (end, start) = (one_to.min(other_to), one_from.max(other_from));
        let is_round = |date: Date| {
            date.shape == Shape::Year && date.month == 0 && date.earliest.rem_euclid(100) <= 1
        };
        // There is no year 0.
        let years = || start.abs_diff(end) - u32::from(end < 0 && start > 0);
        (start > end)
            .then(|| Self { years: years(), has_round_year: is_round(one) || is_round(other) })
    }
}

/// For the rows of which the matcher says nothing.
pub(super) fn fit_of_texts(aspect: Aspect, ours: &Entity, theirs: &Entity) -> Option<Fit> {
    if !matches!(aspect, Aspect::BirthPlace | Aspect::DeathPlace | Aspect::Occupation) {
        return None;
    }
    let folded =
        |entity| texts(aspect, entity).iter().map(|own| text::fold(own)).collect::<Vec<_>>();
    let (ours, theirs) = (folded(ours), folded(theirs));
    let is_telling = |word: &&str| word.chars().count() >= SHORTEST_TELLING_WORD;
    let mut our_words = ours.iter().flat_map(|own| own.split(' ')).filter(is_telling);
    if ours.is_empty() || theirs.is_empty() {
        None
    } else if ours.iter().any(|own| theirs.contains(own)) {
        Some(Fit::Same)
    } else if our_words
        .any(|word| theirs.iter().any(|own| own.split(' ').any(|other| other == word)))
    {
        Some(Fit::Partial)
    } else {
        Some(Fit::Unlike)
    }
}

/// The matcher calls names equal that differ in an article, a particle or the order of a phrase.
/// Ours may have more than theirs, such as dates or a qualifier.
pub(super) fn as_it_reads(item: &Evidence, kind: Kind, theirs: &Entity) -> Evidence {
    let words = |name: &str| -> Vec<String> {
        let all = name.split(|c| !is_letter(&c)).filter(|word| word.contains(char::is_alphabetic));
        all.map(text::fold).collect()
    };
    let ours = words(item.ours.as_deref().unwrap_or_default());
    let is_within = |name: &str| match words(name) {
        own if kind == Kind::Person => own.iter().all(|word| ours.contains(word)),
        own => ours.join(" ").contains(&own.join(" ")),
    };
    let their_name = item.theirs.as_ref().unwrap_or(&theirs.heading.label);
    let kind = match item.kind {
        _ if ours.is_empty() || is_within(their_name) => item.kind,
        EvidenceKind::Name(Agreement::Equal) => EvidenceKind::Name(Agreement::Close),
        EvidenceKind::VariantName(Agreement::Equal)
            if !theirs.names().any(|name| is_within(&name.label)) =>
        {
            EvidenceKind::VariantName(Agreement::Close)
        }
        other => other,
    };
    Evidence { kind, ..item.clone() }
}
