//! Two records made one by a person, parted again, or kept apart.

use super::error::{Error, Result};
use crate::catalog::{RecordSummary, Replacement};
use crate::messages::{Localize, Message, message};
use crate::model::{Act, Entity, Event, Link, Signature, dates_conflict, text};
use crate::records;
use crate::workspace::Workspace;

/// From here up, a record has been checked against reference works.
const CHECKED_LEVEL: u64 = 90;

pub struct Merged {
    pub old: String,
    pub survivor: String,
    /// What the person should now look at.
    pub notes: Vec<Message>,
}

/// Retires `old` in favour of `new`, which gains what it had.
pub fn merge(workspace: &Workspace, old: &str, new: &str, signature: &Signature) -> Result<Merged> {
    let catalog = &workspace.catalog;
    catalog.write(|| {
        let retired = records::known_record(workspace, old)?;
        let survivor = records::live_record(workspace, new)?;
        require_mergeable(&retired, &survivor)?;
        let mut notes = Vec::new();
        if catalog.are_kept_apart(retired.id, survivor.id)? {
            notes.push(message!("note-were-kept-apart", old = retired.key, new = survivor.key));
        }
        let gone = records::load(workspace, retired.id)?.entity;
        let kept = records::load(workspace, survivor.id)?.entity;
        notes.extend(level_warning((&retired.key, &gone), (&survivor.key, &kept)));
        if gone.kind == kept.kind && dates_conflict(gone.dates, kept.dates) {
            let (old_dates, new_dates) = (gone.dates.to_string(), kept.dates.to_string());
            let (old, new) = (&retired.key, &survivor.key);
            notes.push(message!("note-dates-differ", old, old_dates, new, new_dates));
        }
        records::write(workspace, || {
            for record in [&retired, &survivor] {
                end_dormant_merge(workspace, record, signature)?;
            }
            let act = Act::Merge { survivor: survivor.id, revision: survivor.speaks };
            catalog.record_act(retired.id, act, signature)?;
            Ok::<_, Error>(records::update_merges(workspace, &[retired.id, survivor.id])?)
        })?;
        notes.extend(conflicts(workspace, &survivor)?);
        Ok(Merged { old: retired.key, survivor: survivor.key, notes })
    })
}

/// In SBN a record may be changed only from its own level or a higher one. Each is a key with its entity.
pub fn level_warning(
    (old, gone): (&str, &Entity),
    (new, kept): (&str, &Entity),
) -> Option<Message> {
    let old_level = u64::from(gone.record.level?);
    match kept.record.level.map(u64::from) {
        Some(new_level) if new_level < old_level => {
            Some(message!("note-higher-level", old, old_level, new, new_level))
        }
        None if old_level >= CHECKED_LEVEL => {
            Some(message!("note-higher-than-no-level", old, old_level, new))
        }
        _ => None,
    }
}

fn require_mergeable(retired: &RecordSummary, survivor: &RecordSummary) -> Result<()> {
    let (old, new) = (retired.key.clone(), survivor.key.clone());
    if !retired.is_live() {
        return Err(Error::AlreadyRetired { key: old });
    }
    if retired.id == survivor.id {
        return Err(Error::SameRecord { old, new });
    }
    if retired.kind != survivor.kind && !(retired.kind.is_agent() && survivor.kind.is_agent()) {
        return Err(Error::KindsDiffer {
            old,
            old_kind: retired.kind,
            new,
            new_kind: survivor.kind,
        });
    }
    Ok(())
}

/// A live record may have a merge that an import has reversed or suspended. Whoever merges it
/// anew sees it as it stands, so that is what the history must say from here on.
fn end_dormant_merge(
    workspace: &Workspace,
    record: &RecordSummary,
    signature: &Signature,
) -> Result<()> {
    let catalog = &workspace.catalog;
    let Some(dormant) = records::standing_merge(workspace, record.id)? else { return Ok(()) };
    catalog.record_undo(&dormant, signature)?;
    for id in catalog.merged_into(record.id)? {
        if catalog.merge_of(id)?.is_some_and(|merge| merge.record_revision.is_none()) {
            catalog.record_act(
                id,
                Act::Merge { survivor: record.id, revision: record.speaks },
                signature,
            )?;
        }
    }
    Ok(())
}

