//! Decisions handed back in an edited table of links.

use std::collections::BTreeMap;
use std::path::Path;

use super::decide::{Choice, Summary, apply, identifier_for};
use super::error::{Error, Result};
use super::history::in_words;
use super::staleness::{Matter, events_on, require_fresh};
use super::table::Listing;
use crate::catalog::RecordSummary;
use crate::formats::table::unguard;
use crate::formats::{Body, Parsed, Row};
use crate::ingest::import::inputs;
use crate::messages::{Localize, message};
use crate::model::{Basis, Event, Identifier, Link, LinkState, Origin, Signature, Time, text};
use crate::progress::Progress;
use crate::records;
use crate::workspace::Workspace;

struct Plan {
    choice: Choice,
    record: RecordSummary,
    identifier: Identifier,
    note: String,
}

/// Applies the rows that a person has edited, unless something has changed under them.
pub fn decide_from_file(
    workspace: &Workspace,
    path: &Path,
    signature: &Signature,
    progress: &dyn Progress,
) -> Result<Summary> {
    let is_header = |header: &[String]| {
        let has = |name| header.iter().any(|column| column.trim().eq_ignore_ascii_case(name));
        has("id") && has("decision")
    };
    let unexpected = |found| Error::NotAsExpected {
        path: path.to_owned(),
        found,
        expected: message!("expected-links"),
    };
    let file = inputs(path).next().ok_or_else(|| unexpected(message!("found-nothing")))??;
    let items =
        file.input.records(None, &is_header).map_err(|found| unexpected(found.message()))?;
    // Read before the catalog is locked, since the file may be a pipe.
    let mut rows = Vec::new();
    for item in items {
        match item.body {
            Body::Record { parsed: Parsed::Row(row), .. } if is_untouched(&row) => {
                rows.push((item.position, Ok(None)))
            }
            Body::Record { parsed: Parsed::Row(row), .. } => {
                rows.push((item.position, Ok(Some(row))))
            }
            Body::Damaged { cause, .. } => rows.push((item.position, Err(Error::from(cause)))),
            _ => return Err(unexpected(message!("found-marc"))),
        }
    }
    workspace.catalog.write(|| {
        // All are planned first, so that one row's effect does not make another look out of date.
        let mut planned = Vec::new();
        for (position, row) in rows {
            planned.push((
                position,
                row.and_then(|row| row.map_or(Ok(None), |row| plan(workspace, &row))),
            ));
        }
        let (mut summary, mut done) = (Summary::default(), BTreeMap::new());
        for (position, plan) in planned {
            let applied = plan.and_then(|plan| {
                let Some(Plan { choice, record, identifier, note }) = plan else { return Ok(None) };
                match done.insert((record.id, identifier.clone()), choice) {
                    Some(earlier) if earlier == choice => return Ok(None),
                    Some(_) => return Err(Error::ContraryRows { identifier, key: record.key }),
                    None => {}
                }
                let note = if note.is_empty() { signature.note.clone() } else { note };
                let signature = Signature { by: signature.by.clone(), note };
                apply(workspace, choice, &record, &identifier, &signature)?
                    .into_iter()
                    .for_each(|note| progress.tell(note));
                Ok(Some(choice))
            });
            match applied {
                Ok(choice) => summary.count(choice),
                Err(cause) if cause.is_refusal() => {
                    progress.tell(message!(
                        "row-not-applied",
                        path,
                        position = position.to_string(),
                        cause
                    ));
                    summary.failed += 1;
                }
                Err(other) => return Err(other),
            }
        }
        Ok(summary)
    })
}

fn cell<'r>(row: &'r Row, column: &str) -> &'r str {
    unguard(row.cell(column).unwrap_or_default())
}

/// `None` leaves the link as it is.
fn choice(row: &Row) -> Result<Option<Choice>> {
    let word = text::fold(cell(row, "decision"));
    Ok(Some(match word.as_str() {
        "" | "review" => return Ok(None),
        "none" if cell(row, "target_id").is_empty() => return Ok(None),
        "accept" | "accepted" | "accetta" | "yes" | "si" => Choice::Accept,
        "reject" | "rejected" | "rifiuta" | "no" | "none" => Choice::Reject,
        "undo" | "annulla" => Choice::Undo,
        "broader" | "piu generale" => Choice::Broader,
        "narrower" | "piu specifico" => Choice::Narrower,
        "close" | "affine" => Choice::Close,
        _ => return Err(Error::NotADecision { word }),
    }))
}

fn says_none(row: &Row) -> bool {
    text::fold(cell(row, "decision")) == "none"
}

/// Whether the row still says what `links` wrote in it.
fn is_untouched(row: &Row) -> bool {
    let Some(listing) = Listing::parse(cell(row, "basis")) else { return false };
    let is_same_decision = match (choice(row), listing.status) {
        (Ok(Some(choice)), Some(listed)) => choice.state() == Some(listed),
        (_, None) => says_none(row),
        _ => false,
    };
    is_same_decision
        && listing.is_of(cell(row, "id"), cell(row, "identifier"))
        && is_same_id(cell(row, "target_id"), listed_id(row))
}

/// The `identifier` cell as `target_id` spells it.
fn listed_id(row: &Row) -> &str {
    let listed = cell(row, "identifier");
    listed.split_once(if listed.starts_with("local:") { '/' } else { ':' }).unwrap_or_default().1
}

