//! What the pages share: reaching the queue, starting a task, and saying why none was started.

use std::time::Duration;

use askama::Template;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Redirect};

use crate::messages::{Localize, Message};
use crate::tasks::{self, Job, NewUpload, Queue, TaskId, for_pages};
use crate::web::failure::{Failure, Reply};
use crate::web::page::Page;
use crate::web::review::access::Manager;
use crate::workspace::Workspace;

/// Most tasks on a small file end within these, and their page then opens on the result.
const GLANCES: u32 = 15;
const BETWEEN_GLANCES: Duration = Duration::from_millis(100);

/// Why a form started nothing. Its page is shown again, with this on top.
pub struct Refusal {
    pub status: StatusCode,
    pub reason: Message,
}

impl<E: Localize> From<E> for Refusal {
    fn from(error: E) -> Self {
        Self { status: StatusCode::BAD_REQUEST, reason: for_pages(&error) }
    }
}

pub fn render(page: &Page, template: &impl Template, refusal: &Option<Refusal>) -> Reply {
    let status = refusal.as_ref().map_or(StatusCode::OK, |refusal| refusal.status);
    Ok((status, page.render(template)?).into_response())
}

pub fn redirect(page: &Page, path: &str) -> Reply {
    Ok(Redirect::to(&page.path(path)).into_response())
}

/// Takes a posted form. Its token must not end up in the links of the page that answers.
pub fn receive(page: &mut Page, manager: &Manager, body: &[u8]) -> Result<(), Failure> {
    manager.receive(page, body)?;
    page.parameters.retain(|(name, _)| name != "token");
    Ok(())
}

pub fn values<'p>(page: &'p Page, name: &'p str) -> impl Iterator<Item = &'p str> {
    let given =
        page.parameters.iter().filter(move |(known, value)| known == name && !value.is_empty());
    given.map(|(_, value)| value.as_str())
}

pub async fn with_queue<T: Send + 'static>(
    page: &Page,
    job: impl FnOnce(&Queue, &Workspace) -> tasks::Result<T> + Send + 'static,
) -> Result<T, Failure> {
    page.site.with(|workspace, _| job(&Queue::open(&workspace.folder)?, workspace)).await
}

/// Waits a moment for a task to end.
pub async fn linger(page: &Page, id: TaskId) -> Result<(), Failure> {
    for _ in 0..GLANCES {
        let task = with_queue(page, move |queue, _| queue.task(id)).await?;
        if !task.is_some_and(|task| task.state.is_active()) {
            break;
        }
        tokio::time::sleep(BETWEEN_GLANCES).await;
    }
    Ok(())
}

pub fn path_of(id: TaskId, job: &Job) -> String {
    match job {
        Job::Preview { .. } => format!("review/import/{id}"),
        _ => format!("review/tasks/{id}"),
    }
}

/// `upload` is the job's file, which is kept only if the task is.
pub async fn add(
    page: &Page,
    manager: &Manager,
    job: Job,
    upload: Option<NewUpload>,
) -> Result<TaskId, Failure> {
    let by = manager.name.clone();
    let added = with_queue(page, move |queue, _| {
        let id = queue.add(&job, &by)?;
        upload.into_iter().for_each(NewUpload::keep);
        Ok(id)
    });
    let id = added.await?;
    linger(page, id).await?;
    Ok(id)
}

/// Adds a task, and leads to its page.
pub async fn start(page: &Page, manager: &Manager, job: Job, upload: Option<NewUpload>) -> Reply {
    let id = add(page, manager, job.clone(), upload).await?;
    redirect(page, &path_of(id, &job))
}
