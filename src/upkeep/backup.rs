//! One file with everything that cannot be derived: the catalog, settings, targets and packages.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use crate::workspace::{Error, Result, Workspace};

const CATALOG: &str = "catalog.db";

fn add(zip: &mut ZipWriter<impl Write + io::Seek>, name: &str, path: &Path) -> io::Result<()> {
    if path.is_dir() {
        for entry in fs::read_dir(path)? {
            let entry = entry?;
            add(zip, &format!("{name}/{}", entry.file_name().to_string_lossy()), &entry.path())?;
        }
    } else if path.exists() {
        zip.start_file(
            name,
            SimpleFileOptions::default().large_file(true).compression_level(Some(1)),
        )?;
        io::copy(&mut File::open(path)?, zip)?;
    }
    Ok(())
}

/// The catalog is copied as it is at one moment, while others go on reading and writing.
pub fn backup(workspace: &Workspace, out: &mut dyn Write) -> Result<()> {
    let scratch =
        tempfile::tempdir_in(&workspace.folder).map_err(Error::in_file(&workspace.folder))?;
    workspace.catalog.copy_to(&scratch.path().join(CATALOG))?;
    let mut zip = ZipWriter::new_stream(out);
    add(&mut zip, CATALOG, &scratch.path().join(CATALOG))?;
    let weights = workspace
        .settings
        .links
        .weights
        .as_ref()
        .filter(|path| path.is_relative())
        .and_then(|path| path.to_str());
    for name in ["rinvio.toml", "targets", "contributions"].into_iter().chain(weights) {
        add(&mut zip, name, &workspace.folder.join(name))?;
    }
    Ok(zip.finish().map(drop).map_err(io::Error::from)?)
}

/// The folder appears only once it is whole and its catalog opens.
pub fn restore(file: &Path, folder: &Path) -> Result<Workspace> {
    if fs::read_dir(folder).is_ok_and(|mut entries| entries.next().is_some()) {
        return Err(format!(
            "{} is not empty; restore into a new folder, with --data",
            folder.display()
        )
        .into());
    }
    let parent = std::path::absolute(folder)?.parent().map(Path::to_owned).unwrap_or_default();
    let draft = fs::create_dir_all(&parent)
        .and_then(|()| tempfile::tempdir_in(&parent))
        .map_err(Error::in_file(&parent))?;
    let unpack = || Ok::<_, io::Error>(ZipArchive::new(File::open(file)?)?.extract(draft.path())?);
    unpack().map_err(Error::in_file(file))?;
    if !Workspace::exists(draft.path()) {
        return Err(format!("{} is not a backup of Rinvio's", file.display()).into());
    }
    Workspace::open(draft.path())?.catalog.enable_wal()?;
    fs::rename(draft.path(), folder).map_err(Error::in_file(folder))?;
    Workspace::open(folder)
}
