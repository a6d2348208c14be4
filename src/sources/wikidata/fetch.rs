//! Items by their ids, fifty to a request, with the names of the items that they refer to.

use std::collections::BTreeMap;

use foldhash::HashMap;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use serde_json::value::RawValue;

use super::item::{self, LiveItem};
use super::{JSON, call, refuse_errors};
use crate::http::{Client, Failure, Request, unexpected};
use crate::messages::message;
use crate::model::{Entity, Identifier, Property, RelationKind, Scheme};

const BATCH: usize = 50;

/// What was read for each id that was asked for.
type Fetched<T> = HashMap<String, Result<T, Failure>>;
/// An item's label in each language.
type Labels = BTreeMap<String, String>;

/// `None` for an item that is missing, or that is nothing an authority file could describe.
pub fn entities(client: &Client<'_>, ids: Vec<String>) -> Fetched<Option<Entity>> {
    let found = items(client, ids);
    let present = || found.values().flatten().flatten();
    let relations = present().flat_map(|item| &item.entity.relations);
    let relations = relations.filter(|relation| relation.kind == RelationKind::Creator);
    let authors = items(client, relations.flat_map(|to| to.to.numbers.clone()).collect());
    let mentioned = present().flat_map(|item| &item.mentions).map(|(_, id)| id.clone());
    let labels = labels(client, mentioned.collect());

    let complete = |LiveItem { mut entity, mentions }: LiveItem| {
        for relation in &mut entity.relations {
            let author = relation.to.numbers.first().and_then(|id| authors.get(id));
            let author = author.cloned().transpose()?.flatten();
            relation.to.heading = author.map(|author| author.entity.heading);
        }
        for (property, id) in mentions {
            let labels = labels.get(&id).cloned().transpose()?.unwrap_or_default();
            if let Some(label) = label_for(&property, &labels, client.languages) {
                entity.add_fact(property, label);
            }
        }
        Ok(entity)
    };
    let completed = |(id, item): (String, Result<Option<LiveItem>, Failure>)| {
        (id, item.and_then(|item| item.map(complete).transpose()))
    };
    found.into_iter().map(completed).collect()
}

/// The matcher knows every country and occupation in English, and a town as its cataloguers write it.
fn label_for<'l>(property: &Property, labels: &'l Labels, languages: &[String]) -> Option<&'l str> {
    let english = labels.get("en");
    let preferred = languages.iter().find_map(|language| labels.get(language));
    let is_seat = *property == Property::Description;
    let label = if is_seat { preferred.or(english) } else { english.or(preferred) };
    label.map(String::as_str)
}

/// No `languages` are named, or an item that was found by its Czech label would come nameless.
fn items(client: &Client<'_>, ids: Vec<String>) -> Fetched<Option<LiveItem>> {
    let parameters = [("props", "info|labels|aliases|descriptions|claims")];
    fetch(client, ids, &parameters, |asked, json| read_item(asked, json, client.languages))
}

fn labels(client: &Client<'_>, ids: Vec<String>) -> Fetched<Labels> {
    let languages = [client.languages, &["en".into()]].concat().join("|");
    fetch(client, ids, &[("props", "labels"), ("languages", &languages)], |_, json| {
        let item: Value = serde_json::from_str(json.get()).map_err(unexpected)?;
        let labels = item["labels"].as_object().into_iter().flatten();
        let text = |(language, label): (&String, &Value)| {
            Some((language.clone(), label["value"].as_str()?.to_owned()))
        };
        Ok(labels.filter_map(text).collect())
    })
}

fn read_item(
    asked: &str,
    json: &RawValue,
    languages: &[String],
) -> Result<Option<LiveItem>, Failure> {
    let mut item = item::read_live(json.get().as_bytes(), languages).map_err(unexpected)?;
    item.iter_mut().for_each(|item| note_redirect(asked, &mut item.entity));
    Ok(item)
}

/// Each item of a saved `wbgetentities` reply, under the id that was asked for.
pub fn read_items(
    body: &[u8],
    languages: &[String],
) -> Result<Vec<(String, Option<Entity>)>, Failure> {
    let read = |(asked, json): (String, &RawValue)| {
        let mut entity = item::read(json.get().as_bytes(), languages).map_err(unexpected)?;
        entity.iter_mut().for_each(|entity| note_redirect(&asked, entity));
        Ok((asked, entity))
    };
    split_reply(body)?.into_iter().map(read).collect()
}

fn note_redirect(asked: &str, entity: &mut Entity) {
    if entity.record.number != asked && entity.cancelled.is_empty() {
        entity.cancelled.extend(Identifier::new(Scheme::Wikidata, asked));
    }
}

fn split_reply(body: &[u8]) -> Result<BTreeMap<String, &RawValue>, Failure> {
    #[derive(serde::Deserialize)]
    struct Wrapper<'j> {
        #[serde(default)]
        error: Value,
        #[serde(borrow)]
        entities: Option<BTreeMap<String, &'j RawValue>>,
    }
    let reply: Wrapper<'_> = serde_json::from_slice(body).map_err(unexpected)?;
    refuse_errors(&reply.error)?;
    reply.entities.ok_or_else(|| unexpected(message!("reply-no-entities")))
}

/// The id that an item was redirected from, in case a reply lists it under its target's.
fn former_id(json: &RawValue) -> Option<String> {
    #[derive(serde::Deserialize)]
    struct Moved {
        redirects: Value,
    }
    let moved: Moved = serde_json::from_str(json.get()).ok()?;
    moved.redirects["from"].as_str().map(String::from)
}

/// Each item is cached by itself, since no two runs ask for the same fifty.
fn fetch<T: Serialize + DeserializeOwned>(
    client: &Client<'_>,
    mut ids: Vec<String>,
    parameters: &[(&str, &str)],
    read: impl Fn(&str, &RawValue) -> Result<T, Failure>,
) -> Fetched<T> {
    let preferred = client.languages.join("|");
    let key =
        |id: &str| client.url("", &[&[("item", id), ("in", &preferred)], parameters].concat());
    ids.sort();
    ids.dedup();
    let (mut fetched, mut wanted) = (Fetched::default(), Vec::new());
    for id in ids {
        match client.recall(&key(&id)) {
            Some(known) => drop(fetched.insert(id, Ok(known))),
            None => wanted.push(id),
        }
    }
    while !wanted.is_empty() {
        let batch: Vec<String> = wanted.drain(..wanted.len().min(BATCH)).collect();
        let ids = batch.join("|");
        let url =
            call(client, &[&[("action", "wbgetentities"), ("ids", &ids)], parameters].concat());
        let reply = client.fetch(Request::get(&url, JSON), |reply| {
            let mut items = split_reply(reply.content()?)?;
            let moved = items.values().filter_map(|json| Some((former_id(json)?, *json)));
            items.extend(moved.collect::<Vec<_>>());
            items.retain(|id, _| batch.contains(id));
            if items.is_empty() {
                return Err(unexpected(message!("reply-other-items")));
            }
            let outcome = |(id, json): (String, &RawValue)| (read(&id, json), id);
            Ok(items.into_iter().map(outcome).collect::<Vec<_>>())
        });
        match reply {
            Err(failure) => fetched.extend(batch.into_iter().map(|id| (id, Err(failure.clone())))),
            Ok(items) => {
                for (item, id) in items {
                    let kept =
                        item.and_then(|item| client.remember(&key(&id), &item).map(|()| item));
                    fetched.insert(id, kept);
                }
                // A reply that reaches its size limit leaves whole items out.
                wanted.extend(batch.into_iter().filter(|id| !fetched.contains_key(id)));
            }
        }
    }
    fetched
}
