//! What the last check found.

use askama::Template;
use axum::body::Bytes;

use super::panel::Panel;
use super::starting::{add, receive, redirect, with_queue};
use crate::mapping::quality::Level;
use crate::messages::message;
use crate::tasks::{Details, Findings, Job, State, check_file};
use crate::web::failure::Reply;
use crate::web::page::Page;
use crate::web::review::access::Manager;

#[derive(Template)]
#[template(path = "workbench/jobs/check.html", config = "src/web/askama.toml")]
struct Check<'a> {
    page: &'a Page,
    reviewer: &'a Manager,
    has_records: bool,
    panel: Option<Panel>,
}

impl Check<'_> {
    fn findings(&self) -> Option<&Findings> {
        match &self.panel.as_ref()?.outcome.details {
            Details::Check(findings) => Some(findings),
            _ => None,
        }
    }

    fn file(&self) -> String {
        check_file(self.page.language)
    }

    /// The id of its word, and its tone.
    fn badge(&self, level: &Level) -> (&'static str, &'static str) {
        match level {
            Level::Error => ("findings-error", "bad"),
            Level::Warning => ("findings-warning", "warn"),
            Level::Notice => ("findings-notice", ""),
        }
    }
}

pub async fn show(page: Page, manager: Manager) -> Reply {
    let found = with_queue(&page, |queue, workspace| {
        let panel = queue.last_check()?.map(|task| Panel::load(queue, task.id)).transpose()?;
        Ok((workspace.catalog.last_record()? > 0, panel.flatten()))
    });
    let (has_records, panel) = found.await?;
    page.render(&Check { page: &page, reviewer: &manager, has_records, panel })
}

pub async fn start(mut page: Page, manager: Manager, body: Bytes) -> Reply {
    receive(&mut page, &manager, &body)?;
    add(&page, &manager, Job::Check, None).await?;
    redirect(&page, "review/check")
}
