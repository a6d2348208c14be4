//! Routes for harvesters.

use std::path::PathBuf;
use std::sync::Arc;

use axum::extract::{Path, Request, State};
use axum::http::{HeaderMap, HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use tower_http::services::ServeFile;

use super::failure::{Failure, Reply};
use super::negotiation::{self, JSON_LD, N_TRIPLES, RDF_XML, TURTLE};
use super::page::Page;
use super::site::Site;
use crate::graph::Syntax;
use crate::model::Scheme;
use crate::publish::feeds::{self, LinkList};
use crate::workspace::Workspace;

fn no_such_page() -> Failure {
    Failure(StatusCode::NOT_FOUND, "There is no such page.".into())
}

fn page_number(page: &Page) -> Result<Option<i64>, Failure> {
    Some(page.get("page"))
        .filter(|text| !text.is_empty())
        .map(str::parse)
        .transpose()
        .map_err(|_| no_such_page())
}

pub async fn dataset(State(site): State<Arc<Site>>, headers: HeaderMap) -> Reply {
    let offers = [
        (Syntax::Turtle, TURTLE),
        (Syntax::JsonLd, JSON_LD),
        (Syntax::NTriples, N_TRIPLES),
        (Syntax::RdfXml, RDF_XML),
    ];
    let is_browser = headers
        .get(header::ACCEPT)
        .is_some_and(|accept| accept.as_bytes().starts_with(b"text/html"));
    let syntax = negotiation::ranked(&headers, &offers)
        .first()
        .copied()
        .filter(|_| !is_browser)
        .unwrap_or(Syntax::Turtle);
    let body = site
        .with(move |workspace, site| feeds::dataset_description(workspace, &site.indexes, syntax))
        .await?;
    Ok(([(header::CONTENT_TYPE, syntax.media_type()), (header::VARY, "Accept")], body)
        .into_response())
}

pub async fn changes(page: Page) -> Reply {
    let number = page_number(&page)?;
    let feed = page.site.with(move |workspace, _| feeds::change_feed(workspace, number)).await?;
    Ok((
        [(header::CONTENT_TYPE, "application/activity+json")],
        feed.ok_or_else(no_such_page)?.to_string(),
    )
        .into_response())
}

pub async fn sitemap(page: Page) -> Reply {
    let number = page_number(&page)?;
    let xml = page.site.with(move |workspace, _| feeds::sitemap(workspace, number)).await?;
    Ok(([(header::CONTENT_TYPE, "application/xml")], xml.ok_or_else(no_such_page)?).into_response())
}

pub async fn robots(State(site): State<Arc<Site>>) -> String {
    let closed: String = ["sparql", "search", "review"]
        .map(|path| format!("Disallow: {}\n", site.path(path)))
        .concat();
    format!("User-agent: *\n{closed}Sitemap: {}/sitemap.xml\n", site.settings.base_uri.as_str())
}

pub async fn openapi(State(site): State<Arc<Site>>) -> Reply {
    let mut api: serde_json::Value =
        serde_json::from_str(include_str!("assets/openapi.json")).map_err(Failure::internal)?;
    api["info"] =
        serde_json::json!({ "title": site.settings.title, "version": env!("CARGO_PKG_VERSION") });
    api["servers"] = serde_json::json!([{ "url": site.settings.base_uri }]);
    Ok(([(header::CONTENT_TYPE, "application/json")], api.to_string()).into_response())
}

async fn download(
    site: &Arc<Site>,
    request: Request,
    media_type: &'static str,
    file: impl FnOnce(&Workspace) -> crate::publish::Result<PathBuf> + Send + 'static,
) -> Result<Response, Failure> {
    // Those who wait for a file to be written must not take the threads that pages need.
    let turn = Arc::clone(&site.downloads).acquire_owned().await.map_err(Failure::internal)?;
    let path = site.with(move |workspace, _| file(workspace).inspect(|_| drop(turn))).await?;
    let mut response = ServeFile::new(path).try_call(request).await.map_err(Failure::internal)?;
    response.headers_mut().insert(header::CONTENT_TYPE, HeaderValue::from_static(media_type));
    Ok(response.into_response())
}

pub async fn dump(State(site): State<Arc<Site>>, request: Request) -> Reply {
    download(&site, request, "application/gzip", feeds::dump_file).await
}

pub async fn sssom(State(site): State<Arc<Site>>, request: Request) -> Reply {
    download(&site, request, "text/tab-separated-values; charset=utf-8", |w| {
        feeds::link_file(w, &LinkList::Sssom)
    })
    .await
}

pub async fn beacon(
    State(site): State<Arc<Site>>,
    Path(scheme): Path<String>,
    request: Request,
) -> Reply {
    let list = LinkList::Beacon(Scheme::named(&scheme).ok_or_else(no_such_page)?);
    download(&site, request, "text/plain; charset=utf-8", move |w| feeds::link_file(w, &list)).await
}
