//! What became of a retired record.

use foldhash::HashSet;

use super::hashes::hash;
use super::loading::{MappedRecord, load, load_revision};
use super::references::{find, only, resolve};
use crate::catalog::{RecordSummary, ReferenceHash, Replacement};
use crate::matching::continuity;
use crate::messages::worded;
use crate::model::{Continuity, Entity, Kind, RecordId, Reference, Time};
use crate::workspace::{self, Result, Workspace};

worded! {
    /// Why a name that a person gave leads to no live record.
    pub enum NoLiveRecord {
        Unknown { key: String } = "record-unknown",
        Deleted { key: String } = "record-deleted",
        Split { key: String, successors: Vec<String> } = "record-split",
    }
    from {
        Workspace(workspace::Error),
    }
}

/// The record that a person means by a key, a control number or a URI.
pub fn known_record(
    workspace: &Workspace,
    named: &str,
) -> std::result::Result<RecordSummary, NoLiveRecord> {
    find(workspace, named)?.ok_or_else(|| NoLiveRecord::Unknown { key: named.to_owned() })
}

/// The same, or the one that has taken its place.
pub fn live_record(
    workspace: &Workspace,
    named: &str,
) -> std::result::Result<RecordSummary, NoLiveRecord> {
    let record = known_record(workspace, named)?;
    if record.is_live() {
        return Ok(record);
    }
    let mut successors = successors(workspace, &record)?;
    match successors.len() {
        0 => Err(NoLiveRecord::Deleted { key: record.key }),
        1 => Ok(successors.remove(0)),
        _ => {
            let successors = successors.into_iter().map(|successor| successor.key).collect();
            Err(NoLiveRecord::Split { key: record.key, successors })
        }
    }
}

/// The record itself if it is live, or else its one successor.
pub fn follow(workspace: &Workspace, stored: RecordSummary) -> Result<Option<RecordSummary>> {
    Ok(if stored.is_live() { Some(stored) } else { only(successors(workspace, &stored)?) })
}

/// The live records that took a retired one's place.
pub fn successors(workspace: &Workspace, retired: &RecordSummary) -> Result<Vec<RecordSummary>> {
    let next = workspace.catalog.next_in_line(retired.id)?;
    live_beyond(workspace, next, HashSet::from_iter([retired.id]))
}

/// The live records among these and their successors, on ways that avoid the `seen` ones.
pub(super) fn live_beyond(
    workspace: &Workspace,
    first: Vec<RecordId>,
    mut seen: HashSet<RecordId>,
) -> Result<Vec<RecordSummary>> {
    let mut live = Vec::new();
    let mut pending = std::collections::VecDeque::from(first);
    while let Some(id) = pending.pop_front() {
        if !seen.insert(id) {
            continue;
        }
        let record = workspace.catalog.summary(id)?;
        if record.is_live() {
            live.push(record);
        } else {
            pending.extend(workspace.catalog.next_in_line(id)?);
        }
    }
    Ok(live)
}

/// The records that an entity's deletion names, each with a hash of the words that name it.
pub fn stated_successors(
    workspace: &Workspace,
    retired: &RecordSummary,
    entity: &Entity,
) -> Result<Vec<(RecordId, ReferenceHash)>> {
    let known = workspace.catalog.replacements(retired.id)?;
    let mut found = Vec::new();
    for reference in &entity.record.successors {
        let heading = reference.heading.as_ref().map_or("", |heading| &heading.label);
        let words = hash(&reference.numbers.join(" "), heading);
        let by_number = Reference { heading: None, ..reference.clone() };
        let mut successor = resolve(workspace, retired, &by_number)?.map(|record| record.id);
        // The heading may since have been corrected, or passed to a namesake.
        if successor.is_none() {
            successor = known.iter().find(|old| old.reference == words).map(|old| old.successor);
        }
        if successor.is_none() {
            successor = resolve(workspace, retired, reference)?.map(|record| record.id);
        }
        found.extend(successor.map(|successor| (successor, words)));
    }
    Ok(found)
}

/// Stores the successors that the library's own system gives a record. Silence changes none.
pub(super) fn update_replacements(workspace: &Workspace, record: &RecordSummary) -> Result<()> {
    let catalog = &workspace.catalog;
    let known = catalog.replacements(record.id)?;
    if !record.is_retired_at_home() {
        if !known.is_empty() {
            catalog.set_replacements(record.id, &[])?;
        }
        return Ok(());
    }
    let retired = load(workspace, record.id)?;
    let mut found = stated_successors(workspace, record, &retired.entity)?;
    let found_in_record = found.len();
    if found.is_empty() {
        let claimants = catalog.offering(hash("former", &record.key))?;
        found.extend(claimants.iter().map(|claimant| (claimant.id, 0)));
    }
    // The other successors may not have arrived yet.
    let is_split = retired.entity.record.successors.len() > found_in_record.max(1);
    let mut new: Vec<Replacement> = Vec::new();
    for (successor, reference) in found {
        if new.iter().any(|listed| listed.successor == successor) {
            continue;
        }
        new.push(match known.iter().find(|old| old.successor == successor) {
            Some(old) => Replacement { reference, ..old.clone() },
            None => {
                let new = replacement(workspace, record, &load(workspace, successor)?, reference)?;
                Replacement { is_alike: new.is_alike && !is_split, ..new }
            }
        });
    }
    if !new.is_empty() && new != known {
        catalog.set_replacements(record.id, &new)?;
    }
    Ok(())
}

fn replacement(
    workspace: &Workspace,
    retired: &RecordSummary,
    successor: &MappedRecord,
    reference: ReferenceHash,
) -> Result<Replacement> {
    let speaking = load_revision(workspace, retired.id, retired.speaks)?;
    let is_alike = match continuity(&speaking.known_as(), &successor.entity) {
        Continuity::Same => true,
        // A person has other names, but a body is taken over, and a subject gives way to a broader one.
        Continuity::Doubtful => retired.kind == Kind::Person,
        Continuity::Another => false,
    };
    Ok(Replacement {
        successor: successor.summary().id,
        reference,
        revision: successor.summary().speaks,
        is_alike,
        event: workspace.catalog.last_event()?,
        time: Time::now(),
    })
}
