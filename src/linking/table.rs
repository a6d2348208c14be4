//! The links as a table that a person can read, edit and hand back to `decide`.

use std::io::Write;

use crate::catalog::RecordSummary;
use crate::formats::table;
use crate::model::{Candidate, Identifier, Link, Origin, Status};
use crate::workspace::{Result, Workspace};

const COLUMNS: [&str; 12] = [
    "id",
    "target_id",
    "score",
    "decision",
    "heading",
    "target_heading",
    "evidence",
    "identifier",
    "uri",
    "origin",
    "by",
    "time",
];

/// The word for a status in the `decision` column.
pub fn decision_word(status: Option<Status>) -> &'static str {
    match status {
        Some(Status::Accepted) => "accept",
        Some(Status::Review) => "review",
        Some(Status::Rejected) => "reject",
        None => "none",
    }
}

/// A row for each link or, with `best`, for each entity. Returns the number of rows.
pub fn write_links(
    workspace: &Workspace,
    status: Option<Status>,
    best: bool,
    as_workbook: bool,
    out: &mut dyn Write,
) -> Result<u64> {
    let mut writer =
        if as_workbook { table::Writer::workbook(out)? } else { table::Writer::new(out) };
    writer.row(COLUMNS)?;
    let mut rows = 0;
    workspace.catalog.read(|| -> Result<()> {
        for id in workspace.catalog.live_ids()? {
            let (record, links) = (workspace.catalog.summary(id)?, workspace.catalog.links(id)?);
            let mut candidates = Vec::new();
            for member in workspace.catalog.with_merged(id)? {
                candidates.extend(workspace.catalog.candidates(member)?);
            }
            let candidate_for =
                |link: &Link| candidates.iter().find(|c| c.identifier == link.identifier);
            let chosen = if best {
                vec![best_of(&links, &candidates)]
            } else {
                links.iter().map(|link| (Some(link), candidate_for(link))).collect()
            };
            for (link, candidate) in chosen {
                if status.is_none_or(|wanted| link.is_some_and(|link| link.status == wanted)) {
                    writer.row(row(&record, link, candidate))?;
                    rows += 1;
                }
            }
        }
        Ok(())
    })?;
    writer.finish()?;
    Ok(rows)
}

/// The accepted candidate, else the likeliest in review, else the likeliest that nobody rejected.
fn best_of<'a>(
    links: &'a [Link],
    candidates: &'a [Candidate],
) -> (Option<&'a Link>, Option<&'a Candidate>) {
    let link_for =
        |identifier: &Identifier| links.iter().find(|link| link.identifier == *identifier);
    let entered = links.iter().filter(|link| {
        link.origin == Origin::Person && !candidates.iter().any(|c| c.identifier == link.identifier)
    });
    let options = candidates
        .iter()
        .map(|candidate| (link_for(&candidate.identifier), Some(candidate)))
        .chain(entered.map(|link| (Some(link), None)));
    let rank = |(link, _): &(Option<&Link>, _)| link.map_or(Status::Rejected, |link| link.status);
    options
        .filter(|(link, _)| link.is_none_or(|link| link.status != Status::Rejected))
        .min_by_key(rank)
        .unwrap_or_default()
}

fn row(record: &RecordSummary, link: Option<&Link>, candidate: Option<&Candidate>) -> [String; 12] {
    let identifier =
        link.map(|link| &link.identifier).or(candidate.map(|candidate| &candidate.identifier));
    let probability =
        link.map(|link| link.probability).or(candidate.map(|candidate| candidate.probability));
    let evidence = link.map(|link| &link.evidence).filter(|evidence| !evidence.is_empty());
    let evidence = evidence.or(candidate.map(|candidate| &candidate.evidence));
    [
        record.key.clone(),
        identifier.map(Identifier::bare).unwrap_or_default().to_owned(),
        format!("{:.6}", probability.unwrap_or(0.0)),
        decision_word(link.map(|link| link.status)).to_owned(),
        record.label.clone(),
        candidate.map(|candidate| candidate.label.clone()).unwrap_or_default(),
        evidence.cloned().unwrap_or_default(),
        identifier.map(Identifier::to_string).unwrap_or_default(),
        identifier.and_then(Identifier::uri).unwrap_or_default(),
        link.map(|link| link.origin.to_string()).unwrap_or_default(),
        link.map(|link| link.by.clone()).unwrap_or_default(),
        link.map(|link| link.time.iso()).unwrap_or_default(),
    ]
}
