//! One request and its reply, and what a reply's headers and looks say about the service.

use std::io::Read;
use std::time::{Duration, SystemTime};

use reqwest::header::{self, HeaderMap};

use super::{Error, Failure, of_request, with_causes};
use crate::messages::message;

const LARGEST_REPLY: u64 = 64 << 20;

#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub url: &'a str,
    pub accept: &'a str,
    /// A URL-encoded form, which makes the request a POST.
    pub form: Option<&'a str>,
}

impl<'a> Request<'a> {
    pub fn get(url: &'a str, accept: &'a str) -> Self {
        Self { url, accept, form: None }
    }

    pub(super) fn cache_key(&self) -> String {
        match self.form {
            Some(form) => format!("{} {form}", self.url),
            None => self.url.to_owned(),
        }
    }
}

pub struct Reply {
    pub status: u16,
    pub location: Option<String>,
    pub body: Vec<u8>,
}

impl Reply {
    /// Whether the service says that it has no such record. A web page says only that a proxy or
    /// a wrong address has no such page.
    pub fn is_absence(&self) -> bool {
        matches!(self.status, 404 | 410) && !is_web_page(&self.body)
    }

    /// The body of a plain success.
    pub fn content(&self) -> Result<&[u8], Failure> {
        match self.status {
            200 => Ok(&self.body),
            300..400 => Err(Failure::Failed(message!("service-redirects"))),
            status => Err(Failure::Failed(message!("service-status", status))),
        }
    }
}

pub(super) fn send(
    http: &reqwest::blocking::Client,
    request: Request<'_>,
) -> Result<(Reply, HeaderMap), Error> {
    let builder = match request.form {
        Some(form) => http
            .post(request.url)
            .header(header::CONTENT_TYPE, "application/x-www-form-urlencoded")
            .body(form.to_owned()),
        None => http.get(request.url),
    };
    let response = builder
        .header(header::ACCEPT, request.accept)
        .send()
        .map_err(|error| Error::Request { text: of_request(&error.without_url()) })?;
    let (status, headers) = (response.status().as_u16(), response.headers().clone());
    let mut body = Vec::new();
    response
        .take(LARGEST_REPLY + 1)
        .read_to_end(&mut body)
        .map_err(|error| Error::ReplyCutOff { cause: with_causes(&error) })?;
    if body.len() as u64 > LARGEST_REPLY {
        return Err(Error::ReplyTooLarge { megabytes: LARGEST_REPLY >> 20 });
    }
    let location =
        headers.get(header::LOCATION).and_then(|value| value.to_str().ok()).map(String::from);
    Ok((Reply { status, location, body }, headers))
}

/// The pause that a reply asks for: by Retry-After, or by saying that its quota is used up.
pub(super) fn told_to_wait(status: u16, headers: &HeaderMap) -> Option<Duration> {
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

pub fn is_web_page(body: &[u8]) -> bool {
    let opening = body[..body.len().min(400)].to_ascii_lowercase();
    [&b"<!doctype html"[..], b"<html"]
        .iter()
        .any(|sign| memchr::memmem::find(&opening, sign).is_some())
        && opening.trim_ascii_start().starts_with(b"<")
}
