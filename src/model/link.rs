//! Links to outside identifiers, and the voices that they are made from.

use super::{Identifier, Time, spelled};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Accepted,
    Review,
    Rejected,
}
spelled!(Status { Accepted = "accepted", Review = "review", Rejected = "rejected" });

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Record,
    Matcher,
    Person,
}
spelled!(Origin { Record = "record", Matcher = "matcher", Person = "person" });

/// What the matcher proposes to do with a candidate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Accept,
    Review,
    None,
}
spelled!(Verdict { Accept = "accept", Review = "review", None = "none" });

/// An outside entity that the matcher compared with one of ours.
#[derive(Clone, Debug, PartialEq)]
pub struct Candidate {
    pub target: String,
    pub identifier: Identifier,
    pub label: String,
    pub probability: f64,
    pub verdict: Verdict,
    pub evidence: String,
    /// The candidate's other identifiers, which come with it if it is accepted.
    pub other_identifiers: Vec<Identifier>,
    /// Identifiers that its service has merged into this one.
    pub former_identifiers: Vec<Identifier>,
    /// Another source's candidate that led to this one, which stands or falls with it.
    pub via: Option<Identifier>,
    pub time: Time,
}

/// A person's word on one identifier.
#[derive(Clone, Debug, PartialEq)]
pub struct Decision {
    pub identifier: Identifier,
    pub accepted: bool,
    pub by: String,
    pub time: Time,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    pub identifier: Identifier,
    pub status: Status,
    pub origin: Origin,
    pub probability: f64,
    pub evidence: String,
    /// The accepted candidate that brought it; on a rejected link, the identifier that replaced it.
    pub via: Option<Identifier>,
    /// Who decided, when a person did.
    pub by: String,
    pub time: Time,
}

/// A service's word that one of its identifiers no longer stands.
#[derive(Clone, Debug, PartialEq)]
pub struct Retirement {
    pub identifier: Identifier,
    /// `None` when it was abandoned rather than merged.
    pub successor: Option<Identifier>,
    pub time: Time,
}
