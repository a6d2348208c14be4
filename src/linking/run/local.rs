//! Matching against a local target.

use std::io::Write;

use rayon::prelude::*;
use serde_json::json;

use super::case::{self, Outcome};
use super::{MAX_ROUNDS, Run, Standing};
use crate::linking::{Error, Result};
use crate::matching::{Matcher, Scored};
use crate::messages::message;
use crate::model::{Identifier, RecordId};
use crate::targets::{self, Target};
use crate::{records, workspace};

/// Records matched between two commits; an interrupted run loses no more than these.
const BATCH: usize = 1000;

impl Run<'_> {
    /// Another target, matcher or threshold may give another verdict.
    fn version_at(&self, target: &Target) -> String {
        let thresholds = self.workspace.settings.matching;
        let method = format!("{} {:?} {thresholds:?}", env!("RINVIO_NAMES_VERSION"), self.weights);
        format!("{}-{:016x}", target.version, xxhash_rust::xxh3::xxh3_64(method.as_bytes()))
    }

    pub(super) fn due_at_target(&mut self, target: &Target) -> Result<Vec<RecordId>> {
        let version = self.version_at(target);
        let standing =
            |_, last: &str, _| Ok(if last == version { Standing::Done } else { Standing::New });
        self.pending(&target.name, false, standing, |_| Ok(true))
    }

    /// Each accepted link reopens the records that cite its own, at this target and the others.
    pub(super) fn against_targets(
        &mut self,
        targets: &[Target],
        trace: &mut Option<&mut dyn Write>,
    ) -> Result<()> {
        let catalog = &self.workspace.catalog;
        let mut matched = Vec::new();
        for target in targets {
            let pending = self.due_at_target(target)?;
            let done = match self.options.dry_run {
                true => Vec::new(),
                false => self.against_target(target, &pending, trace)?,
            };
            self.summary.remaining += (pending.len() - done.len()) as u64;
            matched.push(done);
        }
        for _ in 0..MAX_ROUNDS {
            let reopened = catalog.take_reopened();
            for (target, done) in targets.iter().zip(&mut matched) {
                let mut due = Vec::new();
                for &id in &reopened {
                    let is_within_limit = self.options.limit.is_none() || done.contains(&id);
                    if is_within_limit
                        && catalog.attempt(id, &target.name)?.is_none()
                        && catalog.summary(id)?.is_live()
                    {
                        due.push(id);
                    }
                }
                if !due.is_empty() {
                    done.extend(self.against_target(target, &due, &mut None)?);
                }
            }
        }
        for (target, mut done) in targets.iter().zip(matched) {
            done.sort_unstable();
            done.dedup();
            self.count_verdicts(&done, &target.name)?;
        }
        Ok(())
    }

    /// Returns the records whose results were stored.
    fn against_target(
        &self,
        target: &Target,
        pending: &[RecordId],
        trace: &mut Option<&mut dyn Write>,
    ) -> Result<Vec<RecordId>> {
        let (workspace, thresholds) = (self.workspace, self.workspace.settings.matching);
        let version = self.version_at(target);
        let index = targets::target_index(workspace, target, self.progress)?.snapshot();
        let matcher = Matcher { index: &index, weights: &self.weights };
        self.progress.stage(message!("stage-matching", name = target.name), pending.len() as u64);
        let mut done = Vec::new();
        for ids in pending.chunks(BATCH).take_while(|_| !self.is_interrupted()) {
            let cases = case::cases(workspace, ids, &target.name)?;
            let outcomes = cases.par_iter().map(|case| {
                let outcome =
                    case.judge(&thresholds, false, |entity| Ok(matcher.candidates(entity)?))?;
                Ok((
                    self.options.traces.then(|| traced(&case.mapped.summary().key, &outcome)),
                    outcome.into_candidates(case, &target.name),
                ))
            });
            let outcomes = outcomes.collect::<Result<Vec<_>>>()?;
            records::write(workspace, || {
                for (case, (line, candidates)) in cases.iter().zip(outcomes) {
                    if let Some((trace, line)) = trace.as_mut().zip(line) {
                        writeln!(trace, "{line}").map_err(workspace::Error::output)?;
                    }
                    if case::keep(
                        workspace,
                        case,
                        (&target.name, &version),
                        candidates,
                        self.progress,
                    )? {
                        done.push(case.mapped.summary().id);
                    }
                }
                Ok::<_, Error>(())
            })?;

            self.progress.advance(ids.len() as u64);
        }
        Ok(done)
    }
}

fn traced(key: &str, outcome: &Outcome) -> serde_json::Value {
    let candidate = |scored: &Scored| {
        let features: Vec<_> = scored
            .comparison
            .features
            .iter()
            .map(|(feature, amount)| (feature.name(), amount))
            .collect();
        let id = scored.entry.entity.record.own_identifier.as_ref().map(Identifier::bare);
        json!({ "target_id": id, "features": features })
    };
    json!({ "id": key, "candidates": outcome.scored.iter().map(candidate).collect::<Vec<_>>() })
}
