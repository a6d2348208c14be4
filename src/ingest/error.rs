//! Why an import or a check did nothing.

use std::path::PathBuf;

use crate::messages::{Message, worded};
use crate::{catalog, mapping, workspace};

worded! {
    pub enum Error {
        NotRecords { path: PathBuf, found: Message, expected: Message } = "file-not-as-expected",
        NothingImported = "nothing-imported",
        BadSource = "source-name-wrong",
        NoSuchMapping { path: PathBuf, built_in: Vec<&'static str> } = "mapping-not-found",
        BadRules { path: PathBuf, cause: mapping::Error } = "mapping-wrong",
        BadRememberedMapping { cause: mapping::Error } = "mapping-remembered-wrong",
        OtherDialect { name: String } = "mapping-other-dialect",
    }
    from {
        Workspace(workspace::Error),
        Catalog(catalog::Error),
        Mapping(mapping::Error),
    }
}

pub type Result<T> = std::result::Result<T, Error>;
