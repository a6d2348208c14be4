//! Polite HTTP: paced, budgeted, cached, and quick to stop when a service says so.

mod request_store;

use std::cell::{Cell, RefCell};
use std::io::Read;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, SystemTime};

pub use request_store::RequestStore;
use request_store::Turn;
use reqwest::header::{self, HeaderMap};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::model::Time;

const LARGEST_REPLY: u64 = 64 << 20;
const TRIES: u32 = 3;
/// A longer pause ends the run instead, and the next run respects it.
const LONGEST_WAIT: Duration = Duration::from_secs(120);
/// Failures in a row after which a service is left alone.
const MAX_FAILURES: u32 = 3;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Limits {
    pub url: String,
    pub per_minute: f64,
    pub per_day: u32,
    pub timeout_seconds: u32,
}

/// Why a client cannot be set up, or a reply did not arrive whole.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// `cause` is the URL parser's own message.
    #[error("the url of {service} in rinvio.toml is wrong: {cause}")]
    BadUrl { service: &'static str, cause: String },
    #[error("no connection to {service} can be set up: {}", with_causes(cause))]
    NoConnection { service: &'static str, cause: reqwest::Error },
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

pub struct Reply {
    pub status: u16,
    pub location: Option<String>,
    pub body: Vec<u8>,
}

impl Reply {
    /// The body of a plain success.
    pub fn content(&self) -> Result<&[u8], Failure> {
        match self.status {
            200 => Ok(&self.body),
            300..400 => Err(Failure::Failed(
                "the service redirects elsewhere; check its url in rinvio.toml".into(),
            )),
            status => Err(Failure::Failed(format!("the service answered with status {status}"))),
        }
    }
}

/// Talks to one service, under whose name its requests are counted.
pub struct Client<'a> {
    service: &'static str,
    limits: &'a Limits,
    store: &'a RequestStore,
    /// `None` when offline.
    http: Option<reqwest::blocking::Client>,
    interrupted: &'a AtomicBool,
    /// How long an answer may be reused.
    pub cache_days: u32,
    /// The languages of the labels to ask for, the preferred one first.
    pub languages: &'a [String],
    stopped: RefCell<Option<Failure>>,
    failures: Cell<u32>,
    requests: Cell<u64>,
}

pub fn unexpected(cause: impl std::fmt::Display) -> Failure {
    Failure::Failed(format!("the reply is not what the service should send: {cause}"))
}

impl<'a> Client<'a> {
    /// Without a `contact`, the client is offline and answers from the cache alone.
    pub fn new(
        service: &'static str,
        limits: &'a Limits,
        store: &'a RequestStore,
        contact: Option<&str>,
        interrupted: &'a AtomicBool,
    ) -> Result<Self, Error> {
        let url = reqwest::Url::parse(&limits.url)
            .map_err(|error| Error::BadUrl { service, cause: error.to_string() })?;
        let build = |contact: &str| {
            let builder = client_for(&url)
                .user_agent(format!("Rinvio/{} ({contact})", env!("CARGO_PKG_VERSION")))
                .timeout(Duration::from_secs(limits.timeout_seconds.into()));
            builder.build().map_err(|cause| Error::NoConnection { service, cause })
        };
        Ok(Self {
            service,
            limits,
            store,
            http: contact.map(build).transpose()?,
            interrupted,
            cache_days: 0,
            languages: &[],
            stopped: RefCell::new(None),
            failures: Cell::new(0),
            requests: Cell::new(0),
        })
    }

    pub fn requests(&self) -> u64 {
        self.requests.get()
    }

    /// Why this client has given up, if it has.
    pub fn stopped(&self) -> Option<Failure> {
        self.stopped.borrow().clone()
    }

    pub fn url(&self, path: &str, parameters: &[(&str, &str)]) -> String {
        let query = form_urlencoded::Serializer::new(String::new())
            .extend_pairs(parameters)
            .finish()
            .replace('+', "%20");
        let base =
            if path.is_empty() { &self.limits.url } else { self.limits.url.trim_end_matches('/') };
        format!("{base}{path}{}{query}", if query.is_empty() { "" } else { "?" })
    }

    pub fn recall<T: DeserializeOwned>(&self, key: &str) -> Option<T> {
        serde_json::from_str(&self.store.recall(key, self.cache_days).ok()??).ok()
    }

    /// Keeps what was read from a reply, not the reply, which is large and may hold our address.
    pub fn remember(&self, key: &str, value: &impl Serialize) -> Result<(), Failure> {
        let value = serde_json::to_string(value).map_err(unexpected)?;
        self.store.remember(key, &value).map_err(store_failure)
    }

    /// For a service that counts records rather than requests.
    pub fn charge(&self, more: usize) -> Result<(), Failure> {
        self.store.charge(self.service, more).map_err(store_failure)
    }

    /// `fetch`, unless the answer is in the cache. Only what `read` accepts is cached.
    pub fn get<T: Serialize + DeserializeOwned>(
        &self,
        url: &str,
        accept: &str,
        read: impl Fn(&Reply) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        if let Some(known) = self.recall(url) {
            return Ok(known);
        }
        let answer = self.fetch(url, accept, read)?;
        self.remember(url, &answer)?;
        Ok(answer)
    }

    pub fn fetch<T>(
        &self,
        url: &str,
        accept: &str,
        read: impl Fn(&Reply) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        if let Some(reason) = self.stopped() {
            return Err(reason);
        }
        let http = self.http.as_ref().ok_or(Failure::Offline)?;
        let outcome = self.send_with_retries(http, url, accept, read);
        self.failures.set(if outcome.is_ok() { 0 } else { self.failures.get() + 1 });
        match &outcome {
            Err(Failure::Failed(cause)) if self.failures.get() >= MAX_FAILURES => {
                *self.stopped.borrow_mut() = Some(Failure::Down(cause.clone()))
            }
            Err(Failure::Failed(_)) | Ok(_) => {}
            Err(reason) => *self.stopped.borrow_mut() = Some(reason.clone()),
        }
        outcome
    }

    fn send_with_retries<T>(
        &self,
        http: &reqwest::blocking::Client,
        url: &str,
        accept: &str,
        read: impl Fn(&Reply) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let mut failure = Failure::Busy;
        for attempt in 0..TRIES {
            self.wait_for_turn()?;
            self.requests.set(self.requests.get() + 1);
            let backoff = Duration::from_millis(500 << attempt);
            let (cause, wait) = match send(http, url, accept) {
                Err(cause) => (Failure::Failed(cause.to_string()), backoff),
                Ok((reply, headers)) => {
                    let told = told_to_wait(reply.status, &headers);
                    if let Some(wait) = told {
                        self.store.pause(self.service, wait).map_err(store_failure)?;
                    }
                    match reply.status {
                        429 => (Failure::Busy, told.unwrap_or(Duration::from_secs(60))),
                        500..600 => (
                            Failure::Failed(format!(
                                "the service answered with status {}",
                                reply.status
                            )),
                            backoff,
                        ),
                        401 | 403 => return Err(blocked(reply.status)),
                        200 if is_web_page(&reply.body) => return Err(blocked(200)),
                        _ => match read(&reply) {
                            Err(Failure::Busy) => {
                                (Failure::Busy, told.unwrap_or(Duration::from_secs(5)))
                            }
                            outcome => return outcome,
                        },
                    }
                }
            };
            self.store.pause(self.service, wait).map_err(store_failure)?;
            failure = cause;
        }
        Err(if failure == Failure::Busy { Failure::Down(failure.to_string()) } else { failure })
    }

    fn wait_for_turn(&self) -> Result<(), Failure> {
        loop {
            if self.interrupted.load(Ordering::Relaxed) {
                return Err(Failure::Interrupted);
            }
            match self.store.take_turn(self.service, self.limits).map_err(store_failure)? {
                Turn::Now => return Ok(()),
                Turn::Spent => {
                    return Err(Failure::OutOfBudget(format!(
                        "today's budget of {} is spent",
                        self.limits.per_day
                    )));
                }
                Turn::Paused(wait) if wait > LONGEST_WAIT => {
                    let until = Time(Time::now().0 + wait.as_secs().cast_signed());
                    return Err(Failure::OutOfBudget(format!(
                        "the service asked for a pause until {}",
                        until.iso()
                    )));
                }
                Turn::Paused(wait) | Turn::After(wait) => {
                    std::thread::sleep(wait.min(Duration::from_millis(200)))
                }
            }
        }
    }
}

fn store_failure(error: rusqlite::Error) -> Failure {
    Failure::Down(format!("services.db cannot be written: {error}"))
}

fn blocked(status: u16) -> Failure {
    Failure::Down(format!(
        "the service refuses this address or sent a block page (status {status}); wait an hour before trying again"
    ))
}

pub fn is_web_page(body: &[u8]) -> bool {
    let opening = body[..body.len().min(400)].to_ascii_lowercase();
    [&b"<!doctype html"[..], b"<html"]
        .iter()
        .any(|sign| memchr::memmem::find(&opening, sign).is_some())
        && opening.trim_ascii_start().starts_with(b"<")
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

fn send(
    http: &reqwest::blocking::Client,
    url: &str,
    accept: &str,
) -> Result<(Reply, HeaderMap), Error> {
    let response = http
        .get(url)
        .header(header::ACCEPT, accept)
        .send()
        .map_err(|error| Error::Request(error.without_url()))?;
    let (status, headers) = (response.status().as_u16(), response.headers().clone());
    let mut body = Vec::new();
    response.take(LARGEST_REPLY + 1).read_to_end(&mut body).map_err(Error::ReplyCutOff)?;
    if body.len() as u64 > LARGEST_REPLY {
        return Err(Error::ReplyTooLarge { megabytes: LARGEST_REPLY >> 20 });
    }
    let location =
        headers.get(header::LOCATION).and_then(|value| value.to_str().ok()).map(String::from);
    Ok((Reply { status, location, body }, headers))
}

/// The pause that a reply asks for: by Retry-After, or by saying that its quota is used up.
fn told_to_wait(status: u16, headers: &HeaderMap) -> Option<Duration> {
    let text = |name: &str| headers.get(name)?.to_str().ok().map(str::trim);
    let seconds = |name: &str| {
        text(name)?.parse::<u32>().ok().map(|seconds| Duration::from_secs(seconds.into()))
    };
    let as_date = || {
        httpdate::parse_http_date(text("retry-after")?).ok()?.duration_since(SystemTime::now()).ok()
    };
    let quotas =
        ["ratelimit-remaining", "x-ratelimit-remaining-day", "x-ratelimit-remaining-month"];
    let is_used_up = quotas.into_iter().any(|name| text(name) == Some("0"));
    let reset = match (seconds("ratelimit-reset"), is_used_up) {
        (Some(reset), _) if is_used_up || status == 429 => Some(reset),
        (None, true) => Some(Duration::from_secs(3600)),
        _ => None,
    };
    seconds("retry-after")
        .or_else(as_date)
        .max(reset)
        .map(|wait| wait.min(Duration::from_secs(31 * 86_400)))
}
