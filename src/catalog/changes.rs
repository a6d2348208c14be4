//! The log that the indexes, the change feed and `sync` follow.

use super::columns::parsed;
use super::{Catalog, Result};
use crate::model::{RecordId, Time, spelled};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Create,
    Update,
    Delete,
    Merge,
    /// Its accepted links changed.
    Link,
    /// A record that it refers to came, went or changed its name.
    Refer,
}
spelled!(Action { Create = "create", Update = "update", Delete = "delete", Merge = "merge", Link = "link", Refer = "refer" });

impl Catalog {
    /// Notes that something outside a record has changed how it is described.
    pub fn touch(&self, record: RecordId) -> Result<()> {
        self.log(record, Action::Refer)
    }

    pub fn log(&self, record: RecordId, action: Action) -> Result<()> {
        let sql = "INSERT INTO changes (record, action, time) VALUES (?, ?, ?)";
        self.run(sql, (record, action.as_str(), Time::now().0)).map(drop)
    }

    /// The sequence number of the newest change; 0 when there is none.
    pub fn last_change(&self) -> Result<i64> {
        let last =
            self.one("SELECT sequence FROM changes ORDER BY sequence DESC LIMIT 1", [], |row| {
                row.get(0)
            })?;
        Ok(last.unwrap_or(0))
    }

    pub fn last_change_time(&self) -> Result<Time> {
        let sql = "SELECT time FROM changes ORDER BY sequence DESC LIMIT 1";
        Ok(Time(self.one(sql, [], |row| row.get(0))?.unwrap_or(0)))
    }

    pub fn changes_in(
        &self,
        sequences: std::ops::Range<i64>,
    ) -> Result<Vec<(RecordId, Action, Time)>> {
        let sql = "SELECT record, action, time FROM changes WHERE sequence >= ? AND sequence < ? ORDER BY sequence";
        self.all(sql, [sequences.start, sequences.end], |row| {
            Ok((row.get(0)?, parsed(row, 1)?, Time(row.get(2)?)))
        })
    }

    pub fn changed_after(&self, sequence: i64) -> Result<Vec<RecordId>> {
        let mut records =
            self.all("SELECT record FROM changes WHERE sequence > ?", [sequence], |row| {
                row.get(0)
            })?;
        records.sort_unstable();
        records.dedup();
        Ok(records)
    }

    /// Like `changed_after`, without the records that were only created.
    pub fn altered_after(&self, sequence: i64) -> Result<Vec<RecordId>> {
        self.flush_hashes()?;
        let sql = "SELECT DISTINCT record FROM changes WHERE sequence > ? AND action != 'create'";
        self.all(sql, [sequence], |row| row.get(0))
    }

    /// Each record that changed, after the number of its last change, in that order.
    pub fn latest_changes_after(&self, sequence: i64) -> Result<Vec<(i64, RecordId)>> {
        let sql = "SELECT max(sequence), record FROM changes WHERE sequence > ? GROUP BY record ORDER BY 1";
        self.all(sql, [sequence], |row| row.try_into())
    }

    /// The records whose own content or links changed at or after `time`.
    pub fn changed_since(&self, time: Time) -> Result<Vec<RecordId>> {
        let sql = "SELECT DISTINCT record FROM changes WHERE time >= ? AND action != 'refer' ORDER BY record";
        self.all(sql, [time.0], |row| row.get(0))
    }
}
