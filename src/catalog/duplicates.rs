//! The likely duplicates, which wait for a person.

use super::columns::{from_json, to_json};
use super::records::LIVE;
use super::{Catalog, Result};
use crate::model::{Evidence, Kind, RecordId};

pub struct Duplicate {
    pub old: RecordId,
    pub survivor: RecordId,
    pub probability: f64,
    pub evidence: Vec<Evidence>,
}

fn open_pairs() -> String {
    format!(
        "FROM duplicates WHERE NOT EXISTS (SELECT 1 FROM standing_history
             WHERE act = 'keep-apart' AND record IN (old, survivor) AND other IN (old, survivor))
         AND (SELECT count(*) FROM records WHERE id IN (old, survivor) AND {LIVE} AND coalesce(kind = ?1, 1)) = 2"
    )
}

impl Catalog {
    /// The first open pairs from a place in the list on, each with its place.
    pub fn duplicates_from(
        &self,
        kind: Option<Kind>,
        from: i64,
        limit: u32,
    ) -> Result<Vec<(i64, Duplicate)>> {
        let sql = format!(
            "SELECT rowid, old, survivor, probability, evidence {} AND rowid >= ?2 ORDER BY rowid LIMIT ?3",
            open_pairs()
        );
        self.all(&sql, (kind.map(Kind::as_str), from, limit), |row| {
            let pair = Duplicate {
                old: row.get(1)?,
                survivor: row.get(2)?,
                probability: row.get(3)?,
                evidence: from_json(row, 4)?,
            };
            Ok((row.get(0)?, pair))
        })
    }

    pub fn count_duplicates(&self, kind: Option<Kind>) -> Result<i64> {
        self.value(&format!("SELECT count(*) {}", open_pairs()), [kind.map(Kind::as_str)])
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
