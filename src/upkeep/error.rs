//! Why a folder was not upgraded or restored.

use std::path::PathBuf;

use crate::messages::worded;
use crate::{catalog, targets, workspace};

worded! {
    pub enum Error {
        BaseFixed = "setup-base-fixed",
        FolderInUse { folder: PathBuf } = "restore-folder-in-use",
        NotABackup { file: PathBuf } = "restore-not-a-backup",
        RestoredButWrong { cause: workspace::Error } = "restored-but-wrong",
        NoBackupFirst { cause: workspace::Error } = "upgrade-no-backup",
    }
    from {
        Target(targets::Error),
        Workspace(workspace::Error),
        Catalog(catalog::Error),
    }
}

pub type Result<T> = std::result::Result<T, Error>;
