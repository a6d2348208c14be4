//! The review desk.

use super::access::Reviewer;
use askama::Template;
use axum::body::Bytes;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Redirect};

use crate::linking;
use crate::linking::review::{self, Action, Click, Desk, Queue, Scope};
use crate::messages::message;
use crate::model::{Basis, Kind, Scheme, Sign, Signature};
use crate::web::failure::{Failure, Reply};
use crate::web::page::Page;
use crate::web::pages::rows;

/// The parameters that stay from one case to the next.
const VIEW: [&str; 3] = ["queue", "kind", "scheme"];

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
    /// The class of a reason's line, and what a screen reader says of it.
    fn sign(&self, sign: &Sign) -> (&'static str, &'static str) {
        match sign {
            Sign::For => ("for", self.page.t("desk-for")),
            Sign::Neutral => ("neutral", ""),
            Sign::Against => ("against", self.page.t("desk-against")),
        }
    }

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

pub async fn show(page: Page, reviewer: Reviewer) -> Reply {
    desk(&page, &reviewer, page.get("notes").to_owned()).await
}

fn bases_in_words(bases: &[Basis]) -> String {
    bases.iter().map(Basis::to_string).collect::<Vec<_>>().join(" ")
}

fn click(page: &Page, reviewer: &Reviewer) -> Result<Click, Failure> {
    let action = page.get("action").parse::<Action>();
    let bases: Option<_> = page.get("basis").split_whitespace().map(Basis::parse).collect();
    Ok(Click {
        queue: queue(page),
        action: action.map_err(|error| Failure::bad_request(error.to_string()))?,
        key: page.get("record").to_owned(),
        ids: page.get("ids").lines().map(|id| id.trim().to_owned()).collect(),
        bases: bases.ok_or_else(|| Failure::bad_request(page.t("desk-form-out-of-date")))?,
        signature: Signature {
            by: reviewer.name.clone(),
            note: page.get("note").trim().to_owned(),
        },
    })
}

pub async fn act(mut page: Page, reviewer: Reviewer, body: Bytes) -> Reply {
    reviewer.receive(&mut page, &body)?;
    let click = click(&page, &reviewer)?;
    let (queue, action) = (click.queue, click.action);
    let done = match page.site.attempt(move |workspace, _| review::act(workspace, &click)).await? {
        Ok(done) => done,
        Err(cause) if cause.is_refusal() => {
            let is_conflict =
                matches!(cause, linking::Error::Stale { .. } | linking::Error::NotOwn { .. });
            let status = if is_conflict { StatusCode::CONFLICT } else { StatusCode::BAD_REQUEST };
            let notice = page.say(&message!("desk-not-applied", cause));
            return Ok((status, desk(&page, &reviewer, notice).await?).into_response());
        }
        Err(other) => return Err(Failure::internal(other)),
    };
    let notes = done.notes.iter().map(|note| page.say(note)).collect::<Vec<_>>().join(" ");
    let basis = bases_in_words(&done.bases);
    let from = page.get("from");
    let next = match action {
        Action::Accept | Action::Reject => {
            let onward = if queue == Queue::Sample { "" } else { from };
            let done = [
                ("done", action.as_str()),
                ("record", page.get("record")),
                ("ids", page.get("ids")),
                ("notes", &notes),
                ("basis", &basis),
            ];
            address(&page, &[&[("from", onward), ("back", from)], &done[..]].concat())
        }
        _ => address(&page, &[("from", from)]),
    };
    Ok(Redirect::to(&next).into_response())
}
