//! The users, their roles and their sign-in links.

use askama::Template;
use axum::body::Bytes;
use axum::http::{HeaderMap, StatusCode};
use axum::response::{IntoResponse, Redirect};

use super::access::{Manager, Reviewer, signed_in};
use crate::messages::{Localize, Message};
use crate::web::failure::{Failure, Reply};
use crate::web::origin::working_origin;
use crate::web::page::Page;
use crate::workspace::team::{self, Change, Changed};
use crate::workspace::users::{self, Role, User};

#[derive(Template)]
#[template(path = "workbench/team.html", config = "src/web/askama.toml")]
struct Team<'a> {
    page: &'a Page,
    reviewer: &'a Reviewer,
    users: Vec<User>,
    news: News,
}

enum News {
    Nothing,
    Link { name: String, link: String },
    NotAdded { name: String, role: Role, why: Message },
    NotDone { why: Message },
}

impl Team<'_> {
    /// The user that a parameter names.
    fn named(&self, parameter: &str) -> Option<&User> {
        self.users.iter().find(|user| user.name == self.page.get(parameter))
    }

    fn is_adding_manager(&self) -> bool {
        matches!(self.news, News::NotAdded { role: Role::Manager, .. })
    }
}

async fn render(page: &Page, reviewer: &Reviewer, news: News) -> Reply {
    let users = page.site.with(|workspace, _| users::users(workspace)).await?;
    let is_refusal = matches!(news, News::NotAdded { .. } | News::NotDone { .. });
    let status = if is_refusal { StatusCode::BAD_REQUEST } else { StatusCode::OK };
    Ok((status, page.render(&Team { page, reviewer, users, news })?).into_response())
}

pub async fn show(page: Page, manager: Manager) -> Reply {
    render(&page, &manager, News::Nothing).await
}

fn asked_change(page: &Page) -> Option<Change> {
    let role = page.get("role").parse().ok();
    match page.get("action") {
        "add" => role.map(Change::Add),
        "role" => role.map(Change::SetRole),
        "link" => Some(Change::NewLink),
        "remove" => Some(Change::Remove),
        _ => None,
    }
}

pub async fn act(mut page: Page, manager: Manager, headers: HeaderMap, body: Bytes) -> Reply {
    manager.receive(&mut page, &body)?;
    let change = asked_change(&page);
    let change = change.ok_or_else(|| Failure::bad_request(page.t("desk-form-out-of-date")))?;
    let typed = page.get("name").to_owned();
    page.parameters.clear();
    let (by, name) = (manager.name.clone(), typed.clone());
    let changed =
        page.site.attempt(move |workspace, _| team::change(workspace, &by, &name, change));
    match (changed.await?, change) {
        (Ok(Changed { name, secret: Some(secret) }), _) => {
            show_link(&page, &manager, &headers, name, secret).await
        }
        (Ok(_), Change::Remove) => {
            Ok(Redirect::to(&page.path("review/team?removed=1")).into_response())
        }
        (Ok(Changed { name, .. }), _) => {
            let team = page.path("review/team") + &page.with("changed", name);
            Ok(Redirect::to(&team).into_response())
        }
        (Err(error), Change::Add(role)) => {
            render(&page, &manager, News::NotAdded { name: typed, role, why: error.message() })
                .await
        }
        (Err(error), _) => render(&page, &manager, News::NotDone { why: error.message() }).await,
    }
}

async fn show_link(
    page: &Page,
    manager: &Reviewer,
    headers: &HeaderMap,
    name: String,
    secret: String,
) -> Reply {
    let link = users::sign_in_link(&working_origin(&page.site, headers), &secret);
    if name != manager.name {
        return render(page, manager, News::Link { name, link }).await;
    }
    // The new link has ended the manager's own session.
    let session = page.site.with(move |workspace, _| users::sign_in(workspace, &secret)).await?;
    let session = session.unwrap_or_default();
    let html = render(page, &manager.in_session(&session), News::Link { name, link }).await?;
    Ok((signed_in(&page.site, &session), html).into_response())
}
