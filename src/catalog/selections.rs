//! Decisions on many records at once: what each was to do, and what it did.

use rusqlite::{Row, params};

use super::columns::{identifier, parsed};
use super::{Catalog, Result};
use crate::model::{EventId, Identifier, RecordId, Revision, Status, Time};

pub type SelectionId = i64;

#[derive(Clone, Debug, Default)]
pub struct Selection {
    pub id: SelectionId,
    pub by: String,
    pub accepts: bool,
    pub filter: String,
    pub is_ticked: bool,
    pub shares: bool,
    pub records: i64,
    pub last_event: EventId,
    pub previewed_at: Time,
    pub applied_at: Option<Time>,
    pub note: String,
    pub undone: Option<(String, Time)>,
}

#[derive(Clone, Debug)]
pub struct Selected {
    pub record: RecordId,
    pub identifier: Identifier,
    pub revision: Revision,
    pub status: &'static str,
    pub digest: i64,
    pub fate: &'static str,
}

/// A link of a selection, as it is read back.
pub struct Planned {
    pub record: RecordId,
    pub identifier: Identifier,
    pub revision: Revision,
    pub digest: i64,
    pub event: Option<EventId>,
}

/// How many of a selection's links had one status and met one fate.
pub struct FateCount {
    pub fate: String,
    pub status: String,
    pub links: i64,
    pub records: i64,
}

const SELECTION: &str =
    "SELECT id, by, act = 'accept', filter, is_ticked, records, last_event, previewed_at,
                                applied_at, note, undone_by, undone_at, shares FROM selections";
const PLANNED: &str = "SELECT scheme, identifier, record, revision, digest, event FROM selected
                       WHERE selection = ? AND fate = ?";

fn selection(row: &Row<'_>) -> rusqlite::Result<Selection> {
    let time = |column| row.get::<_, Option<i64>>(column).map(|time| time.map(Time));
    Ok(Selection {
        id: row.get(0)?,
        by: row.get(1)?,
        accepts: row.get(2)?,
        filter: row.get(3)?,
        is_ticked: row.get(4)?,
        shares: row.get(12)?,
        records: row.get(5)?,
        last_event: row.get(6)?,
        previewed_at: Time(row.get(7)?),
        applied_at: time(8)?,
        note: row.get(9)?,
        undone: row.get::<_, Option<String>>(10)?.zip(time(11)?),
    })
}

fn planned(row: &Row<'_>) -> rusqlite::Result<Planned> {
    Ok(Planned {
        identifier: identifier(row)?,
        record: row.get(2)?,
        revision: row.get(3)?,
        digest: row.get(4)?,
        event: row.get(5)?,
    })
}

impl Catalog {
    /// Gives it an id of its own.
    pub fn add_selection(&self, new: &Selection, links: &[Selected]) -> Result<SelectionId> {
        self.run(
            "INSERT INTO selections (id, by, act, filter, is_ticked, records, last_event, previewed_at, shares)
             VALUES (abs(random() >> 14), ?, iif(?, 'accept', 'reject'), ?, ?, ?, ?, ?, ?)",
            params![
                new.by, new.accepts, new.filter, new.is_ticked, new.records, new.last_event,
                new.previewed_at.0, new.shares
            ],
        )?;
        let id = self.connection.last_insert_rowid();
        links.iter().try_for_each(|link| self.add_selected(id, link))?;
        Ok(id)
    }

    pub fn add_selected(&self, id: SelectionId, link: &Selected) -> Result<()> {
        let Selected { record, identifier, revision, status, digest, fate } = link;
        let (scheme, value) = (identifier.scheme.as_str(), &identifier.value);
        let sql = "INSERT OR REPLACE INTO selected VALUES (?, ?, ?, ?, ?, ?, ?, ?, NULL)";
        self.run(sql, (id, record, scheme, value, revision, status, digest, fate)).map(drop)
    }

    /// Whatever their fate. Sorted.
    pub fn records_of_selection(&self, id: SelectionId) -> Result<Vec<RecordId>> {
        self.values(
            "SELECT DISTINCT record FROM selected WHERE selection = ? ORDER BY record",
            [id],
        )
    }

