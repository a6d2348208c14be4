//! What every route shares.

use axum::http::StatusCode;
use std::fmt::Display;
use std::path::PathBuf;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex, PoisonError};

use tokio::sync::Semaphore;

use super::failure::Failure;
use super::limits::Limits;
use super::local::LocalAccess;
use super::metrics::Metrics;
use super::workers::Workers;
use crate::indexes::Indexes;
use crate::linking::review::Leases;
use crate::linking::worklist::Worklist;
use crate::reconcile::OpenTargets;
use crate::workspace::{Opener, Settings, Workspace, catalog_identity};

/// Saving the settings makes a new one. Whatever `with_settings` does not name is shared with it.
#[derive(Clone)]
pub struct Site {
    /// As they were when the server started, or when they were last saved in the workbench.
    pub settings: Arc<Settings>,
    /// Present if `rinvio open` started the server.
    pub local: Option<Arc<LocalAccess>>,
    pub indexes: Arc<Indexes>,
    pub worklist: Arc<Worklist>,
    pub leases: Arc<Leases>,
    pub targets: Arc<OpenTargets>,
    pub workers: Arc<Workers>,
    pub limits: Arc<Limits>,
    pub metrics: Arc<Metrics>,
    /// Held while a file to download is written.
    pub downloads: Arc<Semaphore>,
    /// Whether the indexes failed to take in the catalog's changes when they last tried.
    pub is_falling_behind: Arc<AtomicBool>,
    pub folder: PathBuf,
    catalog_identity: Option<u64>,
    opener: Opener,
    idle: Arc<Mutex<Vec<Workspace>>>,
}

impl Site {
    pub fn new(
        workspace: Workspace,
        indexes: Indexes,
        targets: OpenTargets,
        metrics: Metrics,
    ) -> Self {
        Self {
            limits: Arc::new(Limits::new(&workspace.settings.clients)),
            metrics: Arc::new(metrics),
            local: None,
            settings: Arc::clone(&workspace.settings),
            indexes: Arc::new(indexes),
            worklist: Arc::default(),
            leases: Arc::default(),
            downloads: Arc::new(Semaphore::new(1)),
            is_falling_behind: Arc::default(),
            targets: Arc::new(targets),
            workers: Arc::new(Workers::new(workspace.folder.clone(), &workspace.settings)),
            folder: workspace.folder.clone(),
            catalog_identity: catalog_identity(&workspace.folder),
            opener: workspace.opener(),
            idle: Arc::new(Mutex::new(vec![workspace])),
        }
    }

    /// The same site under the settings of that workspace.
    pub fn with_settings(&self, workspace: &Workspace) -> Self {
        Self {
            settings: Arc::clone(&workspace.settings),
            limits: Arc::new(Limits::new(&workspace.settings.clients)),
            workers: Arc::new(Workers::new(workspace.folder.clone(), &workspace.settings)),
            opener: workspace.opener(),
            idle: Arc::default(),
            ..self.clone()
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
