//! Large transfers: a file that is taken up where it stopped, and a query with a long answer.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use reqwest::blocking::{Client, RequestBuilder, Response};
use reqwest::header::{self, HeaderName};
use reqwest::{StatusCode, Url};
use serde::{Deserialize, Serialize};

use super::{client_for, is_web_page, of_request, user_agent, with_causes};
use crate::messages::{Localize, Message, message};
use crate::progress::Progress;

const TRIES: u32 = 3;
const MAX_REDIRECTS: usize = 10;
/// A longer pause ends the run instead.
const LONGEST_WAIT: Duration = Duration::from_secs(120);
/// How long a server may be silent. QLever gives a query ten minutes.
const QUERY_SILENCE: Duration = Duration::from_secs(660);
const FILE_SILENCE: Duration = Duration::from_secs(120);
const MAX_DOCUMENT_BYTES: u64 = 64 << 20;

#[derive(Debug)]
pub enum Error {
    /// Another try may succeed.
    Passing(Message),
    Busy(Duration),
    /// Asking again would not help, or would make it worse.
    Lasting(Message),
    Disk {
        path: PathBuf,
        cause: io::Error,
    },
    NoRoom {
        folder: PathBuf,
        needed: u64,
        free: u64,
    },
}

impl Localize for Error {
    fn message(&self) -> Message {
        match self {
            Self::Passing(cause) | Self::Lasting(cause) => cause.clone(),
            Self::Busy(wait) => message!("download-busy", seconds = wait.as_secs()),
            Self::Disk { path, cause } => message!("file-failed", path, cause),
            Self::NoRoom { folder, needed, free } => {
                let (needed, free) = (size_in_words(*needed), size_in_words(*free));
                message!("fetch-no-room", folder, needed, free)
            }
        }
    }
}

type Result<T> = std::result::Result<T, Error>;

fn in_file(path: &Path) -> impl Fn(io::Error) -> Error {
    move |cause| Error::Disk { path: path.to_owned(), cause }
}

fn cut_off(cause: io::Error) -> Error {
    Error::Passing(message!("reply-cut-off", cause = with_causes(&cause)))
}

#[derive(Clone, Copy)]
enum Transfer {
    Answer,
    /// Taken byte for byte, or a range of it would mean nothing.
    File,
}

/// What tells whether the rest of a file belongs to the part that we have.
#[derive(Default, PartialEq, Serialize, Deserialize)]
struct Edition {
    /// A strong ETag, or else the time of the last change.
    validator: Option<String>,
    length: Option<u64>,
}

impl Edition {
    fn of(response: &Response) -> Self {
        let tag = text_of(response, header::ETAG).filter(|tag| !tag.starts_with("W/"));
        let validator = tag.or(text_of(response, header::LAST_MODIFIED)).map(String::from);
        let length = match content_range(response) {
            Some((_, length)) => length,
            None => response.content_length(),
        };
        Self { validator, length }
    }
}

fn text_of(response: &Response, name: HeaderName) -> Option<&str> {
    response.headers().get(name)?.to_str().ok().map(str::trim)
}

/// Where the part begins, and how long the whole is.
fn content_range(response: &Response) -> Option<(Option<u64>, Option<u64>)> {
    let range = text_of(response, header::CONTENT_RANGE)?.strip_prefix("bytes ")?;
    let (part, length) = range.split_once('/')?;
    Some((part.split('-').next()?.parse().ok(), length.parse().ok()))
}

fn beside(path: &Path, ending: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(ending);
    name.into()
}

/// The size in the units that disks are sold in.
pub fn size_in_words(bytes: u64) -> String {
    indicatif::DecimalBytes(bytes).to_string()
}

pub struct Downloader<'a> {
    pub contact: &'a str,
    pub progress: &'a dyn Progress,
}

