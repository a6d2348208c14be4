//! The records of which the library itself has said what they are, or are not.

use super::columns::parsed;
use super::records::LIVE;
use super::{Catalog, Result};
use crate::model::{EventId, Kind, RecordId, Scheme};

impl Catalog {
    /// The live records with a link in one of these schemes that the record or a person has
    /// settled. Of the local identifiers, only those of this target count.
    pub fn records_with_own_word(
        &self,
        schemes: &[Scheme],
        target: &str,
    ) -> Result<Vec<(RecordId, Kind)>> {
        let names: Vec<&str> = schemes.iter().map(|scheme| scheme.as_str()).collect();
        let sql = format!(
            "SELECT id, kind FROM records WHERE {LIVE} AND id NOT IN (SELECT record FROM set_aside)
             AND id IN (SELECT record FROM links WHERE origin != 'matcher' AND status != 'review'
                        AND instr(?1, ' ' || scheme || ' ')
                        AND (scheme != 'local' OR instr(identifier, ?2 || '/') = 1))"
        );
        let listed = format!(" {} ", names.join(" "));
        self.all(&sql, (listed, target), |row| Ok((row.get(0)?, parsed(row, 1)?)))
    }

    /// The decisions that were made on a whole selection at once. Sorted.
    pub fn bulk_decisions(&self) -> Result<Vec<EventId>> {
        self.values("SELECT event FROM selected WHERE event IS NOT NULL ORDER BY event", [])
    }
}
