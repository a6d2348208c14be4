//! What imports do to records, and the older forms that are kept of them.

use rusqlite::params;

use super::columns::parsed;
use super::records::original;
use super::{Action, Catalog, ImportId, Original, ReferenceHashes, Result};
use crate::model::{Continuity, Entity, Kind, Link, RecordId, Revision, Time};

pub struct Import {
    pub by: String,
    pub files: String,
}

pub struct OlderRevision {
    pub revision: Revision,
    pub kind: Kind,
    pub label: String,
    pub original: Original,
}

/// What the mapping makes of a record and its revisions.
pub struct Derived<'a> {
    /// Of the last revision.
    pub latest: &'a Entity,
    pub speaks: Revision,
    /// Of the revision that speaks.
    pub speaking: &'a Entity,
    /// How each older revision compares with that one.
    pub continuities: Vec<(Revision, Continuity)>,
}

impl Catalog {
    pub fn begin_import(&self, import: &Import) -> Result<ImportId> {
        let sql = "INSERT INTO imports (by, files, time) VALUES (?, ?, ?)";
        self.run(sql, (&import.by, &import.files, Time::now().0))?;
        Ok(self.connection.last_insert_rowid())
    }

    pub fn import(&self, id: ImportId) -> Result<Option<Import>> {
        self.one("SELECT by, files FROM imports WHERE id = ?", [id], |row| {
            Ok(Import { by: row.get(0)?, files: row.get(1)? })
        })
    }

