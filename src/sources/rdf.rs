//! An entity described in schema.org's terms, as VIAF and ISNI do, in whichever syntax.

use std::collections::BTreeMap;

use oxigraph::io::{RdfFormat, RdfParser};
use oxigraph::model::{NamedOrBlankNode, Quad, Term};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::viaf::cluster::{date, displayed};
use super::viaf::dumps::heading_identifier;
use super::{Error, MAX_VARIANTS, entity_of, redirect};
use crate::model::text::is_latin;
use crate::model::{Entity, Identifier, Kind, Name, Property, Scheme, Variant};

/// The names, without their namespaces, of the properties that are read. The preferred come first.
const NAMES: [&str; 5] = ["name", "prefLabel", "label", "alternateName", "altLabel"];
const STARTS: [&str; 2] = ["birthDate", "foundingDate"];
const ENDS: [&str; 2] = ["deathDate", "dissolutionDate"];
const LINKS: [&str; 3] = ["sameAs", "isIdentifiedByAuthority", "source"];
const OTHERS: [&str; 6] =
    ["type", "description", "focus", "hasDeprecatedISNI", "deprecated", "seeAlso"];

/// What a triple says of its subject.
#[derive(Serialize, Deserialize)]
pub struct Statement {
    pub predicate: String,
    pub object: String,
    pub language: String,
}

impl Statement {
    /// With the URI of the entity that it is about.
    pub fn of(quad: &Quad) -> Option<(String, Self)> {
        let NamedOrBlankNode::NamedNode(subject) = &quad.subject else { return None };
        let predicate = quad.predicate.as_str().to_owned();
        let (mut subject, mut object) = (subject.as_str(), text(&quad.object));
        // VIAF makes a concept of each agency's record, which points at the cluster.
        if local_name(&predicate) == "focus" {
            std::mem::swap(&mut subject, &mut object);
        } else if subject.contains("/viaf/sourceID/") {
            return None;
        }
        let language = match &quad.object {
            Term::Literal(literal) => literal.language().unwrap_or_default().to_owned(),
            _ => String::new(),
        };
        Some((subject.to_owned(), Self { predicate, object: object.to_owned(), language }))
    }
}

fn local_name(iri: &str) -> &str {
    iri.rsplit(['/', '#', ':', '@']).next().unwrap_or(iri)
}

pub fn is_used(predicate: &str) -> bool {
    let name = local_name(predicate);
    [&NAMES[..], &STARTS, &ENDS, &LINKS, &OTHERS].iter().any(|names| names.contains(&name))
}

pub fn text(term: &Term) -> &str {
    match term {
        Term::Literal(literal) => literal.value(),
        Term::NamedNode(node) => node.as_str(),
        Term::BlankNode(_) => "",
    }
}

fn service_identifier(uri: &str) -> Option<Identifier> {
    let identifier = Identifier::recognise(uri)?.ok()?;
    matches!(identifier.scheme, Scheme::Viaf | Scheme::Isni).then_some(identifier)
}

/// The clusters, ISNIs and redirects in one RDF/XML document.
pub fn read(xml: &[u8]) -> Result<Vec<Entity>, Error> {
    // Only a document type can define entities, and entities can multiply without end.
    if memchr::memmem::find(xml, b"<!ENTITY").is_some() {
        return Err(Error::RdfDefinesEntities);
    }
    let (mut typed, mut subjects) = (Vec::new(), BTreeMap::<String, Vec<Statement>>::new());
    for quad in RdfParser::from_format(RdfFormat::RdfXml).lenient().for_slice(xml) {
        let Some((subject, statement)) = Statement::of(&quad.map_err(Error::IllFormedRdf)?) else {
            continue;
        };
        if local_name(&statement.predicate) == "type" {
            typed.push(subject.clone());
        }
        subjects.entry(subject).or_default().push(statement);
    }
    // In the document's order, in which the entity that it is about comes first.
    let mut ordered: Vec<_> = typed.iter().filter_map(|uri| subjects.remove_entry(uri)).collect();
    ordered.extend(subjects);
    of_services(ordered)
}

/// A line of ISNI's JSON-LD. Its keys are read by their names, so its context is never fetched.
pub fn read_json_ld(json: &[u8]) -> Result<Vec<Entity>, Error> {
    fn members(value: &Value) -> &[Value] {
        value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice)
    }
    let document: Value = serde_json::from_slice(json).map_err(Error::IllFormedJson)?;
    let mut subjects = Vec::new();
    for node in members(document.get("@graph").unwrap_or(&document)) {
        let mut statements = Vec::new();
        for (key, values) in node.as_object().into_iter().flatten() {
            for value in members(values) {
                let object = match value.get("@id").or(value.get("@value")).unwrap_or(value) {
                    Value::String(text) => text.clone(),
                    Value::Object(_) | Value::Array(_) | Value::Null => continue,
                    other => other.to_string(),
                };
                statements.push(Statement {
                    predicate: key.clone(),
                    object,
                    language: String::new(),
                });
            }
        }
        subjects.push((node["@id"].as_str().unwrap_or_default().to_owned(), statements));
    }
    of_services(subjects)
}

