//! Applies a preview, and takes it back. Each is one transaction, and happens at most once.

use super::case::{Judge, digest};
use super::error::{Error, Result};
use super::fate::Fate;
use super::sharing::{Sharers, confirm_displaced};
use crate::catalog::{Planned, Selection, SelectionId};
use crate::linking::staleness::{Matter, change_since, events_on};
use crate::linking::worklist::{Finding, findings_in};
use crate::model::{Act, Basis, Identifier, Signature};
use crate::records;
use crate::workspace::Workspace;

/// Only its author may, since nobody else has seen the preview.
pub fn apply(workspace: &Workspace, id: SelectionId, signature: &Signature) -> Result<()> {
    let catalog = &workspace.catalog;
    records::write(workspace, || {
        let selection = catalog.selection(id)?.ok_or(Error::Unknown)?;
        if selection.by != signature.by {
            return Err(Error::NotOwn { by: selection.by });
        }
        if selection.applied_at.is_some() {
            return Ok(());
        }
        let judge = Judge::new(workspace, &selection)?;
        let planned = catalog.selected(id, Fate::Planned.as_str())?;
        // All are checked before any is decided, or each would seem to outdate the next.
        let (mut fates, mut sharers) = (Vec::with_capacity(planned.len()), Vec::new());
        for links in planned.chunk_by(|a, b| a.record == b.record) {
            let (fate, gains) = fate_now(workspace, &judge, &selection, links)?;
            if selection.shares && fate == Fate::Applied {
                sharers.extend(Sharers::of(workspace, links[0].record, gains)?);
            }
            fates.extend(links.iter().map(|_| fate));
        }
        for (mut link, fate) in planned.into_iter().zip(fates) {
            if fate == Fate::Applied {
                let act = if selection.accepts { Act::Accept } else { Act::Reject };
                let act = act(link.identifier.clone());
                link.event = Some(catalog.record_act(link.record, act, signature)?);
            }
            catalog.set_fate(id, &link, fate.as_str())?;
        }
        confirm_displaced(workspace, id, &sharers, signature)?;
        Ok(catalog.mark_applied(id, &signature.note)?)
    })
}

/// One record's links go together: all as they were previewed, or none. With what it gains.
fn fate_now(
    workspace: &Workspace,
    judge: &Judge<'_>,
    selection: &Selection,
    links: &[Planned],
) -> Result<(Fate, Vec<Identifier>)> {
    let (catalog, id) = (&workspace.catalog, links[0].record);
    let record = catalog.summary(id)?;
    for link in links {
        let basis = Basis { revision: link.revision, event: selection.last_event };
        let matter = Matter::Link(&link.identifier);
        if change_since(workspace, &record, basis, matter)?.is_some() {
            let last = events_on(workspace, &record, matter)?.pop();
            let is_decided = last.is_some_and(|event| event.id > basis.event);
            return Ok((
                if is_decided { Fate::DecidedSince } else { Fate::ChangedSince },
                Vec::new(),
            ));
        }
    }
    let Some(dossier) = catalog.dossiers(id..=id, false)?.pop() else {
        return Ok((Fate::ChangedSince, Vec::new()));
    };
    let findings = findings_in(&dossier);
    let as_previewed = |link: &Planned| {
        let found = findings.iter().find(|finding| finding.identifier() == Some(&link.identifier));
        found.filter(|finding| digest(finding) == link.digest)
    };
    let Some(meant) = links.iter().map(as_previewed).collect::<Option<Vec<&Finding>>>() else {
        return Ok((Fate::ChangedSince, Vec::new()));
    };
    let judged = judge.judge(&record, &dossier, &meant)?;
    let fate = if judged.iter().all(|one| one.ruling.is_ok()) {
        Fate::Applied
    } else {
        Fate::ChangedSince
    };
    Ok((fate, judged.into_iter().flat_map(|one| one.gains).collect()))
}

/// Takes back the selection's own decisions, and no others. `may_undo_any` is a manager's right.
pub fn undo(
    workspace: &Workspace,
    id: SelectionId,
    signature: &Signature,
    may_undo_any: bool,
) -> Result<()> {
    let catalog = &workspace.catalog;
    records::write(workspace, || {
        let selection = catalog.selection(id)?.ok_or(Error::Unknown)?;
        if selection.by != signature.by && !may_undo_any {
            return Err(Error::NotOwn { by: selection.by });
        }
        if selection.applied_at.is_none() {
            return Err(Error::NotApplied);
        }
        if selection.undone.is_some() {
            return Ok(());
        }
        for link in catalog.selected(id, Fate::Applied.as_str())? {
            let mut standing = catalog.standing_decisions(link.record)?;
            standing.retain(|event| event.act.identifier() == Some(&link.identifier));
            let own = standing.iter().position(|event| Some(event.id) == link.event);
            let fate = match own {
                None => Fate::UndoneEarlier,
                Some(at) => {
                    catalog.record_undo(&standing[at], signature)?;
                    if at + 1 < standing.len() { Fate::DecidedAgain } else { Fate::Undone }
                }
            };
            catalog.set_fate(id, &link, fate.as_str())?;
        }
        Ok(catalog.mark_undone(id, &signature.by)?)
    })
}
