//! How a reference finds its record, also one that arrives later. `schema.sql` explains handles.

use std::collections::BTreeSet;

use super::{Catalog, Result};
use crate::model::RecordId;

pub type ReferenceHash = i64;

#[derive(Clone, Debug, Default)]
pub struct ReferenceHashes {
    /// The handle of the record's key, which it offers for ever.
    pub key: ReferenceHash,
    pub known_as: BTreeSet<ReferenceHash>,
    pub refers_to: BTreeSet<ReferenceHash>,
}

/// A new record's handle, and whether it goes into `offers`.
pub(super) type Arrival = (ReferenceHash, RecordId, bool);

impl Catalog {
    /// Records that name this one, or something like it.
    pub fn wanting(&self, hashes: &ReferenceHashes, limit: u32) -> Result<Vec<RecordId>> {
        let mut ids = Vec::new();
        for hash in hashes.known_as.iter().chain([&hashes.key]) {
            let sql = "SELECT record FROM wants WHERE handle = ? LIMIT ?";
            ids.extend(self.all(sql, (hash, limit), |row| row.get::<_, RecordId>(0))?);
        }
        ids.sort_unstable();
        ids.dedup();
        Ok(ids)
    }

    /// Whether any record names another.
    pub fn has_references(&self) -> Result<bool> {
        self.value("SELECT EXISTS (SELECT 1 FROM wants)", [])
    }

    /// Logs a change for every record that refers to this one.
    pub fn notify(&self, hashes: &ReferenceHashes) -> Result<()> {
        let sql = "SELECT record FROM wants WHERE handle = ?";
        for hash in hashes.known_as.iter().chain([&hashes.key]) {
            self.all(sql, [hash], |row| row.get(0))?
                .into_iter()
                .try_for_each(|id| self.touch(id))?;
        }
        Ok(())
    }

    pub fn forget_hashes(&self) -> Result<()> {
        Ok(self.connection.execute_batch("DELETE FROM offers; DELETE FROM wants;")?)
    }

    /// For after `forget_hashes`. No referrer is told.
    pub fn add_hashes(&self, records: &[(RecordId, ReferenceHashes)]) -> Result<()> {
        let mut offers = Vec::new();
        let mut wants = Vec::new();
        for (id, hashes) in records {
            offers.extend(hashes.known_as.iter().map(|&hash| (hash, *id)));
            wants.extend(hashes.refers_to.iter().map(|&hash| (hash, *id)));
        }
        for (sql, mut rows) in [
            ("INSERT INTO offers VALUES (?, ?)", offers),
            ("INSERT INTO wants VALUES (?, ?)", wants),
        ] {
            rows.sort_unstable();
            let mut statement = self.connection.prepare_cached(sql)?;
            rows.into_iter().try_for_each(|row| statement.execute(row).map(drop))?;
        }
        Ok(())
    }

    /// Hashes fall all over their index, so those of new records wait to be written in order.
    pub(super) fn queue_hashes(&self, id: RecordId, hashes: &ReferenceHashes) -> Result<()> {
        let offers = hashes.known_as.iter().map(|&hash| (hash, id, true));
        self.arrivals.borrow_mut().extend(offers.chain([(hashes.key, id, false)]));
        for hash in &hashes.refers_to {
            self.run("INSERT INTO wants VALUES (?, ?)", (hash, id))?;
        }
        Ok(())
    }

    /// Must come before a commit, and before `offers` is read or changed.
    pub(super) fn flush_hashes(&self) -> Result<()> {
        let mut arrivals = self.arrivals.take();
        if arrivals.is_empty() {
            return Ok(());
        }
        arrivals.sort_unstable();
        let mut offer = self.connection.prepare_cached("INSERT INTO offers VALUES (?, ?)")?;
        // Most handles are wanted by nobody, and the next one that is wanted says how many to skip.
        let mut next_wanted = ReferenceHash::MIN;
        for (hash, id, is_offer) in arrivals {
            if is_offer {
                offer.execute((hash, id))?;
            }
            if next_wanted < hash {
                let sql = "SELECT handle FROM wants WHERE handle >= ? ORDER BY handle LIMIT 1";
                next_wanted =
                    self.one(sql, [hash], |row| row.get(0))?.unwrap_or(ReferenceHash::MAX);
            }
            if next_wanted == hash {
                let sql = "SELECT record FROM wants WHERE handle = ? AND record < ?";
                let referrers = self.all(sql, [hash, id], |row| row.get(0))?;
                referrers.into_iter().try_for_each(|referrer| self.touch(referrer))?;
            }
        }
        Ok(())
    }

    pub fn exchange_hashes(
        &self,
        id: RecordId,
        before: &ReferenceHashes,
        after: &ReferenceHashes,
    ) -> Result<()> {
        if self.arrivals.borrow().first().is_some_and(|&(_, earliest, _)| earliest <= id) {
            self.flush_hashes()?;
        }
        for (sql, hashes, except) in [
            (
                "DELETE FROM offers WHERE handle = ? AND record = ?",
                &before.known_as,
                &after.known_as,
            ),
            ("INSERT OR IGNORE INTO offers VALUES (?, ?)", &after.known_as, &before.known_as),
            (
                "DELETE FROM wants WHERE handle = ? AND record = ?",
                &before.refers_to,
                &after.refers_to,
            ),
            ("INSERT OR IGNORE INTO wants VALUES (?, ?)", &after.refers_to, &before.refers_to),
        ] {
            for hash in hashes.difference(except) {
                self.run(sql, (hash, id))?;
            }
        }
        Ok(())
    }
}
