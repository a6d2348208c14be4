//! A live service as the settings name it, and the list of those that are built in.

use std::sync::Arc;

use foldhash::HashMap;

use super::definition::{self, Definition, Protocol};
use super::question::{Found, IdentifierStatus, Search};
use super::source::{Source, SourceInfo};
use super::{idref, isni, lc, reconciliation, sbn, sru, viaf, wikidata};
use crate::http::{Client, Failure, Limits};
use crate::messages::{Message, message};
use crate::model::{Entity, Identifier, Kind, Scheme};

#[derive(Clone)]
pub struct Service {
    pub name: String,
    pub limits: Limits,
    pub info: SourceInfo,
    /// The `kind` of the settings; `None` for Wikidata, VIAF and ISNI, which have none.
    pub protocol: Option<&'static str>,
    source: Arc<dyn Source>,
}

/// What a look-up gave for each identifier.
pub type Holders = HashMap<Identifier, Result<Vec<Entity>, Failure>>;

fn limits(url: &str, per_minute: f64, per_day: u32) -> Limits {
    Limits { url: url.into(), per_minute, per_day, timeout_seconds: 60 }
}

// The default limits are each a little under what the service is known to allow.
impl Service {
    pub fn wikidata() -> Self {
        let limits = limits("https://www.wikidata.org/w/api.php", 120.0, 100_000);
        Self::new("wikidata", limits, wikidata::Wikidata)
    }

    pub fn viaf() -> Self {
        Self::new("viaf", limits("https://viaf.org", 8.0, 950), viaf::Viaf)
    }

    pub fn isni() -> Self {
        Self::new("isni", limits("https://isni.oclc.org/sru/", 20.0, 950), isni::Isni)
    }

    fn new(name: &str, limits: Limits, source: impl Source + 'static) -> Self {
        let info = source.info();
        Self { name: name.into(), limits, info, protocol: None, source: Arc::new(source) }
    }

    /// The other built-in sources, and those of the library's own tables under `[sources]`.
    pub fn all_defined(own: &toml::Table) -> Vec<Result<Self, Message>> {
        let read = |(name, lines): (String, toml::Value)| match lines {
            toml::Value::Table(lines) => Definition::read(&name, lines)
                .and_then(Self::defined)
                .map_err(|cause| message!("settings-source-wrong", name, cause)),
            _ => Err(message!("settings-source-not-a-table", name)),
        };
        definition::tables(own).into_iter().map(read).collect()
    }

    fn defined(definition: Definition) -> Result<Self, Message> {
        if let Some((name, known)) = reconciliation::unknown_property(&definition.properties) {
            return Err(message!(
                "settings-source-line-unknown",
                line = format!("properties.{name}"),
                known
            ));
        }
        let Definition { name, kind, kinds, .. } = definition.clone();
        let limits = definition.limits();
        let service = match kind {
            Protocol::Reconciliation => {
                Self::new(&name, limits, reconciliation::Reconciliation::new(definition))
            }
            Protocol::Sru => Self::new(&name, limits, sru::Sru::new(definition)),
            Protocol::SbnOpac => Self::new(&name, limits, sbn::Sbn(definition)),
            Protocol::IdLocGov => Self::new(&name, limits, lc::Lc(definition)),
            Protocol::IdrefSolr => Self::new(&name, limits, idref::Idref(definition)),
        };
        if service.info.kinds.is_empty()
            || kinds.iter().flatten().any(|kind| !service.covers(*kind))
        {
            return Err(message!("settings-source-kinds-wrong"));
        }
        Ok(Self { protocol: Some(kind.as_str()), ..service })
    }

    /// Whether its silence about an identifier shows that the identifier has been abandoned.
    /// Any other source may hold only part of its scheme, or drop a merged record without trace.
    pub fn can_recheck(&self) -> bool {
        self.protocol.is_none()
    }

    pub fn with_limits(self, limits: &Limits) -> Self {
        Self { limits: limits.clone(), ..self }
    }

    pub fn scheme(&self) -> Scheme {
        self.info.scheme
    }

    /// Whether the identifier is in its numbering. Local ones are in many.
    pub fn issues(&self, identifier: &Identifier) -> bool {
        let is_named = || identifier.value.split('/').next() == Some(&self.name);
        identifier.scheme == self.scheme() && (identifier.is_public() || is_named())
    }

    pub fn covers(&self, kind: Kind) -> bool {
        self.info.kinds.contains(&kind)
    }

    /// The look-ups that may find an entity: by the service's own identifiers, then by others.
    pub fn lookups(&self, entity: &Entity) -> Vec<Vec<Identifier>> {
        const MOST_OWN: usize = 3;
        let (mut own, others): (Vec<_>, Vec<_>) =
            entity.identifiers.iter().cloned().partition(|id| id.scheme == self.scheme());
        own.truncate(MOST_OWN);
        let mut lookups = vec![own, self.source.foreign_identifiers(&others)];
        lookups.retain(|identifiers| !identifiers.is_empty() && self.info.lookup_batch > 0);
        lookups
    }

    /// Answers are cached for each identifier, since no two runs send the same batch.
    pub fn look_up(&self, client: &Client<'_>, identifiers: &[Identifier]) -> Holders {
        let languages = client.languages.join("|");
        let key = |id: &Identifier| {
            client.url("", &[("holders", &id.to_string()), ("languages", &languages)])
        };
        let (mut holders, mut unknown) = (Holders::default(), Vec::new());
        for identifier in identifiers {
            match client.recall(&key(identifier)) {
                Some(known) => drop(holders.insert(identifier.clone(), Ok(known))),
                None if unknown.contains(identifier) => {}
                None => unknown.push(identifier.clone()),
            }
        }
        for batch in unknown.chunks(self.info.lookup_batch.max(1)) {
            let found = self.source.look_up(client, batch);
            for identifier in batch {
                let holds = |entity: &&Entity| {
                    entity.identifiers.contains(identifier) || entity.cancelled.contains(identifier)
                };
                let answer = found.as_ref().map_err(Clone::clone).and_then(|entities| {
                    let own: Vec<Entity> = entities.iter().filter(holds).cloned().collect();
                    client.remember(&key(identifier), &own)?;
                    Ok(own)
                });
                holders.insert(identifier.clone(), answer);
            }
        }
        holders
    }

    /// One outcome for each search.
    pub fn search(&self, client: &Client<'_>, searches: &[Search]) -> Vec<Result<Found, Failure>> {
        self.source.search(client, searches)
    }

    /// How many entities like this kind have the word in a name; with no word, how many there are.
    pub fn count_bearers(
        &self,
        client: &Client<'_>,
        kind: Kind,
        word: Option<&str>,
    ) -> Result<u64, Failure> {
        self.source.count_bearers(client, kind, word)
    }

    /// What has become of each of its own identifiers, of at most `lookup_batch`.
    pub fn fates(
        &self,
        client: &Client<'_>,
        identifiers: &[Identifier],
    ) -> Result<Vec<IdentifierStatus>, Failure> {
        let found = self.source.look_up(client, identifiers)?;
        Ok(identifiers.iter().map(|asked| IdentifierStatus::of(asked, &found)).collect())
    }
}
