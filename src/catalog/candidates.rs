//! What the matcher found for each record, and when it last looked.

use rusqlite::{Row, params};

use super::columns::{from_json, from_lines, identifier, parsed, to_json, to_lines};
use super::records::LIVE;
use super::{Catalog, Result};
use crate::model::{Candidate, Identifier, RecordId, Scheme, Time};

pub(super) fn candidate(row: &Row<'_>) -> rusqlite::Result<Candidate> {
    Ok(Candidate {
        identifier: identifier(row)?,
        target: row.get(2)?,
        label: row.get(3)?,
        probability: row.get(4)?,
        verdict: parsed(row, 5)?,
        other_identifiers: from_lines(row, 6)?,
        former_identifiers: from_lines(row, 7)?,
        via: from_lines(row, 8)?.pop(),
        compared: row.get(9)?,
        time: Time(row.get(10)?),
        compared_with: from_json(row, 11)?,
        doubt: from_json(row, 12)?,
        evidence: from_json(row, 13)?,
        snapshot: from_json(row, 14)?,
    })
}

pub(super) fn put_likeliest_first(candidates: &mut [Candidate]) {
    candidates.sort_by(|a, b| {
        b.probability.total_cmp(&a.probability).then(a.identifier.value.cmp(&b.identifier.value))
    });
}

impl Catalog {
    /// The likeliest first.
    pub fn candidates(&self, record: RecordId) -> Result<Vec<Candidate>> {
        self.select_candidates(record, "evidence, snapshot")
    }

    /// Without their evidence and snapshots, which have no bearing on the links.
    pub fn bare_candidates(&self, record: RecordId) -> Result<Vec<Candidate>> {
        self.select_candidates(record, "NULL, NULL")
    }

    fn select_candidates(&self, record: RecordId, details: &str) -> Result<Vec<Candidate>> {
        let sql = format!(
            "SELECT scheme, identifier, target, label, probability, verdict, brings, retires, via,
                    compared, time, compared_with, doubt, {details} FROM candidates WHERE record = ?"
        );
        let mut candidates = self.all(&sql, [record], candidate)?;
        put_likeliest_first(&mut candidates);
        Ok(candidates)
    }

    /// Replaces what a target offered for a record.
    pub fn set_candidates(
        &self,
        record: RecordId,
        target: &str,
        candidates: &[Candidate],
    ) -> Result<()> {
        self.run("DELETE FROM candidates WHERE record = ? AND target = ?", (record, target))?;
        self.unsettle(record);
        candidates.iter().try_for_each(|candidate| self.add_candidate(record, candidate))
    }

    /// Unless that target has offered it already.
    pub fn add_candidate(&self, record: RecordId, new: &Candidate) -> Result<()> {
        self.run(
            "INSERT OR IGNORE INTO candidates VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            params![
                record,
                new.target,
                new.identifier.scheme.as_str(),
                new.identifier.value,
                new.label,
                new.probability,
                new.verdict.as_str(),
                to_lines(&new.other_identifiers),
                to_lines(&new.former_identifiers),
                to_lines(&new.via),
                new.compared,
                new.time.0,
                to_json(&new.compared_with)?,
                to_json(&new.doubt)?,
                to_json(&new.evidence)?,
                to_json(&new.snapshot)?,
            ],
        )
        .map(drop)
    }

    /// The identifiers that an accepted candidate brings.
    pub fn brought_schemes(&self) -> Result<Vec<Scheme>> {
        Ok(self.meta("schemes")?.unwrap_or_default().split(' ').filter_map(Scheme::named).collect())
    }

    /// Applies to past matches too.
    pub fn set_brought_schemes(&self, schemes: &[Scheme]) -> Result<()> {
        let names: Vec<&str> = schemes.iter().map(|scheme| scheme.as_str()).collect();
        self.set_meta("schemes", &names.join(" "))?;
        for record in
            self.values("SELECT DISTINCT record FROM candidates WHERE brings != ''", [])?
        {
            self.unsettle(record);
        }
        Ok(())
    }

    /// Has the next match look at the record again.
    pub fn forget_attempts(&self, record: RecordId) -> Result<()> {
        if self.run("DELETE FROM attempts WHERE record = ?", [record])? > 0 {
            self.note_settled(record)?;
        }
        Ok(())
    }

    /// The same, only where nothing was accepted.
    pub fn reopen(&self, record: RecordId) -> Result<()> {
        let sql = "DELETE FROM attempts WHERE record = ?1
                   AND target NOT IN (SELECT target FROM candidates WHERE record = ?1 AND verdict = 'accept')";
        if self.run(sql, [record])? > 0 {
            self.note_settled(record)?;
            self.reopened.borrow_mut().insert(record);
        }
        Ok(())
    }

    /// The records that this connection has reopened since it was last asked.
    pub fn take_reopened(&self) -> Vec<RecordId> {
        self.reopened.take().into_iter().collect()
    }

    /// Forgets only the attempts in which that identifier led to what was found.
    pub(super) fn forget_attempts_resting_on(
        &self,
        record: RecordId,
        via: &Identifier,
    ) -> Result<()> {
        let sql = "DELETE FROM attempts WHERE record = ?1
                   AND target IN (SELECT target FROM candidates WHERE record = ?1 AND via = ?2)";
        self.run(sql, (record, via.to_string())).map(drop)
    }

    pub fn note_attempt(&self, record: RecordId, target: &str, version: &str) -> Result<()> {
        self.run(
            "INSERT OR REPLACE INTO attempts VALUES (?, ?, ?, ?)",
            (record, target, version, Time::now().0),
        )
        .map(drop)
    }

    /// Gives every attempt on a target this version, unless some live record's has it already.
    pub fn outdate_attempts(&self, target: &str, version: &str) -> Result<()> {
        let sql = format!(
            "UPDATE attempts SET version = ?2 WHERE target = ?1 AND NOT EXISTS
             (SELECT 1 FROM attempts JOIN records ON id = record WHERE target = ?1 AND version = ?2 AND {LIVE})"
        );
        self.run(&sql, [target, version]).map(drop)
    }

    /// Leaves the record as much to do as it was, but later in the queue.
    pub fn note_failure(&self, record: RecordId, target: &str) -> Result<()> {
        let sql = "INSERT INTO attempts VALUES (?1, ?2, 'failed', ?3) ON CONFLICT DO UPDATE SET time = ?3";
        self.run(sql, (record, target, Time::now().0))?;
        self.note_settled(record)
    }

    /// Each target or service at which a record was tried, with the version.
    pub fn attempts(&self, record: RecordId) -> Result<Vec<(String, String)>> {
        let sql = "SELECT target, version FROM attempts WHERE record = ? ORDER BY target";
        self.all(sql, [record], |row| row.try_into())
    }

    /// The version that a record was last matched against, and when it was last tried.
    pub fn attempt(&self, record: RecordId, target: &str) -> Result<Option<(String, i64)>> {
        let sql = "SELECT version, time FROM attempts WHERE record = ? AND target = ?";
        self.one(sql, (record, target), |row| row.try_into())
    }
}
