//! What merges change in the records that go home: survivors, and those that cite a retired record.

use std::collections::BTreeMap;

use crate::formats::{Carrier, Charset, Field, Parsed, Record, iso2709};
use crate::mapping::{self, Enrichment, Merging, card};
use crate::messages::message;
use crate::model::{Entity, Gains, Part, RecordId, Redirect, Time};
use crate::progress::Progress;
use crate::records::{self, Citation, Donor, MappedRecord};
use crate::workspace::{Result, Workspace};

/// The records that merges may change, each with the time of the last.
#[derive(Default)]
pub struct Merges {
    holding: BTreeMap<RecordId, Time>,
    /// Those that went home changed by a merge that has been undone since.
    undone: BTreeMap<RecordId, Time>,
}

fn note(times: &mut BTreeMap<RecordId, Time>, id: RecordId, time: Time) {
    let known = times.entry(id).or_insert(time);
    *known = time.max(*known);
}

impl Merges {
    pub fn find(workspace: &Workspace) -> Result<Self> {
        let (catalog, mut merges) = (&workspace.catalog, Self::default());
        for id in catalog.records_in_merges()? {
            let retired = catalog.summary(id)?;
            let Some((_, time)) = retired.merged else { continue };
            let survivor = records::follow(workspace, retired)?.map(|live| live.id);
            let citing = catalog.wanting(&records::load(workspace, id)?.hashes(), u32::MAX)?;
            for id in citing.into_iter().chain(survivor) {
                note(&mut merges.holding, id, time);
            }
        }
        for (id, survivor) in catalog.undone_sent_merges()? {
            merges.note_undone(workspace, &records::load(workspace, id)?, survivor)?;
        }
        Ok(merges)
    }

    fn note_undone(
        &mut self,
        workspace: &Workspace,
        restored: &MappedRecord,
        survivor: RecordId,
    ) -> Result<()> {
        let (catalog, id) = (&workspace.catalog, restored.summary().id);
        let undone_at = catalog.history(id)?.iter().map(|event| event.time).max();
        let Some(time) = undone_at.filter(|_| restored.summary().is_live()) else { return Ok(()) };
        let own = records::load(workspace, survivor)?.entity;
        let mut as_sent = own.clone();
        as_sent.absorb(&restored.entity);
        if !as_sent.beyond(&own).is_empty() {
            note(&mut self.undone, survivor, time);
        }
        for citing in catalog.wanting(&restored.hashes(), u32::MAX)? {
            let mapped = records::load(workspace, citing)?;
            for reference in &records::cited_by(&mapped.entity) {
                let cited = records::resolve(workspace, mapped.summary(), reference)?;
                if cited.is_some_and(|cited| cited.id == id) {
                    note(&mut self.undone, citing, time);
                }
            }
        }
        Ok(())
    }

    pub fn since(&self, since: Time) -> impl Iterator<Item = RecordId> {
        let all = self.holding.iter().chain(&self.undone);
        all.filter(move |(_, time)| **time >= since).map(|(id, _)| *id)
    }

    pub fn may_change(&self, id: RecordId) -> bool {
        self.holding.contains_key(&id) || self.undone.contains_key(&id)
    }

    /// Rewrites the entity and a MARC record. Any other format takes its gains from `changes`.
    pub fn carry(
        &self,
        workspace: &Workspace,
        mapped: &mut MappedRecord,
        changes: &mut Enrichment,
        progress: &dyn Progress,
    ) -> Result<()> {
        let stored = mapped.summary().clone();
        if !stored.is_live() || mapped.unreadable.is_some() {
            return Ok(());
        }
        if let Some(&time) = self.undone.get(&stored.id) {
            changes.is_restored = true;
            changes.time = changes.time.max(time);
        }
        let Some(&time) = self.holding.get(&stored.id) else { return Ok(()) };
        let mut donors = records::donors(workspace, &stored, &mapped.entity)?;
        donors.retain(|donor| !donor.is_taken_home);
        let mut whole = mapped.entity.clone();
        donors.iter().for_each(|donor| whole.absorb(&donor.mapped.entity));
        let mut citations = records::citations(workspace, &stored, &whole)?;
        // The library mends its own links to what it deleted, and a reused number means another entity.
        citations.retain(|cited| cited.retired.merged.is_some() && !cited.retired.is_reused());
        changes.gains = whole.beyond(&mapped.entity);
        changes.is_merged_into = match &mapped.parsed {
            Parsed::Marc(_) => rewrite_marc(mapped, &whole, &donors, &citations, progress),
            _ => has_room_for(mapped, &changes.gains),
        };
        if changes.is_merged_into {
            changes.time = changes.time.max(time);
        }
        let redirects: Vec<Redirect> = citations.into_iter().map(|cited| cited.redirect).collect();
        if !redirects.is_empty() {
            whole.redirect_names(&redirects);
            whole.redirect_relations(&redirects);
        }
        mapped.entity = whole;
        Ok(())
    }
}

