//! File to file, with no data folder.

mod streaming;

use std::io::Write;
use std::path::PathBuf;

use serde::Serialize;

use super::error::Result;
use super::export;
use crate::formats::Charset;
use crate::graph::Base;
use crate::ingest::import;

use crate::progress::Progress;
use crate::workspace::{self, Settings};

pub struct Options {
    pub files: Vec<PathBuf>,
    pub encoding: Option<Charset>,
    pub mapping: Option<PathBuf>,
    pub tables: import::TableOptions,
    pub base_uri: Base,
    /// The library's own code; empty if it is not given.
    pub agency: String,
    pub form: export::Options,
}

#[derive(Debug, Default, Serialize)]
pub struct Summary {
    pub read: u64,
    pub written: u64,
    /// Of those written, the ones in another dialect, and so with their public fields only.
    pub converted: u64,
    /// What has no place in the output, such as a confidential card or an OAI-PMH deletion.
    pub skipped: u64,
    /// Records that could not be read or written.
    pub failed: u64,
    pub unreadable_files: u64,
    pub not_carried: export::Losses,
}

pub fn convert(options: &Options, out: &mut dyn Write, progress: &dyn Progress) -> Result<Summary> {
    options.form.require_possible()?;
    if options.form.format.is_marc() {
        return streaming::convert(options, out, progress);
    }
    through_a_catalog(options, out, progress)
}

/// RDF follows references, and a table's header or a file of cards depends on every record.
fn through_a_catalog(
    options: &Options,
    out: &mut dyn Write,
    progress: &dyn Progress,
) -> Result<Summary> {
    let folder = tempfile::tempdir().map_err(workspace::Error::in_file(&std::env::temp_dir()))?;
    let (base_uri, agency) = (options.base_uri.clone(), options.agency.clone());
    Settings { base_uri, agency, ..Settings::default() }.save(folder.path())?;
    let reading = import::Options {
        files: options.files.clone(),
        mapping: options.mapping.clone(),
        encoding: options.encoding,
        tables: options.tables.clone(),
        ..import::Options::default()
    };
    let (workspace, imported) = import::import_for_conversion(folder.path(), &reading, progress)?;
    let exported = export::export(&workspace, &options.form, out, progress)?;
    let failed = imported.rejected + exported.failed;
    Ok(Summary {
        read: imported.read,
        written: exported.written,
        converted: exported.converted,
        skipped: imported.read.saturating_sub(exported.written + failed),
        failed,
        unreadable_files: imported.unreadable_files,
        not_carried: exported.not_carried,
    })
}
