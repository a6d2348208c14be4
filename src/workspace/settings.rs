//! What the settings may say, and their defaults.

use std::collections::BTreeMap;
use std::net::IpAddr;
use std::num::{NonZeroU32, NonZeroUsize};
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::graph::Base;
use crate::http::Limits;

use crate::matching::Thresholds;
use crate::model::{Kind, Scheme};
use crate::sources::Service;

/// The file `rinvio.toml`. `docs/settings.md` explains each line.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    pub base_uri: Base,
    pub title: String,
    pub agency: String,
    pub contact: String,
    pub publisher: String,
    /// The address of the licence under which the data are published.
    pub license: String,
    /// The language tag for subjects' labels and notes that have none; empty to leave them so.
    pub subject_language: String,
    pub matching: Thresholds,
    pub links: LinkSettings,
    pub sparql: SparqlSettings,
    pub clients: ClientSettings,
    pub reconcile: ReconcileSettings,
    pub contribute: ContributeSettings,
    pub tasks: TaskSettings,
    pub sources: SourceSettings,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TaskSettings {
    /// The largest file that the workbench takes, in millions of bytes.
    pub upload_mb: u32,
    /// How long a task, its upload and its results are kept once it has ended.
    pub keep_days: NonZeroU32,
    /// For a source that can be fetched, another address than its own.
    pub mirrors: BTreeMap<String, String>,
}

impl Default for TaskSettings {
    fn default() -> Self {
        let keep_days = const { NonZeroU32::new(7).unwrap() };
        Self { upload_mb: 2000, keep_days, mirrors: BTreeMap::new() }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ContributeSettings {
    pub dialect: String,
    pub format: String,
    pub kinds: Vec<Kind>,
    /// SBN's records are sent only from this authority level up.
    pub lowest_level: u8,
    pub wikidata_property: String,
}

impl Default for ContributeSettings {
    fn default() -> Self {
        Self {
            dialect: "marc21".into(),
            format: "iso2709".into(),
            kinds: Kind::ALL.into_iter().filter(|&kind| kind != Kind::Subject).collect(),
            lowest_level: 0,
            wikidata_property: String::new(),
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ReconcileSettings {
    pub batch_size: NonZeroUsize,
    /// The local targets that anyone may reconcile against.
    pub targets: Vec<String>,
}

impl Default for ReconcileSettings {
    fn default() -> Self {
        Self { batch_size: const { NonZeroUsize::new(100).unwrap() }, targets: Vec::new() }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SourceSettings {
    pub cache_days: u32,
    /// After how long a record for which a service had no match is searched for again; 0 is never.
    pub retry_days: u32,
    /// Of Wikidata's labels, the preferred first.
    pub languages: Vec<String>,
    pub wikidata: Limits,
    pub viaf: Limits,
    pub isni: Limits,
    /// Every other table, which `Settings::load` has checked.
    #[serde(flatten)]
    pub others: toml::Table,
}

impl Default for SourceSettings {
    fn default() -> Self {
        Self {
            cache_days: 30,
            retry_days: 180,
            languages: ["it", "mul", "en", "la", "fr", "de", "es"].map(String::from).into(),
            wikidata: Service::wikidata().limits,
            viaf: Service::viaf().limits,
            isni: Service::isni().limits,
            others: toml::Table::new(),
        }
    }
}

impl SourceSettings {
    /// In the order in which they are asked: Wikidata's requests are plentiful, the others' scarce.
    pub fn services(&self) -> Vec<Service> {
        let mut services = vec![
            Service::wikidata().with_limits(&self.wikidata),
            Service::viaf().with_limits(&self.viaf),
            Service::isni().with_limits(&self.isni),
        ];
        services.extend(Service::all_defined(&self.others).into_iter().flatten());
        services
    }

    /// The three main services are always in use, and any other once the settings name it.
    pub fn is_in_use(&self, service: &Service) -> bool {
        service.protocol.is_none() || self.others.contains_key(&service.name)
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LinkSettings {
    /// The identifiers that an accepted candidate brings with it.
    pub schemes: Vec<Scheme>,
    /// A file of the matcher's weights, within the data folder, in place of the built-in ones.
    pub weights: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SparqlSettings {
    pub seconds: u32,
    pub workers: u8,
    pub memory_mb: u32,
    pub result_mb: u32,
}

/// What one address may ask for. 0 is no limit.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ClientSettings {
    pub per_minute: u32,
    pub sparql_per_minute: u32,
    /// Only these are believed about the client that they forward for.
    pub trusted_proxies: Vec<IpAddr>,
}

impl Default for ClientSettings {
    fn default() -> Self {
        Self { per_minute: 12_000, sparql_per_minute: 600, trusted_proxies: Vec::new() }
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            base_uri: Base::default(),
            title: "Authority file".into(),
            agency: String::new(),
            contact: String::new(),
            publisher: String::new(),
            license: String::new(),
            subject_language: String::new(),
            matching: Thresholds::default(),
            links: LinkSettings::default(),
            sparql: SparqlSettings::default(),
            clients: ClientSettings::default(),
            reconcile: ReconcileSettings::default(),
            contribute: ContributeSettings::default(),
            tasks: TaskSettings::default(),
            sources: SourceSettings::default(),
        }
    }
}

impl Default for LinkSettings {
    fn default() -> Self {
        Self { schemes: vec![Scheme::Viaf, Scheme::Isni, Scheme::Wikidata], weights: None }
    }
}

impl Default for SparqlSettings {
    fn default() -> Self {
        Self { seconds: 30, workers: 2, memory_mb: 1024, result_mb: 128 }
    }
}

/// Whether the live services can be given it, in a header.
pub fn is_contact(contact: &str) -> bool {
    (contact.contains('@') || contact.starts_with("http"))
        && contact.bytes().all(|byte| (b' '..=b'~').contains(&byte))
}
