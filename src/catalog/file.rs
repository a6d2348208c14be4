//! The catalog as a file: making it, opening it, copying it.

use std::path::Path;
use std::time::Duration;

use rusqlite::{Connection, OpenFlags};

use super::{Catalog, Error, Result};

pub const FORMAT: i32 = 4;
/// "RNVO", in SQLite's header.
const APPLICATION_ID: i32 = 0x524e_564f;

impl Catalog {
    /// Opens a catalog of this format or an older one, and writes nothing.
    pub fn open(path: &Path) -> Result<Self> {
        // SQLite would take an empty file for a new database, and discard the log beside it.
        if path.metadata().is_ok_and(|file| file.len() == 0) {
            return Err(Error::Emptied(path.to_owned()));
        }
        let flags = OpenFlags::SQLITE_OPEN_READ_WRITE | OpenFlags::SQLITE_OPEN_NO_MUTEX;
        let catalog = Self::on(Connection::open_with_flags(path, flags)?)?;
        let sql = "SELECT application_id FROM pragma_application_id";
        if catalog.value::<i32>(sql, [])? != APPLICATION_ID {
            return Err(Error::Foreign(path.to_owned()));
        }
        match catalog.format()? {
            ..=FORMAT => Ok(catalog),
            newer => Err(Error::Newer(newer)),
        }
    }

    /// Makes a catalog, unless there is one. The file appears only once it is whole.
    pub fn create(path: &Path) -> Result<()> {
        let failed = |error| Error::File(path.to_owned(), error);
        let folder = path.parent().unwrap_or(Path::new(""));
        let mut builder = tempfile::Builder::new();
        let draft =
            builder.prefix(".rinvio-").make_in(folder, |draft| std::fs::File::create_new(draft));
        let draft = draft.map_err(failed)?.into_temp_path();
        let catalog = Self::on(Connection::open(&draft)?)?;
        catalog.lay_out()?;
        catalog.enable_wal()?;
        drop(catalog);
        match draft.persist_noclobber(path) {
            Err(failure) if !path.exists() => Err(failed(failure.error)),
            _ => Ok(()),
        }
    }

    /// An empty catalog that leaves nothing on disk.
    pub fn temporary() -> Result<Self> {
        let catalog = Self::on(Connection::open("")?)?;
        catalog.lay_out()?;
        Ok(catalog)
    }

    fn on(connection: Connection) -> Result<Self> {
        connection.busy_timeout(Duration::from_secs(600))?;
        connection.set_prepared_statement_cache_capacity(128);
        // FULL, so that a decision that was acknowledged survives a power cut.
        connection.execute_batch(
            "PRAGMA synchronous = FULL; PRAGMA cache_size = -65536;
             PRAGMA journal_size_limit = 67108864;",
        )?;
        Ok(Self {
            connection,
            arrivals: Default::default(),
            unsettled: Default::default(),
            reopened: Default::default(),
        })
    }

    fn lay_out(&self) -> Result<()> {
        self.connection.execute_batch("PRAGMA page_size = 8192")?;
        self.write(|| {
            self.add_tables()?;
            Ok(self.connection.execute_batch(&format!(
                "INSERT INTO meta VALUES ('identity', lower(hex(randomblob(8))));
                 PRAGMA application_id = {APPLICATION_ID};"
            ))?)
        })
    }

    pub(super) fn add_tables(&self) -> Result<()> {
        self.connection.execute_batch(include_str!("schema.sql"))?;
        self.add_workbench_tables()
    }

    /// The whole migration from format 2.
    pub fn add_workbench_tables(&self) -> Result<()> {
        self.connection.execute_batch(include_str!("workbench.sql"))?;
        self.add_publications_table()
    }

    /// The whole migration from format 3, whose other tables are the same but hold no inexact match.
    pub fn add_publications_table(&self) -> Result<()> {
        self.connection.execute_batch(include_str!("publications.sql"))?;
        Ok(self.connection.execute_batch(&format!("PRAGMA user_version = {FORMAT}"))?)
    }

    pub fn format(&self) -> Result<i32> {
        self.value("SELECT user_version FROM pragma_user_version", [])
    }

    /// For work on every record at once, whose writes fall all over the indexes.
    pub fn enlarge_cache(&self) -> Result<()> {
        Ok(self.connection.execute_batch("PRAGMA cache_size = -524288")?)
    }

    pub fn copy_to(&self, path: &Path) -> Result<()> {
        self.run("VACUUM INTO ?", [path.to_string_lossy()]).map(drop)
    }

    /// A copy has lost the mode in which readers never wait for a writer.
    pub fn enable_wal(&self) -> Result<()> {
        Ok(self.connection.execute_batch("PRAGMA journal_mode = WAL;")?)
    }

    /// What SQLite finds wrong with the file.
    pub fn integrity_faults(&self) -> Result<Vec<String>> {
        let sql =
            "SELECT integrity_check FROM pragma_integrity_check WHERE integrity_check != 'ok'";
        self.values(sql, [])
    }
}
