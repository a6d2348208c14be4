//! Why the server does not start, or stops.

use std::io;

use crate::messages::worded;
use crate::{targets, workspace};

worded! {
    pub enum Error {
        CannotListen { address: String, cause: io::Error } = "serve-cannot-listen",
        NotLoopback { address: String } = "open-not-loopback",
        Failed { cause: io::Error } = "serve-failed",
    }
    from {
        Target(targets::Error),
        Workspace(workspace::Error),
    }
}

pub type Result<T> = std::result::Result<T, Error>;

pub fn failed(cause: io::Error) -> Error {
    Error::Failed { cause }
}
