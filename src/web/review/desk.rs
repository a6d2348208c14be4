//! The review desk: one case after another.

use askama::Template;
use axum::body::Bytes;
use axum::response::{IntoResponse, Redirect};

use super::access::Reviewer;
use super::case_view::{self, CaseView, Column, Search, Typed};
use super::deciding::{self, Outcome, Receipt};
use crate::linking::review::comparison::{Aspect, Value};
use crate::linking::review::{self, Action, Desk, Queue, Subject, Visit};
use crate::linking::worklist::{self, Condition, Filter, Sort};
use crate::messages::message;
use crate::model::{Kind, LinkState, Scheme};
use crate::web::failure::Reply;
use crate::web::page::{Page, with_query};

type Pairs = Vec<(String, String)>;

#[derive(Template)]
#[template(path = "workbench/desk.html", config = "src/web/askama.toml")]
struct DeskPage<'a> {
    page: &'a Page,
    reviewer: &'a Reviewer,
    view: View,
    shown: Option<CaseView<'a>>,
    waiting: i64,
    decided_today: i64,
    /// The address of the case after this one.
    skip: String,
    receipt: Option<Receipt>,
    refusal: String,
}

/// What stays from one case to the next.
struct View {
    queue: Queue,
    filter: Filter,
    sort: Option<Sort>,
}

impl View {
    fn of(page: &Page) -> Self {
        Self {
            queue: page.get("queue").parse().unwrap_or_default(),
            filter: Filter::from_pairs(&page.parameters),
            sort: page.get("sort").parse().ok(),
        }
    }

    /// As parameters, with a place in the queue if one is given.
    fn at(&self, from: &str) -> Pairs {
        let queue = if self.queue == Queue::Links { "" } else { self.queue.as_str() };
        let mut pairs = self.filter.to_pairs();
        pairs.extend([("queue".into(), queue.into()), ("from".into(), from.into())]);
        pairs.extend(self.sort.map(|sort| ("sort".into(), sort.to_string())));
        pairs.retain(|(_, value)| !value.is_empty());
        pairs
    }

    fn is_measured(&self) -> bool {
        self.queue.measures_precision(&self.filter)
    }
}

impl DeskPage<'_> {
    fn queues(&self) -> [(Queue, &'static str); 3] {
        [
            (Queue::Links, self.page.t("desk-doubtful-links")),
            (Queue::Sample, self.page.t("desk-spot-check")),
            (Queue::Duplicates, self.page.t("desk-duplicates")),
        ]
    }

    fn waiting_in_words(&self) -> String {
        let count = self.page.number(self.waiting);
        // The desk's own controls show these. Any other condition came from the list.
        let is_plain = self.view.filter.conditions().iter().all(|condition| {
            matches!(
                condition,
                Condition::Kind(_)
                    | Condition::Scheme(_)
                    | Condition::Status(worklist::Outcome::Review)
            )
        });
        self.page.say(&match self.view.queue {
            Queue::Sample => message!("desk-to-draw-from", count),
            _ if is_plain => message!("desk-waiting", count),
            _ => message!("desk-in-selection", count),
        })
    }

    /// The address of the same records as a list.
    fn list(&self) -> Option<String> {
        let mut filter = self.view.filter.clone();
        filter.status.get_or_insert(worklist::Outcome::Review);
        let list = with_query(&self.page.path("review/records"), &filter.to_pairs());
        (self.view.queue == Queue::Links).then_some(list)
    }
}

async fn render(page: &Page, reviewer: &Reviewer, refusal: String, typed: Typed) -> Reply {
    let view = View::of(page);
    let visit = Visit {
        user: reviewer.name.clone(),
        queue: view.queue,
        filter: view.filter.clone(),
        sort: view.sort,
        from: page.get("from").parse().ok(),
    };
    let desk = page
        .site
        .with(move |workspace, site| review::desk(workspace, &site.worklist, &site.leases, &visit));
    let Desk { case, next, waiting, decided_today } = desk.await?;
    let (mut shown, mut skip) = (None, String::new());
    if let Some((position, case)) = case {
        let next = next.map(|next| next.to_string()).unwrap_or_default();
        skip = with_query(&page.path("review"), &view.at(&next));
        let search = case_view::search(page, &case).await?;
        let (address, mut view) = (page.path("review"), view.at(&position.to_string()));
        view.push(("next".into(), next));
        let typed = typed.if_about(&case);
        shown =
            Some(CaseView { typed, page, reviewer, case, address, view, has_keys: true, search });
    }
    let receipt = deciding::receipt(page).await?;
    page.render(&DeskPage {
        page,
        reviewer,
        view,
        shown,
        waiting,
        decided_today,
        skip,
        receipt,
        refusal,
    })
}

pub async fn show(page: Page, reviewer: Reviewer) -> Reply {
    render(&page, &reviewer, String::new(), Typed::default()).await
}

pub async fn act(mut page: Page, reviewer: Reviewer, body: Bytes) -> Reply {
    reviewer.receive(&mut page, &body)?;
    let (view, from) = (View::of(&page), page.get("from").to_owned());
    let subject = match view.queue {
        Queue::Duplicates => Subject::Pair,
        _ if view.is_measured() => Subject::SpotCheck,
        _ => Subject::Links,
    };
    let (receipt, action, is_waiting) = match deciding::decide(&page, &reviewer, subject).await? {
        Outcome::Applied { receipt, action, is_waiting } => (receipt, action, is_waiting),
        Outcome::Refused(status, refusal) => {
            // The page's own links must not carry the form's token or note.
            let typed = Typed::of(&page);
            page.parameters = view.at(&from);
            return Ok((status, render(&page, &reviewer, refusal, typed).await?).into_response());
        }
    };
    let is_undo = matches!(action, Action::UndoAccept | Action::UndoReject);
    let stays =
        is_undo || (view.queue == Queue::Links && (is_waiting || !page.get("pair").is_empty()));
    let mut next = view.at(if stays { &from } else { page.get("next") });
    next.push(("back".into(), from));
    Ok(Redirect::to(&with_query(&page.path("review"), next.iter().chain(&receipt))).into_response())
}
