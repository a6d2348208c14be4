//! Entities as RDF: the triples, their store, and SPARQL over it.

mod address;
mod dataset;
mod describe;
mod executor;
mod format;
mod glossary;
mod jsonld;
mod query_error;
mod replica;
mod results;
mod scheme;
mod service;
pub mod sparql;
mod store;
mod syntax;
#[cfg(test)]
mod tests;
mod vocabulary;
mod void;

pub use address::web_address;
pub use dataset::Finder;
pub use describe::{Description, OutsideTerm, Related, Thing, link_justification, link_statement};
pub use glossary::Glossary;
pub use jsonld::context;
pub use replica::Replica;
pub use service::service_description;
pub use store::{Encoded, Store};
pub use syntax::{RdfWriter, Syntax, write_document};
pub use vocabulary::{Base, InvalidUri, ontology};
pub use void::Dataset;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("the graph: {0}")]
    Lmdb(#[from] heed::Error),
    #[error("the graph has been cut short or overwritten")]
    Damaged,
}

impl Error {
    /// Whether the files are at fault, and not the conditions in which they were opened.
    pub fn is_damage(&self) -> bool {
        use heed::MdbError::*;
        match self {
            Self::Lmdb(heed::Error::Mdb(fault)) => {
                matches!(
                    fault,
                    Invalid | VersionMismatch | Corrupted | PageNotFound | Incompatible | Panic
                )
            }
            Self::Lmdb(fault) => matches!(fault, heed::Error::Decoding(_)),
            Self::Damaged => true,
        }
    }

    pub fn system_error(&self) -> Option<&std::io::Error> {
        match self {
            Self::Lmdb(heed::Error::Io(error)) => Some(error),
            _ => None,
        }
    }
}
