//! Tries each service on an entity that it is sure to have.

use std::path::Path;
use std::sync::atomic::AtomicBool;

use super::services;
use crate::http::{Client, Failure};
use crate::linking::Result;
use crate::messages::{Message, message};
use crate::model::{Entity, Identifier, Kind};
use crate::sources::{KnownEntity, Search, Service};
use crate::workspace::Settings;

/// What a source with no known entity is asked for. Persons, bodies and places all bear it.
const COMMON_WORD: &str = "Maria";

pub struct Probe {
    pub service: String,
    pub works: bool,
    /// What was found, or what went wrong.
    pub findings: Vec<Message>,
}

/// With no names, those in use are checked. `unblock` also asks one that has blocked this address.
pub fn check_services(
    folder: &Path,
    names: &[String],
    unblock: bool,
    interrupted: &AtomicBool,
) -> Result<Vec<Probe>> {
    let settings = Settings::load(folder)?;
    let all = settings.sources.services();
    let named = |name: &String| {
        let service = all.iter().find(|service| service.name == *name);
        service.ok_or_else(|| services::unknown(name, &all))
    };
    let mut chosen: Vec<&Service> = names.iter().map(named).collect::<Result<_>>()?;
    if chosen.is_empty() {
        chosen.extend(all.iter().filter(|service| settings.sources.is_in_use(service)));
    }
    services::contact(&settings)?;
    let ledger = services::ledger(Some(folder), &settings)?;
    let check = |service: &Service| {
        let client = services::client(service, &settings, &ledger, false, interrupted)?;
        let (works, findings) = match probe(service, &client, unblock) {
            Ok(findings) => (true, findings),
            Err(fault) => (false, vec![fault]),
        };
        Ok(Probe { service: service.name.clone(), works, findings })
    };
    chosen.into_iter().map(check).collect()
}

/// Asks for its known entity, by identifier and by name.
fn probe(
    service: &Service,
    client: &Client<'_>,
    unblock: bool,
) -> std::result::Result<Vec<Message>, Message> {
    let what = message!("probe-look-up");
    if unblock && let Err(failure) = client.forget_block() {
        return Err(message!("probe-failed", what, failure));
    }
    let Some(KnownEntity { id, kind, name }) = &service.info.known_entity else {
        let kind = service.info.kinds.first().copied().unwrap_or_default();
        return match search(service, client, kind, COMMON_WORD) {
            Ok(hits) if hits.is_empty() => Ok(vec![message!("probe-answered", word = COMMON_WORD)]),
            hits => Ok(vec![finding(message!("probe-search"), hits)?]),
        };
    };
    let mut findings = Vec::new();
    if !id.is_empty() && service.info.lookup_batch > 0 {
        let identifier = Identifier { scheme: service.scheme(), value: id.clone() };
        let holders =
            service.look_up(client, std::slice::from_ref(&identifier)).remove(&identifier);
        findings.push(finding(what, holders.transpose().map(Option::unwrap_or_default))?);
    }
    findings.push(finding(message!("probe-search"), search(service, client, *kind, name))?);
    Ok(findings)
}

fn search(
    service: &Service,
    client: &Client<'_>,
    kind: Kind,
    name: &str,
) -> std::result::Result<Vec<Entity>, Failure> {
    let page = service.search(client, &[Search::for_name(kind, name)]).pop().transpose()?;
    Ok(page.unwrap_or_default().entities)
}

fn finding(
    what: Message,
    answer: std::result::Result<Vec<Entity>, Failure>,
) -> std::result::Result<Message, Message> {
    match answer.as_deref() {
        Ok([first, ..]) => Ok(message!("probe-found", what, label = first.distinct_label())),
        Ok([]) => Err(message!("probe-found-nothing", what)),
        Err(failure) => Err(message!("probe-failed", what, failure)),
    }
}
