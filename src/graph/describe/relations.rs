//! Relations to other records, and the place in a hierarchy.

use super::{Description, Triples};
use crate::graph::address::web_address;
use crate::model::{Kind, RelationKind};

impl Description {
    pub(super) fn add_relations(&self, out: &mut Triples<'_>) {
        self.add_place_in_hierarchy(out);
        for (kind, other) in &self.related {
            out.add(relation(*kind, self.entity.kind, other.kind), out.base.entity(&other.key));
        }
    }

    /// A browser starts from the top concepts, so one whose broader terms are all elsewhere is one.
    fn add_place_in_hierarchy(&self, out: &mut Triples<'_>) {
        let kind = self.entity.kind;
        if kind == Kind::Subject && !self.has_broader_subject {
            out.add("skos:topConceptOf", out.base.scheme(kind));
        }
        for term in &self.broader_outside {
            if let Some(label) = &term.label {
                out.add("rv:broaderTerm", self.label(label, None));
            }
            if let Some(uri) = term.uri.as_deref().and_then(web_address) {
                let is_concept = kind == Kind::Subject;
                out.add(if is_concept { "skos:broadMatch" } else { "rv:broaderPlace" }, uri);
            }
        }
    }
}

/// SKOS relations make both ends concepts, so only subjects get them.
fn relation(relation: RelationKind, from: Kind, to: Kind) -> &'static str {
    use {Kind::*, RelationKind::*};
    match (relation, from, to) {
        (Broader, Subject, Subject) => "skos:broader",
        (Narrower, Subject, Subject) => "skos:narrower",
        (Predecessor, ..) => "rv:predecessor",
        (Successor, ..) => "rv:successor",
        (_, Subject, Subject) => "skos:related",
        (Broader | Parent, Organization, Organization) => "schema:parentOrganization",
        (Narrower, Organization, Organization) => "schema:subOrganization",
        (Broader, Place, Place) => "schema:containedInPlace",
        (Narrower, Place, Place) => "schema:containsPlace",
        (Creator, Work, _) if to.is_agent() => "schema:creator",
        (Contributor, Work, _) if to.is_agent() => "schema:contributor",
        (PartOf, Work, Work) => "schema:isPartOf",
        (SupplementTo, Work, Work) => "bf:supplementTo",
        (PrecededBy, Work, Work) => "bf:precededBy",
        (BasedOn, Work, Work) => "schema:isBasedOn",
        _ => "dcterms:relation",
    }
}
