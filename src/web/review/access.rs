//! Signing in and out. Every other route of the workbench takes a `Reviewer` or a `Manager`, and so
//! is closed without one.

use std::ops::Deref;
use std::sync::Arc;

use askama::Template;
use axum::body::Bytes;
use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Redirect, Response};

use crate::web::failure::{Failure, Reply};
use crate::web::page::{Page, cookie, pairs};
use crate::web::site::Site;
use crate::workspace::users::{self, Role, SESSION_SECONDS, User};

const COOKIE: &str = "rinvio_session";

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
        let session = cookie(&parts.headers, COOKIE).unwrap_or_default().to_owned();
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

    /// Puts a posted form in place of the page's parameters, if it came from a page of ours.
    pub fn receive(&self, page: &mut Page, body: &[u8]) -> Result<(), Failure> {
        page.parameters = pairs(body);
        let stale = page.t("desk-form-out-of-date");
        users::is_form_token(&self.session, page.get("token"))
            .then_some(())
            .ok_or(Failure(StatusCode::FORBIDDEN, stale.into()))
    }
}

fn with_session(page: &Page, session: &str, seconds: i64, then: &str) -> Response {
    let is_secure = page.site.settings.base_uri.as_str().starts_with("https:");
    let (path, secure) = (page.path("review"), if is_secure { "; Secure" } else { "" });
    let cookie = format!(
        "{COOKIE}={session}; Path={path}; Max-Age={seconds}; HttpOnly; SameSite=Lax{secure}"
    );
    ([(header::SET_COOKIE, cookie)], Redirect::to(&page.path(then))).into_response()
}

/// By the link that `users add` printed, or by a form into which it is pasted.
pub async fn sign_in(mut page: Page, body: Bytes) -> Reply {
    page.parameters.extend(pairs(&body));
    let secret = page.get("key").rsplit('=').next().unwrap_or_default().to_owned();
    let has_tried = !secret.is_empty();
    Ok(match page.site.with(move |workspace, _| users::sign_in(workspace, &secret)).await? {
        Some(session) => with_session(&page, &session, SESSION_SECONDS, "review"),
        None => refusal(&page, has_tried),
    })
}

pub async fn sign_out(mut page: Page, reviewer: Reviewer, body: Bytes) -> Reply {
    reviewer.receive(&mut page, &body)?;
    page.site.with(move |workspace, _| users::sign_out(workspace, &reviewer.session)).await?;
    Ok(with_session(&page, "", 0, ""))
}
