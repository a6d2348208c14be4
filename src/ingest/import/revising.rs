//! A record arrives under a key that the catalog has already.

use super::notices::{Caution, Rejection};
use crate::catalog::{Action, ImportId, Original, RecordSummary, StatedIdentifiers};
use crate::mapping::{Dialect, Mapped};
use crate::matching::continuity;
use crate::messages::message;
use crate::model::{Continuity, Entity, Link, Origin, RecordId, Sending, Sent};
use crate::records::{self, MappedRecord};
use crate::workspace::{Result, Workspace};
use std::collections::BTreeSet;

/// Two records may have one number by accident, and then neither may overwrite the other.
pub fn objection(earlier: &MappedRecord, new: &Entity, is_in_same_file: bool) -> Option<Rejection> {
    let (old, label) = (&earlier.entity, earlier.summary().label.clone());
    let (ours, theirs) = (&earlier.summary().agencies, &new.record.agencies);
    let is_same_agency = ours.iter().any(|a| theirs.iter().any(|b| a.eq_ignore_ascii_case(b)));
    let is_foreign = match (ours.is_empty(), theirs.is_empty()) {
        (false, false) => !is_same_agency,
        (true, true) => false,
        _ => !look_alike(old, new),
    };
    if is_foreign {
        let [ours, theirs] = [ours, theirs].map(|agencies| match agencies.first() {
            Some(text) => message!("verbatim", text),
            None => message!("agency-unnamed"),
        });
        return Some(Rejection::OtherAgency { label, ours, theirs });
    }
    let is_newer = new.record.deleted || new.record.modified > old.record.modified;
    (is_in_same_file && !is_newer).then_some(Rejection::NumberUsedTwice { label })
}

fn look_alike(old: &Entity, new: &Entity) -> bool {
    new.heading.label.is_empty() || old.heading.label.is_empty() || old.shares_a_word_with(new)
}

/// A merge went home in an export and was then undone. Its return is our own word, not the library's.
pub fn undone_merge(
    workspace: &Workspace,
    record: &RecordSummary,
    new: &Entity,
) -> Result<Option<Caution>> {
    if !new.record.deleted || !record.is_live() {
        return Ok(None);
    }
    let Some(sent) = workspace.catalog.sent_merge(record.id)? else { return Ok(None) };
    let is_undone = records::standing_merge(workspace, record.id)?.is_none();
    let named = records::stated_successors(workspace, record, new)?;
    if !is_undone || named.iter().all(|(successor, _)| *successor != sent) {
        return Ok(None);
    }
    let survivor = workspace.catalog.summary(sent)?.key;
    Ok(Some(Caution::UndoneMergeReturns { key: record.key.clone(), survivor }))
}

/// Two merges that run against each other would leave the entity with no live record, and every
/// URI of it gone. So the deletion that closes the circle is turned away.
pub fn circle(
    workspace: &Workspace,
    record: &RecordSummary,
    new: &Entity,
) -> Result<Option<Caution>> {
    let catalog = &workspace.catalog;
    if !new.record.deleted || record.is_retired_at_home() {
        return Ok(None);
    }
    let named = |record: &RecordSummary, entity: &Entity| -> Result<Vec<RecordId>> {
        Ok(records::stated_successors(workspace, record, entity)?
            .into_iter()
            .map(|(id, _)| id)
            .collect())
    };
    let (mut pending, mut seen, mut keys) = (named(record, new)?, BTreeSet::new(), Vec::new());
    while let Some(id) = pending.pop() {
        if !seen.insert(id) || id == record.id {
            continue;
        }
        let next = catalog.summary(id)?;
        if !next.is_retired_at_home() {
            return Ok(None);
        }
        pending.extend(named(&next, &records::load(workspace, id)?.entity)?);
        pending.extend(catalog.replacements(id)?.iter().map(|replacement| replacement.successor));
        pending.extend(
            records::standing_merge(workspace, id)?.and_then(|merge| merge.act.other_record()),
        );
        keys.push(next.key);
    }
    Ok(seen.contains(&record.id).then(|| Caution::Circle { key: record.key.clone(), keys }))
}

/// Stores a new revision. `latest` is the one before it.
pub fn revise(
    workspace: &Workspace,
    latest: &MappedRecord,
    new: &Mapped,
    original: &Original,
    import: ImportId,
) -> Result<Vec<Caution>> {
    let (catalog, record, entity) = (&workspace.catalog, latest.summary(), &new.entity);
    let older = if record.speaks == record.revision {
        None
    } else {
        Some(records::load_revision(workspace, record.id, record.speaks)?)
    };
    let known = older.as_ref().unwrap_or(latest);
    let change = continuity(&known.known_as(), entity);
    let mut cautions = Vec::from_iter(going_back(&latest.entity, entity));
    if new.dialect != latest.dialect && latest.dialect != Dialect::Table {
        cautions.push(Caution::OtherDialect {
            old: latest.dialect.as_str(),
            new: new.dialect.as_str(),
        });
    }
    if !entity.record.deleted {
        cautions.extend(change_of_entity(workspace, known, entity, change)?);
        if change != Continuity::Same {
            cautions.extend(redirects(workspace, record)?);
        }
        cautions.extend(revival(workspace, record)?);
        cautions.extend(take_back_sent(workspace, record, entity, change)?);
        if record.merged.is_none() {
            catalog.set_sent_merge(record.id, None)?;
            records::note_merges_come_home(workspace, record, entity)?;
        }
    }
    if change != Continuity::Same {
        catalog.forget_pairs(record.id)?;
    }
    let hashes = if record.is_reused() { known.hashes() } else { latest.hashes() };
    catalog.add_revision(record.id, import, original)?;
    catalog.log(record.id, if entity.record.deleted { Action::Delete } else { Action::Update })?;
    records::derive(workspace, record.id, entity, &hashes)?;
    Ok(cautions)
}

