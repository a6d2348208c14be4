//! The first page of an empty data folder.

use std::sync::Arc;

use askama::Template;
use axum::Extension;
use axum::body::Bytes;
use axum::extract::{FromRequestParts, Request, State};
use axum::http::Method;
use axum::middleware::Next;
use axum::response::{IntoResponse, Redirect, Response};

use super::access::{Manager, Reviewer};
use super::institution::Form;
use crate::upkeep::configure::has_records;
use crate::web::failure::Reply;
use crate::web::page::Page;
use crate::web::serving::Serving;
use crate::web::site::Site;
use crate::workspace::Settings;
use crate::workspace::institution::{Field, is_provisional};

#[derive(Template)]
#[template(path = "workbench/welcome.html", config = "src/web/askama.toml")]
struct Welcome<'a> {
    page: &'a Page,
    reviewer: &'a Reviewer,
    form: &'a Form,
    is_base_provisional: bool,
}

/// While there is nothing to review, leads a manager from the desk to the step that comes first.
pub async fn first_run(State(site): State<Arc<Site>>, request: Request, next: Next) -> Response {
    let is_desk = request.method() == Method::GET && request.uri().path() == "/review";
    if !is_desk || site.with(|workspace, _| has_records(workspace)).await.unwrap_or(true) {
        return next.run(request).await;
    }
    let (mut parts, body) = request.into_parts();
    if Manager::from_request_parts(&mut parts, &site).await.is_err() {
        return next.run(Request::from_parts(parts, body)).await;
    }
    let Ok(page) = Page::from_request_parts(&mut parts, &site).await;
    let step = if site.settings.publisher.is_empty() { "review/welcome" } else { "review/import" };
    (page.language_choice(), Redirect::to(&site.path(step))).into_response()
}

fn render(page: &Page, reviewer: &Reviewer, form: &Form) -> Reply {
    let is_base_provisional = is_provisional(&page.site.settings.base_uri);
    let html = page.render(&Welcome { page, reviewer, form, is_base_provisional })?;
    Ok((form.status(), html).into_response())
}

pub async fn show(page: Page, manager: Manager) -> Reply {
    let mut form = Form::of(&page.site.settings);
    if page.site.settings.title == Settings::default().title {
        form.set(Field::Title, page.t("setup-usual-title").to_owned());
    }
    render(&page, &manager, &form)
}

pub async fn save(
    mut page: Page,
    manager: Manager,
    Extension(serving): Extension<Serving>,
    body: Bytes,
) -> Reply {
    manager.receive(&mut page, &body)?;
    let mut form = Form::take_from(&mut page);
    if form.save(serving).await? {
        return Ok(Redirect::to(&page.path("review/import")).into_response());
    }
    render(&page, &manager, &form)
}
