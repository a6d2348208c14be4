//! How far the work has come, and how good the matcher's own links have proved.

use std::collections::BTreeMap;

use crate::linking::share::Share;
use crate::linking::worklist::{Condition, Filter, Held, Outcome, Sort, Worklist};
use crate::model::{Scheme, Time};
use crate::workspace::{Result, Workspace};

const DAY_SECONDS: i64 = 86_400;

/// A record that is linked at one source and waits at another counts for both.
pub struct Summary {
    pub records: i64,
    pub linked: i64,
    pub waiting: i64,
    pub unmatched: i64,
    /// How many records wait for each reason, the commonest first.
    pub holds: Vec<(Held, u64)>,
    /// The commonest scheme first.
    pub coverage: Vec<Coverage>,
    pub precision: Vec<Precision>,
    pub people: Vec<Person>,
    pub duplicates: i64,
}

/// The records that have an identifier of one scheme today, by when they gained it.
pub struct Coverage {
    pub scheme: Scheme,
    /// Running totals, the oldest first.
    pub steps: Vec<(Time, i64)>,
}

pub struct Precision {
    pub scheme: Scheme,
    pub right: u32,
    pub checked: u32,
}

pub struct Person {
    pub name: String,
    pub decisions: i64,
    pub in_last_week: i64,
    pub last: Time,
}

impl Coverage {
    pub fn at(&self, time: Time) -> i64 {
        let passed = self.steps.partition_point(|(step, _)| step.0 <= time.0);
        passed.checked_sub(1).map_or(0, |last| self.steps[last].1)
    }

    pub fn gained_in_days(&self, days: i64) -> i64 {
        self.total() - self.at(Time(Time::now().0 - days * DAY_SECONDS))
    }

    pub fn total(&self) -> i64 {
        self.steps.last().map_or(0, |(_, total)| *total)
    }
}

impl Precision {
    pub fn share(&self) -> f64 {
        f64::from(self.right) / f64::from(self.checked.max(1))
    }

    pub fn interval(&self) -> [f64; 2] {
        Share::of(self.right, self.checked).map_or([0.0, 1.0], |share| [share.low, share.high])
    }
}

pub fn summary(workspace: &Workspace, worklist: &Worklist) -> Result<Summary> {
    let with = |status| Filter { status, ..Filter::default() };
    let count = |status| worklist.ids(workspace, &with(status)).map(|ids| ids.len() as i64);
    let waiting = worklist.list(workspace, &with(Some(Outcome::Review)), Sort::default(), 1, 1)?;
    let mut holds = Vec::new();
    for (condition, count) in waiting.facets {
        if let Condition::Hold(held) = condition {
            holds.push((held, count));
        }
    }
    holds.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
    let (records, linked, unmatched) =
        (count(None)?, count(Some(Outcome::Accepted))?, count(Some(Outcome::None))?);
    let catalog = &workspace.catalog;
    catalog.read(|| {
        let checks = catalog.count_spot_checks()?.into_iter();
        let people = catalog.count_decisions(Time(Time::now().0 - 7 * DAY_SECONDS))?.into_iter();
        let person =
            |(name, decisions, in_last_week, last)| Person { name, decisions, in_last_week, last };
        Ok(Summary {
            records,
            linked,
            waiting: waiting.total as i64,
            unmatched,
            holds,
            coverage: coverage(catalog.count_first_links()?),
            precision: checks
                .map(|(scheme, right, checked)| Precision { scheme, right, checked })
                .collect(),
            people: people.map(person).collect(),
            duplicates: catalog.count_duplicates(None)?,
        })
    })
}

/// `gains` are in the order of time.
fn coverage(gains: Vec<(Scheme, Time, i64)>) -> Vec<Coverage> {
    let mut schemes: BTreeMap<Scheme, Coverage> = BTreeMap::new();
    for (scheme, time, count) in gains {
        let own = schemes.entry(scheme).or_insert(Coverage { scheme, steps: Vec::new() });
        own.steps.push((time, own.total() + count));
    }
    let mut all: Vec<Coverage> = schemes.into_values().collect();
    all.sort_by_key(|own| -own.total());
    all
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_few_checks_without_an_error_do_not_prove_perfection() {
        let percent = |right, checked| {
            let interval = Precision { scheme: Scheme::Viaf, right, checked }.interval();
            interval.map(|share| (share * 1000.0).round() / 10.0)
        };
        assert_eq!(percent(10, 10), [72.2, 100.0]);
        assert_eq!(percent(95, 100), [88.8, 97.8]);
        assert_eq!(percent(0, 1), [0.0, 79.3]);
    }

    #[test]
    fn coverage_adds_up_over_time() {
        let (viaf, isni) = (Scheme::Viaf, Scheme::Isni);
        let all = coverage(vec![(isni, Time(60), 3), (viaf, Time(60), 2), (viaf, Time(180), 5)]);
        assert_eq!(all[0].scheme, viaf);
        assert_eq!([0, 60, 179, 999].map(|time| all[0].at(Time(time))), [0, 2, 2, 7]);
    }
}
