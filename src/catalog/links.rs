//! The links, as they were last worked out.

use rusqlite::{Row, params};

use super::columns::{from_json, identifier, parsed, to_json, to_lines};
use super::{Catalog, Result, StatedIdentifiers};
use crate::model::{
    Ending, Entity, Identifier, Link, LinkState, Provenance, RecordId, Scheme, Time,
};

pub(super) fn link(row: &Row<'_>) -> rusqlite::Result<Link> {
    Ok(Link {
        identifier: identifier(row)?,
        status: parsed(row, 2)?,
        probability: row.get(3)?,
        time: Time(row.get(4)?),
        inherited_from: row.get(5)?,
        provenance: from_json(row, 6)?,
        holds: from_json(row, 7)?,
        ending: from_json(row, 8)?,
    })
}

impl Catalog {
    /// Sorted by identifier.
    pub fn links(&self, record: RecordId) -> Result<Vec<Link>> {
        let sql = "SELECT scheme, identifier, status, probability, time, inherited_from, provenance, holds, ending
                   FROM links WHERE record = ?";
        let mut links = self.all(sql, [record], link)?;
        links.sort_by(|a, b| a.identifier.cmp(&b.identifier));
        Ok(links)
    }

    pub fn link(&self, record: RecordId, identifier: &Identifier) -> Result<Option<Link>> {
        Ok(self.links(record)?.into_iter().find(|link| link.identifier == *identifier))
    }

    /// The records whose link to an identifier is accepted.
    pub fn holders(&self, identifier: &Identifier) -> Result<Vec<RecordId>> {
        let sql = "SELECT record FROM links WHERE identifier = ? AND scheme = ? AND status = 'accepted' ORDER BY record";
        self.values(sql, [&identifier.value, identifier.scheme.as_str()])
    }

    /// The links that wait for an identifier, as each record with its probability.
    pub fn contenders(&self, identifier: &Identifier) -> Result<Vec<(RecordId, f64)>> {
        let sql = "SELECT record, probability FROM links WHERE identifier = ? AND scheme = ? AND status = 'review'
                   ORDER BY probability DESC, record";
        self.all(sql, [&identifier.value, identifier.scheme.as_str()], |row| row.try_into())
    }

    /// The records whose export may differ from their own bytes. Sorted.
    pub fn enriched_records(&self) -> Result<Vec<RecordId>> {
        let sql = "SELECT record FROM links WHERE provenance IS NOT NULL OR inherited_from IS NOT NULL OR status != 'accepted'
                   UNION SELECT record FROM sent UNION SELECT record FROM sent_merges
                   UNION SELECT record FROM merges UNION SELECT record FROM set_aside ORDER BY 1";
        self.values(sql, [])
    }

    pub fn count_links(&self) -> Result<Vec<(Scheme, LinkState, i64)>> {
        let sql = "SELECT scheme, status, iif(ending ->> 'inexact' IS NULL, NULL, ending), count(*)
                   FROM links GROUP BY 1, 2, 3";
        let mut counts = self.all(sql, [], |row| {
            let ending: Option<Ending> = from_json(row, 2)?;
            Ok((parsed(row, 0)?, LinkState::of(parsed(row, 1)?, ending.as_ref()), row.get(3)?))
        })?;
        counts.sort_unstable();
        Ok(counts)
    }

    /// Writes only what differs from the links that the record had `before`.
    pub fn exchange_links(&self, record: RecordId, before: &[Link], after: &[Link]) -> Result<()> {
        for Link { identifier, .. } in before.iter().filter(|link| !after.contains(link)) {
            let sql = "DELETE FROM links WHERE record = ? AND scheme = ? AND identifier = ?";
            self.run(sql, (record, identifier.scheme.as_str(), &identifier.value))?;
        }
        for link in after.iter().filter(|link| !before.contains(link)) {
            self.run(
                "INSERT INTO links VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                params![
                    record,
                    link.identifier.scheme.as_str(),
                    link.identifier.value,
                    link.status.as_str(),
                    link.probability,
                    link.time.0,
                    link.inherited_from,
                    to_json(&link.provenance)?,
                    to_json(&link.holds)?,
                    to_json(&link.ending)?,
                    link.origin().as_str(),
                    to_lines(link.via()),
                    link.is_firm(),
                ],
            )?;
        }
        Ok(())
    }

    /// Nothing but the record itself has yet spoken of its identifiers, so no rule need be asked
    /// unless another record or a service has.
    pub(super) fn link_new_record(
        &self,
        record: RecordId,
        entity: &Entity,
        time: Time,
    ) -> Result<Vec<Link>> {
        let stated = StatedIdentifiers::of(entity);
        self.add_stated_identifiers(record, &stated)?;
        let mut links = Vec::new();
        for identifier in stated.valid {
            self.unsettle_claimants(&identifier, record)?;
            if self.retirement(&identifier)?.is_some() {
                self.unsettle(record);
            }
            links.push(Link::accepted(identifier, Provenance::Record, time));
        }
        self.exchange_links(record, &[], &links)?;
        Ok(links)
    }
}
