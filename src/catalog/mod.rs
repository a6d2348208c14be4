//! The only truth: records as they came, what was decided about them, and the log of changes.
//!
//! A write that bears on a record's links only marks the record as unsettled.
//! `records::write` works the links out again before the transaction ends.

mod candidates;
mod changes;
mod checks;
mod claims;
mod columns;
mod duplicates;
mod examples;
mod file;
mod hashes;
mod history;
mod identifiers;
mod links;
mod merges;
mod migration;
mod notes;
mod publications;
mod records;
mod revisions;
mod selections;
mod sent;
mod tallies;
mod titles;
mod users;
mod worklist;

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::path::PathBuf;

pub use changes::Action;
pub use checks::Check;
pub use duplicates::Duplicate;
pub use file::FORMAT;
pub use hashes::{ReferenceHash, ReferenceHashes};
pub use identifiers::StatedIdentifiers;
pub use merges::{Relative, Replacement};
pub use notes::Note;
pub use records::{ImportId, Original, RecordSummary, Stored};
pub use revisions::{Derived, Import};
use rusqlite::{Connection, OptionalExtension, Params, Row};
pub use selections::{FateCount, Planned, Selected, Selection, SelectionId};
pub use titles::Attribution;
pub use users::{Role, User};
pub use worklist::{Dossier, LogPosition};

use crate::model::RecordId;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("the catalog has format {0}, which is newer than this release's")]
    Newer(i32),
    #[error("{} is not a catalog", .0.display())]
    Foreign(PathBuf),
    #[error("{} is empty", .0.display())]
    Emptied(PathBuf),
    #[error("{}: {}", .0.display(), .1)]
    File(PathBuf, std::io::Error),
    #[error("the disk is full")]
    Full,
    #[error("another writer holds the catalog")]
    Busy,
    #[error("the catalog is read-only")]
    ReadOnly,
    #[error(transparent)]
    Damaged(rusqlite::Error),
    #[error(transparent)]
    Sqlite(rusqlite::Error),
}

impl From<rusqlite::Error> for Error {
    fn from(error: rusqlite::Error) -> Self {
        use rusqlite::ErrorCode::*;
        match error.sqlite_error_code() {
            Some(DiskFull) => Self::Full,
            Some(DatabaseBusy | DatabaseLocked) => Self::Busy,
            Some(ReadOnly | PermissionDenied | CannotOpen) => Self::ReadOnly,
            Some(DatabaseCorrupt | NotADatabase) | None => Self::Damaged(error),
            Some(_) => Self::Sqlite(error),
        }
    }
}

pub type Result<T> = std::result::Result<T, Error>;

pub struct Catalog {
    connection: Connection,
    arrivals: RefCell<Vec<hashes::Arrival>>,
    unsettled: RefCell<BTreeSet<RecordId>>,
    reopened: RefCell<BTreeSet<RecordId>>,
}

impl Catalog {
    /// Runs `work` in one transaction, which is undone unless it succeeds.
    pub fn write<T, E: From<Error>>(
        &self,
        work: impl FnOnce() -> std::result::Result<T, E>,
    ) -> std::result::Result<T, E> {
        self.transaction(rusqlite::TransactionBehavior::Immediate, work)
    }

    /// Runs `work` against one unchanging state of the catalog.
    pub fn read<T, E: From<Error>>(
        &self,
        work: impl FnOnce() -> std::result::Result<T, E>,
    ) -> std::result::Result<T, E> {
        self.transaction(rusqlite::TransactionBehavior::Deferred, work)
    }

    fn transaction<T, E: From<Error>>(
        &self,
        behavior: rusqlite::TransactionBehavior,
        work: impl FnOnce() -> std::result::Result<T, E>,
    ) -> std::result::Result<T, E> {
        if !self.connection.is_autocommit() {
            return work();
        }
        let transaction = rusqlite::Transaction::new_unchecked(&self.connection, behavior)
            .map_err(Error::from)?;
        let outcome = work().inspect_err(|_| {
            self.arrivals.borrow_mut().clear();
            self.unsettled.borrow_mut().clear();
        })?;
        debug_assert!(self.unsettled.borrow().is_empty(), "links were left unsettled");
        self.flush_hashes()?;
        transaction.commit().map_err(Error::from)?;
        Ok(outcome)
    }

    /// Notes that a record's links must be worked out again.
    pub fn unsettle(&self, record: RecordId) {
        self.unsettled.borrow_mut().insert(record);
    }

    pub fn take_unsettled(&self) -> BTreeSet<RecordId> {
        self.unsettled.take()
    }

    pub fn meta(&self, name: &str) -> Result<Option<String>> {
        self.one("SELECT value FROM meta WHERE name = ?", [name], |row| row.get(0))
    }

    pub fn set_meta(&self, name: &str, value: &str) -> Result<()> {
        self.run("INSERT OR REPLACE INTO meta VALUES (?, ?)", [name, value]).map(drop)
    }

    /// The id under which these mapping lines are kept.
    pub fn keep_mapping(&self, lines: &str) -> Result<i64> {
        self.run("INSERT OR IGNORE INTO mappings (lines) VALUES (?)", [lines])?;
        self.value("SELECT id FROM mappings WHERE lines = ?", [lines])
    }

    pub fn mapping(&self, id: i64) -> Result<String> {
        self.value("SELECT lines FROM mappings WHERE id = ?", [id])
    }

    fn run(&self, sql: &str, parameters: impl Params) -> Result<usize> {
        Ok(self.connection.prepare_cached(sql)?.execute(parameters)?)
    }

    /// The first column of a query that always gives a row.
    fn value<T: rusqlite::types::FromSql>(&self, sql: &str, parameters: impl Params) -> Result<T> {
        Ok(self.connection.prepare_cached(sql)?.query_row(parameters, |row| row.get(0))?)
    }

    /// The first column of every row.
    fn values<T: rusqlite::types::FromSql>(
        &self,
        sql: &str,
        parameters: impl Params,
    ) -> Result<Vec<T>> {
        self.all(sql, parameters, |row| row.get(0))
    }

    fn one<T>(
        &self,
        sql: &str,
        parameters: impl Params,
        read: impl FnOnce(&Row<'_>) -> rusqlite::Result<T>,
    ) -> Result<Option<T>> {
        Ok(self.connection.prepare_cached(sql)?.query_row(parameters, read).optional()?)
    }

    fn all<T>(
        &self,
        sql: &str,
        parameters: impl Params,
        read: impl FnMut(&Row<'_>) -> rusqlite::Result<T>,
    ) -> Result<Vec<T>> {
        let mut statement = self.connection.prepare_cached(sql)?;
        let rows = statement.query_map(parameters, read)?;
        Ok(rows.collect::<rusqlite::Result<_>>()?)
    }
}
