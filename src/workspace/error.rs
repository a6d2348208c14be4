use std::io;
use std::path::{Path, PathBuf};

use crate::{catalog, graph, matching};

#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The request or its input is wrong. The text says how, and what to do.
    #[error("{0}")]
    Refused(String),
    #[error("{}: {}", .0.display(), .1)]
    File(PathBuf, io::Error),
    #[error("the output cannot be written: {0}")]
    Output(#[from] io::Error),
    #[error(transparent)]
    Catalog(#[from] catalog::Error),
    #[error(transparent)]
    Graph(#[from] graph::Error),
    #[error(transparent)]
    Names(#[from] matching::Error),
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// For `map_err`: names the file in which an operation failed.
    pub fn in_file(path: &Path) -> impl Fn(io::Error) -> Self {
        move |error| Self::File(path.to_owned(), error)
    }
}

impl From<String> for Error {
    fn from(reason: String) -> Self {
        Self::Refused(reason)
    }
}

macro_rules! refused_for {
    ($($error:ty),+ $(,)?) => {$(
        impl From<$error> for Error {
            fn from(error: $error) -> Self {
                Self::Refused(error.to_string())
            }
        }
    )+};
}
refused_for!(
    crate::model::Error,
    crate::formats::Error,
    crate::formats::FileError,
    crate::mapping::Error,
    graph::InvalidUri,
    crate::http::Error,
    crate::connectors::Error,
);
