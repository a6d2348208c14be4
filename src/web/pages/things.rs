//! Countries, languages, roles, occupations and places on an entity's page.

use super::rows::{Row, fact_label};
use crate::graph::{Description, Related, Thing};
use crate::messages::Language;
use crate::model::Property;
use crate::model::code_lists::Term;
use crate::web::page::Page;

fn name(page: &Page, term: &Term) -> &'static str {
    if page.language == Language::Italian { term.italian } else { term.english }
}

/// Links each fact to its thing, and spells a country or a language out in the reader's language.
pub fn link_facts(page: &Page, description: &Description, rows: &mut [Row]) {
    for (at, fact) in description.entity.facts.iter().enumerate() {
        let Some(thing) = description.things(at).into_iter().next() else { continue };
        let label = fact_label(page, &fact.property);
        let row = rows.iter_mut().filter(|row| row.label == label);
        let mut values = row.flat_map(|row| &mut row.values);
        let Some((text, href)) = values.find(|(text, _)| *text == fact.value) else { continue };
        *href = Some(match thing {
            Thing::Record(record) => format!("{}{}", page.path("id/"), record.key),
            Thing::Outside(uri) => uri.into_string(),
            Thing::Listed(term) => {
                if fact.property != Property::Occupation {
                    name(page, term).clone_into(text);
                }
                term.uri.clone()
            }
        });
    }
    rows.iter_mut().for_each(|row| row.values.dedup());
}

/// Who did what for a work, unless it is only to be its author.
pub fn roles(page: &Page, description: &Description) -> Option<Row> {
    let mut values = Vec::new();
    for (role, agent) in description.roles.iter().filter(|(role, _)| role.code != "aut") {
        let href = format!("{}{}", page.path("id/"), agent.key);
        values.push((format!("{} ({})", agent.label, name(page, role)), Some(href)));
    }
    (!values.is_empty()).then(|| Row { label: page.t("label-roles"), code: "", values })
}

/// Seen from the place or the occupation.
pub fn named_by<'c>(
    page: &Page,
    (property, other): &'c (Property, Related),
) -> (&'static str, &'c Related) {
    let label = match property {
        Property::BirthPlace => page.t("label-born-here"),
        Property::DeathPlace => page.t("label-died-here"),
        Property::Seat => page.t("label-seat-of"),
        _ => page.t("label-occupation-of"),
    };
    (label, other)
}
