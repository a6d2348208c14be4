//! An entity's facts under labels in the reader's language.

use crate::graph::{OutsideTerm, web_address};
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
        // One text may be given in several languages.
        Some(row) if row.values.iter().any(|(known, _)| known == text) => {}
        Some(row) => row.values.push((text.to_owned(), href)),
        None => rows.push(Row { label, code: "", values: vec![(text.to_owned(), href)] }),
    };
    for author in entity.authors().iter().filter(|_| stands_alone) {
        add(relation_label(page, RelationKind::Creator, false), &author.label, None);
    }
    let (start, end) = match entity.kind {
        Kind::Person => (page.t("label-born"), page.t("label-died")),
        Kind::Work => (page.t("label-date"), page.t("label-until")),
        _ => (page.t("label-from"), page.t("label-until")),
    };
    let dates = entity.dates;
    for (label, date) in [
        (start, dates.start),
        (end, dates.end.filter(|end| entity.kind == Kind::Person || Some(*end) != dates.start)),
        (page.t("label-active-from"), dates.active_from),
        (page.t("label-active-until"), dates.active_to),
    ] {
        if let Some(date) = date {
            add(label, &if date.month > 0 { date.edtf() } else { page.say(&date) }, None);
        }
    }
    for variant in entity.variants.iter().filter(|variant| !variant.hidden) {
        add(variant_label(page, variant.kind), &variant.name.label, None);
    }
    for fact in &entity.facts {
        let is_address = fact_label(page, &fact.property) == fact_label(page, &Property::WebPage);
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

pub fn broader_outside(page: &Page, terms: &[OutsideTerm]) -> Option<Row> {
    let value =
        |term: &OutsideTerm| Some((term.label.clone().or(term.uri.clone())?, term.uri.clone()));
    let values: Vec<_> = terms.iter().filter_map(value).collect();
    (!values.is_empty()).then(|| Row { label: page.t("label-broader-outside"), code: "", values })
}

fn variant_label(page: &Page, kind: Option<VariantKind>) -> &'static str {
    match kind {
        None => page.t("label-other-forms"),
        Some(VariantKind::Pseudonym) => page.t("label-pseudonym"),
        Some(VariantKind::RealName) => page.t("label-real-name"),
        Some(VariantKind::Acronym) => page.t("label-acronym"),
        Some(VariantKind::ReligiousName) => page.t("label-name-in-religion"),
        Some(VariantKind::SecularName) => page.t("label-secular-name"),
        Some(VariantKind::MarriedName) => page.t("label-married-name"),
        Some(VariantKind::BirthName) => page.t("label-birth-name"),
    }
}

pub fn fact_label(page: &Page, property: &Property) -> &'static str {
    match property {
        Property::Country => page.t("label-country"),
        Property::Language => page.t("label-language"),
        Property::BirthPlace => page.t("label-place-of-birth"),
        Property::DeathPlace => page.t("label-place-of-death"),
        Property::Seat => page.t("label-seat"),
        Property::Occupation => page.t("label-occupation"),
        Property::Gender => page.t("label-gender"),
        Property::Qualifier | Property::Description => page.t("label-description"),
        Property::Note | Property::ScopeNote | Property::Custom(_) => page.t("label-notes"),
        Property::Source => page.t("label-sources"),
        Property::WebPage | Property::SameAs | Property::ExactMatch | Property::CloseMatch => {
            page.t("label-on-the-web")
        }
        Property::Latitude => page.t("label-latitude"),
        Property::Longitude => page.t("label-longitude"),
        Property::Form => page.t("label-form"),
        Property::Title => page.t("label-titles"),
    }
}

/// `is_inverse` when it is the other record that states the relation.
pub fn relation_label(page: &Page, kind: RelationKind, is_inverse: bool) -> &'static str {
    use RelationKind::*;
    match (kind, is_inverse) {
        (Predecessor, false) | (Successor, true) => page.t("label-earlier-name"),
        (Successor, false) | (Predecessor, true) => page.t("label-later-name"),
        (Broader, false) | (Narrower, true) => page.t("label-broader"),
        (Narrower, false) | (Broader, true) => page.t("label-narrower"),
        (Parent | PartOf, false) => page.t("label-part-of"),
        (Parent | PartOf, true) => page.t("label-parts"),
        (Creator, false) => page.t("label-by"),
        (Creator, true) => page.t("label-works"),
        (Contributor, false) => page.t("label-with"),
        (Contributor, true) => page.t("label-contributions"),
        (SupplementTo, false) => page.t("label-supplement-to"),
        (SupplementTo, true) => page.t("label-supplements"),
        (PrecededBy, false) => page.t("label-continues"),
        (PrecededBy, true) => page.t("label-continued-by"),
        (BasedOn, false) => page.t("label-based-on"),
        (BasedOn, true) => page.t("label-adaptations"),
        (ExpressionOf, false) => page.t("label-expression-of"),
        (ExpressionOf, true) => page.t("label-expressions"),
        (TranslationOf, false) => page.t("label-translation-of"),
        (TranslationOf, true) => page.t("label-translations"),
        (Related, _) => page.t("label-see-also"),
    }
}
