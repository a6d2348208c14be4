//! What an export changes in each record, and the note that is kept of it.

use super::Format;
use crate::catalog::{self, Catalog};
use crate::formats::Carrier;
use crate::mapping::Enrichment;
use crate::messages::message;
use crate::model::{Link, RecordId, Sending, Sent, Shipment};
use crate::progress::Progress;
use crate::records::{self, MappedRecord};
use crate::workspace::{Error, Result, Workspace};

/// Each link for which the record changes, how, and what earlier exports did with it.
fn shipments(catalog: &Catalog, id: RecordId) -> Result<Vec<(Link, Shipment, Option<Sent>)>> {
    let links = catalog.links(id)?;
    if links.iter().all(|link| link.is_accepted() && link.is_records_own())
        && catalog.sent(id)?.is_empty()
    {
        return Ok(Vec::new());
    }
    let (stated, all_sent) = (catalog.stated_identifiers(id)?, catalog.sent(id)?);
    let shipment = |link: Link| {
        let identifier = &link.identifier;
        let sent = all_sent.iter().find(|sent| sent.link.identifier == *identifier);
        let shipment = Shipment::of(
            &link,
            stated.valid.contains(identifier),
            stated.cancelled.contains(identifier),
            sent,
        )?;
        Some((link, shipment, sent.cloned()))
    };
    Ok(links.into_iter().filter_map(shipment).collect())
}

pub fn enrichment(workspace: &Workspace, mapped: &MappedRecord) -> Result<Enrichment> {
    let (catalog, record) = (&workspace.catalog, mapped.summary());
    let number = mapped.is_minted.then(|| mapped.entity.record.number.clone());
    let mut changes = Enrichment { number, time: record.imported_at, ..Enrichment::default() };
    for (link, shipment, _) in shipments(catalog, record.id)? {
        changes.time = changes.time.max(link.time);
        match shipment {
            Shipment::Add => changes.add.push(link.identifier),
            Shipment::Cancel => changes.cancel.push(link.identifier),
            Shipment::AddAsCancelled => changes.retired.push(link.identifier),
        }
    }
    if record.is_live()
        && catalog.sent_merge(record.id)?.is_some()
        && catalog.merge_of(record.id)?.is_none()
    {
        changes.is_restored = true;
        changes.time =
            catalog.history(record.id)?.iter().map(|event| event.time).fold(changes.time, Ord::max);
    }
    Ok(changes)
}

/// The record as the library has it. One whose number was reused is no part of the old merge.
pub fn as_at_home(workspace: &Workspace, mapped: MappedRecord) -> Result<MappedRecord> {
    let record = mapped.summary();
    if !record.is_reused() {
        return Ok(mapped);
    }
    let mut latest = records::load_revision(workspace, record.id, record.revision)?;
    latest.stored.summary.merged = None;
    Ok(latest)
}

/// The record that an export names as a merged one's survivor.
pub fn survivor(
    workspace: &Workspace,
    record: &catalog::RecordSummary,
) -> Result<Option<RecordId>> {
    let Some((survivor, _)) = record.merged else { return Ok(None) };
    if record.is_retired_at_home() || record.is_reused() {
        return Ok(None);
    }
    let survivor = workspace.catalog.summary(survivor)?;
    let live = if survivor.is_retired_at_home() {
        records::follow(workspace, survivor.clone())?
    } else {
        None
    };
    Ok(Some(live.unwrap_or(survivor).id))
}

/// For the formats that no other record can be converted to.
fn only_carrier(format: Format) -> Option<Carrier> {
    match format {
        Format::Iccd => Some(Carrier::Iccd),
        Format::Eac | Format::EacZip | Format::EacIcar => Some(Carrier::Eac),
        _ => None,
    }
}

/// Notes what the export is about to carry, before a byte of it can reach the library's system.
///
/// The caller is reading one unchanging state, so this writes through a second connection.
pub fn note_what_goes_home(
    workspace: &Workspace,
    ids: &[RecordId],
    format: Format,
    progress: &dyn Progress,
) -> Result<()> {
    let catalog = &workspace.catalog;
    let (mut links, mut merges) = (Vec::new(), Vec::new());
    for id in catalog.enriched_records()?.into_iter().filter(|id| ids.binary_search(id).is_ok()) {
        if let Some(carrier) = only_carrier(format)
            && catalog.record(id)?.original.carrier != carrier.as_str()
        {
            continue;
        }
        for (link, shipment, before) in shipments(catalog, id)? {
            let mut sent = shipment.to_sent(&link, before.as_ref());
            // Only MARC can be told to cancel what it may never have been given.
            match shipment {
                Shipment::AddAsCancelled if !format.is_marc() => continue,
                Shipment::Add if !format.is_marc() => {
                    sent.how = before.as_ref().map_or(Sending::Presumed, |old| old.how)
                }
                _ => {}
            }
            if before.as_ref() != Some(&sent) {
                links.push((id, sent));
            }
        }
        if format.is_marc()
            && let Some(survivor) = survivor(workspace, &catalog.summary(id)?)?
            && catalog.sent_merge(id)? != Some(survivor)
        {
            merges.push((id, survivor));
        }
    }
    if links.is_empty() && merges.is_empty() {
        return Ok(());
    }
    let writer = workspace.opener().open()?;
    let noted = records::write(&writer, || {
        links.iter().try_for_each(|(id, sent)| writer.catalog.note_sent(*id, sent))?;
        merges
            .iter()
            .try_for_each(|&(id, survivor)| writer.catalog.set_sent_merge(id, Some(survivor)))?;
        Ok(())
    });
    match noted {
        Err(Error::Catalog(catalog::Error::ReadOnly)) => {
            progress.warn(message!("export-not-noted"));
            Ok(())
        }
        other => other,
    }
}
