use std::io::{self, ErrorKind::*};

use super::translation::translation;
use crate::formats::{self, FileError};
use crate::messages::message::{Argument, Localize, Message, ToArgument, message};

/// What one of our readers or writers found, when it had only a stream's error to say it with.
fn our_own(error: &io::Error) -> Option<Message> {
    let inner = error.get_ref()?;
    let of_file = inner.downcast_ref::<FileError>().map(Localize::message);
    of_file.or_else(|| inner.downcast_ref::<formats::Error>().map(Localize::message))
}

fn in_italian(error: &io::Error) -> Message {
    let detail = error.to_string();
    let is_of_workbook = error.get_ref().is_some_and(|inner| inner.is::<calamine::XlsxError>());
    match error.kind() {
        NotFound => message!("io-missing"),
        PermissionDenied => message!("io-denied"),
        ReadOnlyFilesystem => message!("io-read-only"),
        IsADirectory => message!("io-folder"),
        NotADirectory => message!("io-no-folder"),
        AlreadyExists => message!("io-exists"),
        StorageFull | QuotaExceeded => message!("io-full"),
        FileTooLarge => message!("io-too-large"),
        OutOfMemory => message!("io-memory"),
        AddrInUse => message!("io-address-in-use"),
        TimedOut => message!("io-timed-out"),
        ConnectionReset | ConnectionAborted | BrokenPipe => message!("io-broken"),
        UnexpectedEof => message!("io-cut-off", detail),
        InvalidData | InvalidInput if error.raw_os_error().is_none() => {
            message!("io-damaged", detail)
        }
        _ if is_of_workbook => message!("io-damaged", detail),
        _ => message!("verbatim", text = detail),
    }
}

impl ToArgument for io::Error {
    fn to_argument(&self) -> Argument {
        Argument::Message(our_own(self).unwrap_or_else(|| translation(self, in_italian(self))))
    }
}
