//! Who may review. Secrets are kept only as digests.

use super::{Catalog, Result};
use crate::model::Time;

impl Catalog {
    /// A new secret for a known name ends that person's sessions.
    pub fn add_user(&self, name: &str, digest: &str) -> Result<()> {
        self.remove_user(name)?;
        self.run("INSERT INTO users VALUES (?, ?, ?)", (name, digest, Time::now().0)).map(drop)
    }

    pub fn remove_user(&self, name: &str) -> Result<bool> {
        self.run("DELETE FROM sessions WHERE user = ?", [name])?;
        Ok(self.run("DELETE FROM users WHERE name = ?", [name])? > 0)
    }

    pub fn users(&self) -> Result<Vec<(String, Time)>> {
        self.all("SELECT name, added_at FROM users ORDER BY name", [], |row| {
            Ok((row.get(0)?, Time(row.get(1)?)))
        })
    }

    /// False unless the secret is some user's.
    pub fn open_session(&self, secret_digest: &str, digest: &str, until: Time) -> Result<bool> {
        let Some(user) =
            self.one("SELECT name FROM users WHERE digest = ?", [secret_digest], |row| {
                row.get::<_, String>(0)
            })?
        else {
            return Ok(false);
        };
        self.run("DELETE FROM sessions WHERE until < ?", [Time::now().0])?;
        self.run("INSERT INTO sessions VALUES (?, ?, ?)", (digest, user, until.0)).map(|_| true)
    }

    pub fn close_session(&self, digest: &str) -> Result<()> {
        self.run("DELETE FROM sessions WHERE digest = ?", [digest]).map(drop)
    }

    pub fn session_user(&self, digest: &str) -> Result<Option<String>> {
        let sql = "SELECT user FROM sessions WHERE digest = ? AND until >= ?";
        self.one(sql, (digest, Time::now().0), |row| row.get(0))
    }
}
