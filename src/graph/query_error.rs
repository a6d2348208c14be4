//! Why a query has no answer, whichever engine ran it.

use std::io;

use oxigraph::model::IriParseError;
use oxigraph::sparql::QueryEvaluationError;
use spargebra::SparqlSyntaxError;

use super::format::Format;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Refused(#[from] Refusal),
    #[error("this kind of query can be answered as: {}", .0.map(Format::as_str).join(", "))]
    Unacceptable([Format; 4]),
    #[error("the query failed: {0}")]
    Evaluation(#[from] QueryEvaluationError),
    #[error(transparent)]
    Store(#[from] super::Error),
    #[error(transparent)]
    Output(#[from] io::Error),
}

/// What is wrong with the request itself.
#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error("the query is longer than {kilobytes} KB")]
    TooLong { kilobytes: usize },
    #[error("the query nests more than {limit} brackets")]
    NestedTooDeep { limit: usize },
    #[error("the query is not valid SPARQL: {0}")]
    Syntax(SparqlSyntaxError),
    #[error("updates are not allowed: the data is read only")]
    Update,
    #[error("SERVICE is not allowed: this endpoint calls no other")]
    Service,
    #[error("the graph name is no IRI: {0}")]
    GraphName(IriParseError),
    /// The base URI, or a namespace under it.
    #[error(transparent)]
    Namespace(IriParseError),
}
