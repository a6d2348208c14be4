//! Downloads the files of a dump.

use std::fs;
use std::path::{Path, PathBuf};

use reqwest::Url;
use xxhash_rust::xxh3::xxh3_64;

use super::origin::Origin;
use super::plan::{Plan, web_address};
use super::room::check_room;
use crate::http::download::Downloader;
use crate::messages::message;
use crate::sources::dumps::ror;
use crate::targets::error::{Error, Result};
use crate::workspace;

pub fn download(plan: &Plan, folder: &Path, downloader: &Downloader<'_>) -> Result<Vec<PathBuf>> {
    // How much of a narrowed dump is kept cannot be known beforehand.
    let is_narrowed = !plan.subset.having.is_empty()
        || (plan.source == Origin::Viaf && !plan.subset.kinds.is_empty());
    let (mut files, mut earlier_bytes) = (Vec::new(), 0_u64);
    for address in &plan.addresses {
        let url = file_address(plan.source, web_address(address)?, downloader)?;
        let path = place_for(&url, folder)?;
        let has_room = |length: u64, to_come: u64| {
            let kept = if is_narrowed { 0 } else { earlier_bytes.saturating_add(length) };
            check_room(folder, to_come.saturating_add(plan.source.target_bytes(kept)))
        };
        if !path.exists() {
            downloader.file(&url, &path, &has_room)?;
        }
        earlier_bytes += path.metadata().map_err(workspace::Error::in_file(&path))?.len();
        files.push(path);
    }
    Ok(files)
}

/// Each release of ROR has a new address.
fn file_address(source: Origin, url: Url, downloader: &Downloader<'_>) -> Result<Url> {
    if source != Origin::Ror || !url.path().ends_with("/records") {
        return Ok(url);
    }
    let newest = ror::newest_release(&downloader.document(&url)?);
    let newest = newest.and_then(|address| web_address(&address).ok());
    newest.ok_or_else(|| Error::SourceFailed {
        cause: message!("download-no-release", url = url.as_str()),
    })
}

/// A folder for each address, so that a part of one file is never taken for a part of another.
fn place_for(url: &Url, folder: &Path) -> Result<PathBuf> {
    let own = folder.join(format!("{:016x}", xxh3_64(url.as_str().as_bytes())));
    fs::create_dir_all(&own).map_err(workspace::Error::in_file(&own))?;
    let is_plain = |name: &&str| {
        let is_safe = |c: char| c.is_ascii_alphanumeric() || "._-".contains(c);
        name.starts_with(char::is_alphanumeric) && name.len() < 100 && name.chars().all(is_safe)
    };
    let name = url.path().rsplit('/').next().filter(is_plain);
    Ok(own.join(name.unwrap_or("dump")))
}
