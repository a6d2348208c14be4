//! The links as a table that a person can read, edit and hand back to `decide`.

use std::io::Write;

use super::run::unfinished_at;
use super::staleness::basis;
use crate::catalog::RecordSummary;
use crate::formats::table;
use crate::messages::{Language, in_one_line, message, reasons};
use crate::model::{Basis, Candidate, Identifier, Link, LinkState, Origin};
use crate::records;
use crate::workspace::{Error, Result, Workspace};

#[rustfmt::skip]
const COLUMNS: [&str; 14] = [
    "id", "target_id", "score", "decision", "heading", "target_heading", "evidence", "identifier", "uri",
    "origin", "by", "time", "note", "basis",
];

pub struct Options {
    pub status: Option<LinkState>,
    /// One row for each entity, and not for each link.
    pub best: bool,
    pub as_workbook: bool,
    pub language: Language,
}

/// The `basis` cell: how things stood when a row was written.
#[derive(Debug, PartialEq)]
pub(super) struct Listing {
    pub basis: Basis,
    pub status: Option<LinkState>,
    /// Tells a row from a copy of it that was edited for another link.
    digest: String,
}

fn digest(key: &str, identifier: &str) -> String {
    format!("{:04x}", xxhash_rust::xxh3::xxh3_64(format!("{key} {identifier}").as_bytes()) >> 48)
}

impl Listing {
    pub fn parse(cell: &str) -> Option<Self> {
        let (rest, digest) = cell.trim().rsplit_once('-')?;
        let (basis, word) = rest.rsplit_once('-')?;
        let mut statuses = LinkState::ALL.into_iter().map(Some).chain([None]);
        let status = statuses.find(|&status| decision_word(status) == word)?;
        Some(Self { basis: Basis::parse(basis)?, status, digest: digest.to_owned() })
    }

    pub fn is_of(&self, key: &str, identifier: &str) -> bool {
        self.digest == digest(key, identifier)
    }
}

/// The word for a status in the `decision` column.
fn decision_word(status: Option<LinkState>) -> &'static str {
    match status {
        Some(LinkState::Accepted) => "accept",
        Some(LinkState::Rejected) => "reject",
        Some(other) => other.as_str(),
        None => "none",
    }
}

/// Returns the number of rows.
pub fn write_links(workspace: &Workspace, options: &Options, out: &mut dyn Write) -> Result<u64> {
    let mut writer = if options.as_workbook {
        table::Writer::workbook(out).map_err(Error::output)?
    } else {
        table::Writer::new(out)
    };
    writer.row(COLUMNS).map_err(Error::output)?;
    let mut rows = 0;
    workspace.catalog.read(|| -> Result<()> {
        for id in workspace.catalog.live_ids()? {
            let links = workspace.catalog.links(id)?;
            let is_wanted =
                |link: &Link| options.status.is_none_or(|wanted| link.state() == wanted);
            if !options.best && !links.iter().any(is_wanted) {
                continue;
            }
            let (record, candidates) =
                (workspace.catalog.summary(id)?, records::family_candidates(workspace, id)?);
            let chosen = if options.best {
                vec![best_of(&links, &candidates)]
            } else {
                links.iter().map(|link| (Some(link), link.candidate_among(&candidates))).collect()
            };
            let basis = basis(workspace, &record)?;
            for (link, candidate) in chosen {
                if link.map_or(options.status.is_none(), is_wanted) {
                    let mut reasons: Vec<_> = reasons(link, candidate);
                    if link.is_none() {
                        let services = unfinished_at(workspace, id)?.into_iter();
                        reasons
                            .extend(services.map(|source| message!("search-unfinished", source)));
                    }
                    let evidence = in_one_line(&reasons, options.language);
                    writer
                        .row(row(&record, basis, link, candidate, evidence))
                        .map_err(Error::output)?;
                    rows += 1;
                }
            }
        }
        Ok(())
    })?;
    writer.finish().map_err(Error::output)?;
    Ok(rows)
}

/// The accepted candidate, else the likeliest in review, else an inexact match, else the
/// likeliest that nobody rejected.
fn best_of<'a>(
    links: &'a [Link],
    candidates: &'a [Candidate],
) -> (Option<&'a Link>, Option<&'a Candidate>) {
    let link_for =
        |identifier: &Identifier| links.iter().find(|link| link.identifier == *identifier);
    let entered = links.iter().filter(|link| {
        link.origin() == Origin::Person
            && !candidates.iter().any(|c| c.identifier == link.identifier)
    });
    let options = candidates
        .iter()
        .map(|candidate| (link_for(&candidate.identifier), Some(candidate)))
        .chain(entered.map(|link| (Some(link), None)));
    let rank = |(link, _): &(Option<&Link>, _)| link.map_or(LinkState::Rejected, Link::state);
    options
        .filter(|(link, _)| link.is_none_or(|link| link.state() != LinkState::Rejected))
        .min_by_key(rank)
        .unwrap_or_default()
}

fn row(
    record: &RecordSummary,
    basis: Basis,
    link: Option<&Link>,
    candidate: Option<&Candidate>,
    evidence: String,
) -> [String; 14] {
    let identifier =
        link.map(|link| &link.identifier).or(candidate.map(|candidate| &candidate.identifier));
    let probability =
        link.map(|link| link.probability).or(candidate.map(|candidate| candidate.probability));
    let listed = identifier.map(Identifier::to_string).unwrap_or_default();
    let decision = decision_word(link.map(Link::state));
    let basis = format!("{basis}-{decision}-{}", digest(&record.key, &listed));
    [
        record.key.clone(),
        identifier.map(Identifier::bare).unwrap_or_default().to_owned(),
        format!("{:.6}", probability.unwrap_or(0.0)),
        decision.to_owned(),
        record.label.clone(),
        candidate.map(|candidate| candidate.label.clone()).unwrap_or_default(),
        evidence,
        listed,
        identifier.and_then(Identifier::uri).unwrap_or_default(),
        link.map(|link| link.origin().to_string()).unwrap_or_default(),
        link.and_then(|link| link.provenance.person()).unwrap_or_default().to_owned(),
        link.map(|link| link.time.iso()).unwrap_or_default(),
        String::new(),
        basis,
    ]
}
