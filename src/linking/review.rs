//! One case at a time, for the review desk.

use crate::catalog::RecordId;
pub use crate::catalog::Scope;
use crate::graph::Description;
use crate::linking::decide::{self, Choice};
use crate::linking::duplicates;
use crate::model::{Identifier, Origin, Status, spelled};
use crate::records;
use crate::workspace::{Result, Workspace};

#[derive(Clone, Copy, PartialEq)]
pub enum Queue {
    Links,
    /// Links that were accepted without review.
    Sample,
    Duplicates,
}
spelled!(Queue { Links = "links", Sample = "sample", Duplicates = "duplicates" });

pub struct Case {
    /// Its place in the queue.
    pub position: i64,
    pub ours: Description,
    pub proposals: Vec<Proposal>,
}

pub struct Proposal {
    /// An identifier, or the key of the record that would survive a merge.
    pub id: String,
    pub label: String,
    pub uri: Option<String>,
    pub probability: f64,
    /// Each piece, and whether it speaks against.
    pub evidence: Vec<(String, bool)>,
    pub other_identifiers: Vec<Identifier>,
    pub duplicate: Option<Description>,
}

pub struct Desk {
    pub case: Option<Case>,
    pub waiting: i64,
    pub decided: i64,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Action {
    Accept,
    Reject,
    UndoAccept,
    UndoReject,
}
spelled!(Action { Accept = "accept", Reject = "reject", UndoAccept = "undo-accept", UndoReject = "undo-reject" });

fn weighed(evidence: &str) -> Vec<(String, bool)> {
    let notes = evidence.split("; ").filter(|note| !note.is_empty());
    notes.map(|note| (note.to_owned(), crate::matching::is_objection(note))).collect()
}

/// The first case from a position on, going round to the start.
pub fn desk(workspace: &Workspace, queue: Queue, scope: Scope, from: i64) -> Result<Desk> {
    workspace.catalog.read(|| {
        let next = |from| match queue {
            Queue::Duplicates => next_pair(workspace, scope, from),
            _ => next_record(workspace, queue == Queue::Sample, scope, from),
        };
        let (case, waiting) = match next(from)? {
            (None, waiting) if waiting > 0 => next(0)?,
            found => found,
        };
        Ok(Desk { case, waiting, decided: workspace.catalog.count_decided()? })
    })
}

/// A position that is as good as any other, for sampling.
pub fn random_position(workspace: &Workspace) -> Result<i64> {
    let dice = std::hash::BuildHasher::hash_one(&std::hash::RandomState::new(), ());
    Ok((dice >> 1).cast_signed() % (workspace.catalog.last_record()? + 1))
}

fn described(workspace: &Workspace, id: RecordId) -> Result<Description> {
    records::describe(workspace, records::load(workspace, id)?, &mut |_| {})
}

fn next_record(
    workspace: &Workspace,
    is_sample: bool,
    scope: Scope,
    from: i64,
) -> Result<(Option<Case>, i64)> {
    let (Some(id), waiting) = workspace.catalog.next_with_links(is_sample, scope, from)? else {
        return Ok((None, workspace.catalog.next_with_links(is_sample, scope, 0)?.1));
    };
    let mut links = workspace.catalog.links(id)?;
    links.retain(|link| {
        let is_automatic =
            link.status == Status::Accepted && link.origin == Origin::Matcher && link.via.is_none();
        scope.scheme.is_none_or(|scheme| scheme == link.identifier.scheme)
            && if is_sample { is_automatic } else { link.status == Status::Review }
    });
    links.sort_by(|a, b| b.probability.total_cmp(&a.probability));
    let candidates = workspace.catalog.candidates(id)?;
    let proposal = |link: crate::model::Link| {
        let candidate = candidates.iter().find(|candidate| candidate.identifier == link.identifier);
        Proposal {
            id: link.identifier.to_string(),
            label: candidate.map_or_else(|| link.identifier.value.clone(), |c| c.label.clone()),
            uri: link.identifier.uri(),
            probability: link.probability,
            evidence: weighed(&link.evidence),
            other_identifiers: candidate
                .map(|candidate| candidate.other_identifiers.clone())
                .unwrap_or_default(),
            duplicate: None,
        }
    };
    let proposals = links.into_iter().map(proposal).collect();
    Ok((Some(Case { position: id, ours: described(workspace, id)?, proposals }), waiting))
}

fn next_pair(workspace: &Workspace, scope: Scope, from: i64) -> Result<(Option<Case>, i64)> {
    let (next, waiting) = workspace.catalog.next_duplicate(scope, from)?;
    let Some((position, pair)) = next else {
        return Ok((None, waiting));
    };
    let survivor = described(workspace, pair.survivor)?;
    let proposal = Proposal {
        id: survivor.key.clone(),
        label: survivor.entity.distinct_label(),
        uri: None,
        probability: pair.probability,
        evidence: weighed(&pair.evidence),
        other_identifiers: Vec::new(),
        duplicate: Some(survivor),
    };
    Ok((
        Some(Case { position, ours: described(workspace, pair.old)?, proposals: vec![proposal] }),
        waiting,
    ))
}

/// Does one thing to all of a record's `ids`, or to none of them. Returns notes on its effects.
pub fn act(
    workspace: &Workspace,
    queue: Queue,
    action: Action,
    key: &str,
    ids: &[String],
    by: &str,
) -> Result<Vec<String>> {
    let on_pair = |id: &str| match action {
        Action::Accept => duplicates::merge(workspace, key, id, by).map(drop),
        Action::UndoAccept => duplicates::unmerge(workspace, key).map(drop),
        _ => {
            let (old, survivor) =
                (records::live_record(workspace, key)?, records::live_record(workspace, id)?);
            let by = Some(by).filter(|_| action == Action::Reject);
            Ok(workspace.catalog.keep_apart(old.id, survivor.id, by)?)
        }
    };
    let one = |id: &String| match (queue, action) {
        (Queue::Duplicates, _) => on_pair(id).map(|()| Vec::new()),
        (_, Action::Accept) => decide::decide(workspace, Choice::Accept, key, id, by),
        (_, Action::Reject) => decide::decide(workspace, Choice::Reject, key, id, by),
        _ => decide::decide(workspace, Choice::Undo, key, id, by),
    };
    workspace.catalog.write(|| Ok(ids.iter().map(one).collect::<Result<Vec<_>>>()?.concat()))
}
