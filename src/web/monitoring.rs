//! What an operator watches: the request log, `/health` and `/metrics`.

use std::sync::Arc;
use std::time::Instant;

use axum::extract::{MatchedPath, Request, State};
use axum::http::header;
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use prometheus::{
    HistogramOpts, HistogramVec, IntCounterVec, IntGauge, Opts, Registry, TextEncoder,
};

use super::site::{Failure, Reply, Site};

pub struct Metrics {
    registry: Registry,
    requests: IntCounterVec,
    seconds: HistogramVec,
}

impl Metrics {
    pub fn new() -> prometheus::Result<Self> {
        let requests = Opts::new("rinvio_requests_total", "Requests answered");
        let seconds = HistogramOpts::new("rinvio_request_seconds", "Time until the answer began")
            .buckets(vec![0.001, 0.005, 0.025, 0.1, 0.5, 2.0, 10.0, 30.0]);
        let metrics = Self {
            registry: Registry::new(),
            requests: IntCounterVec::new(requests, &["route", "status"])?,
            seconds: HistogramVec::new(seconds, &["route"])?,
        };
        metrics.registry.register(Box::new(metrics.requests.clone()))?;
        metrics.registry.register(Box::new(metrics.seconds.clone()))?;
        Ok(metrics)
    }

    fn text(&self, gauges: &[(&str, &str, u64)]) -> prometheus::Result<String> {
        let now = Registry::new();
        for &(name, help, value) in gauges {
            let gauge = IntGauge::new(name, help)?;
            gauge.set(value.cast_signed());
            now.register(Box::new(gauge))?;
        }
        TextEncoder::new().encode_to_string(&[now.gather(), self.registry.gather()].concat())
    }
}

pub async fn observe(State(site): State<Arc<Site>>, request: Request, next: Next) -> Response {
    let (started, client) = (Instant::now(), site.limits.client(&request));
    let route = request.extensions().get::<MatchedPath>().cloned();
    let (method, uri) = (request.method().clone(), request.uri().clone());
    let response = next.run(request).await;
    let (status, seconds) = (response.status(), started.elapsed().as_secs_f64());
    let route = route.as_ref().map_or("other", MatchedPath::as_str);
    site.metrics.requests.with_label_values(&[route, status.as_str()]).inc();
    site.metrics.seconds.with_label_values(&[route]).observe(seconds);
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

pub async fn health(State(site): State<Arc<Site>>) -> Reply {
    site.with(|workspace, site| site.indexes.lag(workspace)).await?;
    Ok(([(header::CONTENT_TYPE, "application/json")], "{\"status\":\"ok\"}\n").into_response())
}

pub async fn metrics(State(site): State<Arc<Site>>) -> Reply {
    let (lag, triples) = site
        .with(|workspace, site| Ok((site.indexes.lag(workspace)?, site.indexes.triple_count()?)))
        .await?;
    let text = site.metrics.text(&[
        ("rinvio_triples", "Triples in the graph", triples),
        ("rinvio_index_lag", "Changes that the indexes have yet to take in", lag),
        ("rinvio_sparql_queries", "SPARQL queries running or waiting", site.workers.load() as u64),
    ]);
    let text = text.map_err(Failure::internal)?;
    Ok(([(header::CONTENT_TYPE, prometheus::TEXT_FORMAT)], text).into_response())
}
