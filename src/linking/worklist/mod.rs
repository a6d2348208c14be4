//! Every live record under any filter, from an index in the server's memory.
//!
//! It follows the catalog's two logs, and catches up before each answer.

mod facets;
mod filter;
mod finding;
mod index;
mod names;
mod order;
mod rows;
mod saved;
mod table;
mod tags;
#[cfg(test)]
pub mod tests;

pub use filter::{Condition, Filter, Held, Scores};
pub use finding::{Decider, Finding, Outcome, findings_in, percent};
pub use index::{Listing, Worklist};
pub use order::Sort;
pub use rows::{Row, Search, row};

use crate::model::RecordId;
use crate::workspace::{Result, Workspace};

/// A live record's links and weak candidates. What most calls for attention comes first, and among
/// equals the likeliest. `Filter::is_about` tells which of them a filter means.
pub fn findings(workspace: &Workspace, id: RecordId) -> Result<Vec<Finding>> {
    let dossiers = workspace.catalog.dossiers(id..=id, true)?;
    Ok(dossiers.iter().flat_map(findings_in).collect())
}
