//! From format 1 to the current one. The caller runs all its steps in one transaction, and works out
//! the derived tables between them.

mod notes;

use std::collections::BTreeSet;

use super::columns::{from_lines, identifier, parsed, to_json};
use super::{Catalog, Duplicate, Result};
use crate::model::{
    Act, Candidate, Doubt, Event, Identifier, RecordId, Signature, SourceSnapshot, Time, Verdict,
};

/// No revision has this number, so what was compared with it is out of date.
const LOST_REVISION: i64 = 0;

/// A candidate that format 1 held for another record's claim.
pub struct Contested {
    record: RecordId,
    identifier: Identifier,
    other_identifiers: Vec<Identifier>,
}

fn old_event(record: RecordId, act: Act, by: String, time: i64) -> Event {
    let signature = Signature { by, note: String::new() };
    Event { id: 0, record, revision: 1, act, undoes: None, signature, time: Time(time) }
}

/// The links that only one of the two formats accepts.
fn changed_links() -> String {
    let lacking = |one: &str, other: &str| {
        format!(
            "SELECT record, scheme, identifier FROM {one} AS one WHERE status = 'accepted' AND NOT EXISTS (
                 SELECT 1 FROM {other} WHERE status = 'accepted'
                 AND (record, scheme, identifier, origin) = (one.record, one.scheme, one.identifier, one.origin))"
        )
    };
    format!("{} UNION ALL {}", lacking("links", "old_links"), lacking("old_links", "links"))
}

impl Catalog {
    /// Moves all that cannot be derived. Format 1's links stay aside until `end_migration`.
    pub fn begin_migration(&self) -> Result<Vec<Contested>> {
        self.connection.execute_batch(
            "DROP INDEX merges_by_survivor; DROP INDEX links_by_identifier; DROP INDEX links_in_review;
             ALTER TABLE merges RENAME TO old_merges;
             ALTER TABLE candidates RENAME TO old_candidates;
             ALTER TABLE duplicates RENAME TO old_duplicates;
             ALTER TABLE titles RENAME TO old_titles;
             ALTER TABLE links RENAME TO old_links;
             ALTER TABLE records ADD revision INTEGER NOT NULL DEFAULT 1;
             ALTER TABLE records ADD import INTEGER NOT NULL DEFAULT 0;
             ALTER TABLE records ADD speaks INTEGER NOT NULL DEFAULT 1;
             ALTER TABLE records ADD withheld INTEGER NOT NULL DEFAULT 0;
             ALTER TABLE record_identifiers ADD is_cancelled INTEGER NOT NULL DEFAULT 0;",
        )?;
        self.add_tables()?;
        self.move_merges()?;
        self.move_decisions()?;
        self.move_duplicates()?;
        let contested = self.move_candidates()?;
        self.connection.execute_batch(
            "INSERT INTO titles SELECT record, title, '' FROM old_titles;
             DROP TABLE old_merges; DROP TABLE decisions; DROP TABLE old_candidates;
             DROP TABLE old_duplicates; DROP TABLE old_titles;",
        )?;
        Ok(contested)
    }

    /// They come first in the history, so that no decision counts as made out of their sight.
    fn move_merges(&self) -> Result<()> {
        let sql = "SELECT record, survivor, by, time FROM old_merges ORDER BY time, record";
        let merges: Vec<(RecordId, RecordId, String, i64)> =
            self.all(sql, [], |row| row.try_into())?;
        for (record, survivor, by, time) in merges {
            self.append(&old_event(record, Act::Merge { survivor, revision: 1 }, by, time))?;
        }
        let sql = "INSERT INTO merges SELECT record, other, 1, 1, id, time FROM history";
        self.run(sql, []).map(drop)
    }

