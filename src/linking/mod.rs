//! Which identifiers a record has, and why.

pub mod calibrate;
pub mod decide;
pub mod decide_table;
pub mod duplicates;
mod error;
pub mod history;
pub mod link_bib;
pub mod merge;
pub mod review;
pub mod run;
pub mod selection;
pub mod share;
mod staleness;
pub mod table;
pub mod worklist;

pub use error::{Error, Result};