fn going_back(old: &Entity, new: &Entity) -> Option<Caution> {
    let (stored, new) = old.record.modified.clone().zip(new.record.modified.clone())?;
    // One of them may have no time of day.
    (new < stored && !stored.starts_with(&new)).then_some(Caution::Older { stored, new })
}

fn change_of_entity(
    workspace: &Workspace,
    known: &MappedRecord,
    entity: &Entity,
    change: Continuity,
) -> Result<Option<Caution>> {
    let (catalog, record) = (&workspace.catalog, known.summary());
    if change == Continuity::Same {
        return Ok(None);
    }
    let (old, new) = (record.label.clone(), entity.distinct_label());
    if change == Continuity::Doubtful {
        let mut links = catalog.links(record.id)?;
        links.retain(|link| link.is_accepted() && link.origin() == Origin::Person);
        let links: Vec<_> = links.into_iter().map(|link| link.identifier).collect();
        return Ok(Some(if links.is_empty() {
            Caution::Renamed { old, new }
        } else {
            Caution::MuchChanged { old, new, links }
        }));
    }
    Ok(Some(match catalog.merge_of(record.id)?.filter(|merge| merge.record_revision.is_some()) {
        Some(merge) => {
            let survivor = catalog.summary(merge.survivor)?.key;
            Caution::ReusedAfterMerge { key: record.key.clone(), old, new, survivor }
        }
        None => Caution::OtherEntity { old, new },
    }))
}

/// Retired records whose URIs lead to this one, which is no longer quite what it was.
fn redirects(workspace: &Workspace, record: &RecordSummary) -> Result<Option<Caution>> {
    let mut keys = Vec::new();
    for relative in &workspace.catalog.family(record.id)?[1..] {
        keys.push(workspace.catalog.summary(relative.id)?.key);
    }
    Ok((record.merged.is_none() && !keys.is_empty()).then_some(Caution::Redirects { keys }))
}

/// A URI that redirected is about to stand for a record of its own again.
pub fn revival(workspace: &Workspace, record: &RecordSummary) -> Result<Option<Caution>> {
    if !record.is_retired_at_home() || record.merged.is_some() {
        return Ok(None);
    }
    let successors: Vec<String> =
        records::successors(workspace, record)?.into_iter().map(|next| next.key).collect();
    Ok((!successors.is_empty()).then(|| Caution::Revived { key: record.key.clone(), successors }))
}

/// Compares what exports carried home with what has come back.
fn take_back_sent(
    workspace: &Workspace,
    record: &RecordSummary,
    entity: &Entity,
    change: Continuity,
) -> Result<Vec<Caution>> {
    let catalog = &workspace.catalog;
    let (before, now) = (catalog.stated_identifiers(record.id)?, StatedIdentifiers::of(entity));
    let all_sent = catalog.sent(record.id)?;
    for sent in &all_sent {
        let identifier = &sent.link.identifier;
        match sent.on_return(
            now.valid.contains(identifier),
            now.cancelled.contains(identifier),
            change,
        ) {
            Some(how) if how == sent.how => {}
            Some(how) => catalog.note_sent(record.id, &Sent { how, link: sent.link.clone() })?,
            None => catalog.forget_sent(record.id, identifier)?,
        }
    }
    let mut cautions = Vec::new();
    if before == now || change == Continuity::Another {
        return Ok(cautions);
    }
    for Link { identifier, provenance, .. } in
        catalog.links(record.id)?.into_iter().filter(Link::is_accepted)
    {
        let key = record.key.clone();
        let sent = all_sent.iter().find(|sent| sent.link.identifier == identifier);
        if sent.is_some_and(|sent| sent.how == Sending::Cancelled) {
            continue;
        }
        if now.cancelled.contains(&identifier) {
            if let Some(by) = provenance.person()
                && !before.cancelled.contains(&identifier)
            {
                cautions.push(Caution::AcceptedLinkCancelled {
                    key,
                    identifier,
                    by: by.to_owned(),
                });
            }
        } else if sent.is_some()
            && before.valid.contains(&identifier)
            && !now.valid.contains(&identifier)
        {
            cautions.push(Caution::SentLinkRemoved { key, identifier });
        }
    }
    Ok(cautions)
}
