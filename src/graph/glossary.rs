//! What the graph says of the terms that many entities share.

use foldhash::HashSet;
use oxigraph::model::{Literal, NamedNode, Triple};

use super::scheme::thesaurus;
use super::{Base, Description};
use crate::model::code_lists::Term;

/// No `skos:prefLabel`, so that a query for those finds entities only.
pub(super) fn labels(base: &Base, term: &Term) -> [Triple; 2] {
    [(term.english, "en"), (term.italian, "it")].map(|(name, language)| {
        let name = Literal::new_language_tagged_literal_unchecked(name, language);
        Triple::new(NamedNode::new_unchecked(&term.uri), base.term("rdfs:label"), name)
    })
}

/// Describes each shared term once, after the first entity that uses it.
#[derive(Default)]
pub struct Glossary {
    has_thesaurus: bool,
    labelled: HashSet<&'static str>,
}

impl Glossary {
    /// The entity's triples, and those of its terms that were not given before.
    pub fn triples(&mut self, description: &Description, base: &Base) -> Vec<Triple> {
        let mut triples = description.triples(base);
        if description.is_in_thesaurus() && !self.has_thesaurus {
            self.has_thesaurus = true;
            triples.extend(thesaurus(base));
        }
        for term in description.listed_terms() {
            if self.labelled.insert(&term.uri) {
                triples.extend(labels(base, term));
            }
        }
        triples
    }

    /// For one entity's document, which does not describe the thesaurus.
    pub fn of_terms_only() -> Self {
        Self { has_thesaurus: true, ..Self::default() }
    }
}
