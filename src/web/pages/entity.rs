//! One entity, as a page and as a preview for OpenRefine.

use crate::messages::{in_one_line, message};
use crate::publish::documents::PageContext;
use askama::Template;
use serde_json::json;

use super::rows::{Row, broader_outside, relation_label, rows};
use super::things;
use crate::graph::{Description, Related};
use crate::model::{Entity, Evidence, Kind, Link, Origin, Property, RelationKind, Scheme, Time};
use crate::web::failure::Reply;
use crate::web::forms::FORMS;
use crate::web::page::Page;

const MAX_DRAWN: usize = 12;
/// The RDF has them all.
const MAX_PUBLICATIONS: usize = 1000;

#[derive(Template)]
#[template(path = "entity.html", config = "src/web/askama.toml")]
struct EntityPage<'a> {
    page: &'a Page,
    description: &'a Description,
    evidence: &'a [Vec<Evidence>],
    uri: String,
    rows: Vec<Row>,
    relations: Vec<(&'static str, Vec<&'a Related>)>,
    nodes: Vec<Node<'a>>,
    height: usize,
    for_search_engines: String,
    today: String,
}

#[derive(Template)]
#[template(path = "preview.html", config = "src/web/askama.toml")]
struct Preview<'a> {
    page: &'a Page,
    origin: &'a str,
    entity: &'a Entity,
    rows: Vec<Row>,
}

/// A neighbour in the drawing.
struct Node<'a> {
    y: usize,
    relation: &'static str,
    label: String,
    key: &'a str,
}

/// Keeps both ends, since related headings often differ only in their last words.
fn clipped(label: &str, length: usize) -> String {
    let letters: Vec<char> = label.chars().collect();
    if letters.len() <= length {
        return label.to_owned();
    }
    let (start, end) = (&letters[..length / 2], &letters[letters.len() - length / 2..]);
    start.iter().chain(&['…']).chain(end).collect()
}

impl EntityPage<'_> {
    fn reason(&self, link: &Link, at: &usize) -> String {
        let (page, day) = (self.page, link.time.format("%Y-%m-%d"));
        match (link.origin(), link.via()) {
            (Origin::Record, _) => page.t("entity-given-in-the-record").into(),
            (Origin::Person, _) => format!("{}, {day}", page.t("entity-confirmed-by-a-cataloguer")),
            (_, Some(via)) if via.is_public() => {
                format!("{} {} {}", page.t("entity-taken-from"), via.scheme.label(), via.value)
            }
            (_, Some(_)) => page.t("entity-taken-matching-record").into(),
            (_, None) => {
                let matched = page.t("entity-matched-automatically");
                let evidence = in_one_line(&self.evidence[*at], page.language);
                let colon = if evidence.is_empty() { "" } else { ": " };
                format!("{matched} ({:.0}%){colon}{evidence}", link.probability * 100.0)
            }
        }
    }

    fn relation(&self, link: &Link) -> String {
        link.ending.as_ref().map(|ending| self.page.say(ending)).unwrap_or_default()
    }

    fn further_publications(&self) -> Option<String> {
        let count = self.description.publications.len().saturating_sub(MAX_PUBLICATIONS);
        (count > 0).then(|| self.page.say(&message!("entity-further-publications", count)))
    }

    fn has_viaf(&self) -> bool {
        let mut links = self.description.links.iter().chain(&self.description.inexact_links);
        links.any(|link| link.identifier.scheme == Scheme::Viaf)
    }
}

/// schema.org, with nothing in it that could close its `script` element.
fn for_search_engines(description: &Description, uri: &str) -> String {
    let entity = &description.entity;
    let class = match entity.kind {
        Kind::Person => "Person",
        Kind::Family | Kind::Organization => "Organization",
        Kind::Meeting => "Event",
        Kind::Place => "Place",
        Kind::Subject => "DefinedTerm",
        Kind::Work => "CreativeWork",
    };
    let variants = entity.variants.iter().filter(|variant| !variant.hidden);
    let mut data = json!({
        "@context": "https://schema.org", "@type": class, "@id": uri, "name": entity.heading.label,
        "alternateName": variants.map(|variant| &variant.name.label).collect::<Vec<_>>(),
        "description": entity.values(&Property::Description).collect::<Vec<_>>(),
        "sameAs": description.links.iter().filter_map(|link| link.identifier.uri()).collect::<Vec<_>>(),
    });
    for (name, date) in [("birthDate", entity.dates.start), ("deathDate", entity.dates.end)] {
        let exact = date
            .map(|date| date.edtf())
            .filter(|iso| iso.bytes().all(|b| b.is_ascii_digit() || b == b'-'));
        if let Some(iso) = exact.filter(|_| entity.kind == Kind::Person) {
            data[name] = iso.into();
        }
    }
    data.to_string().replace('<', "\\u003c").replace('>', "\\u003e").replace('&', "\\u0026")
}

pub fn entity(page: &Page, description: &Description, context: &PageContext) -> Reply {
    let outgoing =
        description.related.iter().map(|(kind, other)| (relation_label(page, *kind, false), other));
    let incoming =
        context.referrers.iter().map(|(kind, other)| (relation_label(page, *kind, true), other));
    let successors =
        description.successors.iter().flatten().map(|other| (page.t("entity-replaced-by"), other));
    let named_by = context.named_by.iter().map(|named| things::named_by(page, named));
    let mut relations: Vec<(&str, Vec<&Related>)> = Vec::new();
    for (label, other) in outgoing.chain(successors).chain(incoming).chain(named_by) {
        match relations.iter_mut().find(|(known, _)| *known == label) {
            Some((_, others)) if others.contains(&other) => {}
            Some((_, others)) => others.push(other),
            None => relations.push((label, vec![other])),
        }
    }
    // The other record of a pair may say more than "see also".
    let see_also = relation_label(page, RelationKind::Related, false);
    let telling = relations.iter().filter(|(label, _)| *label != see_also);
    let told: Vec<&Related> = telling.flat_map(|(_, others)| others.clone()).collect();
    relations.retain_mut(|(label, others)| {
        others.retain(|other| *label != see_also || !told.contains(other));
        !others.is_empty()
    });
    let neighbours = relations
        .iter()
        .flat_map(|(label, others)| others.iter().map(move |other| (*label, *other)));
    let nodes: Vec<Node<'_>> = (0..MAX_DRAWN)
        .zip(neighbours)
        .map(|(at, (relation, other))| Node {
            y: 24 + at * 44,
            relation,
            label: clipped(&other.label, 38),
            key: &other.key,
        })
        .collect();
    let uri = page.site.settings.base_uri.entity(&description.key).into_string();
    let mut rows = rows(page, &description.entity, false);
    things::link_facts(page, description, &mut rows);
    rows.extend(things::roles(page, description));
    rows.extend(broader_outside(page, &description.broader_outside));
    page.render(&EntityPage {
        page,
        description,
        evidence: &context.evidence,
        rows,
        height: nodes.len() * 44 + 4,
        nodes,
        relations,
        for_search_engines: for_search_engines(description, &uri),
        uri,
        today: Time::now().format("%Y-%m-%d"),
    })
}

pub fn preview(page: &Page, origin: &str, entity: &Entity) -> Reply {
    page.render(&Preview { page, origin, entity, rows: rows(page, entity, true) })
}
