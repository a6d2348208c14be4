//! The records with their new identifiers, or the RDF.

mod cards;
mod rows;

use std::io::Write;

use serde::Serialize;

use super::workspace::{CHUNK, Loaded};
use super::{Error, Reporter, Result, Workspace};
use crate::catalog::RecordId;
use crate::formats::{
    Carrier, Charset, Parsed, Record, iso2709, marc_json, marcmaker, marcxml, table,
};
use crate::graph::{RdfWriter, Syntax};
use crate::mapping::{self, Dialect, Enrichment, Profile};
use crate::model::{Entity, Origin, Status, Time, spelled};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Iso2709,
    MarcXml,
    Mrk,
    MarcJson,
    Iccd,
    Csv,
    Xlsx,
    NTriples,
    Turtle,
    JsonLd,
    RdfXml,
}
spelled!(Format {
    Iso2709 = "iso2709", MarcXml = "marcxml", Mrk = "mrk", MarcJson = "marcjson", Iccd = "iccd",
    Csv = "csv", Xlsx = "xlsx",
    NTriples = "ntriples", Turtle = "turtle", JsonLd = "jsonld", RdfXml = "rdfxml",
});

pub struct Options {
    pub format: Format,
    pub dialect: Option<Dialect>,
    pub profile: Profile,
    /// Only the records that differ from what was imported.
    pub changed: bool,
    pub since: Option<Time>,
}

impl Options {
    pub fn all(format: Format) -> Self {
        Self { format, dialect: None, profile: Profile::Standard, changed: false, since: None }
    }
}

#[derive(Debug, Default, Serialize)]
pub struct Summary {
    pub written: u64,
    pub enriched: u64,
    /// Written in another dialect, and so with their public fields only.
    pub converted: u64,
    pub failed: u64,
}

impl Workspace {
    pub fn export(
        &self,
        options: &Options,
        out: &mut dyn Write,
        reporter: &dyn Reporter,
    ) -> Result<Summary> {
        if options.profile == Profile::Muscat && options.dialect == Some(Dialect::Unimarc) {
            return Err(Error::Refused(
                "Muscat takes MARC 21; leave out --dialect unimarc or --profile muscat".into(),
            ));
        }
        self.catalog.read(|| {
            let ids = match options.since {
                Some(time) => self.catalog.changed_since(time)?,
                None => self.catalog.record_ids()?,
            };
            let mut export = Export {
                workspace: self,
                options,
                reporter,
                ids: &ids,
                summary: Summary::default(),
            };
            match options.format {
                Format::NTriples => export.rdf(Syntax::NTriples, out),
                Format::Turtle => export.rdf(Syntax::Turtle, out),
                Format::JsonLd => export.rdf(Syntax::JsonLd, out),
                Format::RdfXml => export.rdf(Syntax::RdfXml, out),
                Format::Csv => export.table(table::Writer::new(out)),
                Format::Xlsx => export.table(table::Writer::workbook(out)?),
                Format::Iccd => export.cards(out),
                _ => export.marc(out),
            }?;
            Ok(export.summary)
        })
    }

    fn enrichment(&self, loaded: &Loaded) -> Result<Enrichment> {
        let (head, in_record) = (loaded.head(), &loaded.entity.identifiers);
        let number = loaded.is_minted.then(|| loaded.entity.record.number.clone());
        let mut changes = Enrichment { number, time: head.imported_at, ..Enrichment::default() };
        for link in
            self.catalog.links(head.id)?.into_iter().filter(|link| link.identifier.is_public())
        {
            let is_cancelled =
                link.origin != Origin::Person && loaded.entity.cancelled.contains(&link.identifier);
            match (link.status, in_record.contains(&link.identifier)) {
                (Status::Accepted, false) if !is_cancelled => changes.add.push(link.identifier),
                (Status::Rejected, true) => changes.cancel.push(link.identifier),
                // An earlier export may have carried it home, where it must now be cancelled.
                (Status::Rejected, false)
                    if link.via.is_some()
                        && !loaded.entity.cancelled.contains(&link.identifier) =>
                {
                    changes.retired.push(link.identifier);
                }
                _ => continue,
            }
            changes.time = changes.time.max(link.time);
        }
        Ok(changes)
    }
}

struct Export<'a> {
    workspace: &'a Workspace,
    options: &'a Options,
    reporter: &'a dyn Reporter,
    ids: &'a [RecordId],
    summary: Summary,
}

