//! What has been asked of each service, and what it answered. It is on disk, so that the pace
//! and the daily budget hold across runs, and between runs that overlap.

use std::path::Path;
use std::time::Duration;

use rusqlite::{Connection, OptionalExtension, Result, Transaction, TransactionBehavior};

use super::Limits;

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
