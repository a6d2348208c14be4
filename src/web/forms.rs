//! The forms in which an entity's description can be had.

use super::negotiation::{HTML, JSON_LD, N_TRIPLES, RDF_XML, TURTLE};
use crate::graph::Syntax;

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Html,
    Rdf(Syntax),
    MarcXml,
}

/// Each form with its suffix, its name and its media types.
pub const FORMS: [(Form, &str, &str, &[&str]); 6] = [
    (Form::Html, "html", "HTML", HTML),
    (Form::Rdf(Syntax::Turtle), "ttl", "Turtle", TURTLE),
    (Form::Rdf(Syntax::JsonLd), "jsonld", "JSON-LD", JSON_LD),
    (Form::Rdf(Syntax::NTriples), "nt", "N-Triples", N_TRIPLES),
    (Form::Rdf(Syntax::RdfXml), "rdf", "RDF/XML", RDF_XML),
    (Form::MarcXml, "marcxml", "MARCXML", &["application/marcxml+xml"]),
];
