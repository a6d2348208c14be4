//! The next case for one reviewer.

use std::hash::{BuildHasher, RandomState};

use super::case::{self, Case, Twin};
use super::leases::Leases;
use crate::linking::Result;
use crate::linking::worklist::{self, Filter, Outcome, Sort, Worklist};
use crate::model::{Candidate, Link, RecordId, Status, Time, spelled};
use crate::workspace::Workspace;

/// Enough pairs to find one that no colleague has open.
const PAIRS_READ: u32 = 100;
/// Of a sorted queue, only so many are put in order. Others follow as these are decided.
const SORTED_CASES: usize = 5000;
const DAY_SECONDS: i64 = 86_400;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Queue {
    /// The records under the filter: those that wait, unless it names another status.
    #[default]
    Links,
    /// Links that were accepted without review.
    Sample,
    Duplicates,
}
spelled!(Queue { Links = "links", Sample = "sample", Duplicates = "duplicates" });

pub struct Visit {
    pub user: String,
    pub queue: Queue,
    pub filter: Filter,
    /// The list's, if the reviewer came from there. Otherwise records come as they were imported.
    pub sort: Option<Sort>,
    /// The place in the queue to go on from. Without one, a spot check draws at random.
    pub from: Option<i64>,
}

pub struct Desk {
    /// With its place in the queue. None too when colleagues have all that waits.
    pub case: Option<(i64, Case)>,
    /// The place of the case after this one. None for a random draw.
    pub next: Option<i64>,
    pub waiting: i64,
    pub decided_today: i64,
}

impl Queue {
    /// Whether its cases are a fair sample of a scheme's automatic links.
    pub fn measures_precision(self, filter: &Filter) -> bool {
        self == Self::Sample && *filter == Filter { scheme: filter.scheme, ..Filter::default() }
    }
}

/// The first case from a position on that no colleague has open, going round to the start.
pub fn desk(
    workspace: &Workspace,
    worklist: &Worklist,
    leases: &Leases,
    visit: &Visit,
) -> Result<Desk> {
    let (catalog, mut filter) = (&workspace.catalog, visit.filter.clone());
    if visit.queue == Queue::Links {
        filter.status.get_or_insert(Outcome::Review);
    }
    let (ids, total) = match (visit.queue, visit.sort) {
        (Queue::Links, Some(sort)) => {
            let listing = worklist.list(workspace, &filter, sort, 1, SORTED_CASES)?;
            (listing.ids, Some(listing.total))
        }
        (Queue::Links, None) => (worklist.ids(workspace, &filter)?, None),
        (Queue::Sample, _) => (worklist.automatic_ids(workspace, &filter)?, None),
        (Queue::Duplicates, _) => (Vec::new(), None),
    };
    catalog.read(|| {
        let (case, waiting) = if visit.queue == Queue::Duplicates {
            (next_pair(workspace, leases, visit)?, catalog.count_duplicates(filter.kind)?)
        } else {
            let in_turn = round_from(&ids, start(&ids, visit)).map(|id| (id, vec![id]));
            let next = leases.take_first(&visit.user, Time::now(), in_turn);
            let case = next.map(|id| record_case(workspace, id, visit.queue, &filter));
            (next.zip(case.transpose()?), total.unwrap_or(ids.len()) as i64)
        };
        let next = case.as_ref().and_then(|(place, _)| match visit.queue {
            Queue::Sample => None,
            Queue::Links if visit.sort.is_some() => {
                ids.iter().copied().skip_while(|id| id != place).nth(1).or(Some(0))
            }
            _ => Some(place + 1),
        });
        let midnight = Time(Time::now().0 / DAY_SECONDS * DAY_SECONDS);
        Ok(Desk {
            case,
            next,
            waiting,
            decided_today: catalog.count_recent_decisions(&visit.user, midnight)?,
        })
    })
}

fn start(ids: &[RecordId], visit: &Visit) -> usize {
    match visit.from {
        Some(from) if visit.sort.is_some() && visit.queue == Queue::Links => {
            ids.iter().position(|&id| id == from).unwrap_or(0)
        }
        Some(from) => ids.partition_point(|&id| id < from),
        None if visit.queue == Queue::Sample => {
            RandomState::new().hash_one(()) as usize % ids.len().max(1)
        }
        None => 0,
    }
}

fn round_from(ids: &[RecordId], start: usize) -> impl Iterator<Item = RecordId> {
    ids[start..].iter().chain(&ids[..start]).copied()
}

fn record_case(workspace: &Workspace, id: RecordId, queue: Queue, filter: &Filter) -> Result<Case> {
    let mut findings = worklist::findings(workspace, id)?;
    findings.retain(|found| {
        filter.is_about(&found.traits) && (queue != Queue::Sample || found.traits.is_automatic)
    });
    let meant = || findings.iter().filter_map(|found| found.identifier());
    let is_shown = |link: Option<&Link>, candidate: Option<&Candidate>| match (link, candidate) {
        // A filter on the score must not hide the runner-up.
        (Some(link), _) if link.status == Status::Review && queue == Queue::Links => {
            meant().any(|own| own.scheme == link.identifier.scheme)
        }
        (Some(Link { identifier, .. }), _) | (_, Some(Candidate { identifier, .. })) => {
            meant().any(|own| own == identifier)
        }
        (None, None) => false,
    };
    case::case(workspace, id, &is_shown)
}

fn next_pair(workspace: &Workspace, leases: &Leases, visit: &Visit) -> Result<Option<(i64, Case)>> {
    let pairs_from = |from| workspace.catalog.duplicates_from(visit.filter.kind, from, PAIRS_READ);
    let in_turn = pairs_from(visit.from.unwrap_or(0))?.into_iter().chain(pairs_from(0)?);
    let with_records = in_turn.map(|(place, pair)| {
        let records = vec![pair.old, pair.survivor];
        ((place, pair), records)
    });
    let Some((place, pair)) = leases.take_first(&visit.user, Time::now(), with_records) else {
        return Ok(None);
    };
    let twin = Twin {
        other: case::ours(workspace, pair.survivor)?,
        claim: None,
        probability: Some(pair.probability),
        evidence: pair.evidence,
        is_kept_apart: false,
    };
    Ok(Some((place, Case { twins: vec![twin], ..case::case(workspace, pair.old, &|_, _| false)? })))
}
