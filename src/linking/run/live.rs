//! Matching against a live service, with as few requests as will do.

use super::Run;
use super::case;
use super::case::{Case, Outcome};
use super::services::{self, Report};
use crate::catalog::Check;
use crate::http::{Client, Failure};
use crate::linking::{Error, Result};
use crate::matching::{Entry, Matcher, NameIndex};
use crate::messages::message;
use crate::model::RecordId;
use crate::model::{Hold, Link, Origin, Scheme, Status, Time};
use crate::records;
use crate::sources::{Found, IdentifierStatus, Question, Service};
use crate::workspace::Workspace;

/// A later release does not ask again by itself, since that may take months. `--again` does.
const VERSION: &str = "live";
/// With more hits than this, the namesakes that were not sent are too many to ignore.
const CROWD: u64 = 50;
const RECHECK_SECONDS: i64 = 30 * 86_400;

/// One record's questions, and what their answers have brought so far.
struct Inquiry {
    case: Case,
    /// The next is last.
    questions: Vec<Question>,
    found: Vec<Entry>,
    is_crowded: bool,
    outcome: Option<std::result::Result<Outcome, Failure>>,
}

/// Whether a service can add anything to what a record has, or will have after its review.
fn needs(workspace: &Workspace, service: Service, id: RecordId) -> Result<bool> {
    if !service.covers(workspace.catalog.summary(id)?.kind) {
        return Ok(false);
    }
    let (links, candidates) =
        (workspace.catalog.links(id)?, workspace.catalog.bare_candidates(id)?);
    let accepted = |scheme: Scheme| {
        links
            .iter()
            .filter(move |link| link.identifier.scheme == scheme && link.status == Status::Accepted)
    };
    let mut in_review = candidates.iter().filter(|candidate| {
        let is_pending = links.iter().any(|link| {
            link.identifier == candidate.identifier
                && link.status == Status::Review
                && !link.holds.contains(&Hold::RecordChanged)
        });
        is_pending && candidate.target != target_name(service)
    });
    let is_own = |link: &Link| {
        link.origin() == Origin::Matcher
            && candidates
                .iter()
                .any(|c| c.identifier == link.identifier && c.target == target_name(service))
    };
    let is_lacking =
        workspace.settings.links.schemes.iter().any(|&scheme| accepted(scheme).next().is_none());
    Ok(match accepted(service.scheme()).collect::<Vec<_>>()[..] {
        [] => !in_review.any(|candidate| {
            candidate.other_identifiers.iter().any(|id| id.scheme == service.scheme())
        }),
        // A link that this very service gave is asked for again only if the record has changed.
        [link] => is_own(link) || (link.origin() != Origin::Matcher && is_lacking),
        // Of two ISNIs, one has usually been merged into the other.
        _ => service == Service::Isni,
    })
}

fn target_name(service: Service) -> String {
    format!("live:{service}")
}

