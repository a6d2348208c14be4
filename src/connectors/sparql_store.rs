//! An outside triple store that takes SPARQL 1.1 updates.

use std::io::Read;
use std::time::Duration;

use digest_auth::{AuthContext, WwwAuthenticateHeader};
use reqwest::blocking::{Client, RequestBuilder};
use reqwest::{StatusCode, Url, header};

use crate::http::{client_for, with_causes};

const TIMEOUT: Duration = Duration::from_secs(600);
const LONGEST_COMPLAINT: u64 = 400;

/// Why a store cannot be reached, or did not take an update.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("--to must be the http or https address of a SPARQL update endpoint")]
    BadUrl,
    #[error("leave the login out of --to; use --user and RINVIO_SYNC_PASSWORD")]
    LoginInUrl,
    #[error("{}", with_causes(.0))]
    Request(reqwest::Error),
    #[error(transparent)]
    Digest(digest_auth::Error),
    #[error("it refuses the login; check --user and RINVIO_SYNC_PASSWORD")]
    LoginRefused,
    #[error("it answers with a web page; give the address of its update endpoint")]
    WebPage,
    #[error("it answers {status}: {complaint}")]
    UpdateRefused { status: StatusCode, complaint: String },
}

pub struct SparqlStore {
    url: Url,
    client: Client,
    /// A user and a password.
    login: Option<(String, String)>,
    challenge: Challenge,
}

/// How the store has asked to be signed in to. Virtuoso wants a digest, and the others Basic.
enum Challenge {
    NotYet,
    Basic,
    Digest(WwwAuthenticateHeader),
}

impl SparqlStore {
    pub fn new(url: &str, login: Option<(String, String)>) -> Result<Self, Error> {
        let url = Url::parse(url).ok().filter(|url| ["http", "https"].contains(&url.scheme()));
        let url = url.ok_or(Error::BadUrl)?;
        if !url.username().is_empty() || url.password().is_some() {
            return Err(Error::LoginInUrl);
        }
        let client = client_for(&url).timeout(TIMEOUT).build().map_err(Error::Request)?;
        Ok(Self { url, client, login, challenge: Challenge::NotYet })
    }

    pub fn update(&mut self, update: &str) -> Result<(), Error> {
        let mut may_sign_in = self.login.is_some();
        loop {
            let reply = self.request(update)?.send().map_err(Error::Request)?;
            let (status, headers) = (reply.status(), reply.headers());
            let text = |name| headers.get_all(name).iter().filter_map(|line| line.to_str().ok());
            if status == StatusCode::UNAUTHORIZED && std::mem::take(&mut may_sign_in) {
                let digest = text(header::WWW_AUTHENTICATE).find_map(|line| line.parse().ok());
                self.challenge = digest.map_or(Challenge::Basic, Challenge::Digest);
                continue;
            }
            let is_page = text(header::CONTENT_TYPE).any(|line| line.starts_with("text/html"));
            return match status {
                StatusCode::UNAUTHORIZED => Err(Error::LoginRefused),
                StatusCode::OK if is_page => Err(Error::WebPage),
                StatusCode::OK | StatusCode::NO_CONTENT => Ok(()),
                _ => {
                    let mut complaint = Vec::new();
                    let _ = reply.take(LONGEST_COMPLAINT).read_to_end(&mut complaint);
                    let complaint = String::from_utf8_lossy(&complaint).trim().to_owned();
                    Err(Error::UpdateRefused { status, complaint })
                }
            };
        }
    }

    fn request(&mut self, update: &str) -> Result<RequestBuilder, Error> {
        let request = self
            .client
            .post(self.url.clone())
            .header(header::CONTENT_TYPE, "application/sparql-update")
            .header(header::ACCEPT, "application/sparql-results+json, */*;q=0.1")
            .body(update.to_owned());
        Ok(match (&self.login, &mut self.challenge) {
            (Some((user, password)), Challenge::Basic) => request.basic_auth(user, Some(password)),
            (Some((user, password)), Challenge::Digest(challenge)) => {
                let query = self.url.query().map(|query| format!("?{query}")).unwrap_or_default();
                let target = format!("{}{query}", self.url.path());
                let context =
                    AuthContext::new_post(user, password, target, Some(update.as_bytes()));
                let answer = challenge.respond(&context).map_err(Error::Digest)?;
                request.header(header::AUTHORIZATION, answer.to_header_string())
            }
            _ => request,
        })
    }
}
