//! Setting up the clients, and reporting on what each service did.

use std::path::Path;
use std::sync::atomic::AtomicBool;

use serde::Serialize;

use crate::http::{Client, Failure, Limits, RequestStore};
use crate::linking::{Error, Result};
use crate::messages::{Message, message};
use crate::model::Identifier;
use crate::progress::Progress;
use crate::sources::{IdentifierStatus, KnownEntity, Question, Service};
use crate::workspace::Settings;

const MAX_FAILURES_SHOWN: u64 = 10;

#[derive(Debug, Default, Serialize)]
pub struct Report {
    pub source: &'static str,
    pub requests: u64,
    /// Records that were not matched because the source failed. The next run tries them again.
    pub failed: u64,
    /// Why the source was given up before the end.
    pub stopped: Option<String>,
    pub checked: u64,
    pub replaced: u64,
    pub abandoned: u64,
    /// In a dry run: the fewest and the most requests, and the days that they would take.
    pub estimated_requests: [u64; 2],
    pub estimated_days: [f64; 2],
}

impl Report {
    pub(super) fn new(service: Service) -> Self {
        Self { source: service.as_str(), ..Self::default() }
    }

    /// A spent budget, an interruption and an empty cache only postpone a record.
    pub(super) fn note(&mut self, failure: &Failure, subject: &str, progress: &dyn Progress) {
        if matches!(failure, Failure::Failed(_) | Failure::Down(_) | Failure::Busy) {
            self.failed += 1;
            if self.failed <= MAX_FAILURES_SHOWN {
                progress.tell(message!("source-failed", source = self.source, subject, failure));
            }
        }
    }

    pub(super) fn count(&mut self, fate: &IdentifierStatus) {
        self.checked += 1;
        self.replaced += u64::from(matches!(fate, IdentifierStatus::MergedInto(_)));
        self.abandoned += u64::from(*fate == IdentifierStatus::Abandoned);
    }

    /// At best a record's first question settles it. At worst all are asked, Wikidata's hits
    /// must be fetched, and ISNI charges for each of five records.
    pub(super) fn expect(&mut self, questions: usize, service: Service) {
        self.estimated_requests[0] += questions.min(1) as u64;
        self.estimated_requests[1] += service.info().search_cost(questions) as u64;
    }

    pub(super) fn expect_exactly(&mut self, requests: usize) {
        self.estimated_requests = self.estimated_requests.map(|so_far| so_far + requests as u64);
    }

    pub(super) fn conclude(&mut self, client: &Client<'_>, limits: &Limits) {
        self.requests = client.requests();
        self.stopped = client.stopped().map(|reason| reason.to_string());
        let daily = f64::from(limits.per_day.max(1)).min(limits.per_minute * 1440.0);
        self.estimated_days = self
            .estimated_requests
            .map(|requests| (requests as f64 / daily * 100.0).ceil() / 100.0);
    }
}

/// Wikimedia counts requests by the contact, so one built into the program would be shared by all.
pub(super) fn contact(settings: &Settings) -> Result<&str> {
    let contact = settings.contact.trim();
    if (contact.contains('@') || contact.starts_with("http"))
        && contact.bytes().all(|byte| (b' '..=b'~').contains(&byte))
    {
        return Ok(contact);
    }
    Err(Error::NoContact)
}

/// With no folder, one that leaves nothing on disk.
pub(super) fn ledger(folder: Option<&Path>, settings: &Settings) -> Result<RequestStore> {
    let path = folder.map(|folder| folder.join("services.db")).unwrap_or_default();
    let opened = RequestStore::open(&path, settings.sources.cache_days);
    opened.map_err(|error| Error::Cache { path, cause: error.to_string() })
}

/// A client that does not use the cache until it is told for how long.
pub(super) fn client<'a>(
    service: Service,
    settings: &'a Settings,
    ledger: &'a RequestStore,
    is_offline: bool,
    interrupted: &'a AtomicBool,
) -> Result<Client<'a>> {
    let contact = (!is_offline).then(|| contact(settings)).transpose()?;
    let mut client = Client::new(
        service.as_str(),
        settings.sources.limits(service),
        ledger,
        contact,
        interrupted,
    )?;
    client.languages = &settings.sources.languages;
    Ok(client)
}

pub struct Probe {
    pub service: Service,
    pub works: bool,
    /// What was found, or what went wrong.
    pub findings: Vec<Message>,
}

/// Asks each service for one well-known entity, by identifier and by name.
pub fn check_services(
    folder: &Path,
    services: &[Service],
    interrupted: &AtomicBool,
) -> Result<Vec<Probe>> {
    let settings = Settings::load(folder)?;
    contact(&settings)?;
    let ledger = ledger(Some(folder), &settings)?;
    let check = |&service: &Service| {
        let KnownEntity { id, kind, name } = service.info().known_entity;
        let identifier = Identifier { scheme: service.scheme(), value: id.into() };
        let questions = [Question::Holding(vec![identifier]), Question::Named(kind, name.into())];
        let answers =
            service.ask(&client(service, &settings, &ledger, false, interrupted)?, &questions);
        let mut findings = Vec::new();
        for (answer, what) in
            answers.into_iter().zip([message!("probe-look-up"), message!("probe-search")])
        {
            let fault = match answer.as_ref().map(|found| found.entities.first()) {
                Ok(Some(first)) => {
                    findings.push(message!("probe-found", what, label = first.distinct_label()));
                    continue;
                }
                Ok(None) => message!("probe-found-nothing", what),
                Err(failure) => message!("probe-failed", what, failure),
            };
            return Ok(Probe { service, works: false, findings: vec![fault] });
        }
        Ok(Probe { service, works: true, findings })
    };
    services.iter().map(check).collect()
}
