//! One press of a button at the desk.

use crate::catalog::RecordSummary;
use crate::linking::decide::{self, Choice};
use crate::linking::error::{Error, Result};
use crate::linking::history::in_words;
use crate::linking::merge;
use crate::linking::staleness::{Matter, basis, require_fresh};
use crate::messages::{Message, message};
use crate::model::{
    Act, Basis, Candidate, Event, Identifier, Inexact, Link, Signature, Status, spelled,
};
use crate::records;
use crate::workspace::{self, Workspace};

#[derive(Clone, Copy, PartialEq)]
pub enum Action {
    Accept,
    Reject,
    UndoAccept,
    UndoReject,
    Broader,
    Narrower,
    Close,
}
spelled!(Action {
    Accept = "accept",
    Reject = "reject",
    UndoAccept = "undo-accept",
    UndoReject = "undo-reject",
    Broader = "broader",
    Narrower = "narrower",
    Close = "close",
});

impl Action {
    /// What it does to a link.
    fn choice(self) -> Choice {
        match self {
            Self::Accept => Choice::Accept,
            Self::Reject => Choice::Reject,
            Self::UndoAccept | Self::UndoReject => Choice::Undo,
            Self::Broader => Choice::Broader,
            Self::Narrower => Choice::Narrower,
            Self::Close => Choice::Close,
        }
    }

    pub fn inexact(self) -> Option<Inexact> {
        self.choice().inexact()
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Subject {
    Links,
    /// An automatic link that was drawn at random, so that the decision measures the matcher.
    SpotCheck,
    /// To accept is to merge the record into the other, and to reject is to keep them apart.
    Pair,
}

pub struct Click {
    pub subject: Subject,
    pub action: Action,
    pub key: String,
    pub ids: Vec<String>,
    /// The case's. A form without them is taken to rest on the catalog as it is.
    pub bases: Vec<Basis>,
    pub signature: Signature,
    /// What a search found. It is kept, so that it brings its other identifiers as any match does.
    pub found: Option<Candidate>,
    pub may_undo_others: bool,
}

pub struct Done {
    pub notes: Vec<Message>,
    /// For the click that would undo it.
    pub bases: Vec<Basis>,
    /// Whether the record still has a link in review.
    pub is_waiting: bool,
}

/// Does one thing to all of a record's `ids`, or to none of them.
pub fn act(workspace: &Workspace, click: &Click) -> Result<Done> {
    workspace.catalog.write(|| {
        let mut shown = vec![records::known_record(workspace, &click.key)?];
        let mut notes = Vec::new();
        if click.subject == Subject::Pair {
            for key in &click.ids {
                let other = records::known_record(workspace, key)?;
                notes.extend(act_on_pair(workspace, click, &shown[0], &other)?);
                shown.push(other);
            }
        } else {
            notes = act_on_links(workspace, click, &shown[0])?;
        }
        let bases = shown.iter().map(|record| basis(workspace, record));
        let bases = bases.collect::<workspace::Result<_>>()?;
        let links = workspace.catalog.links(shown[0].id)?;
        let is_waiting = links.iter().any(|link| link.status == Status::Review);
        Ok(Done { notes, bases, is_waiting })
    })
}

fn act_on_links(
    workspace: &Workspace,
    click: &Click,
    shown: &RecordSummary,
) -> Result<Vec<Message>> {
    let choice = click.action.choice();
    let (catalog, record) = (&workspace.catalog, records::live_record(workspace, &shown.key)?);
    if let Some(found) = &click.found {
        catalog.add_candidate(record.id, found)?;
    }
    let mut identifiers = Vec::new();
    for id in &click.ids {
        let identifier = decide::identifier_for(workspace, &record, id)?;
        if let Some(&basis) = click.bases.first() {
            require_fresh(workspace, shown, basis, Matter::Link(&identifier))?;
        }
        if choice == Choice::Undo {
            let ruling = decide::ruling_decision(workspace, &record, &identifier)?;
            require_own(workspace, click, &ruling)?;
        }
        identifiers.push(identifier);
    }
    let (before, mut notes) = (catalog.links(record.id)?, Vec::new());
    for identifier in &identifiers {
        notes.extend(decide::apply(workspace, choice, &record, identifier, &click.signature)?);
        if click.subject == Subject::SpotCheck
            && let Some(was_right) = judges_the_matcher(&before, choice, identifier)
        {
            catalog.add_spot_check(catalog.last_event()?, was_right)?;
        }
    }
    Ok(notes)
}

/// Whether a decision finds an automatic link right, if it says anything of one.
fn judges_the_matcher(links: &[Link], choice: Choice, decided: &Identifier) -> Option<bool> {
    let automatic = || links.iter().filter(|link| link.is_automatic());
    match choice {
        Choice::Undo => None,
        _ if automatic().any(|link| link.identifier == *decided) => Some(choice == Choice::Accept),
        Choice::Accept if automatic().any(|link| link.identifier.rivals(decided)) => Some(false),
        _ => None,
    }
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
            return Ok(merge::unmerge(workspace, &old.key, signature)?.1);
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
        Action::Broader | Action::Narrower | Action::Close => return Err(Error::InexactPair),
    }
    Ok(Vec::new())
}

/// Undo takes back what its user did, and nobody else's decision.
fn require_own(workspace: &Workspace, click: &Click, event: &Event) -> Result<()> {
    if click.may_undo_others || event.signature.by == click.signature.by {
        return Ok(());
    }
    Err(Error::NotOwn { decision: in_words(workspace, event)? })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Provenance, Scheme, Time};

    #[test]
    fn choosing_another_identifier_counts_against_the_matcher() {
        let id = |scheme, value: &str| Identifier { scheme, value: value.into() };
        let matcher = Provenance::Matcher { target: "t".into(), via: None };
        let links = [
            Link::accepted(id(Scheme::Viaf, "1"), matcher, Time(0)),
            Link::accepted(id(Scheme::Wikidata, "Q1"), Provenance::Record, Time(0)),
        ];
        let judged = |choice, decided| judges_the_matcher(&links, choice, &decided);
        assert_eq!(judged(Choice::Accept, id(Scheme::Viaf, "1")), Some(true));
        assert_eq!(judged(Choice::Reject, id(Scheme::Viaf, "1")), Some(false));
        assert_eq!(judged(Choice::Close, id(Scheme::Viaf, "1")), Some(false));
        assert_eq!(judged(Choice::Accept, id(Scheme::Viaf, "2")), Some(false));
        assert_eq!(judged(Choice::Reject, id(Scheme::Viaf, "2")), None);
        assert_eq!(judged(Choice::Reject, id(Scheme::Wikidata, "Q1")), None);
        assert_eq!(judged(Choice::Undo, id(Scheme::Viaf, "1")), None);
    }
}