impl Run<'_> {
    pub(super) fn against_service(&mut self, service: Service) -> Result<()> {
        let (workspace, settings) = (self.workspace, &self.workspace.settings);
        let ledger = services::ledger(
            (!self.options.dry_run).then_some(workspace.folder.as_path()),
            settings,
        )?;
        let is_offline = self.options.offline || self.options.dry_run;
        let mut client =
            services::client(service, settings, &ledger, is_offline, self.interrupted)?;
        let mut report = Report::new(service);
        if self.options.recheck {
            self.recheck(service, &client, &mut report)?;
        } else {
            client.cache_days = settings.sources.cache_days;
            self.search(service, &client, &mut report)?;
        }
        report.conclude(&client, settings.sources.limits(service));
        self.summary.sources.push(report);
        Ok(())
    }

    fn search(&mut self, service: Service, client: &Client<'_>, report: &mut Report) -> Result<()> {
        let (workspace, target) = (self.workspace, target_name(service));
        let pending = self.pending(&target, VERSION, true, |id| needs(workspace, service, id))?;
        self.progress
            .stage(message!("stage-asking", service = service.as_str()), pending.len() as u64);
        // Nothing is known of how rare a word is there, so the matcher takes each to be common.
        let no_counts = NameIndex::in_memory()?.snapshot();
        let matcher = Matcher { index: &no_counts, weights: &self.weights };
        let mut done = Vec::new();
        let batch = service.info().search_batch;
        for ids in pending
            .chunks(batch)
            .take_while(|_| client.stopped().is_none() && !self.is_interrupted())
        {
            let mut inquiries: Vec<Inquiry> = case::cases(workspace, ids, &target)?
                .into_iter()
                .map(|case| Inquiry::new(case, service))
                .collect();
            if self.options.dry_run {
                inquiries
                    .iter()
                    .for_each(|inquiry| report.expect(inquiry.questions.len(), service));
                continue;
            }
            self.ask_in_rounds(service, client, &matcher, &mut inquiries)?;
            records::write(workspace, || {
                for Inquiry { case, outcome, .. } in inquiries {
                    match outcome.transpose() {
                        Err(failure) => {
                            report.note(&failure, &case.mapped.summary().key, self.progress);
                            if matches!(failure, Failure::Failed(_)) {
                                workspace
                                    .catalog
                                    .note_failure(case.mapped.summary().id, &target)?;
                            }
                        }
                        Ok(outcome) => {
                            let found = outcome
                                .map(|outcome| outcome.into_candidates(&case, &target))
                                .unwrap_or_default();
                            if case::keep(
                                workspace,
                                &case,
                                (&target, VERSION),
                                found,
                                self.progress,
                            )? {
                                done.push(case.mapped.summary().id);
                            }
                        }
                    }
                }
                Ok::<_, Error>(())
            })?;
            self.progress.advance(ids.len() as u64);
        }
        self.summary.remaining += (pending.len() - done.len()) as u64;
        self.count_verdicts(&done, &target)
    }

    /// Each round asks every undecided record's next question.
    fn ask_in_rounds(
        &self,
        service: Service,
        client: &Client<'_>,
        matcher: &Matcher<'_>,
        inquiries: &mut [Inquiry],
    ) -> Result<()> {
        loop {
            let (asking, questions): (Vec<_>, Vec<_>) = inquiries
                .iter_mut()
                .filter_map(|inquiry| inquiry.questions.pop().map(|next| (inquiry, next)))
                .unzip();
            if questions.is_empty() {
                return Ok(());
            }
            for (inquiry, answer) in asking.into_iter().zip(service.ask(client, &questions)) {
                let outcome = match answer {
                    Ok(found) => Ok(inquiry.take(found, matcher, self.workspace)?),
                    Err(failure) => Err(failure),
                };
                if outcome.as_ref().map_or(true, Outcome::has_contender) {
                    inquiry.questions.clear();
                }
                inquiry.outcome = Some(outcome);
            }
        }
    }

    fn recheck(
        &mut self,
        service: Service,
        client: &Client<'_>,
        report: &mut Report,
    ) -> Result<()> {
        let catalog = &self.workspace.catalog;
        let due = catalog.due_for_check(service.scheme())?;
        let allowed = &due[..self.options.limit.unwrap_or(usize::MAX).min(due.len())];
        self.progress
            .stage(message!("stage-rechecking", service = service.as_str()), allowed.len() as u64);
        for identifiers in allowed
            .chunks(service.batch_size())
            .take_while(|_| client.stopped().is_none() && !self.is_interrupted())
        {
            if self.options.dry_run {
                report.expect_exactly(service.info().recheck_cost(identifiers.len()));
                continue;
            }
            match service.fates(client, identifiers) {
                Err(failure) => report.note(&failure, &identifiers[0].to_string(), self.progress),
                Ok(statuses) => records::write(self.workspace, || {
                    for (identifier, status) in identifiers.iter().zip(&statuses) {
                        report.count(status);
                        let check = match status {
                            IdentifierStatus::Current => Check::Current,
                            IdentifierStatus::MergedInto(successor) => Check::MergedInto(successor),
                            IdentifierStatus::Abandoned => Check::Abandoned,
                        };
                        catalog.note_check(identifier, &check)?;
                    }
                    Ok::<_, Error>(())
                })?,
            }
            self.progress.advance(identifiers.len() as u64);
        }
        // Everything is always due again, so a run that goes on from another must know where to end.
        let stale =
            catalog.count_unchecked(service.scheme(), Time(Time::now().0 - RECHECK_SECONDS))?;
        self.summary.remaining += stale.cast_unsigned().min(due.len() as u64 - report.checked);
        Ok(())
    }
}

impl Inquiry {
    fn new(case: Case, service: Service) -> Self {
        let mut questions = service.questions(&case.supported());
        // When the record has the service's own id, a search could only find a rival to it.
        if case.mapped.entity.identifiers.iter().any(|id| id.scheme == service.scheme()) {
            questions.truncate(1);
        }
        questions.reverse();
        Self { case, questions, found: Vec::new(), is_crowded: false, outcome: None }
    }

    fn take(
        &mut self,
        found: Found,
        matcher: &Matcher<'_>,
        workspace: &Workspace,
    ) -> Result<Outcome> {
        self.is_crowded |= found.total > CROWD;
        for entity in found.entities {
            let key = entity.record.number.clone();
            if self.found.iter().all(|known| known.key != key) {
                self.found.push(Entry { key, entity });
            }
        }
        let compare = |entity: &_| Ok(matcher.among(entity, self.found.clone()));
        Ok(self.case.judge(&workspace.settings.matching, self.is_crowded, compare)?)
    }
}
