//! The list of tasks, each task's page, and its files.

use askama::Template;
use axum::body::Bytes;
use axum::extract::{Path, Request};
use axum::http::{HeaderValue, StatusCode, header};
use axum::response::IntoResponse;
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use tower_http::services::ServeFile;

use super::panel::{Panel, Standing};
use super::starting::{linger, receive, redirect, with_queue};
use crate::messages::message;
use crate::tasks::{Details, Job, Queue, State, TaskId};
use crate::web::failure::{Failure, Reply};
use crate::web::page::Page;
use crate::web::review::access::Manager;

#[derive(Template)]
#[template(path = "workbench/jobs/tasks.html", config = "src/web/askama.toml")]
struct List<'a> {
    page: &'a Page,
    reviewer: &'a Manager,
    rows: Vec<Standing>,
}

#[derive(Template)]
#[template(path = "workbench/jobs/task.html", config = "src/web/askama.toml")]
struct One<'a> {
    page: &'a Page,
    reviewer: &'a Manager,
    panel: &'a Panel,
}

#[derive(Template)]
#[template(path = "workbench/jobs/gone.html", config = "src/web/askama.toml")]
struct Gone<'a> {
    page: &'a Page,
    reviewer: &'a Manager,
}

impl List<'_> {
    fn is_busy(&self) -> bool {
        self.rows.iter().any(|row| row.task.state.is_active())
    }
}

impl One<'_> {
    /// The task leads no further, so the page offers only the way back.
    fn next_is_back(&self) -> bool {
        self.next_step().is_some_and(|(_, words)| words.starts_with("back-"))
    }

    /// The page to go on to, and the id of the button's words.
    fn next_step(&self) -> Option<(&'static str, &'static str)> {
        let task = &self.panel.standing.task;
        let has_result = task.state.has_result();
        Some(match task.job {
            Job::Match { .. } if has_result || self.panel.standing.is_postponed() => {
                ("review", "next-review")
            }
            _ if task.state.is_active() => return None,
            Job::Import { .. } | Job::Check if has_result => ("review/check", "next-check"),
            Job::Fetch(_) | Job::AddTarget { .. } if has_result => ("review/match", "next-match"),
            Job::Duplicates if has_result => ("review?queue=duplicates", "next-review"),
            Job::Preview { .. } | Job::Import { .. } => ("review/import", "back-to-import"),
            Job::Check => ("review/check", "back-to-check"),
            Job::Estimate { .. }
            | Job::Fetch(_)
            | Job::AddTarget { .. }
            | Job::Match { .. }
            | Job::Calibrate
            | Job::Duplicates => ("review/match", "back-to-match"),
            Job::LinkBib { .. } | Job::Export(_) | Job::Package(_) | Job::Backup => {
                ("review/download", "back-to-download")
            }
        })
    }
}

pub fn gone(page: &Page, manager: &Manager) -> Reply {
    Ok((StatusCode::NOT_FOUND, page.render(&Gone { page, reviewer: manager })?).into_response())
}

pub async fn list(page: Page, manager: Manager) -> Reply {
    let rows = with_queue(&page, |queue, _| {
        let active = queue.active()?;
        Ok(queue.listed()?.into_iter().map(|task| Standing::new(task, &active)).collect())
    });
    page.render(&List { page: &page, reviewer: &manager, rows: rows.await? })
}

pub async fn show(page: Page, manager: Manager, Path(id): Path<TaskId>) -> Reply {
    match with_queue(&page, move |queue, _| Panel::load(queue, id)).await? {
        Some(panel) if matches!(panel.standing.task.job, Job::Preview { .. }) => {
            redirect(&page, &panel.standing.path())
        }
        Some(panel) => page.render(&One { page: &page, reviewer: &manager, panel: &panel }),
        None => gone(&page, &manager),
    }
}

pub async fn act(mut page: Page, manager: Manager, Path(id): Path<TaskId>, body: Bytes) -> Reply {
    receive(&mut page, &manager, &body)?;
    let action = match page.get("action") {
        "stop" => Queue::stop,
        "resume" => Queue::resume,
        "forget" | "discard" => Queue::forget,
        _ => return Err(Failure::bad_request(page.t("task-action-unknown"))),
    };
    let left = with_queue(&page, move |queue, _| action(queue, id).and_then(|()| queue.task(id)));
    match left.await? {
        Some(_) => {
            linger(&page, id).await.and_then(|()| redirect(&page, &format!("review/tasks/{id}")))
        }
        None if page.has("action", "discard") => redirect(&page, "review/import"),
        None => redirect(&page, "review/tasks"),
    }
}

pub async fn file(
    page: Page,
    manager: Manager,
    Path((id, name)): Path<(TaskId, String)>,
    request: Request,
) -> Reply {
    let disposition = HeaderValue::try_from(attachment(&name)).map_err(Failure::internal)?;
    let Some(path) = with_queue(&page, move |queue, _| queue.result(id, &name)).await? else {
        return gone(&page, &manager);
    };
    let mut response = ServeFile::new(path).try_call(request).await.map_err(Failure::internal)?;
    let headers = response.headers_mut();
    headers.insert(header::CONTENT_TYPE, HeaderValue::from_static("application/octet-stream"));
    headers.insert(header::CONTENT_DISPOSITION, disposition);
    Ok(response.into_response())
}

/// With the name in ASCII too, for clients that do not know RFC 6266.
fn attachment(name: &str) -> String {
    let plain = name.replace(|c: char| !c.is_ascii_alphanumeric() && !".-".contains(c), "_");
    let exact = utf8_percent_encode(name, NON_ALPHANUMERIC);
    format!("attachment; filename=\"{plain}\"; filename*=UTF-8''{exact}")
}
