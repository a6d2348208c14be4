//! Matches the catalog against targets and live services, and stores what was found.

mod blind;
mod by_hand;
mod case;
mod live;
mod local;
mod plan;
mod probe;
mod services;
mod telling;

use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering};

pub(super) use blind::without_identifiers;
pub use by_hand::{search_by_hand, searchable_sources};
pub(super) use live::unfinished_at;
pub use plan::{Estimate, Step};
pub use probe::check_services;
use serde::Serialize;
pub use services::{Report, contact};

use super::error::{Error, Result};
use crate::indexes::Indexes;
use crate::matching::Weights;
use crate::model::RecordId;
use crate::model::{Status, Verdict};
use crate::progress::Progress;
use crate::sources::Service;
use crate::targets::{self, Target};
use crate::workspace::Workspace;

/// The version of an attempt that `--again` has yet to redo, which is how that run can go on.
const TO_REDO: &str = "redo";
/// How many levels of a hierarchy one run settles after its first pass.
const MAX_ROUNDS: usize = 8;

#[derive(Default)]
pub struct Options {
    /// Targets and services by name; every local target when empty.
    pub against: Vec<String>,
    /// For each target and service.
    pub limit: Option<usize>,
    /// Also the records that were matched before.
    pub again: bool,
    /// Ask the services what has become of the linked identifiers, instead of matching.
    pub recheck: bool,
    pub offline: bool,
    pub dry_run: bool,
    pub traces: bool,
}

/// The counts have one for each record and each target or service.
#[derive(Debug, Default, Serialize)]
pub struct Summary {
    pub compared: u64,
    pub accepted: u64,
    pub review: u64,
    pub none: u64,
    /// Nothing was found, but namesakes were left unread or variants unasked.
    pub unfinished: u64,
    /// Matched by an earlier run, and unchanged since.
    pub already_matched: u64,
    /// Left for a later run, the failed ones among them.
    pub remaining: u64,
    pub interrupted: bool,
    pub sources: Vec<Report>,
    /// In a dry run: the quickest way to link the whole catalog.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub plan: Option<Vec<Step>>,
}

/// What a record's last attempt at a target or service means for this run.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Standing {
    New,
    /// It was tried, and is worth trying again.
    Due,
    Done,
    /// It was tried as far as a search can go, with no answer either way.
    Unfinished,
}

struct Run<'a> {
    workspace: &'a Workspace,
    options: &'a Options,
    weights: Weights,
    progress: &'a dyn Progress,
    interrupted: &'a AtomicBool,
    summary: Summary,
    /// What `--limit` kept from one service waits at the next, whose requests are scarcer.
    postponed: foldhash::HashSet<RecordId>,
    /// The records to which the service in hand can add nothing.
    not_needed: u64,
}

/// `trace` receives each local comparison's evidence as numbers. Setting `interrupted` stops
/// the run at the next safe moment.
pub fn match_records(
    workspace: &Workspace,
    options: &Options,
    mut trace: Option<&mut dyn Write>,
    interrupted: &AtomicBool,
    progress: &dyn Progress,
) -> Result<Summary> {
    let (targets, services) = chosen(workspace, options)?;
    let mut run = Run::new(workspace, options, progress, interrupted)?;
    run.against_targets(&targets, &mut trace)?;
    for service in &services {
        run.against_service(service)?;
    }
    run.summary.interrupted = run.is_interrupted();
    if !options.dry_run {
        Indexes::current(workspace, progress)?;
    } else if !options.recheck {
        let whole = Options { dry_run: true, again: options.again, ..Options::default() };
        let survey = Run::new(workspace, &whole, progress, interrupted)?
            .survey(|service| is_in_plan(workspace, service))?;
        run.summary.plan = Some(plan::plan(&survey));
    }
    Ok(run.summary)
}

/// What each target and each service has yet to be asked, and how long that would take.
pub fn estimates(workspace: &Workspace, progress: &dyn Progress) -> Result<Vec<Estimate>> {
    let (options, never) =
        (Options { dry_run: true, ..Options::default() }, AtomicBool::new(false));
    let survey = Run::new(workspace, &options, progress, &never)?.survey(|_| true)?;
    Ok(plan::estimates(&survey))
}

/// Wikidata's items bring the other agencies' identifiers, so it is always worth asking.
fn is_in_plan(workspace: &Workspace, service: &Service) -> bool {
    match service.name.as_str() {
        "wikidata" => true,
        "viaf" | "isni" => workspace.settings.links.schemes.contains(&service.scheme()),
        _ => false,
    }
}

