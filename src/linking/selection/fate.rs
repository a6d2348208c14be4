//! What can become of a link in a selection. The catalog stores these spellings.

use crate::messages::{Localize, Message, message};
use crate::model::spelled;

/// Why a preview leaves a record out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Omission {
    NearTie,
    TooWeak,
    NotBest,
    WantedByAnother,
    HeldByAnother,
    HasRival,
    Contradicted,
    Outdated,
    Withdrawn,
    DecidedByPerson,
    InTheRecord,
    ComesWithAnother,
    AlreadyAccepted,
    AlreadyRejected,
    NoCandidate,
}
spelled!(Omission {
    NearTie = "near-tie",
    TooWeak = "too-weak",
    NotBest = "not-best",
    WantedByAnother = "wanted-by-another",
    HeldByAnother = "held-by-another",
    HasRival = "has-rival",
    Contradicted = "contradicted",
    Outdated = "outdated",
    Withdrawn = "withdrawn",
    DecidedByPerson = "decided-by-person",
    InTheRecord = "in-the-record",
    ComesWithAnother = "comes-with-another",
    AlreadyAccepted = "already-accepted",
    AlreadyRejected = "already-rejected",
    NoCandidate = "no-candidate",
});

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fate {
    Planned,
    Applied,
    Undone,
    /// Its decision was undone, but a later one on the same link stands.
    DecidedAgain,
    /// Somebody had undone it already.
    UndoneEarlier,
    /// These two were planned, and then skipped.
    DecidedSince,
    ChangedSince,
    LeftOut(Omission),
}

impl Fate {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Planned => "planned",
            Self::Applied => "applied",
            Self::Undone => "undone",
            Self::DecidedAgain => "decided-again",
            Self::UndoneEarlier => "undone-earlier",
            Self::DecidedSince => "decided-since",
            Self::ChangedSince => "changed-since",
            Self::LeftOut(omission) => omission.as_str(),
        }
    }

    pub fn parse(text: &str) -> Option<Self> {
        use Fate::*;
        let own =
            [Planned, Applied, Undone, DecidedAgain, UndoneEarlier, DecidedSince, ChangedSince];
        let found = own.into_iter().find(|fate| fate.as_str() == text);
        found.or_else(|| text.parse().ok().map(LeftOut))
    }

    /// Why a link did not go the way of the rest, if it did not.
    pub fn explanation(self) -> Option<Message> {
        match self {
            Self::Planned | Self::Applied | Self::Undone => None,
            Self::DecidedAgain => Some(message!("fate-decided-again")),
            Self::UndoneEarlier => Some(message!("fate-undone-earlier")),
            Self::DecidedSince => Some(message!("fate-decided-since")),
            Self::ChangedSince => Some(message!("fate-changed-since")),
            Self::LeftOut(omission) => Some(omission.message()),
        }
    }
}

impl Localize for Omission {
    fn message(&self) -> Message {
        match self {
            Self::NearTie => message!("omission-near-tie"),
            Self::TooWeak => message!("omission-too-weak"),
            Self::NotBest => message!("omission-not-best"),
            Self::WantedByAnother => message!("omission-wanted-by-another"),
            Self::HeldByAnother => message!("omission-held-by-another"),
            Self::HasRival => message!("omission-has-rival"),
            Self::Contradicted => message!("omission-contradicted"),
            Self::Outdated => message!("omission-outdated"),
            Self::Withdrawn => message!("omission-withdrawn"),
            Self::DecidedByPerson => message!("omission-decided-by-person"),
            Self::InTheRecord => message!("omission-in-the-record"),
            Self::ComesWithAnother => message!("omission-comes-with-another"),
            Self::AlreadyAccepted => message!("omission-already-accepted"),
            Self::AlreadyRejected => message!("omission-already-rejected"),
            Self::NoCandidate => message!("omission-no-candidate"),
        }
    }
}
