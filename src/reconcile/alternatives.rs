//! A query that gives several years for one event is asked once for each.

use super::{Field, Quantifier, Query};
use crate::matching::Found;

/// Of each field. Sorted first, so that the order of the values never matters.
const MAX_VALUES: usize = 3;

/// The query with one value of each date; none if it has no date twice.
pub fn alternatives(query: &Query) -> Vec<Query> {
    let mut all: Vec<Query> = Vec::new();
    for field in [Field::Born, Field::Died, Field::Dates] {
        let states_it = |c: &super::Condition| c.field == field && c.quantifier != Quantifier::None;
        let mut values: Vec<&String> =
            query.conditions.iter().filter(|c| states_it(c)).flat_map(|c| &c.values).collect();
        values.sort();
        values.dedup();
        if values.len() < 2 {
            continue;
        }
        if all.is_empty() {
            all.push(query.clone());
        }
        let with_only = |query: &Query, value: &String| {
            let mut query = query.clone();
            for condition in query.conditions.iter_mut().filter(|c| states_it(c)) {
                condition.values = vec![value.clone()];
            }
            query
        };
        values.truncate(MAX_VALUES);
        all = all
            .iter()
            .flat_map(|query| values.iter().map(|value| with_only(query, value)))
            .collect();
    }
    all
}

/// Each candidate at its best. It is a match only if the alternatives match no other.
pub fn merged(answers: Vec<Found>) -> Found {
    let matched = answers.iter().filter(|found| found.is_match);
    let matched: Vec<String> =
        matched.filter_map(|found| Some(found.candidates.first()?.entry.key.clone())).collect();
    let mut candidates: Vec<_> = answers.into_iter().flat_map(|found| found.candidates).collect();
    candidates.sort_by(|a, b| {
        b.probability.total_cmp(&a.probability).then_with(|| a.entry.key.cmp(&b.entry.key))
    });
    let mut seen = foldhash::HashSet::default();
    candidates.retain(|candidate| seen.insert(candidate.entry.key.clone()));
    let is_match = candidates.first().is_some_and(|best| {
        !matched.is_empty() && matched.iter().all(|key| *key == best.entry.key)
    });
    Found { candidates, is_match }
}
