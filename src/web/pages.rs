//! HTML for people. The templates escape everything that comes from a record.

use std::sync::Arc;

use askama::Template;
use axum::extract::State;
use axum::http::{HeaderMap, StatusCode, header};
use axum::response::{Html, IntoResponse, Response};

use super::entities::FORMS;
use super::negotiation::{self, HTML};
use super::site::{Failure, Reply, Site};
use crate::jobs::publish::{Description, Related, web_address};
use crate::jobs::status::Status;
use crate::model::{Entity, Kind, Property, RelationKind, VariantKind};

#[derive(Template)]
#[template(path = "home.html", config = "src/web/askama.toml")]
struct Home<'a> {
    site: &'a Site,
    status: Status,
    examples: Vec<Related>,
}

#[derive(Template)]
#[template(path = "entity.html", config = "src/web/askama.toml")]
struct EntityPage<'a> {
    site: &'a Site,
    description: &'a Description,
    rows: Vec<(&'static str, Vec<Value>)>,
}

#[derive(Template)]
#[template(path = "preview.html", config = "src/web/askama.toml")]
struct Preview<'a> {
    origin: &'a str,
    entity: &'a Entity,
    rows: Vec<(&'static str, Vec<Value>)>,
}

#[derive(Template)]
#[template(path = "sparql.html", config = "src/web/askama.toml")]
struct SparqlPage<'a> {
    site: &'a Site,
}

#[derive(Template)]
#[template(path = "missing.html", config = "src/web/askama.toml")]
struct Missing<'a> {
    site: &'a Site,
}

struct Value {
    text: String,
    href: Option<String>,
}

fn render(page: &impl Template) -> Reply {
    Ok(Html(page.render().map_err(Failure::internal)?).into_response())
}

pub async fn home(State(site): State<Arc<Site>>) -> Reply {
    let (status, examples) = site
        .with(|workspace, site| {
            Ok((workspace.status(&site.indexes)?, workspace.first_entities(24)?))
        })
        .await?;
    render(&Home { site: &site, status, examples })
}

pub fn sparql(site: &Site) -> Reply {
    render(&SparqlPage { site })
}

pub async fn not_found(State(site): State<Arc<Site>>, headers: HeaderMap) -> Reply {
    match negotiation::ranked(&headers, &[(false, &["text/plain"]), (true, HTML)]).first() {
        Some(true) => {
            Ok((StatusCode::NOT_FOUND, render(&Missing { site: &site })?).into_response())
        }
        _ => Err(Failure(StatusCode::NOT_FOUND, "Nothing is published at this address.".into())),
    }
}

pub async fn style() -> Response {
    ([(header::CONTENT_TYPE, "text/css; charset=utf-8")], include_str!("templates/style.css"))
        .into_response()
}

pub async fn health(State(site): State<Arc<Site>>) -> Reply {
    site.with(|workspace, _| workspace.first_entities(1)).await?;
    Ok(([(header::CONTENT_TYPE, "application/json")], "{\"status\":\"ok\"}\n").into_response())
}

pub fn entity(site: &Site, description: &Description) -> Reply {
    render(&EntityPage { site, description, rows: rows(site, description) })
}

pub fn preview(site: &Site, origin: &str, entity: Entity) -> Reply {
    let description = Description { entity, ..Description::default() };
    let mut rows = rows(site, &description);
    let authors = description.entity.authors().into_iter();
    let authors: Vec<_> = authors.map(|name| Value { text: name.label, href: None }).collect();
    if !authors.is_empty() {
        rows.insert(0, (relation_label(RelationKind::Creator), authors));
    }
    render(&Preview { origin, entity: &description.entity, rows })
}

fn rows(site: &Site, description: &Description) -> Vec<(&'static str, Vec<Value>)> {
    let entity = &description.entity;
    let mut rows: Vec<(&str, Vec<Value>)> = Vec::new();
    let mut add = |label, text: &str, href| {
        let value = Value { text: text.to_owned(), href };
        match rows.iter_mut().find(|(known, _)| *known == label) {
            Some((_, values)) => values.push(value),
            None => rows.push((label, vec![value])),
        }
    };
    let (start, end) =
        if entity.kind == Kind::Person { ("Born", "Died") } else { ("From", "Until") };
    let dates = entity.dates;
    for (label, date) in [
        (start, dates.start),
        (end, dates.end),
        ("Active from", dates.active_from),
        ("Active until", dates.active_to),
    ] {
        if let Some(date) = date {
            add(label, &if date.month > 0 { date.edtf() } else { date.to_string() }, None);
        }
    }
    for variant in entity.variants.iter().filter(|variant| !variant.hidden) {
        add(variant_label(variant.kind), &variant.name.label, None);
    }
    for fact in &entity.facts {
        let is_address = matches!(fact.property, Property::WebPage | Property::SameAs);
        add(
            fact_label(&fact.property),
            &fact.value,
            web_address(&fact.value).filter(|_| is_address).map(|uri| uri.into_string()),
        );
    }
    let successors = description.successors.iter().flatten().map(|other| ("Replaced by", other));
    for (label, other) in description
        .related
        .iter()
        .map(|(kind, other)| (relation_label(*kind), other))
        .chain(successors)
    {
        add(label, &other.label, Some(site.path(&format!("id/{}", other.key))));
    }
    for identifier in entity.identifiers.iter().filter(|identifier| identifier.is_public()) {
        add(identifier.scheme.label(), &identifier.value, identifier.uri());
    }
    rows
}

fn variant_label(kind: Option<VariantKind>) -> &'static str {
    match kind {
        None => "Other forms",
        Some(VariantKind::Pseudonym) => "Pseudonym",
        Some(VariantKind::RealName) => "Real name",
        Some(VariantKind::Acronym) => "Acronym",
        Some(VariantKind::ReligiousName) => "Name in religion",
        Some(VariantKind::SecularName) => "Secular name",
        Some(VariantKind::MarriedName) => "Married name",
        Some(VariantKind::BirthName) => "Birth name",
    }
}

fn fact_label(property: &Property) -> &'static str {
    match property {
        Property::Country => "Country",
        Property::Language => "Language",
        Property::BirthPlace => "Place of birth",
        Property::DeathPlace => "Place of death",
        Property::Occupation => "Occupation",
        Property::Gender => "Gender",
        Property::Qualifier | Property::Description => "Description",
        Property::Note | Property::ScopeNote | Property::Custom(_) => "Notes",
        Property::Source => "Sources",
        Property::WebPage | Property::SameAs => "On the web",
        Property::Form => "Form",
        Property::Title => "Titles",
    }
}

fn relation_label(kind: RelationKind) -> &'static str {
    match kind {
        RelationKind::Predecessor => "Earlier name",
        RelationKind::Successor => "Later name",
        RelationKind::Broader => "Broader",
        RelationKind::Narrower => "Narrower",
        RelationKind::Parent | RelationKind::PartOf => "Part of",
        RelationKind::Creator => "By",
        RelationKind::Contributor => "With",
        RelationKind::SupplementTo => "Supplement to",
        RelationKind::PrecededBy => "Continues",
        RelationKind::BasedOn => "Based on",
        RelationKind::Related => "See also",
    }
}
