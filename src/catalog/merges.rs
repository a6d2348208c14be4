//! Which records have become one: by a person's merge, or in the library's own system.

use rusqlite::Row;

use super::{Catalog, ReferenceHash, Result};
use crate::model::{EventId, Merge, RecordId, Revision, Tie, Time};

/// A successor that the library's own system gave a retired record.
#[derive(Clone, Debug, PartialEq)]
pub struct Replacement {
    pub successor: RecordId,
    pub reference: ReferenceHash,
    pub revision: Revision,
    /// Whether the two looked like one entity.
    pub is_alike: bool,
    pub event: EventId,
    pub time: Time,
}

/// A record whose links pass to another.
#[derive(Clone, Copy, Debug, Default)]
pub struct Relative {
    pub id: RecordId,
    pub tie: Tie,
    /// A record on the way to the survivor has since come to describe something else.
    pub is_estranged: bool,
    pub joined_at: EventId,
    pub time: Time,
}

const MERGE: &str =
    "SELECT record, survivor, record_revision, survivor_revision, event, time FROM merges";

fn merge(row: &Row<'_>) -> rusqlite::Result<Merge> {
    Ok(Merge {
        record: row.get(0)?,
        survivor: row.get(1)?,
        record_revision: row.get(2)?,
        survivor_revision: row.get(3)?,
        event: row.get(4)?,
        time: Time(row.get(5)?),
    })
}

impl Catalog {
    pub fn merge_of(&self, record: RecordId) -> Result<Option<Merge>> {
        self.one(&format!("{MERGE} WHERE record = ?"), [record], merge)
    }

    pub fn merged_into(&self, survivor: RecordId) -> Result<Vec<RecordId>> {
        self.values("SELECT record FROM merges WHERE survivor = ?", [survivor])
    }

    /// Both sides of every merge that holds or that a person has made.
    pub fn records_in_merges(&self) -> Result<Vec<RecordId>> {
        let sql = "SELECT record FROM merges UNION SELECT survivor FROM merges
                   UNION SELECT record FROM standing_history WHERE act = 'merge'";
        self.values(sql, [])
    }

    pub fn set_merge(&self, record: RecordId, merge: Option<&Merge>) -> Result<()> {
        self.run("DELETE FROM merges WHERE record = ?", [record])?;
        if let Some(Merge { survivor, record_revision, survivor_revision, event, time, .. }) = merge
        {
            let values = (record, survivor, record_revision, survivor_revision, event, time.0);
            self.run("INSERT INTO merges VALUES (?, ?, ?, ?, ?, ?)", values)?;
        }
        self.unsettle(record);
        Ok(())
    }

    pub fn replacements(&self, record: RecordId) -> Result<Vec<Replacement>> {
        let sql = "SELECT successor, reference, revision, alike, event, time FROM replacements
                   WHERE record = ? ORDER BY position";
        self.all(sql, [record], |row| {
            Ok(Replacement {
                successor: row.get(0)?,
                reference: row.get(1)?,
                revision: row.get(2)?,
                is_alike: row.get(3)?,
                event: row.get(4)?,
                time: Time(row.get(5)?),
            })
        })
    }

    pub fn replaced_by(&self, successor: RecordId) -> Result<Vec<RecordId>> {
        self.values("SELECT record FROM replacements WHERE successor = ?", [successor])
    }

    pub fn set_replacements(&self, record: RecordId, replacements: &[Replacement]) -> Result<()> {
        let sql = "DELETE FROM replacements WHERE record = ? RETURNING successor";
        for former in self.values(sql, [record])? {
            self.unsettle(former);
        }
        for (position, new) in (0..).zip(replacements) {
            let Replacement { successor, reference, revision, is_alike, event, time } = new;
            let values =
                (record, successor, position, reference, revision, is_alike, event, time.0);
            self.run("INSERT INTO replacements VALUES (?, ?, ?, ?, ?, ?, ?, ?)", values)?;
            self.unsettle(*successor);
        }
        Ok(())
    }

    /// The next records on the way from a retired one to those that are live.
    pub fn next_in_line(&self, record: RecordId) -> Result<Vec<RecordId>> {
        if let Some(merge) = self.merge_of(record)? {
            return Ok(vec![merge.survivor]);
        }
        Ok(self.replacements(record)?.iter().map(|replacement| replacement.successor).collect())
    }

    /// The record, then all that people merged into it and that still describe what it does.
    pub fn with_merged(&self, record: RecordId) -> Result<Vec<RecordId>> {
        let mut family = self.family(record)?;
        family.retain(|relative| relative.tie <= Tie::Merged && !relative.is_estranged);
        Ok(family.iter().map(|relative| relative.id).collect())
    }

    /// The record, then all whose links pass to it, directly or not. A split passes none on.
    pub fn family(&self, record: RecordId) -> Result<Vec<Relative>> {
        let sql = "SELECT record, NULL, survivor_revision, event, time FROM merges WHERE survivor = ?1
                   UNION ALL
                   SELECT record, alike, revision, event, time FROM replacements AS own WHERE successor = ?1
                   AND NOT EXISTS (SELECT 1 FROM merges WHERE record = own.record)
                   AND NOT EXISTS (SELECT 1 FROM replacements WHERE record = own.record AND successor != ?1)";
        let mut family = vec![Relative { id: record, ..Relative::default() }];
        let mut at = 0;
        while let Some(&parent) = family.get(at) {
            let rows: Vec<(RecordId, Option<bool>, Revision, EventId, i64)> =
                self.all(sql, [parent.id], |row| row.try_into())?;
            for (id, is_alike, revision, event, time) in rows {
                let tie = match is_alike {
                    None => Tie::Merged,
                    Some(true) => Tie::AtHome,
                    Some(false) => Tie::Replaced,
                };
                // Each record has one way on, so a circle can only lead back to the start.
                if id != record {
                    family.push(Relative {
                        id,
                        tie: tie.max(parent.tie),
                        is_estranged: parent.is_estranged
                            || self.has_become_another(parent.id, revision)?,
                        joined_at: event.max(parent.joined_at),
                        time: Time(time),
                    });
                }
            }
            at += 1;
        }
        Ok(family)
    }
}
