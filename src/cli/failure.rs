//! Why a command did nothing.

use std::io;

use crate::messages::{Localize, Message};
use crate::workspace;

pub enum Failure {
    /// The reader, such as `head`, has all that it wants.
    PipeClosed,
    Error(Message),
}

pub type Result<T> = std::result::Result<T, Failure>;

impl<E: Localize> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::Error(error.message())
    }
}

impl Failure {
    pub fn of_standard_output(error: io::Error) -> Self {
        if error.kind() == io::ErrorKind::BrokenPipe {
            return Self::PipeClosed;
        }
        workspace::Error::output(error).into()
    }
}