impl Downloader<'_> {
    /// Calls `attempt` with the number of failures so far, until it succeeds or may not go on.
    pub fn with_retries<T>(&self, mut attempt: impl FnMut(u32) -> Result<T>) -> Result<T> {
        let mut failures = 0;
        loop {
            match attempt(failures) {
                Err(error) => {
                    failures += 1;
                    self.wait_after(error, failures)?;
                }
                done => return done,
            }
        }
    }

    /// Gives the error back if it is the last.
    fn wait_after(&self, error: Error, failures: u32) -> Result<()> {
        let wait = match error {
            _ if failures >= TRIES => return Err(error),
            Error::Passing(_) => Duration::from_secs(failures.into()),
            Error::Busy(wait) if wait <= LONGEST_WAIT => wait,
            _ => return Err(error),
        };
        let (cause, seconds) = (error.message(), wait.as_secs());
        self.progress.tell(message!("fetch-retrying", cause, seconds));
        std::thread::sleep(wait);
        Ok(())
    }

    /// Follows redirects. Each hop has its own client, since whether it needs certificates or a
    /// proxy depends on its address.
    fn send(
        &self,
        url: &Url,
        transfer: Transfer,
        request: impl Fn(&Client, Url) -> RequestBuilder,
    ) -> Result<Response> {
        let failed = |error: reqwest::Error| Error::Passing(of_request(&error.without_url()));
        let agent = user_agent(self.contact);
        let mut url = url.clone();
        for _ in 0..MAX_REDIRECTS {
            let client = match transfer {
                Transfer::Answer => client_for(&url).timeout(QUERY_SILENCE),
                Transfer::File => client_for(&url).timeout(FILE_SILENCE).no_gzip(),
            };
            let client = client.user_agent(&agent).build().map_err(failed)?;
            let response = request(&client, url.clone()).send().map_err(failed)?;
            let location = text_of(&response, header::LOCATION);
            match location.and_then(|location| url.join(location).ok()) {
                Some(next) if response.status().is_redirection() => {
                    if url.scheme() == "https" && next.scheme() != "https" {
                        return Err(Error::Lasting(message!(
                            "download-insecure",
                            next = next.as_str()
                        )));
                    }
                    url = next;
                }
                _ => return Ok(response),
            }
        }
        Err(Error::Lasting(message!("download-endless")))
    }

    /// The answer to a SPARQL query as CSV, to be read as it arrives.
    pub fn query(&self, endpoint: &Url, query: &str) -> Result<impl Read + use<>> {
        let form =
            form_urlencoded::Serializer::new(String::new()).append_pair("query", query).finish();
        let request = |client: &Client, url| {
            let request = client.post(url).header(header::ACCEPT, "text/csv");
            request
                .header(header::CONTENT_TYPE, "application/x-www-form-urlencoded")
                .body(form.clone())
        };
        let response = self.send(endpoint, Transfer::Answer, request)?;
        // Virtuoso's way to say that it ran out of time, and sends what it had found.
        if response.headers().contains_key("x-sql-state") && response.status().is_success() {
            return Err(Error::Passing(message!("download-partial")));
        }
        body(response, true)
    }

    /// A small document, such as a list of releases.
    pub fn document(&self, url: &Url) -> Result<Vec<u8>> {
        self.with_retries(|_| {
            let response = self.send(url, Transfer::Answer, |client, url| client.get(url))?;
            let mut bytes = Vec::new();
            body(response, true)?
                .take(MAX_DOCUMENT_BYTES)
                .read_to_end(&mut bytes)
                .map_err(cut_off)?;
            Ok(bytes)
        })
    }

    /// Downloads to `path`, which exists only once it is whole. `check_room` is given the file's
    /// length and how much of it is still to come.
    pub fn file(
        &self,
        url: &Url,
        path: &Path,
        check_room: &dyn Fn(u64, u64) -> Result<()>,
    ) -> Result<()> {
        let part = beside(path, ".part");
        let arrived = || part.metadata().map_or(0, |about| about.len());
        if arrived() > 0 {
            let (file, size) = (url.as_str(), size_in_words(arrived()));
            self.progress.tell(message!("fetch-resuming", file, size));
        }
        // A long transfer may be cut many times, so only the failures that bring nothing new count.
        let (mut furthest, mut failures) = (arrived(), 0);
        while let Err(error) = self.continue_file(url, &part, arrived(), check_room) {
            failures = if arrived() > furthest { 0 } else { failures + 1 };
            furthest = furthest.max(arrived());
            self.wait_after(error, failures)?;
        }
        fs::rename(&part, path).map_err(in_file(path))
    }

    fn continue_file(
        &self,
        url: &Url,
        part: &Path,
        arrived: u64,
        check_room: &dyn Fn(u64, u64) -> Result<()>,
    ) -> Result<()> {
        let note = beside(part, ".json");
        let known = fs::read(&note).ok().and_then(|json| serde_json::from_slice(&json).ok());
        let known: Edition = known.unwrap_or_default();
        if arrived > 0 && known.length == Some(arrived) {
            return Ok(());
        }
        let can_resume = arrived > 0 && known != Edition::default();
        let request = |client: &Client, url| {
            let mut request = client.get(url).header(header::ACCEPT_ENCODING, "identity");
            if can_resume {
                request = request.header(header::RANGE, format!("bytes={arrived}-"));
            }
            if can_resume && let Some(validator) = &known.validator {
                request = request.header(header::IF_RANGE, validator);
            }
            request
        };
        let response = self.send(url, Transfer::File, request)?;
        let edition = Edition::of(&response);
        let start = match response.status() {
            StatusCode::PARTIAL_CONTENT | StatusCode::RANGE_NOT_SATISFIABLE => {
                let start = content_range(&response).and_then(|(start, _)| start);
                // A server may honour Range and ignore If-Range.
                let is_same = edition.length == known.length
                    && (edition.validator.is_none() || edition.validator == known.validator);
                if !can_resume || start != Some(arrived) || !is_same {
                    File::create(part).map_err(in_file(part))?;
                    return Err(Error::Passing(message!("download-changed")));
                }
                arrived
            }
            _ => 0,
        };
        let mut body = body(response, start == 0)?;
        let length = edition.length.unwrap_or(0);
        check_room(length, length.saturating_sub(arrived))?;
        let mut file =
            OpenOptions::new().create(true).append(true).open(part).map_err(in_file(part))?;
        if start == 0 {
            file.set_len(0).map_err(in_file(part))?;
            let json = serde_json::to_vec(&edition).unwrap_or_default();
            fs::write(&note, json).map_err(in_file(&note))?;
        }
        self.progress.stage(message!("stage-downloading", file = url.as_str()), length);
        self.progress.advance(start);
        let written = start + self.copy(&mut body, &mut file, part)?;
        if edition.length.is_some_and(|length| written != length) {
            return Err(Error::Passing(message!("download-short", written, length)));
        }
        file.sync_all().map_err(in_file(part))
    }

    fn copy(&self, body: &mut impl BufRead, file: &mut File, path: &Path) -> Result<u64> {
        let mut total = 0;
        loop {
            let bytes = body.fill_buf().map_err(cut_off)?;
            let length = bytes.len();
            if length == 0 {
                return Ok(total);
            }
            file.write_all(bytes).map_err(in_file(path))?;
            body.consume(length);
            self.progress.advance(length as u64);
            total += length as u64;
        }
    }
}