impl Export<'_> {
    fn each(
        &mut self,
        mut write: impl FnMut(&mut Self, Loaded, Enrichment) -> Result<()>,
    ) -> Result<()> {
        self.reporter.stage("Exporting", self.ids.len() as u64);
        for ids in self.ids.chunks(CHUNK) {
            for loaded in self.workspace.load_all(ids)? {
                let changes = self.workspace.enrichment(&loaded)?;
                if !self.options.changed || !changes.is_empty() || loaded.head().merged.is_some() {
                    write(self, loaded, changes)?;
                }
            }
            self.reporter.advance(ids.len() as u64);
        }
        Ok(())
    }

    fn count(&mut self, changes: &Enrichment) {
        self.summary.written += 1;
        self.summary.enriched += u64::from(!changes.is_empty());
    }

    fn rdf(&mut self, syntax: Syntax, out: &mut dyn Write) -> Result<()> {
        let base = &self.workspace.settings.base_uri;
        let mut writer = RdfWriter::new(syntax, base, out)?;
        self.each(|export, loaded, changes| {
            export.count(&changes);
            let triples = export.workspace.describe(loaded, &mut |_| {})?.triples(base);
            Ok(triples.into_iter().try_for_each(|triple| writer.write(triple))?)
        })?;
        Ok(writer.finish().map(drop)?)
    }

    fn marc(&mut self, out: &mut dyn Write) -> Result<()> {
        let (opening, between, closing) = match self.options.format {
            Format::MarcXml => (marcxml::OPENING, "", marcxml::CLOSING),
            Format::MarcJson => ("[\n", ",\n", "\n]\n"),
            _ => ("", "", ""),
        };
        out.write_all(opening.as_bytes())?;
        self.each(|export, loaded, changes| {
            // The library's own file no longer has these.
            if loaded.head().absent || loaded.entity.record.withheld {
                return Ok(());
            }
            match export.marc_bytes(&loaded, &changes)? {
                Ok(bytes) => {
                    out.write_all(if export.summary.written == 0 {
                        b""
                    } else {
                        between.as_bytes()
                    })?;
                    out.write_all(&bytes)?;
                    export.count(&changes);
                }
                Err(cause) => {
                    export
                        .reporter
                        .message(&format!("not exported: record {}: {cause}", loaded.head().key));
                    export.summary.failed += 1;
                }
            }
            Ok(())
        })?;
        Ok(out.write_all(closing.as_bytes())?)
    }

    /// The inner error is why this record cannot be written in this format.
    fn marc_bytes(
        &mut self,
        loaded: &Loaded,
        changes: &Enrichment,
    ) -> Result<std::result::Result<Vec<u8>, String>> {
        let Options { format, profile, .. } = *self.options;
        let (head, original) = (loaded.head(), &loaded.stored.original);
        let as_it_came = loaded.dialect == Dialect::Unimarc && profile == Profile::Standard;
        let dialect = self.options.dialect.unwrap_or(if as_it_came {
            Dialect::Unimarc
        } else {
            Dialect::Marc21
        });
        let mapping = loaded.mappings.of(dialect);
        let mut charset = Charset::UTF8;
        let mut record = match &loaded.parsed {
            Parsed::Marc(_)
                if dialect == loaded.dialect
                    && format == Format::Iso2709
                    && original.carrier == Carrier::Iso2709.as_str() =>
            {
                if changes.is_empty() && head.merged.is_none() {
                    return Ok(Ok(original.bytes.clone()));
                }
                charset = Charset::Bytes;
                enriched(iso2709::parse(&original.bytes, charset)?, loaded, changes, profile)
            }
            Parsed::Marc(record) if dialect == loaded.dialect => {
                let mut record = enriched(record.clone(), loaded, changes, profile);
                // Otherwise readers would take the UTF-8 for MARC-8 or ISO 5426.
                let was_recoded = original.charset != Charset::UTF8.name();
                if (was_recoded || format == Format::Iso2709) && !record.is_ascii() {
                    mapping::declare_unicode(&mut record, dialect);
                }
                record
            }
            _ => {
                self.summary.converted += u64::from(loaded.dialect != Dialect::Table);
                let mut entity = with_changes(loaded.entity.clone(), changes);
                if !changes.is_empty() {
                    entity.record.modified = Some(changes.time.iso());
                }
                mapping::to_record(
                    mapping,
                    profile,
                    &entity,
                    &self.workspace.settings.agency,
                    head.imported_at,
                )
            }
        };
        if let Some((survivor, time)) = head.merged.filter(|_| !head.deleted) {
            let survivor = self.workspace.load(survivor)?;
            let number = Some(&survivor.entity.record.number)
                .filter(|number| number.is_ascii() && survivor.head().source == head.source);
            let uri = self.workspace.settings.base_uri.entity(&survivor.head().key);
            mapping::mark_merged(
                &mut record,
                dialect,
                number.map_or(uri.as_str(), String::as_str),
                time,
            );
        }
        Ok(match format {
            Format::Iso2709 => iso2709::write(&record, charset),
            Format::MarcXml => marcxml::write(&record).map(String::into_bytes),
            Format::MarcJson => Ok(marc_json::write(&record).into_bytes()),
            _ => Ok(marcmaker::write(&record).into_bytes()),
        })
    }
}

fn enriched(mut record: Record, loaded: &Loaded, changes: &Enrichment, profile: Profile) -> Record {
    changes.apply(loaded.mappings.of(loaded.dialect), profile, &mut record);
    record
}

fn with_changes(mut entity: Entity, changes: &Enrichment) -> Entity {
    entity.identifiers.retain(|identifier| !changes.cancel.contains(identifier));
    entity.identifiers.extend(changes.add.iter().cloned());
    entity.cancelled.extend(changes.cancel.iter().chain(&changes.retired).cloned());
    entity
}
