//! What every route shares.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use tokio::sync::Semaphore;

use super::limits::Limits;
use super::monitoring::Metrics;
use super::workers::Workers;
use crate::indexes::Indexes;
use crate::reconcile::OpenTargets;
use crate::workspace::{Settings, Workspace};

pub struct Site {
    pub settings: Settings,
    pub indexes: Indexes,
    pub targets: OpenTargets,
    pub workers: Workers,
    pub limits: Limits,
    pub metrics: Metrics,
    /// Held while a file to download is written.
    pub downloads: Arc<Semaphore>,
    folder: PathBuf,
    idle: Mutex<Vec<Workspace>>,
}

/// A status, and a plain sentence for the client.
pub struct Failure(pub StatusCode, pub String);

pub type Reply = Result<Response, Failure>;

impl Failure {
    pub fn bad_request(reason: impl Into<String>) -> Self {
        Self(StatusCode::BAD_REQUEST, reason.into())
    }

    /// The cause may name paths on the server, so it goes to the log only.
    pub fn internal(cause: impl std::fmt::Display) -> Self {
        tracing::error!("{cause}");
        Self(
            StatusCode::INTERNAL_SERVER_ERROR,
            "The server could not answer. Its log has the cause.".into(),
        )
    }
}

impl IntoResponse for Failure {
    fn into_response(self) -> Response {
        (self.0, self.1 + "\n").into_response()
    }
}

impl Site {
    pub fn new(
        workspace: Workspace,
        indexes: Indexes,
        targets: OpenTargets,
    ) -> crate::workspace::Result<Self> {
        Ok(Self {
            limits: Limits::new(&workspace.settings.clients),
            metrics: Metrics::new().map_err(|error| error.to_string())?,
            settings: workspace.settings.clone(),
            indexes,
            downloads: Arc::new(Semaphore::new(1)),
            targets,
            workers: Workers::new(workspace.folder.clone(), workspace.settings.sparql),
            folder: workspace.folder.clone(),
            idle: Mutex::new(vec![workspace]),
        })
    }

    /// An address on this site, without a host, so that it holds behind any proxy and on any port.
    pub fn path(&self, rest: &str) -> String {
        format!("{}/{rest}", self.settings.base_uri.path())
    }

    /// Runs a job on a thread that may block, with a connection of its own.
    pub async fn with<T: Send + 'static>(
        self: &Arc<Self>,
        job: impl FnOnce(&Workspace, &Self) -> crate::workspace::Result<T> + Send + 'static,
    ) -> Result<T, Failure> {
        let site = Arc::clone(self);
        let run = move || {
            let idle = || site.idle.lock().unwrap_or_else(PoisonError::into_inner);
            let reused = idle().pop();
            let workspace = reused.map_or_else(|| Workspace::open(&site.folder), Ok)?;
            let outcome = job(&workspace, &site);
            idle().push(workspace);
            outcome
        };
        tokio::task::spawn_blocking(run)
            .await
            .map_err(Failure::internal)?
            .map_err(Failure::internal)
    }
}
