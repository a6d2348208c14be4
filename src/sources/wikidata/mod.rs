//! Wikidata's action API.

mod classes;
pub(super) mod item;

use foldhash::HashMap;
use serde_json::Value;

use super::question::{in_direct_order, search_words, with_author};
use super::source::{KnownEntity, Source, SourceInfo};
use super::{Found, Question};
use crate::http::{Client, Failure, Reply, unexpected};
use crate::model::{Entity, Identifier, Kind, Scheme};

const BATCH: usize = 50;
const HITS: &str = "20";
const JSON: &str = "application/json";

/// The ids of a search's hits, and how many there are in all.
type Hits = (Vec<String>, u64);
/// `None` for an item that is missing, or that is nothing an authority file could describe.
type Items = HashMap<String, Result<Option<Entity>, Failure>>;

pub(super) struct Wikidata;

impl Source for Wikidata {
    fn info(&self) -> &SourceInfo {
        &SourceInfo {
            scheme: Scheme::Wikidata,
            kinds: &Kind::ALL,
            url: "https://www.wikidata.org/w/api.php",
            per_minute: 120.0,
            per_day: 100_000,
            search_batch: BATCH,
            recheck_batch: BATCH,
            // A search's hits must also be fetched.
            question_cost: 1.5,
            counts_records: false,
            known_entity: KnownEntity {
                id: "Q214195",
                kind: Kind::Organization,
                name: "Istituto nazionale di statistica",
            },
        }
    }

    fn questions(&self, entity: &Entity) -> Vec<Question> {
        let others = entity.identifiers.iter().filter(|id| id.scheme != Scheme::Wikidata);
        let known: Vec<_> = others.filter(|id| has_property_for(id)).take(4).cloned().collect();
        let mut questions = Vec::new();
        if !known.is_empty() {
            questions.push(Question::Holding(known));
        }
        let name = in_direct_order(&entity.heading);
        questions.push(Question::Named(entity.kind, name.clone()));
        questions.push(Question::Words(entity.kind, with_author(entity, name)));
        if let Some(variant) = entity.variants.first() {
            questions.push(Question::Named(entity.kind, in_direct_order(&variant.name)));
        }
        questions
    }

    fn ask(&self, client: &Client<'_>, questions: &[Question]) -> Vec<Result<Found, Failure>> {
        answer_all(client, questions)
    }
}

fn has_property_for(identifier: &Identifier) -> bool {
    item::PROPERTIES.iter().any(|(_, scheme)| *scheme == identifier.scheme)
}

/// The items of all the questions are fetched together, fifty at a time.
fn answer_all(client: &Client<'_>, questions: &[Question]) -> Vec<Result<Found, Failure>> {
    let hits: Vec<Result<Hits, Failure>> =
        questions.iter().map(|question| search(client, question)).collect();
    let mut items = Items::default();
    fetch(client, hits.iter().flatten().flat_map(|(ids, _)| ids.clone()).collect(), &mut items);
    // An item names its authors only by id.
    let works = items.values().flatten().flatten();
    let authors = works
        .flat_map(|work| &work.relations)
        .flat_map(|relation| relation.to.numbers.clone())
        .collect();
    fetch(client, authors, &mut items);

    let item = |id: &String| items.get(id).cloned().unwrap_or(Ok(None));
    let with_authors = |mut work: Entity| {
        for relation in &mut work.relations {
            relation.to.heading = relation
                .to
                .numbers
                .first()
                .map(item)
                .transpose()?
                .flatten()
                .map(|author| author.heading);
        }
        Ok(work)
    };
    let found = |(ids, total): Hits| {
        let entities =
            ids.iter().filter_map(|id| item(id).transpose()).map(|entity| with_authors(entity?));
        Ok(Found { entities: entities.collect::<Result<_, _>>()?, total })
    };
    hits.into_iter().map(|hits| found(hits?)).collect()
}

fn call(client: &Client<'_>, parameters: &[(&str, &str)]) -> String {
    client.url("", &[parameters, &[("format", "json"), ("maxlag", "5")]].concat())
}

fn search(client: &Client<'_>, question: &Question) -> Result<Hits, Failure> {
    let full_text = |text: &str| {
        call(
            client,
            &[
                ("action", "query"),
                ("list", "search"),
                ("srsearch", text),
                ("srlimit", HITS),
                ("srprop", ""),
            ],
        )
    };
    let url = match question {
        Question::Holding(ids) if ids.iter().all(|id| id.scheme == Scheme::Wikidata) => {
            return Ok((ids.iter().map(|id| id.value.clone()).collect(), 1));
        }
        Question::Holding(ids) => {
            let statements = |id: &Identifier| {
                let properties = item::PROPERTIES.iter().filter(|(_, scheme)| *scheme == id.scheme);
                properties
                    .filter(|(property, _)| item::suits(property, id))
                    .map(|(property, _)| format!("{property}={}", id.value))
                    .collect::<Vec<_>>()
            };
            full_text(&format!(
                "haswbstatement:{}",
                ids.iter().flat_map(statements).collect::<Vec<_>>().join("|")
            ))
        }
        Question::Words(Kind::Person, words) => {
            full_text(&format!("{} haswbstatement:P31=Q5", search_words(words)))
        }
        Question::Words(_, words) => full_text(&search_words(words)),
        Question::Named(_, name) => {
            let language = client.languages.first().map_or("en", String::as_str);
            call(
                client,
                &[
                    ("action", "wbsearchentities"),
                    ("search", name),
                    ("language", language),
                    ("type", "item"),
                    ("limit", HITS),
                ],
            )
        }
    };
    client.get(&url, JSON, |reply| read_hits(reply.content()?))
}

