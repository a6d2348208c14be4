//! What waits for a person: doubtful links, automatic ones to sample, and likely duplicates.

use super::columns::{from_json, to_json};
use super::records::LIVE;
use super::{Catalog, Result};
use crate::model::{Evidence, Kind, RecordId, Scheme};

#[derive(Clone, Copy, Default)]
pub struct Scope {
    pub kind: Option<Kind>,
    pub scheme: Option<Scheme>,
}

pub struct Duplicate {
    pub old: RecordId,
    pub survivor: RecordId,
    pub probability: f64,
    pub evidence: Vec<Evidence>,
}

fn waiting(is_sample: bool) -> String {
    let wanted = if is_sample {
        "status = 'accepted' AND origin = 'matcher' AND via = ''"
    } else {
        "status = 'review'"
    };
    format!(
        "FROM links JOIN records ON id = record WHERE {wanted} AND {LIVE}
         AND coalesce(kind = ?1, 1) AND coalesce(scheme = ?2, 1)"
    )
}

fn open_pairs() -> String {
    format!(
        "FROM duplicates WHERE NOT EXISTS (SELECT 1 FROM standing_history
             WHERE act = 'keep-apart' AND record IN (old, survivor) AND other IN (old, survivor))
         AND (SELECT count(*) FROM records WHERE id IN (old, survivor) AND {LIVE} AND coalesce(kind = ?1, 1)) = 2"
    )
}

impl Catalog {
    /// The first record at or after `from` with a link to look at, and how many there are in all.
    pub fn next_with_links(
        &self,
        is_sample: bool,
        scope: Scope,
        from: RecordId,
    ) -> Result<(Option<RecordId>, i64)> {
        let (kind, scheme) = (scope.kind.map(Kind::as_str), scope.scheme.map(Scheme::as_str));
        let rows = waiting(is_sample);
        let sql = format!("SELECT record {rows} AND record >= ?3 ORDER BY record LIMIT 1");
        let next = self.one(&sql, (kind, scheme, from), |row| row.get(0))?;
        let count =
            self.one(&format!("SELECT count(DISTINCT record) {rows}"), (kind, scheme), |row| {
                row.get(0)
            })?;
        Ok((next, count.unwrap_or(0)))
    }

    /// Like `next_with_links`, with the pair's place in the list.
    pub fn next_duplicate(
        &self,
        scope: Scope,
        from: i64,
    ) -> Result<(Option<(i64, Duplicate)>, i64)> {
        let (kind, rows) = (scope.kind.map(Kind::as_str), open_pairs());
        let sql = format!(
            "SELECT rowid, old, survivor, probability, evidence {rows} AND rowid >= ?2 ORDER BY rowid LIMIT 1"
        );
        let next = self.one(&sql, (kind, from), |row| {
            let pair = Duplicate {
                old: row.get(1)?,
                survivor: row.get(2)?,
                probability: row.get(3)?,
                evidence: from_json(row, 4)?,
            };
            Ok((row.get(0)?, pair))
        })?;
        let count = self.one(&format!("SELECT count(*) {rows}"), [kind], |row| row.get(0))?;
        Ok((next, count.unwrap_or(0)))
    }

    pub fn set_duplicates(&self, pairs: &[Duplicate]) -> Result<()> {
        self.run("DELETE FROM duplicates", [])?;
        for Duplicate { old, survivor, probability, evidence } in pairs {
            let sql = "INSERT OR IGNORE INTO duplicates VALUES (?, ?, ?, ?)";
            self.run(sql, (old, survivor, probability, to_json(evidence)?))?;
        }
        Ok(())
    }

    pub fn forget_pairs(&self, record: RecordId) -> Result<()> {
        self.run("DELETE FROM duplicates WHERE ? IN (old, survivor)", [record]).map(drop)
    }
}
