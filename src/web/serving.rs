//! The site that answers now. Saved settings put another in its place, and a request in progress
//! ends with the one that it began with.

use std::convert::Infallible;
use std::sync::{Arc, Mutex, PoisonError, RwLock};
use std::task::{Context, Poll};

use axum::Router;
use axum::extract::Request;
use axum::response::Response;
use axum::routing::future::RouteFuture;
use tower_service::Service;

use super::site::Site;
use crate::workspace::Workspace;

type Routing = fn(Arc<Site>) -> Router;

/// A route finds it among its request's extensions.
#[derive(Clone)]
pub struct Serving(Arc<Shared>);

struct Shared {
    routing: Routing,
    current: RwLock<(Arc<Site>, Router)>,
    /// Held from reading the settings until they are in force, so that no save undoes another.
    saving: Mutex<()>,
}

fn routed(site: Site, routing: Routing) -> (Arc<Site>, Router) {
    let site = Arc::new(site);
    (Arc::clone(&site), routing(site))
}

impl Serving {
    pub fn new(site: Site, routing: Routing) -> Self {
        let current = RwLock::new(routed(site, routing));
        Self(Arc::new(Shared { routing, current, saving: Mutex::default() }))
    }

    pub fn site(&self) -> Arc<Site> {
        Arc::clone(&self.0.current.read().unwrap_or_else(PoisonError::into_inner).0)
    }

    /// Serves with the settings of the workspace that `save` opens. It blocks.
    pub fn change<E>(&self, save: impl FnOnce() -> Result<Workspace, E>) -> Result<(), E> {
        let _turn = self.0.saving.lock().unwrap_or_else(PoisonError::into_inner);
        let next = routed(self.site().with_settings(&save()?), self.0.routing);
        *self.0.current.write().unwrap_or_else(PoisonError::into_inner) = next;
        Ok(())
    }
}

impl Service<Request> for Serving {
    type Response = Response;
    type Error = Infallible;
    type Future = RouteFuture<Infallible>;

    fn poll_ready(&mut self, _: &mut Context<'_>) -> Poll<Result<(), Infallible>> {
        Poll::Ready(Ok(()))
    }

    fn call(&mut self, mut request: Request) -> Self::Future {
        request.extensions_mut().insert(self.clone());
        let mut router = self.0.current.read().unwrap_or_else(PoisonError::into_inner).1.clone();
        router.call(request)
    }
}
