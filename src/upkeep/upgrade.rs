//! Brings a data folder up to this release, and to its own settings.

use super::presuming::presume_sent;
use std::fs::{self, File};
use std::io::BufWriter;
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::backup::backup_through;
use super::error::{Error, Result};
use crate::catalog::FORMAT;
use crate::messages::message;
use crate::progress::Progress;
use crate::records::{self, Logging};
use crate::workspace::{self, READING_VERSION, Workspace};

#[derive(Debug, Default, Serialize)]
pub struct Summary {
    pub from_format: i32,
    pub format: i32,
    /// The folder as it was, which the earlier release can restore.
    pub backup: Option<PathBuf>,
    /// Records whose published links differ, since the earlier release had them wrong.
    pub relinked: usize,
}

fn is_up_to_date(workspace: &Workspace) -> workspace::Result<bool> {
    let (catalog, settings) = (&workspace.catalog, &workspace.settings);
    Ok(catalog.format()? == FORMAT
        && catalog.meta("reading_version")?.as_deref() == Some(READING_VERSION)
        && catalog.meta("base_uri")?.as_deref() == Some(settings.base_uri.as_str())
        && catalog.brought_schemes()? == settings.links.schemes)
}

/// Writes nothing if there is nothing to do. If it is killed, the catalog is as it was.
pub fn upgrade(folder: &Path, progress: &dyn Progress) -> Result<Summary> {
    let workspace = Workspace::open_any_format(folder)?;
    let mut summary = Summary { from_format: FORMAT, format: FORMAT, ..Summary::default() };
    if is_up_to_date(&workspace)? {
        return Ok(summary);
    }
    let _turn = workspace.take_turn("upgrade")?;
    summary.from_format = workspace.catalog.format()?;
    if summary.from_format < FORMAT {
        let path = folder.join("upgrade").join(format!("format-{}.zip", summary.from_format));
        progress.tell(message!("upgrade-begins", format = FORMAT, path));
        summary.relinked = back_up_and_migrate(&workspace, &path, progress)?;
        summary.backup = Some(path);
    } else {
        bring_up_to_date(&workspace, progress)?;
    }
    if summary.relinked > 0 {
        progress.warn(message!("upgrade-relinked", count = summary.relinked));
    }
    Ok(summary)
}

/// The catalog as an upgrade would leave it, without any change to the folder.
pub fn open_for_dry_run(folder: &Path, progress: &dyn Progress) -> Result<Workspace> {
    let workspace = Workspace::open_any_format(folder)?;
    if is_up_to_date(&workspace)? {
        return Ok(workspace);
    }
    let copy = workspace.into_copy()?;
    bring_up_to_date(&copy, progress)?;
    Ok(copy)
}

/// The backup reads the old state while the new one is worked out, and is whole before that is committed.
fn back_up_and_migrate(
    workspace: &Workspace,
    path: &Path,
    progress: &dyn Progress,
) -> Result<usize> {
    let folder = &workspace.folder;
    workspace.catalog.write(|| {
        std::thread::scope(|scope| {
            let backup = scope.spawn(|| back_up_to(folder, path));
            let relinked = bring_up_to_date(workspace, progress);
            progress.stage(message!("stage-backing-up"), 0);
            let backed_up = backup.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            backed_up.map_err(|cause| Error::NoBackupFirst { cause })?;
            Ok(relinked?)
        })
    })
}

fn back_up_to(folder: &Path, path: &Path) -> workspace::Result<()> {
    let failed = workspace::Error::in_file(path);
    // One fixed name, so that an upgrade that is killed again and again fills no disk.
    let scratch = path.with_file_name("draft");
    let _ = fs::remove_dir_all(&scratch);
    fs::create_dir_all(&scratch).map_err(&failed)?;
    let draft = scratch.join("backup.zip");
    let mut out = BufWriter::with_capacity(1 << 20, File::create(&draft).map_err(&failed)?);
    let written = backup_through(folder, &scratch, &mut out).and_then(|()| {
        let file = out.into_inner().map_err(workspace::Error::in_file(path))?;
        file.sync_all().and_then(|()| fs::rename(&draft, path)).map_err(&failed)
    });
    let _ = fs::remove_dir_all(&scratch);
    written
}

/// In one transaction. Returns how many records' links a migration has changed.
pub(super) fn bring_up_to_date(
    workspace: &Workspace,
    progress: &dyn Progress,
) -> workspace::Result<usize> {
    let (catalog, settings) = (&workspace.catalog, &workspace.settings);
    catalog.write(|| {
        let mut relinked = 0;
        match catalog.format()? {
            ..=1 => relinked = migrate(workspace, progress)?,
            2 => catalog.add_workbench_tables()?,
            3 => catalog.add_publications_table()?,
            _ => {}
        }
        if catalog.meta("reading_version")?.as_deref() != Some(READING_VERSION) {
            derive_again(workspace, progress)?;
        }
        if catalog.brought_schemes()? != settings.links.schemes {
            records::write(workspace, || {
                Ok::<_, workspace::Error>(catalog.set_brought_schemes(&settings.links.schemes)?)
            })?;
        }
        catalog.set_meta("base_uri", settings.base_uri.as_str())?;
        Ok(relinked)
    })
}

fn migrate(workspace: &Workspace, progress: &dyn Progress) -> workspace::Result<usize> {
    let catalog = &workspace.catalog;
    progress.stage(message!("stage-migrating"), 0);
    catalog.enlarge_cache()?;
    let contested = catalog.begin_migration()?;
    derive_everything(workspace, Logging::Off, progress)?;
    catalog.keep_old_holds(&contested)?;
    records::settle_links(workspace, Logging::Off, &())?;
    let relinked = catalog.end_migration()?;
    presume_sent(workspace)?;
    Ok(relinked)
}

/// Works out anew all that the catalog derives from the records, the matches and the history.
pub fn derive_again(workspace: &Workspace, progress: &dyn Progress) -> workspace::Result<()> {
    workspace.catalog.enlarge_cache()?;
    workspace.catalog.write(|| derive_everything(workspace, Logging::On, progress))
}

fn derive_everything(
    workspace: &Workspace,
    logging: Logging,
    progress: &dyn Progress,
) -> workspace::Result<()> {
    let catalog = &workspace.catalog;
    let ids = catalog.record_ids()?;
    progress.stage(message!("stage-deriving"), ids.len() as u64);
    records::derive_all(workspace, &ids, progress)?;
    records::settle_everything(workspace, &ids)?;
    progress.stage(message!("stage-settling"), ids.len() as u64);
    records::settle_links(workspace, logging, progress)?;
    for id in catalog.set_aside()? {
        let mapped = records::load(workspace, id)?;
        if let Some(cause) = &mapped.unreadable {
            progress.warn(message!("record-set-aside", key = mapped.summary().key, cause));
        }
    }
    Ok(catalog.set_meta("reading_version", READING_VERSION)?)
}
