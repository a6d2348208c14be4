//! The routes and the pages. They call the operations, and have no logic of their own.

mod caching;
mod entities;
mod error;
mod failure;
mod feeds;
mod forms;
mod limits;
mod local;
mod metrics;
mod monitoring;
mod negotiation;
mod origin;
mod page;
mod pages;
mod reconcile;
mod review;
mod serving;
mod site;
mod sparql;
mod throttle;
mod workers;

use std::io;
use std::net::{SocketAddr, TcpListener};
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Duration;

use axum::extract::DefaultBodyLimit;
use axum::http::{HeaderValue, Method, header};
use axum::middleware::from_fn_with_state;
use axum::routing::get;
use axum::serve::ListenerExt;
use axum::{Router, ServiceExt};
use error::{Error, Result, failed};
pub use local::{LocalAccess, listen_locally};
use serving::Serving;
use site::Site;
use tower_http::compression::predicate::{NotForContentType, Predicate, SizeAbove};
use tower_http::compression::{CompressionLayer, CompressionLevel};
use tower_http::cors::{AllowHeaders, Any, CorsLayer};
use tower_http::set_header::SetResponseHeaderLayer;

use crate::indexes::Indexes;
use crate::messages::message;
use crate::progress::Progress;
use crate::reconcile::{OpenTargets, Reconciler};
use crate::search::query;
use crate::workspace::Workspace;

const CONTENT_POLICY: &str = "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self'; img-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";
const KEEP_UP_EVERY: Duration = Duration::from_secs(1);
/// What requests in progress are given, once the server is told to stop.
const TIME_TO_FINISH: Duration = Duration::from_secs(35);

pub struct Server {
    listener: TcpListener,
    site: Site,
}

impl Server {
    pub fn bind(workspace: Workspace, address: &str, progress: &dyn Progress) -> Result<Self> {
        let listener = TcpListener::bind(address);
        let listener =
            listener.map_err(|cause| Error::CannotListen { address: address.to_owned(), cause })?;
        Self::on(listener, workspace, progress)
    }

    pub fn on(
        listener: TcpListener,
        workspace: Workspace,
        progress: &dyn Progress,
    ) -> Result<Self> {
        listener.set_nonblocking(true).map_err(failed)?;
        if let Err(text) = workspace.weights() {
            progress.warn(message!("verbatim", text));
        }
        let indexes = Indexes::for_serving(&workspace, progress)?;
        // Now, so that no client waits while a target's index is built.
        let targets = OpenTargets::default();
        for name in &workspace.settings.reconcile.targets {
            if Reconciler::of_target(&workspace, name, &targets, progress)?.is_none() {
                progress.warn(message!("serve-target-missing", name));
            }
        }
        let metrics = metrics::Metrics::new().map_err(|error| failed(io::Error::other(error)))?;
        Ok(Self { listener, site: Site::new(workspace, indexes, targets, metrics) })
    }

    /// Lets the person at this computer sign in as a manager.
    pub fn admit(&mut self, access: LocalAccess) {
        self.site.local = Some(Arc::new(access));
    }

    pub fn address(&self) -> Result<SocketAddr> {
        self.listener.local_addr().map_err(failed)
    }

    /// Serves until the process is told to stop.
    pub fn run(self) -> Result<()> {
        crate::tasks::run_in_background(&self.site.folder).map_err(failed)?;
        let runtime = tokio::runtime::Builder::new_multi_thread()
            .enable_all()
            .max_blocking_threads(16)
            .build()
            .map_err(failed)?;
        let served = runtime.block_on(async {
            let serving = Serving::new(self.site, router);
            tokio::spawn(keep_up(serving.clone()));
            tokio::spawn(keep_worklist_warm(serving.clone()));
            let listener = tokio::net::TcpListener::from_std(self.listener)?
                .tap_io(|connection| drop(connection.set_nodelay(true)));
            let service = serving.into_make_service_with_connect_info::<SocketAddr>();
            let out_of_patience = async {
                told_to_stop().await;
                tokio::time::sleep(TIME_TO_FINISH).await;
            };
            tokio::select! {
                served = axum::serve(listener, service).with_graceful_shutdown(told_to_stop()) => served,
                () = out_of_patience => Ok(()),
            }
        });
        runtime.shutdown_background();
        served.map_err(failed)
    }
}

