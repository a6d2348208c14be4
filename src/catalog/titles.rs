//! Titles from the bibliographic catalogue, and what has been sent to VIAF.

use super::{Action, Catalog, RecordId, Result};

/// More would say nothing new of who an author is.
const MAX_TITLES: u32 = 100;

impl Catalog {
    pub fn titles(&self, record: RecordId) -> Result<Vec<String>> {
        self.all("SELECT title FROM titles WHERE record = ?", [record], |row| row.get(0))
    }

    /// A new title is new evidence, so the record will be matched again.
    pub fn add_title(&self, record: RecordId, title: &str) -> Result<()> {
        let sql = "INSERT OR IGNORE INTO titles SELECT ?1, ?2 WHERE (SELECT count(*) FROM titles WHERE record = ?1) < ?3";
        if self.run(sql, (record, title, MAX_TITLES))? > 0 {
            self.run("DELETE FROM attempts WHERE record = ?", [record])?;
            self.log(record, Action::Refer)?;
        }
        Ok(())
    }

    pub fn sent_digest(&self, record: RecordId) -> Result<Option<i64>> {
        self.one("SELECT digest FROM contributed WHERE record = ?", [record], |row| row.get(0))
    }

    /// With no digest, the record was sent as deleted.
    pub fn note_sent(&self, record: RecordId, digest: Option<i64>) -> Result<()> {
        match digest {
            Some(digest) => {
                self.run("INSERT OR REPLACE INTO contributed VALUES (?, ?)", (record, digest))
            }
            None => self.run("DELETE FROM contributed WHERE record = ?", [record]),
        }
        .map(drop)
    }
}
