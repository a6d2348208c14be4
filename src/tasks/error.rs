//! Why a task was not begun, or did nothing.

use crate::messages::{Localize, Message, worded};
use crate::{
    catalog, formats, ingest, linking, mapping, model, publish, sources, targets, workspace,
};

worded! {
    pub enum Error {
        Queue { cause: String } = "task-queue-unusable",
        NoRoom { needed: String, free: String } = "upload-no-room",
        /// In words, since as a value it would make every result large.
        Publish { text: Message } = "verbatim",
    }
    from {
        Word(model::Error),
        Charset(formats::FileError),
        Mapping(mapping::Error),
        Source(sources::Error),
        Catalog(catalog::Error),
        Workspace(workspace::Error),
        Ingest(ingest::Error),
        Target(targets::Error),
        Linking(linking::Error),
    }
}

pub type Result<T> = std::result::Result<T, Error>;

impl From<publish::Error> for Error {
    fn from(error: publish::Error) -> Self {
        Self::Publish { text: error.message() }
    }
}

impl From<rusqlite::Error> for Error {
    fn from(error: rusqlite::Error) -> Self {
        Self::Queue { cause: error.to_string() }
    }
}

impl From<serde_json::Error> for Error {
    fn from(error: serde_json::Error) -> Self {
        Self::Queue { cause: error.to_string() }
    }
}
