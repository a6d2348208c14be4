//! What leaves: exports, documents, feeds, the package for VIAF.

pub mod contribute;
pub mod documents;
pub mod export;
pub mod feeds;
pub mod sync;
