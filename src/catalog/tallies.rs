//! Counts of the work done.

use super::columns::parsed;
use super::{Catalog, Result};
use crate::model::{EventId, Scheme, Time};

impl Catalog {
    pub fn add_spot_check(&self, event: EventId, was_right: bool) -> Result<()> {
        self.run("INSERT INTO spot_checks VALUES (?, ?)", (event, was_right)).map(drop)
    }

    /// For each scheme, the automatic links found right and all those checked, less what was undone.
    /// A link that was confirmed and has since been rejected was wrong.
    pub fn count_spot_checks(&self) -> Result<Vec<(Scheme, u32, u32)>> {
        let sql = "SELECT scheme, sum(was_right AND NOT EXISTS (SELECT 1 FROM links WHERE status = 'rejected'
                       AND (record, scheme, identifier) = (checked.record, checked.scheme, checked.identifier))), count(*)
                   FROM spot_checks JOIN standing_history AS checked ON id = event
                   GROUP BY scheme ORDER BY 3 DESC";
        self.all(sql, [], |row| Ok((parsed(row, 0)?, row.get(1)?, row.get(2)?)))
    }

    /// How many records gained, in each minute, their oldest accepted link of each scheme.
    pub fn count_first_links(&self) -> Result<Vec<(Scheme, Time, i64)>> {
        let sql = "SELECT scheme, minute * 60, count(*) FROM (SELECT scheme, min(time) / 60 AS minute FROM links
                       WHERE status = 'accepted' GROUP BY record, scheme)
                   GROUP BY scheme, minute ORDER BY minute";
        self.all(sql, [], |row| Ok((parsed(row, 0)?, Time(row.get(1)?), row.get(2)?)))
    }

    /// Each person's standing decisions, those of them made since a time, and when the last was.
    pub fn count_decisions(&self, since: Time) -> Result<Vec<(String, i64, i64, Time)>> {
        let sql = "SELECT by, count(*), sum(time >= ?), max(time) FROM standing_history
                   GROUP BY by ORDER BY 2 DESC";
        self.all(sql, [since.0], |row| {
            Ok((row.get(0)?, row.get(1)?, row.get(2)?, Time(row.get(3)?)))
        })
    }

    /// Less the undos, so that an index alone can answer: the desk asks with every case.
    pub fn count_recent_decisions(&self, by: &str, since: Time) -> Result<i64> {
        let sql =
            "SELECT max(count(*) - 2 * count(undoes), 0) FROM history WHERE by = ? AND time >= ?";
        self.value(sql, (by, since.0))
    }
}