fn of_services(subjects: Vec<(String, Vec<Statement>)>) -> Result<Vec<Entity>, Error> {
    let mut entities: Vec<Entity> = Vec::new();
    for (subject, statements) in subjects {
        let Some(own) = service_identifier(&subject) else { continue };
        if !entities.iter().any(|known| known.identifiers.contains(&own)) {
            entities.extend(describe(&subject, &statements));
        }
    }
    if entities.is_empty() { Err(Error::NoEntity) } else { Ok(entities) }
}

fn values<'s>(statements: &'s [Statement], names: &'s [&str]) -> impl Iterator<Item = &'s str> {
    names.iter().flat_map(move |name| {
        let own = statements.iter().filter(move |one| local_name(&one.predicate) == *name);
        own.map(|statement| statement.object.trim())
    })
}

/// A cluster or an ISNI that has names, but does not say what it is.
pub fn is_untyped_record(subject: &str, statements: &[Statement]) -> bool {
    service_identifier(subject).is_some()
        && values(statements, &["type"]).next().is_none()
        && values(statements, &NAMES).next().is_some()
}

fn kind(class: &str) -> Option<Kind> {
    match local_name(class) {
        "Person" => Some(Kind::Person),
        "Organization" => Some(Kind::Organization),
        "Place" => Some(Kind::Place),
        "CreativeWork" => Some(Kind::Work),
        _ => None,
    }
}

/// A deprecated ISNI, or a line of VIAF's `persist` file.
fn as_redirect(own: Identifier, statements: &[Statement]) -> Option<Entity> {
    if values(statements, &["deprecated"]).any(|flag| matches!(flag, "true" | "1")) {
        return Some(redirect(own, values(statements, &["seeAlso"])));
    }
    let is_successor = |uri: &&str| {
        service_identifier(uri).is_some_and(|other| other.scheme == own.scheme && other != own)
    };
    let successors: Vec<&str> = values(statements, &["sameAs"]).filter(is_successor).collect();
    let is_bare = values(statements, &NAMES).next().is_none();
    (is_bare && !successors.is_empty()).then(|| redirect(own, successors))
}

/// An entity of no known agency, which is nothing without a name.
fn under_uri(uri: &str, kind: Kind, mut names: impl Iterator<Item = Name>) -> Option<Entity> {
    let mut entity = Entity::named(kind, names.find(|name| !name.label.is_empty())?);
    for name in names.take(MAX_VARIANTS) {
        entity.add_variant(Variant { name, ..Variant::default() });
    }
    entity.record.number = uri.to_owned();
    Some(entity)
}

/// `None` for what is no person, body, place or work, such as the document about one.
pub fn describe(subject: &str, statements: &[Statement]) -> Option<Entity> {
    if let Some(moved) = service_identifier(subject).and_then(|own| as_redirect(own, statements)) {
        return Some(moved);
    }
    let kind = values(statements, &["type"]).find_map(kind)?;
    let own = Identifier::recognise(subject).and_then(Result::ok);
    // An ISNI's label is its number.
    let mut names: Vec<&str> =
        values(statements, &NAMES).filter(|name| !name.starts_with("ISNI 0000")).collect();
    // Only so many are kept, and a famous person has a name in every script.
    names.sort_by_key(|name| !is_latin(name));
    let names = names.into_iter().map(|name| displayed(kind, name));
    let mut entity = match own {
        Some(own) => entity_of(own, kind, names),
        None => under_uri(subject, kind, names)?,
    };
    let dates = &mut entity.dates;
    dates.start = values(statements, &STARTS).find_map(date).or(dates.start);
    dates.end = values(statements, &ENDS).find_map(date).or(dates.end);
    let description = values(statements, &["description"]).next();
    entity.add_fact(Property::Description, description.unwrap_or_default());
    let former = values(statements, &["hasDeprecatedISNI"]);
    entity.cancelled.extend(former.filter_map(|old| Identifier::new(Scheme::Isni, old).ok()));

    let stated = values(statements, &LINKS).filter_map(|uri| Identifier::recognise(uri)?.ok());
    // An agency's concept is .../sourceID/CODE%7Cid.
    let sourced = values(statements, &["focus"]).filter_map(|uri| {
        let listed = uri.split_once("/sourceID/")?.1.split('#').next()?.replace('+', " ");
        let listed = percent_encoding::percent_decode_str(&listed).decode_utf8_lossy();
        let (agency, id) = listed.split_once('|')?;
        heading_identifier(kind, agency, id)
    });
    for identifier in stated.chain(sourced) {
        entity.add_identifier(identifier);
    }
    Some(entity)
}
