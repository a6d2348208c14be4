//! Why a target cannot be made or used.

use crate::messages::worded;
use crate::{ingest, mapping, matching, workspace};

worded! {
    pub enum Error {
        BadName { name: String } = "target-name-wrong",
        Unknown { name: String } = "target-unknown",
        Newer { name: String } = "target-newer",
        NoEntities = "target-empty",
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