/// An error comes with status 200, as an object in the body.
fn refuse_errors(error: &Value) -> Result<(), Failure> {
    match error["code"].as_str() {
        None => Ok(()),
        Some("maxlag" | "ratelimited") => Err(Failure::Busy),
        Some(code) => Err(Failure::Failed(format!(
            "Wikidata reports {code}: {}",
            error["info"].as_str().unwrap_or_default()
        ))),
    }
}

pub(super) fn read_hits(body: &[u8]) -> Result<Hits, Failure> {
    let reply: Value = serde_json::from_slice(body).map_err(unexpected)?;
    refuse_errors(&reply["error"])?;
    let hits = reply["search"]
        .as_array()
        .or(reply["query"]["search"].as_array())
        .ok_or_else(|| unexpected("it has no list of hits"))?;
    let total = reply["query"]["searchinfo"]["totalhits"].as_u64();
    // A search that timed out comes with a warning, and with whatever it had found by then.
    if hits.is_empty() && (total > Some(0) || !reply["warnings"]["search"].is_null()) {
        return Err(unexpected("the search counts hits or warns, and lists none"));
    }
    let id = |hit: &Value| {
        hit["id"]
            .as_str()
            .or(hit["title"].as_str())
            .map(String::from)
            .ok_or_else(|| unexpected("a hit has no id"))
    };
    let mut ids: Vec<String> = hits.iter().map(id).collect::<Result<_, _>>()?;
    // One malformed id would fail the whole call that fetches them.
    ids.retain(|id| Identifier::new(Scheme::Wikidata, id).is_ok());
    // wbsearchentities only says that there are more.
    let at_least = if reply["search-continue"].is_null() { ids.len() } else { 3 * ids.len() };
    Ok((ids, total.unwrap_or(at_least as u64)))
}

/// Each item of a `wbgetentities` reply under the id that was asked for.
pub(super) fn read_items(
    body: &[u8],
    languages: &[String],
) -> Result<Vec<(String, Option<Entity>)>, Failure> {
    #[derive(serde::Deserialize)]
    struct Wrapper<'j> {
        #[serde(default)]
        error: Value,
        #[serde(borrow)]
        entities: Option<std::collections::BTreeMap<String, &'j serde_json::value::RawValue>>,
    }
    let reply: Wrapper<'_> = serde_json::from_slice(body).map_err(unexpected)?;
    refuse_errors(&reply.error)?;
    let entities = reply.entities.ok_or_else(|| unexpected("it has no entities"))?;
    let read = |(asked, json): (String, &serde_json::value::RawValue)| {
        let mut entity = item::read(json.get().as_bytes(), languages).map_err(unexpected)?;
        if let Some(entity) = entity
            .as_mut()
            .filter(|entity| entity.record.number != asked && entity.cancelled.is_empty())
        {
            entity.cancelled.extend(Identifier::new(Scheme::Wikidata, &asked));
        }
        Ok((asked, entity))
    };
    entities.into_iter().map(read).collect()
}

/// Items are cached one by one, since no two runs ask for the same fifty.
fn fetch(client: &Client<'_>, mut ids: Vec<String>, items: &mut Items) {
    let languages = client.languages.join("|");
    let key = |id: &str| client.url("", &[("item", id), ("languages", &languages)]);
    ids.sort();
    ids.dedup();
    ids.retain(|id| {
        !items.contains_key(id)
            && client.recall(&key(id)).map(|known| items.insert(id.clone(), Ok(known))).is_none()
    });
    for batch in ids.chunks(BATCH) {
        let properties = "info|labels|aliases|descriptions|claims";
        let url = call(
            client,
            &[
                ("action", "wbgetentities"),
                ("ids", &batch.join("|")),
                ("props", properties),
                ("languages", &languages),
            ],
        );
        let fetched = client
            .fetch(&url, JSON, |reply: &Reply| read_items(reply.content()?, client.languages));
        for id in batch {
            let outcome = fetched.as_ref().map_err(Clone::clone).and_then(|fetched| {
                let is_it = |(asked, entity): &&(String, Option<Entity>)| {
                    asked == id
                        || entity.iter().flat_map(|e| &e.cancelled).any(|old| old.value == *id)
                };
                let (_, entity) = fetched
                    .iter()
                    .find(is_it)
                    .ok_or_else(|| unexpected(format!("{id} is not in it")))?;
                client.remember(&key(id), entity)?;
                Ok(entity.clone())
            });
            items.insert(id.clone(), outcome);
        }
    }
}
