use rusqlite::{Row, params};

use super::{Action, Catalog, ReferenceHash, ReferenceHashes, Result, parsed};
use crate::model::{Entity, Kind, Link, Time};

pub type RecordId = i64;

/// A record exactly as it was imported.
#[derive(Clone, Debug, PartialEq)]
pub struct Original {
    pub carrier: String,
    pub charset: String,
    pub mapping: i64,
    pub bytes: Vec<u8>,
}

/// What is known of a record without reading its bytes.
#[derive(Clone, Debug)]
pub struct RecordSummary {
    pub id: RecordId,
    pub key: String,
    pub source: String,
    pub kind: Kind,
    pub label: String,
    pub agencies: Vec<String>,
    pub imported_at: Time,
    pub absent: bool,
    pub deleted: bool,
    /// The survivor, and when a person chose it.
    pub merged: Option<(RecordId, Time)>,
}

impl RecordSummary {
    pub fn is_live(&self) -> bool {
        !self.absent && !self.deleted && self.merged.is_none()
    }
}

#[derive(Clone, Debug)]
pub struct Stored {
    pub summary: RecordSummary,
    pub original: Original,
}

/// What the mapping makes of a record.
pub struct Derived<'a> {
    pub entity: &'a Entity,
    pub hashes: &'a ReferenceHashes,
}

pub(super) const LIVE: &str =
    "NOT absent AND NOT deleted AND id NOT IN (SELECT record FROM merges)";

fn select(with_original: bool, rest: &str) -> String {
    let original = if with_original { ", carrier, charset, mapping, bytes" } else { "" };
    format!(
        "SELECT id, key, source, kind, label, agencies, imported_at, absent, deleted, survivor, merges.time{original}
         FROM records LEFT JOIN merges ON merges.record = id WHERE {rest}"
    )
}

fn summary(row: &Row<'_>) -> rusqlite::Result<RecordSummary> {
    Ok(RecordSummary {
        id: row.get(0)?,
        key: row.get(1)?,
        source: row.get(2)?,
        kind: parsed(row, 3)?,
        label: row.get(4)?,
        agencies: row.get_ref(5)?.as_str()?.lines().map(String::from).collect(),
        imported_at: Time(row.get(6)?),
        absent: row.get(7)?,
        deleted: row.get(8)?,
        merged: row.get::<_, Option<RecordId>>(9)?.zip(row.get::<_, Option<i64>>(10)?.map(Time)),
    })
}

fn original(row: &Row<'_>, first: usize) -> rusqlite::Result<Original> {
    Ok(Original {
        carrier: row.get(first)?,
        charset: row.get(first + 1)?,
        mapping: row.get(first + 2)?,
        bytes: row.get(first + 3)?,
    })
}

fn stored(row: &Row<'_>) -> rusqlite::Result<Stored> {
    Ok(Stored { summary: summary(row)?, original: original(row, 11)? })
}

impl Catalog {
    pub fn record(&self, id: RecordId) -> Result<Stored> {
        Ok(self
            .one(&select(true, "id = ?"), [id], stored)?
            .ok_or(rusqlite::Error::QueryReturnedNoRows)?)
    }

    /// Of these records, given in order, those that no import has withdrawn.
    pub fn present_originals(&self, ids: &[RecordId]) -> Result<Vec<(RecordId, Original)>> {
        let sql = "SELECT id, carrier, charset, mapping, bytes FROM records WHERE id BETWEEN ? AND ? AND NOT absent";
        let mut found = Vec::with_capacity(ids.len());
        for run in ids.chunk_by(|a, b| a + 1 == *b) {
            let ends = [run[0], run[run.len() - 1]];
            found.extend(self.all(sql, ends, |row| Ok((row.get(0)?, original(row, 1)?)))?);
        }
        Ok(found)
    }

    pub fn record_by_key(&self, key: &str) -> Result<Option<Stored>> {
        self.one(&select(true, "key = ?"), [key], stored)
    }

