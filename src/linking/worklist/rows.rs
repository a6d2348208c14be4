//! What the list says of one record.

use super::filter::Filter;
use super::finding::{Finding, Outcome, findings_in};
use crate::catalog::RecordSummary;
use crate::linking::run::unfinished_at;
use crate::model::{RecordId, Scheme};
use crate::workspace::{Result, Workspace};

pub struct Row {
    pub record: RecordSummary,
    /// As `Filter::shown` gives them.
    pub shown: Vec<Finding>,
    /// The schemes of its other accepted links.
    pub also_linked: Vec<Scheme>,
    /// For a row with no match.
    pub search: Option<Search>,
}

/// How far the search for a record has come.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Search {
    NotBegun,
    /// A service failed, or had more results than were read.
    Unfinished,
    Finished,
}

/// None for a retired record.
pub fn row(workspace: &Workspace, filter: &Filter, id: RecordId) -> Result<Option<Row>> {
    let Some(dossier) = workspace.catalog.dossiers(id..=id, true)?.pop() else { return Ok(None) };
    let all = findings_in(&dossier);
    let shown: Vec<Finding> = filter.shown(&all).into_iter().cloned().collect();
    let is_other =
        |finding: &&Finding| shown.iter().all(|one| one.identifier() != finding.identifier());
    let accepted = all.iter().filter(|finding| finding.traits.outcome == Outcome::Accepted);
    let mut also_linked: Vec<Scheme> =
        accepted.filter(is_other).filter_map(|finding| finding.traits.scheme).collect();
    also_linked.retain(|scheme| scheme.is_public());
    also_linked.sort_unstable();
    also_linked.dedup();
    let has_no_match = shown.first().is_some_and(|lead| lead.traits.outcome == Outcome::None);
    let search = has_no_match.then(|| search(workspace, filter, id)).transpose()?;
    Ok(Some(Row { record: workspace.catalog.summary(id)?, shown, also_linked, search }))
}

/// At the filter's source, or at all of them.
fn search(workspace: &Workspace, filter: &Filter, id: RecordId) -> Result<Search> {
    let mut attempts = workspace.catalog.attempts(id)?;
    attempts.retain(|(target, _)| filter.source.as_ref().is_none_or(|source| source == target));
    let unfinished = unfinished_at(workspace, id)?;
    let is_unfinished = |(target, version): &(String, String)| {
        let service = target.strip_prefix("live:");
        version == "failed" || unfinished.iter().any(|name| Some(name.as_str()) == service)
    };
    Ok(match attempts.as_slice() {
        [] => Search::NotBegun,
        tried if tried.iter().any(is_unfinished) => Search::Unfinished,
        _ => Search::Finished,
    })
}
