//! An outside triple store that takes SPARQL 1.1 updates.

use std::io::Read;
use std::time::Duration;

use digest_auth::{AuthContext, WwwAuthenticateHeader};
use reqwest::blocking::{Client, RequestBuilder, Response};
use reqwest::{StatusCode, Url, header};

use crate::http::{client_for, with_causes};

const TIMEOUT: Duration = Duration::from_secs(600);
const LONGEST_COMPLAINT: usize = 400;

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
    #[error("RINVIO_SYNC_TOKEN may hold only ASCII letters, digits and signs, with no space")]
    BadToken,
    #[error("it refuses the token in RINVIO_SYNC_TOKEN")]
    TokenRefused,
    #[error("it wants a login; set RINVIO_SYNC_TOKEN, or give --user and set RINVIO_SYNC_PASSWORD")]
    LoginWanted,
    #[error("it answers with a web page; give the address of its update endpoint")]
    WebPage,
    #[error("it answers {status}: {complaint}")]
    UpdateRefused { status: StatusCode, complaint: String },
}

/// Not `Debug`, so that no secret can reach a log.
pub enum Login {
    None,
    Password { user: String, password: String },
    Token(String),
}

pub struct SparqlStore {
    url: Url,
    client: Client,
    login: Login,
    challenge: Challenge,
}

/// How the store has asked to be signed in to. Virtuoso wants a digest, and the others Basic.
enum Challenge {
    NotYet,
    Basic,
    Digest(WwwAuthenticateHeader),
}

impl SparqlStore {
    pub fn new(url: &str, login: Login) -> Result<Self, Error> {
        let url = Url::parse(url).ok().filter(|url| ["http", "https"].contains(&url.scheme()));
        let url = url.ok_or(Error::BadUrl)?;
        if !url.username().is_empty() || url.password().is_some() {
            return Err(Error::LoginInUrl);
        }
        if let Login::Token(token) = &login
            && !token.bytes().all(|byte| byte.is_ascii_graphic())
        {
            return Err(Error::BadToken);
        }
        let client = client_for(&url).timeout(TIMEOUT).build().map_err(Error::Request)?;
        Ok(Self { url, client, login, challenge: Challenge::NotYet })
    }

    pub fn update(&mut self, update: &str) -> Result<(), Error> {
        let mut may_sign_in = matches!(self.login, Login::Password { .. });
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
            return match (status, &self.login) {
                (StatusCode::UNAUTHORIZED | StatusCode::FORBIDDEN, Login::Token(_)) => {
                    Err(Error::TokenRefused)
                }
                (StatusCode::UNAUTHORIZED, Login::None) => Err(Error::LoginWanted),
                (StatusCode::UNAUTHORIZED, _) => Err(Error::LoginRefused),
                (StatusCode::OK, _) if is_page => Err(Error::WebPage),
                (StatusCode::OK | StatusCode::NO_CONTENT, _) => Ok(()),
                _ => Err(Error::UpdateRefused { status, complaint: self.complaint(reply) }),
            };
        }
    }

    /// The start of what the store says, without the token if it quotes it.
    fn complaint(&self, reply: Response) -> String {
        let token = match &self.login {
            Login::Token(token) => token.as_str(),
            _ => "",
        };
        let mut said = Vec::new();
        // A token that straddles the cut must be read whole to be recognised.
        let _ = reply.take((LONGEST_COMPLAINT + token.len()) as u64).read_to_end(&mut said);
        let mut said = String::from_utf8_lossy(&said).into_owned();
        if !token.is_empty() {
            said = said.replace(token, &"*".repeat(token.len()));
        }
        said[..said.floor_char_boundary(LONGEST_COMPLAINT)].trim().to_owned()
    }

    fn request(&mut self, update: &str) -> Result<RequestBuilder, Error> {
        let request = self
            .client
            .post(self.url.clone())
            .header(header::CONTENT_TYPE, "application/sparql-update")
            .header(header::ACCEPT, "application/sparql-results+json, */*;q=0.1")
            .body(update.to_owned());
        Ok(match (&self.login, &mut self.challenge) {
            (Login::Token(token), _) => request.bearer_auth(token),
            (Login::Password { user, password }, Challenge::Basic) => {
                request.basic_auth(user, Some(password))
            }
            (Login::Password { user, password }, Challenge::Digest(challenge)) => {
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