    /// In format 1 a survivor's decision overruled a merged record's, so it must come later.
    fn move_decisions(&self) -> Result<()> {
        let sql = "WITH RECURSIVE depths (record, depth) AS (
                       SELECT record, 1 FROM merges WHERE survivor NOT IN (SELECT record FROM merges)
                       UNION ALL SELECT merges.record, depth + 1 FROM merges JOIN depths ON survivor = depths.record)
                   SELECT scheme, identifier, record, accepted, by, time, undone_by, undone_at
                   FROM decisions LEFT JOIN depths USING (record) ORDER BY depth DESC NULLS LAST, id";
        let decisions = self.all(sql, [], |row| {
            let identifier = identifier(row)?;
            let act = if row.get(3)? { Act::Accept(identifier) } else { Act::Reject(identifier) };
            let undone: Option<(String, i64)> = row.get::<_, Option<_>>(6)?.zip(row.get(7)?);
            Ok((old_event(row.get(2)?, act, row.get(4)?, row.get(5)?), undone))
        })?;
        for (event, undone) in decisions {
            let id = self.append(&event)?;
            if let Some((by, time)) = undone {
                self.append(&Event {
                    undoes: Some(id),
                    ..old_event(event.record, event.act, by, time)
                })?;
            }
        }
        Ok(())
    }

    fn move_duplicates(&self) -> Result<()> {
        let sql = "SELECT old, survivor, kept_apart_by, time FROM old_duplicates
                   WHERE kept_apart_by IS NOT NULL ORDER BY time";
        let apart: Vec<(RecordId, RecordId, String, i64)> =
            self.all(sql, [], |row| row.try_into())?;
        for (record, other, by, time) in apart {
            self.append(&old_event(record, Act::KeepApart { other }, by, time))?;
        }
        let sql = "SELECT old, survivor, probability, evidence FROM old_duplicates ORDER BY rowid";
        let pairs = self.all(sql, [], |row| {
            let evidence = notes::read(row.get_ref(3)?.as_str()?).evidence;
            Ok(Duplicate {
                old: row.get(0)?,
                survivor: row.get(1)?,
                probability: row.get(2)?,
                evidence,
            })
        })?;
        self.set_duplicates(&pairs)
    }

    fn move_candidates(&self) -> Result<Vec<Contested>> {
        let sql =
            "SELECT scheme, identifier, record, target, label, probability, verdict, evidence,
                          brings, retires, via, time FROM old_candidates";
        let mut statement = self.connection.prepare(sql)?;
        let mut rows = statement.query([])?;
        let mut contested = Vec::new();
        while let Some(row) = rows.next()? {
            let (record, text): (RecordId, String) = (row.get(2)?, row.get(7)?);
            let notes = notes::read(&text);
            let mut candidate = Candidate {
                identifier: identifier(row)?,
                target: row.get(3)?,
                label: row.get(4)?,
                probability: row.get(5)?,
                verdict: parsed(row, 6)?,
                doubt: notes.doubt,
                evidence: notes.evidence,
                snapshot: SourceSnapshot::default(),
                other_identifiers: from_lines(row, 8)?,
                former_identifiers: from_lines(row, 9)?,
                via: from_lines(row, 10)?.pop(),
                compared: 1,
                compared_with: Vec::new(),
                time: Time(row.get(11)?),
            };
            // Format 1 did not note a change to a record whose candidate was already held.
            let may_be_outdated =
                notes.was_contested && self.attempt(record, &candidate.target)?.is_none();
            if notes.has_record_changed || may_be_outdated {
                candidate.compared = LOST_REVISION;
            }
            if notes.was_contested {
                candidate.verdict = Verdict::Accept;
                contested.push(Contested {
                    record,
                    identifier: candidate.identifier.clone(),
                    other_identifiers: candidate.other_identifiers.clone(),
                });
            }
            self.add_candidate(record, &candidate)?;
        }
        Ok(contested)
    }

    /// Format 1 decided contests in the order of matching, and kept a hold after its cause was
    /// gone. Where a contest would now end otherwise, its losers stay held until they are matched
    /// again, so that an upgrade neither publishes a link nor withdraws one.
    pub fn keep_old_holds(&self, contested: &[Contested]) -> Result<()> {
        if contested.is_empty() {
            return Ok(());
        }
        let sql = format!("SELECT DISTINCT scheme, identifier FROM ({})", changed_links());
        let changed: BTreeSet<Identifier> = self.all(&sql, [], identifier)?.into_iter().collect();
        for Contested { record, identifier, other_identifiers } in contested {
            if other_identifiers.iter().chain([identifier]).any(|id| changed.contains(id)) {
                let sql = "UPDATE candidates SET verdict = 'review', doubt = ? WHERE record = ? AND scheme = ? AND identifier = ?";
                let doubt = to_json(&Some(Doubt::OnceContested))?;
                self.run(sql, (doubt, record, identifier.scheme.as_str(), &identifier.value))?;
                self.unsettle(*record);
            }
        }
        Ok(())
    }

    /// Logs a change for each record whose published links are not those of format 1, and
    /// returns how many there are.
    pub fn end_migration(&self) -> Result<usize> {
        let sql = format!("SELECT DISTINCT record FROM ({})", changed_links());
        let changed: Vec<RecordId> = self.values(&sql, [])?;
        for &record in &changed {
            self.log(record, super::Action::Link)?;
        }
        self.connection.execute_batch("DROP TABLE old_links")?;

        Ok(changed.len())
    }
}
