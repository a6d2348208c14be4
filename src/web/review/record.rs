//! One record, with its links, candidates, history and notes.

use askama::Template;
use axum::body::Bytes;
use axum::extract::Path;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Redirect};

use super::access::Reviewer;
use super::case_view::{self, CaseView, Column, Search, Typed};
use super::deciding::{self, Outcome, Receipt};
use crate::linking::review::comparison::{Aspect, Value};
use crate::linking::review::{self, Subject};
use crate::messages::message;
use crate::model::LinkState;
use crate::web::failure::{Failure, Reply};
use crate::web::page::{Page, with_query};

#[derive(Template)]
#[template(path = "workbench/record.html", config = "src/web/askama.toml")]
struct RecordPage<'a> {
    page: &'a Page,
    reviewer: &'a Reviewer,
    shown: CaseView<'a>,
    /// The colleague who has it open at the desk.
    colleague: Option<String>,
    receipt: Option<Receipt>,
    refusal: String,
}

#[derive(Template)]
#[template(path = "workbench/no_record.html", config = "src/web/askama.toml")]
struct NoRecord<'a> {
    page: &'a Page,
    reviewer: &'a Reviewer,
    key: &'a str,
}

fn address(page: &Page, key: &str) -> String {
    page.path(&format!("review/records/{key}"))
}

async fn render(
    page: &Page,
    reviewer: &Reviewer,
    key: &str,
    refusal: String,
    typed: Typed,
) -> Reply {
    let named = key.to_owned();
    let case = match page
        .site
        .attempt(move |workspace, _| review::of_record(workspace, &named))
        .await?
    {
        Ok(case) => case,
        Err(cause) if cause.is_refusal() => {
            return Ok((StatusCode::NOT_FOUND, page.render(&NoRecord { page, reviewer, key })?)
                .into_response());
        }
        Err(other) => return Err(Failure::internal(other)),
    };
    let colleague = page.site.leases.other_holder(&reviewer.name, case.ours.record.id);
    let (address, search) =
        (address(page, &case.ours.record.key), case_view::search(page, &case).await?);
    let shown = CaseView {
        typed,
        page,
        reviewer,
        case,
        address,
        view: Vec::new(),
        has_keys: false,
        search,
    };
    let receipt = deciding::receipt(page).await?;
    page.render(&RecordPage { page, reviewer, shown, colleague, receipt, refusal })
}

pub async fn show(page: Page, reviewer: Reviewer, Path(key): Path<String>) -> Reply {
    render(&page, &reviewer, &key, String::new(), Typed::default()).await
}

pub async fn act(
    mut page: Page,
    reviewer: Reviewer,
    Path(key): Path<String>,
    body: Bytes,
) -> Reply {
    reviewer.receive(&mut page, &body)?;
    let here = page.path(page.route.trim_start_matches('/'));
    let outcome = if page.has("action", "note") {
        let (named, signature) = (key.clone(), deciding::signature(&page, &reviewer));
        match page
            .site
            .attempt(move |workspace, _| review::add_note(workspace, &named, &signature))
            .await?
        {
            Ok(()) => return Ok(Redirect::to(&format!("{here}#notes")).into_response()),
            Err(cause) => deciding::refusal(&page, cause)?,
        }
    } else {
        deciding::decide(&page, &reviewer, Subject::Links).await?
    };
    match outcome {
        Outcome::Applied { receipt, .. } => {
            Ok(Redirect::to(&with_query(&here, &receipt)).into_response())
        }
        Outcome::Refused(status, refusal) => {
            let typed = Typed::of(&page);
            page.parameters.clear();
            Ok((status, render(&page, &reviewer, &key, refusal, typed).await?).into_response())
        }
    }
}
