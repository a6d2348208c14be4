//! Whether something has changed since a person, or the matcher, last looked at a record.

use super::error::{Error, Result};
use super::history::{family_history, in_words};
use crate::catalog::RecordSummary;
use crate::messages::{Message, message};
use crate::model::{Act, Basis, Event, Identifier};
use crate::records;
use crate::workspace::{self, Workspace};

/// What someone who reads the record now has before them.
pub fn basis(workspace: &Workspace, record: &RecordSummary) -> workspace::Result<Basis> {
    let last = family_history(workspace, record.id)?.pop();
    Ok(Basis { revision: record.revision, event: last.map_or(0, |event| event.id) })
}

/// What is being decided, which says which later events matter.
#[derive(Clone, Copy)]
pub enum Matter<'a> {
    Link(&'a Identifier),
    Pair(&'a RecordSummary),
    Anything,
}

pub fn require_fresh(
    workspace: &Workspace,
    record: &RecordSummary,
    basis: Basis,
    matter: Matter<'_>,
) -> Result<()> {
    match change_since(workspace, record, basis, matter)? {
        Some(change) => Err(Error::Stale { change }),
        None => Ok(()),
    }
}

/// Who changed what, if anyone did.
pub fn change_since(
    workspace: &Workspace,
    record: &RecordSummary,
    basis: Basis,
    matter: Matter<'_>,
) -> workspace::Result<Option<Message>> {
    let catalog = &workspace.catalog;
    let last = catalog.last_event()?;
    if basis.revision > record.revision || basis.event > last {
        return Ok(Some(message!("change-restored")));
    }
    if basis.event < last
        && let Some(event) =
            events_on(workspace, record, matter)?.pop().filter(|event| event.id > basis.event)
    {
        return in_words(workspace, &event).map(Some);
    }
    if basis.revision == record.revision {
        // An import can retire a record without a new revision. Its key then leads to another.
        let is_retired = !record.is_live() && !matches!(matter, Matter::Pair(_));
        return Ok(is_retired.then(|| message!("change-retired", key = record.key)));
    }
    let (key, label, time) = (&record.key, &record.label, record.imported_at);
    let import = catalog.import(record.import)?;
    Ok(import.map(|import| {
        message!("change-imported", key, label, time, by = import.by, files = import.files)
    }))
}

/// The oldest first.
pub fn events_on(
    workspace: &Workspace,
    record: &RecordSummary,
    matter: Matter<'_>,
) -> workspace::Result<Vec<Event>> {
    let mut events = family_history(workspace, record.id)?;
    let mut parents = Vec::new();
    if let Matter::Link(identifier) = matter {
        let mut candidates = records::family_candidates(workspace, record.id)?;
        candidates.retain(|candidate| candidate.other_identifiers.contains(identifier));
        parents.extend(candidates.into_iter().map(|candidate| candidate.identifier));
    }
    events.retain(|event| bears_on(event, matter, &parents));
    Ok(events)
}

/// `parents` are the candidates that would bring the link.
fn bears_on(event: &Event, matter: Matter<'_>, parents: &[Identifier]) -> bool {
    match (&event.act, matter) {
        (Act::Merge { .. }, _) => true,
        (Act::KeepApart { other }, Matter::Pair(pair)) => [event.record, *other].contains(&pair.id),
        (Act::KeepApart { .. }, _) | (_, Matter::Pair(_)) => false,
        (_, Matter::Anything) => true,
        (Act::Accept(decided), Matter::Link(link)) => decided == link || decided.rivals(link),
        (Act::Reject(decided) | Act::Relate(decided, _), Matter::Link(link)) => {
            decided == link || parents.contains(decided)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Scheme, Signature, Time};

    #[test]
    fn a_decision_is_outdated_only_by_those_that_bear_on_it() {
        let id = |scheme, value: &str| Identifier { scheme, value: value.into() };
        let (ours, rival, item) =
            (id(Scheme::Viaf, "1"), id(Scheme::Viaf, "2"), id(Scheme::Wikidata, "Q1"));
        let bears = |act, parents: &[Identifier]| {
            let signature = Signature::default();
            let event = Event {
                id: 1,
                record: 1,
                revision: 1,
                act,
                undoes: None,
                signature,
                time: Time(0),
            };
            bears_on(&event, Matter::Link(&ours), parents)
        };
        assert!(bears(Act::Reject(ours.clone()), &[]));
        assert!(bears(Act::Accept(rival.clone()), &[]));
        assert!(!bears(Act::Reject(rival), &[]));
        assert!(!bears(Act::Reject(item.clone()), &[]));
        assert!(bears(Act::Reject(item.clone()), &[item]));
        assert!(bears(Act::Merge { survivor: 2, revision: 1 }, &[]));
    }
}
