//! The workbench's styles and scripts.

use axum::extract::Path;
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};

macro_rules! embedded {
    ($($name:literal,)*) => {
        &[$(($name, include_str!(concat!("../assets/workbench/", $name)))),*]
    };
}

const ASSETS: &[(&str, &str)] = embedded![
    "base.css",
    "setup.css",
    "setup.js",
    // The desk.
    "desk.css",
    "desk.js",
    "summary.css",
    // The list.
    "list.css",
    "list.js",
    // Tasks.
    "tasks.css",
    "tasks.js",
];

pub async fn asset(Path(name): Path<String>) -> Response {
    let Some((_, text)) = ASSETS.iter().find(|(known, _)| *known == name) else {
        return StatusCode::NOT_FOUND.into_response();
    };
    let media_type = if name.ends_with(".css") { "text/css" } else { "text/javascript" };
    let media_type = format!("{media_type}; charset=utf-8");
    ([(header::CONTENT_TYPE, media_type), (header::CACHE_CONTROL, "no-cache".into())], *text)
        .into_response()
}
