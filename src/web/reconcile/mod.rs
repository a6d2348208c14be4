//! The Reconciliation Service API: 0.2 at `/reconcile`, and the 1.0 draft at `/reconcile/1.0`.
//!
//! One manifest cannot satisfy both, so each has its own address.

mod manifest;
mod replies;
mod requests;

use std::sync::Arc;

use axum::body::Bytes;
use axum::extract::DefaultBodyLimit;
use axum::extract::rejection::BytesRejection;
use axum::http::{HeaderMap, HeaderValue, Method, StatusCode, Uri, header};
use axum::response::{IntoResponse, Redirect, Response};
use axum::routing::{MethodRouter, get};
use serde_json::{Value, json};

use super::failure::{Failure, Reply};
use super::origin::origin;
use super::page::Page;
use super::pages;
use super::site::Site;
use crate::reconcile::Reconciler;

const LONGEST_REQUEST: usize = 16 << 20;
const MAX_SUGGESTIONS: usize = 500;
/// OpenRefine shows the preview in a frame of its own page.
const PREVIEW_POLICY: &str = "default-src 'none'; style-src 'self'; base-uri 'none'";

#[derive(Clone, Copy, PartialEq)]
enum Version {
    Stable,
    Draft,
}

struct Request {
    target: Option<String>,
    version: Version,
    /// What follows the endpoint's address.
    action: String,
    parameters: Vec<(String, String)>,
    body: Bytes,
    /// The site's address as the client knows it.
    origin: String,
}

pub fn endpoint() -> MethodRouter<Arc<Site>> {
    get(serve).post(serve).layer(DefaultBodyLimit::max(LONGEST_REQUEST))
}

async fn serve(
    page: Page,
    method: Method,
    uri: Uri,
    headers: HeaderMap,
    body: Result<Bytes, BytesRejection>,
) -> Response {
    let site = Arc::clone(&page.site);
    let reply = async {
        let body = body.map_err(|fault| {
            let limit = LONGEST_REQUEST >> 20;
            Failure(fault.status(), format!("The request cannot be read, or is over {limit} MB."))
        })?;
        let request = Request::new(&uri, body, origin(&site, &headers));
        site.with(move |workspace, site| {
            let reconciler = match &request.target {
                None => Some(Reconciler::of_catalog(workspace, &site.indexes)),
                Some(name) => Reconciler::of_target(workspace, name, &site.targets, &())?,
            };
            crate::targets::Result::Ok(match reconciler {
                Some(reconciler) => request.answer(&method, &page, &reconciler),
                None => Err(not_found("No target is served under this name.")),
            })
        })
        .await?
    };
    reply.await.unwrap_or_else(|Failure(status, message)| {
        (status, json_reply(&json!({ "status": "error", "message": message }))).into_response()
    })
}

fn not_found(message: &str) -> Failure {
    Failure(StatusCode::NOT_FOUND, message.into())
}

fn json_reply(value: &Value) -> Response {
    ([(header::CONTENT_TYPE, "application/json")], value.to_string()).into_response()
}

impl Request {
    fn new(uri: &Uri, body: Bytes, origin: String) -> Self {
        let mut steps = uri.path().split('/').filter(|step| !step.is_empty()).skip(1).peekable();
        let target = steps.next_if_eq(&"targets").and_then(|_| steps.next()).map(String::from);
        let version = steps.next_if_eq(&"1.0").map_or(Version::Stable, |_| Version::Draft);
        let form = if body.trim_ascii_start().starts_with(b"{") { &[][..] } else { &body };
        let parameters = form_urlencoded::parse(form)
            .chain(form_urlencoded::parse(uri.query().unwrap_or_default().as_bytes()));
        let parameters = parameters.map(|(name, value)| (name.into(), value.into())).collect();
        Self {
            target,
            version,
            action: steps.collect::<Vec<_>>().join("/"),
            parameters,
            body,
            origin,
        }
    }

    fn parameter(&self, name: &str) -> Option<&str> {
        self.parameters.iter().find(|(known, _)| known == name).map(|(_, value)| value.as_str())
    }

