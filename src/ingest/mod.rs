//! Records into the catalog, and what is wrong with them.

pub mod check;
pub mod import;
