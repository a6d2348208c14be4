//! Ties the headings of bibliographic records to the authorities, and keeps their titles as evidence.

mod report;
mod titles;
mod tying;
mod works;

use std::io::Write;
use std::path::{Path, PathBuf};

pub use report::Report;
use serde::Serialize;
use tying::{Linker, Tie};

use crate::formats::Charset;
use crate::formats::{
    Body, Carrier, Element, Item, Parsed, Record, iso2709, marc_json, marcmaker, marcxml,
};
use crate::graph::Base;
use crate::indexes::Indexes;
use crate::ingest::import::inputs;
use crate::linking::{Error, Result};
use crate::mapping::{self, Dialect, Mappings, citations};
use crate::messages::{Localize, Message, message};
use crate::progress::Progress;
use crate::records;
use crate::workspace::{self, Workspace};

#[derive(Debug, Default, Serialize)]
pub struct Summary {
    pub records: u64,
    /// Records that gained or changed a subfield.
    pub changed: u64,
    /// Records that could not be read or written, and so went through as they came.
    pub failed: u64,
    pub headings: u64,
    /// The next five add up to `headings`.
    pub by_number: u64,
    pub by_heading: u64,
    pub ambiguous: u64,
    /// Headings that resemble an authority, but carry a number that is not in the catalog.
    pub other_number: u64,
    pub missing: u64,
    /// Of those linked, the headings in another form than the authorized one.
    pub variant: u64,
    /// Records that are listed under a work.
    pub publications: u64,
    /// Of those, the ones that cite none, but have the title of a work by their own author.
    pub by_own_title: u64,
    #[serde(skip)]
    has_written_uris: bool,
}

impl Summary {
    /// With the files of the headings that have no authority, and of the doubtful ones.
    pub fn in_words(&self, missing: &Path, doubtful: &Path) -> Vec<Message> {
        let Self { records, changed, failed, headings, by_number, by_heading, .. } = self;
        let Self { ambiguous, other_number, variant, .. } = self;
        let mut lines = vec![
            message!("done-bib", records, changed, failed),
            message!("done-bib-headings", headings, by_number, by_heading),
            message!("done-bib-doubtful", ambiguous, variant, other_number, path = doubtful),
            message!("done-bib-missing", count = self.missing, path = missing),
        ];
        let Self { publications, by_own_title, .. } = self;
        if *publications > 0 {
            lines.push(message!("done-bib-works", publications, by_own_title));
        }
        lines
    }
}

pub struct Linked {
    pub bytes: Vec<u8>,
    /// With its dialect, if any of its headings is tied.
    pub record: Option<(Record, Dialect)>,
}

fn wrapping(carrier: Carrier) -> [&'static str; 3] {
    match carrier {
        Carrier::MarcXml => [marcxml::OPENING, "", marcxml::CLOSING],
        Carrier::MarcJson => ["[\n", ",\n", "\n]\n"],
        Carrier::Iccd => {
            ["<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<schede>\n", "\n", "\n</schede>\n"]
        }
        _ => ["", "", ""],
    }
}

fn is_authority(item: &Item) -> bool {
    matches!(&item.body, Body::Record { parsed: Parsed::Marc(record), .. }
        if citations::bibliographic_dialect(record).is_none())
}

/// Writes the records in the form that they came in, or in the first file's if forms differ.
pub fn link_bib(
    workspace: &Workspace,
    files: &[PathBuf],
    encoding: Option<Charset>,
    out: &mut dyn Write,
    progress: &dyn Progress,
) -> Result<(Summary, Report)> {
    let mut form = None;
    let outcome = link_each(workspace, files, encoding, progress, &mut |carrier, linked| {
        let [opening, between, _] = wrapping(carrier);
        out.write_all(if form.replace(carrier).is_none() { opening } else { between }.as_bytes())
            .map_err(workspace::Error::output)?;
        Ok(out.write_all(&linked.bytes).map_err(workspace::Error::output)?)
    })?;
    let form = form.ok_or(Error::NoRecords)?;
    out.write_all(wrapping(form)[2].as_bytes()).map_err(workspace::Error::output)?;
    if outcome.0.has_written_uris && workspace.settings.base_uri == Base::default() {
        progress.warn(message!("bib-local-uris", base = workspace.settings.base_uri.as_str()));
    }
    Ok(outcome)
}

