//! How many records each value of each facet would leave.

use super::filter::{Condition, Facet, Filter, Fit, Held, Scores, is_held};
use super::finding::{Decider, Outcome, Traits};
use super::table::{Numbering, Table};
use super::tags::{Cause, Clue, Tag, Tags};
use crate::model::{Kind, Scheme};

/// They overlap, since people ask for "this much or more".
const BANDS: [Scores; 6] = [
    Scores { from: 95, to: 100 },
    Scores { from: 90, to: 100 },
    Scores { from: 80, to: 100 },
    Scores { from: 50, to: 100 },
    Scores { from: 0, to: 49 },
    Scores { from: 0, to: 9 },
];

/// A count of records, each of which adds to it once however many of its findings do.
#[derive(Clone, Copy, Default)]
struct Tally {
    records: u64,
    last_profile: Option<usize>,
}

impl Tally {
    fn add(&mut self, profile: usize, records: u64) {
        if self.last_profile.replace(profile) != Some(profile) {
            self.records += records;
        }
    }
}

/// A value of a facet, without the cost of owning a name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Value<'t> {
    Status(Outcome),
    Source(&'t str),
    Scheme(Scheme),
    Score(Scores),
    Hold(Held),
    By(&'t Decider),
}

impl Value<'_> {
    fn to_condition(self) -> Condition {
        match self {
            Self::Status(status) => Condition::Status(status),
            Self::Source(source) => Condition::Source(source.to_owned()),
            Self::Scheme(scheme) => Condition::Scheme(scheme),
            Self::Score(scores) => Condition::Score(scores),
            Self::Hold(held) => Condition::Hold(held),
            Self::By(decider) => Condition::By(decider.clone()),
        }
    }
}

/// The values under which a finding would be listed, if one took the place of its facet's present one.
fn values<'t>(finding: &'t Traits, fit: Fit, add: &mut impl FnMut(Value<'t>)) {
    let is_open = |facet| fit == Fit::Whole || fit == Fit::AllBut(facet);
    if is_open(Facet::Status) {
        add(Value::Status(finding.outcome));
    }
    if is_open(Facet::Source) {
        finding.source.iter().for_each(|source| add(Value::Source(source)));
    }
    if is_open(Facet::Scheme) {
        finding.scheme.into_iter().for_each(|scheme| add(Value::Scheme(scheme)));
    }
    if is_open(Facet::Score) {
        let bands = BANDS.into_iter().filter(|band| band.contain(finding.score));
        bands.for_each(|band| add(Value::Score(band)));
    }
    if is_open(Facet::Hold) {
        finding.causes.iter().for_each(|cause: Cause| add(Value::Hold(Held::For(cause))));
        if is_held(finding, Held::ForItsScore) {
            add(Value::Hold(Held::ForItsScore));
        }
    }
    if let Some(by) = finding.by.as_ref().filter(|_| is_open(Facet::By)) {
        add(Value::By(by));
        if matches!(by, Decider::Person(_)) {
            add(Value::By(&Decider::AnyPerson));
        }
    }
}

/// Counts of evidence, which narrows a filter instead of replacing a part of it.
struct Clues {
    compared: u64,
    in_some: Vec<u64>,
    in_all: Vec<u64>,
}

impl Clues {
    fn new() -> Self {
        Self { compared: 0, in_some: vec![0; Clue::ALL.len()], in_all: vec![0; Clue::ALL.len()] }
    }

    fn add(&mut self, mut comparisons: impl Iterator<Item = Tags<Clue>>, records: u64) {
        let Some(first) = comparisons.next() else { return };
        let (some, all) = comparisons
            .fold((first, first), |(some, all), next| (some.union(next), all.intersection(next)));
        self.compared += records;
        some.iter().for_each(|clue| self.in_some[clue.place()] += records);
        all.iter().for_each(|clue| self.in_all[clue.place()] += records);
    }

    fn counts(&self) -> impl Iterator<Item = (Condition, u64)> {
        let seen = Clue::ALL.iter().filter(|clue| self.in_some[clue.place()] > 0);
        seen.flat_map(|&clue| {
            let lacking = self.compared - self.in_all[clue.place()];
            [(Condition::Has(clue), self.in_some[clue.place()]), (Condition::Lacks(clue), lacking)]
        })
    }
}

/// Each condition that would leave some record, with how many, sorted.
/// `population` says how many records of each profile the search has found.
pub(super) fn count(table: &Table, filter: &Filter, population: &[u64]) -> Vec<(Condition, u64)> {
    let traits = &table.traits.values;
    let fits: Vec<Fit> = traits.iter().map(|finding| filter.fit(finding)).collect();
    let mut numbering = Numbering::default();
    let (mut numbers, mut starts) = (Vec::new(), vec![0]);
    for (finding, &fit) in traits.iter().zip(&fits) {
        values(finding, fit, &mut |value| numbers.push(numbering.number(value)));
        starts.push(numbers.len());
    }
    let mut tallies = vec![Tally::default(); numbering.values.len()];
    let (mut kinds, mut clues) = ([0; Kind::ALL.len()], Clues::new());
    let peopled = population.iter().enumerate().filter(|(_, records)| **records > 0);
    for (at, &records) in peopled {
        let profile = &table.profiles.values[at];
        let findings = profile.findings.iter().map(|&finding| finding as usize);
        let fitting = findings.clone().filter(|&finding| fits[finding] == Fit::Whole);
        if fitting.clone().next().is_some() {
            kinds[profile.kind as usize] += records;
        }
        if filter.kind.is_some_and(|kind| kind != profile.kind) {
            continue;
        }
        clues.add(fitting.filter_map(|finding| traits[finding].clues), records);
        for &number in findings.flat_map(|finding| &numbers[starts[finding]..starts[finding + 1]]) {
            tallies[number as usize].add(at, records);
        }
    }
    let values = numbering.values.iter().map(|value| value.to_condition());
    let mut counts: Vec<_> = values.zip(tallies.iter().map(|tally| tally.records)).collect();
    counts.extend(Kind::ALL.map(|kind| (Condition::Kind(kind), kinds[kind as usize])));
    counts.extend(clues.counts());
    counts.retain(|(_, records)| *records > 0);
    counts.sort();
    counts
}
