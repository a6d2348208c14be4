//! Each record's findings, as one number.
//!
//! Records with the same kind and the same traits share a profile. There are far fewer profiles
//! than records, so a filter is tried on those, and a record then costs one look-up.

use std::hash::Hash;
use std::sync::Arc;

use foldhash::HashMap;

use super::filter::Filter;
use super::finding::{Traits, found_in};
use crate::catalog::{Catalog, Dossier, LogPosition, Result};
use crate::model::{EventId, Kind, Provenance, RecordId};

/// How many records are read at a time.
const CHUNK: usize = 4096;
/// Reading a few records that have not changed is quicker than asking again.
const WIDEST_GAP: RecordId = 8;

/// Numbers distinct values from 0.
pub(super) struct Numbering<T> {
    pub values: Vec<Arc<T>>,
    numbers: HashMap<Arc<T>, u32>,
}

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        Self { values: Vec::new(), numbers: HashMap::default() }
    }
}

impl<T: Hash + Eq> Numbering<T> {
    pub fn number(&mut self, value: T) -> u32 {
        if let Some(&number) = self.numbers.get(&value) {
            return number;
        }
        let (value, number) = (Arc::new(value), self.values.len() as u32);
        self.values.push(Arc::clone(&value));
        self.numbers.insert(value, number);
        number
    }
}

#[derive(PartialEq, Eq, Hash)]
pub(super) struct Profile {
    pub kind: Kind,
    /// Numbers of traits, in the order of `found_in`.
    pub findings: Box<[u32]>,
}

/// The profile of a record that is retired, or does not exist.
const NOT_LIVE: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct Table {
    position: LogPosition,
    pub traits: Numbering<Traits>,
    pub profiles: Numbering<Profile>,
    /// These two are indexed by record.
    profile_of: Vec<u32>,
    last_decision: Vec<EventId>,
}

impl Table {
    /// After a failure, the next call goes over the same records again.
    pub fn catch_up(&mut self, catalog: &Catalog) -> Result<()> {
        let position = catalog.log_position()?;
        // A caller within an older transaction sees less than the table has already.
        if position.change <= self.position.change && position.settled <= self.position.settled {
            return Ok(());
        }
        let last = catalog.last_record()?;
        let is_new = self.position == LogPosition::default();
        let touched = if is_new { None } else { catalog.touched_after(self.position)? };
        if touched.is_none() {
            *self = Self::default();
        }
        let touched = touched.unwrap_or_else(|| (1..=last).collect());
        self.profile_of.resize(last as usize + 1, NOT_LIVE);
        self.last_decision.resize(last as usize + 1, 0);
        let runs = touched.chunk_by(|a, b| b - a <= WIDEST_GAP);
        for run in runs.flat_map(|run| run.chunks(CHUNK)) {
            let dossiers = catalog.dossiers(run[0]..=run[run.len() - 1], false)?;
            for &id in run {
                if let Some(profile) = self.profile_of.get_mut(id as usize) {
                    *profile = NOT_LIVE;
                }
            }
            dossiers.iter().for_each(|dossier| self.put(dossier));
        }
        self.position = position;
        Ok(())
    }

    fn put(&mut self, dossier: &Dossier) {
        let found = found_in(dossier).into_iter();
        let findings = found.map(|(traits, ..)| self.traits.number(traits)).collect();
        let decisions = dossier.links.iter().map(|link| match link.provenance {
            Provenance::Person { event, .. } => event,
            _ => 0,
        });
        let at = dossier.id as usize;
        self.profile_of[at] = self.profiles.number(Profile { kind: dossier.kind, findings });
        self.last_decision[at] = decisions.max().unwrap_or(0);
    }

    /// Every id that a record may have, in ascending order.
    pub fn ids(&self) -> std::ops::Range<RecordId> {
        0..self.profile_of.len() as RecordId
    }

    pub fn profile(&self, id: RecordId) -> Option<usize> {
        let profile = *self.profile_of.get(id as usize)?;
        (profile != NOT_LIVE).then_some(profile as usize)
    }

    /// The latest of the decisions on which its links rest.
    pub fn last_decision(&self, id: RecordId) -> Option<EventId> {
        self.last_decision.get(id as usize).copied().filter(|&event| event > 0)
    }

    /// For each profile, the first of its findings that the filter is about and that is wanted.
    pub fn leads(&self, filter: &Filter, is_wanted: fn(&Traits) -> bool) -> Vec<Option<&Traits>> {
        let all = self.traits.values.iter().map(Arc::as_ref);
        let fitting: Vec<Option<&Traits>> = all
            .map(|traits| (is_wanted(traits) && filter.is_about(traits)).then_some(traits))
            .collect();
        let lead = |profile: &Arc<Profile>| {
            let is_of_kind = filter.kind.is_none_or(|kind| kind == profile.kind);
            profile.findings.iter().find_map(|&at| fitting[at as usize]).filter(|_| is_of_kind)
        };
        self.profiles.values.iter().map(lead).collect()
    }
}
