//! EAC-CPF records as they came, with their new identifiers.

use std::collections::BTreeSet;
use std::io::{self, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::{Export, Format};
use crate::formats::xml::eac::{as_document, as_fragment, icar};
use crate::formats::{self, Charset};
use crate::mapping::{self, Dialect, Enrichment};
use crate::messages::{Localize, message};
use crate::model::Time;
use crate::publish::{Error, Result};
use crate::records::MappedRecord;
use crate::workspace;

const OPENING: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<collection>\n";
const CLOSING: &str = "</collection>\n";

/// One record's text, and the character set that it came in.
struct Document {
    key: String,
    xml: String,
    charset: Charset,
}

impl Document {
    fn of(
        mapped: &MappedRecord,
        changes: &Enrichment,
        format: Format,
    ) -> std::result::Result<Self, formats::Error> {
        let original = &mapped.stored.original;
        let charset = original.charset.parse().unwrap_or(Charset::UTF8);
        let xml = charset.decode(&original.bytes)?;
        let mut xml = mapping::eac::enrich(mapped.mappings.of(Dialect::Eac), &xml, changes)?;
        if format == Format::EacIcar {
            let record = &mapped.entity.record;
            let is_deleted = record.deleted && !record.withheld;
            xml =
                icar::record(&record.number, is_deleted, &changes.time.iso(), as_fragment(&xml)?)?;
        }
        Ok(Self { key: mapped.summary().key.clone(), xml, charset })
    }

    fn write_within_others(&self, out: &mut dyn Write) -> Result<()> {
        written(writeln!(out, "{}", as_fragment(&self.xml)?))
    }
}

fn written(outcome: io::Result<()>) -> Result<()> {
    Ok(outcome.map_err(workspace::Error::output)?)
}

impl Export<'_> {
    /// One record as its own document. The standard has no root for several, so they get ours.
    pub(super) fn eac(&mut self, out: &mut dyn Write) -> Result<()> {
        let (mut first, mut is_collection) = (None::<Document>, false);
        self.each_document(|document| {
            if let Some(first) = first.take() {
                written(out.write_all(OPENING.as_bytes()))?;
                first.write_within_others(out)?;
                is_collection = true;
            }
            if is_collection {
                return document.write_within_others(out);
            }
            first = Some(document);
            Ok(())
        })?;
        written(match first {
            Some(only) => out.write_all(&as_document(&only.xml, only.charset)),
            None if is_collection => out.write_all(CLOSING.as_bytes()),
            None => write!(out, "{OPENING}{CLOSING}"),
        })
    }

    /// A file for each record, which is what archival systems import.
    pub(super) fn eac_files(&mut self, out: &mut dyn Write) -> Result<()> {
        let (mut archive, mut names) = (ZipWriter::new_stream(out), BTreeSet::new());
        self.each_document(|document| {
            let name = file_name(&document.key, &mut names);
            written(archive.start_file(name, SimpleFileOptions::default()).map_err(Into::into))?;
            written(archive.write_all(&as_document(&document.xml, document.charset)))
        })?;
        written(archive.finish().map(drop).map_err(Into::into))
    }

    /// The envelope's schema wants at least one record, so without any nothing is written.
    pub(super) fn eac_for_icar(&mut self, out: &mut dyn Write) -> Result<()> {
        let settings = &self.workspace.settings;
        let mut opening = icar::opening(&settings.agency, &settings.title, &Time::now().iso());
        self.each_document(|document| {
            written(write!(out, "{}{}", std::mem::take(&mut opening), document.xml))
        })?;
        if opening.is_empty() {
            written(out.write_all(icar::CLOSING.as_bytes()))?;
        }
        Ok(())
    }

    fn each_document(&mut self, mut write: impl FnMut(Document) -> Result<()>) -> Result<()> {
        let (mut own, mut others, mut merged) = (0, 0, 0);
        self.each(|export, mapped, mut changes| {
            if mapped.summary().absent {
                return Ok(());
            }
            if mapped.dialect != Dialect::Eac {
                others += 1;
                return Ok(());
            }
            own += 1;
            if mapped.summary().merged.is_some() {
                merged += 1;
                return Ok(());
            }
            // What is not published gains no link, and may have no public place for one.
            if mapped.entity.record.deleted {
                changes = Enrichment { time: changes.time, ..Enrichment::default() };
            }
            match Document::of(&mapped, &changes, export.options.format) {
                Ok(document) => {
                    export.count(&changes);
                    write(document)?;
                }
                Err(cause) => export.leave_out(&mapped.summary().key, cause.message()),
            }
            Ok(())
        })?;
        let is_selection = self.options.changed || self.options.since.is_some();
        if own == 0 && !is_selection {
            return Err(Error::NoEac);
        }
        if merged > 0 {
            self.progress.tell(message!("export-merged-eac", count = merged));
        }
        if others > 0 {
            self.progress.tell(message!("export-not-eac", count = others));
        }
        Ok(())
    }
}

/// One that is not hidden, not too long, and no other's even where letter case does not count.
fn file_name(key: &str, taken: &mut BTreeSet<String>) -> String {
    let stem = format!("{:.200}", key.trim_start_matches(['.', '~']).replace("/.", "/"));
    let copies = (2..).map(|copy| format!("{stem}-{copy}.xml"));
    let mut names = std::iter::once(format!("{stem}.xml")).chain(copies);
    names
        .find(|name| !name.starts_with('.') && taken.insert(name.to_lowercase()))
        .unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_file_overwrites_another_when_unpacked() {
        let mut taken = BTreeSet::new();
        let names = ["a1", "A1", ".a1", "old/a1"].map(|key| file_name(key, &mut taken));
        assert_eq!(names, ["a1.xml", "A1-2.xml", "a1-3.xml", "old/a1.xml"]);
    }
}
