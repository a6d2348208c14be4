//! Tries each service on an entity that it is sure to have.

use std::path::Path;
use std::sync::atomic::AtomicBool;

use super::services;
use crate::http::{Client, Failure};
use crate::linking::Result;
use crate::messages::{Message, message};
use crate::model::{Entity, Identifier};
use crate::sources::{KnownEntity, Search, Service};
use crate::workspace::Settings;

pub struct Probe {
    pub service: String,
    pub works: bool,
    /// What was found, or what went wrong.
    pub findings: Vec<Message>,
}

/// With no names, every service is checked. `unblock` also asks one that has blocked this address.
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
        chosen.extend(&all);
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
        return Ok(Vec::new());
    };
    let identifier = Identifier { scheme: service.scheme(), value: id.clone() };
    let holders = service.look_up(client, std::slice::from_ref(&identifier)).remove(&identifier);
    let by_identifier = finding(what, holders.transpose().map(Option::unwrap_or_default))?;
    let page = service.search(client, &[Search::for_name(*kind, name)]).pop().transpose();
    let hits = page.map(|page| page.unwrap_or_default().entities);
    Ok(vec![by_identifier, finding(message!("probe-search"), hits)?])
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
