//! What leaves: exports, documents, feeds, the package for VIAF.

pub mod contribute;
pub mod convert;
pub mod documents;
mod error;
pub mod export;
pub mod feeds;
pub mod sync;

pub use error::{Error, Result};
