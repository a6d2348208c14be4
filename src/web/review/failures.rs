//! A failure as a page in the reader's language, where a program would get one plain sentence.

use askama::Template;
use axum::body::to_bytes;
use axum::extract::Request;
use axum::http::{HeaderMap, HeaderName, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

use crate::web::page::Page;

const LONGEST_SENTENCE: usize = 1 << 16;

#[derive(Template)]
#[template(path = "failure.html", config = "src/web/askama.toml")]
struct FailurePage<'a> {
    page: &'a Page,
    reason: &'a str,
}

fn names(headers: &HeaderMap, header: HeaderName, media_type: &str) -> bool {
    let value = headers.get(header).and_then(|value| value.to_str().ok());
    value.is_some_and(|value| value.contains(media_type))
}

pub async fn as_pages(page: Page, request: Request, next: Next) -> Response {
    let is_browser = names(request.headers(), header::ACCEPT, "text/html");
    let response = next.run(request).await;
    let status = response.status();
    let has_failed = status.is_client_error() || status.is_server_error();
    if !is_browser || !has_failed || names(response.headers(), header::CONTENT_TYPE, "text/html") {
        return response;
    }
    let sentence = to_bytes(response.into_body(), LONGEST_SENTENCE).await.unwrap_or_default();
    let sentence = String::from_utf8_lossy(&sentence);
    let reason = match status {
        StatusCode::SERVICE_UNAVAILABLE => page.t("failure-restart"),
        StatusCode::PAYLOAD_TOO_LARGE => page.t("failure-too-large"),
        _ if status.is_server_error() => page.t("failure-of-server"),
        // Not a sentence of ours, which ends its line: the router could not read the address.
        _ if !sentence.ends_with('\n') => page.t("failure-no-page"),
        _ => sentence.trim(),
    };
    (status, page.render(&FailurePage { page: &page, reason })).into_response()
}
