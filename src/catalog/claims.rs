//! Who wants each outside identifier.

use super::columns::{identifier, parsed};
use super::{Catalog, Result};
use crate::model::{Claim, Identifier, Origin, RecordId, Strength, Time};

fn strength(probability: Option<f64>) -> Strength {
    probability.map_or(Strength::Replacement, Strength::Guess)
}

impl Catalog {
    /// A record's claims that another record could contest. Sorted by identifier.
    pub fn claims(&self, record: RecordId) -> Result<Vec<(Identifier, Strength, Time)>> {
        let sql = "SELECT scheme, identifier, probability, time FROM claims WHERE record = ?";
        let mut claims = self.all(sql, [record], |row| {
            Ok((identifier(row)?, strength(row.get(2)?), Time(row.get(3)?)))
        })?;
        claims.sort_by(|a, b| a.0.cmp(&b.0));
        Ok(claims)
    }

    pub fn set_claims(
        &self,
        record: RecordId,
        claims: &[(Identifier, Strength, Time)],
    ) -> Result<()> {
        self.run("DELETE FROM claims WHERE record = ?", [record])?;
        for (identifier, strength, time) in claims {
            let probability = match strength {
                Strength::Guess(probability) => Some(probability),
                _ => None,
            };
            let values =
                (record, identifier.scheme.as_str(), &identifier.value, probability, time.0);
            self.run("INSERT INTO claims VALUES (?, ?, ?, ?, ?)", values)?;
        }
        Ok(())
    }

    /// Every other record's claim to an identifier, firm or not.
    pub fn rival_claims(&self, identifier: &Identifier, except: RecordId) -> Result<Vec<Claim>> {
        let sql = "SELECT record, key, 'matcher', probability, time FROM claims JOIN records ON id = record
                   WHERE identifier = ?1 AND scheme = ?2 AND record != ?3
                   UNION ALL
                   SELECT record, key, origin, NULL, time FROM links JOIN records ON id = record
                   WHERE identifier = ?1 AND scheme = ?2 AND record != ?3 AND is_firm AND status = 'accepted'";
        let mut claims =
            self.all(sql, (&identifier.value, identifier.scheme.as_str(), except), |row| {
                let strength = match parsed(row, 2)? {
                    Origin::Matcher => strength(row.get(3)?),
                    Origin::Record => Strength::Stated,
                    Origin::Person => Strength::Decided,
                };
                Ok(Claim {
                    record: row.get(0)?,
                    key: row.get(1)?,
                    strength,
                    time: Time(row.get(4)?),
                })
            })?;
        claims.sort_by_key(|claim| claim.record);
        Ok(claims)
    }

    /// For when one record has begun or ceased to want an identifier.
    pub fn unsettle_claimants(&self, identifier: &Identifier, except: RecordId) -> Result<()> {
        let sql = "SELECT record FROM claims WHERE identifier = ? AND scheme = ? AND record != ?";
        for record in self.values(sql, (&identifier.value, identifier.scheme.as_str(), except))? {
            self.unsettle(record);
        }
        Ok(())
    }
}
