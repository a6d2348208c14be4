//! Wikidata's action API.

mod classes;
mod fetch;
pub(super) mod item;
mod query;

pub(super) use classes::PERSONS;
pub(super) use fetch::read_items;
use serde_json::Value;

use super::source::{Abilities, KnownEntity, Source, SourceInfo, Years};
use super::{Found, Search};
use crate::http::{Client, Failure, unexpected};
use crate::messages::message;
use crate::model::{Entity, Identifier, Kind, Scheme};

/// Every hit must be fetched, and an item is large, so a first page is short.
const FIRST_PAGE: usize = 20;
const FURTHER_PAGE: usize = 50;
const LONGEST_PAGE: usize = 500;
const JSON: &str = "application/json";

/// The ids of a search's hits, and how many there are in all.
type Hits = (Vec<String>, u64);

pub(super) struct Wikidata;

impl Source for Wikidata {
    fn info(&self) -> SourceInfo {
        SourceInfo {
            scheme: Scheme::Wikidata,
            kinds: Kind::ALL.into(),
            abilities: Abilities {
                years: Years::InDescriptions,
                fuzzy: true,
                phrases: true,
                pages: true,
                counts_words: true,
                is_generous: true,
            },
            // As many SBN ids as one query holds.
            lookup_batch: 249,
            search_batch: 50,
            // A search's hits must also be fetched.
            search_cost: 1.5,
            counts_records: false,
            persons: None,
            known_entity: Some(KnownEntity::new(
                "Q214195",
                Kind::Organization,
                "Istituto nazionale di statistica",
            )),
        }
    }

    fn foreign_identifiers(&self, identifiers: &[Identifier]) -> Vec<Identifier> {
        let known = identifiers.iter().filter(|id| !query::statements(id).is_empty());
        known.take(8).cloned().collect()
    }

    fn look_up(
        &self,
        client: &Client<'_>,
        identifiers: &[Identifier],
    ) -> Result<Vec<Entity>, Failure> {
        let (own, others): (Vec<_>, Vec<_>) =
            identifiers.iter().partition(|id| id.scheme == Scheme::Wikidata);
        let mut ids: Vec<String> = own.into_iter().map(|id| id.value.clone()).collect();
        for query in query::by_identifiers(&others) {
            ids.extend(all_hits(client, &query)?);
        }
        let mut entities: Vec<_> = fetch::entities(client, ids).into_iter().collect();
        entities.sort_by(|(a, _), (b, _)| a.cmp(b));
        entities.into_iter().filter_map(|(_, entity)| entity.transpose()).collect()
    }

    /// The items of all the searches are fetched together.
    fn search(&self, client: &Client<'_>, searches: &[Search]) -> Vec<Result<Found, Failure>> {
        let page = |search: &Search| {
            let size = if search.offset == 0 { FIRST_PAGE } else { FURTHER_PAGE };
            hits(client, &query::by_name(search), search.offset, size)
        };
        let pages: Vec<Result<Hits, Failure>> = searches.iter().map(page).collect();
        let ids = pages.iter().flatten().flat_map(|(ids, _)| ids.clone());
        let items = fetch::entities(client, ids.collect());
        let found = |(ids, total): Hits| {
            let listed = ids.iter().filter_map(|id| items.get(id).cloned()?.transpose());
            let entities: Vec<Entity> = listed.collect::<Result<_, _>>()?;
            Ok(Found { skipped: ids.len() - entities.len(), entities, total })
        };
        pages.into_iter().map(|page| found(page?)).collect()
    }

    fn count_bearers(
        &self,
        client: &Client<'_>,
        kind: Kind,
        word: Option<&str>,
    ) -> Result<u64, Failure> {
        hits(client, &query::bearers(kind, word), 0, 1).map(|(_, total)| total)
    }
}

/// No `maxlag` is sent: it counts the lag of the query service, which a search does not add to.
fn call(client: &Client<'_>, parameters: &[(&str, &str)]) -> String {
    client.url("", &[parameters, &[("format", "json")]].concat())
}

fn hits(client: &Client<'_>, query: &str, offset: usize, size: usize) -> Result<Hits, Failure> {
    let parameters = [
        ("action", "query"),
        ("list", "search"),
        ("srsearch", query),
        ("srlimit", &size.to_string()),
        ("sroffset", &offset.to_string()),
        ("srprop", ""),
    ];
    let url = call(client, &parameters);
    client.get(&url, JSON, |reply| read_hits(reply.content()?, offset))
}

/// The whole list, which for identifiers is about as long as the query.
fn all_hits(client: &Client<'_>, query: &str) -> Result<Vec<String>, Failure> {
    let mut ids = Vec::new();
    loop {
        let (page, total) = hits(client, query, ids.len(), LONGEST_PAGE)?;
        let is_news = page.iter().any(|id| !ids.contains(id));
        ids.extend(page);
        if ids.len() as u64 >= total {
            return Ok(ids);
        } else if !is_news {
            return Err(unexpected(message!("reply-hits-differ", total, listed = ids.len())));
        }
    }
}

/// An error comes with status 200, as an object in the body.
fn refuse_errors(error: &Value) -> Result<(), Failure> {
    match error["code"].as_str() {
        None => Ok(()),
        Some("maxlag" | "ratelimited" | "cirrussearch-too-busy-error") => Err(Failure::Busy),
        Some(code) => Err(Failure::Failed(message!(
            "reply-wikidata-fault",
            code,
            info = error["info"].as_str().unwrap_or_default()
        ))),
    }
}

pub(super) fn read_hits(body: &[u8], offset: usize) -> Result<Hits, Failure> {
    let reply: Value = serde_json::from_slice(body).map_err(unexpected)?;
    refuse_errors(&reply["error"])?;
    let hits = reply["query"]["search"].as_array();
    let hits = hits.ok_or_else(|| unexpected(message!("reply-no-hits")))?;
    let listed = (offset + hits.len()) as u64;
    let total = reply["query"]["searchinfo"]["totalhits"].as_u64().unwrap_or(listed);
    if hits.is_empty() && total > listed {
        return Err(unexpected(message!("reply-hits-unlisted")));
    }
    // A search that timed out comes with a warning, and with whatever it had found by then.
    let warning = &reply["warnings"]["search"];
    if !warning.is_null() && (hits.is_empty() || warning.to_string().contains("timed out")) {
        return Err(unexpected(message!("reply-warns", warning = warning.to_string())));
    }
    let id = |hit: &Value| {
        hit["title"]
            .as_str()
            .map(String::from)
            .ok_or_else(|| unexpected(message!("reply-hit-without-id")))
    };
    let mut ids: Vec<String> = hits.iter().map(id).collect::<Result<_, _>>()?;
    // One malformed id would fail the whole call that fetches them.
    ids.retain(|id| Identifier::new(Scheme::Wikidata, id).is_ok());
    let total = total.saturating_sub((hits.len() - ids.len()) as u64);
    Ok((ids, total))
}
