//! A stored record, read and mapped.

use std::sync::Arc;

use rayon::prelude::*;

use crate::catalog::{Original, RecordId, RecordSummary, ReferenceHashes, Stored};
use crate::formats::{Carrier, Charset, Parsed};
use crate::mapping::{Dialect, Mapped, Mappings, Warning};
use crate::model::{Entity, key};
use crate::records;
use crate::workspace::{Error, Result, Workspace};

/// How many records are read and mapped at a time.
pub const CHUNK: usize = 2048;

/// A stored record, read and mapped.
pub struct MappedRecord {
    pub stored: Stored,
    pub parsed: Parsed,
    pub entity: Entity,
    pub dialect: Dialect,
    pub mappings: Arc<Mappings>,
    /// The record had no number, and `entity` carries the one minted for it.
    pub is_minted: bool,
    pub warnings: Vec<Warning>,
    pub checks: Vec<String>,
}

pub fn load(workspace: &Workspace, id: RecordId) -> Result<MappedRecord> {
    let stored = workspace.catalog.record(id)?;
    let mappings = workspace.mappings(stored.original.mapping)?;
    MappedRecord::new(stored, mappings)
}

pub fn load_all(workspace: &Workspace, ids: &[RecordId]) -> Result<Vec<MappedRecord>> {
    let fetch = |&id: &RecordId| {
        let stored = workspace.catalog.record(id)?;
        Ok((workspace.mappings(stored.original.mapping)?, stored))
    };
    let fetched: Vec<_> = ids.iter().map(fetch).collect::<Result<_>>()?;
    fetched.into_par_iter().map(|(mappings, stored)| MappedRecord::new(stored, mappings)).collect()
}

/// The live record that a person means by a key, a control number or a URI.
pub fn live_record(workspace: &Workspace, named: &str) -> Result<RecordSummary> {
    let authority = records::find(workspace, named)?
        .ok_or_else(|| format!("no record has the key \"{named}\""))?;
    records::follow(workspace, authority)?
        .ok_or_else(|| format!("the record {named} is deleted").into())
}

/// What a record without a number is known by: its fields, whatever carried them.
pub fn minted_number(parsed: &Parsed) -> String {
    let texts: Vec<&str> = match parsed {
        Parsed::Row(row) => {
            row.0.iter().map(|(_, cell)| cell.trim()).filter(|cell| !cell.is_empty()).collect()
        }
        Parsed::Card(card) => card.leaves().into_iter().map(|leaf| leaf.text.trim()).collect(),
        Parsed::Marc(record) => {
            let fields = record.fields.iter().filter(|field| field.tag != "005");
            fields
                .flat_map(|field| {
                    [&field.tag, &field.data]
                        .into_iter()
                        .chain(field.subfields.iter().map(|s| &s.value))
                })
                .map(String::as_str)
                .collect()
        }
    };
    key::mint_number(texts.join("\u{1f}").as_bytes())
}

pub fn parse(original: &Original) -> std::result::Result<Parsed, String> {
    let carrier = Carrier::ALL.into_iter().find(|carrier| carrier.as_str() == original.carrier);
    let carrier =
        carrier.ok_or_else(|| format!("its form, {}, needs a newer Rinvio", original.carrier))?;
    let charset = original.charset.parse::<Charset>().map_err(|error| error.to_string())?;
    carrier.parse(&original.bytes, charset).map_err(|error| error.to_string())
}

impl MappedRecord {
    fn new(stored: Stored, mappings: Arc<Mappings>) -> Result<Self> {
        let unreadable = |cause: String| {
            Error::Refused(format!(
                "the stored record {} cannot be read: {cause}",
                stored.summary.key
            ))
        };
        let parsed = parse(&stored.original).map_err(unreadable)?;
        let mut mapped = mappings.map(&parsed).map_err(|fault| unreadable(fault.to_string()))?;
        let mut entity = std::mem::take(&mut mapped.entity);
        let is_minted = entity.record.number.is_empty();
        if is_minted {
            entity.record.number =
                stored.summary.key.rsplit('/').next().unwrap_or_default().to_owned();
        }
        let Mapped { dialect, warnings, checks, .. } = mapped;
        Ok(Self { stored, parsed, entity, dialect, mappings, is_minted, warnings, checks })
    }

    pub fn summary(&self) -> &RecordSummary {
        &self.stored.summary
    }

    pub fn hashes(&self) -> ReferenceHashes {
        super::references::hashes(&self.summary().source, &self.summary().key, &self.entity)
    }
}
