//! Who decided what, when and why.

use std::io::Write;

use super::error::Result;
use crate::formats::table;
use crate::messages::Message;
use crate::model::{Act, Event, RecordId};
use crate::records;
use crate::workspace::{self, Workspace};

/// With that of the records whose links pass to it. The oldest first.
pub fn family_history(workspace: &Workspace, id: RecordId) -> workspace::Result<Vec<Event>> {
    let family = workspace.catalog.family(id)?;
    history_of(workspace, family.iter().map(|relative| relative.id))
}

fn history_of(
    workspace: &Workspace,
    ids: impl Iterator<Item = RecordId>,
) -> workspace::Result<Vec<Event>> {
    let mut events = Vec::new();
    for id in ids {
        events.extend(workspace.catalog.history(id)?);
    }
    events.sort_by_key(|event| event.id);
    events.dedup_by_key(|event| event.id);
    Ok(events)
}

/// The keys of its record, and of the other record if it has one.
fn keys(workspace: &Workspace, event: &Event) -> workspace::Result<(String, String)> {
    let key = |id| workspace.catalog.summary(id).map(|record| record.key);
    Ok((key(event.record)?, event.act.other_record().map(key).transpose()?.unwrap_or_default()))
}

pub fn in_words(workspace: &Workspace, event: &Event) -> workspace::Result<Message> {
    let (key, other) = keys(workspace, event)?;
    Ok(event.in_words(&key, &other))
}

/// One record's history or the whole catalog's, as a table. Returns the number of rows.
pub fn write_history(
    workspace: &Workspace,
    named: Option<&str>,
    out: &mut dyn Write,
) -> Result<u64> {
    let catalog = &workspace.catalog;
    catalog.read(|| {
        let mut events = match named {
            Some(named) => family_history(workspace, records::known_record(workspace, named)?.id)?,
            None => history_of(workspace, catalog.records_with_history()?.into_iter())?,
        };
        // What an upgrade took over is not numbered in the order of time.
        events.sort_by_key(|event| event.time);
        let mut writer = table::Writer::new(out);
        writer
            .row([
                "entry",
                "time",
                "by",
                "action",
                "id",
                "identifier",
                "other_id",
                "undoes",
                "note",
            ])
            .map_err(workspace::Error::output)?;
        for event in &events {
            let (key, other) = keys(workspace, event)?;
            let action = match event.act {
                _ if event.undoes.is_some() => "undo",
                Act::Accept(_) => "accept",
                Act::Reject(_) => "reject",
                Act::Relate(_, inexact) => inexact.as_str(),
                Act::Merge { .. } => "merge",
                Act::KeepApart { .. } => "keep-apart",
            };
            writer
                .row([
                    &*event.id.to_string(),
                    &event.time.iso(),
                    &event.signature.by,
                    action,
                    &key,
                    &event.act.identifier().map(ToString::to_string).unwrap_or_default(),
                    &other,
                    &event.undoes.map(|id| id.to_string()).unwrap_or_default(),
                    &event.signature.note,
                ])
                .map_err(workspace::Error::output)?;
        }
        writer.finish().map_err(workspace::Error::output)?;
        Ok(events.len() as u64)
    })
}
