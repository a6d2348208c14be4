//! Why a service gave no answer.

use std::fmt;

use crate::messages::{Argument, Language, Localize, Message, ToArgument};
use crate::messages::{as_english, message, translation, worded};

worded! {
    /// Why a client cannot be set up, or a reply did not arrive whole.
    pub enum Error {
        /// `cause` is the URL parser's own message.
        BadUrl { service: String, cause: String } = "service-url-wrong",
        NoConnection { service: String, cause: Message } = "service-no-connection",
        Request { text: Message } = "verbatim",
        ReplyCutOff { cause: String } = "reply-cut-off",
        ReplyTooLarge { megabytes: u64 } = "reply-too-large",
    }
}

/// Why there is no answer. None of these ever means "no match".
#[derive(Clone, Debug, PartialEq)]
pub enum Failure {
    /// This request failed; others may not.
    Failed(Message),
    /// The service fails or refuses, and asking again would make it worse.
    Down(Message),
    /// The service has shut this address out, and no run asks it again for so many hours.
    Blocked {
        cause: Message,
        hours: u32,
    },
    OutOfBudget(Message),
    Interrupted,
    Offline,
    /// A reply's own way of saying "wait".
    Busy,
}

impl Localize for Failure {
    fn message(&self) -> Message {
        match self {
            Self::Failed(cause)
            | Self::Down(cause)
            | Self::Blocked { cause, .. }
            | Self::OutOfBudget(cause) => cause.clone(),
            Self::Interrupted => message!("service-interrupted"),
            Self::Offline => message!("service-not-cached"),
            Self::Busy => message!("service-busy"),
        }
    }
}

impl ToArgument for Failure {
    fn to_argument(&self) -> Argument {
        Argument::Message(self.message())
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.localize(Language::English))
    }
}

impl std::error::Error for Failure {}

impl serde::Serialize for Failure {
    fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        as_english(self, out)
    }
}

pub fn unexpected(cause: impl Localize) -> Failure {
    Failure::Failed(message!("reply-unexpected", cause = cause.message()))
}

pub(super) fn of_request(error: &reqwest::Error) -> Message {
    let detail = with_causes(error);
    let italian = match error {
        _ if error.is_timeout() => message!("network-timed-out"),
        _ if error.is_connect() => message!("network-unreachable", detail),
        _ => message!("network-failed", detail),
    };
    translation(detail, italian)
}

pub fn with_causes(error: &dyn std::error::Error) -> String {
    let causes: Vec<String> = std::iter::successors(Some(error), |error| error.source())
        .map(ToString::to_string)
        .collect();
    causes.join(": ")
}
