//! The heading and its variants.

use oxigraph::model::Literal;

use super::{Description, Triples};
use crate::model::{Kind, Part, Variant, VariantKind};

impl Description {
    pub(super) fn add_names(&self, out: &mut Triples<'_>) {
        let heading = &self.entity.heading;
        let mut preferred = vec![self.label(&heading.label, None)];
        out.add("skos:prefLabel", preferred[0].clone());
        if let Some(key) = &heading.sort_key {
            out.add("rv:sortKey", Literal::from(key.as_str()));
        }
        if self.entity.kind == Kind::Person && heading.inverted {
            // SBN postpones a prefix after " : ", and it is no part of the given name.
            let given = heading.first(Part::Forename).and_then(|name| name.split(" : ").next());
            for (predicate, name) in
                [("schema:familyName", heading.first(Part::Name)), ("schema:givenName", given)]
            {
                if let Some(name) = name {
                    out.add(predicate, Literal::from(name));
                }
            }
        }
        let variants = &self.entity.variants;
        let label_of =
            |variant: &Variant| self.label(&variant.name.label, variant.language.as_deref());
        for variant in variants {
            let label = label_of(variant);
            // SKOS allows one preferred label in each language, and no other label like it.
            if preferred.contains(&label) {
                continue;
            }
            if variant.preferred && preferred.iter().all(|own| own.language() != label.language()) {
                out.add("skos:prefLabel", label.clone());
                preferred.push(label);
            } else if !variant.hidden {
                out.add("skos:altLabel", label.clone());
                if let Some(kind) = variant.kind {
                    out.add(variant_property(kind), label);
                }
            } else if variants.iter().all(|other| {
                other.hidden || other.name.label != label.value() || label_of(other) != label
            }) {
                out.add("skos:hiddenLabel", label);
            }
        }
    }
}

fn variant_property(kind: VariantKind) -> &'static str {
    match kind {
        VariantKind::Pseudonym => "rv:pseudonym",
        VariantKind::RealName => "rv:realName",
        VariantKind::Acronym => "rv:acronym",
        VariantKind::ReligiousName => "rv:religiousName",
        VariantKind::SecularName => "rv:secularName",
        VariantKind::MarriedName => "rv:marriedName",
        VariantKind::BirthName => "rv:birthName",
    }
}
