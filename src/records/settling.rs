//! A write, and all that follows from it, in one transaction.

use foldhash::HashSet;

use super::hashes::former_keys;
use super::links::{Logging, settle_links};
use super::loading::load;
use super::merges::update_merges;
use super::successors::update_replacements;
use crate::catalog::{self, RecordSummary};
use crate::model::RecordId;
use crate::workspace::{Error, Result, Workspace};

/// Runs `work`, and then brings redirects, merges and links into line with what it did.
pub fn write<T, E: From<Error> + From<catalog::Error>>(
    workspace: &Workspace,
    work: impl FnOnce() -> std::result::Result<T, E>,
) -> std::result::Result<T, E> {
    workspace.catalog.write(|| {
        let before = workspace.catalog.last_change()?;
        let outcome = work()?;
        settle_standing(workspace, before)?;
        settle_links(workspace, Logging::On, &())?;
        Ok(outcome)
    })
}

/// Works out every redirect and merge again, and leaves every record's links to be settled.
pub fn settle_everything(workspace: &Workspace, ids: &[RecordId]) -> Result<()> {
    let catalog = &workspace.catalog;
    for id in catalog.retired_at_home()? {
        update_replacements(workspace, &catalog.summary(id)?)?;
    }
    let before = catalog.last_change()?;
    update_merges(workspace, &catalog.records_in_merges()?)?;
    settle_standing(workspace, before)?;
    ids.iter().for_each(|&id| catalog.unsettle(id));
    Ok(())
}

/// Which records are live, and where the others lead. A record that stands in for its survivor
/// changes that again, hence the rounds.
fn settle_standing(workspace: &Workspace, mut since: i64) -> Result<()> {
    let catalog = &workspace.catalog;
    loop {
        let affected = with_dependents(workspace, catalog.altered_after(since)?)?;
        if affected.is_empty() {
            return Ok(());
        }
        since = catalog.last_change()?;
        for record in &affected {
            update_replacements(workspace, record)?;
        }
        update_merges(workspace, &Vec::from_iter(affected.iter().map(|record| record.id)))?;
    }
}

/// Logs a change for every record that leads through one of these, however long the chain.
fn with_dependents(
    workspace: &Workspace,
    mut pending: Vec<RecordId>,
) -> Result<Vec<RecordSummary>> {
    let catalog = &workspace.catalog;
    let mut logged: HashSet<RecordId> = pending.iter().copied().collect();
    let mut affected = Vec::new();
    while let Some(id) = pending.pop() {
        let record = catalog.summary(id)?;
        let mut dependents = catalog.merged_into(id)?;
        dependents.extend(catalog.replaced_by(id)?);
        if !record.is_live() {
            let retired = load(workspace, id)?;
            dependents.extend(record.merged.map(|(survivor, _)| survivor));
            dependents.extend(catalog.wanting(&retired.hashes(), u32::MAX)?);
            for key in former_keys(&record.source, &retired.entity) {
                dependents.extend(catalog.summary_by_key(&key)?.map(|stored| stored.id));
            }
        }
        for dependent in dependents {
            if logged.insert(dependent) {
                catalog.touch(dependent)?;
                pending.push(dependent);
            }
        }
        affected.push(record);
    }
    Ok(affected)
}
