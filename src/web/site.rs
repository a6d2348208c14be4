//! What every route shares.

use axum::http::StatusCode;
use std::fmt::Display;
use std::path::PathBuf;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex, PoisonError};

use tokio::sync::Semaphore;

use super::failure::Failure;
use super::limits::Limits;
use super::metrics::Metrics;
use super::workers::Workers;
use crate::indexes::Indexes;
use crate::linking::worklist::Worklist;
use crate::reconcile::OpenTargets;
use crate::workspace::{Opener, Settings, Workspace, catalog_identity};

pub struct Site {
    /// As they were when the server started. Nothing in it reads the file again.
    pub settings: Arc<Settings>,
    pub indexes: Indexes,
    pub worklist: Arc<Worklist>,
    pub targets: OpenTargets,
    pub workers: Workers,
    pub limits: Limits,
    pub metrics: Metrics,
    /// Held while a file to download is written.
    pub downloads: Arc<Semaphore>,
    /// Whether the indexes failed to take in the catalog's changes when they last tried.
    pub is_falling_behind: AtomicBool,
    folder: PathBuf,
    catalog_identity: Option<u64>,
    opener: Opener,
    idle: Mutex<Vec<Workspace>>,
}

impl Site {
    pub fn new(
        workspace: Workspace,
        indexes: Indexes,
        targets: OpenTargets,
        metrics: Metrics,
    ) -> Self {
        Self {
            limits: Limits::new(&workspace.settings.clients),
            metrics,
            settings: Arc::clone(&workspace.settings),
            indexes,
            worklist: Arc::default(),
            downloads: Arc::new(Semaphore::new(1)),
            is_falling_behind: AtomicBool::new(false),
            targets,
            workers: Workers::new(workspace.folder.clone(), &workspace.settings),
            folder: workspace.folder.clone(),
            catalog_identity: catalog_identity(&workspace.folder),
            opener: workspace.opener(),
            idle: Mutex::new(vec![workspace]),
        }
    }

    /// An address on this site, without a host, so that it holds behind any proxy and on any port.
    pub fn path(&self, rest: &str) -> String {
        format!("{}/{rest}", self.settings.base_uri.path())
    }

    /// An open connection would go on reading, and writing, a file that has been deleted or replaced.
    pub fn has_its_catalog(&self) -> bool {
        catalog_identity(&self.folder) == self.catalog_identity
    }

    /// Runs a job on a thread that may block, with a connection of its own. Any error is the server's.
    pub async fn with<T: Send + 'static, E: Display + Send + 'static>(
        self: &Arc<Self>,
        job: impl FnOnce(&Workspace, &Self) -> Result<T, E> + Send + 'static,
    ) -> Result<T, Failure> {
        self.attempt(job).await?.map_err(Failure::internal)
    }

    /// Like `with`, but hands back the job's own error.
    pub async fn attempt<T: Send + 'static>(
        self: &Arc<Self>,
        job: impl FnOnce(&Workspace, &Self) -> T + Send + 'static,
    ) -> Result<T, Failure> {
        let site = Arc::clone(self);
        let run = move || {
            if !site.has_its_catalog() {
                let reason =
                    "The catalog has been removed or replaced. The server must be started again.";
                return Err(Failure(StatusCode::SERVICE_UNAVAILABLE, reason.into()));
            }
            let idle = || site.idle.lock().unwrap_or_else(PoisonError::into_inner);
            let reused = idle().pop();
            let workspace =
                reused.map_or_else(|| site.opener.open(), Ok).map_err(Failure::internal)?;
            let outcome = job(&workspace, &site);
            idle().push(workspace);
            Ok(outcome)
        };
        tokio::task::spawn_blocking(run).await.map_err(Failure::internal)?
    }
}
