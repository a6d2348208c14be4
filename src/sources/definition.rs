//! A source as a table of settings describes it. `docs/sources.md` explains each line.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::source::{Abilities, KnownEntity, SourceInfo, Years};
use crate::http::Limits;
use crate::mapping::overlay;
use crate::messages::{Localize, Message, message};
use crate::model::{Identifier, Kind, Scheme, key, spelled};

const BUILT_IN: &str = include_str!("built_in.toml");
const DEFAULTS: &str = "per_minute = 30.0\nper_day = 10000\ntimeout_seconds = 60\npage_size = 20";
const MAX_PAGE_SIZE: usize = 100;

/// Which client speaks to it: the `kind` of the settings.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Protocol {
    Reconciliation,
    Sru,
    SbnOpac,
    IdLocGov,
    IdrefSolr,
}
spelled!(Protocol {
    Reconciliation = "reconciliation",
    Sru = "sru",
    SbnOpac = "sbn-opac",
    IdLocGov = "id-loc-gov",
    IdrefSolr = "idref-solr",
});

impl Protocol {
    /// The lines that it takes beside those of every source.
    fn own_lines(self) -> &'static [&'static str] {
        match self {
            Self::Reconciliation => &["page_size", "types", "properties"],
            Self::Sru => &[
                "page_size",
                "persons",
                "version",
                "schema",
                "relation",
                "indexes",
                "filters",
                "id_index",
                "id_in_001",
            ],
            Self::SbnOpac => &[],
            Self::IdLocGov => &["page_size"],
            Self::IdrefSolr => &["page_size", "persons"],
        }
    }

    fn fixed_scheme(self) -> Option<Scheme> {
        match self {
            Self::Reconciliation | Self::Sru => None,
            Self::SbnOpac => Some(Scheme::Iccu),
            Self::IdLocGov => Some(Scheme::Lc),
            Self::IdrefSolr => Some(Scheme::Idref),
        }
    }
}

const COMMON_LINES: [&str; 8] =
    ["kind", "url", "scheme", "per_minute", "per_day", "timeout_seconds", "kinds", "known"];

#[derive(Clone, Debug, Deserialize)]
pub(super) struct Definition {
    #[serde(skip)]
    pub name: String,
    pub kind: Protocol,
    url: String,
    pub scheme: Scheme,
    per_minute: f64,
    per_day: u32,
    timeout_seconds: u32,
    pub kinds: Option<Vec<Kind>>,
    known: Option<Known>,
    pub page_size: usize,
    pub persons: Option<u64>,

    #[serde(default)]
    pub types: BTreeMap<Kind, String>,
    /// The service's property for each thing that Rinvio can read.
    #[serde(default)]
    pub properties: BTreeMap<String, String>,

    pub version: Option<String>,
    pub schema: Option<String>,
    pub relation: Option<String>,
    #[serde(default)]
    pub indexes: BTreeMap<Kind, String>,
    #[serde(default)]
    pub filters: BTreeMap<Kind, String>,
    pub id_index: Option<String>,
    #[serde(default)]
    pub id_in_001: bool,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Known {
    name: String,
    id: Option<String>,
    #[serde(default)]
    kind: Kind,
}

/// The built-in sources with the library's lines laid over them, and then the library's own.
pub(super) fn tables(own: &toml::Table) -> Vec<(String, toml::Value)> {
    let built_in: toml::Table = BUILT_IN.parse().expect("tests read the built-in sources");
    let mut own = own.clone();
    let mut all = Vec::new();
    for (name, mut preset) in built_in {
        match (own.remove(&name), preset.as_table_mut()) {
            (Some(toml::Value::Table(lines)), Some(table))
                if lines.get("kind").is_none_or(|kind| Some(kind) == table.get("kind")) =>
            {
                overlay(table, lines)
            }
            // The lines for one protocol mean nothing to another.
            (Some(other), _) => preset = other,
            (None, _) => {}
        }
        all.push((name, preset));
    }
    all.extend(own);
    all
}

impl Definition {
    pub fn read(name: &str, lines: toml::Table) -> Result<Self, Message> {
        if !key::is_valid_name(name) {
            return Err(message!("settings-source-name-wrong"));
        }
        if let Some(line) =
            ["kind", "url", "scheme"].iter().find(|line| !lines.contains_key(**line))
        {
            return Err(message!("settings-source-line-missing", line));
        }
        let written: Vec<String> = lines.keys().cloned().collect();
        let mut table: toml::Table = DEFAULTS.parse().expect("tests read the defaults");
        overlay(&mut table, lines);
        let in_words = |error: toml::de::Error| Localize::message(&error);
        let definition = Self { name: name.into(), ..table.try_into().map_err(in_words)? };
        let known = [&COMMON_LINES, definition.kind.own_lines()].concat();
        if let Some(line) = written.iter().find(|line| !known.contains(&line.as_str())) {
            return Err(message!("settings-source-line-unknown", line, known));
        }
        definition.check()?;
        Ok(definition)
    }

