//! Which identifiers a record has, and why.

pub mod decide;
pub mod duplicates;
pub mod link_bib;
pub mod review;
pub mod run;
pub mod table;
