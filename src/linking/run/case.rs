//! One record before one target or service: what is known of it, and what comes of the comparison.

use crate::linking::staleness::{Matter, basis, change_since};
use crate::matching::{Scored, Thresholds};
use crate::messages::message;
use crate::model::{
    Basis, Candidate, Continuity, Entity, Evidence, EvidenceKind, Identifier, Kind, Link, Origin,
    Property, RecordId, Relation, Sending, SourceSnapshot, Status, Time, Verdict,
};
use crate::progress::Progress;
use crate::records::{self, MappedRecord};
use crate::workspace::{Result, Workspace};

pub struct Case {
    /// With the identifiers that the record or a person vouches for. The matcher's own are left
    /// out, or a guess would confirm itself on the next run.
    pub mapped: MappedRecord,
    pub rejected: Vec<Identifier>,
    /// Those of its identifiers that rest on a person's word alone, which can be taken back.
    decided: Vec<Identifier>,
    /// Candidates that other sources had accepted on their own evidence.
    supporters: Vec<Candidate>,
    /// The links of its author, region, parent or broader term.
    neighbours: Vec<Relation>,
    basis: Basis,
    merged: Vec<RecordId>,
}

#[derive(Default)]
pub struct Outcome {
    pub scored: Vec<Scored>,
    verdicts: Vec<Verdict>,
    via: Option<Identifier>,
}

pub(super) fn cases(workspace: &Workspace, ids: &[RecordId], target: &str) -> Result<Vec<Case>> {
    workspace.catalog.read(|| {
        let mapped = records::load_all(workspace, ids)?;
        let has_references = workspace.catalog.has_references()?;
        let with_titles = |mut mapped: MappedRecord| {
            if has_references && mapped.entity.kind == Kind::Person {
                for title in records::titles_of_works(workspace, &mapped)? {
                    mapped.entity.add_fact(Property::Title, &title);
                }
            }
            case(workspace, mapped, target)
        };
        mapped.into_iter().map(with_titles).collect()
    })
}

fn case(workspace: &Workspace, mut mapped: MappedRecord, target: &str) -> Result<Case> {
    let (catalog, id) = (&workspace.catalog, mapped.summary().id);
    let mut links = catalog.links(id)?;
    let rejected = links.iter().filter(|link| link.status == Status::Rejected);
    let rejected = rejected.map(|link| link.identifier.clone()).collect();
    links.retain(Link::is_accepted);
    let mut supporters = catalog.bare_candidates(id)?;
    supporters.retain(|candidate| {
        let mut own = links.iter().filter(|link| link.identifier == candidate.identifier);
        let is_trusted =
            own.any(|link| link.origin() == Origin::Person || candidate.verdict == Verdict::Accept);
        let stands_alone = candidate.via.as_ref().is_none_or(|via| *via == candidate.identifier);
        candidate.target != target && stands_alone && is_trusted
    });
    records::add_merged_names_and_titles(workspace, &mapped.stored.summary, &mut mapped.entity)?;
    let neighbours =
        records::add_neighbours(workspace, &mapped.stored.summary, &mut mapped.entity)?;
    let by_person = links.iter().filter(|link| link.origin() == Origin::Person);
    let decided = by_person.map(|link| link.identifier.clone()).collect();
    let vouched = links.into_iter().filter(|link| link.origin() != Origin::Matcher);
    mapped.entity.identifiers = vouched.map(|link| link.identifier).collect();
    // What an export cancelled is a person's rejection come back, which may since have been undone.
    for sent in catalog.sent(id)?.iter().filter(|sent| sent.how == Sending::Cancelled) {
        mapped.entity.cancelled.retain(|cancelled| *cancelled != sent.link.identifier);
    }
    let merged = catalog.with_merged(id)?.split_off(1);
    Ok(Case {
        basis: basis(workspace, mapped.summary())?,
        mapped,
        rejected,
        decided,
        supporters,
        neighbours,
        merged,
    })
}