fn router(site: Arc<Site>) -> Router {
    let routes = Router::new()
        .route("/", get(pages::home))
        .route("/style.css", get(pages::style))
        .route("/site.js", get(pages::script))
        .route("/icon.svg", get(pages::icon))
        .route("/search", get(pages::search))
        .route("/browse", get(pages::browse))
        .route("/.well-known/void", get(feeds::dataset))
        .route("/dump.nt.gz", get(feeds::dump))
        .route("/links.sssom.tsv", get(feeds::sssom))
        .route("/beacon/{scheme}", get(feeds::beacon))
        .route("/changes", get(feeds::changes))
        .route("/sitemap.xml", get(feeds::sitemap))
        .route("/robots.txt", get(feeds::robots))
        .route("/openapi.json", get(feeds::openapi))
        .merge(review::routes(&site))
        .route("/health", get(monitoring::health))
        .route("/metrics", get(monitoring::metrics))
        .route("/id/{*key}", get(entities::entity))
        .route("/doc/{*key}", get(entities::document))
        .route("/lookup/{scheme}/{*id}", get(entities::look_up))
        .route("/ns", get(entities::terms))
        .route("/context.jsonld", get(entities::context))
        .route("/reconcile", reconcile::endpoint())
        .route("/reconcile/", reconcile::endpoint())
        .route("/reconcile/{*rest}", reconcile::endpoint())
        .route("/sparql", get(sparql::endpoint).post(sparql::endpoint));
    let at_root = with_layers(routes.clone().fallback(pages::not_found), Arc::clone(&site));
    // A proxy may pass the base URI's path on, or strip it. One router for both would refuse a
    // path that is also a route, such as `/search`.
    let under_path = match site.settings.base_uri.path() {
        "" => return at_root,
        path => Router::new()
            .without_v07_checks()
            .route(&format!("{path}/"), get(pages::home))
            .nest(path, routes),
    };
    with_layers(under_path, site).fallback_service(at_root)
}

fn with_layers(routes: Router<Arc<Site>>, site: Arc<Site>) -> Router {
    let cors = CorsLayer::new()
        .allow_origin(Any)
        .allow_methods([Method::GET, Method::HEAD, Method::POST])
        .allow_headers(AllowHeaders::mirror_request())
        .expose_headers([header::LOCATION, header::CONTENT_LOCATION]);
    let is_worth_packing =
        SizeAbove::new(1024).and(NotForContentType::const_new("application/gzip"));
    routes
        .layer(DefaultBodyLimit::max(4 * query::LONGEST_QUERY))
        .layer(axum::middleware::from_fn(caching::conditional))
        .layer(
            CompressionLayer::new()
                .quality(CompressionLevel::Fastest)
                .compress_when(is_worth_packing),
        )
        .layer(from_fn_with_state(Arc::clone(&site), throttle::enforce))
        .layer(from_fn_with_state(Arc::clone(&site), monitoring::observe))
        .layer(cors)
        .layer(SetResponseHeaderLayer::if_not_present(
            header::CONTENT_SECURITY_POLICY,
            HeaderValue::from_static(CONTENT_POLICY),
        ))
        .layer(SetResponseHeaderLayer::overriding(
            header::X_CONTENT_TYPE_OPTIONS,
            HeaderValue::from_static("nosniff"),
        ))
        .with_state(site)
}

async fn keep_up(serving: Serving) {
    loop {
        tokio::time::sleep(KEEP_UP_EVERY).await;
        let site = serving.site();
        site.limits.forget_idle_clients();
        // A failure is logged, and the next round tries again.
        let kept_up = site.with(|workspace, site| site.indexes.keep_up(workspace)).await;
        site.is_falling_behind.store(kept_up.is_err(), Ordering::Relaxed);
    }
}

/// Apart from `keep_up`, which would otherwise wait while a large catalog is read.
async fn keep_worklist_warm(serving: Serving) {
    loop {
        // A failure is logged, and the next round tries again.
        let _ = serving.site().with(|workspace, site| site.worklist.warm(workspace)).await;
        tokio::time::sleep(KEEP_UP_EVERY).await;
    }
}

async fn told_to_stop() {
    #[cfg(unix)]
    if let Ok(mut terminate) =
        tokio::signal::unix::signal(tokio::signal::unix::SignalKind::terminate())
    {
        tokio::select! {
            _ = terminate.recv() => return,
            _ = tokio::signal::ctrl_c() => return,
        }
    }
    let _ = tokio::signal::ctrl_c().await;
}