    fn check(&self) -> Result<(), Message> {
        let wrong =
            |line: &str, wanted: Message| Err(message!("settings-source-line-wrong", line, wanted));
        let url = reqwest::Url::parse(&self.url);
        if !url.is_ok_and(|url| ["http", "https"].contains(&url.scheme())) {
            return wrong("url", message!("settings-source-wants-url"));
        }
        if let Some(scheme) = self.kind.fixed_scheme().filter(|scheme| *scheme != self.scheme) {
            return wrong(
                "scheme",
                message!("settings-source-wants-one-of", known = scheme.as_str()),
            );
        }
        if !(1..=MAX_PAGE_SIZE).contains(&self.page_size) {
            return wrong(
                "page_size",
                message!("settings-source-wants-up-to", most = MAX_PAGE_SIZE),
            );
        }
        if self.version.as_deref().is_some_and(|version| !["1.1", "1.2"].contains(&version)) {
            return wrong(
                "version",
                message!("settings-source-wants-one-of", known = "\"1.1\", \"1.2\""),
            );
        }
        let known_id = self.known.as_ref().and_then(|known| known.id.as_deref());
        if let Some(Err(error)) = known_id.map(|id| self.identifier(id)) {
            return wrong("known", error.message());
        }
        Ok(())
    }

    pub fn limits(&self) -> Limits {
        let Self { per_minute, per_day, timeout_seconds, .. } = *self;
        Limits { url: self.url.clone(), per_minute, per_day, timeout_seconds }
    }

    /// What most sources have in common. `searchable` are the kinds that the client can ask about.
    pub fn info(&self, searchable: impl IntoIterator<Item = Kind>) -> SourceInfo {
        let is_wanted = |kind: &Kind| self.kinds.as_ref().is_none_or(|kinds| kinds.contains(kind));
        let known_entity = self.known.as_ref().map(|known| {
            let id = known.id.as_deref().and_then(|id| self.identifier(id).ok());
            KnownEntity::new(&id.map(|id| id.value).unwrap_or_default(), known.kind, &known.name)
        });
        SourceInfo {
            scheme: self.scheme,
            kinds: searchable.into_iter().filter(is_wanted).collect(),
            abilities: Abilities {
                // Not every index has the years, so they only serve to narrow a long list.
                years: Years::InDescriptions,
                pages: true,
                counts_words: self.persons.is_some(),
                ..Abilities::default()
            },
            lookup_batch: 0,
            search_batch: 1,
            search_cost: 1.0,
            counts_records: false,
            persons: self.persons,
            known_entity,
        }
    }

    /// One of the service's own ids.
    pub fn identifier(&self, id: &str) -> Result<Identifier, crate::model::InvalidIdentifier> {
        match self.scheme {
            Scheme::Local => Ok(Identifier::local(&self.name, &key::from_number("", id))),
            scheme => Identifier::new(scheme, id),
        }
    }
}
