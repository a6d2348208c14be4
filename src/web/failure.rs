//! A reply that is not the one asked for.

use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};

/// A status, and a plain sentence for the client.
pub struct Failure(pub StatusCode, pub String);

pub type Reply = Result<Response, Failure>;

impl Failure {
    pub fn bad_request(reason: impl Into<String>) -> Self {
        Self(StatusCode::BAD_REQUEST, reason.into())
    }

    /// The cause may name paths on the server, so it goes to the log only.
    pub fn internal(cause: impl std::fmt::Display) -> Self {
        tracing::error!("{cause}");
        Self(
            StatusCode::INTERNAL_SERVER_ERROR,
            "The server could not answer. Its log has the cause.".into(),
        )
    }
}

impl IntoResponse for Failure {
    fn into_response(self) -> Response {
        (self.0, self.1 + "\n").into_response()
    }
}
