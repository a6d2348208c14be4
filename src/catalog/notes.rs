//! Colleagues' remarks on a record. They are never published.

use super::{Catalog, Result};
use crate::model::{RecordId, Signature, Time};

pub struct Note {
    pub by: String,
    pub text: String,
    pub time: Time,
}

impl Catalog {
    pub fn add_note(&self, record: RecordId, Signature { by, note }: &Signature) -> Result<()> {
        let sql = "INSERT INTO notes VALUES (NULL, ?, ?, ?, ?)";
        self.run(sql, (record, by, note, Time::now().0)).map(drop)
    }

    /// The oldest first.
    pub fn notes(&self, record: RecordId) -> Result<Vec<Note>> {
        let sql = "SELECT by, note, time FROM notes WHERE record = ? ORDER BY id";
        self.all(sql, [record], |row| {
            Ok(Note { by: row.get(0)?, text: row.get(1)?, time: Time(row.get(2)?) })
        })
    }
}
