//! What the catalog has been told. It knows nothing of how links are worked out.

use std::collections::{BTreeMap, BTreeSet};

use super::home::{Record, State};
use crate::model::Identifier;

#[derive(Clone, Debug, PartialEq)]
pub enum Deed {
    Accept(Identifier),
    Reject(Identifier),
    /// With the person that the survivor then described.
    MergeInto(String, usize),
}

#[derive(Clone, Debug)]
pub struct Decision {
    /// Also its note, by which it is found in the history.
    pub serial: usize,
    pub key: String,
    pub person: usize,
    pub deed: Deed,
    pub is_undone: bool,
}

#[derive(Clone, Debug)]
pub struct Imported {
    pub record: Record,
    pub is_absent: bool,
    /// Everyone whom it has described. The last is the one that it does, or last did.
    pub persons: Vec<usize>,
}

#[derive(Clone, Debug, Default)]
pub struct Model {
    pub records: BTreeMap<String, Imported>,
    pub decisions: Vec<Decision>,
    /// What a cataloguer has written into each record, as against what an export has.
    pub typed: BTreeSet<(String, Identifier)>,
    pub is_title_private: bool,
}

impl Imported {
    pub fn is_present(&self) -> bool {
        !self.is_absent && self.record.state == State::Live
    }

    pub fn person(&self) -> usize {
        self.persons[self.persons.len() - 1]
    }
}

impl Model {
    pub fn import(&mut self, key: &str, record: &Record) {
        let mut persons =
            self.records.get(key).map(|known| known.persons.clone()).unwrap_or_default();
        if record.state == State::Live || persons.is_empty() {
            persons.push(record.person);
        }
        self.records
            .insert(key.into(), Imported { record: record.clone(), is_absent: false, persons });
    }

    pub fn standing(&self) -> impl DoubleEndedIterator<Item = &Decision> {
        self.decisions.iter().filter(|decision| !decision.is_undone)
    }

    pub fn merge_of(&self, key: &str) -> Option<&Decision> {
        self.standing()
            .rfind(|decision| decision.key == key && matches!(decision.deed, Deed::MergeInto(..)))
    }

    /// Whether a person has ever merged it, either way.
    pub fn was_in_a_merge(&self, key: &str) -> bool {
        self.decisions.iter().any(|decision| match &decision.deed {
            Deed::MergeInto(survivor, _) => decision.key == key || survivor == key,
            _ => false,
        })
    }
}
