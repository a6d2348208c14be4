//! Turns away a client that has asked too often.

use std::sync::Arc;

use axum::extract::{Request, State};
use axum::http::{StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

use super::failure::Failure;
use super::site::Site;

pub async fn enforce(State(site): State<Arc<Site>>, request: Request, next: Next) -> Response {
    let is_sparql = request.uri().path().ends_with("/sparql");
    match site.limits.client(&request).and_then(|client| site.limits.wait(client, is_sparql)) {
        None => next.run(request).await,
        Some(seconds) => {
            let reason = format!(
                "Too many requests. Wait {seconds} s, or take all the data from {}.",
                site.path("dump.nt.gz")
            );
            ([(header::RETRY_AFTER, seconds)], Failure(StatusCode::TOO_MANY_REQUESTS, reason))
                .into_response()
        }
    }
}
