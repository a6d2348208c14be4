//! Stores what a record's revisions mean: its heading, its identifiers, and the entity it stands for.

use super::hashes::hashes;
use super::loading::{CHUNK, MappedRecord, load, load_all, load_revision, remap};
use crate::catalog::{Derived, RecordSummary, ReferenceHashes, StatedIdentifiers};
use crate::matching::continuity;
use crate::model::{Continuity, Entity, RecordId, Revision};
use crate::progress::Progress;
use crate::workspace::{Result, Workspace};

/// Records whose hashes are sorted together before they are written.
const HASHES_AT_ONCE: usize = 250_000;

/// The place of the revision that says which entity a key stands for, among these, newest first.
///
/// A deletion often has no heading, and says nothing new. A record that a person has merged, at
/// the revision `merged_as`, stays the entity that they saw.
fn speaking(revisions: &[(Revision, &Entity)], merged_as: Option<Revision>) -> usize {
    let merged = revisions.iter().find(|(revision, _)| Some(*revision) == merged_as);
    let is_the_merged_one =
        |entity| merged.is_none_or(|(_, merged)| continuity(merged, entity) != Continuity::Another);
    let live = revisions.iter().position(|(_, entity)| {
        entity.record.withheld || (!entity.record.deleted && is_the_merged_one(entity))
    });
    let named = || revisions.iter().position(|(_, entity)| !entity.heading.label.is_empty());
    live.or_else(named).unwrap_or(0)
}

/// A record that arrived deleted was never published with its identifiers, and passes none on.
fn stated_identifiers(speaking: &Entity, is_merged: bool) -> StatedIdentifiers {
    if speaking.record.deleted && !is_merged {
        return StatedIdentifiers::default();
    }
    StatedIdentifiers::of(speaking)
}

/// `latest` is the entity of the last revision, and `before` what the record offered and wanted.
pub fn derive(
    workspace: &Workspace,
    id: RecordId,
    latest: &Entity,
    before: &ReferenceHashes,
) -> Result<()> {
    let catalog = &workspace.catalog;
    let after = store_meaning(workspace, &catalog.summary(id)?, latest)?;
    catalog.mark_set_aside(id, false)?;
    catalog.exchange_hashes(id, before, &after)?;
    catalog.notify(before)?;
    if after.known_as != before.known_as {
        catalog.notify(&after)?;
    }
    catalog.unsettle(id);
    // Whether two claimants are namesakes depends on what both say.
    for (identifier, ..) in catalog.claims(id)? {
        catalog.unsettle_claimants(&identifier, id)?;
    }
    Ok(())
}

/// For when something other than its bytes has changed what a record means.
pub(super) fn derive_again(workspace: &Workspace, id: RecordId) -> Result<()> {
    let before = load(workspace, id)?;
    let latest = load_revision(workspace, id, before.summary().revision)?;
    if latest.unreadable.is_some() {
        return Ok(());
    }
    derive(workspace, id, &latest.entity, &before.hashes())
}

/// Returns the record's hashes.
fn store_meaning(
    workspace: &Workspace,
    summary: &RecordSummary,
    latest: &Entity,
) -> Result<ReferenceHashes> {
    let (catalog, id) = (&workspace.catalog, summary.id);
    let mut older = Vec::new();
    let mut merged_as = None;
    if summary.revision > 1 {
        for kept in catalog.older_revisions(id)? {
            let as_then = RecordSummary { kind: kept.kind, label: kept.label, ..summary.clone() };
            older.push((kept.revision, remap(workspace, &as_then, kept.original)?));
        }
        merged_as = catalog.merge_of(id)?.and_then(|merge| merge.record_revision);
    }
    let mut revisions = vec![(summary.revision, latest)];
    revisions.extend(older.iter().map(|(revision, mapped)| (*revision, &mapped.entity)));
    let (speaks, speaking) = revisions[speaking(&revisions, merged_as)];
    let compared = older
        .iter()
        .map(|(revision, mapped)| (*revision, continuity(&mapped.known_as(), speaking)));
    catalog.store_derived(
        id,
        &Derived { latest, speaks, speaking, continuities: compared.collect() },
    )?;
    catalog.set_stated_identifiers(id, &stated_identifiers(speaking, summary.merged.is_some()))?;
    Ok(hashes(&summary.source, &summary.key, if latest.record.deleted { latest } else { speaking }))
}

/// Reads every record again. One that cannot be read keeps what was known of it, and is set aside.
pub fn derive_all(workspace: &Workspace, ids: &[RecordId], progress: &dyn Progress) -> Result<()> {
    let catalog = &workspace.catalog;
    let were_set_aside = catalog.set_aside()?;
    catalog.forget_hashes()?;
    for ids in ids.chunks(HASHES_AT_ONCE) {
        let mut all_hashes = Vec::with_capacity(ids.len());
        for ids in ids.chunks(CHUNK) {
            for mut mapped in load_all(workspace, ids)? {
                let RecordSummary { id, revision, .. } = *mapped.summary();
                if mapped.summary().is_reused() {
                    mapped = load_revision(workspace, id, revision)?;
                }
                let is_unreadable = mapped.unreadable.is_some();
                if is_unreadable != were_set_aside.binary_search(&id).is_ok() {
                    catalog.mark_set_aside(id, is_unreadable)?;
                    catalog.touch(id)?;
                }
                let hashes = if is_unreadable {
                    mapped.hashes()
                } else {
                    store_meaning(workspace, mapped.summary(), &mapped.entity)?
                };
                all_hashes.push((id, hashes));
            }
            progress.advance(ids.len() as u64);
        }
        catalog.add_hashes(&all_hashes)?;
    }
    Ok(())
}

/// Whether the identifiers that the catalog notes for a record are those in its bytes.
pub fn are_identifiers_right(workspace: &Workspace, mapped: &MappedRecord) -> Result<bool> {
    let summary = mapped.summary();
    let expected = |entity| stated_identifiers(entity, summary.merged.is_some());
    let noted = workspace.catalog.stated_identifiers(summary.id)?;
    if summary.speaks == summary.revision {
        return Ok(noted == expected(&mapped.entity));
    }
    Ok(noted == expected(&load_revision(workspace, summary.id, summary.speaks)?.entity))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Kind, Name};

    fn person(name: &str, is_deleted: bool) -> Entity {
        let mut entity = Entity::named(Kind::Person, Name::parse(Kind::Person, name));
        entity.record.deleted = is_deleted;
        entity
    }

    #[test]
    fn a_deletion_leaves_the_last_live_revision_speaking() {
        let [live, named, bare] = [("Serao, Matilde", false), ("Serao, M.", true), ("", true)]
            .map(|(name, is_deleted)| person(name, is_deleted));
        assert_eq!(speaking(&[(3, &bare), (2, &named), (1, &live)], None), 2);
        assert_eq!(speaking(&[(2, &bare), (1, &named)], None), 1);
    }

    #[test]
    fn a_merged_record_stays_the_entity_that_was_merged() {
        let [old, new] = ["Faccio, Rina", "Colonna, Vittoria"].map(|name| person(name, false));
        assert_eq!(speaking(&[(2, &new), (1, &old)], Some(1)), 1);
        assert_eq!(speaking(&[(2, &new), (1, &old)], None), 0);
    }

    #[test]
    fn nothing_older_speaks_for_a_confidential_record() {
        let mut withheld = person("", true);
        withheld.record.withheld = true;
        assert_eq!(speaking(&[(2, &withheld), (1, &person("Serao, Matilde", false))], Some(1)), 0);
    }
}
