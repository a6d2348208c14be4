//! The public pages.

mod entity;
mod examples;
mod rows;
mod things;

pub use rows::rows;

use askama::Template;
use axum::http::{HeaderMap, StatusCode, header};
use axum::response::{IntoResponse, Response};
pub use entity::{entity, preview};

use super::failure::{Failure, Reply};
use super::negotiation::{self, HTML};
use super::page::Page;
use crate::model::{Entity, Kind, Property, Scheme};
use crate::reconcile::Results;
use crate::search::{self, BrowseLine, Filters, Overview};

const PAGE_SIZE: usize = 25;
/// Deeper pages cost more each, and filters serve the reader better.
const LAST_PAGE: usize = 400;

#[derive(Template)]
#[template(path = "home.html", config = "src/web/askama.toml")]
struct Home<'a> {
    page: &'a Page,
    overview: Overview,
}

#[derive(Template)]
#[template(path = "search.html", config = "src/web/askama.toml")]
struct Search<'a> {
    page: &'a Page,
    overview: Overview,
    results: Results,
    number: usize,
    pages: usize,
}

#[derive(Template)]
#[template(path = "browse.html", config = "src/web/askama.toml")]
struct Browse<'a> {
    page: &'a Page,
    lines: Vec<BrowseLine>,
    next: Option<String>,
}

#[derive(Template)]
#[template(path = "sparql.html", config = "src/web/askama.toml")]
struct Sparql<'a> {
    page: &'a Page,
    examples: Vec<examples::Example>,
}

#[derive(Template)]
#[template(path = "missing.html", config = "src/web/askama.toml")]
struct Missing<'a> {
    page: &'a Page,
}

/// A line that says what an entity is.
fn gloss(entity: &Entity) -> String {
    let author =
        entity.authors().into_iter().next().filter(|_| entity.heading.authors().is_empty());
    let described = [Property::Description, Property::Occupation, Property::Note];
    let text = described.iter().find_map(|property| entity.values(property).next());
    let text = author.as_ref().map(|name| name.label.as_str()).or(text).unwrap_or_default();
    match text.char_indices().nth(160) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

pub async fn home(page: Page) -> Reply {
    let overview = page.site.with(|_, site| search::overview(&site.indexes)).await?;
    page.render(&Home { page: &page, overview })
}

pub async fn search(page: Page) -> Reply {
    let filters = Filters {
        kind: page.get("kind").parse::<Kind>().ok(),
        century: page.get("century").parse().ok(),
        has: Scheme::named(page.get("has")),
        lacks: Scheme::named(page.get("lacks")),
    };
    let words: String = page.get("q").chars().take(300).collect();
    let number = page.get("page").parse().unwrap_or(1).clamp(1, LAST_PAGE);
    let (overview, results) = page
        .site
        .with(move |workspace, site| {
            let results = crate::reconcile::search(
                &site.indexes,
                workspace,
                &words,
                filters,
                (number - 1) * PAGE_SIZE,
                PAGE_SIZE,
            )?;
            search::overview(&site.indexes).map(|overview| (overview, results))
        })
        .await?;
    let pages = results.total.div_ceil(PAGE_SIZE).min(LAST_PAGE);
    page.render(&Search { page: &page, overview, results, number, pages })
}

pub async fn browse(page: Page) -> Reply {
    let from = page.get("from").to_owned();
    let (lines, next) = page
        .site
        .with(move |_, site| search::alphabet(&site.indexes, &from, 2 * PAGE_SIZE))
        .await?;
    page.render(&Browse { page: &page, lines, next })
}

pub fn sparql(page: &Page) -> Reply {
    page.render(&Sparql { page, examples: examples::all().map_err(Failure::internal)? })
}

pub async fn not_found(page: Page, headers: HeaderMap) -> Reply {
    match negotiation::ranked(&headers, &[(false, &["text/plain"]), (true, HTML)]).first() {
        Some(true) => {
            Ok((StatusCode::NOT_FOUND, page.render(&Missing { page: &page })?).into_response())
        }
        _ => Err(Failure(StatusCode::NOT_FOUND, "Nothing is published at this address.".into())),
    }
}

pub async fn style() -> Response {
    ([(header::CONTENT_TYPE, "text/css; charset=utf-8")], include_str!("../assets/style.css"))
        .into_response()
}

pub async fn script() -> Response {
    ([(header::CONTENT_TYPE, "text/javascript; charset=utf-8")], include_str!("../assets/site.js"))
        .into_response()
}

pub async fn icon() -> Response {
    ([(header::CONTENT_TYPE, "image/svg+xml")], include_str!("../assets/icon.svg")).into_response()
}
