//! The thesaurus that the subjects make together.

use oxigraph::model::{Literal, NamedNode, Term, Triple};

use super::Base;
use crate::model::Kind;

/// What the graph says of the scheme for as long as it has a subject.
///
/// Its name is no `skos:prefLabel`, so that a query for those finds entities only.
pub fn thesaurus(base: &Base) -> Vec<Triple> {
    let said = |predicate: &str, object: Term| {
        Triple::new(base.scheme(Kind::Subject), base.term(predicate), object)
    };
    let mut triples = vec![said("rdf:type", base.term("skos:ConceptScheme").into())];
    for predicate in ["rdfs:label", "dcterms:title"] {
        for (name, language) in [("Subjects", "en"), ("Soggetti", "it")] {
            let name = Literal::new_language_tagged_literal_unchecked(name, language);
            triples.push(said(predicate, name.into()));
        }
    }
    triples
}

/// The predicate and the object that every live subject has.
pub(super) fn membership(base: &Base) -> [NamedNode; 2] {
    [base.term("skos:inScheme"), base.scheme(Kind::Subject)]
}
