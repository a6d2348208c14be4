//! Titles from the bibliographic catalogue.

use super::{Catalog, Result};
use crate::model::RecordId;

/// More would say nothing new of who an author is.
const MAX_TITLES: u32 = 100;

#[derive(Clone, Debug, PartialEq)]
pub struct Attribution {
    pub author: RecordId,
    pub title: String,
}

impl Catalog {
    pub fn titles(&self, record: RecordId) -> Result<Vec<String>> {
        self.values("SELECT DISTINCT title FROM titles WHERE record = ?", [record])
    }

    /// What the bibliographic record with this number said when it was last linked.
    pub fn attributions(&self, publication: &str) -> Result<Vec<Attribution>> {
        let sql = "SELECT record, title FROM titles WHERE publication = ? AND publication != ''";
        self.all(sql, [publication], |row| {
            Ok(Attribution { author: row.get(0)?, title: row.get(1)? })
        })
    }

    pub fn add_title(
        &self,
        publication: &str,
        Attribution { author, title }: &Attribution,
    ) -> Result<()> {
        let was_known = self.has_title(*author, title)?;
        let sql = "SELECT count(DISTINCT title) FROM titles WHERE record = ?";
        if !was_known && self.value::<u32>(sql, [author])? >= MAX_TITLES {
            return Ok(());
        }
        // A title whose publication was not known is taken to be this one's.
        self.run(
            "DELETE FROM titles WHERE record = ? AND title = ? AND publication = ''",
            (author, title),
        )?;
        self.run("INSERT OR IGNORE INTO titles VALUES (?, ?, ?)", (author, title, publication))?;
        if was_known { Ok(()) } else { self.note_other_titles(*author) }
    }

    pub fn remove_title(
        &self,
        publication: &str,
        Attribution { author, title }: &Attribution,
    ) -> Result<()> {
        let sql = "DELETE FROM titles WHERE record = ? AND title = ? AND publication = ?";
        self.run(sql, (author, title, publication))?;
        if self.has_title(*author, title)? { Ok(()) } else { self.note_other_titles(*author) }
    }

    fn has_title(&self, author: RecordId, title: &str) -> Result<bool> {
        self.value(
            "SELECT EXISTS (SELECT 1 FROM titles WHERE record = ? AND title = ?)",
            (author, title),
        )
    }

    /// Titles are evidence, so the record will be matched again.
    fn note_other_titles(&self, author: RecordId) -> Result<()> {
        self.forget_attempts(author)?;
        self.touch(author)
    }
}