/// Stores what was found. False if the record has changed meanwhile, and must be matched again.
pub(super) fn keep(
    workspace: &Workspace,
    case: &Case,
    (target, version): (&str, &str),
    mut candidates: Vec<Candidate>,
    progress: &dyn Progress,
) -> Result<bool> {
    let (catalog, id) = (&workspace.catalog, case.mapped.summary().id);
    let record = catalog.summary(id)?;
    if let Some(change) = change_since(workspace, &record, case.basis, Matter::Anything)? {
        progress.tell(message!("match-stale", key = record.key, change));
        return Ok(false);
    }
    // Dated here, one record after another, since the earlier of two equal claims holds.
    let now = Time::now();
    candidates.iter_mut().for_each(|new| new.time = now);
    let mut earlier = catalog.candidates(id)?;
    earlier.retain(|old| old.target == target);
    if !earlier.is_empty() {
        let mut unchanged = catalog.continuities(id)?;
        unchanged.retain(|(_, continuity)| *continuity == Continuity::Same);
        let is_fresh = |old: &Candidate| {
            old.compared == record.speaks
                || unchanged.iter().any(|(revision, _)| *revision == old.compared)
        };
        for new in &mut candidates {
            if let Some(old) = earlier.iter().find(|old| is_fresh(old) && is_same_finding(old, new))
            {
                new.time = old.time;
                // What was found without a merged record's names does not rest on them.
                new.compared_with.retain(|merged| old.compared_with.contains(merged));
            }
        }
        // A person's choice keeps its snapshot, and what it brought, when the matcher prefers another.
        let decisions = catalog.standing_decisions(id)?;
        earlier.retain(|old| {
            decisions.iter().any(|event| event.act.identifier() == Some(&old.identifier))
        });
        candidates
            .extend(earlier.into_iter().map(|old| Candidate { verdict: Verdict::None, ..old }));
    }
    catalog.set_candidates(id, target, &candidates)?;
    catalog.note_attempt(id, target, version)?;
    Ok(true)
}

fn holds(entity: &Entity, identifier: &Identifier) -> bool {
    entity.identifiers.contains(identifier) || entity.cancelled.contains(identifier)
}

fn is_same_finding(old: &Candidate, new: &Candidate) -> bool {
    (&old.identifier, old.verdict, &old.other_identifiers)
        == (&new.identifier, new.verdict, &new.other_identifiers)
}

impl Case {
    /// The entity with its supporters' identifiers too.
    pub fn supported(&self) -> Entity {
        let mut entity = self.mapped.entity.clone();
        for identifier in self.supporters.iter().flat_map(Candidate::all_identifiers) {
            entity.add_identifier(identifier.clone());
        }
        entity
    }

    /// None for an entity that has no identifier of its own.
    pub fn candidate(&self, scored: Scored, verdict: Verdict, target: &str) -> Option<Candidate> {
        let (entity, mut evidence) = (scored.entry.entity, scored.comparison.evidence);
        // A snapshot keeps only the first variants, and a reviewer needs the one that matched.
        let matched = scored.comparison.their_name.checked_sub(1);
        if let Some(variant) = matched.and_then(|at| entity.variants.get(at))
            && let Some(first @ Evidence { kind: EvidenceKind::VariantName(_), .. }) =
                evidence.first_mut()
        {
            first.theirs = Some(variant.name.label.clone());
        }
        let snapshot = SourceSnapshot::of(&entity);
        let (label, identifier) = (entity.distinct_label(), entity.record.own_identifier?);
        let others = entity.identifiers.into_iter().filter(|id| *id != identifier);
        let former = entity.cancelled.into_iter().filter(|id| id.scheme == identifier.scheme);
        Some(Candidate {
            target: target.to_owned(),
            other_identifiers: others.collect(),
            former_identifiers: former.collect(),
            via: None,
            identifier,
            label,
            probability: scored.probability,
            verdict,
            doubt: scored.doubt,
            evidence,
            snapshot,
            compared: self.mapped.summary().speaks,
            compared_with: self.merged.clone(),
            time: Time::default(),
        })
    }