    pub fn summary(&self, id: RecordId) -> Result<RecordSummary> {
        Ok(self
            .one(&select(false, "id = ?"), [id], summary)?
            .ok_or(rusqlite::Error::QueryReturnedNoRows)?)
    }

    pub fn summary_by_key(&self, key: &str) -> Result<Option<RecordSummary>> {
        self.one(&select(false, "key = ?"), [key], summary)
    }

    /// At most a few of the records that offer a handle, the live ones first.
    pub fn offering(&self, hash: ReferenceHash) -> Result<Vec<RecordSummary>> {
        self.flush_hashes()?;
        let rest = "id IN (SELECT record FROM offers WHERE handle = ? LIMIT 50) ORDER BY absent OR deleted, key";
        self.all(&select(false, rest), [hash], summary)
    }

    /// Every record, retired ones too, in the order of their first import.
    pub fn record_ids(&self) -> Result<Vec<RecordId>> {
        let mut ids = self.all("SELECT id FROM records", [], |row| row.get(0))?;
        ids.sort_unstable();
        Ok(ids)
    }

    pub fn live_ids(&self) -> Result<Vec<RecordId>> {
        self.all(&format!("SELECT id FROM records WHERE {LIVE} ORDER BY id"), [], |row| row.get(0))
    }

    /// Every source that has been imported into, as the remembered mappings name them.
    pub fn sources(&self) -> Result<Vec<String>> {
        let sql = "SELECT DISTINCT substr(name, instr(substr(name, 9), '/') + 9) FROM meta WHERE name GLOB 'mapping/*'";
        self.all(sql, [], |row| row.get(0))
    }

    /// Sorted.
    pub fn imported_into(&self, source: &str) -> Result<Vec<RecordId>> {
        self.all("SELECT id FROM records WHERE source = ? ORDER BY id", [source], |row| row.get(0))
    }

