//! One record before one target or service: what is known of it, and what comes of the comparison.

use crate::catalog::RecordId;
use crate::linking::run::contest;
use crate::matching::{Scored, Thresholds};
use crate::model::{Candidate, Entity, Identifier, Origin, Status, Time, Verdict};
use crate::records::{self, MappedRecord};
use crate::workspace::{Result, Workspace};

pub struct Case {
    /// With the identifiers that the record or a person vouches for. The matcher's own are left
    /// out, or a guess would confirm itself on the next run.
    pub mapped: MappedRecord,
    /// Candidates that other sources had accepted on their own evidence.
    supporters: Vec<Candidate>,
}

pub struct Outcome {
    pub scored: Vec<Scored>,
    verdicts: Vec<Verdict>,
    via: Option<Identifier>,
}

pub(super) fn cases(workspace: &Workspace, ids: &[RecordId], target: &str) -> Result<Vec<Case>> {
    let case = |mut mapped: MappedRecord| {
        let mut links = workspace.catalog.links(mapped.summary().id)?;
        links.retain(|link| link.status == Status::Accepted);
        let mut supporters = workspace.catalog.candidates(mapped.summary().id)?;
        supporters.retain(|candidate| {
            let mut own = links.iter().filter(|link| link.identifier == candidate.identifier);
            let is_trusted = own
                .any(|link| link.origin == Origin::Person || candidate.verdict == Verdict::Accept);
            candidate.target != target && candidate.via.is_none() && is_trusted
        });
        records::add_merged_names_and_titles(
            workspace,
            &mapped.stored.summary,
            &mut mapped.entity,
        )?;
        let vouched = links.into_iter().filter(|link| link.origin != Origin::Matcher);
        mapped.entity.identifiers = vouched.map(|link| link.identifier).collect();
        Ok(Case { mapped, supporters })
    };
    workspace.catalog.read(|| records::load_all(workspace, ids)?.into_iter().map(case).collect())
}

pub(super) fn keep(
    workspace: &Workspace,
    case: &Case,
    target: &str,
    version: &str,
    mut candidates: Vec<Candidate>,
) -> Result<()> {
    if let Some(best) = candidates.first_mut().filter(|best| best.verdict == Verdict::Accept) {
        contest::contest(workspace, &case.mapped, best)?;
    }
    workspace.catalog.set_candidates(case.mapped.summary().id, target, &candidates)?;
    Ok(workspace.catalog.note_attempt(case.mapped.summary().id, target, version)?)
}

fn all_identifiers(candidate: &Candidate) -> impl Iterator<Item = &Identifier> {
    std::iter::once(&candidate.identifier).chain(&candidate.other_identifiers)
}

impl Case {
    /// The entity with its supporters' identifiers too.
    pub fn supported(&self) -> Entity {
        let mut entity = self.mapped.entity.clone();
        for identifier in self.supporters.iter().flat_map(all_identifiers) {
            entity.add_identifier(identifier.clone());
        }
        entity
    }

    /// Judges on the record's own evidence first, so that a link depends on another only if it must.
    pub fn judge(
        &self,
        thresholds: &Thresholds,
        is_crowded: bool,
        compare: impl Fn(&Entity) -> Result<Vec<Scored>>,
    ) -> Result<Outcome> {
        let judge = |entity: &Entity| -> Result<Outcome> {
            let mut scored = compare(entity)?;
            Ok(Outcome {
                verdicts: thresholds.judge(entity, &mut scored, is_crowded),
                scored,
                via: None,
            })
        };
        let mut alone = judge(&self.mapped.entity)?;
        if alone.is_accepted() || self.supporters.is_empty() {
            alone.note_agreement(&self.supporters);
            return Ok(alone);
        }
        let mut helped = judge(&self.supported())?;
        helped.via = helped.note_agreement(&self.supporters);
        Ok(if helped.via.is_some() { helped } else { alone })
    }
}

impl Outcome {
    fn is_accepted(&self) -> bool {
        self.verdicts.first() == Some(&Verdict::Accept)
    }

    pub fn has_contender(&self) -> bool {
        self.verdicts.first().is_some_and(|verdict| *verdict != Verdict::None)
    }

    /// The supporter, if any, that has an identifier in common with the best candidate.
    fn note_agreement(&mut self, supporters: &[Candidate]) -> Option<Identifier> {
        let best = self.scored.first_mut()?;
        let entity = &best.entry.entity;
        let is_shared =
            |id: &Identifier| entity.identifiers.contains(id) || entity.cancelled.contains(id);
        let supporter =
            supporters.iter().find(|supporter| all_identifiers(supporter).any(is_shared))?;
        best.comparison.notes.push(format!("agrees with {}", supporter.identifier));
        if self.verdicts[0] == Verdict::Accept {
            best.probability = 1.0 - (1.0 - best.probability) * (1.0 - supporter.probability);
        }
        Some(supporter.identifier.clone())
    }

    /// Those worth keeping: the contenders, and the best however weak, for `links --best`.
    pub fn into_candidates(self, target: &str) -> Vec<Candidate> {
        let kept = self
            .scored
            .into_iter()
            .zip(self.verdicts)
            .enumerate()
            .filter(|(rank, (_, verdict))| *rank == 0 || *verdict != Verdict::None);
        let candidate = |(_, (scored, verdict)): (usize, (Scored, Verdict))| {
            let (evidence, entity) = (scored.evidence(), scored.entry.entity);
            let (label, identifier) = (entity.distinct_label(), entity.record.own_identifier?);
            Some(Candidate {
                target: target.to_owned(),
                other_identifiers: entity
                    .identifiers
                    .into_iter()
                    .filter(|id| *id != identifier)
                    .collect(),
                former_identifiers: entity
                    .cancelled
                    .into_iter()
                    .filter(|id| id.scheme == identifier.scheme)
                    .collect(),
                via: self.via.clone(),
                identifier,
                label,
                probability: scored.probability,
                verdict,
                evidence,
                time: Time::now(),
            })
        };
        kept.filter_map(candidate).collect()
    }
}
