//! What people have decided, in the order in which they did. Nothing in it is ever changed.

use rusqlite::{Row, params};

use super::columns::{identifier, parsed};
use super::{Catalog, Result};
use crate::model::{Act, Event, EventId, RecordId, Revision, Signature, Time};

fn select(rest: &str) -> String {
    format!(
        "SELECT scheme, identifier, act, other, other_revision, id, record, revision, undoes, by, note, time
         FROM {rest} ORDER BY id"
    )
}

fn event(row: &Row<'_>) -> rusqlite::Result<Event> {
    let act = match row.get_ref(2)?.as_str()? {
        "accept" => Act::Accept(identifier(row)?),
        "reject" => Act::Reject(identifier(row)?),
        "merge" => Act::Merge { survivor: row.get(3)?, revision: row.get(4)? },
        "keep-apart" => Act::KeepApart { other: row.get(3)? },
        _ => Act::Relate(identifier(row)?, parsed(row, 2)?),
    };
    Ok(Event {
        act,
        id: row.get(5)?,
        record: row.get(6)?,
        revision: row.get(7)?,
        undoes: row.get(8)?,
        signature: Signature { by: row.get(9)?, note: row.get(10)? },
        time: Time(row.get(11)?),
    })
}

impl Catalog {
    /// 0 when there is none.
    pub fn last_event(&self) -> Result<EventId> {
        self.value("SELECT coalesce(max(id), 0) FROM history", [])
    }

    /// All that was done to a record, and the merges and partings in which it is the other one.
    pub fn history(&self, record: RecordId) -> Result<Vec<Event>> {
        self.all(&select("history WHERE record = ?1 OR other = ?1"), [record], event)
    }

    /// The same, without what has been undone.
    pub fn standing_history(&self, record: RecordId) -> Result<Vec<Event>> {
        self.all(&select("standing_history WHERE record = ?1 OR other = ?1"), [record], event)
    }

    pub fn standing_decisions(&self, record: RecordId) -> Result<Vec<Event>> {
        self.all(&select("standing_history WHERE record = ? AND other IS NULL"), [record], event)
    }

    /// The records that anyone has decided anything about.
    pub fn records_with_history(&self) -> Result<Vec<RecordId>> {
        let sql =
            "SELECT record FROM history UNION SELECT other FROM history WHERE other IS NOT NULL";
        self.values(sql, [])
    }

    /// Whether a person has kept these two apart, or any records that were merged into them.
    pub fn are_kept_apart(&self, one: RecordId, other: RecordId) -> Result<bool> {
        let others = self.with_merged(other)?;
        let is_between = |event: &Event| matches!(event.act, Act::KeepApart { other } if others.contains(&other) || others.contains(&event.record));
        for member in self.with_merged(one)? {
            if self.standing_history(member)?.iter().any(is_between) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub fn record_act(&self, record: RecordId, act: Act, signature: &Signature) -> Result<EventId> {
        let revision: Revision = self.value("SELECT speaks FROM records WHERE id = ?", [record])?;
        let (signature, time) = (signature.clone(), Time::now());
        self.append(&Event { id: 0, record, revision, act, undoes: None, signature, time })
    }

    pub fn record_undo(&self, undone: &Event, signature: &Signature) -> Result<EventId> {
        let (signature, time) = (signature.clone(), Time::now());
        if let Act::Accept(identifier) = &undone.act {
            self.forget_attempts_resting_on(undone.record, identifier)?;
        }
        self.append(&Event { undoes: Some(undone.id), signature, time, ..undone.clone() })
    }

    /// Gives the event the next id.
    pub(super) fn append(&self, event: &Event) -> Result<EventId> {
        let (act, other_revision) = match event.act {
            Act::Accept(_) => ("accept", None),
            Act::Reject(_) => ("reject", None),
            Act::Relate(_, inexact) => (inexact.as_str(), None),
            Act::Merge { revision, .. } => ("merge", Some(revision)),
            Act::KeepApart { .. } => ("keep-apart", None),
        };
        let (identifier, other) = (event.act.identifier(), event.act.other_record());
        self.run(
            "INSERT INTO history VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            params![
                event.record,
                event.revision,
                act,
                identifier.map(|id| id.scheme.as_str()),
                identifier.map(|id| &id.value),
                other,
                other_revision,
                event.undoes,
                event.signature.by,
                event.signature.note,
                event.time.0
            ],
        )?;
        self.unsettle(event.record);
        other.into_iter().for_each(|other| self.unsettle(other));
        Ok(self.connection.last_insert_rowid())
    }
}
