//! Any service that speaks version 0.2 of the Reconciliation API.
//!
//! Its scores have no common scale, so it only supplies candidates, and Rinvio's matcher judges them.

mod extension;
mod json;
mod manifest;

use std::collections::BTreeSet;
use std::sync::OnceLock;

pub(super) use extension::unknown_property;
use serde_json::{Map, Value, json};

use self::extension::{Hit, Wanted};
use self::json::{list, post};
use self::manifest::{Manifest, kind_of_type};
use super::definition::Definition;
use super::source::{Source, SourceInfo, Years};
use super::{Found, Search, entity_of};
use crate::http::{Client, Failure, unexpected};
use crate::messages::message;
use crate::model::{Entity, Identifier, Kind, Name, Property, Scheme, text};

/// What OpenRefine sends at once, and so what every service takes.
const USUAL_BATCH: usize = 10;
/// The hits at the end of a list by which it is judged whether namesakes follow.
const TAIL: usize = 5;

pub(super) struct Reconciliation {
    definition: Definition,
    manifest: OnceLock<Manifest>,
}

struct Query {
    text: String,
    /// `None` when it is an id that is asked for.
    kind: Option<Kind>,
    limit: usize,
}

impl Reconciliation {
    pub fn new(definition: Definition) -> Self {
        Self { definition, manifest: OnceLock::new() }
    }

    fn manifest(&self, client: &Client<'_>) -> Result<&Manifest, Failure> {
        if let Some(manifest) = self.manifest.get() {
            return Ok(manifest);
        }
        let manifest = Manifest::fetch(client)?;
        Ok(self.manifest.get_or_init(|| manifest))
    }

    /// Answers are cached for each query, since no two runs send the same batch.
    fn answers(&self, client: &Client<'_>, queries: &[Query]) -> Vec<Result<Vec<Hit>, Failure>> {
        let manifest = match self.manifest(client) {
            Ok(manifest) => manifest,
            Err(failure) => return queries.iter().map(|_| Err(failure.clone())).collect(),
        };
        let key = |query: &Query| self.cache_key(client, manifest, query);
        let mut answers: Vec<_> = queries
            .iter()
            .map(|query| client.recall(&key(query)).ok_or(Failure::Offline))
            .collect();
        let unknown: Vec<usize> = (0..queries.len()).filter(|&at| answers[at].is_err()).collect();
        for places in unknown.chunks(manifest.batch_size.clamp(1, USUAL_BATCH)) {
            let batch: Vec<&Query> = places.iter().map(|&at| &queries[at]).collect();
            let outcome = self.ask(client, manifest, &batch);
            for (nth, &at) in places.iter().enumerate() {
                answers[at] = match &outcome {
                    Ok(lists) => client
                        .remember(&key(&queries[at]), &lists[nth])
                        .map(|()| lists[nth].clone()),
                    Err(failure) => Err(failure.clone()),
                };
            }
        }
        answers
    }

    /// With the settings that decide how an answer is read.
    fn cache_key(&self, client: &Client<'_>, manifest: &Manifest, query: &Query) -> String {
        let Definition { name, scheme, properties, .. } = &self.definition;
        let asked = json!([self.worded(manifest, query), query.kind, name, scheme, properties]);
        client.url("", &[("query", &asked.to_string())])
    }

    fn type_for<'a>(&'a self, manifest: &'a Manifest, kind: Kind) -> Option<&'a str> {
        self.definition.types.get(&kind).map(String::as_str).or_else(|| manifest.type_for(kind))
    }

    fn worded(&self, manifest: &Manifest, query: &Query) -> Value {
        let mut worded = json!({ "query": query.text, "limit": query.limit });
        if let Some(id) = query.kind.and_then(|kind| self.type_for(manifest, kind)) {
            worded["type"] = id.into();
        }
        worded
    }

    /// One list for each query, with whatever the service can add about the candidates.
    fn ask(
        &self,
        client: &Client<'_>,
        manifest: &Manifest,
        queries: &[&Query],
    ) -> Result<Vec<Vec<Hit>>, Failure> {
        let keyed = || queries.iter().enumerate().map(|(at, query)| (format!("q{at}"), query));
        let batch: Map<_, _> =
            keyed().map(|(key, query)| (key, self.worded(manifest, query))).collect();
        let mut lists: Vec<Vec<Hit>> = post(client, "queries", &batch.into(), |reply| {
            let list = |(key, query): (String, &&Query)| {
                let candidates = reply[&key]["result"].as_array();
                let candidates =
                    candidates.ok_or_else(|| unexpected(message!("reply-no-result")))?;
                let hits = candidates.iter().map(|candidate| self.hit(manifest, candidate, query));
                match query.kind {
                    Some(_) => hits.collect(),
                    // With no type, a service also offers ids from its other files.
                    None => Ok(hits.flatten().collect()),
                }
            };
            keyed().map(list).collect()
        })?;
        let mut hits: Vec<&mut Hit> = lists.iter_mut().flatten().collect();
        if !hits.is_empty() {
            let wanted = self.properties(client, manifest, &hits)?;
            extension::extend(client, &wanted, &mut hits)?;
        }
        Ok(lists)
    }

    /// Those of the settings, or else those that the service proposes and Rinvio recognises.
    fn properties(
        &self,
        client: &Client<'_>,
        manifest: &Manifest,
        hits: &[&mut Hit],
    ) -> Result<Vec<Wanted>, Failure> {
        if !self.definition.properties.is_empty() {
            return Ok(extension::as_set(&self.definition.properties));
        }
        let mut proposed = BTreeSet::new();
        for kind in BTreeSet::from_iter(hits.iter().map(|hit| hit.entity.kind)) {
            proposed.extend(manifest.proposals(client, self.type_for(manifest, kind))?);
        }
        Ok(proposed.into_iter().filter_map(extension::recognised).collect())
    }

