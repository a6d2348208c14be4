//! Why a target cannot be made or used.

use std::path::PathBuf;

use crate::messages::{Message, worded};
use crate::{ingest, mapping, matching, workspace};

worded! {
    pub enum Error {
        BadName { name: String } = "target-name-wrong",
        Unknown { name: String } = "target-unknown",
        Newer { name: String } = "target-newer",
        NoEntities = "target-empty",
        Poorer { name: String, had: u64, entities: u64, rejected: u64 } = "target-file-poorer",
        NoContact = "contact-missing",
        BadAddress { address: String } = "fetch-address-wrong",
        UnknownCountry { code: String } = "fetch-country-unknown",
        NoSuchOption { source: &'static str, option: &'static str } = "fetch-option-unsuitable",
        NoSuchKind { source: &'static str, kind: &'static str, kinds: Vec<&'static str> } = "fetch-kind-unsuitable",
        NoProperty { scheme: &'static str } = "fetch-no-property",
        EmptySubset = "fetch-subset-empty",
        NoRoom { folder: PathBuf, needed: String, free: String } = "fetch-no-room",
        SourceFailed { cause: Message } = "fetch-source-failed",
        UnusableDownload { path: PathBuf, cause: Message } = "fetch-download-unusable",
    }
    from {
        Workspace(workspace::Error),
        Ingest(ingest::Error),
        Mapping(mapping::Error),
    }
}

pub type Result<T> = std::result::Result<T, Error>;

impl From<matching::Error> for Error {
    fn from(error: matching::Error) -> Self {
        Self::Workspace(error.into())
    }
}
