//! The publications of each work.

use rusqlite::{Params, Row};

use super::{Catalog, Result};
use crate::model::{Publication, RecordId};

fn listing(row: &Row<'_>) -> rusqlite::Result<(RecordId, Publication)> {
    let (work, year, title, publisher, language, number) = row.try_into()?;
    Ok((work, Publication { year, title, publisher, language, number }))
}

fn columns(work: RecordId, publication: &Publication) -> impl Params {
    let Publication { year, title, publisher, language, number } = publication;
    (work, year, title, publisher, language, number)
}

impl Catalog {
    pub fn publications(&self, work: RecordId) -> Result<Vec<Publication>> {
        let sql = "SELECT * FROM publications WHERE work = ?";
        self.all(sql, [work], |row| Ok(listing(row)?.1))
    }

    /// Where the bibliographic record with this number was listed when it was last linked.
    pub fn listings(&self, number: &str) -> Result<Vec<(RecordId, Publication)>> {
        self.all("SELECT * FROM publications WHERE number = ? AND number != ''", [number], listing)
    }

    pub fn add_publication(&self, work: RecordId, publication: &Publication) -> Result<()> {
        let sql = "INSERT OR IGNORE INTO publications VALUES (?, ?, ?, ?, ?, ?)";
        let added = self.run(sql, columns(work, publication))?;
        if added > 0 { self.touch(work) } else { Ok(()) }
    }

    pub fn remove_publication(&self, work: RecordId, publication: &Publication) -> Result<()> {
        let sql = "DELETE FROM publications
                   WHERE (work, year, title, publisher, language, number) = (?, ?, ?, ?, ?, ?)";
        self.run(sql, columns(work, publication))?;
        self.touch(work)
    }
}
