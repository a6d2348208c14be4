//! Files into the catalog. A damaged record costs only itself.

mod inputs;
mod reading;
mod rejects;
mod storing;

use std::cell::Cell;
use std::path::{Path, PathBuf};
use std::sync::mpsc;

pub use inputs::{BytesRead, InputFile, inputs};
pub use reading::{EXPECTED, OpenFile, Outcome};
pub use rejects::Problem;
use rejects::Rejects;
use serde::Serialize;
use storing::Storer;

use crate::catalog::RecordId;
use crate::formats::{Carrier, Charset};
use crate::indexes::{FirstIndexing, Indexes};
use crate::mapping::{self, Mappings};
use crate::model::key;
use crate::progress::Progress;
use crate::records;
use crate::workspace::{Error, Result, Workspace, read_text};

/// Between two transactions, other commands get their turn to write. But each commit of new
/// records rewrites most of the index of handles, so transactions grow with a large load.
const RECORDS_PER_COMMIT: (usize, usize) = (65_536, 524_288);
/// Few enough records to stay in the processor's cache on their way from thread to thread.
pub const BATCH: usize = 256;
const MAX_WARNINGS_SHOWN: u64 = 20;

#[derive(Default)]
pub struct Options {
    pub files: Vec<PathBuf>,
    pub source: String,
    pub complete: bool,
    /// A file, the name of a built-in mapping, or "none".
    pub mapping: Option<PathBuf>,
    pub encoding: Option<Charset>,
    pub dry_run: bool,
}

/// The six counts after `read` add up to it.
#[derive(Debug, Default, Serialize)]
pub struct Summary {
    pub read: u64,
    pub created: u64,
    pub updated: u64,
    pub unchanged: u64,
    pub deleted: u64,
    pub skipped: u64,
    pub rejected: u64,
    /// Records withdrawn without being read: missing from a complete import, or replaced.
    pub withdrawn: u64,
    /// Of those read, the confidential cards, which are kept but not published.
    pub withheld: u64,
    pub warnings: u64,
    pub unresolved_references: u64,
    pub unreadable_files: u64,
    /// The first thousand.
    pub problems: Vec<Problem>,
    pub saved_for_repair: Vec<PathBuf>,
    /// Each file, after the last record that had been created when it ended.
    #[serde(skip)]
    pub files: Vec<(RecordId, PathBuf)>,
}

impl Summary {
    fn warn(&mut self, progress: &dyn Progress, warning: &str) {
        self.warnings += 1;
        match self.warnings.cmp(&MAX_WARNINGS_SHOWN) {
            std::cmp::Ordering::Less => progress.message(&format!("warning: {warning}")),
            std::cmp::Ordering::Equal => progress.message("Further warnings are only counted."),
            std::cmp::Ordering::Greater => {}
        }
    }
}

/// The mapping lines for tables or for MARC. Once given they stay, so that a forgotten flag
/// cannot publish what they made private.
struct Choice {
    memory: String,
    lines: String,
    mappings: Mappings,
}

