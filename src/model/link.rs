//! A record's link to an outside identifier, and why it stands as it does.
//!
//! `Provenance`, `Hold` and `Ending` are stored as JSON: add variants, never rename one.

use serde::{Deserialize, Serialize};

use super::{Candidate, Doubt, EventId, Identifier, Inexact, Time, spelled};

/// Whether the record and the identifier stand for the same thing. An inexact match is therefore
/// `Rejected`, and no rule about identity need know of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Accepted,
    Review,
    Rejected,
}
spelled!(Status { Accepted = "accepted", Review = "review", Rejected = "rejected" });

/// A link's status as people are told it, with the inexact matches apart from the rejections.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LinkState {
    Accepted,
    Review,
    Broader,
    Narrower,
    Close,
    Rejected,
}
spelled!(LinkState {
    Accepted = "accepted",
    Review = "review",
    Broader = "broader",
    Narrower = "narrower",
    Close = "close",
    Rejected = "rejected",
});

impl LinkState {
    pub const ALL: [Self; 6] =
        [Self::Accepted, Self::Review, Self::Broader, Self::Narrower, Self::Close, Self::Rejected];

    pub fn of(status: Status, ending: Option<&Ending>) -> Self {
        match (status, ending) {
            (Status::Accepted, _) => Self::Accepted,
            (Status::Review, _) => Self::Review,
            (Status::Rejected, Some(Ending::Inexact(inexact))) => Self::from(*inexact),
            (Status::Rejected, _) => Self::Rejected,
        }
    }
}

impl From<Inexact> for LinkState {
    fn from(inexact: Inexact) -> Self {
        match inexact {
            Inexact::Broader => Self::Broader,
            Inexact::Narrower => Self::Narrower,
            Inexact::Close => Self::Close,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Record,
    Matcher,
    Person,
}
spelled!(Origin { Record = "record", Matcher = "matcher", Person = "person" });

#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    pub identifier: Identifier,
    pub status: Status,
    pub probability: f64,
    pub provenance: Provenance,
    /// The key of the merged record that it comes from.
    pub inherited_from: Option<String>,
    pub holds: Vec<Hold>,
    /// Why it is rejected, unless a person simply rejected it.
    pub ending: Option<Ending>,
    pub time: Time,
}

/// Where a link comes from.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Provenance {
    #[default]
    Record,
    /// The candidate of this target, which has the evidence.
    Matcher {
        target: String,
        via: Option<Identifier>,
    },
    /// The linked candidates that hold it.
    BroughtBy(Vec<Identifier>),
    /// Its service merged `former` into it.
    Replaces {
        former: Identifier,
        earlier: Box<Provenance>,
    },
    Person {
        name: String,
        event: EventId,
    },
}

/// Why a likely link waits for a person. Each lasts only as long as its cause.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Hold {
    Rule(Doubt),
    /// These three name another record, by its key.
    ClaimedBy(String),
    GivenTo(String),
    StatedBy(String),
    DisagreesWith(Identifier),
    SourcesDisagree,
    OneOfSeveral,
    RecordChanged,
    MergeUndone,
    /// It belonged to the record with this key, which the library's own system merged into ours.
    MergedAtHome(String),
    DecisionsConflict {
        accepted_by: String,
        rejected_by: String,
    },
    /// The same, when one of the two decisions is an inexact match.
    RelationsConflict {
        one_by: String,
        other_by: String,
    },
    Abandoned,
    /// The record has it from an export, and what supported it then is gone.
    Unsupported,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Ending {
    /// By its own service.
    ReplacedBy(Identifier),
    /// It came with this one, which a person has ruled out.
    FellWith(Identifier),
    /// A person chose this one instead.
    Outvoted(Identifier),
    /// It came from the record with this key, which is no longer merged into ours.
    LeftWith(String),
    /// A person accepted it as a broader, narrower or close concept.
    Inexact(Inexact),
}

