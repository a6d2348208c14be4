//! A reviewer's own search for one record, under another spelling or by an identifier.

use std::sync::atomic::AtomicBool;

use super::case::{self, Case};
use super::live::target_name;
use super::services;
use crate::linking::{Error, Result};
use crate::matching::{Census, Entry, LiveMatcher, Matcher, Scored, SearchName};
use crate::model::{Candidate, Entity, Identifier, Kind, Name, RecordId, Time, Verdict};
use crate::sources::{Search, Service};
use crate::targets;
use crate::workspace::Workspace;

const MAX_HITS: usize = 10;

#[derive(Default)]
pub struct Hits {
    /// The one that best fits the record first. None of them is proposed.
    pub candidates: Vec<Candidate>,
    /// The source has more than these.
    pub is_partial: bool,
}

/// The local targets, and then the services in use that describe this kind, as candidates name them.
pub fn searchable_sources(workspace: &Workspace, kind: Kind) -> Result<Vec<String>> {
    let settings = &workspace.settings.sources;
    let mut services = settings.services();
    services.retain(|service| settings.is_in_use(service) && service.covers(kind));
    let local = targets::targets(workspace)?.into_iter().map(|target| target.name);
    Ok(local.chain(services.iter().map(target_name)).collect())
}

/// Stores nothing. A service is asked within the same pace and budget as a match.
pub fn search_by_hand(
    workspace: &Workspace,
    id: RecordId,
    source: &str,
    typed: &str,
) -> Result<Hits> {
    let Some(case) = case::cases(workspace, &[id], source)?.pop() else {
        return Ok(Hits::default());
    };
    let services = workspace.settings.sources.services();
    let (scored, is_partial) = match services.iter().find(|one| target_name(one) == source) {
        Some(service) => at_service(workspace, &case, service, typed.trim())?,
        None => in_target(workspace, &case, source, typed.trim())?,
    };
    let candidate = |scored| {
        Some(Candidate { time: Time::now(), ..case.candidate(scored, Verdict::None, source)? })
    };
    Ok(Hits { candidates: scored.into_iter().filter_map(candidate).collect(), is_partial })
}

fn typed_identifier(typed: &str) -> Option<Identifier> {
    Identifier::recognise(typed)
        .and_then(std::result::Result::ok)
        .or_else(|| Identifier::guess(typed))
}

fn in_target(
    workspace: &Workspace,
    case: &Case,
    name: &str,
    typed: &str,
) -> Result<(Vec<Scored>, bool)> {
    let (target, weights) = (targets::target(workspace, name)?, workspace.weights()?);
    let index = targets::target_index(workspace, &target, &())?.snapshot();
    let (matcher, ours) = (Matcher { index: &index, weights: &weights }, &case.mapped.entity);
    let mut entries = match typed_identifier(typed) {
        Some(identifier) => index.holders(&[identifier])?,
        None => bearers(&matcher, ours, typed)?,
    };
    let is_partial = entries.len() > MAX_HITS;
    entries.truncate(MAX_HITS);
    Ok((matcher.among(ours, entries), is_partial))
}

/// By turns, those that fit the record under that name, and those that only bear it best:
/// the record's dates pick one namesake out of many, but they may also be what is wrong.
fn bearers(matcher: &Matcher<'_>, ours: &Entity, typed: &str) -> Result<Vec<Entry>> {
    let bare = Entity::named(ours.kind, Name::parse(ours.kind, typed));
    let mut described = Entity { facts: ours.facts.clone(), ..bare.clone() };
    described.dates.fill_from(ours.dates);
    let mut ranked = Vec::new();
    for query in [&described, &bare] {
        let mut found = matcher.candidates(query)?;
        found.retain(|scored| scored.comparison.shares_a_word);
        ranked.extend(found.into_iter().map(|scored| scored.entry).enumerate());
    }
    ranked.sort_by_key(|(rank, _)| *rank);
    let mut entries: Vec<Entry> = Vec::new();
    for (_, entry) in ranked {
        if entries.iter().all(|known| known.key != entry.key) {
            entries.push(entry);
        }
    }
    Ok(entries)
}

fn at_service(
    workspace: &Workspace,
    case: &Case,
    service: &Service,
    typed: &str,
) -> Result<(Vec<Scored>, bool)> {
    let (settings, ours) = (&workspace.settings, &case.mapped.entity);
    let (ledger, never) =
        (services::ledger(Some(&workspace.folder), settings)?, AtomicBool::new(false));
    let mut client = services::client(service, settings, &ledger, false, &never)?;
    client.cache_days = settings.sources.cache_days;
    let answer = match typed_identifier(typed).filter(|_| service.info.lookup_batch > 0) {
        Some(identifier) => {
            let mut holders = service.look_up(&client, std::slice::from_ref(&identifier));
            holders.remove(&identifier).map(|entities| entities.map(Into::into))
        }
        None => service.search(&client, &[search_for(ours.kind, typed)]).pop(),
    };
    let failed = |failure| Error::SearchFailed { source: service.name.clone(), failure };
    let found = answer.transpose().map_err(failed)?.unwrap_or_default();
    let is_partial = (found.listed() as u64) < found.total;
    let entry = |entity: Entity| Entry { key: entity.record.number.clone(), entity };
    let matcher = LiveMatcher { census: &Census::default(), weights: &workspace.weights()? };
    let mut scored = matcher.among(ours, found.entities.into_iter().map(entry).collect());
    let is_partial = is_partial || scored.len() > MAX_HITS;
    scored.truncate(MAX_HITS);
    Ok((scored, is_partial))
}

/// A heading may be pasted whole, and no service finds its dates among the names.
fn search_for(kind: Kind, typed: &str) -> Search {
    match SearchName::all_of(kind, &Name::parse(kind, typed)).into_iter().next() {
        Some(name) => {
            Search { kind, words: name.written(), spoken: name.spoken, ..Search::default() }
        }
        None => Search::for_name(kind, typed),
    }
}
