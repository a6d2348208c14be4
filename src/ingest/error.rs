//! Why an import or a check did nothing.

use std::path::PathBuf;

use crate::messages::{Message, worded};
use crate::{catalog, mapping, workspace};

worded! {
    pub enum Error {
        NotRecords { path: PathBuf, found: Message, expected: Message } = "file-not-as-expected",
        NoTable { path: PathBuf } = "table-none",
        NoNames { path: PathBuf, columns: Vec<String>, advice: Message } = "table-no-names",
        ForenamesAlone { path: PathBuf, column: String, options: String, whole: String } = "table-forenames-alone",
        IdsTaken { path: PathBuf, column: String, old: String, new: String } = "table-ids-taken",
        NoSuchColumn { path: PathBuf, header: String, columns: Vec<String> } = "table-no-such-column",
        BadRememberedColumns { cause: String } = "table-memory-wrong",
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
