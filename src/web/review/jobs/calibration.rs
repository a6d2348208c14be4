//! Starts a calibration, puts its weights in use, and goes back.

use std::path::Path;

use axum::Extension;
use axum::body::Bytes;

use super::matching;
use super::starting::{self, Refusal, receive, redirect, with_queue};
use crate::linking::{self, calibrate::Report};
use crate::tasks::{Details, Job, TaskId};
use crate::web::failure::{Failure, Reply};
use crate::web::page::Page;
use crate::web::review::access::Manager;
use crate::web::serving::Serving;
use crate::workspace::{Workspace, weights_file};

pub async fn act(
    mut page: Page,
    manager: Manager,
    Extension(serving): Extension<Serving>,
    body: Bytes,
) -> Reply {
    receive(&mut page, &manager, &body)?;
    let offer = match page.get("action") {
        "start" => return starting::start(&page, &manager, Job::Calibrate, None).await,
        "apply" => Some(report(&page).await?),
        "revert" => None,
        _ => return Err(Failure::bad_request(page.t("task-action-unknown"))),
    };
    let changed = page.site.attempt(move |workspace, _| {
        serving.change(|| change_weights(&workspace.folder, offer.as_deref()))
    });
    match changed.await? {
        Ok(()) => redirect(&page, "review/match?weights=changed"),
        Err(cause) => matching::form(&page, &manager, &Some(Refusal::from(cause))).await,
    }
}

/// That of the task which the form names. One that has been forgotten offers nothing.
async fn report(page: &Page) -> Result<Box<Report>, Failure> {
    let id: TaskId = page.get("task").parse().unwrap_or_default();
    let details = with_queue(page, move |queue, _| Ok(queue.outcome(id)?.details));
    Ok(match details.await? {
        Details::Calibration(report) => report,
        _ => Box::default(),
    })
}

/// To those on offer, or else back. The folder is read anew, since a command may have changed them.
fn change_weights(folder: &Path, offer: Option<&Report>) -> linking::Result<Workspace> {
    if let Some(report) = offer {
        let weights = report.offered(Workspace::open(folder)?.weights()?)?;
        weights_file::install(folder, &weights)?;
    } else {
        weights_file::revert(folder)?;
    }
    Ok(Workspace::open(folder)?)
}
