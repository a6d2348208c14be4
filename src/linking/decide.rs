//! People's decisions on links, which outlive every later import and match.

use std::path::Path;

use serde::Serialize;

use crate::catalog::RecordSummary;
use crate::formats::table::unguard;
use crate::formats::{Body, Parsed, Row};
use crate::ingest::import::inputs;
use crate::linking::run::contest;
use crate::model::{Decision, Identifier, Link, Origin, Status, Time, spelled, text};
use crate::progress::Progress;
use crate::records;
use crate::workspace::{Error, Result, Workspace};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    Accept,
    Reject,
    Undo,
}
spelled!(Choice { Accept = "accept", Reject = "reject", Undo = "undo" });

#[derive(Debug, Default, Serialize)]
pub struct Summary {
    pub accepted: u64,
    pub rejected: u64,
    pub undone: u64,
    pub unchanged: u64,
    /// Rows that could not be applied.
    pub failed: u64,
}

impl Summary {
    pub fn count(&mut self, choice: Option<Choice>) {
        *match choice {
            Some(Choice::Accept) => &mut self.accepted,
            Some(Choice::Reject) => &mut self.rejected,
            Some(Choice::Undo) => &mut self.undone,
            None => &mut self.unchanged,
        } += 1;
    }
}

/// Returns what the person should know of its effect on other links.
pub fn decide(
    workspace: &Workspace,
    choice: Choice,
    key: &str,
    identifier: &str,
    by: &str,
) -> Result<Vec<String>> {
    workspace.catalog.write(|| {
        let record = records::live_record(workspace, key)?;
        apply(workspace, choice, &record, &identifier_for(workspace, &record, identifier)?, by)
    })
}

fn apply(
    workspace: &Workspace,
    choice: Choice,
    record: &RecordSummary,
    identifier: &Identifier,
    by: &str,
) -> Result<Vec<String>> {
    let is_held = || {
        let holders = workspace.catalog.holders(identifier)?;
        Ok::<_, Error>(
            holders.iter().any(|&(id, origin, _)| id == record.id && origin == Origin::Person),
        )
    };
    let was_held = is_held()?;
    if choice != Choice::Undo {
        let (accepted, time) = (choice == Choice::Accept, Time::now());
        let decision = Decision { identifier: identifier.clone(), accepted, by: by.into(), time };
        workspace.catalog.decide(record.id, &decision)?;
    } else if !workspace.catalog.undo(record.id, identifier, by)? {
        return Err(format!("nobody has decided on {identifier} for {}", record.key).into());
    }
    let objection = format!("a person gave {identifier} to the record {}", record.key);
    if is_held()? {
        return claim(workspace, record, identifier, &objection);
    }
    if was_held && workspace.catalog.holders(identifier)?.is_empty() {
        workspace.catalog.remove_hold(&objection)?;
    }
    Ok(Vec::new())
}

fn claim(
    workspace: &Workspace,
    record: &RecordSummary,
    identifier: &Identifier,
    objection: &str,
) -> Result<Vec<String>> {
    let (key, mut notes) = (&record.key, Vec::new());
    for (holder, origin, _) in workspace.catalog.holders(identifier)? {
        let other = workspace.catalog.summary(holder)?.key;
        if holder != record.id && origin == Origin::Matcher {
            contest::dispute(workspace, holder, identifier, objection)?;
            notes.push(format!("The link from {other} to {identifier} goes back to review."));
        } else if holder != record.id {
            notes.push(format!(
                "{other} has {identifier} too: merge it with {key}, or reject one of the two links."
            ));
        }
    }
    for Link { identifier: rival, status, .. } in workspace.catalog.links(record.id)? {
        if status == Status::Accepted && rival.rivals(identifier) {
            notes.push(format!("{key} also has {rival}: reject it if it is wrong."));
        }
    }
    Ok(notes)
}

/// `SCHEME:ID`, a URI, `TARGET:ID`, or the bare id of one of the record's candidates or links.
fn identifier_for(workspace: &Workspace, record: &RecordSummary, text: &str) -> Result<Identifier> {
    let text = text.trim();
    let candidates =
        workspace.catalog.candidates(record.id)?.into_iter().map(|c| (c.target, c.identifier));
    let links = workspace
        .catalog
        .links(record.id)?
        .into_iter()
        .map(|link| (String::new(), link.identifier));
    let mut known = candidates.chain(links);
    let is_meant = |(target, id): &(String, Identifier)| {
        [id.to_string(), id.bare().to_owned(), format!("{target}:{}", id.bare())]
            .iter()
            .any(|spelling| spelling == text)
    };
    if let Some((_, identifier)) = known.find(is_meant) {
        return Ok(identifier);
    }
    match Identifier::recognise(text) {
        Some(read) => read.map_err(|error| error.to_string().into()),
        None => Identifier::guess(text).ok_or_else(|| {
            format!("write the identifier \"{text}\" as SCHEME:ID, such as viaf:97105654").into()
        }),
    }
}

