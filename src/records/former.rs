//! Finds a record by a number that it once had.

use super::hashes::hash;
use super::successors::follow;
use crate::catalog::{RecordSummary, ReferenceHash};
use crate::model::{Identifier, Status, key};
use crate::workspace::{Result, Workspace};

/// The live records that give this as a former identifier.
pub fn former_holders(
    workspace: &Workspace,
    identifier: &Identifier,
) -> Result<Vec<RecordSummary>> {
    let handle = hash("former identifier", &identifier.to_string());
    claimants(workspace, handle, |rejected| rejected == identifier)
}

/// The live records that give this as a former control number, in any source.
pub fn formerly_numbered(workspace: &Workspace, number: &str) -> Result<Vec<RecordSummary>> {
    let is_this = |rejected: &Identifier| {
        Identifier::new(rejected.scheme, number).is_ok_and(|identifier| identifier == *rejected)
    };
    let mut found = Vec::new();
    for source in workspace.catalog.sources()? {
        let handle = hash("former", &key::from_number(&source, number));
        found.extend(claimants(workspace, handle, is_this)?);
    }
    Ok(found)
}

/// An export cancels a rejected identifier where former ones stand, so the links have the last word.
fn claimants(
    workspace: &Workspace,
    handle: ReferenceHash,
    is_wanted: impl Fn(&Identifier) -> bool,
) -> Result<Vec<RecordSummary>> {
    let mut found: Vec<RecordSummary> = Vec::new();
    for claimant in workspace.catalog.offering(handle)? {
        let Some(live) = follow(workspace, claimant)? else { continue };
        let links = workspace.catalog.links(live.id)?;
        let is_rejected =
            links.iter().any(|link| link.status == Status::Rejected && is_wanted(&link.identifier));
        if !is_rejected && found.iter().all(|known| known.id != live.id) {
            found.push(live);
        }
    }
    Ok(found)
}