impl Choice {
    fn new(options: &Options, existing: Option<&Workspace>, sort: &str) -> Result<Self> {
        let memory = format!("mapping/{sort}/{}", options.source);
        let remembered = || existing.map(|workspace| workspace.catalog.meta(&memory)).transpose();
        let lines = match &options.mapping {
            None => remembered()?.flatten().unwrap_or_default(),
            Some(path) => match path.to_str().filter(|_| !path.is_file()) {
                Some("none") => String::new(),
                Some(name) if mapping::built_in(name).is_ok() => format!("extends = \"{name}\""),
                _ => read_text(path)?,
            },
        };
        let named = options.mapping.as_deref().unwrap_or(Path::new("the remembered mapping"));
        let mappings =
            Mappings::new(&lines).map_err(|cause| format!("{}: {cause}", named.display()))?;
        Ok(Self { memory, lines, mappings })
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Destination {
    Catalog,
    Scratch,
}

pub fn import(folder: &Path, options: &Options, progress: &dyn Progress) -> Result<Summary> {
    load(folder, options, Destination::Catalog, progress).map(|(_, summary)| summary)
}

/// Loads the files into an empty catalog that is thrown away, and lists every problem in silence.
pub fn import_to_scratch(
    folder: &Path,
    options: &Options,
    progress: &dyn Progress,
) -> Result<(Workspace, Summary)> {
    load(folder, options, Destination::Scratch, progress)
}

fn load(
    folder: &Path,
    options: &Options,
    destination: Destination,
    progress: &dyn Progress,
) -> Result<(Workspace, Summary)> {
    if !options.source.is_empty() && !key::is_valid_name(&options.source) {
        return Err(Error::Refused(
            "--source goes into URIs: use up to 40 letters, digits, - and _".into(),
        ));
    }
    let existing = Workspace::exists(folder).then(|| Workspace::open(folder)).transpose()?;
    let choices = [
        Choice::new(options, existing.as_ref(), "marc")?,
        Choice::new(options, existing.as_ref(), "table")?,
    ];
    let unreadable_files = Cell::new(0);
    let open = |file: Result<InputFile>| {
        let is_sheet = file.as_ref().is_ok_and(|file| file.is_sheet);
        let opened = file
            .and_then(|file| OpenFile::new(file, options.encoding, &choices[1].mappings, EXPECTED));
        opened
            .inspect_err(|error| {
                progress
                    .message(&format!("{}: {error}", if is_sheet { "skipped" } else { "error" }));
                unreadable_files.update(|count| count + u64::from(!is_sheet));
            })
            .ok()
    };
    let mut files = options.files.iter().flat_map(|path| inputs(path)).filter_map(open).peekable();
    if files.peek().is_none() {
        return Err(Error::Refused("nothing was imported".into()));
    }
    let workspace = match existing {
        _ if destination == Destination::Scratch => Workspace::scratch(folder)?,
        Some(workspace) => workspace,
        None if options.dry_run => Workspace::scratch(folder)?,
        None => Workspace::create(folder)?,
    };

    if options.dry_run {
        workspace.catalog.discard_changes_on_close()?;
    }
    let store = |indexing: Option<&mut FirstIndexing>| {
        let mut storer = Storer::new(&workspace, options, progress);
        (storer.is_scratch, storer.indexing) = (destination == Destination::Scratch, indexing);
        for file in files {
            let choice = &choices[usize::from(file.carrier == Carrier::Table)];
            load_file(file, choice, &mut storer)?;
        }
        storer.summary.unreadable_files = unreadable_files.get();
        records::write_with_dependents(&workspace, || storer.finish())
    };
    let (summary, unresolved_references) = match destination {
        Destination::Catalog if !options.dry_run => {
            Indexes::open(&workspace)?.around_import(&workspace, progress, store)?
        }
        _ => (store(None)?, 0),
    };
    Ok((workspace, Summary { unresolved_references, ..summary }))
}

/// One thread reads and maps while this one writes.
fn load_file(mut file: OpenFile, choice: &Choice, storer: &mut Storer<'_>) -> Result<()> {
    let (workspace, progress) = (storer.workspace, storer.progress);
    let catalog = &workspace.catalog;
    catalog.set_meta(&choice.memory, &choice.lines)?;
    let mut rejects = Rejects::new(
        &storer.workspace.folder,
        &file,
        !storer.options.dry_run && !storer.is_scratch,
    );
    storer.begin_file(&file, catalog.keep_mapping(&choice.lines)?);
    progress.stage(&format!("Reading {}", file.path.display()), file.size);
    std::thread::scope(|scope| {
        let (sender, batches) = mpsc::sync_channel(2);
        scope.spawn(move || {
            while let Some(batch) = file.next_batch(&choice.mappings, progress) {
                if sender.send(batch).is_err() {
                    break;
                }
            }
        });
        let mut batches = batches.into_iter().peekable();
        while batches.peek().is_some() {
            let (least, most) = RECORDS_PER_COMMIT;
            let count = (storer.summary.created as usize).clamp(least, most);
            let mut records = batches.by_ref().take(count / BATCH).flatten();
            records::write_with_dependents(workspace, || {
                records.try_for_each(|read| storer.take(read, &mut rejects))
            })?;
        }
        Ok::<_, Error>(())
    })?;
    storer.end_file(rejects.finish()?);
    Ok(())
}
