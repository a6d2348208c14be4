//! Two descriptions in aligned rows, with how well each row agrees.

mod aspect;
mod fit;
#[cfg(test)]
mod tests;
mod words;

pub use aspect::Aspect;
use aspect::texts;
pub use fit::{Fit, Gap};
use fit::{as_it_reads, fit_of_texts};
use words::{SHORTEST_NAME, SHORTEST_TELLING_WORD, Word, vocabulary, words};

use crate::model::{Date, Entity, Evidence, EvidenceKind, Identifier, Property};

#[derive(Debug, PartialEq)]
pub enum Value {
    Text(Vec<Word>),
    Date(Date),
    Period(Option<Date>, Option<Date>),
    Identifier { identifier: Identifier, is_shared: bool },
}

#[derive(Debug, Default)]
pub struct Cell {
    /// Those that have most in common with the other side first.
    pub values: Vec<Value>,
    pub findings: Vec<Evidence>,
    pub fit: Option<Fit>,
    /// For two dates that cannot both be right.
    pub gap: Option<Gap>,
}

impl Cell {
    pub fn is_empty(&self) -> bool {
        self.values.is_empty() && self.findings.is_empty()
    }
}

fn values(
    aspect: Aspect,
    entity: &Entity,
    others: &[&Entity],
    matched: Option<&str>,
) -> Vec<Value> {
    let dates = entity.dates;
    match aspect {
        Aspect::Start => return dates.start.into_iter().map(Value::Date).collect(),
        Aspect::End => return dates.end.into_iter().map(Value::Date).collect(),
        Aspect::Period if dates.active_from.or(dates.active_to).is_some() => {
            return vec![Value::Period(dates.active_from, dates.active_to)];
        }
        Aspect::Identifiers => return identifiers(entity, others),
        _ => {}
    }
    let known = vocabulary(aspect, others);
    let is_name = matches!(aspect, Aspect::Name | Aspect::Variants);
    let shortest = if is_name { SHORTEST_NAME } else { SHORTEST_TELLING_WORD };
    let mut lines = texts(aspect, entity);
    if let Some(matched) = matched.filter(|_| aspect == Aspect::Variants) {
        lines.retain(|line| line != matched);
        lines.insert(0, matched.to_owned());
    }
    let mut lines: Vec<Vec<Word>> =
        lines.iter().map(|line| words(line, &known, shortest)).collect();
    if matches!(aspect, Aspect::Variants | Aspect::Works) && !lines.is_empty() {
        let count = |line: &[Word], wanted| {
            line.iter().filter(|word| word.is_shared == Some(wanted)).count()
        };
        let pinned = usize::from(aspect == Aspect::Variants && matched.is_some());
        lines[pinned..]
            .sort_by_key(|line| (std::cmp::Reverse(count(line, true)), count(line, false)));
    }
    lines.into_iter().map(Value::Text).collect()
}

fn identifiers(entity: &Entity, others: &[&Entity]) -> Vec<Value> {
    let is_shared = |id: &Identifier| others.iter().any(|other| other.identifiers.contains(id));
    let mut own: Vec<&Identifier> = entity.identifiers.iter().filter(|id| id.is_public()).collect();
    own.sort_by_key(|id| !is_shared(id));
    own.into_iter()
        .map(|id| Value::Identifier { identifier: id.clone(), is_shared: is_shared(id) })
        .collect()
}

/// Whether there is nothing but names to go by.
pub fn is_bare(entity: &Entity) -> bool {
    let is_name =
        |aspect: &Aspect| matches!(aspect, Aspect::Name | Aspect::Variants | Aspect::Identifiers);
    let mut others = Aspect::ALL.into_iter().filter(|aspect| !is_name(aspect));
    // Catalog format 1 kept a candidate's dates only in its label.
    let is_dated = !entity.dates.is_empty() || entity.heading.label.contains(char::is_numeric);
    !is_dated && others.all(|aspect| texts(aspect, entity).is_empty())
}

/// Our side of a row, beside all the others.
pub fn our_cell(aspect: Aspect, ours: &Entity, others: &[&Entity]) -> Cell {
    Cell { values: values(aspect, ours, others, None), ..Cell::default() }
}

/// The other side of a row, with the part of the evidence that is about it.
pub fn their_cell(aspect: Aspect, ours: &Entity, theirs: &Entity, evidence: &[Evidence]) -> Cell {
    let is_variant = |item: &&Evidence| matches!(item.kind, EvidenceKind::VariantName(_));
    let matched = evidence.iter().find(is_variant).and_then(|item| item.theirs.as_deref());
    // A record that has no field for occupations gives them in its description.
    let has_occupations = ours.values(&Property::Occupation).next().is_some();
    let shown: &[Aspect] = match aspect {
        Aspect::Description if !has_occupations => &[Aspect::Description, Aspect::Occupation],
        Aspect::Occupation if !has_occupations => &[],
        _ => &[aspect],
    };
    let values = shown.iter().flat_map(|&own| values(own, theirs, &[ours], matched)).collect();
    let findings = evidence.iter().filter(|item| shown.contains(&Aspect::of(item.kind)));
    let findings: Vec<Evidence> =
        findings.map(|item| as_it_reads(item, ours.kind, theirs)).collect();
    let fit = match fit_of_texts(aspect, ours, theirs) {
        Some(Fit::Same) => Some(Fit::Same),
        by_words => findings.iter().filter_map(Fit::of).max().or(by_words),
    };
    let dates = match aspect {
        Aspect::Start => ours.dates.start.zip(theirs.dates.start),
        Aspect::End => ours.dates.end.zip(theirs.dates.end),
        _ => None,
    };
    let gap = dates.and_then(|(one, other)| Gap::between(one, other));
    Cell { values, findings, fit, gap }
}
