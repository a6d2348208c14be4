//! Why nothing was exported or sent.

use std::path::PathBuf;

use crate::messages::worded;
use crate::{catalog, connectors, formats, graph, ingest, linking, model, workspace};

worded! {
    pub enum Error {
        MuscatInUnimarc = "export-muscat-unimarc",
        ProfileNeedsUnimarc = "export-profile-unimarc",
        DialectOfCards = "export-dialect-cards",
        UnknownSource { name: String, known: Vec<String> } = "export-source-unknown",
        NothingToConvert = "convert-nothing",
        NoCards = "export-no-cards",
        NoEac = "export-no-eac",
        NoProperty = "wikidata-property-missing",
        NotForViaf = "package-form-wrong",
        FolderInUse { folder: PathBuf } = "package-folder-in-use",
        UnknownPackage { number: u64 } = "package-unknown",
        StoreFailed { url: String, cause: connectors::Error } = "sync-failed",
    }
    from {
        Word(model::Error),
        Format(formats::Error),
        Uri(graph::InvalidUri),
        Connector(connectors::Error),
        Ingest(ingest::Error),
        Linking(linking::Error),
        Workspace(workspace::Error),
        Catalog(catalog::Error),
    }
}

pub type Result<T> = std::result::Result<T, Error>;
