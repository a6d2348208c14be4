//! What a work comes from, and the publications that hold it.

use oxigraph::model::{Literal, NamedNode};

use super::{Description, Triples};
use crate::model::code_lists::LANGUAGES;
use crate::model::{Kind, Publication, RelationKind};

impl Description {
    /// Each of these is given as a mere `dcterms:relation` too.
    pub(super) fn add_origins(&self, out: &mut Triples<'_>) {
        let are_works = |other: Kind| (self.entity.kind, other) == (Kind::Work, Kind::Work);
        for (kind, other) in self.related.iter().filter(|(_, other)| are_works(other.kind)) {
            let predicate = match kind {
                RelationKind::ExpressionOf => "bf:expressionOf",
                RelationKind::TranslationOf => "schema:translationOfWork",
                RelationKind::BasedOn => "dcterms:relation",
                _ => continue,
            };
            out.add(predicate, out.base.entity(&other.key));
        }
    }

    pub(super) fn add_publications(&self, out: &mut Triples<'_>) {
        let base = out.base;
        let node = |publication| base.publication(&self.key, digest(publication));
        for publication in &self.publications {
            out.subject = base.entity(&self.key);
            out.add("schema:workExample", node(publication));
        }
        for publication in &self.publications {
            let Publication { year, title, publisher, language, number } = publication;
            out.subject = node(publication);
            out.add("rdf:type", base.term("bf:Instance"));
            out.add("schema:exampleOfWork", base.entity(&self.key));
            let texts = [
                ("schema:name", title),
                ("schema:publisher", publisher),
                ("schema:identifier", number),
            ];
            for (predicate, text) in texts.into_iter().filter(|(_, text)| !text.is_empty()) {
                out.add(predicate, Literal::from(text.as_str()));
            }
            if !year.is_empty() {
                out.add_typed("schema:datePublished", year, "xsd:gYear");
            }
            if let Some(term) = LANGUAGES.with_code(language) {
                out.add("dcterms:language", NamedNode::new_unchecked(&term.uri));
            }
        }
    }
}

/// Of all that it says, since two files may number their books alike.
fn digest(publication: &Publication) -> u64 {
    let Publication { year, title, publisher, language, number } = publication;
    let said = [number, title, year, publisher, language].map(String::as_str).join("\0");
    xxhash_rust::xxh3::xxh3_64(said.as_bytes())
}
