//! What the services have said of identifiers that were already linked.

use super::links::identifier;
use super::{Catalog, RecordId, Result};
use crate::model::{Identifier, Link, Retirement, Scheme, Status, Time};

const CURRENT: &str = "current";
const ABANDONED: &str = "abandoned";
/// Bounds the work if two identifiers are each said to replace the other.
const MAX_REPLACEMENTS: usize = 200;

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

    /// `successor` is `Some(None)` for an identifier that was abandoned.
    pub fn note_check(
        &self,
        checked: &Identifier,
        successor: Option<Option<&Identifier>>,
    ) -> Result<()> {
        let fate =
            successor.map_or(CURRENT, |successor| successor.map_or(ABANDONED, |id| &id.value));
        let scheme = checked.scheme.as_str();
        self.run(
            "INSERT INTO checks VALUES (?1, ?2, ?3, ?4, ?4)
             ON CONFLICT DO UPDATE SET time = iif(fate = ?3, time, ?4), fate = ?3, asked_at = ?4",
            (scheme, &checked.value, fate, Time::now().0),
        )?;
        let sql = "SELECT record FROM links WHERE identifier = ? AND scheme = ?";
        self.all(sql, [&checked.value, scheme], |row| row.get(0))?
            .into_iter()
            .try_for_each(|record| self.relink(record))
    }

    pub(super) fn apply_retirements(&self, record: RecordId, links: &mut Vec<Link>) -> Result<()> {
        let mut pending: Vec<Identifier> =
            links.iter().map(|link| link.identifier.clone()).collect();
        let known = pending.clone();
        for _ in 0..MAX_REPLACEMENTS {
            let Some(identifier) = pending.pop() else {
                break;
            };
            let sql =
                "SELECT fate, time FROM checks WHERE scheme = ? AND identifier = ? AND fate != ?";
            let found =
                self.one(sql, [identifier.scheme.as_str(), &identifier.value, CURRENT], |row| {
                    <(String, i64)>::try_from(row)
                })?;
            if let Some((fate, time)) = found {
                let successor = (fate != ABANDONED)
                    .then_some(Identifier { scheme: identifier.scheme, value: fate });
                pending.extend(successor.clone());
                Retirement { identifier, successor, time: Time(time) }.apply(links);
            }
        }
        // A service that merges two of our records' entities may be wrong.
        let is_successor =
            |link: &&mut Link| link.status == Status::Accepted && !known.contains(&link.identifier);
        for link in links.iter_mut().filter(is_successor) {
            if let Some((other, ..)) =
                self.holders(&link.identifier)?.into_iter().find(|(holder, ..)| *holder != record)
            {
                link.status = Status::Review;
                link.evidence +=
                    &format!("; held for review: the record {} has it", self.summary(other)?.key);
            }
        }
        Ok(())
    }
}
