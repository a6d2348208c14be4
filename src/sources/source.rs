//! What a live service must provide. Each has one file, and is listed in `service.rs`.
//!
//! A source only words a request and reads its reply. `http::Client` sees to pace, budget, cache,
//! retries and blocks, and `linking::run` decides what to search for and when to stop.

use super::question::{Found, Search};
use crate::http::{Client, Failure};
use crate::model::{Entity, Identifier, Kind, Scheme};

#[derive(Clone, Debug)]
pub struct SourceInfo {
    pub scheme: Scheme,
    /// The kinds of entity that it describes.
    pub kinds: Vec<Kind>,
    pub abilities: Abilities,
    /// How many identifiers one look-up takes; 0 if the service cannot look any up.
    pub lookup_batch: usize,
    /// How many records' searches are best sent together, because they can share requests.
    pub search_batch: usize,
    /// What one search takes from the daily budget at worst.
    pub search_cost: f64,
    /// Its budget counts the records that it sends, rather than the requests.
    pub counts_records: bool,
    /// About how many persons it holds, against which a name's count of hits is weighed.
    pub persons: Option<u64>,
    pub known_entity: Option<KnownEntity>,
}

/// What a service's search understands, and how freely it may be used.
#[derive(Clone, Copy, Debug, Default)]
pub struct Abilities {
    pub years: Years,
    /// `Manner::Fuzzy`.
    pub fuzzy: bool,
    /// `Manner::Phrase`.
    pub phrases: bool,
    /// `Search::offset`.
    pub pages: bool,
    /// `Source::count_bearers`.
    pub counts_words: bool,
    /// Its requests are plentiful, so a record may have more searches.
    pub is_generous: bool,
}

/// Where a year that is searched for as a word can be found.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Years {
    #[default]
    Nowhere,
    /// In most headings, so that it is worth asking with the years first.
    InHeadings,
    /// In some descriptions, so that it only helps when there are too many namesakes.
    InDescriptions,
}

/// An entity that the service is sure to have, with which to try the connection.
#[derive(Clone, Debug)]
pub struct KnownEntity {
    pub id: String,
    pub kind: Kind,
    pub name: String,
}

impl KnownEntity {
    pub(super) fn new(id: &str, kind: Kind, name: &str) -> Self {
        Self { id: id.into(), kind, name: name.into() }
    }
}

impl SourceInfo {
    /// What looking up so many identifiers takes from the daily budget.
    pub fn lookup_cost(&self, identifiers: usize) -> usize {
        if self.counts_records {
            identifiers
        } else {
            identifiers.div_ceil(self.lookup_batch.max(1))
        }
    }
}

pub(super) trait Source: Send + Sync {
    fn info(&self) -> SourceInfo;

    /// Those of a record's identifiers in other schemes that are worth a look-up here.
    fn foreign_identifiers(&self, _identifiers: &[Identifier]) -> Vec<Identifier> {
        Vec::new()
    }

    /// The entities that are, were or hold any of these, which are at most `lookup_batch`.
    /// A merged identifier comes back among its successor's `cancelled`.
    fn look_up(
        &self,
        client: &Client<'_>,
        identifiers: &[Identifier],
    ) -> Result<Vec<Entity>, Failure>;

    /// One outcome for each search. They come together so that requests can be shared.
    fn search(&self, client: &Client<'_>, searches: &[Search]) -> Vec<Result<Found, Failure>>;

    /// How many entities like this kind have the word in a name; with no word, how many there are.
    /// A service that can count only persons gives `count_persons` instead.
    fn count_bearers(
        &self,
        client: &Client<'_>,
        kind: Kind,
        word: Option<&str>,
    ) -> Result<u64, Failure> {
        match (kind, word) {
            (Kind::Person, Some(word)) => self.count_persons(client, &Search::for_name(kind, word)),
            (Kind::Person, None) => Ok(self.info().persons.unwrap_or(0)),
            _ => Ok(0),
        }
    }

    /// The number of hits, with as few of them sent as can be.
    fn count_persons(&self, _: &Client<'_>, _: &Search) -> Result<u64, Failure> {
        Ok(0)
    }
}
