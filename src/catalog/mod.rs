//! The only truth: records as they came, what was decided about them, and the log of changes.

mod changes;
mod checks;
mod hashes;
mod links;
mod queues;
mod records;
mod titles;
mod users;

use std::cell::RefCell;
use std::path::Path;
use std::str::FromStr;
use std::time::Duration;

pub use changes::Action;
pub use hashes::{ReferenceHash, ReferenceHashes};
pub use queues::{Duplicate, Scope};
pub use records::{Derived, Original, RecordId, RecordSummary, Stored};
use rusqlite::types::Type;
use rusqlite::{Connection, OptionalExtension, Params, Row};

const FORMAT_VERSION: i32 = 1;
/// "RNVO", in SQLite's header.
const APPLICATION_ID: i32 = 0x524e_564f;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("the catalog was written by a newer Rinvio (format {0}); upgrade to open it")]
    Newer(i32),
    #[error("catalog.db is not a Rinvio catalog; choose another folder with --data")]
    Foreign,
    #[error("the catalog cannot be read or written: {0}")]
    Sqlite(#[from] rusqlite::Error),
}

pub type Result<T> = std::result::Result<T, Error>;

pub struct Catalog {
    connection: Connection,
    arrivals: RefCell<Vec<hashes::Arrival>>,
}

impl Catalog {
    pub fn open(path: &Path) -> Result<Self> {
        let connection = Connection::open(path)?;
        connection.busy_timeout(Duration::from_secs(600))?;
        connection.set_prepared_statement_cache_capacity(64);
        let catalog = Self { connection, arrivals: RefCell::default() };
        let is_new = catalog.check_format()?;
        // FULL, so that a decision that was acknowledged survives a power cut.
        catalog.connection.execute_batch(
            "PRAGMA synchronous = FULL; PRAGMA cache_size = -65536;
             PRAGMA journal_size_limit = 67108864;",
        )?;
        if is_new {
            catalog
                .connection
                .execute_batch("PRAGMA page_size = 8192; PRAGMA journal_mode = WAL;")?;
            catalog.write(|| if catalog.check_format()? { catalog.create() } else { Ok(()) })?;
        }
        Ok(catalog)
    }

    /// True when the file is still empty.
    fn check_format(&self) -> Result<bool> {
        let sql = "SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema)
                   FROM pragma_application_id, pragma_user_version";
        match self.connection.query_row(sql, [], |row| <(i32, i32, i32)>::try_from(row))? {
            (0, 0, 0) => Ok(true),
            (APPLICATION_ID, FORMAT_VERSION, _) => Ok(false),
            (APPLICATION_ID, version, _) => Err(Error::Newer(version)),
            _ => Err(Error::Foreign),
        }
    }

    fn create(&self) -> Result<()> {
        self.connection.execute_batch(include_str!("schema.sql"))?;
        Ok(self.connection.execute_batch(&format!(
            "INSERT INTO meta VALUES ('identity', lower(hex(randomblob(8))));
             PRAGMA application_id = {APPLICATION_ID}; PRAGMA user_version = {FORMAT_VERSION};"
        ))?)
    }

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
        let outcome = work().inspect_err(|_| self.arrivals.borrow_mut().clear())?;
        self.flush_hashes()?;
        transaction.commit().map_err(Error::from)?;
        Ok(outcome)
    }

    /// From here on nothing is committed, which is how a dry run does the real work.
    pub fn discard_changes_on_close(&self) -> Result<()> {
        Ok(self.connection.execute_batch("BEGIN IMMEDIATE")?)
    }

    pub fn copy_to(&self, path: &Path) -> Result<()> {
        self.run("VACUUM INTO ?", [path.to_string_lossy()]).map(drop)
    }

    /// A copy has lost the mode in which readers never wait for a writer.
    pub fn enable_wal(&self) -> Result<()> {
        Ok(self.connection.execute_batch("PRAGMA journal_mode = WAL;")?)
    }

    pub fn integrity_faults(&self) -> Result<Vec<String>> {
        self.all("SELECT 'the catalog: ' || integrity_check FROM pragma_integrity_check WHERE integrity_check != 'ok'", [], |row| row.get(0))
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
        Ok(self.connection.query_row(
            "SELECT id FROM mappings WHERE lines = ?",
            [lines],
            |row| row.get(0),
        )?)
    }

    pub fn mapping(&self, id: i64) -> Result<String> {
        Ok(self
            .connection
            .query_row("SELECT lines FROM mappings WHERE id = ?", [id], |row| row.get(0))?)
    }

    fn run(&self, sql: &str, parameters: impl Params) -> Result<usize> {
        Ok(self.connection.prepare_cached(sql)?.execute(parameters)?)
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
        Ok(self
            .connection
            .prepare_cached(sql)?
            .query_map(parameters, read)?
            .collect::<rusqlite::Result<_>>()?)
    }
}

fn parsed<T: FromStr<Err = crate::model::Error>>(
    row: &Row<'_>,
    column: usize,
) -> rusqlite::Result<T> {
    let text = row.get_ref(column)?.as_str()?;
    text.parse().map_err(|cause: T::Err| {
        rusqlite::Error::FromSqlConversionFailure(column, Type::Text, cause.into())
    })
}