/// Whether its own format can hold any of them. If not, it would count as changed for ever.
fn has_room_for(mapped: &MappedRecord, gains: &Gains) -> bool {
    let only_gains = Enrichment { gains: gains.clone(), ..Enrichment::default() };
    match &mapped.parsed {
        Parsed::Row(row) => {
            mapping::enrich_row(mapped.mappings.columns(), row.clone(), &only_gains).0 != row.0
        }
        Parsed::Card(own) => card::enrich_card(own.clone(), &only_gains) != *own,
        Parsed::Eac(_) => gains.variants.iter().any(|variant| !variant.hidden),
        Parsed::Marc(_) | Parsed::Concept(_) => !gains.is_empty(),
    }
}

/// The record, if it has the dialect and the source of `like`, and so its conventions.
fn of_same_make<'r>(other: &'r MappedRecord, like: &MappedRecord) -> Option<&'r Record> {
    let is_alike = other.dialect == like.dialect && other.summary().source == like.summary().source;
    match &other.parsed {
        Parsed::Marc(record) if is_alike => Some(record),
        _ => None,
    }
}

/// Returns whether the record changed.
fn rewrite_marc(
    mapped: &mut MappedRecord,
    whole: &Entity,
    donors: &[Donor],
    citations: &[Citation],
    progress: &dyn Progress,
) -> bool {
    let Parsed::Marc(before) = &mapped.parsed else { return false };
    let Some(mut merging) = Merging::new(&mapped.mappings, before) else { return false };
    // The cataloguer's own fields first, and then made ones for whatever those did not bring.
    let mut offered: Vec<Field> = Vec::new();
    for Donor { mapped: donor, .. } in donors {
        offered
            .extend(of_same_make(donor, mapped).map_or(Vec::new(), |own| merging.offered_by(own)));
        let dates = donor.entity.heading.own_parts().iter().find(|(part, _)| *part == Part::Dates);
        offered.extend(dates.and_then(|(_, words)| merging.dates_in_words(words)));
    }
    let left_out = if donors.is_empty() { 0 } else { merging.gain(whole, offered) };
    for Citation { redirect, survivor, numbers, .. } in citations {
        let heading = match of_same_make(survivor, mapped) {
            Some(record) => merging.heading_field(record),
            None => merging.heading_field(&merging.converted(&survivor.entity)),
        };
        merging.redirect(redirect, heading.as_ref(), numbers);
    }
    let key = mapped.summary().key.clone();
    for tag in std::mem::take(&mut merging.to_check) {
        progress.warn(message!("export-merge-field-to-check", key, tag));
    }
    let mut after = merging.record;
    if after == *before {
        return false;
    }
    if left_out > 0 {
        progress.warn(message!("export-gains-left-out", key, count = left_out));
    }
    let original = &mut mapped.stored.original;
    if original.carrier == Carrier::Iso2709.as_str() {
        let is_unicode = original.charset == Charset::UTF8.name();
        let bytes = in_own_charset(&original.bytes, before, &after, is_unicode).or_else(|| {
            let as_declared = after.clone();
            mapping::declare_unicode(&mut after, mapped.dialect);
            if !is_unicode || after != as_declared {
                progress.warn(message!("export-merge-recoded", key));
            }
            original.charset = Charset::UTF8.name().into();
            iso2709::write(&after, Charset::UTF8).ok()
        });
        match bytes {
            Some(bytes) => original.bytes = bytes,
            // Too long for ISO 2709, which the export will say when it tries.
            None => original.carrier.clear(),
        }
    }
    mapped.parsed = Parsed::Marc(after);
    true
}

/// The record with the very bytes of each field that stays. None if its character set may lack a new letter.
fn in_own_charset(
    bytes: &[u8],
    before: &Record,
    after: &Record,
    is_unicode: bool,
) -> Option<Vec<u8>> {
    if is_unicode && (!before.is_ascii() || after.is_ascii()) {
        return iso2709::write(after, Charset::UTF8).ok();
    }
    let raw = iso2709::parse(bytes, Charset::Bytes).ok()?;
    let mut fields = Vec::new();
    for field in &after.fields {
        let is_ascii = || field.subfields.iter().all(|subfield| subfield.value.is_ascii());
        match before.fields.iter().position(|own| own == field) {
            Some(at) => fields.push(raw.fields.get(at)?.clone()),
            None if is_ascii() => fields.push(field.clone()),
            None => return None,
        }
    }
    iso2709::write(&Record { leader: raw.leader, fields }, Charset::Bytes).ok()
}