/// A service's word that one of its identifiers no longer stands.
#[derive(Clone, Debug, PartialEq)]
pub struct Retirement {
    pub identifier: Identifier,
    /// `None` when it was abandoned rather than merged.
    pub successor: Option<Identifier>,
    pub time: Time,
}

impl Hold {
    pub fn is_between_decisions(&self) -> bool {
        matches!(self, Self::DecisionsConflict { .. } | Self::RelationsConflict { .. })
    }

    /// Whether it only says that another record has, or wants, the identifier.
    pub fn is_from_a_rival(&self) -> bool {
        matches!(self, Self::ClaimedBy(_) | Self::GivenTo(_) | Self::StatedBy(_))
    }
}

impl Provenance {
    pub fn origin(&self) -> Origin {
        match self {
            Self::Record => Origin::Record,
            Self::Matcher { .. } | Self::BroughtBy(_) => Origin::Matcher,
            Self::Person { .. } => Origin::Person,
            Self::Replaces { earlier, .. } => earlier.origin(),
        }
    }

    /// The other links through which it came.
    pub fn parents(&self) -> &[Identifier] {
        match self {
            Self::Matcher { via, .. } => via.as_slice(),
            Self::BroughtBy(parents) => parents,
            Self::Replaces { earlier, .. } => earlier.parents(),
            Self::Record | Self::Person { .. } => &[],
        }
    }

    pub fn person(&self) -> Option<&str> {
        match self {
            Self::Person { name, .. } => Some(name),
            Self::Replaces { earlier, .. } => earlier.person(),
            _ => None,
        }
    }
}

impl Link {
    pub fn accepted(identifier: Identifier, provenance: Provenance, time: Time) -> Self {
        Self {
            identifier,
            status: Status::Accepted,
            probability: 1.0,
            provenance,
            inherited_from: None,
            holds: Vec::new(),
            ending: None,
            time,
        }
    }

    pub fn origin(&self) -> Origin {
        self.provenance.origin()
    }

    pub fn via(&self) -> Option<&Identifier> {
        self.provenance.parents().first()
    }

    pub fn is_accepted(&self) -> bool {
        self.status == Status::Accepted
    }

    pub fn state(&self) -> LinkState {
        LinkState::of(self.status, self.ending.as_ref())
    }

    /// What it is to our subject, if a person has accepted it as no exact match.
    pub fn inexact(&self) -> Option<Inexact> {
        match self.ending {
            Some(Ending::Inexact(inexact)) => Some(inexact),
            _ => None,
        }
    }

    pub fn is_published_as_inexact(&self) -> bool {
        self.inexact().is_some() && self.identifier.is_public()
    }

    /// The matcher accepted it on its own evidence, and no person has looked at it.
    pub fn is_automatic(&self) -> bool {
        self.is_accepted() && self.origin() == Origin::Matcher && self.via().is_none()
    }

    pub fn is_published(&self) -> bool {
        self.is_accepted() && self.identifier.is_public()
    }

    /// The library itself wrote it into this very record.
    pub fn is_records_own(&self) -> bool {
        self.provenance == Provenance::Record && self.inherited_from.is_none()
    }

    /// Only a record or a person may give one identifier to two records.
    pub fn is_firm(&self) -> bool {
        matches!(self.provenance, Provenance::Record | Provenance::Person { .. })
    }

    /// The comparison that it rests on, or else any that was made of its identifier.
    pub fn candidate_among<'c>(&self, candidates: &'c [Candidate]) -> Option<&'c Candidate> {
        let own = || candidates.iter().filter(|candidate| candidate.identifier == self.identifier);
        let is_its_origin = |candidate: &&Candidate| matches!(&self.provenance, Provenance::Matcher { target, .. } if *target == candidate.target);
        own().find(is_its_origin).or_else(|| own().next())
    }

    pub fn hold(&mut self, hold: Hold) {
        self.status = Status::Review;
        if !self.holds.contains(&hold) {
            self.holds.push(hold);
        }
    }
}
