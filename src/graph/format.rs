//! The forms in which a query can be answered.

use oxigraph::sparql::results::QueryResultsFormat;
use serde::{Deserialize, Serialize};

use super::Syntax;
use crate::model::spelled;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Format {
    Json,
    Xml,
    Csv,
    Tsv,
    Table,
    Turtle,
    NTriples,
    JsonLd,
    RdfXml,
}
spelled!(Format {
    Json = "json", Xml = "xml", Csv = "csv", Tsv = "tsv", Table = "table",
    Turtle = "turtle", NTriples = "ntriples", JsonLd = "jsonld", RdfXml = "rdfxml",
});

impl Format {
    pub const FOR_SOLUTIONS: [Self; 4] = [Self::Json, Self::Xml, Self::Csv, Self::Tsv];
    pub const FOR_GRAPHS: [Self; 4] = [Self::Turtle, Self::NTriples, Self::JsonLd, Self::RdfXml];

    pub(super) fn syntax(self) -> Option<Syntax> {
        match self {
            Self::Turtle => Some(Syntax::Turtle),
            Self::NTriples => Some(Syntax::NTriples),
            Self::JsonLd => Some(Syntax::JsonLd),
            Self::RdfXml => Some(Syntax::RdfXml),
            _ => None,
        }
    }

    pub(super) fn results(self) -> Option<QueryResultsFormat> {
        match self {
            Self::Json => Some(QueryResultsFormat::Json),
            Self::Xml => Some(QueryResultsFormat::Xml),
            Self::Csv => Some(QueryResultsFormat::Csv),
            Self::Tsv => Some(QueryResultsFormat::Tsv),
            _ => None,
        }
    }

    pub fn media_type(self) -> &'static str {
        let of_results = self.results().map(|format| format.media_type());
        of_results.or(self.syntax().map(Syntax::media_type)).unwrap_or("text/plain; charset=utf-8")
    }

    pub(super) fn iri(self) -> Option<&'static str> {
        self.results().map(|format| format.iri()).or(self.syntax().map(Syntax::iri))
    }
}
