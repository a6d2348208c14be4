//! What every format and outside source becomes. No I/O.

mod dates;
mod entity;
mod error;
mod identifier;
pub mod key;
mod kind;
mod link;
mod name;
mod settlement;
pub mod text;
mod time;

pub use dates::{Date, Dates, Shape};
pub use entity::{
    Entity, Property, RecordInfo, Reference, Relation, RelationKind, Variant, VariantKind,
};
pub use error::Error;
pub use identifier::{Identifier, InvalidIdentifier, Scheme};
pub use kind::Kind;
pub use link::{Candidate, Decision, Link, Origin, Retirement, Status, Verdict};
pub use name::{Name, Part, ordinal};
pub(crate) use name::{classify_additions, sort_key, split_additions};
pub use settlement::LinkInputs;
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
