//! Entities as RDF: the triples, their store, and SPARQL over it.

mod dataset;
mod describe;
mod executor;
mod format;
mod jsonld;
mod query_error;
mod replica;
mod results;
mod service;
pub mod sparql;
mod store;
mod syntax;
#[cfg(test)]
mod tests;
mod vocabulary;
mod void;

pub use dataset::Finder;
pub use describe::{Description, Related, link_justification, link_target, web_address};
pub use jsonld::context;
pub use replica::Replica;
pub use service::service_description;
pub use store::{Encoded, Store};
pub use syntax::{RdfWriter, Syntax, write_document};
pub use vocabulary::{Base, InvalidUri, ontology};
pub use void::Dataset;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("the graph index cannot be used ({0}); `rinvio reindex` builds it again")]
    Lmdb(#[from] heed::Error),
    #[error("the graph index is damaged; `rinvio reindex` builds it again")]
    Damaged,
}
