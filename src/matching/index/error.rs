//! Why the name index cannot be used.

use std::io;

use tantivy::TantivyError;
use tantivy::directory::error::{LockError, OpenDirectoryError, OpenReadError, OpenWriteError};

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("the name index: {0}")]
    Tantivy(#[from] TantivyError),
    #[error("the name index holds an entry that cannot be read")]
    Damaged,
}

pub type Result<T> = std::result::Result<T, Error>;

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::Tantivy(error.into())
    }
}

impl Error {
    /// Whether the files are at fault, and not the conditions in which they were opened.
    pub fn is_damage(&self) -> bool {
        use TantivyError::*;
        match (self, self.system_error()) {
            (_, Some(error)) => {
                error.raw_os_error().is_none() || error.kind() == io::ErrorKind::NotFound
            }
            (Self::Tantivy(fault), None) => {
                matches!(
                    fault,
                    DataCorruption(_) | IncompatibleIndex(_) | SchemaError(_) | OpenReadError(_)
                )
            }
            (Self::Damaged, None) => true,
        }
    }

    pub fn system_error(&self) -> Option<&io::Error> {
        let Self::Tantivy(fault) = self else { return None };
        match fault {
            TantivyError::IoError(io_error)
            | TantivyError::LockFailure(LockError::IoError(io_error), _)
            | TantivyError::OpenDirectoryError(OpenDirectoryError::IoError { io_error, .. })
            | TantivyError::OpenReadError(OpenReadError::IoError { io_error, .. })
            | TantivyError::OpenWriteError(OpenWriteError::IoError { io_error, .. }) => {
                Some(io_error)
            }
            _ => None,
        }
    }
}
