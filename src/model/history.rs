//! A record's revisions, and what people have decided about it.

use super::{Identifier, Inexact, Time, spelled};

pub type RecordId = i64;
/// Counts the forms in which imports have delivered a record, from 1.
pub type Revision = i64;
/// A place in the history of the whole catalog, from 1.
pub type EventId = i64;

/// Whether two revisions of a record describe the same thing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Continuity {
    Same,
    /// Too different for the matcher's word to hold, though a person's still does.
    Doubtful,
    Another,
}
spelled!(Continuity { Same = "same", Doubtful = "doubtful", Another = "another" });

/// Who makes a decision, and what they say of it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Signature {
    pub by: String,
    pub note: String,
}

/// One entry of the history, which is only ever added to.
#[derive(Clone, Debug, PartialEq)]
pub struct Event {
    pub id: EventId,
    pub record: RecordId,
    /// The revision that the person saw.
    pub revision: Revision,
    pub act: Act,
    /// Makes this the taking back of that earlier event, whose act it repeats.
    pub undoes: Option<EventId>,
    pub signature: Signature,
    pub time: Time,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Act {
    Accept(Identifier),
    Reject(Identifier),
    /// Accepts it as something other than the same concept.
    Relate(Identifier, Inexact),
    Merge {
        survivor: RecordId,
        revision: Revision,
    },
    KeepApart {
        other: RecordId,
    },
}

impl Act {
    pub fn identifier(&self) -> Option<&Identifier> {
        match self {
            Self::Accept(identifier) | Self::Reject(identifier) | Self::Relate(identifier, _) => {
                Some(identifier)
            }
            Self::Merge { .. } | Self::KeepApart { .. } => None,
        }
    }

    pub fn other_record(&self) -> Option<RecordId> {
        match *self {
            Self::Merge { survivor: other, .. } | Self::KeepApart { other } => Some(other),
            Self::Accept(_) | Self::Reject(_) | Self::Relate(..) => None,
        }
    }
}

/// What someone had before them: a record's revision, and its history up to some event.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Basis {
    pub revision: Revision,
    pub event: EventId,
}

impl Basis {
    pub fn parse(text: &str) -> Option<Self> {
        let (revision, event) = text.trim().strip_prefix('r')?.split_once('-')?;
        let event = event.strip_prefix('h')?;
        Some(Self { revision: revision.parse().ok()?, event: event.parse().ok()? })
    }
}

/// With letters, so that no spreadsheet takes it for a number or a date.
impl std::fmt::Display for Basis {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "r{}-h{}", self.revision, self.event)
    }
}
