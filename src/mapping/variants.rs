//! A MARC record's other names: its references, its linking headings and its other scripts.

use super::rules::{Mapping, VariantRole};
use super::script::{self, Linkage};
use super::{codes, heading, linking, privacy};
use crate::formats::{Field, Record};
use crate::model::{Entity, Kind, Variant};

/// `None` if the field has no name, or a private one.
pub fn read(mapping: &Mapping, field: &Field) -> Option<Variant> {
    let mut variant = Variant { name: heading::read(mapping, field)?.1, ..Variant::default() };
    for (_, role) in mapping.variants.iter().filter(|(condition, _)| condition.holds(field)) {
        match *role {
            VariantRole::Kind(kind) => variant.kind = Some(kind),
            VariantRole::Hidden => variant.hidden = true,
            VariantRole::Private => return None,
        }
    }
    Some(variant)
}

pub fn is_private(mapping: &Mapping, field: &Field) -> bool {
    let mut lines = mapping.variants.iter();
    lines.any(|(condition, role)| *role == VariantRole::Private && condition.holds(field))
}

/// The name in a linking field. A subject's is seldom in the language of this record.
pub fn add_linked(mapping: &Mapping, field: &Field, entity: &mut Entity) {
    let Some(mut variant) = read(mapping, field) else { return };
    if entity.kind == Kind::Subject {
        let stated =
            field.values('9').find_map(|value| codes::language_tag(value.strip_prefix("L:")?));
        let mut by_thesaurus = mapping.linking.languages.iter();
        let implied = by_thesaurus.find(|(condition, _)| condition.holds(field));
        let language = stated.or(implied.map(|(_, language)| language.clone()));
        variant.language = Some(language.unwrap_or_else(|| "und".into()));
    }
    add_if_new(entity, variant);
}

/// Adds each 880 that gives a public name again. `public` is `whole` without its private parts.
pub fn add_other_scripts(
    mapping: &Mapping,
    whole: &Record,
    public: &Record,
    heading: &Field,
    entity: &mut Entity,
) {
    let kind = entity.kind;
    let names_it = |field: &Field| {
        field.tag.starts_with(mapping.blocks.heading)
            || field.tag.starts_with(&mapping.blocks.variants[..])
            || linking::is_equivalent(mapping, field, heading, kind)
    };
    for field in public.fields.iter().filter(|field| field.tag == script::TAG) {
        let Some(linkage) = Linkage::of(field) else { continue };
        let mut field = Field { tag: linkage.tag.clone(), ..field.clone() };
        if !privacy::erase_private(mapping, &mut field) || !names_it(&field) {
            continue;
        }
        let Some(mut variant) = read(mapping, &field) else { continue };
        // It is as private as its twin, which may have codes that the 880 does not repeat.
        if let Some(twin) = whole.fields.iter().find(|twin| linkage.leads_to(twin)) {
            let mut twin = twin.clone();
            if !privacy::erase_private(mapping, &mut twin) || !names_it(&twin) {
                continue;
            }
            let Some(twin) = read(mapping, &twin) else { continue };
            variant.kind = variant.kind.or(twin.kind);
            variant.hidden |= twin.hidden;
        }
        variant.language = linkage.language_tag(&variant.name.label);
        add_if_new(entity, variant);
    }
}

fn add_if_new(entity: &mut Entity, variant: Variant) {
    if entity.names().all(|known| known.label != variant.name.label) {
        entity.add_variant(variant);
    }
}