pub fn link_each(
    workspace: &Workspace,
    files: &[PathBuf],
    encoding: Option<Charset>,
    progress: &dyn Progress,
    take: &mut dyn FnMut(Carrier, Linked) -> Result<()>,
) -> Result<(Summary, Report)> {
    let (indexes, weights) = (Indexes::current(workspace, progress)?, workspace.weights()?);
    let index = indexes.names.snapshot();
    let mut run = Run {
        workspace,
        linker: Linker::new(workspace, &index, &weights),
        mappings: Mappings::new("")?,
        form: None,
    };
    for file in files.iter().flat_map(|path| inputs(path)) {
        let file = file?;
        let path = &file.path;
        let refused = |found| Error::NotAsExpected {
            path: path.clone(),
            found,
            expected: message!("expected-bibliographic"),
        };
        let mut items =
            file.input.records(encoding, &|_| false).map_err(|found| refused(found.message()))?;
        let carrier = items.carrier();
        if matches!(carrier, Carrier::Eac | Carrier::Skos) {
            return Err(refused(message!("found-eac-or-skos")));
        }
        let form = *run.form.get_or_insert(if carrier == Carrier::Aleph {
            Carrier::MarcMaker
        } else {
            carrier
        });
        if carrier == Carrier::SbnMarc || (form == Carrier::Iccd) != (carrier == Carrier::Iccd) {
            return Err(refused(message!("found-mixed")));
        }
        let mut items = items.by_ref().peekable();
        let mut first =
            Vec::from_iter(std::iter::from_fn(|| items.next_if(is_authority)).take(1000));
        if !first.is_empty() && (first.len() == 1000 || items.peek().is_none()) {
            return Err(refused(message!("found-authorities")));
        }
        let mut items = first.drain(..).chain(items);
        progress.stage(message!("stage-linking", path), file.size);
        // In batches, so that other commands get their turn to write.
        while let batch @ [_, ..] = &items.by_ref().take(1000).collect::<Vec<_>>()[..] {
            records::write(workspace, || {
                for item in batch {
                    run.linker.summary.records += 1;
                    let linked = run.link(item, carrier, form)?.unwrap_or_else(|cause| {
                        progress.tell(message!(
                            "bib-not-linked",
                            path,
                            position = item.position,
                            cause
                        ));
                        run.linker.summary.failed += 1;
                        Linked {
                            bytes: if form == carrier { item.bytes.clone() } else { Vec::new() },
                            record: None,
                        }
                    });
                    take(form, linked)?;
                }
                Ok::<_, Error>(())
            })?;
            file.bytes_read.report(progress);
        }
    }
    indexes.refresh(workspace, progress)?;
    Ok((run.linker.summary, run.linker.report))
}

struct Run<'a> {
    workspace: &'a Workspace,
    linker: Linker<'a>,
    mappings: Mappings,
    form: Option<Carrier>,
}

type Attempt = Result<std::result::Result<Linked, Message>>;

