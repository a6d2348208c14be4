//! Matches the catalog against targets, and stores what was found.

use std::io::Write;

use rayon::prelude::*;
use serde::Serialize;
use serde_json::json;

use super::workspace::{Loaded, read_text};
use super::{Error, Indexes, Reporter, Result, Workspace};
use crate::catalog::RecordId;
use crate::matching::{Matcher, Scored, Weights, are_distinguished};
use crate::model::{Candidate, Identifier, Origin, Status, Time, Verdict};

/// Records matched between two commits; an interrupted run loses no more than these.
const BATCH: usize = 500;

#[derive(Default)]
pub struct Options<'a> {
    /// Every local target when empty.
    pub against: Vec<String>,
    pub limit: Option<usize>,
    /// Receives each comparison's evidence as numbers, a JSON line for each record.
    pub trace: Option<&'a mut dyn Write>,
}

/// One count for each record and target.
#[derive(Debug, Default, Serialize)]
pub struct Summary {
    pub compared: u64,
    pub accepted: u64,
    pub review: u64,
    pub none: u64,
    /// Matched by an earlier run, and unchanged since.
    pub already_matched: u64,
    pub remaining: u64,
}

impl Workspace {
    pub(super) fn weights(&self) -> Result<Weights> {
        let Some(path) = self.settings.links.weights.as_ref().map(|file| self.folder.join(file))
        else {
            return Ok(Weights::default());
        };
        Weights::default()
            .with(&read_text(&path)?)
            .map_err(|cause| format!("{}: {cause}", path.display()).into())
    }

    pub fn match_records(
        &self,
        mut options: Options<'_>,
        reporter: &dyn Reporter,
    ) -> Result<Summary> {
        let named = options.against.iter().map(|name| self.target(name));
        let targets = if options.against.is_empty() {
            self.targets()?
        } else {
            named.collect::<Result<_>>()?
        };
        if targets.is_empty() {
            return Err(Error::Refused(
                "there is nothing to match against; run `rinvio targets add NAME FILE` first"
                    .into(),
            ));
        }
        let weights = self.weights()?;
        let method = format!(
            "{} {weights:?} {:?} {:?}",
            env!("RINVIO_NAMES_VERSION"),
            self.settings.matching,
            self.settings.links.schemes
        );
        let mut summary = Summary::default();
        for target in targets {
            let version = format!(
                "{}-{:016x}",
                target.version,
                xxhash_rust::xxh3::xxh3_64(method.as_bytes())
            );
            let pending = self.pending(&target.name, &version, options.limit, &mut summary)?;
            let index = self.target_index(&target, reporter)?.snapshot();
            let matcher = Matcher { index: &index, weights: &weights };
            reporter.stage(&format!("Matching against {}", target.name), pending.len() as u64);
            for ids in pending.chunks(BATCH) {
                let records = self
                    .load_all(ids)?
                    .into_iter()
                    .map(|loaded| self.as_known(loaded))
                    .collect::<Result<Vec<_>>>()?;
                let found = records
                    .par_iter()
                    .map(|loaded| Ok(matcher.candidates(&loaded.entity)?))
                    .collect::<Result<Vec<_>>>()?;
                self.catalog.write(|| {
                    for (loaded, scored) in records.iter().zip(found) {
                        if let Some(trace) = options.trace.as_mut() {
                            writeln!(trace, "{}", traced(&loaded.head().key, &scored))?;
                        }
                        self.keep_candidates(loaded, &target.name, scored)?;
                        self.catalog.note_attempt(loaded.head().id, &target.name, &version)?;
                    }
                    Ok::<_, Error>(())
                })?;
                reporter.advance(ids.len() as u64);
            }
            self.count_verdicts(&pending, &target.name, &mut summary)?;
        }
        Indexes::current(self, reporter)?;
        Ok(summary)
    }

    fn pending(
        &self,
        target: &str,
        version: &str,
        limit: Option<usize>,
        summary: &mut Summary,
    ) -> Result<Vec<RecordId>> {
        self.catalog.read(|| {
            let mut pending = Vec::new();
            for id in self.catalog.live_ids()? {
                if self.catalog.was_attempted(id, target, version)? {
                    summary.already_matched += 1;
                } else if limit.is_some_and(|limit| pending.len() >= limit) {
                    summary.remaining += 1;
                } else {
                    pending.push(id);
                }
            }
            Ok(pending)
        })
    }

    /// Counted last, since a later record may have disputed an earlier one's link.
    fn count_verdicts(
        &self,
        records: &[RecordId],
        target: &str,
        summary: &mut Summary,
    ) -> Result<()> {
        self.catalog.read(|| {
            for &id in records {
                summary.compared += 1;
                *match self
                    .catalog
                    .candidates(id)?
                    .iter()
                    .filter(|c| c.target == target)
                    .map(|c| c.verdict)
                    .min()
                {
                    Some(Verdict::Accept) => &mut summary.accepted,
                    Some(Verdict::Review) => &mut summary.review,
                    _ => &mut summary.none,
                } += 1;
            }
            Ok(())
        })
    }

