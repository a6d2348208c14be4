//! The records with their new identifiers, or the RDF.

mod cards;
mod marc;
mod rows;

use std::io::Write;

use serde::Serialize;

use crate::catalog::RecordId;
use crate::formats::table;
use crate::graph::{RdfWriter, Syntax};
use crate::mapping::{Dialect, Enrichment, Profile};
use crate::model::{Entity, Origin, Status, Time, spelled};
use crate::progress::Progress;
use crate::records::{self, CHUNK, MappedRecord};
use crate::workspace::{Error, Result, Workspace};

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
    /// Empty for the records that were imported without one.
    pub source: Option<String>,
}

impl Options {
    pub fn all(format: Format) -> Self {
        Self {
            format,
            dialect: None,
            profile: Profile::Standard,
            changed: false,
            since: None,
            source: None,
        }
    }

    fn wants(&self, mapped: &MappedRecord, changes: &Enrichment) -> bool {
        !self.changed || !changes.is_empty() || mapped.summary().merged.is_some()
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

pub fn export(
    workspace: &Workspace,
    options: &Options,
    out: &mut dyn Write,
    progress: &dyn Progress,
) -> Result<Summary> {
    if options.profile == Profile::Muscat && options.dialect == Some(Dialect::Unimarc) {
        return Err(Error::Refused(
            "Muscat takes MARC 21; leave out --dialect unimarc or --profile muscat".into(),
        ));
    }
    workspace.catalog.read(|| {
        let ids = records_to_export(workspace, options, progress)?;
        let mut export = Export {
            workspace: workspace,
            options,
            progress,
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

fn records_to_export(
    workspace: &Workspace,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Vec<RecordId>> {
    use Format::{JsonLd, NTriples, RdfXml, Turtle};
    let mut ids = match options.since {
        Some(time) => workspace.catalog.changed_since(time)?,
        None => workspace.catalog.record_ids()?,
    };
    let sources = workspace.catalog.sources()?;
    let choices = || format!("\"{}\"", sources.join("\", \""));
    if let Some(source) = &options.source {
        if !sources.contains(source) {
            return Err(
                format!("there is no source \"{source}\"; choose among {}", choices()).into()
            );
        }
        let own = workspace.catalog.imported_into(source)?;
        ids.retain(|id| own.binary_search(id).is_ok());
    } else if sources.len() > 1
        && !matches!(options.format, NTriples | Turtle | JsonLd | RdfXml)
        && let count @ 1.. = workspace.catalog.count_shared_numbers()?
    {
        progress.message(&format!(
                "warning: control numbers that several sources use: {count}. Loading this file would overwrite one record \
                 with another; export each with --source: {}",
                choices()
            ));
    }
    Ok(ids)
}

fn enrichment(workspace: &Workspace, mapped: &MappedRecord) -> Result<Enrichment> {
    let (stored, in_record) = (mapped.summary(), &mapped.entity.identifiers);
    let number = mapped.is_minted.then(|| mapped.entity.record.number.clone());
    let mut changes = Enrichment { number, time: stored.imported_at, ..Enrichment::default() };
    for link in
        workspace.catalog.links(stored.id)?.into_iter().filter(|link| link.identifier.is_public())
    {
        let is_cancelled =
            link.origin != Origin::Person && mapped.entity.cancelled.contains(&link.identifier);
        match (link.status, in_record.contains(&link.identifier)) {
            (Status::Accepted, false) if !is_cancelled => changes.add.push(link.identifier),
            (Status::Rejected, true) => changes.cancel.push(link.identifier),
            // An earlier export may have carried it home, where it must now be cancelled.
            (Status::Rejected, false)
                if link.via.is_some() && !mapped.entity.cancelled.contains(&link.identifier) =>
            {
                changes.retired.push(link.identifier);
            }
            _ => continue,
        }
        changes.time = changes.time.max(link.time);
    }
    Ok(changes)
}

struct Export<'a> {
    workspace: &'a Workspace,
    options: &'a Options,
    progress: &'a dyn Progress,
    ids: &'a [RecordId],
    summary: Summary,
}

impl Export<'_> {
    fn each(
        &mut self,
        mut write: impl FnMut(&mut Self, MappedRecord, Enrichment) -> Result<()>,
    ) -> Result<()> {
        self.progress.stage("Exporting", self.ids.len() as u64);
        for ids in self.ids.chunks(CHUNK) {
            for mapped in records::load_all(self.workspace, ids)? {
                let changes = enrichment(self.workspace, &mapped)?;
                if self.options.wants(&mapped, &changes) {
                    write(self, mapped, changes)?;
                }
            }
            self.progress.advance(ids.len() as u64);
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
        self.each(|export, mapped, changes| {
            export.count(&changes);
            let triples = records::describe(export.workspace, mapped, &mut |_| {})?.triples(base);
            Ok(triples.into_iter().try_for_each(|triple| writer.write(triple))?)
        })?;
        Ok(writer.finish().map(drop)?)
    }
}

fn with_changes(mut entity: Entity, changes: &Enrichment) -> Entity {
    entity.identifiers.retain(|identifier| !changes.cancel.contains(identifier));
    entity.identifiers.extend(changes.add.iter().cloned());
    entity.cancelled.extend(changes.cancel.iter().chain(&changes.retired).cloned());
    entity
}