impl Run<'_> {
    /// The inner error is why this one record cannot be linked.
    fn link(&mut self, item: &Item, carrier: Carrier, form: Carrier) -> Attempt {
        match &item.body {
            Body::Record { parsed: Parsed::Marc(record), charset, .. } => {
                let keeps_bytes = (carrier, form) == (Carrier::Iso2709, Carrier::Iso2709);
                self.link_record(item, record, *charset, keeps_bytes, form)
            }
            Body::Record { charset, .. } => self.link_card(&charset.decode(&item.bytes)?),
            Body::Damaged { cause, .. } => Ok(Err(cause.message())),
            Body::Withdrawn(_) => Ok(Ok(Linked { bytes: Vec::new(), record: None })),
        }
    }

    fn link_record(
        &mut self,
        item: &Item,
        read: &Record,
        charset: Charset,
        keeps_bytes: bool,
        form: Carrier,
    ) -> Attempt {
        let Some(dialect) = citations::bibliographic_dialect(read) else {
            return Ok(Err(message!("bib-is-authority")));
        };
        let mended = match Parsed::Marc(read.clone()).undoubled() {
            Some((Parsed::Marc(mended), _)) => mended,
            _ => read.clone(),
        };
        let title = citations::title(&mended, dialect);
        let mut written =
            if keeps_bytes { iso2709::parse(&item.bytes, Charset::Bytes)? } else { read.clone() };
        let (before, mut for_others, mut is_tied) = (written.clone(), mended.clone(), false);
        let mut authors = Vec::new();
        let cited = citations::in_record(&self.mappings, &mended, dialect);
        let mut contents = works::Contents::default();
        for citation in cited.iter().rev() {
            let tie = self.linker.tie(citation)?;
            contents.note(citation, tie.as_ref());
            let Some(tie) = tie else { continue };
            is_tied = true;
            if citation.is_responsible && !citations::is_deleted(read) {
                authors.push(tie.summary.id);
            }
            let (uri, own) = (self.linker.uri(&tie), tie.number(dialect));
            let code = if dialect == Dialect::Unimarc { '3' } else { '0' };
            if dialect == Dialect::Marc21 && !citation.numbers.contains(&uri) {
                citation.tie(&mut written, '1', &uri, None);
                self.linker.summary.has_written_uris = true;
            }
            if tie.needs_number {
                citation.tie(&mut written, code, &own, tie.cited_as.as_deref());
            }
            // What is sent to others must cite the number under which the authority is sent.
            let sent_as = self.linker.number_in_package(&tie, dialect);
            citation.tie(&mut for_others, code, &sent_as, tie.cited_as.as_deref());
        }
        titles::attribute(
            &self.workspace.catalog,
            &citations::publication(read),
            &title,
            &authors,
        )?;
        self.linker.list_under_works(&mended, dialect, contents)?;
        self.linker.summary.changed += u64::from(written != before);
        if charset != Charset::UTF8 && !keeps_bytes && dialect == Dialect::Marc21 {
            mapping::declare_unicode(&mut written, dialect);
        }
        let bytes = match form {
            _ if keeps_bytes && written == before => Ok(item.bytes.clone()),
            Carrier::Iso2709 => {
                iso2709::write(&written, if keeps_bytes { Charset::Bytes } else { Charset::UTF8 })
            }
            Carrier::MarcXml => marcxml::write(&written).map(String::into_bytes),
            Carrier::MarcJson => Ok(marc_json::write(&written).into_bytes()),
            _ => Ok(marcmaker::write(&written).into_bytes()),
        };
        Ok(bytes
            .map_err(|error| error.message())
            .map(|bytes| Linked { bytes, record: is_tied.then_some((for_others, dialect)) }))
    }

    fn link_card(&mut self, xml: &str) -> Attempt {
        let before = Element::parse(xml)?;
        let (mut card, title) = (before.clone(), citations::card_title(&before));
        let is_authority = before.value("CD/TSK") == Some("AUT");
        let cited = if is_authority { Vec::new() } else { citations::in_card(&before) };
        let mut authors = Vec::new();
        for citation in &cited {
            let tie = self.linker.tie(citation)?;
            if citation.is_responsible {
                authors.extend(tie.as_ref().map(|tie| tie.summary.id));
            }
            if let Some(Tie { number, needs_number: true, summary, .. }) = tie
                && let Some(agency) = summary.agencies.first()
                && let Some(code) = number.strip_prefix(&format!("{agency}-"))
            {
                citation.tie_in_card(&mut card, agency, code);
            }
        }
        titles::attribute(
            &self.workspace.catalog,
            &citations::card_publication(&before),
            &title,
            &authors,
        )?;
        self.linker.summary.changed += u64::from(card != before);
        let xml = if card == before { Ok(xml.to_owned()) } else { card.to_xml() };
        Ok(xml
            .map_err(|error| error.message())
            .map(|xml| Linked { bytes: xml.into_bytes(), record: None }))
    }
}
