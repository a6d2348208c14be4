//! Who may review. Secrets are kept only as digests.

use super::columns::parsed;
use super::{Catalog, Result};
use crate::model::{Time, spelled};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Reviewer,
    /// May also import, run tasks and change the settings.
    Manager,
}
spelled!(Role { Reviewer = "reviewer", Manager = "manager" });

pub struct User {
    pub name: String,
    pub role: Role,
    /// When the sign-in link was made.
    pub added_at: Time,
}

fn user(row: &rusqlite::Row<'_>) -> rusqlite::Result<User> {
    Ok(User { name: row.get(0)?, role: parsed(row, 1)?, added_at: Time(row.get(2)?) })
}

impl Catalog {
    /// A new secret for a known name ends that person's sessions.
    pub fn add_user(&self, name: &str, role: Role, digest: &str) -> Result<()> {
        self.remove_user(name)?;
        let values = (name, digest, Time::now().0, role.as_str());
        self.run("INSERT INTO users VALUES (?, ?, ?, ?)", values).map(drop)
    }

    pub fn remove_user(&self, name: &str) -> Result<bool> {
        self.run("DELETE FROM sessions WHERE user = ?", [name])?;
        Ok(self.run("DELETE FROM users WHERE name = ?", [name])? > 0)
    }

    pub fn users(&self) -> Result<Vec<User>> {
        self.all("SELECT name, role, added_at FROM users ORDER BY name", [], user)
    }

    pub fn role_of(&self, name: &str) -> Result<Option<Role>> {
        self.one("SELECT role FROM users WHERE name = ?", [name], |row| parsed(row, 0))
    }

    pub fn set_role(&self, name: &str, role: Role) -> Result<()> {
        self.run("UPDATE users SET role = ? WHERE name = ?", (role.as_str(), name)).map(drop)
    }

    pub fn owner_of_secret(&self, digest: &str) -> Result<Option<String>> {
        self.one("SELECT name FROM users WHERE digest = ?", [digest], |row| row.get(0))
    }

    pub fn open_session(&self, user: &str, digest: &str, until: Time) -> Result<()> {
        self.run("DELETE FROM sessions WHERE until < ?", [Time::now().0])?;
        self.run("INSERT INTO sessions VALUES (?, ?, ?)", (digest, user, until.0)).map(drop)
    }

    pub fn close_session(&self, digest: &str) -> Result<()> {
        self.run("DELETE FROM sessions WHERE digest = ?", [digest]).map(drop)
    }

    pub fn session_user(&self, digest: &str) -> Result<Option<User>> {
        let sql = "SELECT name, role, added_at FROM sessions JOIN users ON name = user
                   WHERE sessions.digest = ? AND until >= ?";
        self.one(sql, (digest, Time::now().0), user)
    }
}
