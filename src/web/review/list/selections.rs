//! A decision on many records: its preview, its outcome, and the list of past ones.

use askama::Template;
use axum::body::Bytes;
use axum::extract::Path;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Redirect};

use super::words;
use crate::linking::review::comparison::Fit;
use crate::linking::selection::{
    self, Error, Fate, Group, Omission, Past, Report, Request, SelectionId, Specimen,
};
use crate::linking::worklist::Filter;
use crate::messages::{message, reasons};
use crate::model::Signature;
use crate::web::failure::{Failure, Reply};
use crate::web::page::Page;
use crate::web::pages::rows;
use crate::web::review::access::Reviewer;

const PAST_PER_PAGE: u32 = 50;

#[derive(Template)]
#[template(path = "workbench/selection.html", config = "src/web/askama.toml")]
struct SelectionPage<'a> {
    page: &'a Page,
    reviewer: &'a Reviewer,
    report: Report,
}

#[derive(Template)]
#[template(path = "workbench/selections.html", config = "src/web/askama.toml")]
struct PastPage<'a> {
    page: &'a Page,
    reviewer: &'a Reviewer,
    past: Vec<Past>,
    /// The number of the page of older ones.
    older: Option<u32>,
    refusal: String,
}

impl SelectionPage<'_> {
    fn planned(&self) -> i64 {
        self.report.links(Fate::Planned)
    }

    fn is_own(&self) -> bool {
        self.report.selection.by == self.reviewer.name
    }

    fn may_undo(&self) -> bool {
        self.report.links(Fate::Applied) > 0 && (self.is_own() || self.reviewer.is_manager())
    }

    fn title(&self) -> String {
        let (selection, links) = (&self.report.selection, |fate| self.report.links(fate));
        let by_act = |accept, reject| if selection.accepts { accept } else { reject };
        let (id, count) = if selection.undone.is_some() {
            ("selection-undone", links(Fate::Undone) + links(Fate::DecidedAgain))
        } else if selection.applied_at.is_some() {
            (by_act("selection-accepted", "selection-rejected"), links(Fate::Applied))
        } else {
            (by_act("selection-ask-accept", "selection-ask-reject"), self.planned())
        };
        words::counted(self.page, id, count)
    }

    fn confirmation(&self) -> String {
        let accepts = self.report.selection.accepts;
        let id = if accepts { "selection-do-accept" } else { "selection-do-reject" };
        words::counted(self.page, id, self.planned())
    }

    /// Who applied it, and who undid it.
    fn story(&self) -> String {
        let selection = &self.report.selection;
        let applied = selection
            .applied_at
            .map(|time| message!("selection-applied-by", by = selection.by, time));
        let undone =
            selection.undone.as_ref().map(|(by, time)| message!("selection-undone-by", by, time));
        let told = applied.iter().chain(&undone).map(|part| self.page.say(part));
        told.collect::<Vec<_>>().join(" ")
    }

    /// The groups that need explaining: those that the preview left out, or the others.
    fn explained(&self, are_left_out: bool) -> Vec<(&Group, String)> {
        let groups = self.report.groups.iter();
        let wanted = groups.filter(|group| matches!(group.fate, Fate::LeftOut(_)) == are_left_out);
        wanted
            .filter_map(|group| Some((group, self.page.say(&group.fate.explanation()?))))
            .collect()
    }

    fn left_out(&self) -> i64 {
        self.explained(true).iter().map(|(group, _)| group.records).sum()
    }

    /// Each reason's class, what a screen reader says before it, and its words.
    fn reasons(&self, specimen: &Specimen) -> Vec<(&'static str, &'static str, String)> {
        let Some(finding) = &specimen.finding else { return Vec::new() };
        let mut lines = Vec::new();
        for item in finding.candidate.iter().flat_map(|candidate| &candidate.evidence) {
            let (class, spoken) = match Fit::of(item) {
                Some(Fit::Same) => ("agrees", self.page.t("selection-for")),
                Some(Fit::Differs) => ("differs", self.page.t("selection-against")),
                _ => ("partly", ""),
            };
            lines.push((class, spoken, self.page.say(item)));
        }
        let standing = reasons(finding.link.as_ref(), None).into_iter();
        lines.extend(standing.map(|reason| ("quiet", "", self.page.say(&reason))));
        lines
    }

    /// Whether some were left out that a preview with sharing might take.
    fn may_offer_sharing(&self) -> bool {
        let selection = &self.report.selection;
        let contested = [Omission::HeldByAnother, Omission::WantedByAnother].map(Fate::LeftOut);
        let has_contested = self.report.groups.iter().any(|group| contested.contains(&group.fate));
        has_contested && !selection.shares && selection.applied_at.is_none()
    }
}

