//! Records into the catalog, and what is wrong with them.

pub mod check;
mod error;
pub mod import;

pub use error::{Error, Result};
