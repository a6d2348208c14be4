//! The records with their new identifiers, or the RDF.

mod cards;
mod eac;
mod losses;
mod marc;
mod marc_form;
mod merged;
mod rows;
mod shipping;
mod usual;

use std::collections::BTreeSet;
use std::io::Write;

pub use losses::Losses;
use merged::Merges;
use serde::Serialize;
pub use usual::usual_format;

use super::error::{Error, Result};
use crate::formats::table;
use crate::graph::{self, RdfWriter, Syntax};
use crate::mapping::{Dialect, Enrichment, Loss, Profile};
use crate::messages::{Message, message};
use crate::model::RecordId;
use crate::model::{Entity, Time, spelled};
use crate::progress::Progress;
use crate::records::{self, CHUNK, MappedRecord};
use crate::workspace::{self, Workspace};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Iso2709,
    MarcXml,
    Mrk,
    MarcJson,
    Iccd,
    Eac,
    EacZip,
    EacIcar,
    Csv,
    Xlsx,
    NTriples,
    Turtle,
    JsonLd,
    RdfXml,
}
spelled!(Format {
    Iso2709 = "iso2709", MarcXml = "marcxml", Mrk = "mrk", MarcJson = "marcjson", Iccd = "iccd",
    Eac = "eac", EacZip = "eac-zip", EacIcar = "eac-icar", Csv = "csv", Xlsx = "xlsx",
    NTriples = "ntriples", Turtle = "turtle", JsonLd = "jsonld", RdfXml = "rdfxml",
});

impl Format {
    pub fn is_marc(self) -> bool {
        matches!(self, Self::Iso2709 | Self::MarcXml | Self::Mrk | Self::MarcJson)
    }

    /// The ending of a file's name.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Iso2709 => "mrc",
            Self::MarcXml | Self::Iccd | Self::Eac | Self::EacIcar => "xml",
            Self::MarcJson => "json",
            Self::EacZip => "zip",
            Self::NTriples => "nt",
            Self::Turtle => "ttl",
            Self::RdfXml => "rdf",
            Self::Mrk | Self::Csv | Self::Xlsx | Self::JsonLd => self.as_str(),
        }
    }

    fn is_rdf(self) -> bool {
        matches!(self, Self::NTriples | Self::Turtle | Self::JsonLd | Self::RdfXml)
    }
}

pub struct Options {
    pub format: Format,
    pub dialect: Option<Dialect>,
    pub profile: Profile,
    /// Only the records that differ from what was imported.
    pub changed: bool,
    pub since: Option<Time>,
    /// Empty for the records that were imported without one.
    pub source: Option<String>,
    /// Of what a conversion cannot carry, and not just the first of each kind.
    pub all_warnings: bool,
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
            all_warnings: false,
        }
    }

    pub fn require_possible(&self) -> Result<()> {
        match (self.profile.dialect(), self.dialect) {
            (_, Some(Dialect::Iccd)) if self.format != Format::Iccd => Err(Error::DialectOfCards),
            (Some(Dialect::Marc21), Some(Dialect::Unimarc)) => Err(Error::MuscatInUnimarc),
            (Some(Dialect::Unimarc), Some(Dialect::Marc21)) => Err(Error::ProfileNeedsUnimarc),
            _ => Ok(()),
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
    pub not_carried: Losses,
}

impl Summary {
    pub fn in_words(&self) -> Vec<Message> {
        let Self { written, enriched, converted, failed, .. } = self;
        let mut lines = vec![message!("done-export", written, enriched, failed)];
        if *converted > 0 {
            lines.push(message!("done-export-converted", converted));
        }
        lines
    }
}

pub fn export(
    workspace: &Workspace,
    options: &Options,
    out: &mut dyn Write,
    progress: &dyn Progress,
) -> Result<Summary> {
    options.require_possible()?;
    workspace.catalog.read(|| {
        let merges = Merges::find(workspace)?;
        let ids = records_to_export(workspace, options, &merges, progress)?;
        if !options.format.is_rdf() {
            shipping::note_what_goes_home(workspace, &ids, options.format, progress)?;
        }
        let mut export = Export {
            workspace,
            options,
            progress,
            ids: &ids,
            merges,
            summary: Summary::default(),
            unreadable: Default::default(),
        };
        match options.format {
            Format::NTriples => export.rdf(Syntax::NTriples, out),
            Format::Turtle => export.rdf(Syntax::Turtle, out),
            Format::JsonLd => export.rdf(Syntax::JsonLd, out),
            Format::RdfXml => export.rdf(Syntax::RdfXml, out),
            Format::Csv => export.table(table::Writer::new(out)),
            Format::Xlsx => {
                export.table(table::Writer::workbook(out).map_err(workspace::Error::output)?)
            }
            Format::Iccd => export.cards(out),
            Format::Eac => export.eac(out),
            Format::EacIcar => export.eac_for_icar(out),
            Format::EacZip => export.eac_files(out),
            _ => export.marc(out),
        }?;
        export.summary.not_carried.conclude(options.all_warnings, progress);
        Ok(export.summary)
    })
}

fn records_to_export(
    workspace: &Workspace,
    options: &Options,
    merges: &Merges,
    progress: &dyn Progress,
) -> Result<Vec<RecordId>> {
    let mut ids = match options.since {
        Some(time) => {
            let changed = workspace.catalog.changed_since(time)?.into_iter();
            Vec::from_iter(BTreeSet::from_iter(changed.chain(merges.since(time))))
        }
        None => workspace.catalog.record_ids()?,
    };
    let sources = workspace.catalog.sources()?;
    let known: Vec<String> = sources.iter().map(|source| format!("\"{source}\"")).collect();
    if let Some(source) = &options.source {
        if !sources.contains(source) {
            return Err(Error::UnknownSource { name: source.clone(), known });
        }
        let own = workspace.catalog.imported_into(source)?;
        ids.retain(|id| own.binary_search(id).is_ok());
    } else if sources.len() > 1
        && !options.format.is_rdf()
        && let count @ 1.. = workspace.catalog.count_shared_numbers()?
    {
        progress.warn(message!("export-shared-numbers", count, known));
    }
    Ok(ids)
}

struct Export<'a> {
    workspace: &'a Workspace,
    options: &'a Options,
    progress: &'a dyn Progress,
    ids: &'a [RecordId],
    merges: Merges,
    summary: Summary,
    unreadable: foldhash::HashSet<RecordId>,
}

