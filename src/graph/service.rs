use oxigraph::model::{NamedNode, Triple};

use super::Base;
use super::format::Format;

/// What the endpoint says of itself when asked without a query.
pub fn service_description(base: &Base) -> Vec<Triple> {
    let formats =
        Format::FOR_SOLUTIONS.into_iter().chain(Format::FOR_GRAPHS).filter_map(Format::iri);
    let facts = [
        ("rdf:type", base.term("sd:Service")),
        ("sd:endpoint", base.at("sparql")),
        ("sd:supportedLanguage", base.term("sd:SPARQL11Query")),
    ];
    let facts = facts
        .into_iter()
        .chain(formats.map(|iri| ("sd:resultFormat", NamedNode::new_unchecked(iri))));
    facts
        .map(|(predicate, object)| Triple::new(base.at("sparql"), base.term(predicate), object))
        .collect()
}