fn conflicts(workspace: &Workspace, survivor: &RecordSummary) -> Result<Vec<Message>> {
    let (key, links) = (&survivor.key, workspace.catalog.links(survivor.id)?);
    let mut notes = Vec::new();
    for link in &links {
        let identifier = &link.identifier;
        for hold in link.holds.iter().filter(|hold| hold.is_between_decisions()) {
            notes.push(message!("note-conflict", identifier, reason = hold.message()));
        }
        let is_rival = |other: &&Link| other.is_accepted() && other.identifier.rivals(identifier);
        if link.is_accepted() && link.inherited_from.is_some() {
            let rivals = links.iter().filter(is_rival);
            notes.extend(rivals.map(|rival| {
                message!("note-two-of-a-scheme", key, identifier, rival = rival.identifier)
            }));
        }
    }
    Ok(notes)
}

/// The merge that an undo would take back.
pub(super) fn merge_to_undo(workspace: &Workspace, record: &RecordSummary) -> Result<Event> {
    let key = record.key.clone();
    let Some(merge) = records::standing_merge(workspace, record.id)? else {
        return Err(Error::NotMerged { key });
    };
    // Its URI would lead nowhere, or to the same survivor.
    let elsewhere = |next: &Replacement| Some(next.successor) != merge.act.other_record();
    if record.is_retired_at_home()
        && !workspace.catalog.replacements(record.id)?.iter().any(elsewhere)
    {
        return Err(Error::DeletedSinceMerge { key });
    }
    Ok(merge)
}

/// Returns the record's key, and what the person should now look at.
pub fn unmerge(
    workspace: &Workspace,
    old: &str,
    signature: &Signature,
) -> Result<(String, Vec<Message>)> {
    records::write(workspace, || {
        let record = records::known_record(workspace, old)?;
        let merge = merge_to_undo(workspace, &record)?;
        workspace.catalog.record_undo(&merge, signature)?;
        let parties = [Some(record.id), merge.act.other_record()];
        records::update_merges(workspace, &Vec::from_iter(parties.into_iter().flatten()))?;
        let notes = Vec::from_iter(names_left_behind(workspace, &record, &merge)?);
        Ok((record.key, notes))
    })
}

/// An undo cannot take back what the survivor's own record has come home with.
fn names_left_behind(
    workspace: &Workspace,
    restored: &RecordSummary,
    merge: &Event,
) -> Result<Option<Message>> {
    let Act::Merge { survivor, revision } = merge.act else { return Ok(None) };
    let now = records::load(workspace, survivor)?;
    let then = records::load_revision(workspace, survivor, revision)?.entity;
    let parted = records::load(workspace, restored.id)?.entity;
    let is_of_parted = |label: &String| {
        parted.names().any(|own| text::letters(&own.label) == text::letters(label))
    };
    let new_names = now.entity.beyond(&then).variants.into_iter().map(|variant| variant.name.label);
    let names: Vec<String> =
        new_names.filter(is_of_parted).map(|name| format!("\"{name}\"")).collect();
    let (old, new) = (&restored.key, &now.summary().key);
    Ok((!names.is_empty()).then(|| message!("note-gains-came-home", old, new, names)))
}

/// The decision to keep two records apart, which an undo would take back.
pub(super) fn parting_to_undo(
    workspace: &Workspace,
    one: &RecordSummary,
    other: &RecordSummary,
) -> Result<Event> {
    let mut events = workspace.catalog.standing_history(one.id)?;
    events.retain(|event| matches!(event.act, Act::KeepApart { other: second } if [event.record, second].contains(&other.id)));
    events
        .pop()
        .ok_or_else(|| Error::NotKeptApart { key: one.key.clone(), other: other.key.clone() })
}
