//! Files into the catalog. A damaged record costs only itself.

mod choice;
mod inputs;
mod notices;
mod reading;
mod rejects;
mod retirements;
mod revising;
mod storing;
mod withdrawing;

use std::cell::Cell;
use std::path::{Path, PathBuf};
use std::sync::mpsc;

pub use choice::Choice;
pub use inputs::{BytesRead, InputFile, inputs};
pub use reading::{BATCH, OpenFile, Outcome};
pub use rejects::Problem;
use rejects::Rejects;
use serde::Serialize;
use storing::Storer;
pub use withdrawing::Limit;

use super::{Error, Result};
use crate::formats::{Carrier, Charset};
use crate::indexes::{FirstIndexing, Indexes};
use crate::messages::message;
use crate::model::{RecordId, key};
use crate::progress::Progress;
use crate::records;
use crate::workspace::{self, Workspace};

/// Between two transactions, other commands get their turn to write. But each commit of new
/// records rewrites most of the index of handles, so transactions grow with a large load.
const RECORDS_PER_COMMIT: (usize, usize) = (65_536, 524_288);

#[derive(Default)]
pub struct Options {
    pub files: Vec<PathBuf>,
    pub source: String,
    pub complete: bool,
    pub max_withdrawn: Option<Limit>,
    /// A file, the name of a built-in mapping, or "none".
    pub mapping: Option<PathBuf>,
    pub encoding: Option<Charset>,
    pub dry_run: bool,
    pub by: String,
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
    /// Records missing from a complete import that stay, since they were too many.
    pub not_withdrawn: u64,
    /// Of those read, the confidential cards, which are kept but not published.
    pub withheld: u64,
    pub warnings: u64,
    /// Of the warnings, those about text that was not understood as a date.
    pub unread_dates: u64,
    pub unresolved_references: u64,
    pub unreadable_files: u64,
    /// The first thousand.
    pub problems: Vec<Problem>,
    pub saved_for_repair: Vec<PathBuf>,
    /// Each file, after the last record that had been created when it ended.
    #[serde(skip)]
    pub files: Vec<(RecordId, PathBuf)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Destination {
    Catalog,
    Scratch,
}

/// `existing` is the folder's catalog, if it has one yet.
pub fn import(
    folder: &Path,
    existing: Option<Workspace>,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Summary> {
    load(folder, existing, options, Destination::Catalog, progress).map(|(_, summary)| summary)
}

/// Loads the files into an empty catalog that is thrown away, and lists every problem in silence.
pub fn import_to_scratch(
    folder: &Path,
    options: &Options,
    progress: &dyn Progress,
) -> Result<(Workspace, Summary)> {
    let existing =
        Workspace::exists(folder).then(|| Workspace::open_any_format(folder)).transpose()?;
    load(folder, existing, options, Destination::Scratch, progress)
}

fn load(
    folder: &Path,
    existing: Option<Workspace>,
    options: &Options,
    destination: Destination,
    progress: &dyn Progress,
) -> Result<(Workspace, Summary)> {
    if !options.source.is_empty() && !key::is_valid_name(&options.source) {
        return Err(Error::BadSource);
    }
    let choose = |is_for_tables| {
        Choice::new(options.mapping.as_deref(), &options.source, is_for_tables, existing.as_ref())
    };
    let (for_marc, for_tables) = (choose(false)?, choose(true)?);
    let unreadable_files = Cell::new(0);
    let open = |file: workspace::Result<InputFile>| {
        let is_sheet = file.as_ref().is_ok_and(|file| file.is_sheet);
        let opened = file.map_err(Error::from).and_then(|file| {
            OpenFile::new(
                file,
                options.encoding,
                &for_tables.mappings,
                message!("expected-authorities"),
            )
        });
        match &opened {
            Err(text) if is_sheet => progress.tell(message!("sheet-skipped", text)),
            Err(text) => {
                progress.tell(message!("error", text));
                unreadable_files.update(|count| count + 1);
            }
            Ok(_) => {}
        }
        opened.ok()
    };
    let mut files = options.files.iter().flat_map(|path| inputs(path)).filter_map(open).peekable();
    if files.peek().is_none() {
        return Err(Error::NothingImported);
    }
    let workspace = match existing {
        _ if destination == Destination::Scratch => Workspace::scratch(folder)?,
        Some(workspace) if options.dry_run => workspace.into_copy()?,
        Some(workspace) => workspace,
        None if options.dry_run => Workspace::scratch(folder)?,
        None => Workspace::create(folder)?,
    };
    let store = |indexing: Option<&mut FirstIndexing>| {
        let mut storer = Storer::new(&workspace, options, progress)?;
        (storer.is_scratch, storer.indexing) = (destination == Destination::Scratch, indexing);
        for file in files {
            let choice = if file.carrier == Carrier::Table { &for_tables } else { &for_marc };
            load_file(file, choice, &mut storer)?;
        }
        storer.summary.unreadable_files = unreadable_files.get();
        for choice in [&for_marc, &for_tables] {
            let (count, places) =
                (choice.count_left_behind(&workspace)?, choice.unapplied_privacy(&workspace)?);
            if count > 0 {
                storer.caution(message!("mapping-left-behind", count));
            }
            if !places.is_empty() {
                storer.caution(message!("mapping-privacy-unapplied", places));
            }
        }
        storer.finish()
    };
    let (summary, unresolved_references) =
        if destination == Destination::Catalog && !options.dry_run {
            Indexes::open(&workspace)?.around_import(&workspace, progress, store)?
        } else {
            (store(None)?, 0)
        };
    Ok((workspace, Summary { unresolved_references, ..summary }))
}

/// One thread reads and maps while this one writes.
fn load_file(mut file: OpenFile, choice: &Choice, storer: &mut Storer<'_>) -> Result<()> {
    let (workspace, progress) = (storer.workspace, storer.progress);
    let keeps_rejects = !storer.options.dry_run && !storer.is_scratch;
    let mut rejects = Rejects::new(&workspace.folder, &file, keeps_rejects);
    storer.begin_file(&file, choice.adopt(workspace, progress)?);
    progress.stage(message!("stage-reading", path = file.path), file.size);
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
            records::write(workspace, || {
                records.try_for_each(|read| storer.take(read, &mut rejects))
            })?;
        }
        Ok::<_, Error>(())
    })?;
    storer.end_file(rejects.finish()?);
    Ok(())
}
