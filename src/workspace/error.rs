//! What can go wrong with a data folder's files, whatever the operation.

use std::io;
use std::path::{Path, PathBuf};

use crate::messages::{Localize, Message, in_english, message, worded};
use crate::{catalog, connectors, formats, graph, mapping, matching};

worded! {
    pub enum Error {
        File { path: PathBuf, cause: Message } = "file-failed",
        /// Of the stream that the caller gave, whose name only the caller knows.
        Output { cause: Message } = "output-failed",
        NoCatalog { folder: PathBuf } = "no-catalog",
        NotCalibrated = "weights-not-calibrated",
        NotUpgraded = "catalog-not-upgraded",
        BaseWouldMove { published: String, wanted: String } = "base-would-move",
        Settings { path: PathBuf, cause: Message } = "settings-wrong",
        OwnFile { path: PathBuf } = "output-is-own-file",
        IndexDamaged { cause: String } = "index-damaged",
        IndexOutOfReach { cause: Message } = "index-out-of-reach",
        IndexingStopped = "indexing-stopped",
        NoRandomNumbers = "no-random-numbers",
        BadUserName = "user-name-wrong",
        UnknownUser { name: String } = "user-unknown",
    }
    from {
        Catalog(catalog::Error),
        Format(formats::Error),
        Mapping(mapping::Error),
    }
}

pub type Result<T> = std::result::Result<T, Error>;

in_english!(matching::WeightsError, graph::InvalidUri, graph::sparql::Error, connectors::Error);

impl Error {
    /// For `map_err`: names the file in which an operation failed.
    pub fn in_file<E: Into<io::Error>>(path: &Path) -> impl Fn(E) -> Self {
        move |error| Self::File { path: path.to_owned(), cause: system_cause(&error.into()) }
    }

    /// For `map_err`: the result could not be written.
    pub fn output(error: impl Into<io::Error>) -> Self {
        Self::Output { cause: system_cause(&error.into()) }
    }

    /// An index that the system would not let us use may be perfectly sound.
    fn of_index(is_damage: bool, system_error: Option<&io::Error>, cause: String) -> Self {
        match system_error {
            _ if is_damage => Self::IndexDamaged { cause },
            Some(error) => Self::IndexOutOfReach { cause: system_cause(error) },
            None => Self::IndexOutOfReach { cause: message!("verbatim", text = cause) },
        }
    }
}

impl From<graph::Error> for Error {
    fn from(error: graph::Error) -> Self {
        Self::of_index(error.is_damage(), error.system_error(), error.to_string())
    }
}

impl From<matching::Error> for Error {
    fn from(error: matching::Error) -> Self {
        Self::of_index(error.is_damage(), error.system_error(), error.to_string())
    }
}

/// The system's own words, and what to do about the commonest of them.
fn system_cause(error: &io::Error) -> Message {
    use io::ErrorKind::*;
    match error.kind() {
        StorageFull | QuotaExceeded => message!("system-disk-full", error),
        PermissionDenied | ReadOnlyFilesystem => message!("system-no-permission", error),
        OutOfMemory => message!("system-no-memory", error),
        _ => message!("verbatim", text = error),
    }
}

impl Localize for catalog::Error {
    fn message(&self) -> Message {
        match self {
            Self::Newer(format) => message!("catalog-newer", format),
            Self::Foreign(path) => message!("catalog-foreign", path),
            Self::Emptied(path) => message!("catalog-emptied", path),
            Self::File(path, error) => message!("file-failed", path, cause = system_cause(error)),
            Self::Full => message!("catalog-disk-full"),
            Self::Busy => message!("catalog-busy"),
            Self::ReadOnly => message!("catalog-read-only"),
            Self::Damaged(error) => message!("catalog-damaged", cause = error.to_string()),
            Self::Sqlite(error) => message!("catalog-failed", cause = error.to_string()),
        }
    }
}
