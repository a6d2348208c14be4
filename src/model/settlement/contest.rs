//! One outside identifier, wanted by two records. They never both take it unreviewed.

use crate::model::{Hold, Link, Origin, Provenance, RecordId, Time};

/// In log-odds: about twenty to one.
const CLEAR_LEAD: f64 = 3.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Claim {
    pub record: RecordId,
    pub key: String,
    pub strength: Strength,
    pub time: Time,
}

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Strength {
    /// The successor of a linked identifier. A service that merges two of our entities may be wrong.
    Replacement,
    /// With its probability.
    Guess(f64),
    Stated,
    Decided,
}

impl Strength {
    pub fn of(link: &Link) -> Self {
        match (&link.provenance, link.origin()) {
            (Provenance::Replaces { .. }, _) => Self::Replacement,
            (_, Origin::Matcher) => Self::Guess(link.probability),
            (_, Origin::Record) => Self::Stated,
            (_, Origin::Person) => Self::Decided,
        }
    }
}

fn log_odds(probability: f64) -> f64 {
    (probability / (1.0 - probability).max(1e-12)).ln()
}

impl Claim {
    /// Whether the two are so close that neither should win if their records are namesakes.
    pub fn is_close_to(&self, other: &Self) -> bool {
        match (self.strength, other.strength) {
            (Strength::Guess(a), Strength::Guess(b)) => {
                (log_odds(a) - log_odds(b)).abs() < CLEAR_LEAD
            }
            _ => false,
        }
    }

    /// What the other's claim does to this one. Of two equal claims, the earlier holds.
    pub fn hold_from(&self, other: &Self, are_namesakes: bool) -> Option<Hold> {
        if self.strength >= Strength::Stated {
            return None;
        }
        let key = other.key.clone();
        let is_earlier = (other.time, other.record) < (self.time, self.record);
        let is_beaten =
            other.strength > self.strength || (other.strength == self.strength && is_earlier);
        match other.strength {
            Strength::Decided => Some(Hold::GivenTo(key)),
            Strength::Stated => Some(Hold::StatedBy(key)),
            _ if is_beaten || (are_namesakes && self.is_close_to(other)) => {
                Some(Hold::ClaimedBy(key))
            }
            _ => None,
        }
    }
}