fn address(page: &Page, id: SelectionId) -> String {
    page.path(&format!("review/selections/{id}"))
}

async fn past_page(page: &Page, reviewer: &Reviewer, refusal: String) -> Reply {
    let by = (!reviewer.is_manager()).then(|| reviewer.name.clone());
    let number = page.get("page").parse::<u32>().unwrap_or(1).max(1);
    let skip = (number - 1).saturating_mul(PAST_PER_PAGE);
    let read = move |workspace: &_, _: &_| {
        selection::past(workspace, by.as_deref(), skip, PAST_PER_PAGE + 1)
    };
    let mut past = page.site.with(read).await?;
    let older = number.checked_add(1).filter(|_| past.len() > PAST_PER_PAGE as usize);
    past.truncate(PAST_PER_PAGE as usize);
    page.render(&PastPage { page, reviewer, past, older, refusal })
}

async fn refuse(mut page: Page, reviewer: &Reviewer, error: Error) -> Reply {
    let status = match error {
        Error::Unknown => StatusCode::NOT_FOUND,
        Error::NotOwn { .. } => StatusCode::FORBIDDEN,
        Error::NotApplied => StatusCode::CONFLICT,
        Error::TooLarge { .. } => StatusCode::BAD_REQUEST,
        Error::Workspace(_) | Error::Catalog(_) => return Err(Failure::internal(error)),
    };
    // The link to the other language must not carry the form's token.
    page.parameters.clear();
    Ok((status, past_page(&page, reviewer, page.say(&error)).await?).into_response())
}

fn unknown_action(page: &Page) -> Failure {
    Failure::bad_request(page.t("desk-form-out-of-date"))
}

pub async fn past(page: Page, reviewer: Reviewer) -> Reply {
    past_page(&page, &reviewer, String::new()).await
}

pub async fn preview(mut page: Page, reviewer: Reviewer, body: Bytes) -> Reply {
    reviewer.receive(&mut page, &body)?;
    let accepts = match page.get("action") {
        "accept" => true,
        "reject" => false,
        _ => return Err(unknown_action(&page)),
    };
    let ticked = page.parameters.iter().filter(|(name, _)| name == "record");
    let request = Request {
        by: reviewer.name.clone(),
        accepts,
        filter: Filter::from_pairs(&page.parameters),
        ticked: ticked.map(|(_, key)| key.clone()).collect(),
    };
    let made = page
        .site
        .attempt(move |workspace, site| selection::preview(workspace, &site.worklist, &request));
    match made.await? {
        Ok(id) => Ok(Redirect::to(&address(&page, id)).into_response()),
        Err(error) => refuse(page, &reviewer, error).await,
    }
}

pub async fn show(page: Page, reviewer: Reviewer, Path(id): Path<String>) -> Reply {
    let Ok(id) = id.parse() else { return refuse(page, &reviewer, Error::Unknown).await };
    match page.site.attempt(move |workspace, _| selection::report(workspace, id)).await? {
        Ok(report) => page.render(&SelectionPage { page: &page, reviewer: &reviewer, report }),
        Err(error) => refuse(page, &reviewer, error).await,
    }
}

pub async fn act(mut page: Page, reviewer: Reviewer, Path(id): Path<String>, body: Bytes) -> Reply {
    reviewer.receive(&mut page, &body)?;
    let Ok(id) = id.parse() else { return refuse(page, &reviewer, Error::Unknown).await };
    let signature =
        Signature { by: reviewer.name.clone(), note: page.get("note").trim().to_owned() };
    let (action, is_manager) = (page.get("action").to_owned(), reviewer.is_manager());
    let done = page.site.attempt(move |workspace, _| match action.as_str() {
        "apply" => Some(selection::apply(workspace, id, &signature).map(|()| id)),
        "undo" => Some(selection::undo(workspace, id, &signature, is_manager).map(|()| id)),
        "share" => Some(selection::preview_sharing(workspace, id, &signature.by)),
        _ => None,
    });
    match done.await?.ok_or_else(|| unknown_action(&page))? {
        Ok(shown) => Ok(Redirect::to(&address(&page, shown)).into_response()),
        Err(error) => refuse(page, &reviewer, error).await,
    }
}
