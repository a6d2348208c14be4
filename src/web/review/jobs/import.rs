//! Where a file is handed in. Nothing is imported until its preview is confirmed.

use askama::Template;
use axum::extract::Request;

use super::panel::Standing;
use super::starting::{self, Refusal, render, with_queue};
use super::upload::{self, Arrived};
use crate::messages::message;
use crate::tasks::{Choices, Job, Task};
use crate::web::failure::Reply;
use crate::web::page::Page;
use crate::web::review::access::Manager;

const RECENT: usize = 5;

#[derive(Template)]
#[template(path = "workbench/jobs/import.html", config = "src/web/askama.toml")]
struct Import<'a> {
    page: &'a Page,
    reviewer: &'a Manager,
    refusal: &'a Option<Refusal>,
    has_records: bool,
    rows: Vec<Standing>,
}

async fn form(page: &Page, manager: &Manager, refusal: &Option<Refusal>) -> Reply {
    let found = with_queue(page, |queue, workspace| {
        let is_import = |task: &Task| matches!(task.job, Job::Preview { .. } | Job::Import { .. });
        let (recent, active) = (queue.listed()?.into_iter().filter(is_import), queue.active()?);
        let rows = recent.take(RECENT).map(|task| Standing::new(task, &active)).collect();
        Ok((workspace.catalog.last_record()? > 0, rows))
    });
    let (has_records, rows) = found.await?;
    render(page, &Import { page, reviewer: manager, refusal, has_records, rows }, refusal)
}

pub async fn show(page: Page, manager: Manager) -> Reply {
    form(&page, &manager, &None).await
}

pub async fn take(mut page: Page, manager: Manager, request: Request) -> Reply {
    match upload::required(&mut page, &manager, request).await? {
        Ok(Arrived { upload, place }) => {
            let job = Job::Preview { upload, choices: Choices::default() };
            starting::start(&page, &manager, job, Some(place)).await
        }
        Err(refusal) => form(&page, &manager, &Some(refusal)).await,
    }
}
