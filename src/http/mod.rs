//! Polite HTTP: paced, budgeted, cached, and quick to stop when a service says so.

mod client;
pub mod download;
mod exchange;
mod request_store;

pub use client::Client;
pub use exchange::{Reply, Request, is_web_page};
pub use request_store::RequestStore;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Limits {
    pub url: String,
    pub per_minute: f64,
    pub per_day: u32,
    pub timeout_seconds: u32,
}

impl Limits {
    /// The most requests that the budget and the pace allow in a day.
    pub fn daily(&self) -> f64 {
        f64::from(self.per_day.max(1)).min(self.per_minute * 1440.0)
    }
}

/// Why a client cannot be set up, or a reply did not arrive whole.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// `cause` is the URL parser's own message.
    #[error("the url of {service} in rinvio.toml is wrong: {cause}")]
    BadUrl { service: String, cause: String },
    #[error("no connection to {service} can be set up: {}", with_causes(cause))]
    NoConnection { service: String, cause: reqwest::Error },
    #[error("{}", with_causes(.0))]
    Request(reqwest::Error),
    #[error("the reply was cut off: {}", with_causes(.0))]
    ReplyCutOff(std::io::Error),
    #[error("the reply is larger than {megabytes} MB")]
    ReplyTooLarge { megabytes: u64 },
}

/// Why there is no answer. None of these ever means "no match".
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Failure {
    /// This request failed; others may not.
    #[error("{0}")]
    Failed(String),
    /// The service fails or refuses, and asking again would make it worse.
    #[error("{0}")]
    Down(String),
    /// The service has shut this address out, and no run asks it again for so many hours.
    #[error("{cause}")]
    Blocked { cause: String, hours: u32 },
    #[error("{0}")]
    OutOfBudget(String),
    #[error("interrupted")]
    Interrupted,
    #[error("not in the cache")]
    Offline,
    /// A reply's own way of saying "wait".
    #[error("the service is too busy to answer")]
    Busy,
}

pub fn unexpected(cause: impl std::fmt::Display) -> Failure {
    Failure::Failed(format!("the reply is not what the service should send: {cause}"))
}

fn user_agent(contact: &str) -> String {
    format!("Rinvio/{} ({contact})", env!("CARGO_PKG_VERSION"))
}

pub fn client_for(url: &reqwest::Url) -> reqwest::blocking::ClientBuilder {
    // The other provider needs more than a C compiler to build on some platforms.
    #[expect(deprecated)]
    let _ = rustls::crypto::ring::default_provider().install_default();
    // Each hop counts against the limits, so each must be a request of ours.
    let mut builder =
        reqwest::blocking::Client::builder().redirect(reqwest::redirect::Policy::none());
    if matches!(url.host_str(), Some("localhost" | "127.0.0.1" | "[::1]")) {
        builder = builder.no_proxy();
    }
    if url.scheme() == "http" { builder.tls_certs_only([]) } else { builder }
}

pub fn with_causes(error: &dyn std::error::Error) -> String {
    let causes: Vec<String> = std::iter::successors(Some(error), |error| error.source())
        .map(ToString::to_string)
        .collect();
    causes.join(": ")
}
