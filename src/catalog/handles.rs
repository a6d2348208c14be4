//! How a reference finds its record, also one that arrives later. `schema.sql` explains handles.

use std::collections::BTreeSet;

use super::{Catalog, RecordId, Result};

pub type Handle = i64;

#[derive(Clone, Debug, Default)]
pub struct Handles {
    /// The handle of the record's key, which it offers for ever.
    pub key: Handle,
    pub offers: BTreeSet<Handle>,
    pub wants: BTreeSet<Handle>,
}

/// A new record's handle, and whether it goes into `offers`.
pub(super) type Arrival = (Handle, RecordId, bool);

impl Catalog {
    /// Records that name this one, or something like it.
    pub fn wanting(&self, handles: &Handles, limit: u32) -> Result<Vec<RecordId>> {
        let mut ids = Vec::new();
        for handle in handles.offers.iter().chain([&handles.key]) {
            let sql = "SELECT record FROM wants WHERE handle = ? LIMIT ?";
            ids.extend(self.all(sql, (handle, limit), |row| row.get::<_, RecordId>(0))?);
        }
        ids.sort_unstable();
        ids.dedup();
        Ok(ids)
    }

    /// Logs a change for every record that refers to this one.
    pub fn notify(&self, handles: &Handles) -> Result<()> {
        let sql = "SELECT record FROM wants WHERE handle = ?";
        for handle in handles.offers.iter().chain([&handles.key]) {
            self.all(sql, [handle], |row| row.get(0))?
                .into_iter()
                .try_for_each(|id| self.touch(id))?;
        }
        Ok(())
    }

    pub fn forget_handles(&self) -> Result<()> {
        Ok(self.connection.execute_batch("DELETE FROM offers; DELETE FROM wants;")?)
    }

    /// Hashes fall all over their index, so those of new records wait to be written in order.
    pub(super) fn announce(&self, id: RecordId, handles: &Handles) -> Result<()> {
        let offers = handles.offers.iter().map(|&handle| (handle, id, true));
        self.arrivals.borrow_mut().extend(offers.chain([(handles.key, id, false)]));
        for handle in &handles.wants {
            self.run("INSERT INTO wants VALUES (?, ?)", (handle, id))?;
        }
        Ok(())
    }

    /// Must come before a commit, and before `offers` is read or changed.
    pub(super) fn admit_arrivals(&self) -> Result<()> {
        let mut arrivals = self.arrivals.take();
        if arrivals.is_empty() {
            return Ok(());
        }
        arrivals.sort_unstable();
        let mut offer = self.connection.prepare_cached("INSERT INTO offers VALUES (?, ?)")?;
        // Most handles are wanted by nobody, and the next one that is wanted says how many to skip.
        let mut next_wanted = Handle::MIN;
        for (handle, id, is_offer) in arrivals {
            if is_offer {
                offer.execute((handle, id))?;
            }
            if next_wanted < handle {
                let sql = "SELECT handle FROM wants WHERE handle >= ? ORDER BY handle LIMIT 1";
                next_wanted = self.one(sql, [handle], |row| row.get(0))?.unwrap_or(Handle::MAX);
            }
            if next_wanted == handle {
                let sql = "SELECT record FROM wants WHERE handle = ? AND record < ?";
                let referrers = self.all(sql, [handle, id], |row| row.get(0))?;
                referrers.into_iter().try_for_each(|referrer| self.touch(referrer))?;
            }
        }
        Ok(())
    }

    pub(super) fn exchange_handles(
        &self,
        id: RecordId,
        before: &Handles,
        after: &Handles,
    ) -> Result<()> {
        if self.arrivals.borrow().first().is_some_and(|&(_, earliest, _)| earliest <= id) {
            self.admit_arrivals()?;
        }
        for (sql, handles, except) in [
            ("DELETE FROM offers WHERE handle = ? AND record = ?", &before.offers, &after.offers),
            ("INSERT OR IGNORE INTO offers VALUES (?, ?)", &after.offers, &before.offers),
            ("DELETE FROM wants WHERE handle = ? AND record = ?", &before.wants, &after.wants),
            ("INSERT OR IGNORE INTO wants VALUES (?, ?)", &after.wants, &before.wants),
        ] {
            for handle in handles.difference(except) {
                self.run(sql, (handle, id))?;
            }
        }
        Ok(())
    }
}