impl Export<'_> {
    fn each(
        &mut self,
        mut write: impl FnMut(&mut Self, MappedRecord, Enrichment) -> Result<()>,
    ) -> Result<()> {
        self.progress.stage(message!("stage-exporting"), self.ids.len() as u64);
        for ids in self.ids.chunks(CHUNK) {
            for mut mapped in records::load_all(self.workspace, ids)? {
                if !self.options.format.is_rdf() {
                    mapped = shipping::as_at_home(self.workspace, mapped)?;
                    if mapped.unreadable.is_some() {
                        self.leave_out_unreadable(&mapped);
                        continue;
                    }
                }
                let changes = self.changes(&mut mapped)?;
                if self.options.wants(&mapped, &changes) {
                    write(self, mapped, changes)?;
                }
            }
            self.progress.advance(ids.len() as u64);
        }
        Ok(())
    }

    /// What the export changes in a record. The results of merges are written into it at once.
    fn changes(&self, mapped: &mut MappedRecord) -> Result<Enrichment> {
        let (workspace, id) = (self.workspace, mapped.summary().id);
        let mut changes = shipping::enrichment(workspace, mapped)?;
        // Only MARC is warned of, and RDF has the results of merges by itself.
        let progress: &dyn Progress =
            if self.options.format.is_marc() { self.progress } else { &() };
        if !self.options.format.is_rdf() {
            self.merges.carry(workspace, mapped, &mut changes, progress)?;
        } else if self.merges.may_change(id) {
            self.merges.carry(
                workspace,
                &mut records::load(workspace, id)?,
                &mut changes,
                progress,
            )?;
        }
        Ok(changes)
    }

    /// Says so once, however many passes a format needs.
    fn leave_out_unreadable(&mut self, mapped: &MappedRecord) {
        let record = mapped.summary();
        if let Some(cause) = &mapped.unreadable
            && !record.absent
            && self.unreadable.insert(record.id)
        {
            self.leave_out(&record.key, message!("export-unreadable", cause));
        }
    }

    fn leave_out(&mut self, key: &str, cause: Message) {
        self.progress.tell(message!("not-exported", key, cause));
        self.summary.failed += 1;
    }

    fn note_losses(&mut self, key: &str, losses: Vec<Loss>) {
        self.summary.not_carried.add(key, losses, self.options.all_warnings, self.progress);
    }

    fn count(&mut self, changes: &Enrichment) {
        self.summary.written += 1;
        self.summary.enriched += u64::from(!changes.is_empty_but_for_merges());
    }

    fn rdf(&mut self, syntax: Syntax, out: &mut dyn Write) -> Result<()> {
        let base = &self.workspace.settings.base_uri;
        let mut writer = RdfWriter::new(syntax, base, out).map_err(workspace::Error::output)?;
        let mut glossary = graph::Glossary::default();
        self.each(|export, mapped, changes| {
            export.count(&changes);
            let description = records::describe(export.workspace, mapped, &mut |_| {})?;
            let triples = glossary.triples(&description, base);
            Ok(triples
                .into_iter()
                .try_for_each(|triple| writer.write(triple))
                .map_err(workspace::Error::output)?)
        })?;
        Ok(writer.finish().map(drop).map_err(workspace::Error::output)?)
    }
}

fn with_changes(mut entity: Entity, changes: &Enrichment) -> Entity {
    entity.identifiers.retain(|identifier| !changes.cancel.contains(identifier));
    entity.identifiers.extend(changes.add.iter().cloned());
    entity.cancelled.retain(|identifier| !changes.add.contains(identifier));
    entity.cancelled.extend(changes.cancel.iter().chain(&changes.retired).cloned());
    entity
}
