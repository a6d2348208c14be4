//! A posted decision, from the desk or from a record's page, and the offer to undo it.

use axum::http::StatusCode;

use super::access::Reviewer;
use super::case_view::bases_in_words;
use crate::linking;
use crate::linking::review::{self, Action, Click, Subject};
use crate::messages::{Localize, message};
use crate::model::{Basis, Signature};
use crate::web::failure::Failure;
use crate::web::page::Page;

pub enum Outcome {
    Applied {
        /// The parameters with which the next page says what was done, and offers to undo it.
        receipt: Vec<(String, String)>,
        action: Action,
        is_waiting: bool,
    },
    Refused(StatusCode, String),
}

pub fn signature(page: &Page, reviewer: &Reviewer) -> Signature {
    Signature { by: reviewer.name.clone(), note: page.get("note").trim().to_owned() }
}

fn click(page: &Page, reviewer: &Reviewer, subject: Subject) -> Result<Click, Failure> {
    // A typed identifier's form has one action, and a button for each inexact match.
    let named = if page.get("as").is_empty() { "action" } else { "as" };
    let action = page.get(named).parse::<Action>();
    let bases: Option<_> = page.get("basis").split_whitespace().map(Basis::parse).collect();
    let ids = page.get("ids").lines().map(str::trim).filter(|id| !id.is_empty());
    let ids: Vec<String> = ids.map(String::from).collect();
    if ids.is_empty() {
        return Err(Failure::bad_request(page.t("desk-nothing-chosen")));
    }
    Ok(Click {
        subject: if page.get("pair").is_empty() { subject } else { Subject::Pair },
        action: action.map_err(|error| Failure::bad_request(error.to_string()))?,
        key: page.get("record").to_owned(),
        ids,
        bases: bases.ok_or_else(|| Failure::bad_request(page.t("desk-form-out-of-date")))?,
        signature: signature(page, reviewer),
        found: None,
        may_undo_others: reviewer.is_manager(),
    })
}

pub fn refusal(page: &Page, cause: linking::Error) -> Result<Outcome, Failure> {
    let status = match cause {
        linking::Error::Stale { .. } | linking::Error::NotOwn { .. } => StatusCode::CONFLICT,
        _ if cause.is_refusal() => StatusCode::BAD_REQUEST,
        _ => return Err(Failure::internal(cause)),
    };
    Ok(Outcome::Refused(status, page.say(&message!("desk-not-applied", cause))))
}

/// The page's parameters are those of the form.
pub async fn decide(
    page: &Page,
    reviewer: &Reviewer,
    subject: Subject,
) -> Result<Outcome, Failure> {
    let mut click = click(page, reviewer, subject)?;
    let (action, is_pair) = (click.action, click.subject == Subject::Pair);
    let (source, typed) = (page.get("in").to_owned(), page.get("find").to_owned());
    let acted = page.site.attempt(move |workspace, _| {
        if !typed.is_empty() {
            let search = (source.as_str(), typed.as_str());
            click.found = Some(review::found_again(workspace, &click.key, search, &click.ids[0])?);
        }
        review::act(workspace, &click)
    });
    let done = match acted.await? {
        Ok(done) => done,
        Err(cause) => return refusal(page, cause),
    };
    let notes: Vec<String> = done.notes.iter().map(|note| page.say(note)).collect();
    let receipt = [
        ("done", action.as_str()),
        ("record", page.get("record")),
        ("ids", page.get("ids").trim()),
        ("pair", if is_pair { "yes" } else { "" }),
        ("basis", &bases_in_words(&done.bases)),
        ("notes", &notes.join(" ")),
    ];
    let receipt = receipt.map(|(name, value)| (name.to_owned(), value.to_owned())).into();
    Ok(Outcome::Applied { receipt, action, is_waiting: done.is_waiting })
}

/// What the reviewer has just done, as the page's parameters tell it.
pub struct Receipt {
    pub words: String,
    /// The action that takes it back. None after an undo.
    pub undo: Option<Action>,
}

pub async fn receipt(page: &Page) -> Result<Option<Receipt>, Failure> {
    let Ok(action) = page.get("done").parse::<Action>() else { return Ok(None) };
    let key = page.get("record").to_owned();
    let record = page.site.with(move |workspace, _| workspace.catalog.summary_by_key(&key)).await?;
    let Some(label) = record.map(|record| record.label) else { return Ok(None) };
    let ids: Vec<&str> = page.get("ids").lines().collect();
    let (words, undo) = match (action, page.get("pair").is_empty()) {
        (Action::Accept, true) => {
            (message!("desk-done-accepted", ids, label), Some(Action::UndoAccept))
        }
        (Action::Reject, true) => {
            (message!("desk-done-rejected", ids, label), Some(Action::UndoReject))
        }
        (Action::Accept, false) => {
            (message!("desk-done-merged", ids, label), Some(Action::UndoAccept))
        }
        (Action::Reject, false) => {
            (message!("desk-done-kept-apart", ids, label), Some(Action::UndoReject))
        }
        (Action::UndoAccept | Action::UndoReject, _) => (message!("desk-done-undone", label), None),
        (Action::Broader | Action::Narrower | Action::Close, _) => {
            let Some(inexact) = action.inexact() else { return Ok(None) };
            let relation = inexact.message();
            (message!("desk-done-inexact", ids, label, relation), Some(Action::UndoAccept))
        }
    };
    Ok(Some(Receipt { words: page.say(&words), undo }))
}
