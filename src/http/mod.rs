//! Polite HTTP: paced, budgeted, cached, and quick to stop when a service says so.

mod client;
pub mod download;
mod error;
mod exchange;
mod request_store;

pub use client::Client;
use error::of_request;
pub use error::{Error, Failure, unexpected, with_causes};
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
