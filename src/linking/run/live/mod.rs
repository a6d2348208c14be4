//! Matching against a live service, with as few requests as will do.

mod attempt;
mod inquiry;
mod ladder;
mod recheck;
mod rounds;
mod survey;
mod wording;

use attempt::{Attempt, has_contender, needs, put_last};
pub use attempt::{target_name, unfinished_at};
use inquiry::{Conclusion, Inquiry, Judge};
use rounds::Rounds;

use super::services::{self, Report};
use super::{MAX_ROUNDS, Run, Standing, case};
use crate::http::{Client, Failure};
use crate::linking::{Error, Result};
use crate::messages::message;
use crate::model::{RecordId, Time, Verdict};
use crate::records;
use crate::sources::Service;

const MOST_REQUESTS_A_RECORD: u32 = 25;

/// The records whose search was stored.
#[derive(Default)]
struct Stored {
    judged: Vec<RecordId>,
    /// With nothing found so far.
    unfinished: u64,
}

impl Run<'_> {
    pub(super) fn against_service(&mut self, service: &Service) -> Result<()> {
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
        report.conclude(&client, &service.limits);
        self.summary.sources.push(report);
        Ok(())
    }

    fn due_at(&mut self, service: &Service) -> Result<Vec<RecordId>> {
        let (workspace, target) = (self.workspace, target_name(service));
        let retry_seconds = i64::from(workspace.settings.sources.retry_days) * 86_400;
        let now = Time::now().0;
        let standing = |id: RecordId, version: &str, time: i64| {
            let Ok(attempt) = version.parse::<Attempt>() else { return Ok(Standing::New) };
            let is_old = retry_seconds > 0 && now - time >= retry_seconds;
            // Most records are done either way, and their candidates need not be read.
            let [with, without] = [true, false].map(|found| attempt.standing(found, is_old));
            Ok(if with == without || has_contender(workspace, &target, id)? {
                with
            } else {
                without
            })
        };
        self.pending(&target, true, standing, |id| needs(workspace, service, id))
    }

    fn search(
        &mut self,
        service: &Service,
        client: &Client<'_>,
        report: &mut Report,
    ) -> Result<()> {
        let pending = self.due_at(service)?;
        report.not_needed = std::mem::take(&mut self.not_needed);
        let mut stored = self.ask(service, client, &pending, report)?;
        stored.judged.sort_unstable();
        // Those that cite a newly linked record are judged again, on the answers in the cache.
        for _ in 0..MAX_ROUNDS {
            let mut reopened = self.workspace.catalog.take_reopened();
            reopened.retain(|id| stored.judged.binary_search(id).is_ok());
            if !reopened.is_empty() {
                self.ask(service, client, &reopened, report)?;
            }
        }
        self.summary.remaining += (pending.len() - stored.judged.len()) as u64 - stored.unfinished;
        self.summary.compared += stored.unfinished;
        self.summary.unfinished += stored.unfinished;
        self.count_verdicts(&stored.judged, &target_name(service))
    }

    fn ask(
        &self,
        service: &Service,
        client: &Client<'_>,
        pending: &[RecordId],
        report: &mut Report,
    ) -> Result<Stored> {
        let target = target_name(service);
        self.progress.stage(message!("stage-asking", service = service.name), pending.len() as u64);
        let judge = Judge {
            service,
            thresholds: &self.workspace.settings.matching,
            weights: &self.weights,
        };
        let (mut rounds, mut stored) = (Rounds::new(judge, client), Stored::default());
        let may_go_on = || client.stopped().is_none() && !self.is_interrupted();
        // A batch that the budget cuts short is stored only in the cache, which may be switched off.
        let affordable = (service.limits.per_day / MOST_REQUESTS_A_RECORD).max(1) as usize;
        let search_batch = service.info.search_batch.min(affordable);
        let lookup_batch = service.info.lookup_batch;
        for ids in pending.chunks(lookup_batch.max(search_batch)).take_while(|_| may_go_on()) {
            let mut inquiries = self.inquiries(service, ids)?;
            if self.options.dry_run {
                report.expect(inquiries.iter().map(Inquiry::extent), &service.info);
                continue;
            }
            rounds.look_up(&mut inquiries)?;
            // What the look-ups settled is stored first, since the searches may end the budget.
            let (settled, mut open): (Vec<_>, Vec<_>) =
                inquiries.into_iter().partition(Inquiry::is_settled);
            self.store(settled, &target, report, &mut stored)?;
            while !open.is_empty() && may_go_on() {
                let mut batch: Vec<Inquiry> = open.drain(..search_batch.min(open.len())).collect();
                rounds.search(&mut batch)?;
                self.store(batch, &target, report, &mut stored)?;
            }
        }
        Ok(stored)
    }

    fn inquiries(&self, service: &Service, ids: &[RecordId]) -> Result<Vec<Inquiry>> {
        let target = target_name(service);
        let inquiry = |case: case::Case| {
            let last = self.workspace.catalog.attempt(case.mapped.summary().id, &target)?;
            let last = last.and_then(|(version, _)| version.parse().ok());
            Ok(Inquiry::new(case, service, last.is_some_and(Attempt::calls_for_depth)))
        };
        case::cases(self.workspace, ids, &target)?.into_iter().map(inquiry).collect()
    }

    fn store(
        &self,
        inquiries: Vec<Inquiry>,
        target: &str,
        report: &mut Report,
        stored: &mut Stored,
    ) -> Result<()> {
        if inquiries.is_empty() {
            return Ok(());
        }
        let (workspace, count) = (self.workspace, inquiries.len());
        records::write(workspace, || {
            for (case, conclusion) in inquiries.into_iter().map(Inquiry::conclude) {
                let record = case.mapped.summary();
                let Conclusion { outcome, attempt } = match conclusion {
                    Ok(conclusion) => conclusion,
                    Err(failure) => {
                        report.note(&failure, &record.key, self.progress);
                        // It may be this very query that the service refuses.
                        if matches!(failure, Failure::Failed(_) | Failure::Down(_)) {
                            put_last(workspace, target, record.id)?;
                        }
                        continue;
                    }
                };
                // The best of a list that was read in part is no sign that there is no match.
                let is_open = attempt != Attempt::Finished && outcome.verdict() == Verdict::None;
                let found =
                    if is_open { Vec::new() } else { outcome.into_candidates(&case, target) };
                if !case::keep(workspace, &case, (target, attempt.as_str()), found, self.progress)?
                {
                    continue;
                }
                if is_open {
                    stored.unfinished += 1;
                    report.note_unfinished(&record.key, self.progress);
                } else {
                    stored.judged.push(record.id);
                }
            }
            Ok::<_, Error>(())
        })?;
        self.progress.advance(count as u64);
        Ok(())
    }
}