fn plan(workspace: &Workspace, row: &Row) -> Result<Option<Plan>> {
    let chosen = choice(row)?;
    let listing = match cell(row, "basis") {
        "" => None,
        cell => {
            Some(Listing::parse(cell).ok_or_else(|| Error::BadBasis { cell: cell.to_owned() })?)
        }
    };
    if let Some(listing) = &listing {
        require_clear_identifier(row, listing, chosen)?;
    }
    let Some(choice) = chosen else { return Ok(None) };
    let named = records::known_record(workspace, cell(row, "id"))?;
    let record = records::live_record(workspace, &named.key)?;
    let identifier =
        row_identifier(workspace, &record, cell(row, "target_id"), cell(row, "identifier"))?;
    let link = workspace.catalog.link(record.id, &identifier)?;
    let latest = events_on(workspace, &record, Matter::Link(&identifier))?.pop();
    // The first release's tables have no basis, so an edit cannot be told from what was listed.
    let is_old_table = listing.is_none() && !cell(row, "origin").is_empty();
    let listed_at: Option<Time> = cell(row, "time").parse().ok();
    let is_later = |event: &Event| match &listing {
        Some(listing) => event.id > listing.basis.event,
        None => link.as_ref().map(|link| link.time) != listed_at,
    };
    let is_done = match choice {
        Choice::Undo => {
            latest.as_ref().is_some_and(|event| event.undoes.is_some() && is_later(event))
        }
        Choice::Accept => link
            .as_ref()
            .is_some_and(|link| link.is_accepted() && (is_old_table || is_decided(link))),
        Choice::Reject => {
            link.as_ref().map_or(says_none(row), |link| link.state() == LinkState::Rejected)
        }
        Choice::Broader | Choice::Narrower | Choice::Close => {
            link.as_ref().map(Link::state) == choice.state()
        }
    };
    if !is_done {
        match (&listing, latest) {
            (Some(listing), _) => {
                let is_own = listing.is_of(&named.key, cell(row, "identifier"));
                let revision = if is_own { listing.basis.revision } else { named.revision };
                require_fresh(
                    workspace,
                    &named,
                    Basis { revision, ..listing.basis },
                    Matter::Link(&identifier),
                )?;
            }
            (None, Some(event))
                if is_old_table
                    && is_later(&event)
                    && listed_at.is_some_and(|time| event.time >= time) =>
            {
                return Err(Error::Stale { change: in_words(workspace, &event)? });
            }
            (None, _)
                if is_old_table && !has_heading(row, &named) && !is_number(cell(row, "id")) =>
            {
                let (key, label, heading) =
                    (named.key, named.label, cell(row, "heading").to_owned());
                return Err(Error::Stale {
                    change: message!("change-heading", key, label, heading),
                });
            }
            (None, _) => {}
        }
    }
    require_same_heading(row, &record)?;
    Ok((!is_done).then(|| Plan { choice, record, identifier, note: cell(row, "note").to_owned() }))
}

/// An edit to either column of identifiers must not pass unnoticed, nor be taken for the other.
fn require_clear_identifier(row: &Row, listing: &Listing, chosen: Option<Choice>) -> Result<()> {
    let (typed, identifier) =
        (cell(row, "target_id").to_owned(), cell(row, "identifier").to_owned());
    if is_same_id(&typed, listed_id(row)) {
        return Ok(());
    }
    if chosen.is_none() || says_none(row) {
        return Err(Error::TypedButUndecided { typed });
    }
    if !identifier.is_empty() && !listing.is_of(cell(row, "id"), &identifier) {
        return Err(Error::TwoIdentifiers { typed, identifier });
    }
    Ok(())
}

fn is_decided(link: &Link) -> bool {
    link.origin() == Origin::Person
}

fn is_number(key: &str) -> bool {
    key.bytes().all(|byte| byte.is_ascii_digit())
}

fn has_heading(row: &Row, record: &RecordSummary) -> bool {
    let letters = |label: &str| text::fold(label).replace(|c: char| !c.is_ascii_alphanumeric(), "");
    cell(row, "heading").is_empty() || letters(cell(row, "heading")) == letters(&record.label)
}

/// A spreadsheet turns the key 00123 into 123, which may be another record's.
fn require_same_heading(row: &Row, record: &RecordSummary) -> Result<()> {
    if is_number(cell(row, "id")) && !has_heading(row, record) {
        let (key, label) = (record.key.clone(), record.label.clone());
        return Err(Error::OtherHeading { key, label, heading: cell(row, "heading").to_owned() });
    }
    Ok(())
}

/// Whether a cell is the listed id, perhaps as a spreadsheet has rounded it.
fn is_same_id(typed: &str, listed: &str) -> bool {
    let number = |text: &str| text.replace(',', ".").parse::<f64>().ok();
    let tolerance = if typed.contains(['e', 'E']) { 1e-2 } else { 1e-14 };
    let is_rounded =
        number(typed).zip(number(listed)).is_some_and(|(a, b)| (a - b).abs() <= b * tolerance);
    typed.is_empty() || typed == listed || is_rounded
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
    if is_same_id(typed, listed.bare()) {
        return Ok(listed);
    }
    let candidates = workspace.catalog.bare_candidates(record.id)?;
    let is_candidate = candidates.iter().any(|candidate| candidate.identifier.bare() == typed);
    if !is_candidate
        && listed.is_public()
        && let Ok(retyped) = Identifier::new(listed.scheme, typed)
    {
        return Ok(retyped);
    }
    identifier_for(workspace, record, typed)
}
