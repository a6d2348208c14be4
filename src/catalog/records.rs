//! The records, each as the last import delivered it.

use rusqlite::Row;

use super::columns::parsed;
use super::{Catalog, ReferenceHash, Result};
use crate::model::{Kind, RecordId, Revision, Time};

pub type ImportId = i64;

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
    pub import: ImportId,
    pub revision: Revision,
    /// The revision that says which entity the key stands for.
    pub speaks: Revision,
    pub withheld: bool,
    pub absent: bool,
    pub deleted: bool,
    /// The survivor, and when a person chose it.
    pub merged: Option<(RecordId, Time)>,
}

impl RecordSummary {
    pub fn is_live(&self) -> bool {
        !self.is_retired_at_home() && self.merged.is_none()
    }

    /// The library's own system no longer has it, or does not let it be published.
    pub fn is_retired_at_home(&self) -> bool {
        self.absent || self.deleted
    }

    /// It was merged, and the library has since given its number to another entity.
    pub fn is_reused(&self) -> bool {
        !self.deleted && self.speaks != self.revision
    }
}

#[derive(Clone, Debug)]
pub struct Stored {
    pub summary: RecordSummary,
    pub original: Original,
}

pub(super) const LIVE: &str =
    "NOT absent AND NOT deleted AND id NOT IN (SELECT record FROM merges)";

fn select(with_original: bool, rest: &str) -> String {
    let original = if with_original { ", carrier, charset, mapping, bytes" } else { "" };
    format!(
        "SELECT id, key, source, kind, label, agencies, imported_at, absent, deleted, survivor, merges.time,
                import, revision, speaks, withheld{original}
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
        import: row.get(11)?,
        revision: row.get(12)?,
        speaks: row.get(13)?,
        withheld: row.get(14)?,
        absent: row.get(7)?,
        deleted: row.get(8)?,
        merged: row.get::<_, Option<RecordId>>(9)?.zip(row.get::<_, Option<i64>>(10)?.map(Time)),
    })
}

pub(super) fn original(row: &Row<'_>, first: usize) -> rusqlite::Result<Original> {
    Ok(Original {
        carrier: row.get(first)?,
        charset: row.get(first + 1)?,
        mapping: row.get(first + 2)?,
        bytes: row.get(first + 3)?,
    })
}

fn stored(row: &Row<'_>) -> rusqlite::Result<Stored> {
    Ok(Stored { summary: summary(row)?, original: original(row, 15)? })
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

    /// The live records and the confidential ones, each with its key.
    pub fn present_keys(&self) -> Result<Vec<(RecordId, String)>> {
        let sql = format!(
            "SELECT id, key FROM records WHERE {LIVE} OR (withheld AND NOT absent) ORDER BY id"
        );
        self.all(&sql, [], |row| row.try_into())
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

    /// The records of a source that no import has yet withdrawn, each with its last import.
    pub fn present_in(&self, source: &str) -> Result<Vec<(RecordId, ImportId)>> {
        let sql = "SELECT id, import FROM records WHERE source = ? AND NOT absent AND NOT deleted";
        self.all(sql, [source], |row| row.try_into())
    }

    /// The rows of tables that the source still has, and whose keys begin so.
    pub fn rows_under_prefix(&self, source: &str, prefix: &str) -> Result<Vec<RecordId>> {
        let sql = "SELECT id FROM records WHERE key >= ?2 AND key < ?2 || '~~' AND source = ?1
                   AND carrier = 'table' AND NOT absent";
        self.values(sql, [source, prefix])
    }

    pub fn retired_at_home(&self) -> Result<Vec<RecordId>> {
        self.values("SELECT id FROM records WHERE absent OR deleted ORDER BY id", [])
    }

    /// Those that this release cannot read.
    pub fn set_aside(&self) -> Result<Vec<RecordId>> {
        self.values("SELECT record FROM set_aside ORDER BY record", [])
    }

    pub fn count_by_kind(&self) -> Result<Vec<(Kind, i64)>> {
        let sql = format!("SELECT kind, count(*) FROM records WHERE {LIVE} GROUP BY kind");
        let mut counts = self.all(&sql, [], |row| Ok((parsed(row, 0)?, row.get(1)?)))?;
        counts.sort_unstable();
        Ok(counts)
    }
}
