//! The one way to a live service: pace, budget, cache, retries and blocks.

use std::cell::{Cell, RefCell};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::exchange::{send, told_to_wait};
use super::request_store::Turn;
use super::{Error, Failure, Limits, Reply, Request, RequestStore};
use super::{client_for, is_web_page, of_request, unexpected, user_agent};
use crate::messages::{Localize, Message, message};
use crate::model::Time;

const TRIES: u32 = 3;
/// A search engine that says it is busy is usually free again within a minute.
const TRIES_WHEN_BUSY: u32 = 7;
/// A longer pause ends the run instead, and the next run respects it.
const LONGEST_WAIT: Duration = Duration::from_secs(120);
/// Failures in a row after which a service is left alone.
const MAX_FAILURES: u32 = 3;

/// Talks to one service, under whose name its requests are counted.
pub struct Client<'a> {
    service: &'a str,
    /// What a block applies to. Another address or contact may well be let in.
    caller: String,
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

impl<'a> Client<'a> {
    /// Without a `contact`, the client is offline and answers from the cache alone.
    pub fn new(
        service: &'a str,
        limits: &'a Limits,
        store: &'a RequestStore,
        contact: Option<&str>,
        interrupted: &'a AtomicBool,
    ) -> Result<Self, Error> {
        let url = reqwest::Url::parse(&limits.url)
            .map_err(|error| Error::BadUrl { service: service.into(), cause: error.to_string() })?;
        let build = |contact: &str| {
            let builder = client_for(&url)
                .user_agent(user_agent(contact))
                .timeout(Duration::from_secs(limits.timeout_seconds.into()));
            builder.build().map_err(|cause| Error::NoConnection {
                service: service.into(),
                cause: of_request(&cause),
            })
        };
        Ok(Self {
            service,
            caller: format!("{} {}", limits.url, contact.unwrap_or_default()),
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

    /// For a person who knows that the cause of a block is gone.
    pub fn forget_block(&self) -> Result<(), Failure> {
        self.store.unblock(&self.caller).map_err(store_failure)
    }

    /// The service's address with a path and parameters added to those that it has.
    pub fn url(&self, path: &str, parameters: &[(&str, &str)]) -> String {
        let (base, own_query) = self.limits.url.split_once('?').unwrap_or((&self.limits.url, ""));
        let query = form_urlencoded::Serializer::for_suffix(own_query.to_owned(), 0)
            .extend_pairs(parameters)
            .finish()
            .replace('+', "%20");
        let base = if path.is_empty() { base } else { base.trim_end_matches('/') };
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

    pub fn get<T: Serialize + DeserializeOwned>(
        &self,
        url: &str,
        accept: &str,
        read: impl Fn(&Reply) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        self.ask(Request::get(url, accept), read)
    }

    /// `fetch`, unless the answer is in the cache. Only what `read` accepts is cached.
    pub fn ask<T: Serialize + DeserializeOwned>(
        &self,
        request: Request<'_>,
        read: impl Fn(&Reply) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let key = request.cache_key();
        if let Some(known) = self.recall(&key) {
            return Ok(known);
        }
        let answer = self.fetch(request, read)?;
        self.remember(&key, &answer)?;
        Ok(answer)
    }

    pub fn fetch<T>(
        &self,
        request: Request<'_>,
        read: impl Fn(&Reply) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        if let Some(reason) = self.stopped() {
            return Err(reason);
        }
        let http = self.http.as_ref().ok_or(Failure::Offline)?;
        let outcome = match self.send_with_retries(http, request, read) {
            Err(Failure::Blocked { cause, hours }) => Err(self.remember_block(&cause, hours)),
            outcome => outcome,
        };
        self.failures.set(if outcome.is_ok() { 0 } else { self.failures.get() + 1 });
        match &outcome {
            Err(Failure::Failed(cause)) if self.failures.get() >= MAX_FAILURES => {
                *self.stopped.borrow_mut() = Some(Failure::Down(cause.clone()))
            }
            Err(Failure::Failed(_)) => {}
            Err(reason) => *self.stopped.borrow_mut() = Some(reason.clone()),
            Ok(_) => self.store.forget_past_block(&self.caller).map_err(store_failure)?,
        }
        outcome
    }

    fn remember_block(&self, cause: &Message, hours: u32) -> Failure {
        match self.store.block(&self.caller, hours) {
            Ok(wait) => Failure::Down(message!("service-left-alone", cause, time = end_of(wait))),
            Err(error) => store_failure(error),
        }
    }

    fn send_with_retries<T>(
        &self,
        http: &reqwest::blocking::Client,
        request: Request<'_>,
        read: impl Fn(&Reply) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let mut attempt = 0;
        loop {
            self.wait_for_turn()?;
            self.requests.set(self.requests.get() + 1);
            let backoff = Duration::from_millis(500 << attempt);
            let (failure, wait, tries) = match send(http, request) {
                Err(cause) => (Failure::Failed(cause.message()), backoff, TRIES),
                Ok((reply, headers)) => {
                    let told = told_to_wait(reply.status, &headers);
                    if let Some(wait) = told {
                        self.store.pause(self.service, wait).map_err(store_failure)?;
                    }
                    match reply.status {
                        429 => (Failure::Busy, told.unwrap_or(Duration::from_secs(60)), TRIES),
                        status @ 500..600 => {
                            let cause = message!("service-status", status);
                            (Failure::Failed(cause), backoff, TRIES)
                        }
                        401 | 403 => return Err(blocked(reply.status)),
                        200 if is_web_page(&reply.body) => return Err(blocked(200)),
                        _ => match read(&reply) {
                            Err(Failure::Busy) => {
                                (Failure::Busy, told.unwrap_or(2 * backoff), TRIES_WHEN_BUSY)
                            }
                            outcome => return outcome,
                        },
                    }
                }
            };
            self.store.pause(self.service, wait).map_err(store_failure)?;
            attempt += 1;
            match failure {
                _ if attempt < tries => {}
                Failure::Busy => return Err(Failure::Down(failure.message())),
                _ => return Err(failure),
            }
        }
    }

    fn wait_for_turn(&self) -> Result<(), Failure> {
        loop {
            if self.interrupted.load(Ordering::Relaxed) {
                return Err(Failure::Interrupted);
            }
            if let Some(wait) = self.store.blocked_for(&self.caller).map_err(store_failure)? {
                return Err(Failure::OutOfBudget(message!(
                    "service-still-blocked",
                    time = end_of(wait),
                    service = self.service
                )));
            }
            match self.store.take_turn(self.service, self.limits).map_err(store_failure)? {
                Turn::Now => return Ok(()),
                Turn::Spent => {
                    return Err(Failure::OutOfBudget(message!(
                        "service-budget-spent",
                        budget = self.limits.per_day
                    )));
                }
                Turn::Paused(wait) if wait > LONGEST_WAIT => {
                    return Err(Failure::OutOfBudget(message!(
                        "service-paused",
                        time = end_of(wait)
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
    Failure::Down(message!("service-store-failed", error = error.to_string()))
}

fn end_of(wait: Duration) -> String {
    Time(Time::now().0 + wait.as_secs().cast_signed()).iso()
}

fn blocked(status: u16) -> Failure {
    let cause = message!("service-blocks", status);
    Failure::Blocked { cause, hours: 1 }
}
