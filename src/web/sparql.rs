//! The SPARQL 1.1 Protocol, for queries only.

use axum::body::Bytes;
use axum::http::{HeaderMap, Method, StatusCode, Uri, header};
use axum::response::{AppendHeaders, IntoResponse};

use super::failure::{Failure, Reply};
use super::negotiation::{self, HTML, JSON_LD, N_TRIPLES, RDF_XML, TURTLE};
use super::page::Page;
use super::pages;
use crate::graph::Syntax;
use crate::publish::documents;
use crate::search::query::{Format, Request};

const FORMATS: [(Format, &[&str]); 8] = [
    (Format::Json, &["application/sparql-results+json", "application/json"]),
    (Format::Xml, &["application/sparql-results+xml", "application/xml", "text/xml"]),
    (Format::Csv, &["text/csv"]),
    (Format::Tsv, &["text/tab-separated-values"]),
    (Format::Turtle, TURTLE),
    (Format::JsonLd, JSON_LD),
    (Format::NTriples, N_TRIPLES),
    (Format::RdfXml, RDF_XML),
];

const READ_ONLY: &str = "Updates are not allowed: the data is read only.";

pub async fn endpoint(
    page: Page,
    method: Method,
    uri: Uri,
    headers: HeaderMap,
    body: Bytes,
) -> Reply {
    let site = &page.site;
    let parameters = parameters(&method, &uri, &headers, &body)?;
    let named = |wanted: &str| -> Vec<String> {
        parameters
            .iter()
            .filter(|(name, _)| name == wanted)
            .map(|(_, value)| value.clone())
            .collect()
    };
    if !named("update").is_empty() {
        return Err(Failure::bad_request(READ_ONLY));
    }
    let vary = AppendHeaders([(header::VARY, "Accept")]);
    let query = match <[String; 1]>::try_from(named("query")) {
        Ok([query]) => query,
        Err(none) if none.is_empty() && method != Method::POST => {
            return Ok((vary, introduce(&page, &headers).await).into_response());
        }
        Err(_) => return Err(Failure::bad_request("Send exactly one query.")),
    };
    // A link or a form cannot set Accept, so a parameter may stand in for it.
    let chosen = [named("format"), named("output")].concat();
    // A browser that follows a link to a query gets the page, which runs it. Programs list HTML last.
    let is_browser = headers
        .get(header::ACCEPT)
        .is_some_and(|accept| accept.as_bytes().starts_with(b"text/html,application/xhtml"));
    if is_browser && chosen.is_empty() && method == Method::GET {
        return Ok((vary, pages::sparql(&page)).into_response());
    }
    let is_chosen = |format: Format, types: &[&str]| {
        let name = |wanted: &String| {
            wanted == format.as_str()
                || types
                    .iter()
                    .any(|t| t == wanted || t.strip_prefix("application/") == Some(wanted))
        };
        chosen.iter().any(name)
    };
    let by_parameter = FORMATS
        .iter()
        .filter(|(format, types)| is_chosen(*format, types))
        .map(|(format, _)| *format);
    let formats = by_parameter.chain(negotiation::ranked(&headers, &FORMATS)).collect();
    let request = Request {
        query,
        // Many query forms send it empty.
        default_graphs: named("default-graph-uri")
            .into_iter()
            .filter(|uri| !uri.is_empty())
            .collect(),
        named_graphs: named("named-graph-uri"),
        formats,
    };
    let answer = site.workers.answer(&request).await;
    Ok((vary, answer.map(|(format, body)| ([(header::CONTENT_TYPE, format.media_type())], body)))
        .into_response())
}

fn parameters(
    method: &Method,
    uri: &Uri,
    headers: &HeaderMap,
    body: &[u8],
) -> Result<Vec<(String, String)>, Failure> {
    let mut parameters: Vec<_> =
        form_urlencoded::parse(uri.query().unwrap_or_default().as_bytes()).into_owned().collect();
    if method != Method::POST {
        return Ok(parameters);
    }
    let content_type =
        headers.get(header::CONTENT_TYPE).and_then(|value| value.to_str().ok()).unwrap_or_default();
    match content_type.split(';').next().unwrap_or_default().trim().to_ascii_lowercase().as_str() {
        "application/x-www-form-urlencoded" => {
            parameters.extend(form_urlencoded::parse(body).into_owned())
        }
        "application/sparql-query" => {
            let query = str::from_utf8(body)
                .map_err(|_| Failure::bad_request("The query is not UTF-8."))?;
            parameters.push(("query".into(), query.into()));
        }
        "application/sparql-update" => return Err(Failure::bad_request(READ_ONLY)),
        _ => {
            let remedy = "Send application/sparql-query or application/x-www-form-urlencoded.";
            return Err(Failure(StatusCode::UNSUPPORTED_MEDIA_TYPE, remedy.into()));
        }
    }
    Ok(parameters)
}

/// The service description for a program, and the query page for a browser.
async fn introduce(page: &Page, headers: &HeaderMap) -> Reply {
    let site = &page.site;
    let offers = [
        (Some(Syntax::Turtle), TURTLE),
        (Some(Syntax::JsonLd), JSON_LD),
        (Some(Syntax::NTriples), N_TRIPLES),
        (Some(Syntax::RdfXml), RDF_XML),
        (None, HTML),
    ];
    match negotiation::ranked(headers, &offers).first() {
        None => {
            Err(Failure::bad_request("Send a query, or accept RDF to get the service description."))
        }
        Some(None) => pages::sparql(page),
        Some(&Some(syntax)) => {
            let body = site
                .with(move |workspace, _| documents::service_description(workspace, syntax))
                .await?;
            Ok(([(header::CONTENT_TYPE, syntax.media_type())], body).into_response())
        }
    }
}
