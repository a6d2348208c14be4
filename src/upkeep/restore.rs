//! A backup, made a data folder again.

use super::presuming::presume_sent;
use std::fs::{self, File};
use std::path::Path;

use zip::ZipArchive;

use super::error::{Error, Result};
use super::upgrade::bring_up_to_date;
use crate::progress::Progress;
use crate::workspace::{self, CATALOG, Workspace, open_catalog};

/// Within the folder, since that may be the working directory or a mounted disk.
const DRAFT: &str = ".rinvio-restoring";

/// The catalog appears last, and only once it opens.
pub fn restore(file: &Path, folder: &Path, progress: &dyn Progress) -> Result<Workspace> {
    let mut entries = fs::read_dir(folder).into_iter().flatten().flatten();
    if entries.any(|entry| entry.file_name() != DRAFT && entry.file_name() != "lost+found") {
        return Err(Error::FolderInUse { folder: folder.to_owned() });
    }
    let (draft, was_there) = (folder.join(DRAFT), folder.exists());
    let _ = fs::remove_dir_all(&draft);
    fs::create_dir_all(&draft).map_err(workspace::Error::in_file(folder))?;
    let restored = unpack(file, &draft, progress).and_then(|()| move_in(&draft, folder));
    let _ = fs::remove_dir_all(&draft);
    if restored.is_err() && !was_there {
        let _ = fs::remove_dir(folder);
    }
    restored?;
    Workspace::open(folder).map_err(|cause| Error::RestoredButWrong { cause })
}

fn unpack(file: &Path, draft: &Path, progress: &dyn Progress) -> Result<()> {
    let opened = File::open(file).map_err(workspace::Error::in_file(file))?;
    let not_a_backup = || Error::NotABackup { file: file.to_owned() };
    let mut archive = ZipArchive::new(opened).map_err(|_| not_a_backup())?;
    archive.index_for_name(CATALOG).ok_or_else(not_a_backup)?;
    archive.extract(draft).map_err(workspace::Error::in_file(file))?;
    open_catalog(draft)?.enable_wal()?;
    // A mistake in the settings is for the user to mend, and no reason to refuse the records.
    let workspace = Workspace::open_or_default(draft)?;
    bring_up_to_date(&workspace, progress)?;
    Ok(workspace.catalog.write(|| presume_sent(&workspace))?)
}

fn move_in(draft: &Path, folder: &Path) -> Result<()> {
    let entries = fs::read_dir(draft).map_err(workspace::Error::in_file(folder))?;
    let mut names: Vec<_> = entries.flatten().map(|entry| entry.file_name()).collect();
    names.sort_by_key(|name| name == CATALOG);
    for name in names {
        fs::rename(draft.join(&name), folder.join(&name))
            .map_err(workspace::Error::in_file(folder))?;
    }
    Ok(())
}
