//! The identifiers that each record holds.

use super::columns::identifier;
use super::{Catalog, Result};
use crate::model::{Entity, Identifier, RecordId};

/// Each list is sorted.
#[derive(Debug, Default, PartialEq)]
pub struct StatedIdentifiers {
    pub valid: Vec<Identifier>,
    pub cancelled: Vec<Identifier>,
    /// The one among the valid that is the record's own control number.
    pub own: Option<Identifier>,
}

impl StatedIdentifiers {
    pub fn of(entity: &Entity) -> Self {
        let mut valid = entity.identifiers.clone();
        let mut cancelled = entity.cancelled.clone();
        cancelled.retain(|identifier| !valid.contains(identifier));
        for list in [&mut valid, &mut cancelled] {
            list.sort();
            list.dedup();
        }
        let own = entity.record.own_identifier.clone().filter(|own| valid.contains(own));
        Self { valid, cancelled, own }
    }
}

impl Catalog {
    pub fn stated_identifiers(&self, record: RecordId) -> Result<StatedIdentifiers> {
        let sql = "SELECT scheme, identifier, is_own, is_cancelled FROM record_identifiers WHERE record = ?";
        let mut rows: Vec<(Identifier, bool, bool)> =
            self.all(sql, [record], |row| Ok((identifier(row)?, row.get(2)?, row.get(3)?)))?;
        rows.sort();
        let mut stated = StatedIdentifiers::default();
        for (identifier, is_own, is_cancelled) in rows {
            if is_own {
                stated.own = Some(identifier.clone());
            }
            if is_cancelled {
                stated.cancelled.push(identifier);
            } else {
                stated.valid.push(identifier);
            }
        }
        Ok(stated)
    }

    pub fn set_stated_identifiers(
        &self,
        record: RecordId,
        stated: &StatedIdentifiers,
    ) -> Result<()> {
        if self.stated_identifiers(record)? == *stated {
            return Ok(());
        }
        self.unsettle(record);
        self.run("DELETE FROM record_identifiers WHERE record = ?", [record])?;
        self.add_stated_identifiers(record, stated)
    }

    pub(super) fn add_stated_identifiers(
        &self,
        record: RecordId,
        stated: &StatedIdentifiers,
    ) -> Result<()> {
        for (list, is_cancelled) in [(&stated.valid, false), (&stated.cancelled, true)] {
            for identifier in list {
                let is_own = stated.own.as_ref() == Some(identifier);
                let values =
                    (record, identifier.scheme.as_str(), &identifier.value, is_own, is_cancelled);
                self.run("INSERT INTO record_identifiers VALUES (?, ?, ?, ?, ?)", values)?;
            }
        }
        Ok(())
    }
}
