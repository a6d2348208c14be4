//! Why a selection was not previewed, applied or undone.

use crate::messages::worded;
use crate::{catalog, workspace};

worded! {
    pub enum Error {
        Unknown = "selection-unknown",
        NotOwn { by: String } = "selection-not-own",
        NotApplied = "selection-not-applied",
        TooLarge { limit: usize } = "selection-too-large",
    }
    from {
        Workspace(workspace::Error),
        Catalog(catalog::Error),
    }
}

pub type Result<T> = std::result::Result<T, Error>;
