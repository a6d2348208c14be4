//! The review desk.

mod access;

use std::sync::Arc;

use access::Reviewer;
use askama::Template;
use axum::Router;
use axum::body::Bytes;
use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Redirect};
use axum::routing::{get, post};
use tower_http::set_header::SetResponseHeaderLayer;

use super::page::Page;
use super::pages::rows;
use super::site::{Failure, Reply, Site};
use crate::linking::review::{self, Action, Desk, Queue, Scope};
use crate::model::{Kind, Scheme};
use crate::publish::export;
use crate::workspace::Error;

/// The parameters that stay from one case to the next.
const VIEW: [&str; 3] = ["queue", "kind", "scheme"];

pub fn routes() -> Router<Arc<Site>> {
    Router::new()
        .route("/review", get(show).post(act))
        .route("/review/export", get(download))
        .route("/review/sign-in", get(access::sign_in).post(access::sign_in))
        .route("/review/sign-out", post(access::sign_out))
        .layer(SetResponseHeaderLayer::overriding(
            header::CACHE_CONTROL,
            HeaderValue::from_static("no-store"),
        ))
}

#[derive(Template)]
#[template(path = "review.html", config = "src/web/askama.toml")]
struct DeskPage<'a> {
    page: &'a Page,
    reviewer: &'a Reviewer,
    queue: Queue,
    desk: Desk,
    notice: String,
}

fn queue(page: &Page) -> Queue {
    page.get("queue").parse().unwrap_or(Queue::Links)
}

fn address(page: &Page, more: &[(&str, &str)]) -> String {
    let view = VIEW.map(|name| (name, page.get(name)));
    let stated = view.iter().chain(more).filter(|(_, value)| !value.is_empty());
    format!(
        "{}?{}",
        page.path("review"),
        form_urlencoded::Serializer::new(String::new()).extend_pairs(stated).finish()
    )
}

impl DeskPage<'_> {
    fn undoing(&self) -> String {
        format!("undo-{}", self.page.get("done"))
    }

    fn skip(&self, position: &i64) -> String {
        let next =
            if self.queue == Queue::Sample { String::new() } else { (position + 1).to_string() };
        address(self.page, &[("from", &next)])
    }
}

async fn desk(page: &Page, reviewer: &Reviewer, notice: String) -> Reply {
    let (queue, from) = (queue(page), page.get("from").parse::<i64>().ok());
    let scope = Scope {
        kind: page.get("kind").parse::<Kind>().ok(),
        scheme: Scheme::named(page.get("scheme")),
    };
    let desk = page.site.with(move |workspace, _| {
        let start = if queue == Queue::Sample { review::random_position(workspace)? } else { 0 };
        review::desk(workspace, queue, scope, from.unwrap_or(start))
    });
    page.render(&DeskPage { page, reviewer, queue, desk: desk.await?, notice })
}

async fn show(page: Page, reviewer: Reviewer) -> Reply {
    desk(&page, &reviewer, page.get("notes").to_owned()).await
}

async fn act(mut page: Page, reviewer: Reviewer, body: Bytes) -> Reply {
    reviewer.receive(&mut page, &body)?;
    let action: Action = page
        .get("action")
        .parse()
        .map_err(|error: crate::model::Error| Failure::bad_request(error.to_string()))?;
    let ids: Vec<String> = page.get("ids").lines().map(|id| id.trim().to_owned()).collect();
    let (queue, record, by) = (queue(&page), page.get("record").to_owned(), reviewer.name.clone());
    let outcome = page.site.with(move |workspace, _| {
        match review::act(workspace, queue, action, &record, &ids, &by) {
            Err(Error::Refused(cause)) => Ok(Err(cause)),
            other => other.map(Ok),
        }
    });
    let notes = match outcome.await? {
        Ok(notes) => notes.join(" "),
        Err(cause) => {
            return Ok(
                (StatusCode::BAD_REQUEST, desk(&page, &reviewer, cause).await?).into_response()
            );
        }
    };
    let from = page.get("from");
    let next = match action {
        Action::Accept | Action::Reject => {
            let onward = if queue == Queue::Sample { "" } else { from };
            let done = [
                ("done", action.as_str()),
                ("record", page.get("record")),
                ("ids", page.get("ids")),
                ("notes", &notes),
            ];
            address(&page, &[&[("from", onward), ("back", from)], &done[..]].concat())
        }
        _ => address(&page, &[("from", from)]),
    };
    Ok(Redirect::to(&next).into_response())
}

/// The enriched records, private fields and all, which is why it needs a reviewer.
async fn download(page: Page, _: Reviewer) -> Reply {
    let format: export::Format = page
        .get("format")
        .parse()
        .map_err(|error: crate::model::Error| Failure::bad_request(error.to_string()))?;
    let written = page.site.with(move |workspace, _| {
        let mut bytes = Vec::new();
        let options = export::Options { changed: true, ..export::Options::all(format) };
        match export::export(workspace, &options, &mut bytes, &()) {
            Err(Error::Refused(cause)) => Ok(Err(cause)),
            Ok(summary) if summary.failed > 0 => {
                Ok(Err("Some records do not fit this format; choose another.".into()))
            }
            other => other.map(|_| Ok(bytes)),
        }
    });
    let extension = match format {
        export::Format::Iso2709 => "mrc",
        export::Format::MarcXml | export::Format::Iccd => "xml",
        other => other.as_str(),
    };
    let name = format!("attachment; filename=\"enriched.{extension}\"");
    Ok(([(header::CONTENT_DISPOSITION, name)], written.await?.map_err(Failure::bad_request)?)
        .into_response())
}