    fn number(&self, name: &str) -> Option<usize> {
        self.parameter(name)?.trim().parse().ok()
    }

    fn answer(&self, method: &Method, page: &Page, reconciler: &Reconciler<'_>) -> Reply {
        let site = &page.site;
        let (version, batch_size) = (self.version, site.settings.reconcile.batch_size.get());
        let body = || String::from_utf8_lossy(&self.body);
        let reconcile = |text: &str| {
            let (keys, queries) = requests::batch(version, text, batch_size)?;
            let answers = reconciler.answer(&queries).map_err(Failure::internal)?;
            Ok::<_, Failure>(replies::results(version, keys, &answers))
        };
        let extend = |text: &str| {
            let wanted = requests::extension(text, batch_size)?;
            let rows = reconciler.extend(&wanted.ids, &wanted.fields).map_err(Failure::internal)?;
            Ok::<_, Failure>(replies::extension(version, &wanted, &rows))
        };
        let value =
            match (self.action.as_str(), self.parameter("queries"), self.parameter("extend")) {
                ("", Some(queries), _) => reconcile(queries)?,
                ("", _, Some(request)) => extend(request)?,
                ("", ..) if method == Method::POST && !self.body.is_empty() => {
                    return Err(Failure::bad_request(match version {
                        Version::Stable => "Send a form with the field \"queries\" or \"extend\".",
                        Version::Draft => {
                            "Send the JSON to this address followed by /match or /extend."
                        }
                    }));
                }
                ("", ..) => manifest::manifest(self, site, reconciler),
                ("match", ..) if version == Version::Draft => reconcile(&body())?,
                ("extend", ..) if version == Version::Draft => extend(&body())?,
                ("extend/propose", ..) => replies::proposals(
                    self.parameter("type").unwrap_or_default(),
                    self.number("limit"),
                ),
                ("suggest/entity" | "suggest/type" | "suggest/property", ..) => {
                    self.suggest(reconciler)?
                }
                ("preview" | "view", ..) => return self.show(page, reconciler),
                _ => return Err(not_found("The reconciliation service has no such route.")),
            };
        Ok(json_reply(&value))
    }

    fn suggest(&self, reconciler: &Reconciler<'_>) -> Result<Value, Failure> {
        // OpenRefine moves a word with a colon, such as a URI, out of the prefix.
        let moved =
            self.parameter("filter").and_then(|f| f.strip_prefix("(all ")?.strip_suffix(')'));
        let typed = [self.parameter("prefix"), moved].map(Option::unwrap_or_default).join(" ");
        let prefix = requests::shortened(typed.trim());
        let skipped = self.number("cursor").or(self.number("offset")).unwrap_or(0);
        let wanted = self.number("limit").unwrap_or(10);
        let end = skipped.saturating_add(wanted).min(MAX_SUGGESTIONS);
        let all = match self.action.as_str() {
            "suggest/type" => replies::types_like(&prefix),
            "suggest/property" => replies::properties_like(&prefix),
            _ => {
                let found = reconciler.suggest(&prefix, end + 1).map_err(Failure::internal)?;
                found.iter().map(replies::suggestion).collect()
            }
        };
        let mut reply = json!({ "result": all.iter().take(end).skip(skipped).collect::<Vec<_>>() });
        if all.len() > end && end < MAX_SUGGESTIONS && self.version == Version::Stable {
            reply["cursor"] = end.into();
        }
        Ok(reply)
    }

    fn show(&self, page: &Page, reconciler: &Reconciler<'_>) -> Reply {
        let entry = reconciler.entity(self.parameter("id").unwrap_or_default());
        let entry =
            entry.map_err(Failure::internal)?.ok_or_else(|| not_found("No entity has this id."))?;
        let uri = reconciler.uri(&entry);
        if let Some(uri) = uri.as_ref().filter(|_| self.action == "view") {
            return Ok(Redirect::to(uri).into_response());
        }
        let mut page = pages::preview(page, &self.origin, &entry.entity)?;
        let policy = HeaderValue::from_static(PREVIEW_POLICY);
        page.headers_mut().insert(header::CONTENT_SECURITY_POLICY, policy);
        Ok(page)
    }
}
