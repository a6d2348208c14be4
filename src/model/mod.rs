//! What every format and outside source becomes. No I/O.

mod candidate;
pub mod code_lists;
mod coordinates;
mod dates;
mod entity;
mod error;
mod evidence;
mod gains;
mod history;
mod identifier;
mod inexact;
pub mod key;
mod kind;
mod link;
mod meeting;
mod merges;
mod name;
mod publication;
mod sent;
mod settlement;
pub mod text;
mod time;

pub use candidate::{Candidate, SourceSnapshot, Verdict};
use coordinates::Coordinates;
pub use dates::{Date, Dates, Shape, Wording};
pub use entity::{
    Entity, Fact, Property, RecordInfo, Reference, Relation, RelationKind, Variant, VariantKind,
};
pub use error::Error;
pub use evidence::{Agreement, Doubt, Evidence, EvidenceKind, Milestone, Sign};
pub use gains::{Gains, Redirect, dates_conflict};
pub use history::{Act, Basis, Continuity, Event, EventId, RecordId, Revision, Signature};
pub use identifier::{Identifier, InvalidIdentifier, Scheme};
pub use inexact::Inexact;
pub use kind::Kind;
pub use link::{Ending, Hold, Link, LinkState, Origin, Provenance, Retirement, Status};
pub use merges::{Merge, MergeParty, merges_in_force};
pub use name::{Element, Elements, Name, Part, filing, is_title_of_rank, ordinal};
pub(crate) use name::{classify_additions, sort_key, split_additions, with_final_additions};
pub use publication::Publication;
pub use sent::{Sending, Sent, Shipment};
pub use settlement::{Claim, Contest, LinkInputs, Member, Strength, Tie};
pub use time::Time;

/// Gives a fieldless enum the fixed spellings under which it is stored and shown.
macro_rules! spelled {
    ($name:ident { $($variant:ident = $text:literal),+ $(,)? }) => {
        impl $name {
            pub fn as_str(self) -> &'static str {
                match self { $(Self::$variant => $text),+ }
            }
        }
        impl std::str::FromStr for $name {
            type Err = $crate::model::Error;
            fn from_str(text: &str) -> std::result::Result<Self, $crate::model::Error> {
                match text {
                    $($text => Ok(Self::$variant),)+
                    _ => Err($crate::model::Error::NotOneOf {
                        text: text.to_owned(),
                        choices: vec![$($text),+],
                    }),
                }
            }
        }
        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(self.as_str())
            }
        }
    };
}
pub(crate) use spelled;