/// The body of a success. `is_start` unless it is the middle of a file, which may hold anything.
fn body(response: Response, is_start: bool) -> Result<BufReader<Response>> {
    let status = response.status().as_u16();
    let blocked = || Error::Lasting(message!("download-refused", status));
    match (status, retry_after(&response)) {
        (200 | 206, _) => {}
        (429 | 503, Some(wait)) => return Err(Error::Busy(wait)),
        (401 | 403, _) => return Err(blocked()),
        (408 | 429 | 500..600, _) => return Err(Error::Passing(refusal(response))),
        _ => return Err(Error::Lasting(refusal(response))),
    }
    let mut body = BufReader::with_capacity(1 << 18, response);
    if is_start && is_web_page(body.fill_buf().map_err(cut_off)?) {
        return Err(blocked());
    }
    Ok(body)
}

fn retry_after(response: &Response) -> Option<Duration> {
    let text = text_of(response, header::RETRY_AFTER)?;
    let until = || {
        Some(
            httpdate::parse_http_date(text)
                .ok()?
                .duration_since(SystemTime::now())
                .unwrap_or_default(),
        )
    };
    text.parse().ok().map(Duration::from_secs).or_else(until)
}

/// The status, with the start of the server's own explanation.
fn refusal(response: Response) -> Message {
    let said = message!("download-status", status = response.status().as_u16());
    let mut start = Vec::new();
    let _ = response.take(300).read_to_end(&mut start);
    let explanation = crate::model::text::clean(&String::from_utf8_lossy(&start));
    if explanation.is_empty() || explanation.starts_with('<') {
        said
    } else {
        message!("download-explained", said, explanation)
    }
}
