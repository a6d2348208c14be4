//! What exports have carried home, so that it is known when it comes back.

use rusqlite::params;

use super::columns::{from_json, identifier, parsed, to_json};
use super::{Catalog, Result};
use crate::model::{Identifier, Link, RecordId, Sent, Time};

impl Catalog {
    pub fn sent(&self, record: RecordId) -> Result<Vec<Sent>> {
        let sql = "SELECT scheme, identifier, how, probability, provenance, inherited_from, time
                   FROM sent WHERE record = ?";
        self.all(sql, [record], |row| {
            let mut link = Link::accepted(identifier(row)?, from_json(row, 4)?, Time(row.get(6)?));
            link.probability = row.get(3)?;
            link.inherited_from = row.get(5)?;
            Ok(Sent { how: parsed(row, 2)?, link })
        })
    }

    pub fn note_sent(&self, record: RecordId, Sent { how, link }: &Sent) -> Result<()> {
        self.unsettle(record);
        self.run(
            "INSERT OR REPLACE INTO sent VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
            params![
                record,
                link.identifier.scheme.as_str(),
                link.identifier.value,
                how.as_str(),
                link.probability,
                to_json(&link.provenance)?,
                link.inherited_from,
                link.time.0
            ],
        )
        .map(drop)
    }

    pub fn forget_sent(&self, record: RecordId, identifier: &Identifier) -> Result<()> {
        self.unsettle(record);
        let sql = "DELETE FROM sent WHERE record = ? AND scheme = ? AND identifier = ?";
        self.run(sql, (record, identifier.scheme.as_str(), &identifier.value)).map(drop)
    }

    /// And every merge. The rows change no link, so no record is unsettled.
    pub fn presume_accepted_links_sent(&self) -> Result<()> {
        let sql = "INSERT OR IGNORE INTO sent
                   SELECT record, scheme, identifier, 'presumed', probability, provenance, inherited_from, time
                   FROM links WHERE status = 'accepted' AND scheme != 'local'
                   AND (provenance IS NOT NULL OR inherited_from IS NOT NULL)
                   AND NOT EXISTS (SELECT 1 FROM record_identifiers AS stated WHERE NOT is_cancelled
                       AND (stated.record, stated.scheme, stated.identifier) = (links.record, links.scheme, links.identifier))";
        self.run(sql, [])?;
        let sql = "INSERT OR IGNORE INTO sent_merges SELECT record, survivor FROM merges WHERE record_revision IS NOT NULL";
        self.run(sql, []).map(drop)
    }

    /// The survivor with which an export last marked the record as merged.
    pub fn sent_merge(&self, record: RecordId) -> Result<Option<RecordId>> {
        self.one("SELECT survivor FROM sent_merges WHERE record = ?", [record], |row| row.get(0))
    }

    /// The records that went home as merged and are so no longer, each with the survivor that it named.
    pub fn undone_sent_merges(&self) -> Result<Vec<(RecordId, RecordId)>> {
        let sql = "SELECT record, survivor FROM sent_merges WHERE record NOT IN (SELECT record FROM merges)";
        self.all(sql, [], |row| row.try_into())
    }

    pub fn set_sent_merge(&self, record: RecordId, survivor: Option<RecordId>) -> Result<()> {
        match survivor {
            Some(survivor) => {
                self.run("INSERT OR REPLACE INTO sent_merges VALUES (?, ?)", [record, survivor])
            }
            None => self.run("DELETE FROM sent_merges WHERE record = ?", [record]),
        }
        .map(drop)
    }

    pub fn contributed_digest(&self, record: RecordId) -> Result<Option<i64>> {
        self.one("SELECT digest FROM contributed WHERE record = ?", [record], |row| row.get(0))
    }

    /// With no digest, the record went to VIAF as deleted.
    pub fn note_contributed(&self, record: RecordId, digest: Option<i64>) -> Result<()> {
        match digest {
            Some(digest) => {
                self.run("INSERT OR REPLACE INTO contributed VALUES (?, ?)", (record, digest))
            }
            None => self.run("DELETE FROM contributed WHERE record = ?", [record]),
        }
        .map(drop)
    }
}
