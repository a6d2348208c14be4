//! Where the library's own deletions and merges meet the merges that people made here.

use super::notices::Caution;
use crate::model::{Act, RecordId};
use crate::records;
use crate::workspace::{Result, Workspace};

/// For a record that this import has retired, once its successors are known.
pub fn caution(workspace: &Workspace, id: RecordId) -> Result<Option<Caution>> {
    let catalog = &workspace.catalog;
    let record = catalog.summary(id)?;
    let next = catalog.next_in_line(id)?;
    if !next.is_empty() && records::successors(workspace, &record)?.is_empty() {
        let successors =
            next.into_iter().map(|id| Ok(catalog.summary(id)?.key)).collect::<Result<_>>()?;
        return Ok(Some(Caution::LeadsNowhere { key: record.key, successors }));
    }
    let mut merges = catalog.history(id)?;
    merges.retain(|event| matches!(event.act, Act::Merge { .. }));
    if merges.is_empty() {
        return Ok(None);
    }
    let key = record.key;
    let live_key = |id| -> Result<String> {
        let record = catalog.summary(id)?;
        Ok(records::follow(workspace, record.clone())?.unwrap_or(record).key)
    };
    let mut theirs = Vec::new();
    for replacement in catalog.replacements(id)? {
        theirs.push(live_key(replacement.successor)?);
    }
    if let Some(merge) = catalog.merge_of(id)? {
        let ours = live_key(merge.survivor)?;
        if merge.record_revision.is_none() {
            return Ok(Some(Caution::StandIn { key, stand_in: ours }));
        }
        let disagree = theirs.iter().any(|successor| *successor != ours);
        return Ok(disagree.then_some(Caution::MergesDisagree { key, ours, theirs }));
    }
    for event in merges.iter().rev().filter(|event| event.undoes.is_some()) {
        let [one, other] = [event.record, event.act.other_record().unwrap_or(id)];
        if theirs.contains(&live_key(if one == id { other } else { one })?) {
            let undone = event.in_words(&catalog.summary(one)?.key, &catalog.summary(other)?.key);
            return Ok(Some(Caution::MergedAgain { key, undone }));
        }
    }
    Ok(None)
}