    /// How many control numbers occur in more than one source.
    pub fn count_shared_numbers(&self) -> Result<i64> {
        let sql = "SELECT count(*) FROM (SELECT 1 FROM records WHERE NOT absent
                   GROUP BY substr(key, instr(key, '/') + 1) HAVING count(*) > 1)";
        Ok(self.one(sql, [], |row| row.get(0))?.unwrap_or(0))
    }

    pub fn last_record(&self) -> Result<RecordId> {
        Ok(self.one("SELECT coalesce(max(id), 0) FROM records", [], |row| row.get(0))?.unwrap_or(0))
    }

    pub fn live_keys(&self, ids: std::ops::Range<RecordId>) -> Result<Vec<String>> {
        let sql =
            format!("SELECT key FROM records WHERE id >= ? AND id < ? AND {LIVE} ORDER BY id");
        self.all(&sql, [ids.start, ids.end], |row| row.get(0))
    }

    pub fn first_live(&self, count: u32) -> Result<Vec<RecordSummary>> {
        self.all(&select(false, &format!("{LIVE} ORDER BY id LIMIT ?")), [count], summary)
    }

    /// The records of a source that no import has yet withdrawn.
    pub fn present_in(&self, source: &str) -> Result<Vec<RecordId>> {
        self.all(
            "SELECT id FROM records WHERE source = ? AND NOT absent AND NOT deleted",
            [source],
            |row| row.get(0),
        )
    }

    pub fn count_by_kind(&self) -> Result<Vec<(Kind, i64)>> {
        let sql = format!("SELECT kind, count(*) FROM records WHERE {LIVE} GROUP BY kind");
        let mut counts = self.all(&sql, [], |row| Ok((parsed(row, 0)?, row.get(1)?)))?;
        counts.sort_unstable();
        Ok(counts)
    }

    pub fn insert(
        &self,
        source: &str,
        key: &str,
        original: &Original,
        derived: &Derived<'_>,
    ) -> Result<(RecordId, Vec<Link>)> {
        let (entity, now) = (derived.entity, Time::now().0);
        self.run(
            "INSERT INTO records (key, source, carrier, charset, mapping, imported_at, deleted, kind, label, agencies, bytes)
             VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            params![
                key, source, original.carrier, original.charset, original.mapping, now, entity.record.deleted,
                entity.kind.as_str(), entity.distinct_label(), entity.record.agencies.join("\n"), original.bytes
            ],
        )?;
        let id = self.connection.last_insert_rowid();
        self.log(id, if entity.record.deleted { Action::Delete } else { Action::Create })?;
        self.queue_hashes(id, derived.hashes)?;
        Ok((id, self.link_new_record(id, entity, Time(now))?))
    }

    /// `before` is what the record's previous bytes offered and wanted.
    pub fn replace(
        &self,
        id: RecordId,
        original: &Original,
        before: &ReferenceHashes,
        derived: &Derived<'_>,
    ) -> Result<()> {
        self.run(
            "UPDATE records SET carrier = ?, charset = ?, mapping = ?, imported_at = ?, absent = 0, bytes = ? WHERE id = ?",
            params![original.carrier, original.charset, original.mapping, Time::now().0, original.bytes, id],
        )?;
        self.run("DELETE FROM attempts WHERE record = ?", [id])?;
        self.log(id, if derived.entity.record.deleted { Action::Delete } else { Action::Update })?;
        self.derive(id, before, derived)?;
        self.notify(before)?;
        self.notify(derived.hashes)
    }

    /// Stores anew what a record's bytes mean. A bare deletion leaves the last label standing.
    pub fn derive(
        &self,
        id: RecordId,
        before: &ReferenceHashes,
        derived: &Derived<'_>,
    ) -> Result<()> {
        let entity = derived.entity;
        self.run("UPDATE records SET deleted = ? WHERE id = ?", (entity.record.deleted, id))?;
        if !entity.heading.label.is_empty() || entity.record.withheld {
            self.run(
                "UPDATE records SET kind = ?, label = ?, agencies = ? WHERE id = ?",
                (
                    entity.kind.as_str(),
                    entity.distinct_label(),
                    entity.record.agencies.join("\n"),
                    id,
                ),
            )?;
        }
        self.exchange_hashes(id, before, derived.hashes)?;
        self.keep_identifiers(id, entity)?;
        self.relink(id)
    }

    pub fn mark_absent(&self, id: RecordId, hashes: &ReferenceHashes) -> Result<()> {
        self.run("UPDATE records SET absent = 1 WHERE id = ?", [id])?;
        self.log(id, Action::Delete)?;
        self.relink(id)?;
        self.notify(hashes)
    }

    pub fn merge(
        &self,
        id: RecordId,
        survivor: RecordId,
        hashes: &ReferenceHashes,
        by: &str,
    ) -> Result<()> {
        self.run("INSERT INTO merges VALUES (?, ?, ?, ?)", (id, survivor, by, Time::now().0))?;
        self.log(id, Action::Merge)?;
        self.relink(id)?;
        self.notify(hashes)
    }

    pub fn unmerge(
        &self,
        id: RecordId,
        survivor: RecordId,
        hashes: &ReferenceHashes,
    ) -> Result<()> {
        self.run("DELETE FROM merges WHERE record = ?", [id])?;
        self.log(id, Action::Update)?;
        self.touch(survivor)?;
        self.relink(survivor)?;
        self.relink(id)?;
        self.notify(hashes)
    }

    pub fn merged_into(&self, survivor: RecordId) -> Result<Vec<RecordId>> {
        self.all("SELECT record FROM merges WHERE survivor = ?", [survivor], |row| row.get(0))
    }

    /// Notes that something outside a record has changed how it is described.
    pub fn touch(&self, id: RecordId) -> Result<()> {
        self.log(id, Action::Refer)
    }
}
