//! One case at a time, for the review desk.

use super::decide::{self, Choice};
use super::error::{Error, Result};
use super::history::{family_history, in_words};
use super::merge;
use super::staleness::{Matter, basis, require_fresh};
use crate::catalog::RecordSummary;
pub use crate::catalog::Scope;
use crate::graph::Description;
use crate::messages::{Localize, Message, Reason, message, reasons};
use crate::model::{
    Act, Basis, Entity, Event, Identifier, Link, Origin, RecordId, Signature, Status, spelled,
};
use crate::records;
use crate::workspace::{self, Workspace};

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
    /// Of our record, and then of the other one in a pair.
    pub bases: Vec<Basis>,
    /// What people have decided about it so far.
    pub history: Vec<Message>,
}

pub struct Proposal {
    /// An identifier, or the key of the record that would survive a merge.
    pub id: String,
    pub label: String,
    pub uri: Option<String>,
    pub probability: f64,
    pub reasons: Vec<Reason>,
    pub other_identifiers: Vec<Identifier>,
    /// What its source said of it, or our other record.
    pub entity: Option<Entity>,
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

/// One press of a button.
pub struct Click {
    pub queue: Queue,
    pub action: Action,
    pub key: String,
    pub ids: Vec<String>,
    /// The case's. A form without them is taken to rest on the catalog as it is.
    pub bases: Vec<Basis>,
    pub signature: Signature,
}

pub struct Done {
    pub notes: Vec<Message>,
    /// For the click that would undo it.
    pub bases: Vec<Basis>,
}

/// The first case from a position on, going round to the start.
pub fn desk(
    workspace: &Workspace,
    queue: Queue,
    scope: Scope,
    from: i64,
) -> workspace::Result<Desk> {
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
pub fn random_position(workspace: &Workspace) -> workspace::Result<i64> {
    let dice = std::hash::BuildHasher::hash_one(&std::hash::RandomState::new(), ());
    Ok((dice >> 1).cast_signed() % (workspace.catalog.last_record()? + 1))
}

fn case(
    workspace: &Workspace,
    position: i64,
    id: RecordId,
    proposals: Vec<Proposal>,
) -> workspace::Result<Case> {
    let mapped = records::load(workspace, id)?;
    let bases = vec![basis(workspace, mapped.summary())?];
    let history = family_history(workspace, id)?;
    let history =
        history.iter().map(|event| in_words(workspace, event)).collect::<workspace::Result<_>>()?;
    Ok(Case {
        position,
        ours: records::describe(workspace, mapped, &mut |_| {})?,
        proposals,
        bases,
        history,
    })
}

fn next_record(
    workspace: &Workspace,
    is_sample: bool,
    scope: Scope,
    from: i64,
) -> workspace::Result<(Option<Case>, i64)> {
    let (next, waiting) = workspace.catalog.next_with_links(is_sample, scope, from)?;
    let Some(id) = next else {
        return Ok((None, waiting));
    };
    let mut links = workspace.catalog.links(id)?;
    links.retain(|link| scope.scheme.is_none_or(|scheme| scheme == link.identifier.scheme));
    if is_sample {
        links.retain(|link| {
            link.is_accepted() && link.origin() == Origin::Matcher && link.via().is_none()
        });
    } else {
        links.retain(|link| link.status == Status::Review);
    }
    links.sort_by(|a, b| b.probability.total_cmp(&a.probability));
    let candidates = records::family_candidates(workspace, id)?;
    let proposal = |link: &Link| {
        let candidate = link.candidate_among(&candidates);
        Proposal {
            id: link.identifier.to_string(),
            label: candidate.map_or(&link.identifier.value, |candidate| &candidate.label).clone(),
            uri: link.identifier.uri(),
            probability: link.probability,
            reasons: reasons(Some(link), candidate),
            other_identifiers: candidate
                .map(|candidate| candidate.other_identifiers.clone())
                .unwrap_or_default(),
            entity: candidate.map(|candidate| candidate.snapshot.to_entity()),
        }
    };
    Ok((Some(case(workspace, id, id, links.iter().map(proposal).collect())?), waiting))
}

fn next_pair(
    workspace: &Workspace,
    scope: Scope,
    from: i64,
) -> workspace::Result<(Option<Case>, i64)> {
    let (next, waiting) = workspace.catalog.next_duplicate(scope, from)?;
    let Some((position, pair)) = next else {
        return Ok((None, waiting));
    };
    let mapped = records::load(workspace, pair.survivor)?;
    let survivors_basis = basis(workspace, mapped.summary())?;
    let survivor = records::describe(workspace, mapped, &mut |_| {})?;
    let reasons =
        pair.evidence.iter().map(|item| Reason { message: item.message(), sign: item.kind.sign() });
    let proposal = Proposal {
        id: survivor.key,
        label: survivor.entity.distinct_label(),
        uri: None,
        probability: pair.probability,
        reasons: reasons.collect(),
        other_identifiers: Vec::new(),
        entity: Some(survivor.entity),
    };
    let mut case = case(workspace, position, pair.old, vec![proposal])?;
    case.bases.push(survivors_basis);
    Ok((Some(case), waiting))
}

/// Does one thing to all of a record's `ids`, or to none of them.
pub fn act(workspace: &Workspace, click: &Click) -> Result<Done> {
    workspace.catalog.write(|| {
        let mut shown = vec![records::known_record(workspace, &click.key)?];
        let mut notes = Vec::new();
        if click.queue == Queue::Duplicates {
            for key in &click.ids {
                let other = records::known_record(workspace, key)?;
                notes.extend(act_on_pair(workspace, click, &shown[0], &other)?);
                shown.push(other);
            }
        } else {
            notes = act_on_links(workspace, click, &shown[0])?;
        }
        let bases = shown
            .iter()
            .map(|record| basis(workspace, record))
            .collect::<workspace::Result<_>>()?;
        Ok(Done { notes, bases })
    })
}

fn act_on_links(
    workspace: &Workspace,
    click: &Click,
    shown: &RecordSummary,
) -> Result<Vec<Message>> {
    let choice = match click.action {
        Action::Accept => Choice::Accept,
        Action::Reject => Choice::Reject,
        Action::UndoAccept | Action::UndoReject => Choice::Undo,
    };
    let record = records::live_record(workspace, &shown.key)?;
    let mut identifiers = Vec::new();
    for id in &click.ids {
        let identifier = decide::identifier_for(workspace, &record, id)?;
        if let Some(&basis) = click.bases.first() {
            require_fresh(workspace, shown, basis, Matter::Link(&identifier))?;
        }
        if choice == Choice::Undo {
            require_own(
                workspace,
                click,
                &decide::ruling_decision(workspace, &record, &identifier)?,
            )?;
        }
        identifiers.push(identifier);
    }
    let mut notes = Vec::new();
    for identifier in &identifiers {
        notes.extend(decide::apply(workspace, choice, &record, identifier, &click.signature)?);
    }
    Ok(notes)
}

fn act_on_pair(
    workspace: &Workspace,
    click: &Click,
    old: &RecordSummary,
    other: &RecordSummary,
) -> Result<Vec<Message>> {
    let (catalog, signature) = (&workspace.catalog, &click.signature);
    for (&basis, (one, another)) in click.bases.iter().zip([(old, other), (other, old)]) {
        require_fresh(workspace, one, basis, Matter::Pair(another))?;
        if !one.is_live() && click.action != Action::UndoAccept {
            return Err(Error::Stale { change: message!("change-retired", key = one.key) });
        }
    }
    match click.action {
        Action::Accept => {
            return Ok(merge::merge(workspace, &old.key, &other.key, signature)?.notes);
        }
        Action::UndoAccept => {
            require_own(workspace, click, &merge::merge_to_undo(workspace, old)?)?;
            merge::unmerge(workspace, &old.key, signature)?;
        }
        Action::Reject => {
            let (old, other) = (
                records::live_record(workspace, &old.key)?,
                records::live_record(workspace, &other.key)?,
            );
            let act = Act::KeepApart { other: other.id };
            records::write(workspace, || {
                Ok::<_, Error>(catalog.record_act(old.id, act, signature)?)
            })?;
        }
        Action::UndoReject => {
            let parting = merge::parting_to_undo(workspace, old, other)?;
            require_own(workspace, click, &parting)?;
            records::write(workspace, || {
                Ok::<_, Error>(catalog.record_undo(&parting, signature)?)
            })?;
        }
    }
    Ok(Vec::new())
}

/// The desk's Undo takes back what its user has just done, and nobody else's decision.
fn require_own(workspace: &Workspace, click: &Click, event: &Event) -> Result<()> {
    if event.signature.by == click.signature.by {
        return Ok(());
    }
    Err(Error::NotOwn { decision: in_words(workspace, event)? })
}
