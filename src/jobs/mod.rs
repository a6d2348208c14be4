//! Everything that Rinvio does, as the commands and the routes call it.

mod backup;
pub mod check;
pub mod contribute;
pub mod decide;
pub mod demo;
pub mod duplicates;
mod error;
pub mod export;
pub mod feeds;
pub mod import;
mod indexes;
pub mod link_bib;
pub mod links;
pub mod matching;
pub mod publish;
pub mod query;
pub mod reconcile;
mod references;
pub mod review;
pub mod search;
mod settings;
pub mod status;
pub mod sync;
pub mod targets;
pub mod users;
pub mod verify;
mod workspace;

pub use error::{Error, Result};
pub use indexes::Indexes;
pub use settings::{ClientSettings, Settings, SparqlSettings};
pub use workspace::{Workspace, read_text};

// What the commands and routes must name in order to call the jobs.
pub use crate::formats::Charset;
pub use crate::graph::{Base, Syntax};
pub use crate::mapping::{Dialect, Profile, built_in as built_in_mapping};

/// Where a job says what it is doing.
pub trait Reporter: Sync {
    /// Begins a stage of `total` steps; 0 when their number is not known.
    fn stage(&self, name: &str, total: u64);
    fn advance(&self, steps: u64);
    fn message(&self, text: &str);
}

/// Says nothing.
impl Reporter for () {
    fn stage(&self, _: &str, _: u64) {}
    fn advance(&self, _: u64) {}
    fn message(&self, _: &str) {}
}