    fn hit(&self, manifest: &Manifest, candidate: &Value, query: &Query) -> Result<Hit, Failure> {
        // A long id that came as a JSON number has lost its last digits.
        let id = candidate["id"].as_str().map(String::from);
        let id = id.or_else(|| candidate["id"].as_u64().map(|id| id.to_string()));
        let id = id
            .filter(|id| !id.is_empty())
            .ok_or_else(|| unexpected(message!("reply-candidate-without-id")))?;
        let name = candidate["name"]
            .as_str()
            .ok_or_else(|| unexpected(message!("reply-candidate-without-name")))?;
        let stated: Vec<Kind> = list(&candidate["type"]).iter().filter_map(kind_of_type).collect();
        let kind = match query.kind {
            Some(asked) if stated.is_empty() || stated.contains(&asked) => asked,
            _ => stated.first().copied().unwrap_or_default(),
        };
        let mut entity =
            entity_of(self.identifier(manifest, &id)?, kind, [Name::parse(kind, name)]);
        entity
            .add_fact(Property::Description, candidate["description"].as_str().unwrap_or_default());
        Ok(Hit { id, entity })
    }

    /// An id that does not fit is a failure: without that candidate, a namesake would look unique.
    fn identifier(&self, manifest: &Manifest, id: &str) -> Result<Identifier, Failure> {
        let scheme = self.definition.scheme;
        if let Some(Ok(stated)) =
            Identifier::recognise(&format!("{}{id}", manifest.identifier_space))
            && stated.scheme != scheme
            && scheme != Scheme::Local
        {
            return Err(Failure::Failed(message!(
                "reply-other-scheme",
                scheme = stated.scheme.label()
            )));
        }
        // Getty writes ulan/500011051.
        let bare = match id.split_once('/') {
            Some((prefix, rest)) if Scheme::named(prefix) == Some(scheme) => rest,
            _ => id,
        };
        self.definition
            .identifier(bare)
            .map_err(|error| Failure::Failed(message!("reply-bad-id", error)))
    }
}

impl Source for Reconciliation {
    fn info(&self) -> SourceInfo {
        let types = &self.definition.types;
        let kinds =
            Kind::ALL.into_iter().filter(|kind| types.is_empty() || types.contains_key(kind));
        let mut info = self.definition.info(kinds);
        info.abilities.years = Years::Nowhere;
        info.search_batch = USUAL_BATCH;
        if info.scheme.is_public() {
            info.lookup_batch = USUAL_BATCH;
        }
        info
    }

    /// The protocol has no look-up, but asks that an id sent as a query should find its entity.
    fn look_up(
        &self,
        client: &Client<'_>,
        identifiers: &[Identifier],
    ) -> Result<Vec<Entity>, Failure> {
        let query = |id: &Identifier| Query { text: id.value.clone(), kind: None, limit: 3 };
        let queries: Vec<Query> = identifiers.iter().map(query).collect();
        let lists = self.answers(client, &queries).into_iter().collect::<Result<Vec<_>, _>>()?;
        Ok(lists.into_iter().flatten().map(|hit| hit.entity).collect())
    }

    /// Nor has it pages, so a later page is the end of a longer list.
    fn search(&self, client: &Client<'_>, searches: &[Search]) -> Vec<Result<Found, Failure>> {
        let query = |search: &Search| Query {
            // A seat or an author beside the name would be taken for part of it.
            text: Search { context: Vec::new(), ..search.clone() }.terms().join(" "),
            kind: Some(search.kind),
            limit: search.offset + self.definition.page_size,
        };
        let queries: Vec<Query> = searches.iter().map(query).collect();
        let answers = self.answers(client, &queries).into_iter().zip(&queries).zip(searches);
        answers.map(|((hits, query), search)| Ok(page(hits?, query, search.offset))).collect()
    }
}

fn page(hits: Vec<Hit>, query: &Query, offset: usize) -> Found {
    let mut entities: Vec<Entity> = hits.into_iter().map(|hit| hit.entity).collect();
    let total = entities.len() + usize::from(may_go_on(&entities, query));
    entities.drain(..offset.min(entities.len()));
    Found { entities, total: total as u64, skipped: 0 }
}

/// There is no count of hits, and many services fill any list with ever looser ones. So namesakes
/// may follow if the list still has some where it stops, at our limit or at a ceiling of its own.
fn may_go_on(hits: &[Entity], query: &Query) -> bool {
    let is_round = hits.len() >= 10 && hits.len().is_multiple_of(5);
    let asked = text::fold(&query.text);
    let is_namesake = |hit: &Entity| {
        hit.names().any(|name| {
            let name = text::fold(&name.label);
            asked.split(' ').all(|word| name.split(' ').any(|own| own == word))
        })
    };
    (hits.len() >= query.limit || is_round) && hits.iter().rev().take(TAIL).any(is_namesake)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_may_go_on_only_if_it_stops_among_namesakes() {
        let goes_on = |namesakes: usize, others: usize| {
            let named = |name| Entity::named(Kind::Person, Name::parse(Kind::Person, name));
            let hits = [vec![named("Rossi, Nicolò"); namesakes], vec![named("Rossi, Ada"); others]];
            may_go_on(&hits.concat(), &Query { text: "Nicolo Rossi".into(), kind: None, limit: 12 })
        };
        assert!(goes_on(12, 0) && goes_on(10, 2));
        assert!(goes_on(10, 0), "a service's own ceiling");
        assert!(!goes_on(11, 0) && !goes_on(2, 10) && !goes_on(0, 0));
    }
}
