//! VIAF's API as it has been since January 2025.

pub(super) mod cluster;
pub(super) mod dumps;

use serde::{Deserialize, Serialize};

use super::source::{Abilities, KnownEntity, Source, SourceInfo, Years};
use super::tree::Node;
use super::{Found, Search};
use crate::http::{Client, Failure, Reply, unexpected};
use crate::messages::message;
use crate::model::{Entity, Identifier, Kind, Scheme};

const JSON: &str = "application/json";
const PAGE: u64 = 10;
/// The personal clusters of its last dump.
const PERSONS: u64 = 30_000_000;
const LONGEST_CHAIN: usize = 5;

pub(super) struct Viaf;

impl Source for Viaf {
    fn info(&self) -> SourceInfo {
        SourceInfo {
            scheme: Scheme::Viaf,
            kinds: Kind::ALL.into_iter().filter(|&kind| kind != Kind::Subject).collect(),
            abilities: Abilities {
                years: Years::InHeadings,
                pages: true,
                counts_words: true,
                ..Abilities::default()
            },
            lookup_batch: 1,
            search_batch: 1,
            search_cost: 1.0,
            counts_records: false,
            persons: Some(PERSONS),
            known_entity: Some(KnownEntity::new(
                "24658555",
                Kind::Person,
                "Francesco Albergati Capacelli",
            )),
        }
    }

    fn foreign_identifiers(&self, identifiers: &[Identifier]) -> Vec<Identifier> {
        likeliest_source_id(identifiers).into_iter().cloned().collect()
    }

    fn look_up(
        &self,
        client: &Client<'_>,
        identifiers: &[Identifier],
    ) -> Result<Vec<Entity>, Failure> {
        identifiers.iter().filter_map(|id| look_up(client, id).transpose()).collect()
    }

    fn search(&self, client: &Client<'_>, searches: &[Search]) -> Vec<Result<Found, Failure>> {
        searches.iter().map(|search| page(client, search, PAGE)).collect()
    }

    fn count_persons(&self, client: &Client<'_>, search: &Search) -> Result<u64, Failure> {
        Ok(page(client, search, 1)?.total)
    }
}

/// What VIAF says when asked for one cluster.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(super) enum Lookup {
    Cluster(Box<Entity>),
    MovedTo(Identifier),
    Gone,
}

/// VIAF's code for an agency, and the id as it spells it. LC's ids cannot be looked up this way.
fn source_id(identifier: &Identifier) -> Option<String> {
    let value = identifier.value.as_str();
    Some(match identifier.scheme {
        Scheme::Iccu => format!("sourceID/ICCU%7C{value}"),
        Scheme::Wikidata => format!("sourceID/WKP%7C{value}"),
        Scheme::Isni => format!("sourceID/ISNI%7C{value}"),
        Scheme::Gnd if !value.contains('-') => format!("sourceID/DNB%7C{value}"),
        Scheme::Bnf => format!("sourceID/BNF%7C{}", &value[..8]),
        Scheme::Idref => format!("sourceID/SUDOC%7C{value}"),
        Scheme::Lc => format!("lccn/{value}"),
        _ => return None,
    })
}

/// A look-up costs one of the day's thousand requests, so only one id is tried.
fn likeliest_source_id(identifiers: &[Identifier]) -> Option<&Identifier> {
    let order = [
        Scheme::Iccu,
        Scheme::Gnd,
        Scheme::Bnf,
        Scheme::Idref,
        Scheme::Lc,
        Scheme::Wikidata,
        Scheme::Isni,
    ];
    order.into_iter().find_map(|scheme| {
        identifiers.iter().find(|id| id.scheme == scheme && source_id(id).is_some())
    })
}

fn page(client: &Client<'_>, search: &Search, most: u64) -> Result<Found, Failure> {
    let index = match search.kind {
        Kind::Person | Kind::Family => "personalNames",
        Kind::Place => "geographicNames",
        Kind::Work => "uniformTitleWorks",
        _ => "corporateNames",
    };
    let query = format!("local.{index} all \"{}\"", search.terms().join(" "));
    let parameters = [
        ("query", query.as_str()),
        ("maximumRecords", &most.to_string()),
        ("startRecord", &(search.offset + 1).to_string()),
        ("sortKeys", "holdingscount"),
    ];
    client.get(&client.url("/viaf/search", &parameters), JSON, |reply| {
        read_search(&Node::parse(reply.content()?).map_err(unexpected)?, search.offset)
    })
}

