//! Links to other files, and why each was made.

use oxigraph::model::{Literal, NamedNode};

use super::{Description, Triples};
use crate::model::{Identifier, Kind, Link, Origin, Scheme};

impl Description {
    fn all_links(&self) -> impl Iterator<Item = &Link> {
        self.links.iter().chain(&self.inexact_links)
    }

    pub(super) fn add_links(&self, out: &mut Triples<'_>) {
        for link in self.all_links() {
            if let Some((predicate, uri)) = link_statement(self.entity.kind, link) {
                out.add(predicate, uri);
            }
        }
    }

    /// Why each link that was not in the record exists. Who decided stays in the catalog.
    pub(super) fn add_reasons(&self, out: &mut Triples<'_>) {
        let base = out.base;
        for link in self.all_links().filter(|link| link.origin() != Origin::Record) {
            let Some((predicate, uri)) = link_statement(self.entity.kind, link) else {
                continue;
            };
            out.subject = base.link(&self.key, &link.identifier);
            out.add("rdf:type", base.term("owl:Axiom"));
            out.add("owl:annotatedSource", base.entity(&self.key));
            out.add("owl:annotatedProperty", base.term(predicate));
            out.add("owl:annotatedTarget", uri);
            out.add("sssom:mapping_justification", base.term(link_justification(link)));
            out.add(
                "sssom:confidence",
                Literal::from((link.probability * 1000.0).round() / 1000.0),
            );
            out.add_typed("dcterms:created", &link.time.format("%Y-%m-%d"), "xsd:date");
        }
    }
}

/// `owl:sameAs` only where the agency has a URI for the thing, as opposed to its record.
pub fn link_target(kind: Kind, identifier: &Identifier) -> Option<(&'static str, NamedNode)> {
    let lc_agent =
        (identifier.scheme == Scheme::Lc && kind.is_agent() && identifier.value.starts_with('n'))
            .then(|| format!("http://id.loc.gov/rwo/agents/{}", identifier.value));
    let (predicate, uri) = match identifier.thing_uri().or(lc_agent) {
        _ if kind == Kind::Subject => ("skos:exactMatch", identifier.uri()?),
        Some(thing) => ("owl:sameAs", thing),
        None => ("schema:sameAs", identifier.record_uri()?),
    };
    Some((predicate, NamedNode::new(uri).ok()?))
}

/// What is said of an accepted link, or of an inexact match.
pub fn link_statement(kind: Kind, link: &Link) -> Option<(&'static str, NamedNode)> {
    let (identity, uri) = link_target(kind, &link.identifier)?;
    match link.inexact() {
        None => Some((identity, uri)),
        Some(inexact) => (kind == Kind::Subject).then(|| (inexact.predicate(), uri)),
    }
}

pub fn link_justification(link: &Link) -> &'static str {
    match (link.origin(), link.via()) {
        (Origin::Record, _) => "semapv:UnspecifiedMatching",
        (Origin::Person, _) => "semapv:ManualMappingCuration",
        (_, Some(_)) => "semapv:MappingChaining",
        (_, None) => "semapv:CompositeMatching",
    }
}
