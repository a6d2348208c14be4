//! The files that a data folder keeps for itself.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use super::error::{Error, Result};

pub const CATALOG: &str = "catalog.db";
pub(super) const SETTINGS: &str = "rinvio.toml";
const DATABASES: [&str; 2] = [CATALOG, "services.db"];
const OTHERS: [&str; 6] = [SETTINGS, "index", "targets", "contributions", "rejected", "upgrade"];

pub fn catalog_path(folder: &Path) -> PathBuf {
    folder.join(CATALOG)
}

/// What tells the folder's catalog from one that is later put in its place; `None` if there is none.
pub fn catalog_identity(folder: &Path) -> Option<u64> {
    let file = catalog_path(folder).metadata().ok().filter(|file| file.len() > 0)?;
    #[cfg(unix)]
    return Some(std::os::unix::fs::MetadataExt::ino(&file));
    // Elsewhere an open file cannot be replaced.
    #[cfg(not(unix))]
    Some(u64::from(file.is_file()))
}

/// A small text file that a person may have saved with a byte-order mark, or as UTF-16.
pub fn read_text(path: &Path) -> Result<String> {
    let file = File::open(path).map_err(Error::in_file(path))?;
    let mut text = String::new();
    let mut decoder = encoding_rs_io::DecodeReaderBytesBuilder::new().strip_bom(true).build(file);
    decoder.read_to_string(&mut text).map_err(Error::in_file(path))?;
    Ok(text)
}

/// Fails if writing there would replace, or add to, what any data folder keeps for itself.
pub fn refuse_own_file(path: &Path) -> Result<()> {
    let real = resolved(path);
    for folder in real.ancestors().skip(1).filter(|folder| catalog_path(folder).exists()) {
        let first = real.strip_prefix(folder).ok().and_then(|inner| inner.iter().next());
        let name = first.unwrap_or_default().to_string_lossy().to_lowercase();
        if is_own_name(&name) || weights_file(folder).is_some_and(|weights| weights == real) {
            return Err(Error::OwnFile { path: path.to_owned() });
        }
    }
    Ok(())
}

fn is_own_name(name: &str) -> bool {
    let is_database = |database: &&str| {
        name.strip_prefix(database)
            .is_some_and(|rest| ["", "-wal", "-shm", "-journal"].contains(&rest))
    };
    OTHERS.contains(&name) || DATABASES.iter().any(is_database)
}

/// The file that the settings name for the matcher's weights, even if other lines are wrong.
pub fn weights_name(folder: &Path) -> Option<PathBuf> {
    let lines: toml::Table = read_text(&folder.join(SETTINGS)).ok()?.parse().ok()?;
    Some(lines.get("links")?.get("weights")?.as_str()?.into())
}

fn weights_file(folder: &Path) -> Option<PathBuf> {
    Some(resolved(&folder.join(weights_name(folder)?)))
}

/// With links followed, as far as the path exists.
fn resolved(path: &Path) -> PathBuf {
    let mut path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    // A link to a file that is not there yet, such as the catalog's log, is written through too.
    for _ in 0..8 {
        let Ok(target) = fs::read_link(&path) else { break };
        path.set_file_name(target);
    }
    for known in path.ancestors() {
        if let (Ok(real), Ok(rest)) = (fs::canonicalize(known), path.strip_prefix(known)) {
            return real.components().chain(rest.components()).collect();
        }
    }
    path
}
