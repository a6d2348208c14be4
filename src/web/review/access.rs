//! Signing in and out. Every other route of the workbench takes a `Reviewer` or a `Manager`, and so
//! is closed without one.

use std::ops::Deref;
use std::sync::Arc;
use std::time::Instant;

use askama::Template;
use axum::body::Bytes;
use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use axum::http::{StatusCode, header};
use axum::response::{AppendHeaders, IntoResponse, IntoResponseParts, Redirect, Response};

use crate::web::failure::{Failure, Reply};
use crate::web::page::{Page, cookie, pairs};
use crate::web::site::Site;
use crate::workspace::users::{self, Role, SESSION_SECONDS, User};

const COOKIE: &str = "rinvio_session";

/// A browser sends a cookie to every port, and two data folders may be open at once.
fn cookie_name(site: &Site) -> String {
    match &site.local {
        Some(local) => format!("{COOKIE}_{}", local.address.port()),
        None => COOKIE.to_owned(),
    }
}

pub struct Reviewer {
    pub name: String,
    role: Role,
    session: String,
}

/// A route that takes one answers 401 without a sign-in, and 403 to a reviewer.
pub struct Manager(Reviewer);

impl Deref for Manager {
    type Target = Reviewer;

    fn deref(&self) -> &Reviewer {
        &self.0
    }
}

#[derive(Template)]
#[template(path = "workbench/forbidden.html", config = "src/web/askama.toml")]
struct Forbidden<'a> {
    page: &'a Page,
    reviewer: &'a Reviewer,
}

#[derive(Template)]
#[template(path = "sign_in.html", config = "src/web/askama.toml")]
struct SignIn<'a> {
    page: &'a Page,
    has_failed: bool,
}

fn refusal(page: &Page, has_failed: bool) -> Response {
    (StatusCode::UNAUTHORIZED, page.render(&SignIn { page, has_failed })).into_response()
}

impl FromRequestParts<Arc<Site>> for Reviewer {
    type Rejection = Response;

    async fn from_request_parts(parts: &mut Parts, site: &Arc<Site>) -> Result<Self, Response> {
        let session = cookie(&parts.headers, &cookie_name(site)).unwrap_or_default().to_owned();
        let found = site.with(move |workspace, _| {
            users::session_user(workspace, &session)
                .map(|user| user.map(|User { name, role, .. }| Self { name, role, session }))
        });
        let Ok(page) = Page::from_request_parts(parts, site).await;
        found.await.map_err(IntoResponse::into_response)?.ok_or_else(|| refusal(&page, false))
    }
}

impl FromRequestParts<Arc<Site>> for Manager {
    type Rejection = Response;

    async fn from_request_parts(parts: &mut Parts, site: &Arc<Site>) -> Result<Self, Response> {
        let reviewer = Reviewer::from_request_parts(parts, site).await?;
        if reviewer.is_manager() {
            return Ok(Self(reviewer));
        }
        let Ok(page) = Page::from_request_parts(parts, site).await;
        let refusal = page.render(&Forbidden { page: &page, reviewer: &reviewer });
        Err((StatusCode::FORBIDDEN, refusal).into_response())
    }
}

impl Reviewer {
    pub fn is_manager(&self) -> bool {
        self.role == Role::Manager
    }

    pub fn token(&self) -> String {
        users::form_token(&self.session)
    }

    pub fn in_session(&self, session: &str) -> Self {
        Self { name: self.name.clone(), role: self.role, session: session.to_owned() }
    }

    /// The header that carries this sign-in over to a site whose path has changed.
    pub fn carried_to(&self, site: &Site) -> impl IntoResponseParts + use<> {
        signed_in(site, &self.session)
    }

    /// Puts a posted form in place of the page's parameters, if it came from a page of ours.
    pub fn receive(&self, page: &mut Page, body: &[u8]) -> Result<(), Failure> {
        page.parameters = pairs(body);
        let stale = page.t("desk-form-out-of-date");
        users::is_form_token(&self.session, page.get("token"))
            .then_some(())
            .ok_or(Failure(StatusCode::FORBIDDEN, stale.into()))
    }
}

fn session_cookie(site: &Site, session: &str, seconds: i64) -> String {
    // `rinvio open` is reached without TLS, whatever the public address is.
    let is_secure = site.local.is_none() && site.settings.base_uri.as_str().starts_with("https:");
    let secure = if is_secure { "; Secure" } else { "" };
    let (name, path) = (cookie_name(site), site.path("review"));
    format!("{name}={session}; Path={path}; Max-Age={seconds}; HttpOnly; SameSite=Lax{secure}")
}

/// The header that keeps a browser signed in with that session.
pub fn signed_in(site: &Site, session: &str) -> impl IntoResponseParts + use<> {
    AppendHeaders([(header::SET_COOKIE, session_cookie(site, session, SESSION_SECONDS))])
}

/// By a personal link or that of `rinvio open`, or by a form into which it is pasted.
pub async fn sign_in(mut page: Page, body: Bytes) -> Reply {
    page.parameters.extend(pairs(&body));
    let secret = users::secret_in(page.get("key")).to_owned();
    let has_tried = !secret.is_empty();
    let session = page.site.with(move |workspace, site| match &site.local {
        Some(local) if local.admits(&secret, Instant::now()) => {
            users::sign_in_owner(workspace, &local.login).map(Some)
        }
        _ => users::sign_in(workspace, &secret),
    });
    Ok(match session.await? {
        Some(session) => {
            let cookies = (signed_in(&page.site, &session), page.language_choice());
            (cookies, Redirect::to(&page.path("review"))).into_response()
        }
        None => refusal(&page, has_tried),
    })
}

pub async fn sign_out(mut page: Page, reviewer: Reviewer, body: Bytes) -> Reply {
    reviewer.receive(&mut page, &body)?;
    page.site.leases.release(&reviewer.name);
    page.site.with(move |workspace, _| users::sign_out(workspace, &reviewer.session)).await?;
    let ended = [(header::SET_COOKIE, session_cookie(&page.site, "", 0))];
    Ok((ended, Redirect::to(&page.path(""))).into_response())
}
