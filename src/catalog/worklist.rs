//! What the workbench's list reads: many records at once, and which of them have changed.

use std::ops::RangeInclusive;

use super::candidates::{candidate, put_likeliest_first};
use super::columns::parsed;
use super::links::link;
use super::records::LIVE;
use super::{Catalog, Result};
use crate::model::{Candidate, Kind, Link, RecordId};

/// How much of `settled` is kept. Whoever is further behind is no slower reading every record.
const SETTLED_KEPT: i64 = 250_000;
const PRUNE_EVERY: i64 = 1024;

/// All that was found and decided for a live record.
pub struct Dossier {
    pub id: RecordId,
    pub kind: Kind,
    /// Without the record's own number, unless a person has decided on it.
    pub links: Vec<Link>,
    /// The likeliest first, and then those of the records whose links pass to it.
    pub candidates: Vec<Candidate>,
    /// The targets and services at which it was tried.
    pub tried_at: Vec<String>,
}

/// The ends of the two logs.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct LogPosition {
    pub change: i64,
    pub settled: i64,
}

fn among(dossiers: &mut [Dossier], id: RecordId) -> Option<&mut Dossier> {
    let at = dossiers.binary_search_by_key(&id, |dossier| dossier.id).ok()?;
    dossiers.get_mut(at)
}

impl Catalog {
    pub fn note_settled(&self, record: RecordId) -> Result<()> {
        self.run("INSERT INTO settled (record) VALUES (?)", [record])?;
        let sequence = self.connection.last_insert_rowid();
        if sequence % PRUNE_EVERY == 0 {
            self.run("DELETE FROM settled WHERE sequence <= ?", [sequence - SETTLED_KEPT])?;
        }
        Ok(())
    }

    pub fn log_position(&self) -> Result<LogPosition> {
        let settled = self.value("SELECT coalesce(max(sequence), 0) FROM settled", [])?;
        Ok(LogPosition { change: self.last_change()?, settled })
    }

    /// The records in either log since then, sorted. None if the logs no longer tell.
    pub fn touched_after(&self, position: LogPosition) -> Result<Option<Vec<RecordId>>> {
        let first: i64 = self.value("SELECT coalesce(min(sequence), 0) FROM settled", [])?;
        if first > position.settled + 1 {
            return Ok(None);
        }
        let mut records = self.changed_after(position.change)?;
        let sql = "SELECT record FROM settled WHERE sequence > ?";
        records.extend(self.values::<RecordId>(sql, [position.settled])?);
        records.sort_unstable();
        records.dedup();
        Ok(Some(records))
    }

    /// The records whose names may have changed, sorted.
    pub fn reworded_after(&self, change: i64) -> Result<Vec<RecordId>> {
        let sql = "SELECT record FROM changes WHERE sequence > ? AND action != 'link'";
        let mut records = self.values(sql, [change])?;
        records.sort_unstable();
        records.dedup();
        Ok(records)
    }

    /// In the order of their ids. Candidates come without their snapshots unless these are wanted.
    pub fn dossiers(
        &self,
        ids: RangeInclusive<RecordId>,
        with_snapshots: bool,
    ) -> Result<Vec<Dossier>> {
        let ends = [*ids.start(), *ids.end()];
        let sql =
            format!("SELECT id, kind FROM records WHERE id BETWEEN ? AND ? AND {LIVE} ORDER BY id");
        let mut dossiers = self.all(&sql, ends, |row| {
            let (links, candidates, tried_at) = Default::default();
            Ok(Dossier { id: row.get(0)?, kind: parsed(row, 1)?, links, candidates, tried_at })
        })?;
        let sql = "SELECT scheme, identifier, status, probability, time, inherited_from, provenance, holds, ending, record
                   FROM links WHERE record BETWEEN ? AND ? AND NOT (status = 'accepted' AND provenance IS NULL AND EXISTS (
                       SELECT 1 FROM record_identifiers AS own WHERE is_own
                       AND (own.record, own.scheme, own.identifier) = (links.record, links.scheme, links.identifier)))";
        for (id, link) in self.all(sql, ends, |row| Ok((row.get(9)?, link(row)?)))? {
            if let Some(dossier) = among(&mut dossiers, id) {
                dossier.links.push(link);
            }
        }
        let sql = "SELECT record, target FROM attempts WHERE record BETWEEN ? AND ?";
        for (id, target) in self.all(sql, ends, |row| row.try_into())? {
            if let Some(dossier) = among(&mut dossiers, id) {
                dossier.tried_at.push(target);
            }
        }
        self.add_candidates_to(&mut dossiers, ends, with_snapshots)?;
        Ok(dossiers)
    }

    fn add_candidates_to(
        &self,
        dossiers: &mut [Dossier],
        ends: [RecordId; 2],
        with_snapshots: bool,
    ) -> Result<()> {
        let snapshot = if with_snapshots { "snapshot" } else { "NULL" };
        let sql = format!(
            "SELECT scheme, identifier, target, label, probability, verdict, brings, retires, via, compared, time,
                    compared_with, doubt, evidence, {snapshot}, record FROM candidates WHERE record BETWEEN ? AND ?"
        );
        for (id, found) in self.all(&sql, ends, |row| Ok((row.get(15)?, candidate(row)?)))? {
            if let Some(dossier) = among(dossiers, id) {
                dossier.candidates.push(found);
            }
        }
        dossiers.iter_mut().for_each(|dossier| put_likeliest_first(&mut dossier.candidates));
        for id in self.heirs(ends[0]..=ends[1])? {
            let Some(dossier) = among(dossiers, id) else { continue };
            for relative in self.family(id)?.iter().skip(1) {
                dossier.candidates.extend(self.candidates(relative.id)?);
            }
        }
        Ok(())
    }

    /// Those among these records that others were merged into, or replaced by. Sorted.
    pub fn heirs(&self, ids: RangeInclusive<RecordId>) -> Result<Vec<RecordId>> {
        let sql = "SELECT survivor FROM merges WHERE survivor BETWEEN ?1 AND ?2
                   UNION SELECT successor FROM replacements WHERE successor BETWEEN ?1 AND ?2 ORDER BY 1";
        self.values(sql, [*ids.start(), *ids.end()])
    }

    /// The records with a link of any status to an identifier so spelt, in any scheme.
    pub fn linked_to_value(&self, value: &str) -> Result<Vec<RecordId>> {
        self.values("SELECT record FROM links WHERE identifier = ?", [value])
    }
}