/// The targets in the order given, and the services in the order in which they are best asked.
fn chosen(workspace: &Workspace, options: &Options) -> Result<(Vec<Target>, Vec<Service>)> {
    let mut services = workspace.settings.sources.services();
    let (mut targets, mut named) = (Vec::new(), Vec::new());
    for name in &options.against {
        // A local target may be named after its service; "live:" then reaches the service.
        let bare = name.strip_prefix("live:").unwrap_or(name);
        let is_service = services.iter().any(|service| service.name == bare);
        if is_service && (options.recheck || !targets::has_target(workspace, name)) {
            named.push(bare);
        } else if options.recheck {
            return Err(services::unknown(name, &services));
        } else {
            targets.push(targets::target(workspace, name)?);
        }
    }
    if options.against.is_empty() && options.recheck {
        services.retain(Service::can_recheck);
    } else {
        services.retain(|service| named.contains(&service.name.as_str()));
    }
    if options.against.is_empty() && !options.recheck {
        targets = targets::targets(workspace)?;
    }
    if let Some(service) = services.iter().find(|one| options.recheck && !one.can_recheck()) {
        return Err(Error::CannotRecheck { name: service.name.clone() });
    }
    if targets.is_empty() && services.is_empty() && !options.dry_run {
        return Err(Error::NothingToMatch);
    }
    if !services.is_empty() && !options.offline && !options.dry_run {
        services::contact(&workspace.settings)?;
    }
    Ok((targets, services))
}

/// Fails as a run would before it begins.
pub fn require_possible(workspace: &Workspace, options: &Options) -> Result<()> {
    chosen(workspace, options).map(drop)
}

impl<'a> Run<'a> {
    fn new(
        workspace: &'a Workspace,
        options: &'a Options,
        progress: &'a dyn Progress,
        interrupted: &'a AtomicBool,
    ) -> Result<Self> {
        let (weights, summary) = (workspace.weights()?, Summary::default());
        let postponed = Default::default();
        Ok(Self {
            workspace,
            options,
            weights,
            progress,
            interrupted,
            summary,
            postponed,
            not_needed: 0,
        })
    }

    fn is_interrupted(&self) -> bool {
        self.interrupted.load(Ordering::Relaxed)
    }

    fn pending(
        &mut self,
        target: &str,
        is_live: bool,
        standing: impl Fn(RecordId, &str, i64) -> Result<Standing>,
        is_needed: impl Fn(RecordId) -> Result<bool>,
    ) -> Result<Vec<RecordId>> {
        let (catalog, Options { again, dry_run, .. }) = (&self.workspace.catalog, self.options);
        if *again && !dry_run {
            catalog.outdate_attempts(target, TO_REDO)?;
        }
        catalog.read(|| {
            let mut pending = Vec::new();
            let set_aside = catalog.set_aside()?;
            for id in
                catalog.live_ids()?.into_iter().filter(|id| set_aside.binary_search(id).is_err())
            {
                let (last, time) = catalog.attempt(id, target)?.unwrap_or_default();
                let standing = standing(id, &last, time)?;
                let is_redone =
                    last == TO_REDO || (*again && *dry_run && standing != Standing::New);
                match standing {
                    _ if is_redone => {}
                    Standing::New | Standing::Due if is_needed(id)? => {}
                    Standing::New => {
                        self.not_needed += 1;
                        continue;
                    }
                    Standing::Due | Standing::Done => {
                        self.summary.already_matched += 1;
                        continue;
                    }
                    Standing::Unfinished => {
                        self.summary.unfinished += u64::from(is_needed(id)?);
                        continue;
                    }
                }
                pending.push((self.postponed.contains(&id), if is_live { time } else { 0 }, id));
            }
            // A record on which a service keeps failing must not hold up the others.
            pending.sort_unstable();
            let ready = pending.partition_point(|(is_postponed, ..)| !is_postponed);
            let mut pending: Vec<RecordId> = pending.into_iter().map(|(.., id)| id).collect();
            let postponed = pending.split_off(self.options.limit.unwrap_or(usize::MAX).min(ready));
            self.summary.remaining += postponed.len() as u64;
            if is_live {
                self.postponed.extend(postponed);
            }
            Ok(pending)
        })
    }

    /// Counted last, since a later record may have disputed an earlier one's link.
    fn count_verdicts(&mut self, records: &[RecordId], target: &str) -> Result<()> {
        let (catalog, summary) = (&self.workspace.catalog, &mut self.summary);
        catalog.read(|| {
            for &id in records {
                let mut candidates = catalog.bare_candidates(id)?;
                candidates.retain(|c| c.target == target && c.verdict != Verdict::None);
                let mut links = catalog.links(id)?;
                links.retain(|link| candidates.iter().any(|c| c.identifier == link.identifier));
                let has = |status| links.iter().any(|link| link.status == status);
                summary.compared += 1;
                match (has(Status::Accepted), has(Status::Review)) {
                    (true, _) => summary.accepted += 1,
                    (_, true) => summary.review += 1,
                    _ => summary.none += 1,
                }
            }
            Ok(())
        })
    }
}