/// The cluster that an identifier leads to, with the ids that led there as cancelled ones.
fn look_up(client: &Client<'_>, asked: &Identifier) -> Result<Option<Entity>, Failure> {
    let mut passed = vec![asked.clone()];
    while passed.len() <= LONGEST_CHAIN
        && let Some(next) = passed.last()
    {
        let is_cluster = next.scheme == Scheme::Viaf;
        let url =
            client.url(&format!("/viaf/{}", source_id(next).unwrap_or(next.value.clone())), &[]);
        match client.get(&url, JSON, |reply| read_lookup(reply, is_cluster))? {
            Lookup::MovedTo(successor) => passed.push(successor),
            Lookup::Gone => return Ok(None),
            Lookup::Cluster(mut cluster) => {
                passed.retain(|id| id.scheme == Scheme::Viaf && !cluster.identifiers.contains(id));
                cluster.cancelled.extend(passed);
                return Ok(Some(*cluster));
            }
        }
    }
    Err(Failure::Failed(message!("reply-long-chain", asked, limit = LONGEST_CHAIN)))
}

pub(super) fn read_lookup(reply: &Reply, is_cluster: bool) -> Result<Lookup, Failure> {
    let successor = |text: &str| {
        Identifier::new(Scheme::Viaf, text.trim_end_matches('/').rsplit('/').next()?).ok()
    };
    // A 404 from the gateway means that the route is gone, not the cluster.
    let is_unrouted = memchr::memmem::find(&reply.body, b"no Route matched").is_some();
    match (reply.status, reply.location.as_deref()) {
        (404 | 410, _) if !is_unrouted && (reply.is_absence() || !is_cluster) => {
            return Ok(Lookup::Gone);
        }
        (300..400, Some(location)) if !location.contains("/en/") => {
            return successor(location)
                .map(Lookup::MovedTo)
                .ok_or_else(|| unexpected(message!("reply-leads-nowhere")));
        }
        _ => {}
    }
    // An empty value is no proof of absence. For a source's id the name search follows anyway.
    if matches!(reply.content()?.trim_ascii(), b"{}" | b"[]" | b"null" | b"\"\"" | b"") {
        return if is_cluster {
            Err(unexpected(message!("reply-empty")))
        } else {
            Ok(Lookup::Gone)
        };
    }
    let tree = Node::parse(&reply.body).map_err(unexpected)?;
    if let Some(directions) = tree.named("directto").first() {
        return successor(directions.text.trim())
            .map(Lookup::MovedTo)
            .ok_or_else(|| unexpected(message!("reply-leads-nowhere")));
    }
    if !tree
        .find(&|node| {
            ["abandoned_viaf_record", "abandoned", "scavenged"].contains(&node.name.as_str())
        })
        .is_empty()
    {
        return Ok(Lookup::Gone);
    }
    let cluster =
        cluster::all_in(&tree).pop().ok_or_else(|| unexpected(message!("reply-no-cluster")))?;
    Ok(Lookup::Cluster(Box::new(cluster.map_err(unexpected)?)))
}

pub(super) fn read_search(tree: &Node, offset: usize) -> Result<Found, Failure> {
    let total =
        tree.named("numberOfRecords").first().and_then(|node| node.text.trim().parse().ok());
    let total: u64 = total.ok_or_else(|| unexpected(message!("reply-no-count")))?;
    let entities: Vec<Entity> =
        cluster::all_in(tree).into_iter().collect::<Result<_, _>>().map_err(unexpected)?;
    let due = total.saturating_sub(offset as u64).min(PAGE);
    let is_short = entities.is_empty() || (entities.len() as u64) < due;
    if is_short && let Some(message) = tree.named("diagnostic").first() {
        return Err(Failure::Failed(message!(
            "reply-viaf-fault",
            fault = message.text_at("message").unwrap_or("an error")
        )));
    }
    if due > 0 && entities.iter().all(|entity| entity.heading.label.is_empty()) {
        return Err(unexpected(message!("reply-no-records", total)));
    }
    Ok(Found { entities, total, skipped: 0 })
}
