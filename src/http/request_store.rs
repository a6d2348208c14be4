//! What has been asked of each service, and what it answered. It is on disk, so that the pace,
//! the daily budget and a block hold across runs, and between runs that overlap.

use std::path::Path;
use std::time::Duration;

use rusqlite::{Connection, OptionalExtension, Result, Transaction, TransactionBehavior};

use super::Limits;

const HOUR_MS: i64 = 3_600_000;
const DAY_MS: i64 = 86_400_000;

pub struct RequestStore(Connection);

pub(super) enum Turn {
    Now,
    /// For the sake of the pace.
    After(Duration),
    /// Because the service asked for it, or failed.
    Paused(Duration),
    Spent,
}

fn now_ms() -> i64 {
    jiff::Timestamp::now().as_millisecond()
}

impl RequestStore {
    pub fn open(path: &Path, cache_days: u32) -> Result<Self> {
        let connection = Connection::open(path)?;
        connection.busy_timeout(Duration::from_secs(60))?;
        connection.execute_batch(
            "PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL;
             CREATE TABLE IF NOT EXISTS usage (
                 service TEXT PRIMARY KEY, day INTEGER DEFAULT 0, used INTEGER DEFAULT 0,
                 last_ms INTEGER DEFAULT 0, paused_until_ms INTEGER DEFAULT 0);
             CREATE TABLE IF NOT EXISTS blocks (caller TEXT PRIMARY KEY, until_ms INTEGER NOT NULL, hours INTEGER NOT NULL);
             CREATE TABLE IF NOT EXISTS answers (key TEXT PRIMARY KEY, time_ms INTEGER NOT NULL, value TEXT NOT NULL);",
        )?;
        connection.execute(
            "DELETE FROM answers WHERE time_ms < ?",
            [now_ms() - i64::from(cache_days) * DAY_MS],
        )?;
        Ok(Self(connection))
    }

    /// Days are counted in UTC.
    fn used_today(&self, service: &str) -> Result<u32> {
        self.0.query_row(
            "SELECT iif(day = ?, used, 0) FROM usage WHERE service = ?",
            (now_ms() / DAY_MS, service),
            |row| row.get(0),
        )
    }

    /// Counts a request before it is sent, so that a crash cannot leave it uncounted.
    pub(super) fn take_turn(&self, service: &str, limits: &Limits) -> Result<Turn> {
        let transaction = Transaction::new_unchecked(&self.0, TransactionBehavior::Immediate)?;
        self.0.execute("INSERT OR IGNORE INTO usage (service) VALUES (?)", [service])?;
        let sql = "SELECT last_ms, paused_until_ms FROM usage WHERE service = ?";
        let (last, paused_until): (i64, i64) =
            self.0.query_row(sql, [service], |row| row.try_into())?;
        let (now, used) = (now_ms(), self.used_today(service)?);
        let interval = (60_000.0 / limits.per_minute).ceil() as i64;
        let left = |until: i64| Duration::from_millis((until - now).unsigned_abs());
        if used >= limits.per_day {
            return Ok(Turn::Spent);
        } else if paused_until > now {
            return Ok(Turn::Paused(left(paused_until)));
        } else if (last..last.saturating_add(interval)).contains(&now) {
            return Ok(Turn::After(left(last.saturating_add(interval))));
        }
        self.0.execute(
            "UPDATE usage SET day = ?, used = ?, last_ms = ? WHERE service = ?",
            (now / DAY_MS, used + 1, now, service),
        )?;
        transaction.commit()?;
        Ok(Turn::Now)
    }

    pub(super) fn charge(&self, service: &str, more: usize) -> Result<()> {
        self.0
            .execute("UPDATE usage SET used = used + ? WHERE service = ?", (more as i64, service))
            .map(drop)
    }

    pub(super) fn pause(&self, service: &str, wait: Duration) -> Result<()> {
        let until = now_ms() + wait.as_millis() as i64;
        self.0
            .execute(
                "UPDATE usage SET paused_until_ms = max(paused_until_ms, ?) WHERE service = ?",
                (until, service),
            )
            .map(drop)
    }

    /// How long the caller must now keep away.
    pub(super) fn block(&self, caller: &str, least_hours: u32) -> Result<Duration> {
        let sql = "SELECT hours FROM blocks WHERE caller = ?";
        let last = self.0.query_row(sql, [caller], |row| row.get(0)).optional()?;
        let hours = block_hours(last, least_hours);
        let until = now_ms() + i64::from(hours) * HOUR_MS;
        self.0.execute("INSERT OR REPLACE INTO blocks VALUES (?, ?, ?)", (caller, until, hours))?;
        Ok(Duration::from_hours(hours.into()))
    }

    pub(super) fn blocked_for(&self, caller: &str) -> Result<Option<Duration>> {
        let sql = "SELECT until_ms - ?2 FROM blocks WHERE caller = ?1 AND until_ms > ?2";
        let left = self.0.query_row(sql, (caller, now_ms()), |row| row.get(0)).optional()?;
        Ok(left.map(|left: i64| Duration::from_millis(left.unsigned_abs())))
    }

    /// A block that still lasts was met by another run, after this one's request went out.
    pub(super) fn forget_past_block(&self, caller: &str) -> Result<()> {
        let sql = "DELETE FROM blocks WHERE caller = ? AND until_ms <= ?";
        self.0.execute(sql, (caller, now_ms())).map(drop)
    }

    pub(super) fn unblock(&self, caller: &str) -> Result<()> {
        self.0.execute("DELETE FROM blocks WHERE caller = ?", [caller]).map(drop)
    }

    pub(super) fn recall(&self, key: &str, days: u32) -> Result<Option<String>> {
        let oldest = now_ms() - i64::from(days) * DAY_MS;
        self.0
            .query_row(
                "SELECT value FROM answers WHERE key = ? AND time_ms > ?",
                (key, oldest),
                |row| row.get(0),
            )
            .optional()
    }

    pub(super) fn remember(&self, key: &str, value: &str) -> Result<()> {
        self.0
            .execute("INSERT OR REPLACE INTO answers VALUES (?, ?, ?)", (key, now_ms(), value))
            .map(drop)
    }
}

/// Asking a service that has blocked us prolongs the block, so each one in a row lasts twice as long.
fn block_hours(last: Option<u32>, least: u32) -> u32 {
    const LONGEST: u32 = 48;
    last.map_or(least, |hours| hours.saturating_mul(2)).min(LONGEST).max(least)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_in_a_row_grow_longer_and_concern_one_caller() {
        let store = RequestStore::open(Path::new(""), 0).unwrap();
        let hours = [(); 8].map(|()| store.block("a", 1).unwrap().as_secs() / 3600);
        assert_eq!(hours, [1, 2, 4, 8, 16, 32, 48, 48]);
        store.forget_past_block("a").unwrap();
        assert!(store.blocked_for("a").unwrap().is_some());
        assert_eq!(store.blocked_for("b").unwrap(), None);
        store.unblock("a").unwrap();
        assert_eq!(store.block("a", 24).unwrap(), Duration::from_hours(24));
    }
}