    /// Returns the links that it has by its own word.
    pub fn insert(
        &self,
        (source, key): (&str, &str),
        import: ImportId,
        original: &Original,
        entity: &Entity,
        hashes: &ReferenceHashes,
    ) -> Result<(RecordId, Vec<Link>)> {
        let (record, now) = (&entity.record, Time::now());
        self.run(
            "INSERT INTO records (key, source, import, imported_at, carrier, charset, mapping, bytes,
                                  deleted, withheld, kind, label, agencies)
             VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            params![
                key, source, import, now.0,
                original.carrier, original.charset, original.mapping, original.bytes,
                record.deleted, record.withheld, entity.kind.as_str(), entity.distinct_label(),
                record.agencies.join("\n")
            ],
        )?;
        let id = self.connection.last_insert_rowid();
        self.log(id, if record.deleted { Action::Delete } else { Action::Create })?;
        self.queue_hashes(id, hashes)?;
        let links =
            if record.deleted { Vec::new() } else { self.link_new_record(id, entity, now)? };
        Ok((id, links))
    }

    /// Adds a revision. What is derived from it must be stored next.
    pub fn add_revision(&self, id: RecordId, import: ImportId, original: &Original) -> Result<()> {
        self.run(
            "INSERT INTO revisions SELECT id, revision, 'same', kind, label, carrier, charset, mapping, bytes
             FROM records WHERE id = ?",
            [id],
        )?;
        self.run(
            "UPDATE records SET revision = revision + 1, absent = 0, import = ?, imported_at = ?,
                                carrier = ?, charset = ?, mapping = ?, bytes = ? WHERE id = ?",
            params![
                import,
                Time::now().0,
                original.carrier,
                original.charset,
                original.mapping,
                original.bytes,
                id
            ],
        )?;
        self.forget_attempts(id)
    }

    /// The newest first.
    pub fn older_revisions(&self, id: RecordId) -> Result<Vec<OlderRevision>> {
        let sql = "SELECT revision, kind, label, carrier, charset, mapping, bytes FROM revisions
                   WHERE record = ? ORDER BY revision DESC";
        self.all(sql, [id], |row| {
            Ok(OlderRevision {
                revision: row.get(0)?,
                kind: parsed(row, 1)?,
                label: row.get(2)?,
                original: original(row, 3)?,
            })
        })
    }

    /// How each older revision compares with the one that speaks.
    pub fn continuities(&self, id: RecordId) -> Result<Vec<(Revision, Continuity)>> {
        let sql = "SELECT revision, continuity FROM revisions WHERE record = ?";
        self.all(sql, [id], |row| Ok((row.get(0)?, parsed(row, 1)?)))
    }

    /// Whether the record has come to describe something else since that revision.
    pub fn has_become_another(&self, id: RecordId, since: Revision) -> Result<bool> {
        Ok(self.continuities(id)?.contains(&(since, Continuity::Another)))
    }

    /// Stores anew what a record's bytes mean.
    pub fn store_derived(&self, id: RecordId, derived: &Derived<'_>) -> Result<()> {
        let (latest, speaking) = (derived.latest, derived.speaking);
        let sql = "UPDATE records SET deleted = ?2, withheld = ?3, speaks = ?4
                   WHERE id = ?1 AND (deleted, withheld, speaks) != (?2, ?3, ?4)";
        self.run(sql, (id, latest.record.deleted, speaking.record.withheld, derived.speaks))?;
        self.set_label(id, if latest.record.deleted { latest } else { speaking })?;
        for (revision, continuity) in &derived.continuities {
            let sql = "UPDATE revisions SET continuity = ? WHERE record = ? AND revision = ?";
            self.run(sql, (continuity.as_str(), id, revision))?;
        }
        Ok(())
    }

    /// An entity without a heading leaves the last one standing, unless it is confidential.
    pub fn set_label(&self, id: RecordId, entity: &Entity) -> Result<()> {
        if entity.heading.label.is_empty() && !entity.record.withheld {
            return Ok(());
        }
        let sql = "UPDATE records SET kind = ?2, label = ?3, agencies = ?4
                   WHERE id = ?1 AND (kind, label, agencies) != (?2, ?3, ?4)";
        let agencies = entity.record.agencies.join("\n");
        self.run(sql, (id, entity.kind.as_str(), entity.distinct_label(), agencies)).map(drop)
    }

    pub fn mark_set_aside(&self, id: RecordId, is_set_aside: bool) -> Result<()> {
        let sql = if is_set_aside {
            "INSERT OR IGNORE INTO set_aside VALUES (?)"
        } else {
            "DELETE FROM set_aside WHERE record = ?"
        };
        self.run(sql, [id]).map(drop)
    }

    /// Withdraws a record, or takes that back. Nothing else about it changes.
    pub fn set_absent(&self, id: RecordId, is_absent: bool) -> Result<()> {
        self.run("UPDATE records SET absent = ? WHERE id = ?", (is_absent, id))?;
        self.unsettle(id);
        self.log(id, if is_absent { Action::Delete } else { Action::Update })
    }

    /// Has one revision read with other mapping lines from now on.
    pub fn set_mapping(&self, id: RecordId, revision: Revision, mapping: i64) -> Result<()> {
        for sql in [
            "UPDATE records SET mapping = ? WHERE id = ? AND revision = ?",
            "UPDATE revisions SET mapping = ? WHERE record = ? AND revision = ?",
        ] {
            self.run(sql, (mapping, id, revision))?;
        }
        Ok(())
    }

    /// The records of a source, tables or not, that were imported with other mapping lines.
    pub fn mapped_otherwise(
        &self,
        source: &str,
        are_rows: bool,
        mapping: i64,
    ) -> Result<Vec<RecordId>> {
        let sql = "SELECT id FROM records WHERE source = ?1 AND (carrier = 'table') = ?2
                   AND (mapping != ?3 OR speaks != revision) ORDER BY id";
        self.values(sql, (source, are_rows, mapping))
    }

    /// Drops the older revisions on which nothing rests any longer.
    pub fn prune_revisions(&self, id: RecordId) -> Result<()> {
        if !self.value::<bool>("SELECT EXISTS (SELECT 1 FROM revisions WHERE record = ?)", [id])? {
            return Ok(());
        }
        let sql = "DELETE FROM revisions WHERE record = ?1 AND revision NOT IN (
                   SELECT speaks FROM records WHERE id = ?1
                   UNION ALL SELECT compared FROM candidates WHERE record = ?1
                   UNION ALL SELECT revision FROM standing_history WHERE record = ?1
                   UNION ALL SELECT other_revision FROM standing_history WHERE other = ?1 AND act = 'merge'
                   UNION ALL SELECT revision FROM replacements WHERE successor = ?1)";
        self.run(sql, [id]).map(drop)
    }
}
