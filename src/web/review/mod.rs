//! The workbench: everything under `/review`.

mod access;
mod assets;
mod case_view;
mod chart;
mod deciding;
mod desk;
mod export;
mod failures;
mod findings;
mod institution;
mod jobs;
mod list;
mod record;
mod settings;
mod summary;
mod team;
mod welcome;

use std::sync::Arc;

use axum::Router;
use axum::http::{HeaderValue, header};
use axum::middleware::from_fn_with_state;
use axum::routing::{get, post};
use tower_http::set_header::SetResponseHeaderLayer;

use super::site::Site;

pub fn routes(site: &Arc<Site>) -> Router<Arc<Site>> {
    Router::new()
        .route("/review", get(desk::show).post(desk::act))
        .route("/review/records/{*key}", get(record::show).post(record::act))
        .route("/review/summary", get(summary::show))
        .route("/review/export", get(export::download))
        .merge(list::routes())
        .merge(jobs::routes())
        .route("/review/sign-in", get(access::sign_in).post(access::sign_in))
        .route("/review/sign-out", post(access::sign_out))
        .route("/review/welcome", get(welcome::show).post(welcome::save))
        .route("/review/settings", get(settings::show).post(settings::save))
        .route("/review/settings/address", get(settings::preview).post(settings::set_base))
        .route("/review/team", get(team::show).post(team::act))
        .layer(from_fn_with_state(Arc::clone(site), welcome::first_run))
        .layer(from_fn_with_state(Arc::clone(site), failures::as_pages))
        .layer(SetResponseHeaderLayer::overriding(
            header::CACHE_CONTROL,
            HeaderValue::from_static("no-store"),
        ))
        .route("/review/assets/{name}", get(assets::asset))
}
