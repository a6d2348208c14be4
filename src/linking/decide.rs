//! People's decisions on links, which outlive every later import and match.

use serde::Serialize;

use super::error::{Error, Result};
use crate::catalog::RecordSummary;
use crate::messages::{Message, message};
use crate::model::{
    Act, Event, Identifier, Inexact, Kind, Link, LinkState, Provenance, Signature, spelled,
};
use crate::records;
use crate::workspace::Workspace;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    Accept,
    Reject,
    Undo,
    /// These three say what the candidate is to our subject.
    Broader,
    Narrower,
    Close,
}
spelled!(Choice {
    Accept = "accept",
    Reject = "reject",
    Undo = "undo",
    Broader = "broader",
    Narrower = "narrower",
    Close = "close",
});

impl Choice {
    pub fn inexact(self) -> Option<Inexact> {
        match self {
            Self::Broader => Some(Inexact::Broader),
            Self::Narrower => Some(Inexact::Narrower),
            Self::Close => Some(Inexact::Close),
            Self::Accept | Self::Reject | Self::Undo => None,
        }
    }

    /// The state in which it leaves a link. That of an undo depends on what else speaks of the link.
    pub(super) fn state(self) -> Option<LinkState> {
        match self {
            Self::Accept => Some(LinkState::Accepted),
            Self::Reject => Some(LinkState::Rejected),
            other => other.inexact().map(LinkState::from),
        }
    }

    /// `None` for an undo, which repeats an earlier act.
    fn act(self, identifier: Identifier) -> Option<Act> {
        match self {
            Self::Accept => Some(Act::Accept(identifier)),
            Self::Reject => Some(Act::Reject(identifier)),
            other => Some(Act::Relate(identifier, other.inexact()?)),
        }
    }
}

#[derive(Debug, Default, Serialize)]
pub struct Summary {
    pub accepted: u64,
    pub rejected: u64,
    pub undone: u64,
    pub unchanged: u64,
    /// Rows that could not be applied.
    pub failed: u64,
    pub broader: u64,
    pub narrower: u64,
    pub close: u64,
}

impl Summary {
    pub fn count(&mut self, choice: Option<Choice>) {
        *match choice {
            Some(Choice::Accept) => &mut self.accepted,
            Some(Choice::Reject) => &mut self.rejected,
            Some(Choice::Undo) => &mut self.undone,
            Some(Choice::Broader) => &mut self.broader,
            Some(Choice::Narrower) => &mut self.narrower,
            Some(Choice::Close) => &mut self.close,
            None => &mut self.unchanged,
        } += 1;
    }

    pub fn in_words(&self) -> Vec<Message> {
        let Self { accepted, rejected, undone, unchanged, failed, broader, narrower, close } =
            *self;
        let mut lines =
            vec![message!("done-decide", accepted, rejected, undone, unchanged, failed)];
        if broader + narrower + close > 0 {
            lines.push(message!("done-decide-inexact", broader, narrower, close));
        }
        lines
    }
}

/// Returns what the person should know of its effect on other links.
pub fn decide(
    workspace: &Workspace,
    choice: Choice,
    key: &str,
    identifier: &str,
    signature: &Signature,
) -> Result<Vec<Message>> {
    workspace.catalog.write(|| {
        let record = records::live_record(workspace, key)?;
        let identifier = identifier_for(workspace, &record, identifier)?;
        apply(workspace, choice, &record, &identifier, signature)
    })
}

pub(super) fn apply(
    workspace: &Workspace,
    choice: Choice,
    record: &RecordSummary,
    identifier: &Identifier,
    signature: &Signature,
) -> Result<Vec<Message>> {
    if choice.inexact().is_some() && record.kind != Kind::Subject {
        return Err(Error::NotASubject { key: record.key.clone(), kind: record.kind });
    }
    let catalog = &workspace.catalog;
    let holders_before = catalog.holders(identifier)?;
    records::write(workspace, || {
        Ok::<_, Error>(match choice.act(identifier.clone()) {
            Some(act) => catalog.record_act(record.id, act, signature)?,
            None => {
                catalog.record_undo(&ruling_decision(workspace, record, identifier)?, signature)?
            }
        })
    })?;
    let (key, holders) = (&record.key, catalog.holders(identifier)?);
    let mut notes = Vec::new();
    if choice.inexact().is_some() && !identifier.is_public() {
        notes.push(message!("note-inexact-local", identifier));
    }
    for &id in holders_before.iter().filter(|&id| *id != record.id && !holders.contains(id)) {
        notes.push(message!("note-back-to-review", other = catalog.summary(id)?.key, identifier));
    }
    for &id in holders.iter().filter(|&&id| id != record.id) {
        let other = catalog.summary(id)?.key;
        if holders.contains(&record.id) {
            notes.push(message!("note-shared", other, identifier, key));
        } else if !holders_before.contains(&id) {
            notes.push(message!("note-passes-to", other, identifier));
        }
    }
    if holders.contains(&record.id) {
        let mut rivals = catalog.links(record.id)?;
        rivals.retain(|link| link.is_accepted() && link.identifier.rivals(identifier));
        notes
            .extend(rivals.iter().map(|link| message!("note-rival", key, rival = link.identifier)));
    }
    Ok(notes)
}

/// The decision that an undo would take back: the one that the link rests on.
pub(super) fn ruling_decision(
    workspace: &Workspace,
    record: &RecordSummary,
    identifier: &Identifier,
) -> Result<Event> {
    let catalog = &workspace.catalog;
    let mut decisions = Vec::new();
    for relative in catalog.family(record.id)? {
        decisions.extend(catalog.standing_decisions(relative.id)?);
    }
    decisions.retain(|event| event.act.identifier() == Some(identifier));
    let ruling = match catalog.link(record.id, identifier)? {
        Some(Link { provenance: Provenance::Person { event, .. }, .. }) => event,
        _ => 0,
    };
    let found = decisions.into_iter().max_by_key(|event| (event.id == ruling, event.id));
    found.ok_or_else(|| Error::NothingToUndo {
        identifier: identifier.clone(),
        key: record.key.clone(),
    })
}

/// `SCHEME:ID`, a URI, `TARGET:ID`, or the bare id of one of the record's candidates or links.
pub(super) fn identifier_for(
    workspace: &Workspace,
    record: &RecordSummary,
    text: &str,
) -> Result<Identifier> {
    let text = text.trim();
    let mut known = Vec::new();
    for candidate in records::family_candidates(workspace, record.id)? {
        known.push((candidate.target, candidate.identifier));
    }
    for link in workspace.catalog.links(record.id)? {
        known.push((String::new(), link.identifier));
    }
    let is_meant = |(target, id): &(String, Identifier)| {
        text == id.bare() || text == id.to_string() || text == format!("{target}:{}", id.bare())
    };
    if let Some((_, identifier)) = known.into_iter().find(is_meant) {
        return Ok(identifier);
    }
    match Identifier::recognise(text) {
        Some(read) => Ok(read?),
        None => {
            Identifier::guess(text).ok_or_else(|| Error::NotAnIdentifier { text: text.to_owned() })
        }
    }
}