    /// Drops the previews from before that time, and all but this person's last few.
    pub fn drop_previews(&self, before: Time, by: &str, kept: u32) -> Result<()> {
        let sql = "SELECT id FROM selections WHERE applied_at IS NULL AND previewed_at < ?1
                   UNION SELECT * FROM (SELECT id FROM selections WHERE applied_at IS NULL AND by = ?2
                                        ORDER BY previewed_at DESC LIMIT -1 OFFSET ?3)";
        for id in self.values::<SelectionId>(sql, (before.0, by, kept))? {
            self.run("DELETE FROM selected WHERE selection = ?", [id])?;
            self.run("DELETE FROM selections WHERE id = ?", [id])?;
        }
        Ok(())
    }

    pub fn selection(&self, id: SelectionId) -> Result<Option<Selection>> {
        self.one(&format!("{SELECTION} WHERE id = ?"), [id], selection)
    }

    /// One person's or everyone's, the latest first.
    pub fn applied_selections(
        &self,
        by: Option<&str>,
        skip: u32,
        limit: u32,
    ) -> Result<Vec<Selection>> {
        let sql = format!(
            "{SELECTION} WHERE applied_at IS NOT NULL AND coalesce(by = ?, 1)
             ORDER BY applied_at DESC, last_event DESC LIMIT ? OFFSET ?"
        );
        self.all(&sql, (by, limit, skip), selection)
    }

    /// In the order of their records.
    pub fn selected(&self, id: SelectionId, fate: &str) -> Result<Vec<Planned>> {
        self.all(&format!("{PLANNED} ORDER BY record"), (id, fate), planned)
    }

    pub fn selected_at_random(
        &self,
        id: SelectionId,
        fate: &str,
        count: u32,
    ) -> Result<Vec<Planned>> {
        self.all(&format!("{PLANNED} ORDER BY random() LIMIT ?"), (id, fate, count), planned)
    }

    /// The first records with a link that met this fate.
    pub fn selected_records(
        &self,
        id: SelectionId,
        fate: &str,
        count: u32,
    ) -> Result<Vec<RecordId>> {
        let sql = "SELECT DISTINCT record FROM selected WHERE selection = ? AND fate = ? ORDER BY record LIMIT ?";
        self.values(sql, (id, fate, count))
    }

    pub fn count_fates(&self, id: SelectionId) -> Result<Vec<FateCount>> {
        let sql = "SELECT fate, status, count(*), count(DISTINCT record) FROM selected
                   WHERE selection = ? GROUP BY fate, status";
        self.all(sql, [id], |row| {
            let (fate, status, links, records) = row.try_into()?;
            Ok(FateCount { fate, status, links, records })
        })
    }

    /// How many records have a link in the selection, and how many links it decided.
    pub fn count_selected(&self, id: SelectionId) -> Result<(i64, i64)> {
        let sql = "SELECT count(DISTINCT record), count(event) FROM selected WHERE selection = ?";
        Ok(self.one(sql, [id], |row| row.try_into())?.unwrap_or_default())
    }

    pub fn set_fate(&self, id: SelectionId, link: &Planned, fate: &str) -> Result<()> {
        let sql = "UPDATE selected SET fate = ?, event = ?
                   WHERE selection = ? AND record = ? AND scheme = ? AND identifier = ?";
        let (scheme, value) = (link.identifier.scheme.as_str(), &link.identifier.value);
        self.run(sql, (fate, link.event, id, link.record, scheme, value)).map(drop)
    }

    pub fn mark_applied(&self, id: SelectionId, note: &str) -> Result<()> {
        let sql = "UPDATE selections SET applied_at = ?, note = ? WHERE id = ?";
        self.run(sql, (Time::now().0, note, id)).map(drop)
    }

    pub fn mark_undone(&self, id: SelectionId, by: &str) -> Result<()> {
        let sql = "UPDATE selections SET undone_at = ?, undone_by = ? WHERE id = ?";
        self.run(sql, (Time::now().0, by, id)).map(drop)
    }

    /// The record, status and probability of every other record's link to an identifier.
    pub fn others_links_to(
        &self,
        identifier: &Identifier,
        except: RecordId,
    ) -> Result<Vec<(RecordId, Status, f64)>> {
        let sql = "SELECT record, status, probability FROM links WHERE identifier = ? AND scheme = ? AND record != ?";
        let values = (&identifier.value, identifier.scheme.as_str(), except);
        self.all(sql, values, |row| Ok((row.get(0)?, parsed(row, 1)?, row.get(2)?)))
    }
}
