//! MARC records: as they came, enriched, or converted.

use std::io::Write;

use rayon::prelude::*;

use super::shipping;
use super::{Export, Options, with_changes};
use crate::catalog::Original;
use crate::formats::{self, Charset, Parsed, Record, iso2709};
use crate::mapping::{self, Dialect, Enrichment, Profile, Target};
use crate::messages::{Localize, message};
use crate::publish::Result;
use crate::records::{self, CHUNK, MappedRecord, parse};
use crate::workspace;

impl Options {
    /// A record that gains nothing and keeps its dialect needs no mapping, which is most of the work.
    fn untouched(&self, original: Original) -> Option<Vec<u8>> {
        if self.profile == Profile::Muscat {
            return None;
        }
        let Ok(Parsed::Marc(mut record)) = parse(&original) else { return None };
        let dialect = mapping::dialect(&record).ok().filter(|&own| self.dialect_for(own) == own)?;
        record.control("001").filter(|number| !number.trim().is_empty())?;
        if self.keeps_bytes(&original.carrier) {
            return Some(original.bytes);
        }
        self.declare_charset(&mut record, &original.charset, dialect);
        self.encode(&record, Charset::UTF8).ok()
    }
}

impl Export<'_> {
    pub(super) fn marc(&mut self, out: &mut dyn Write) -> Result<()> {
        let [opening, between, closing] = self.options.wrapping();
        out.write_all(opening.as_bytes()).map_err(workspace::Error::output)?;
        let (workspace, options) = (self.workspace, self.options);
        let enriched = workspace.catalog.enriched_records()?;
        self.progress.stage(message!("stage-exporting"), self.ids.len() as u64);
        for ids in self.ids.chunks(CHUNK) {
            let merges = &self.merges;
            let untouched = |(id, original)| match enriched.binary_search(&id) {
                Ok(_) => (id, None),
                Err(_) if merges.may_change(id) => (id, None),
                Err(_) => (id, options.untouched(original)),
            };
            // The library's own file no longer has the absent ones.
            let present = workspace.catalog.present_originals(ids)?;
            let records: Vec<_> = present.into_par_iter().map(untouched).collect();
            let others = records.iter().filter(|(_, bytes)| bytes.is_none()).map(|(id, _)| *id);
            let mut others = records::load_all(workspace, &Vec::from_iter(others))?.into_iter();
            for (_, untouched) in records {
                let bytes = match untouched {
                    Some(_) if options.changed => None,
                    Some(bytes) => Some(bytes),
                    None => others.next().map(|mapped| self.touched(mapped)).transpose()?.flatten(),
                };
                if let Some(bytes) = bytes {
                    out.write_all(if self.summary.written == 0 { "" } else { between }.as_bytes())
                        .map_err(workspace::Error::output)?;
                    out.write_all(&bytes).map_err(workspace::Error::output)?;
                    self.summary.written += 1;
                }
            }
            self.progress.advance(ids.len() as u64);
        }
        Ok(out.write_all(closing.as_bytes()).map_err(workspace::Error::output)?)
    }

    fn touched(&mut self, mapped: MappedRecord) -> Result<Option<Vec<u8>>> {
        let mapped = &mut shipping::as_at_home(self.workspace, mapped)?;
        if mapped.unreadable.is_some() {
            let original = &mapped.stored.original;
            if self.options.keeps_bytes(&original.carrier) && !self.options.changed {
                return Ok(Some(original.bytes.clone()));
            }
            self.leave_out_unreadable(mapped);
            return Ok(None);
        }
        let changes = self.changes(mapped)?;
        if !self.options.wants(mapped, &changes) || mapped.entity.record.withheld {
            return Ok(None);
        }
        let bytes = self.marc_bytes(mapped, &changes)?;
        if let Err(cause) = &bytes {
            self.leave_out(&mapped.summary().key, cause.message());
        }
        self.summary.enriched += u64::from(bytes.is_ok() && !changes.is_empty_but_for_merges());
        Ok(bytes.ok())
    }

    /// The inner error is why this record cannot be written in this format.
    fn marc_bytes(
        &mut self,
        mapped: &MappedRecord,
        changes: &Enrichment,
    ) -> Result<std::result::Result<Vec<u8>, formats::Error>> {
        let (options, profile) = (self.options, self.options.profile);
        let (stored, original) = (mapped.summary(), &mapped.stored.original);
        let dialect = options.dialect_for(mapped.dialect);
        let mut charset = Charset::UTF8;
        let mut record = match &mapped.parsed {
            Parsed::Marc(_)
                if dialect == mapped.dialect && options.keeps_bytes(&original.carrier) =>
            {
                charset = Charset::Bytes;
                let as_it_came = iso2709::parse(&original.bytes, charset)?;
                let record = enriched(as_it_came.clone(), mapped, changes, profile);
                if changes.is_empty() && stored.merged.is_none() && record == as_it_came {
                    return Ok(Ok(original.bytes.clone()));
                }
                record
            }
            Parsed::Marc(record) if dialect == mapped.dialect => {
                let mut record = enriched(record.clone(), mapped, changes, profile);
                options.declare_charset(&mut record, &original.charset, dialect);
                record
            }
            _ => {
                self.summary.converted += u64::from(mapped.dialect != Dialect::Table);
                let mut entity = with_changes(mapped.entity.clone(), changes);
                if !changes.is_empty() {
                    entity.record.modified = Some(changes.time.iso());
                }
                records::name_related_works(self.workspace, stored, &mut entity)?;
                let (agency, time) = (&self.workspace.settings.agency, stored.imported_at);
                let target = Target { dialect, profile, agency, time };
                let (record, losses) = mapped.mappings.convert(&mapped.parsed, &entity, target);
                self.note_losses(&stored.key, losses);
                record
            }
        };
        if let Some((survivor, (_, time))) =
            shipping::survivor(self.workspace, stored)?.zip(stored.merged)
        {
            let survivor = records::load(self.workspace, survivor)?;
            let number = Some(&survivor.entity.record.number)
                .filter(|number| number.is_ascii() && survivor.summary().source == stored.source);
            let uri = self.workspace.settings.base_uri.entity(&survivor.summary().key);
            mapping::mark_merged(
                &mut record,
                dialect,
                number.map_or(uri.as_str(), String::as_str),
                time,
            );
        }
        Ok(options.encode(&record, charset))
    }
}

fn enriched(
    mut record: Record,
    mapped: &MappedRecord,
    changes: &Enrichment,
    profile: Profile,
) -> Record {
    changes.apply(mapped.mappings.of(mapped.dialect), profile, &mut record);
    record
}
