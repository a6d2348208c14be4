//! The library's own systems, which records and triples are sent to.

mod sparql_store;

pub use sparql_store::{Error, Login, SparqlStore};
