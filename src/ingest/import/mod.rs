//! Files into the catalog. A damaged record costs only itself.

mod choice;
mod glimpse;
mod inputs;
mod notices;
mod opening;
mod reading;
mod rejects;
mod retirements;
mod revising;
mod storing;
mod summary;
pub mod tables;
mod withdrawing;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc;

pub use choice::Choice;
pub use glimpse::{Glimpse, SeenColumn, glimpse};
pub use inputs::{BytesRead, InputFile, inputs};
pub use notices::Rejection;
use opening::{Opened, Opening};
pub use reading::{BATCH, OpenFile, Outcome};
pub use rejects::Problem;
use rejects::Rejects;
use storing::Storer;
pub use summary::Summary;
pub use tables::TableOptions;
use tables::{Base, Memory, Table};
pub use withdrawing::{Limit, Missing};

use super::{Error, Result};
use crate::formats::Charset;
use crate::indexes::{FirstIndexing, Indexes};
use crate::mapping::Mappings;
use crate::messages::message;
use crate::model::key;
use crate::progress::Progress;
use crate::records;
use crate::workspace::Workspace;

/// Between two transactions, other commands get their turn to write. But each commit of new
/// records rewrites most of the index of handles, so transactions grow with a large load.
const RECORDS_PER_COMMIT: (usize, usize) = (65_536, 524_288);

#[derive(Default)]
pub struct Options {
    pub files: Vec<PathBuf>,
    pub source: String,
    pub complete: bool,
    pub max_withdrawn: Option<Limit>,
    /// The digest of the missing records that a person has agreed to withdraw, and no others.
    pub confirmed_missing: Option<u64>,
    /// A file, the name of a built-in mapping, or "none".
    pub mapping: Option<PathBuf>,
    pub encoding: Option<Charset>,
    pub tables: TableOptions,
    pub dry_run: bool,
    pub by: String,
}

#[derive(Clone, Copy, PartialEq)]
enum Destination {
    Catalog,
    Scratch,
    /// As temporary as the scratch, but every warning is given.
    Conversion,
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

/// Loads the files into an empty catalog that is thrown away, and says all that `import` would.
pub fn import_for_conversion(
    folder: &Path,
    options: &Options,
    progress: &dyn Progress,
) -> Result<(Workspace, Summary)> {
    load(folder, None, options, Destination::Conversion, progress)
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
    let mut memory = match &existing {
        Some(workspace) => Memory::load(&workspace.catalog, &options.source)?,
        None => Memory::default(),
    };
    if options.mapping.as_deref() == Some(Path::new("none")) {
        memory.forget_given();
    }
    let base =
        Base { lines: &for_tables.lines, mappings: &for_tables.mappings, options: &options.tables };
    let mut opening = Opening::new(&options.files, options.encoding, base, memory, progress);
    let Some(first) = opening.next_file() else {
        opening.report_missing_sheets();
        return Err(Error::NothingImported);
    };
    refuse_unknown_columns(&first, &opening, options)?;
    let workspace = match existing {
        _ if destination != Destination::Catalog => Workspace::scratch(folder)?,
        Some(workspace) if options.dry_run => workspace.into_copy()?,
        Some(workspace) => workspace,
        None if options.dry_run => Workspace::scratch(folder)?,
        None => Workspace::create(folder)?,
    };
    let store = |indexing: Option<&mut FirstIndexing>| {
        let mut storer = Storer::new(&workspace, options, progress)?;
        (storer.is_scratch, storer.indexing) = (destination == Destination::Scratch, indexing);
        let (mut next, mut with_layouts) = (Some(first), BTreeSet::new());
        while let Some((file, table)) = next {
            if let Some(table) = table {
                with_layouts.extend(load_table(
                    file,
                    table,
                    &for_tables,
                    &mut opening,
                    &mut storer,
                )?);
            } else {
                let mapping = for_marc.adopt(&workspace, progress)?;
                load_file(file, (mapping, &for_marc.mappings), &mut storer)?;
            }
            next = opening.next_file();
        }
        opening.report_missing_sheets();
        if storer.summary.files.is_empty() {
            return Err(Error::NothingImported);
        }
        for header in opening.missing_columns() {
            storer.caution(message!("table-column-never-met", header));
        }
        storer.summary.unreadable_files = opening.unreadable_files;
        storer.skipped_sheets = opening.skipped_sheets.into_iter().collect();
        for choice in [&for_marc, &for_tables] {
            let count = choice.count_left_behind(&workspace, &with_layouts)?;
            let places = choice.unapplied_privacy(&workspace)?;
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

/// A slip in `--column 'Notes=private'` must not publish the notes. With several tables it is
/// known only at the end that none has the column.
fn refuse_unknown_columns(first: &Opened, opening: &Opening<'_>, options: &Options) -> Result<()> {
    let (file, Some(table)) = first else { return Ok(()) };
    let is_only_sheet = table.sheet.is_some() && options.tables.sheets.len() == 1;
    let is_alone = options.files.len() == 1 && (options.files[0] == file.path || is_only_sheet);
    match opening.missing_columns().into_iter().next() {
        Some(header) if is_alone => {
            Err(Error::NoSuchColumn { path: file.path.clone(), header, columns: table.headers() })
        }
        _ => Ok(()),
    }
}

/// Returns the id of the lines that its rows are stored with, unless it is refused.
fn load_table(
    file: OpenFile,
    mut table: Table,
    choice: &Choice,
    opening: &mut Opening<'_>,
    storer: &mut Storer<'_>,
) -> Result<Option<i64>> {
    let (workspace, options, progress) = (storer.workspace, storer.options, storer.progress);
    let (catalog, source) = (&workspace.catalog, options.source.as_str());
    match tables::protect_keys(opening.base, (catalog, source), &file.path, &mut table) {
        Ok(Some(caution)) => storer.caution(caution),
        Ok(None) => {}
        Err(error @ Error::IdsTaken { .. }) => {
            opening.give_up(&error, None);
            return Ok(None);
        }
        Err(error) => return Err(error),
    }
    choice.adopt(workspace, progress)?;
    choice.hide_columns(workspace, table.newly_private(), progress)?;
    opening.memory.remember(&options.tables, &table);
    let mapping = records::write(workspace, || {
        opening.memory.save(catalog, source)?;
        Ok::<_, Error>(catalog.keep_mapping(&table.lines)?)
    })?;
    storer.summary.columns.add(opening.base, &file.path, &table, progress);
    if options.dry_run {
        storer.summary.columns.add_first_rows(source, &table, progress);
    }
    load_file(file, (mapping, &table.into_mappings()), storer)?;
    Ok(Some(mapping))
}

/// One thread reads and maps while this one writes.
fn load_file(
    mut file: OpenFile,
    (mapping, mappings): (i64, &Mappings),
    storer: &mut Storer<'_>,
) -> Result<()> {
    let (workspace, progress) = (storer.workspace, storer.progress);
    let keeps_rejects = !storer.options.dry_run && !storer.is_scratch;
    let mut rejects = Rejects::new(&workspace.folder, &file, keeps_rejects);
    storer.begin_file(&file, mapping);
    progress.stage(message!("stage-reading", path = file.path), file.size);
    std::thread::scope(|scope| {
        let (sender, batches) = mpsc::sync_channel(2);
        scope.spawn(move || {
            while let Some(batch) = file.next_batch(mappings, progress) {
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
