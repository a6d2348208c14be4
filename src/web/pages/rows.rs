//! An entity's facts under labels in the reader's language.

use crate::graph::web_address;
use crate::model::{Entity, Kind, Property, RelationKind, VariantKind};
use crate::web::page::Page;

pub struct Row {
    pub label: &'static str,
    /// For codes that a browser can spell out in the reader's language: `language` or `region`.
    pub code: &'static str,
    /// Each text, with its address if it is one that a browser may follow.
    pub values: Vec<(String, Option<String>)>,
}

/// `stands_alone` adds the authors and identifiers, which a full page shows elsewhere.
pub fn rows(page: &Page, entity: &Entity, stands_alone: bool) -> Vec<Row> {
    let mut rows: Vec<Row> = Vec::new();
    let mut add = |label, text: &str, href| match rows.iter_mut().find(|row| row.label == label) {
        Some(row) => row.values.push((text.to_owned(), href)),
        None => rows.push(Row { label, code: "", values: vec![(text.to_owned(), href)] }),
    };
    for author in entity.authors().iter().filter(|_| stands_alone) {
        add(relation_label(page, RelationKind::Creator, false), &author.label, None);
    }
    let (start, end) = match entity.kind {
        Kind::Person => (page.t("Born", "Nascita"), page.t("Died", "Morte")),
        Kind::Work => (page.t("Date", "Data"), page.t("Until", "Fino al")),
        _ => (page.t("From", "Dal"), page.t("Until", "Fino al")),
    };
    let dates = entity.dates;
    for (label, date) in [
        (start, dates.start),
        (end, dates.end.filter(|end| entity.kind == Kind::Person || Some(*end) != dates.start)),
        (page.t("Active from", "Attività dal"), dates.active_from),
        (page.t("Active until", "Attività fino al"), dates.active_to),
    ] {
        if let Some(date) = date {
            add(label, &if date.month > 0 { date.edtf() } else { date.to_string() }, None);
        }
    }
    for variant in entity.variants.iter().filter(|variant| !variant.hidden) {
        add(variant_label(page, variant.kind), &variant.name.label, None);
    }
    for fact in &entity.facts {
        let is_address = matches!(fact.property, Property::WebPage | Property::SameAs);
        let href = web_address(&fact.value).filter(|_| is_address).map(|uri| uri.into_string());
        add(fact_label(page, &fact.property), &fact.value, href);
    }
    for identifier in entity.identifiers.iter().filter(|id| stands_alone && id.is_public()) {
        add(identifier.scheme.label(), &identifier.value, identifier.uri());
    }
    for (property, code) in [(Property::Language, "language"), (Property::Country, "region")] {
        rows.iter_mut()
            .filter(|row| row.label == fact_label(page, &property))
            .for_each(|row| row.code = code);
    }
    rows
}

fn variant_label(page: &Page, kind: Option<VariantKind>) -> &'static str {
    match kind {
        None => page.t("Other forms", "Forme varianti"),
        Some(VariantKind::Pseudonym) => page.t("Pseudonym", "Pseudonimo"),
        Some(VariantKind::RealName) => page.t("Real name", "Nome reale"),
        Some(VariantKind::Acronym) => page.t("Acronym", "Acronimo"),
        Some(VariantKind::ReligiousName) => page.t("Name in religion", "Nome da religioso"),
        Some(VariantKind::SecularName) => page.t("Secular name", "Nome al secolo"),
        Some(VariantKind::MarriedName) => page.t("Married name", "Nome da sposata"),
        Some(VariantKind::BirthName) => page.t("Birth name", "Nome di nascita"),
    }
}

fn fact_label(page: &Page, property: &Property) -> &'static str {
    match property {
        Property::Country => page.t("Country", "Paese"),
        Property::Language => page.t("Language", "Lingua"),
        Property::BirthPlace => page.t("Place of birth", "Luogo di nascita"),
        Property::DeathPlace => page.t("Place of death", "Luogo di morte"),
        Property::Occupation => page.t("Occupation", "Professione"),
        Property::Gender => page.t("Gender", "Genere"),
        Property::Qualifier | Property::Description => page.t("Description", "Descrizione"),
        Property::Note | Property::ScopeNote | Property::Custom(_) => page.t("Notes", "Note"),
        Property::Source => page.t("Sources", "Fonti"),
        Property::WebPage | Property::SameAs => page.t("On the web", "In rete"),
        Property::Form => page.t("Form", "Forma"),
        Property::Title => page.t("Titles", "Titoli"),
    }
}

/// `is_inverse` when it is the other record that states the relation.
pub fn relation_label(page: &Page, kind: RelationKind, is_inverse: bool) -> &'static str {
    use RelationKind::*;
    match (kind, is_inverse) {
        (Predecessor, false) | (Successor, true) => page.t("Earlier name", "Nome precedente"),
        (Successor, false) | (Predecessor, true) => page.t("Later name", "Nome successivo"),
        (Broader, false) | (Narrower, true) => page.t("Broader", "Più generale"),
        (Narrower, false) | (Broader, true) => page.t("Narrower", "Più specifico"),
        (Parent | PartOf, false) => page.t("Part of", "Fa parte di"),
        (Parent | PartOf, true) => page.t("Parts", "Comprende"),
        (Creator, false) => page.t("By", "Autore"),
        (Creator, true) => page.t("Works", "Opere"),
        (Contributor, false) => page.t("With", "Altra responsabilità"),
        (Contributor, true) => page.t("Contributions", "Contributi"),
        (SupplementTo, false) => page.t("Supplement to", "Supplemento di"),
        (SupplementTo, true) => page.t("Supplements", "Supplementi"),
        (PrecededBy, false) => page.t("Continues", "Continuazione di"),
        (PrecededBy, true) => page.t("Continued by", "Continua con"),
        (BasedOn, false) => page.t("Based on", "Tratto da"),
        (BasedOn, true) => page.t("Adaptations", "Adattamenti"),
        (Related, _) => page.t("See also", "Vedi anche"),
    }
}