    /// Judges on the record's own evidence first, so that a link depends on another only if it must.
    pub fn judge(
        &self,
        thresholds: &Thresholds,
        is_crowded: bool,
        compare: impl Fn(&Entity) -> Result<Vec<Scored>>,
    ) -> Result<Outcome> {
        let judge = |entity: &Entity, is_crowded| -> Result<Outcome> {
            let mut scored = compare(entity)?;
            Ok(Outcome {
                verdicts: thresholds.judge(entity, &mut scored, is_crowded),
                scored,
                via: None,
            })
        };
        let mut alone = judge(&self.mapped.entity, is_crowded)?;
        if let Some(decided) = alone.held_by_best(&self.decided) {
            let mut undecided = self.mapped.entity.clone();
            undecided.identifiers.retain(|own| !self.decided.contains(own));
            // A service that was given the identifier has not been searched for namesakes.
            let unaided = judge(&undecided, true)?;
            if !unaided.is_accepted() || unaided.best_key() != alone.best_key() {
                alone.via = Some(decided);
            }
        }
        if !alone.is_accepted() && !self.neighbours.is_empty() && alone.via.is_none() {
            let mut entity = self.mapped.entity.clone();
            entity.relations.splice(0..0, self.neighbours.iter().cloned());
            alone = judge(&entity, is_crowded)?;
            alone.note_neighbours(&self.neighbours);
        }
        if alone.is_accepted() || self.supporters.is_empty() {
            alone.note_agreement(&self.supporters);
            return Ok(alone);
        }
        let mut helped = judge(&self.supported(), is_crowded)?;
        helped.via = helped.note_agreement(&self.supporters);
        Ok(if helped.via.is_some() { helped } else { alone })
    }
}

impl Outcome {
    /// That of the best candidate.
    pub fn verdict(&self) -> Verdict {
        self.verdicts.first().copied().unwrap_or(Verdict::None)
    }

    pub fn is_accepted(&self) -> bool {
        self.verdict() == Verdict::Accept
    }

    fn best_key(&self) -> Option<&str> {
        self.scored.first().map(|best| best.entry.key.as_str())
    }

    /// The first of these that the best candidate has, or once had.
    fn held_by_best(&self, identifiers: &[Identifier]) -> Option<Identifier> {
        let best = self.scored.first()?;
        identifiers.iter().find(|id| holds(&best.entry.entity, id)).cloned()
    }

    /// An acceptance that needed the neighbours says so, and falls with their links.
    fn note_neighbours(&mut self, neighbours: &[Relation]) {
        let is_accepted = self.is_accepted();
        let Some(best) = self.scored.first_mut().filter(|_| is_accepted) else { return };
        let evidence = &mut best.comparison.evidence;
        if evidence.iter().all(|item| item.kind != EvidenceKind::NeighbourLinked) {
            let named = neighbours.iter().filter(|linked| linked.to.heading.is_some());
            let identifiers = named.flat_map(|linked| &linked.to.numbers);
            evidence.extend(identifiers.map(|id| EvidenceKind::NeighbourLinked.theirs(id)));
        }
    }

    /// The supporter, if any, that has an identifier in common with the best candidate.
    fn note_agreement(&mut self, supporters: &[Candidate]) -> Option<Identifier> {
        let best = self.scored.first_mut()?;
        let entity = &best.entry.entity;
        let is_shared = |id: &Identifier| holds(entity, id);
        let supporter =
            supporters.iter().find(|supporter| supporter.all_identifiers().any(is_shared))?;
        best.comparison
            .evidence
            .push(EvidenceKind::AgreesWithCandidate.theirs(&supporter.identifier));
        if self.verdicts[0] == Verdict::Accept {
            best.probability = 1.0 - (1.0 - best.probability) * (1.0 - supporter.probability);
        }
        Some(supporter.identifier.clone())
    }

    /// Those worth keeping: the contenders, and the best however weak, for `links --best`.
    pub fn into_candidates(self, case: &Case, target: &str) -> Vec<Candidate> {
        let kept = self
            .scored
            .into_iter()
            .zip(self.verdicts)
            .enumerate()
            .filter(|(rank, (_, verdict))| *rank == 0 || *verdict != Verdict::None);
        let candidate = |(_, (scored, verdict))| {
            Some(Candidate { via: self.via.clone(), ..case.candidate(scored, verdict, target)? })
        };
        kept.filter_map(candidate).collect()
    }
}
