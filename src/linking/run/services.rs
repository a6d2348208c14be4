//! Setting up the clients, and reporting on what each service did.

use std::path::Path;
use std::sync::atomic::AtomicBool;

use serde::Serialize;

use crate::http::{Client, Failure, Limits, RequestStore};
use crate::linking::{Error, Result};
use crate::messages::message;
use crate::progress::Progress;
use crate::sources::{IdentifierStatus, Service, SourceInfo};
use crate::workspace::Settings;

const MAX_FAILURES_SHOWN: u64 = 10;

#[derive(Debug, Default, Serialize)]
pub struct Report {
    pub source: String,
    pub requests: u64,
    /// Records that were not matched because the source failed. The next run tries them again.
    pub failed: u64,
    /// Records with namesakes left unread or variants unasked, and nothing that fits so far.
    pub unfinished: u64,
    /// Records that have its identifier, or are of a kind that it does not hold.
    pub not_needed: u64,
    /// Records that an offline run left, since their answers are not in the cache.
    pub not_cached: u64,
    /// Why the source was given up before the end.
    pub stopped: Option<Failure>,
    pub checked: u64,
    pub replaced: u64,
    pub abandoned: u64,
    /// In a dry run: the fewest and the most requests, and the days that they would take.
    pub estimated_requests: [u64; 2],
    pub estimated_days: [f64; 2],
}

impl Report {
    pub(super) fn new(service: &Service) -> Self {
        Self { source: service.name.clone(), ..Self::default() }
    }

    /// A spent budget, an interruption and an empty cache only postpone a record.
    pub(super) fn note(&mut self, failure: &Failure, subject: &str, progress: &dyn Progress) {
        self.not_cached += u64::from(*failure == Failure::Offline);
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

    pub(super) fn note_unfinished(&mut self, key: &str, progress: &dyn Progress) {
        self.unfinished += 1;
        if self.unfinished <= MAX_FAILURES_SHOWN {
            progress.tell(message!("source-unfinished", source = self.source, key));
        }
    }

    /// For one batch of records, each with the sizes of its look-ups and the number of its
    /// searches. At best a record's first question settles it, and at worst all are asked.
    pub(super) fn expect(
        &mut self,
        records: impl Iterator<Item = (Vec<usize>, usize)>,
        info: &SourceInfo,
    ) {
        let (mut identifiers, mut searches) = ([0, 0], [0, 0]);
        for (lookups, all_searches) in records {
            identifiers[0] += lookups.first().unwrap_or(&0);
            identifiers[1] += lookups.iter().sum::<usize>();
            searches[0] += usize::from(lookups.is_empty() && all_searches > 0);
            searches[1] += all_searches;
        }
        let at_worst = (searches[1] as f64 * info.search_cost).ceil() as usize;
        self.estimated_requests[0] += (info.lookup_cost(identifiers[0]) + searches[0]) as u64;
        self.estimated_requests[1] += (info.lookup_cost(identifiers[1]) + at_worst) as u64;
    }

    pub(super) fn expect_exactly(&mut self, requests: usize) {
        self.estimated_requests = self.estimated_requests.map(|so_far| so_far + requests as u64);
    }

    pub(super) fn conclude(&mut self, client: &Client<'_>, limits: &Limits) {
        self.requests = client.requests();
        self.stopped = client.stopped();
        let daily = limits.daily();
        self.estimated_days = self
            .estimated_requests
            .map(|requests| (requests as f64 / daily * 100.0).ceil() / 100.0);
    }
}

/// Wikimedia counts requests by the contact, so one built into the program would be shared by all.
pub fn contact(settings: &Settings) -> Result<&str> {
    let contact = settings.contact.trim();
    if crate::workspace::is_contact(contact) {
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
    service: &'a Service,
    settings: &'a Settings,
    ledger: &'a RequestStore,
    is_offline: bool,
    interrupted: &'a AtomicBool,
) -> Result<Client<'a>> {
    let contact = (!is_offline).then(|| contact(settings)).transpose()?;
    let mut client = Client::new(&service.name, &service.limits, ledger, contact, interrupted)?;
    client.languages = &settings.sources.languages;
    Ok(client)
}

pub(super) fn unknown(name: &str, services: &[Service]) -> Error {
    let names: Vec<&str> = services.iter().map(|service| service.name.as_str()).collect();
    Error::NotAService { name: name.into(), known: names.join(", ") }
}
