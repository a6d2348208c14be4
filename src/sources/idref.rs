//! IdRef, the authority file of French universities. Despite its address it speaks Solr, not SRU.

use serde::Deserialize;

use super::definition::Definition;
use super::source::{Source, SourceInfo};
use super::{Found, Search, entity_of};
use crate::http::{Client, Failure, unexpected};
use crate::messages::message;
use crate::model::{Entity, Identifier, Kind, Name, Property, Scheme};

const LOOKUP_BATCH: usize = 50;
/// Not the years of birth and death, where an unknown "17.." is written as 1700.
const FIELDS: &str = "ppn_z,recordtype_z,affcourt_z,affcourt_r,pays_s,idsext_s";

/// For each kind, its index and its type of record.
const INDEXES: [(Kind, &str, &str); 4] = [
    (Kind::Person, "persname_t", "a"),
    (Kind::Family, "famname_t", "e"),
    (Kind::Organization, "corpname_t", "b"),
    (Kind::Place, "geogname_t", "c"),
];

pub(super) struct Idref(pub Definition);

#[derive(Deserialize)]
struct Answer {
    response: Page,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Page {
    num_found: u64,
    docs: Vec<Document>,
}

#[derive(Deserialize)]
struct Document {
    #[serde(rename = "ppn_z")]
    number: String,
    #[serde(rename = "recordtype_z")]
    record_type: String,
    #[serde(rename = "affcourt_z")]
    heading: String,
    #[serde(rename = "affcourt_r", default)]
    names: Vec<String>,
    #[serde(rename = "pays_s", default)]
    countries: Vec<String>,
    #[serde(rename = "idsext_s", default)]
    identifiers: Vec<String>,
}

impl Source for Idref {
    fn info(&self) -> SourceInfo {
        SourceInfo { lookup_batch: LOOKUP_BATCH, ..self.0.info(INDEXES.map(|(kind, ..)| kind)) }
    }

    fn look_up(
        &self,
        client: &Client<'_>,
        identifiers: &[Identifier],
    ) -> Result<Vec<Entity>, Failure> {
        let numbers: Vec<&str> = identifiers.iter().map(|id| id.value.as_str()).collect();
        let query = format!("ppn_z:({})", numbers.join(" OR "));
        Ok(retrieve(client, &query, 0, numbers.len())?.entities)
    }

    fn search(&self, client: &Client<'_>, searches: &[Search]) -> Vec<Result<Found, Failure>> {
        let page =
            |search: &Search| retrieve(client, &query(search), search.offset, self.0.page_size);
        searches.iter().map(page).collect()
    }

    fn count_persons(&self, client: &Client<'_>, search: &Search) -> Result<u64, Failure> {
        Ok(retrieve(client, &query(search), 0, 0)?.total)
    }
}

fn query(search: &Search) -> String {
    let (_, index, _) =
        INDEXES.iter().find(|(kind, ..)| *kind == search.kind).unwrap_or(&INDEXES[0]);
    let terms: Vec<String> = search.terms().iter().map(|term| format!("\"{term}\"")).collect();
    format!("{index}:({})", terms.join(" AND "))
}

fn retrieve(
    client: &Client<'_>,
    query: &str,
    offset: usize,
    most: usize,
) -> Result<Found, Failure> {
    let parameters = [
        ("q", query),
        ("start", &offset.to_string()),
        ("rows", &most.to_string()),
        ("fl", FIELDS),
        ("wt", "json"),
    ];
    client.get(&client.url("", &parameters), "application/json", |reply| {
        let answer: Answer = serde_json::from_slice(reply.content()?).map_err(unexpected)?;
        let Page { num_found: total, docs } = answer.response;
        if (docs.len() as u64) < total.saturating_sub(offset as u64).min(most as u64) {
            return Err(unexpected(message!("reply-too-few")));
        }
        let entities = docs.iter().filter_map(|document| entity(document).transpose());
        let entities: Vec<Entity> = entities.collect::<Result<_, _>>()?;
        Ok(Found { skipped: docs.len() - entities.len(), entities, total })
    })
}

/// `None` for the works and subjects that have a person's name in their heading.
fn entity(document: &Document) -> Result<Option<Entity>, Failure> {
    let Some(&(kind, ..)) = INDEXES.iter().find(|(.., code)| *code == document.record_type) else {
        return Ok(None);
    };
    let identifier = Identifier::new(Scheme::Idref, &document.number).map_err(unexpected)?;
    let names = std::iter::once(&document.heading).chain(&document.names);
    let mut entity = entity_of(identifier, kind, names.map(|text| Name::parse(kind, text)));
    for country in document.countries.iter().filter(|code| !["XX", "ZZ"].contains(&code.as_str())) {
        entity.add_fact(Property::Country, country);
    }
    for identifier in document.identifiers.iter().filter_map(|text| outside_identifier(text)) {
        entity.add_identifier(identifier);
    }
    Ok(Some(entity))
}

/// The list does not say whose its bare numbers are, and only an ISNI shows it by its shape.
fn outside_identifier(text: &str) -> Option<Identifier> {
    if text.starts_with("http") {
        return Identifier::recognise(text)?.ok();
    }
    Identifier::guess(text).filter(|identifier| identifier.scheme == Scheme::Isni)
}
