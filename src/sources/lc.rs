//! The Library of Congress's names and subjects, at id.loc.gov.

use serde::Deserialize;

use super::definition::Definition;
use super::source::{Source, SourceInfo};
use super::tree::Node;
use super::{Found, Search, entity_of, marc};
use crate::http::{Client, Failure, unexpected};
use crate::messages::message;
use crate::model::{Date, Entity, Identifier, Kind, Name, Property, Scheme};

/// For each kind, the file that has it and its type in MADS/RDF.
const FILES: [(Kind, &str, &str); 6] = [
    (Kind::Person, "names", "PersonalName"),
    (Kind::Family, "names", "FamilyName"),
    (Kind::Organization, "names", "CorporateName"),
    (Kind::Meeting, "names", "ConferenceName"),
    (Kind::Place, "names", "Geographic"),
    (Kind::Subject, "subjects", "Topic"),
];

pub(super) struct Lc(pub Definition);

#[derive(Deserialize)]
struct Page {
    count: u64,
    hits: Vec<Hit>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Hit {
    uri: String,
    a_label: String,
    /// The variant that the words were found in.
    #[serde(default)]
    v_label: String,
    #[serde(default)]
    more: More,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct More {
    variant_labels: Vec<String>,
    birthdates: Vec<String>,
    deathdates: Vec<String>,
    occupations: Vec<String>,
    collections: Vec<String>,
}

impl Source for Lc {
    fn info(&self) -> SourceInfo {
        SourceInfo { lookup_batch: 1, ..self.0.info(FILES.map(|(kind, ..)| kind)) }
    }

    fn look_up(
        &self,
        client: &Client<'_>,
        identifiers: &[Identifier],
    ) -> Result<Vec<Entity>, Failure> {
        identifiers.iter().filter_map(|id| record(client, id).transpose()).collect()
    }

    fn search(&self, client: &Client<'_>, searches: &[Search]) -> Vec<Result<Found, Failure>> {
        searches.iter().map(|search| retrieve(client, search, self.0.page_size)).collect()
    }
}

fn record(client: &Client<'_>, identifier: &Identifier) -> Result<Option<Entity>, Failure> {
    let uri = identifier.record_uri().unwrap_or_default();
    let path = format!("{}.marcxml.xml", uri.trim_start_matches("http://id.loc.gov"));
    client.get(&client.url(&path, &[]), "application/xml, text/xml", |reply| {
        if reply.is_absence() {
            return Ok(None);
        }
        let entity = marc::entity_in(&Node::parse(reply.content()?).map_err(unexpected)?)?;
        Ok(entity.map(|entity| marc::identified(entity, identifier.clone())))
    })
}

fn retrieve(client: &Client<'_>, search: &Search, most: usize) -> Result<Found, Failure> {
    let (kind, file, rdf_type) =
        *FILES.iter().find(|(kind, ..)| *kind == search.kind).unwrap_or(&FILES[0]);
    let parameters = [
        ("q", search.terms().join(" ")),
        ("searchtype", "keyword".into()),
        ("rdftype", rdf_type.into()),
        ("count", most.to_string()),
        ("offset", search.offset.to_string()),
    ];
    let parameters = parameters.each_ref().map(|(name, value)| (*name, value.as_str()));
    let url = client.url(&format!("/authorities/{file}/suggest2"), &parameters);
    client.get(&url, "application/json", |reply| {
        let Page { count, hits } = serde_json::from_slice(reply.content()?).map_err(unexpected)?;
        if hits.is_empty() && count > search.offset as u64 {
            return Err(unexpected(message!("reply-no-headings", count)));
        }
        // Whether `count` is of all pages is unverified, so a full page is never taken for the last.
        let at_least = search.offset + hits.len() + usize::from(hits.len() >= most);
        let entities = hits.iter().map(|hit| entity(hit, kind)).collect::<Result<_, _>>()?;
        Ok(Found { entities, total: count.max(at_least as u64), skipped: 0 })
    })
}

fn entity(hit: &Hit, kind: Kind) -> Result<Entity, Failure> {
    // A place as a subdivision has its name's number with this ending.
    let uri = hit.uri.trim_end_matches("-781");
    let identifier = Identifier::new(Scheme::Lc, uri).map_err(unexpected)?;
    let names = [&hit.a_label, &hit.v_label].into_iter().chain(&hit.more.variant_labels);
    let mut entity = entity_of(identifier, kind, names.map(|text| Name::parse(kind, text)));
    let date =
        |texts: &[String]| Date::from_edtf(texts.first()?.trim_start_matches("(edtf)").trim());
    entity.dates.start = entity.dates.start.or_else(|| date(&hit.more.birthdates));
    entity.dates.end = entity.dates.end.or_else(|| date(&hit.more.deathdates));
    for occupation in &hit.more.occupations {
        entity.add_fact(Property::Occupation, occupation);
    }
    entity.undifferentiated =
        hit.more.collections.iter().any(|uri| uri.ends_with("Undifferentiated"));
    Ok(entity)
}
