//! The names on disk, so that a server need not map every record each time it starts.

use std::io::Write;
use std::path::PathBuf;

use serde::Serialize;
use serde::de::DeserializeOwned;
use xxhash_rust::xxh3::xxh3_64;

use crate::indexes::{index_versions, last_indexed_change, stamp};
use crate::workspace::{Result, Workspace};

fn path(workspace: &Workspace) -> PathBuf {
    workspace.folder.join("index").join("list-names")
}

/// All that the names depend on, apart from the changes.
fn builder(workspace: &Workspace) -> Result<String> {
    let [_, names] = index_versions(workspace)?;
    Ok(format!("{names}-{:x}", xxh3_64(include_bytes!("names.rs"))))
}

/// None unless the file is whole, and was made by this code from this catalog.
pub fn load<T: DeserializeOwned>(workspace: &Workspace) -> Result<Option<T>> {
    let file = std::fs::read(path(workspace)).unwrap_or_default();
    let Some((sum, content)) = file.split_first_chunk() else { return Ok(None) };
    if u64::from_le_bytes(*sum) != xxh3_64(content) {
        return Ok(None);
    }
    let Ok((found, rest)) = postcard::take_from_bytes::<&str>(content) else { return Ok(None) };
    let is_ours = last_indexed_change(workspace, &builder(workspace)?, found)?.is_some();
    Ok(is_ours.then(|| postcard::from_bytes(rest).ok()).flatten())
}

/// A file that cannot be written only makes the next start slower.
pub fn save(workspace: &Workspace, last_change: i64, names: &impl Serialize) -> Result<()> {
    let stamp = stamp(workspace, &builder(workspace)?, last_change)?;
    let write = || -> std::io::Result<()> {
        let content = postcard::to_stdvec(&(stamp, names)).map_err(std::io::Error::other)?;
        // The sum tells a file that was cut short, so it is written in place.
        let mut file = std::fs::File::create(path(workspace))?;
        file.write_all(&xxh3_64(&content).to_le_bytes())?;
        file.write_all(&content)
    };
    if let Err(cause) = write() {
        tracing::warn!("{}: {cause}", path(workspace).display());
    }
    Ok(())
}
