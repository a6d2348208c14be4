//! A stored record, read and mapped.

use std::borrow::Cow;
use std::sync::{Arc, LazyLock};

use rayon::prelude::*;

use super::hashes::hashes;
use crate::catalog::{Original, RecordSummary, ReferenceHashes, Stored};
use crate::formats::{self, Carrier, Charset, Parsed, Row};
use crate::mapping::{self, Dialect, Mapped, Mappings, Warning};
use crate::messages::worded;
use crate::model::{Entity, Name, RecordId, Revision, key};
use crate::workspace::{Error, Result, Workspace};

/// How many records are read and mapped at a time.
pub const CHUNK: usize = 2048;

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
    /// If so, `entity` has only the heading that the catalog remembers, and `parsed` nothing.
    pub unreadable: Option<Unreadable>,
}

worded! {
    /// Why this release cannot read what an import once stored.
    pub enum Unreadable {
        UnknownForm { carrier: String } = "record-form-unknown",
    }
    from {
        Charset(formats::FileError),
        Bytes(formats::Error),
        Lines(mapping::Error),
        Unmapped(mapping::Unmapped),
    }
}

/// A revision's bytes and its mappings, ready to be read on any thread.
type Fetched = (Stored, std::result::Result<Arc<Mappings>, mapping::Error>);

/// The last revision. But a merged record whose number has been reused stays what it was.
pub fn load(workspace: &Workspace, id: RecordId) -> Result<MappedRecord> {
    fetch(workspace, id, None).map(MappedRecord::new)
}

pub fn load_all(workspace: &Workspace, ids: &[RecordId]) -> Result<Vec<MappedRecord>> {
    let fetched: Vec<Fetched> =
        ids.iter().map(|&id| fetch(workspace, id, None)).collect::<Result<_>>()?;
    Ok(fetched.into_par_iter().map(MappedRecord::new).collect())
}

/// The last revision, if that one is no longer kept.
pub fn load_revision(
    workspace: &Workspace,
    id: RecordId,
    revision: Revision,
) -> Result<MappedRecord> {
    fetch(workspace, id, Some(revision)).map(MappedRecord::new)
}

/// Other bytes or another mapping, read as those of this record.
pub fn remap(
    workspace: &Workspace,
    summary: &RecordSummary,
    original: Original,
) -> Result<MappedRecord> {
    with_mappings(workspace, Stored { summary: summary.clone(), original }).map(MappedRecord::new)
}

fn fetch(workspace: &Workspace, id: RecordId, revision: Option<Revision>) -> Result<Fetched> {
    let mut stored = workspace.catalog.record(id)?;
    let summary = &stored.summary;
    let usual = if summary.is_reused() { summary.speaks } else { summary.revision };
    let wanted = revision.unwrap_or(usual);
    if wanted != summary.revision {
        let older = workspace.catalog.older_revisions(id)?;
        if let Some(kept) = older.into_iter().find(|kept| kept.revision == wanted) {
            stored.original = kept.original;
        }
    }
    with_mappings(workspace, stored)
}

fn with_mappings(workspace: &Workspace, stored: Stored) -> Result<Fetched> {
    match workspace.mappings(stored.original.mapping) {
        Ok(mappings) => Ok((stored, Ok(mappings))),
        Err(Error::Mapping(cause)) => Ok((stored, Err(cause))),
        Err(other) => Err(other),
    }
}

/// What a record without a number is known by: its fields, whatever carried them.
pub fn minted_number(parsed: &Parsed) -> String {
    let texts: Vec<&str> = match parsed {
        Parsed::Row(row) => {
            row.0.iter().map(|(_, cell)| cell.trim()).filter(|cell| !cell.is_empty()).collect()
        }
        Parsed::Concept(concept) => vec![&concept.uri],
        Parsed::Card(card) | Parsed::Eac(card) => {
            card.leaves().into_iter().map(|leaf| leaf.text.trim()).collect()
        }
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

pub fn parse(original: &Original) -> std::result::Result<Parsed, Unreadable> {
    let carrier = Carrier::ALL.into_iter().find(|carrier| carrier.as_str() == original.carrier);
    let carrier =
        carrier.ok_or_else(|| Unreadable::UnknownForm { carrier: original.carrier.clone() })?;
    Ok(carrier.parse(&original.bytes, original.charset.parse::<Charset>()?)?)
}

impl MappedRecord {
    fn new((stored, mappings): Fetched) -> Self {
        let read = || {
            let mappings = mappings?;
            let parsed = parse(&stored.original)?;
            Ok((mappings.map(&parsed)?, parsed, mappings))
        };
        let (mapped, parsed, mappings) = match read() {
            Ok(read) => read,
            Err(cause) => return Self::set_aside(stored, cause),
        };
        let Mapped { mut entity, dialect, warnings, checks } = mapped;
        let is_minted = entity.record.number.is_empty();
        if is_minted {
            entity.record.number = number_in_key(&stored.summary);
        }
        Self {
            stored,
            parsed,
            entity,
            dialect,
            mappings,
            is_minted,
            warnings,
            checks,
            unreadable: None,
        }
    }

    /// Its URI goes on answering, with the heading that was public before.
    fn set_aside(stored: Stored, cause: Unreadable) -> Self {
        static BUILT_IN: LazyLock<Arc<Mappings>> =
            LazyLock::new(|| Arc::new(Mappings::new("").expect("the built-in mappings are sound")));
        let summary = &stored.summary;
        let mut entity = Entity::named(summary.kind, remembered_heading(summary));
        entity.record.number = number_in_key(summary);
        entity.record.agencies.clone_from(&summary.agencies);
        entity.record.deleted = summary.deleted;
        entity.record.withheld = summary.withheld;
        Self {
            stored,
            parsed: Parsed::Row(Row(Vec::new())),
            entity,
            dialect: Dialect::Table,
            mappings: Arc::clone(&BUILT_IN),
            is_minted: false,
            warnings: Vec::new(),
            checks: Vec::new(),
            unreadable: Some(cause),
        }
    }

    pub fn summary(&self) -> &RecordSummary {
        &self.stored.summary
    }

    /// Its entity, named by the label that the catalog remembers if it is a bare deletion.
    pub fn known_as(&self) -> Cow<'_, Entity> {
        let (entity, summary) = (&self.entity, self.summary());
        if entity.heading.label.is_empty() && !entity.record.withheld {
            return Cow::Owned(Entity::named(summary.kind, remembered_heading(summary)));
        }
        Cow::Borrowed(entity)
    }

    pub fn hashes(&self) -> ReferenceHashes {
        hashes(&self.summary().source, &self.summary().key, &self.entity)
    }
}

fn number_in_key(summary: &RecordSummary) -> String {
    summary.key.rsplit('/').next().unwrap_or_default().to_owned()
}

pub(super) fn remembered_heading(summary: &RecordSummary) -> Name {
    Name { label: summary.label.clone(), ..Name::parse(summary.kind, &summary.label) }
}
