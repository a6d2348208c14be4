//! The bulk files of each agency, and the results of SPARQL queries.

pub mod geonames;
pub mod groups;
pub(super) mod item_draft;
pub(super) mod ntriples;
pub mod results;
pub mod ror;
pub mod subset;

use crate::sources::Error;

/// An entity, or why there is none, with its place in the file.
pub type Finding = (crate::messages::Message, Result<crate::model::Entity, Error>);

/// How QLever begins the line that ends a result which failed half way, under status 200.
const BREAK_MARK: &[u8] = b"!!!!>>#";

fn is_break_mark(line: &[u8]) -> bool {
    line.trim_ascii_start().starts_with(BREAK_MARK)
}

/// Whether a file of an archive only explains, or repeats, what another of `members` holds.
pub fn is_superfluous(member: &str, members: &[String]) -> bool {
    geonames::is_readme(member, members) || ror::is_repetition(member, members)
}
