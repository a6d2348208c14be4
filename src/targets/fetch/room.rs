//! Whether the disk can take a download, and what a transfer's failure means for a target.

use std::path::Path;

use crate::http::download::{self, size_in_words};
use crate::messages::Localize;
use crate::targets::error::{Error, Result};
use crate::workspace;

/// On the disk where the folder is, or would be made.
pub fn free_bytes(folder: &Path) -> Result<u64> {
    let existing = folder.ancestors().find(|folder| folder.exists()).unwrap_or(Path::new("."));
    Ok(fs4::available_space(existing).map_err(workspace::Error::in_file(existing))?)
}

pub fn check_room(folder: &Path, needed: u64) -> std::result::Result<(), download::Error> {
    match fs4::available_space(folder) {
        Ok(free) if free < needed => {
            Err(download::Error::NoRoom { folder: folder.to_owned(), needed, free })
        }
        // A disk that does not say how full it is gets the benefit of the doubt.
        _ => Ok(()),
    }
}

impl From<download::Error> for Error {
    fn from(error: download::Error) -> Self {
        match error {
            download::Error::Disk { path, cause } => workspace::Error::in_file(&path)(cause).into(),
            download::Error::NoRoom { folder, needed, free } => {
                Self::NoRoom { folder, needed: size_in_words(needed), free: size_in_words(free) }
            }
            other => Self::SourceFailed { cause: other.message() },
        }
    }
}
