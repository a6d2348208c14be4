//! The pages that start background tasks, and those that show them.

mod calibration;
mod check;
mod columns;
mod download;
mod fetch;
mod import;
mod matching;
mod panel;
mod preview;
mod starting;
mod tasks;
mod upload;
mod words;

use std::sync::Arc;

use axum::Router;
use axum::routing::get;

use crate::web::site::Site;

pub fn routes() -> Router<Arc<Site>> {
    Router::new()
        .route("/review/import", get(import::show).post(import::take))
        .route("/review/import/{id}", get(preview::show).post(preview::act))
        .route("/review/check", get(check::show).post(check::start))
        .route("/review/match", get(matching::show).post(matching::start))
        .route("/review/match/file", get(matching::show_file).post(matching::take_file))
        .route("/review/match/fetch", get(fetch::show).post(fetch::start))
        .route("/review/match/calibration", get(matching::show).post(calibration::act))
        .route("/review/download", get(download::show).post(download::start))
        .route("/review/download/bibliographic", get(download::show_bib).post(download::take_bib))
        .route("/review/download/viaf", get(download::show_viaf).post(download::take_viaf))
        .route("/review/tasks", get(tasks::list))
        .route("/review/tasks/{id}", get(tasks::show).post(tasks::act))
        .route("/review/tasks/{id}/files/{name}", get(tasks::file))
}
