//! A SKOS thesaurus in any RDF syntax, as its concepts.
//!
//! Triples come in any order, so a file is read whole before its first concept is known.

mod concept;
mod syntax;
mod thesaurus;

pub use concept::{Concept, Statement};
pub(super) use syntax::syntax;
pub(super) use thesaurus::read;