/// Applies the rows of an edited `links` table whose decision differs from the catalog's.
pub fn decide_from_file(
    workspace: &Workspace,
    path: &Path,
    by: &str,
    progress: &dyn Progress,
) -> Result<Summary> {
    let is_header = |header: &[String]| {
        ["id", "decision"]
            .iter()
            .all(|name| header.iter().any(|column| column.trim().eq_ignore_ascii_case(name)))
    };
    let expected = |found: &str| {
        Error::Refused(format!(
            "{}: {found}. Expected a table from `rinvio links`, with id, target_id and decision",
            path.display()
        ))
    };
    let first = inputs(path).next().ok_or_else(|| expected("it is empty"))??;
    let rows =
        first.input.records(None, &is_header).map_err(|found| expected(&found.to_string()))?;
    let mut summary = Summary::default();
    workspace.catalog.write(|| {
        // Planned first, so that one row's effect does not make an untouched row look edited.
        let mut planned = Vec::new();
        for item in rows {
            planned.push((
                item.position,
                match item.body {
                    Body::Record { parsed: Parsed::Row(row), .. } => plan(workspace, &row),
                    Body::Damaged { cause, .. } => Err(cause.into()),
                    _ => return Err(expected("it holds MARC records")),
                },
            ));
        }
        for (position, plan) in planned {
            let applied = plan.and_then(|plan| {
                plan.map(|(choice, record, id)| {
                    let notes = apply(workspace, choice, &record, &id, by)?;
                    notes.iter().for_each(|note| progress.message(note));
                    Ok(choice)
                })
                .transpose()
            });
            match applied {
                Ok(choice) => summary.count(choice),
                Err(Error::Refused(cause)) => {
                    progress
                        .message(&format!("not applied: {}: {position}: {cause}", path.display()));
                    summary.failed += 1;
                }
                Err(other) => return Err(other),
            }
        }
        Ok(())
    })?;
    Ok(summary)
}

fn plan(workspace: &Workspace, row: &Row) -> Result<Option<(Choice, RecordSummary, Identifier)>> {
    let cell = |column| unguard(row.cell(column).unwrap_or_default());
    let word = text::fold(cell("decision"));
    let choice = match word.as_str() {
        "" | "review" => return Ok(None),
        "none" if cell("target_id").is_empty() => return Ok(None),
        "accept" | "accepted" | "accetta" | "yes" | "si" => Choice::Accept,
        "reject" | "rejected" | "rifiuta" | "no" | "none" => Choice::Reject,
        "undo" | "annulla" => Choice::Undo,
        _ => {
            return Err(
                format!("\"{word}\" is no decision; write accept, reject, undo or review").into()
            );
        }
    };
    let record = records::live_record(workspace, cell("id"))?;
    // A spreadsheet turns the key 00123 into 123, which may be another record's.
    let is_number = cell("id").bytes().all(|byte| byte.is_ascii_digit());
    let letters = |label: &str| text::fold(label).replace(|c: char| !c.is_ascii_alphanumeric(), "");
    if is_number
        && !cell("heading").is_empty()
        && letters(cell("heading")) != letters(&record.label)
    {
        return Err(format!(
            "the record {} is \"{}\", not \"{}\"; keep the id column as text",
            record.key,
            record.label,
            cell("heading")
        )
        .into());
    }
    let identifier = row_identifier(workspace, &record, cell("target_id"), cell("identifier"))?;
    let status = workspace
        .catalog
        .links(record.id)?
        .into_iter()
        .find(|link| link.identifier == identifier)
        .map(|link| link.status);
    let is_unchanged = match choice {
        Choice::Accept => status == Some(Status::Accepted),
        Choice::Reject => status == Some(Status::Rejected) || (word == "none" && status.is_none()),
        Choice::Undo => false,
    };
    Ok((!is_unchanged).then_some((choice, record, identifier)))
}

/// `target_id` may have been retyped by a person, or rounded by a spreadsheet; `identifier`
/// is text, and survives.
fn row_identifier(
    workspace: &Workspace,
    record: &RecordSummary,
    typed: &str,
    listed: &str,
) -> Result<Identifier> {
    if listed.is_empty() {
        return identifier_for(workspace, record, typed);
    }
    let listed = identifier_for(workspace, record, listed)?;
    let number = |text: &str| text.replace(',', ".").parse::<f64>().ok();
    let tolerance = if typed.contains(['e', 'E']) { 1e-2 } else { 1e-14 };
    let is_rounded = number(typed)
        .zip(number(listed.bare()))
        .is_some_and(|(a, b)| (a - b).abs() <= b * tolerance);
    let is_candidate = |text: &str| {
        Ok::<_, Error>(
            workspace.catalog.candidates(record.id)?.iter().any(|c| c.identifier.bare() == text),
        )
    };
    if typed.is_empty() || typed == listed.bare() || is_rounded {
        return Ok(listed);
    }
    if !is_candidate(typed)?
        && listed.is_public()
        && let Ok(retyped) = Identifier::new(listed.scheme, typed)
    {
        return Ok(retyped);
    }
    identifier_for(workspace, record, typed)
}
