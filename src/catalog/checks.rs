//! What the services have said of identifiers that were already linked.

use super::columns::identifier;
use super::{Catalog, Result};
use crate::model::{Identifier, Retirement, Scheme, Time};

/// A service's answer on one of its identifiers.
pub enum Check<'a> {
    Current,
    MergedInto(&'a Identifier),
    Abandoned,
}

const CURRENT: &str = "current";
const ABANDONED: &str = "abandoned";

/// The links of the scheme `?1` that are in use, or in doubt for having the fate `?2`.
const DUE: &str = "FROM links LEFT JOIN checks USING (scheme, identifier)
                   WHERE scheme = ?1 AND (status = 'accepted' OR fate = ?2)";

impl Catalog {
    /// The identifiers of a scheme that are in use or in doubt, the longest unchecked first.
    pub fn due_for_check(&self, scheme: Scheme) -> Result<Vec<Identifier>> {
        let sql = format!(
            "SELECT DISTINCT scheme, identifier, asked_at {DUE} ORDER BY asked_at, identifier"
        );
        self.all(&sql, [scheme.as_str(), ABANDONED], identifier)
    }

    /// How many of those have not been checked since a time.
    pub fn count_unchecked(&self, scheme: Scheme, since: Time) -> Result<i64> {
        let sql = format!("SELECT count(DISTINCT identifier) {DUE} AND coalesce(asked_at, 0) < ?3");
        Ok(self.one(&sql, (scheme.as_str(), ABANDONED, since.0), |row| row.get(0))?.unwrap_or(0))
    }

    pub fn note_check(&self, checked: &Identifier, check: &Check<'_>) -> Result<()> {
        let fate = match check {
            Check::Current => CURRENT,
            Check::MergedInto(successor) => &successor.value,
            Check::Abandoned => ABANDONED,
        };
        let scheme = checked.scheme.as_str();
        self.run(
            "INSERT INTO checks VALUES (?1, ?2, ?3, ?4, ?4)
             ON CONFLICT DO UPDATE SET time = iif(fate = ?3, time, ?4), fate = ?3, asked_at = ?4",
            (scheme, &checked.value, fate, Time::now().0),
        )?;
        let sql = "SELECT record FROM links WHERE identifier = ?1 AND scheme = ?2
                   UNION SELECT record FROM claims WHERE identifier = ?1 AND scheme = ?2";
        for record in self.values(sql, [&checked.value, scheme])? {
            self.unsettle(record);
        }
        Ok(())
    }

    pub fn retirement(&self, identifier: &Identifier) -> Result<Option<Retirement>> {
        let sql = "SELECT fate, time FROM checks WHERE scheme = ? AND identifier = ? AND fate != ?";
        let scheme = identifier.scheme;
        self.one(sql, [scheme.as_str(), &identifier.value, CURRENT], |row| {
            let fate: String = row.get(0)?;
            let successor = (fate != ABANDONED).then_some(Identifier { scheme, value: fate });
            Ok(Retirement { identifier: identifier.clone(), successor, time: Time(row.get(1)?) })
        })
    }
}
