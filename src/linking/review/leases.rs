//! Who has which case open, so that two reviewers are not given the same one.
//!
//! A lease only steers the queue. What keeps one decision from overwriting another is its basis,
//! so nothing is lost when a server forgets its leases.

use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::model::{RecordId, Time};

/// After this, someone who has walked away no longer keeps a case from the others.
const LEASE_SECONDS: i64 = 20 * 60;

struct Lease {
    user: String,
    records: Vec<RecordId>,
    until: Time,
}

/// One for each user: the case that they were last given.
#[derive(Default)]
pub struct Leases(Mutex<Vec<Lease>>);

impl Leases {
    fn standing(&self, now: Time) -> MutexGuard<'_, Vec<Lease>> {
        let mut leases = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        leases.retain(|lease| lease.until.0 > now.0);
        leases
    }

    /// Gives the user the first case none of whose records a colleague has.
    pub fn take_first<T>(
        &self,
        user: &str,
        now: Time,
        cases: impl IntoIterator<Item = (T, Vec<RecordId>)>,
    ) -> Option<T> {
        let mut leases = self.standing(now);
        leases.retain(|lease| lease.user != user);
        let is_taken = |id: &RecordId| leases.iter().any(|lease| lease.records.contains(id));
        let (case, records) = cases.into_iter().find(|(_, ids)| !ids.iter().any(is_taken))?;
        leases.push(Lease { user: user.to_owned(), records, until: Time(now.0 + LEASE_SECONDS) });
        Some(case)
    }

    pub fn release(&self, user: &str) {
        self.standing(Time::now()).retain(|lease| lease.user != user);
    }

    /// The colleague who has this record open.
    pub fn other_holder(&self, user: &str, record: RecordId) -> Option<String> {
        let leases = self.standing(Time::now());
        let held =
            leases.iter().find(|lease| lease.user != user && lease.records.contains(&record));
        held.map(|lease| lease.user.clone())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_case_is_one_reviewers_until_they_move_on_or_walk_away() {
        let leases = Leases::default();
        let take = |user, now, ids: &[RecordId]| {
            leases.take_first(user, Time(now), ids.iter().map(|&id| (id, vec![id])))
        };
        assert_eq!(take("a", 0, &[1, 2]), Some(1));
        assert_eq!(take("a", 0, &[1, 2]), Some(1));
        assert_eq!(take("b", 0, &[1, 2]), Some(2));
        assert_eq!(take("c", 0, &[1, 2]), None);
        assert_eq!(leases.take_first("c", Time(0), [((), vec![9, 2])]), None);
        assert_eq!(take("a", 10, &[3]), Some(3));
        assert_eq!(take("c", 10, &[1, 2]), Some(1));
        assert_eq!(take("d", LEASE_SECONDS, &[1, 3, 2]), Some(2));
    }
}
