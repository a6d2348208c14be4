//! What waits for a person: doubtful links, automatic ones to sample, and likely duplicates.

use super::records::LIVE;
use super::{Catalog, RecordId, Result};
use crate::model::{Kind, Scheme, Time};

#[derive(Clone, Copy, Default)]
pub struct Scope {
    pub kind: Option<Kind>,
    pub scheme: Option<Scheme>,
}

pub struct Duplicate {
    pub old: RecordId,
    pub survivor: RecordId,
    pub probability: f64,
    pub evidence: String,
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
        "FROM duplicates WHERE kept_apart_by IS NULL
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
                evidence: row.get(4)?,
            };
            Ok((row.get(0)?, pair))
        })?;
        let count = self.one(&format!("SELECT count(*) {rows}"), [kind], |row| row.get(0))?;
        Ok((next, count.unwrap_or(0)))
    }

    /// Replaces the list, but for the pairs that a person has kept apart.
    pub fn set_duplicates(&self, pairs: &[Duplicate]) -> Result<()> {
        self.run("DELETE FROM duplicates WHERE kept_apart_by IS NULL", [])?;
        for Duplicate { old, survivor, probability, evidence } in pairs {
            let sql = "INSERT OR IGNORE INTO duplicates VALUES (?, ?, ?, ?, NULL, NULL)";
            self.run(sql, (old, survivor, probability, evidence))?;
        }
        Ok(())
    }

    pub fn forget_open_pairs(&self, record: RecordId) -> Result<()> {
        self.run(
            "DELETE FROM duplicates WHERE kept_apart_by IS NULL AND ? IN (old, survivor)",
            [record],
        )
        .map(drop)
    }

    /// With no name, the decision is undone.
    pub fn keep_apart(&self, old: RecordId, survivor: RecordId, by: Option<&str>) -> Result<()> {
        let sql =
            "UPDATE duplicates SET kept_apart_by = ?, time = ? WHERE old = ? AND survivor = ?";
        self.run(sql, (by, Time::now().0, old, survivor)).map(drop)
    }

    pub fn are_kept_apart(&self, one: RecordId, other: RecordId) -> Result<bool> {
        let sql = "SELECT 1 FROM duplicates WHERE old IN (?1, ?2) AND survivor IN (?1, ?2) AND kept_apart_by IS NOT NULL";
        Ok(self.one(sql, [one, other], |_| Ok(()))?.is_some())
    }

    /// How many records people have decided on.
    pub fn count_decided(&self) -> Result<i64> {
        let sql = "SELECT count(DISTINCT record) FROM decisions WHERE undone_at IS NULL";
        Ok(self.one(sql, [], |row| row.get(0))?.unwrap_or(0))
    }
}
