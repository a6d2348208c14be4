//! What an operator watches: the request log, `/health` and `/metrics`.

use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Instant;

use axum::extract::{MatchedPath, Request, State};
use axum::http::{StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use serde_json::json;

use super::failure::{Failure, Reply};
use super::site::Site;
use crate::workspace::{self, Workspace};

pub async fn observe(State(site): State<Arc<Site>>, request: Request, next: Next) -> Response {
    let (started, client) = (Instant::now(), site.limits.client(&request));
    let route = request.extensions().get::<MatchedPath>().cloned();
    let (method, uri) = (request.method().clone(), request.uri().clone());
    let response = next.run(request).await;
    let (status, seconds) = (response.status(), started.elapsed().as_secs_f64());
    let route = route.as_ref().map_or("other", MatchedPath::as_str);
    site.metrics.count(route, status.as_str(), seconds);
    // Not the query string, which may hold a sign-in key.
    tracing::info!(
        client = client.map(tracing::field::display),
        %method,
        path = uri.path(),
        status = status.as_u16(),
        seconds,
        "request"
    );
    response
}

pub async fn health(State(site): State<Arc<Site>>) -> Response {
    let (status, body) = match site.with(ailment).await {
        Ok(None) => (StatusCode::OK, json!({ "status": "ok" })),
        Ok(Some(ailment)) => (StatusCode::SERVICE_UNAVAILABLE, json!({ "status": ailment })),
        Err(_) if !site.has_its_catalog() => {
            (StatusCode::SERVICE_UNAVAILABLE, json!({ "status": "catalog-missing" }))
        }
        Err(_) => (StatusCode::SERVICE_UNAVAILABLE, json!({ "status": "data-unreadable" })),
    };
    (status, [(header::CONTENT_TYPE, "application/json")], format!("{body}\n")).into_response()
}

/// What keeps some route from giving a true answer.
fn ailment(workspace: &Workspace, site: &Site) -> workspace::Result<Option<&'static str>> {
    let published = workspace.catalog.meta("base_uri")?;
    if published.as_deref() != Some(site.settings.base_uri.as_str()) {
        return Ok(Some("base-uri-changed"));
    }
    let lag = site.indexes.lag(workspace)?;
    Ok(if !site.indexes.are_usable(workspace)? {
        Some("index-missing")
    } else if lag > 0 && site.is_falling_behind.load(Ordering::Relaxed) {
        Some("index-behind")
    } else {
        None
    })
}

pub async fn metrics(State(site): State<Arc<Site>>) -> Reply {
    let (lag, triples) = site
        .with(|workspace, site| {
            workspace::Result::Ok((site.indexes.lag(workspace)?, site.indexes.triple_count()?))
        })
        .await?;
    let text = site.metrics.text(&[
        ("rinvio_triples", "Triples in the graph", triples),
        ("rinvio_index_lag", "Changes that the indexes have yet to take in", lag),
        ("rinvio_sparql_queries", "SPARQL queries running or waiting", site.workers.load() as u64),
    ]);
    let text = text.map_err(Failure::internal)?;
    Ok(([(header::CONTENT_TYPE, prometheus::TEXT_FORMAT)], text).into_response())
}
