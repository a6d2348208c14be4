//! `/id`, `/doc` and the vocabulary that they use.

use std::sync::Arc;

use axum::extract::{Path, State};
use axum::http::{HeaderMap, StatusCode, header};
use axum::response::{AppendHeaders, IntoResponse, Response};

use super::failure::{Failure, Reply};
use super::forms::{FORMS, Form};
use super::negotiation;
use super::page::Page;
use super::pages;
use super::site::Site;
use crate::graph::{Description, Syntax};
use crate::model::{Identifier, Scheme};
use crate::publish::documents;
use crate::records::{self, KeyLookup};

fn redirect(status: StatusCode, location: String) -> Response {
    (status, [(header::LOCATION, location)]).into_response()
}

fn is_gone(description: &Description) -> bool {
    description.successors.as_ref().is_some_and(Vec::is_empty)
}

pub async fn entity(page: Page, Path(key): Path<String>, headers: HeaderMap) -> Reply {
    let site = &Arc::clone(&page.site);
    match site.with(move |workspace, _| records::look_up_key(workspace, &key)).await? {
        KeyLookup::Unknown => pages::not_found(page, headers).await,
        KeyLookup::Moved(key) => {
            Ok(redirect(StatusCode::MOVED_PERMANENTLY, site.path(&format!("id/{key}"))))
        }
        KeyLookup::Here(description) if is_gone(&description) => {
            let form = acceptable(&headers).unwrap_or(Form::Html);
            Ok((
                AppendHeaders([(header::VARY, "Accept")]),
                represent(&page, *description, form).await?,
            )
                .into_response())
        }
        KeyLookup::Here(description) => {
            Ok(redirect(StatusCode::SEE_OTHER, site.path(&format!("doc/{}", description.key))))
        }
    }
}

fn acceptable(headers: &HeaderMap) -> Option<Form> {
    negotiation::ranked(headers, &FORMS.map(|(form, _, _, types)| (form, types))).first().copied()
}

pub async fn document(page: Page, Path(path): Path<String>, headers: HeaderMap) -> Reply {
    let site = &Arc::clone(&page.site);
    // No key ends in one of these suffixes.
    let by_suffix = FORMS.iter().find_map(|(form, suffix, ..)| {
        Some((path.strip_suffix(suffix)?.strip_suffix('.')?, *form))
    });
    let key = by_suffix.map_or(path.as_str(), |(key, _)| key).to_owned();
    let suffix = &path[key.len()..];
    let description =
        match site.with(move |workspace, _| records::look_up_key(workspace, &key)).await? {
            KeyLookup::Unknown => return pages::not_found(page, headers).await,
            KeyLookup::Moved(key) => {
                return Ok(redirect(
                    StatusCode::MOVED_PERMANENTLY,
                    site.path(&format!("doc/{key}{suffix}")),
                ));
            }
            KeyLookup::Here(description) => *description,
        };
    if let Some((_, form)) = by_suffix {
        return represent(&page, description, form).await;
    }
    let vary = AppendHeaders([(header::VARY, "Accept")]);
    let Some((form, suffix, ..)) =
        acceptable(&headers).and_then(|best| FORMS.into_iter().find(|(form, ..)| *form == best))
    else {
        let offered = FORMS.map(|(.., types)| types[0]).join(", ");
        return Ok((
            vary,
            Failure(
                StatusCode::NOT_ACCEPTABLE,
                format!("This description is available as: {offered}"),
            ),
        )
            .into_response());
    };
    let location =
        [(header::CONTENT_LOCATION, site.path(&format!("doc/{}.{suffix}", description.key)))];
    Ok((vary, location, represent(&page, description, form).await?).into_response())
}

async fn represent(page: &Page, description: Description, form: Form) -> Reply {
    let site = &page.site;
    let status = if is_gone(&description) { StatusCode::GONE } else { StatusCode::OK };
    let (media_type, body) = match form {
        Form::Html => {
            let (description, context) = site
                .with(move |workspace, _| {
                    let context = documents::page_context(workspace, &description)?;
                    crate::workspace::Result::Ok((description, context))
                })
                .await?;
            return Ok((status, pages::entity(page, &description, &context)?).into_response());
        }
        Form::Rdf(syntax) => (
            syntax.media_type(),
            site.with(move |workspace, _| documents::as_rdf(workspace, &description, syntax))
                .await?,
        ),
        Form::MarcXml => (
            "application/marcxml+xml",
            site.with(move |workspace, _| documents::as_marcxml(workspace, &description))
                .await?
                .unwrap_or_default(),
        ),
    };
    Ok((status, [(header::CONTENT_TYPE, media_type)], body).into_response())
}

pub async fn look_up(
    page: Page,
    Path((scheme, id)): Path<(String, String)>,
    headers: HeaderMap,
) -> Reply {
    let site = &Arc::clone(&page.site);
    let scheme = Scheme::named(&scheme).ok_or_else(|| {
        Failure(StatusCode::NOT_FOUND, "There is no such identifier scheme.".into())
    })?;
    let identifier =
        Identifier::new(scheme, &id).map_err(|error| Failure::bad_request(error.to_string()))?;
    let holders = site.with(move |workspace, _| records::look_up(workspace, &identifier)).await?;
    match &holders[..] {
        [] => pages::not_found(page, headers).await,
        [only] => Ok(redirect(StatusCode::SEE_OTHER, site.path(&format!("id/{}", only.key)))),
        several => {
            let uris: String = several
                .iter()
                .map(|holder| {
                    format!("{}\r\n", site.settings.base_uri.entity(&holder.key).as_str())
                })
                .collect();
            Ok((StatusCode::MULTIPLE_CHOICES, [(header::CONTENT_TYPE, "text/uri-list")], uris)
                .into_response())
        }
    }
}

pub async fn terms(State(site): State<Arc<Site>>) -> Response {
    (
        [(header::CONTENT_TYPE, Syntax::Turtle.media_type())],
        crate::graph::ontology(&site.settings.base_uri),
    )
        .into_response()
}

pub async fn context(State(site): State<Arc<Site>>) -> Response {
    (
        [(header::CONTENT_TYPE, Syntax::JsonLd.media_type())],
        crate::graph::context(&site.settings.base_uri),
    )
        .into_response()
}