    /// The entity with the identifiers that people vouch for. The matcher's own are left out,
    /// or a guess would confirm itself on the next run.
    fn as_known(&self, mut loaded: Loaded) -> Result<Loaded> {
        let links = self.catalog.links(loaded.head().id)?;
        let vouched = links
            .into_iter()
            .filter(|link| link.status == Status::Accepted && link.origin != Origin::Matcher);
        loaded.entity.identifiers = vouched.map(|link| link.identifier).collect();
        Ok(loaded)
    }

    fn keep_candidates(
        &self,
        loaded: &Loaded,
        target: &str,
        mut scored: Vec<Scored>,
    ) -> Result<()> {
        let verdicts = self.settings.matching.judge(&loaded.entity, &mut scored);
        // The best is kept however weak, for `links --best`.
        let worth_keeping = scored
            .iter()
            .zip(verdicts)
            .enumerate()
            .filter(|(rank, (_, verdict))| *rank == 0 || *verdict != Verdict::None);
        let mut candidates: Vec<Candidate> = worth_keeping
            .filter_map(|(_, (scored, verdict))| self.candidate(target, scored, verdict))
            .collect();
        if let Some(best) = candidates.first_mut().filter(|best| best.verdict == Verdict::Accept) {
            self.contest(loaded, best)?;
        }
        Ok(self.catalog.set_candidates(loaded.head().id, target, &candidates)?)
    }

    fn candidate(&self, target: &str, scored: &Scored, verdict: Verdict) -> Option<Candidate> {
        let entity = &scored.entry.entity;
        let identifier = entity.record.own_identifier.clone()?;
        let is_wanted = |id: &&Identifier| {
            **id != identifier && self.settings.links.schemes.contains(&id.scheme)
        };
        Some(Candidate {
            target: target.to_owned(),
            brings: entity.identifiers.iter().filter(is_wanted).cloned().collect(),
            identifier,
            label: entity.distinct_label(),
            probability: scored.probability,
            verdict,
            evidence: scored.evidence(),
            time: Time::now(),
        })
    }

    /// Two records never both take one identifier unreviewed. The better claim keeps it, unless
    /// the two are namesakes whose claims are about equal.
    fn contest(&self, loaded: &Loaded, claim: &mut Candidate) -> Result<()> {
        let log_odds = |probability: f64| (probability / (1.0 - probability).max(1e-12)).ln();
        let claimed: Vec<Identifier> =
            std::iter::once(&claim.identifier).chain(&claim.brings).cloned().collect();
        for identifier in claimed.iter().filter(|id| !loaded.entity.identifiers.contains(id)) {
            for (holder, origin, probability) in self.catalog.holders(identifier)? {
                if holder == loaded.head().id || claim.verdict != Verdict::Accept {
                    continue;
                }
                let other = self.load(holder)?;
                let lead = log_odds(claim.probability) - log_odds(probability);
                let is_toss_up =
                    lead.abs() < 3.0 && are_distinguished(&other.entity, &loaded.entity);
                if origin == Origin::Matcher && (lead > 0.0 || is_toss_up) {
                    self.dispute(holder, identifier, &loaded.head().key)?;
                }
                if origin != Origin::Matcher || lead <= 0.0 || is_toss_up {
                    hold_back(claim, &other.head().key);
                }
            }
        }
        Ok(())
    }

    /// Sends to review the matcher's claim, for one record, to an identifier that another wants.
    pub(super) fn dispute(
        &self,
        holder: RecordId,
        identifier: &Identifier,
        rival: &str,
    ) -> Result<()> {
        for member in self.catalog.with_merged(holder)? {
            let mut candidates = self.catalog.candidates(member)?;
            let mut targets = Vec::new();
            for candidate in candidates.iter_mut().filter(|c| c.verdict == Verdict::Accept) {
                if candidate.identifier == *identifier || candidate.brings.contains(identifier) {
                    hold_back(candidate, rival);
                    targets.push(candidate.target.clone());
                }
            }
            for target in targets {
                let of_target: Vec<Candidate> =
                    candidates.iter().filter(|c| c.target == target).cloned().collect();
                self.catalog.set_candidates(member, &target, &of_target)?;
            }
        }
        Ok(())
    }
}

fn hold_back(candidate: &mut Candidate, rival: &str) {
    candidate.verdict = Verdict::Review;
    candidate.evidence += &format!("; held for review: the record {rival} claims it too");
}

fn traced(key: &str, scored: &[Scored]) -> serde_json::Value {
    let candidate = |scored: &Scored| {
        let features: Vec<_> = scored
            .comparison
            .features
            .iter()
            .map(|(feature, amount)| (feature.name(), amount))
            .collect();
        json!({ "target_id": scored.entry.entity.record.own_identifier.as_ref().map(Identifier::bare), "features": features })
    };
    json!({ "id": key, "candidates": scored.iter().map(candidate).collect::<Vec<_>>() })
}
