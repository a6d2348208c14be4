//! Keeps the merges in force in step with the history, and with what imports do to their records.

use foldhash::HashSet;

use super::deriving::derive_again;
use super::successors::live_beyond;
use crate::catalog::Action;
use crate::model::{Act, Event, Merge, MergeParty, RecordId, merges_in_force};
use crate::workspace::{Result, Workspace};

/// The merge of this record that a person made and nobody has undone. It may not be in force.
pub fn standing_merge(workspace: &Workspace, id: RecordId) -> Result<Option<Event>> {
    let events = workspace.catalog.standing_history(id)?;
    Ok(events
        .into_iter()
        .rfind(|event| event.record == id && matches!(event.act, Act::Merge { .. })))
}

/// Each record that merges join to one of these, with the merge that it should be under.
fn expected_merges(
    workspace: &Workspace,
    ids: &[RecordId],
) -> Result<Vec<(RecordId, Option<Merge>)>> {
    let mut seen: HashSet<RecordId> = HashSet::default();
    let mut expected = Vec::new();
    for &id in ids {
        if seen.contains(&id) {
            continue;
        }
        let joined = joined_to(workspace, id)?;
        seen.extend(&joined);
        let mut parties = Vec::new();
        if joined.len() > 1 {
            for &id in &joined {
                parties.push(party(workspace, id, &joined)?);
            }
        }
        let in_force = merges_in_force(&parties);
        let merge_of = |id| in_force.iter().find(|merge| merge.record == id).copied();
        expected.extend(parties.iter().map(|party| (party.id, merge_of(party.id))));
    }
    Ok(expected)
}

fn joined_to(workspace: &Workspace, id: RecordId) -> Result<Vec<RecordId>> {
    let catalog = &workspace.catalog;
    let mut joined = std::collections::BTreeSet::new();
    let mut pending = vec![id];
    while let Some(id) = pending.pop() {
        if !joined.insert(id) {
            continue;
        }
        for event in catalog.standing_history(id)? {
            if let Act::Merge { survivor, .. } = event.act {
                pending.extend([event.record, survivor]);
            }
        }
        pending.extend(catalog.merge_of(id)?.map(|merge| merge.survivor));
        pending.extend(catalog.merged_into(id)?);
    }
    Ok(joined.into_iter().collect())
}

fn party(workspace: &Workspace, id: RecordId, joined: &[RecordId]) -> Result<MergeParty> {
    let catalog = &workspace.catalog;
    let summary = catalog.summary(id)?;
    let is_present = !summary.is_retired_at_home() && !summary.is_reused();
    let mut party = MergeParty { id, is_present, ..MergeParty::default() };
    if let Some(Event {
        id: event,
        revision: own,
        act: Act::Merge { survivor, revision },
        time,
        ..
    }) = standing_merge(workspace, id)?
    {
        party.is_estranged = catalog.has_become_another(id, own)?
            || catalog.has_become_another(survivor, revision)?;
        let (record_revision, survivor_revision) = (Some(own), revision);
        party.merge =
            Some(Merge { record: id, survivor, record_revision, survivor_revision, event, time });
    } else if !is_present {
        let next = catalog.replacements(id)?.iter().map(|next| next.successor).collect();
        let beyond = live_beyond(workspace, next, joined.iter().copied().collect())?;
        party.needs_no_stand_in = summary.withheld || !beyond.is_empty();
    }
    Ok(party)
}

pub fn update_merges(workspace: &Workspace, ids: &[RecordId]) -> Result<()> {
    let catalog = &workspace.catalog;
    for (id, merge) in expected_merges(workspace, ids)? {
        let before = catalog.merge_of(id)?;
        if before == merge {
            continue;
        }
        catalog.set_merge(id, merge.as_ref())?;
        catalog.log(id, if merge.is_some() { Action::Merge } else { Action::Update })?;
        derive_again(workspace, id)?;
        for Merge { survivor, .. } in before.into_iter().chain(merge) {
            catalog.touch(survivor)?;
            catalog.unsettle(survivor);
            // It has gained or lost names, which are evidence.
            catalog.forget_attempts(survivor)?;
            for live in live_beyond(workspace, vec![survivor], HashSet::default())? {
                catalog.forget_attempts(live.id)?;
            }
        }
    }
    Ok(())
}

/// The records whose merge is not what the history gives.
pub fn wrongly_merged(workspace: &Workspace) -> Result<Vec<RecordId>> {
    let mut wrong = Vec::new();
    for (id, merge) in expected_merges(workspace, &workspace.catalog.records_in_merges()?)? {
        if workspace.catalog.merge_of(id)? != merge {
            wrong.push(id);
        }
    }
    Ok(wrong)
}
