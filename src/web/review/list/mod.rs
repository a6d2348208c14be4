//! The list of all records, and decisions on a selection of them.

mod facets;
mod records;
mod selections;
mod words;

use std::sync::Arc;

use axum::Router;
use axum::routing::get;

use crate::web::site::Site;

pub fn routes() -> Router<Arc<Site>> {
    Router::new()
        .route("/review/records", get(records::show))
        .route("/review/selections", get(selections::past).post(selections::preview))
        .route("/review/selections/{id}", get(selections::show).post(selections::act))
}
