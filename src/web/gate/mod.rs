//! The gate: may this request pass, and as whom?

mod challenge;
mod decision;
mod demands;
mod forward_auth;
mod identity_headers;
pub(crate) mod layer;
mod pool;
mod proxy;
mod question;
mod shortcut;
mod streams;
mod upstream;
mod upstream_headers;

use axum::Router;
use axum::extract::{OriginalUri, State};
use axum::http::request::Parts;
use axum::routing::any;
pub(crate) use proxy::Proxy;
pub(super) use shortcut::Shortcut;

use crate::node::App;

/// These skip what surrounds Postern's other routes, since every request to a protected site comes through them.
pub(super) fn routes() -> Router<App> {
    let with_path = any(async |State(app): State<App>, OriginalUri(uri), mut request: Parts| {
        request.uri = uri;
        forward_auth::forward_with_path(&app, request).await
    });
    Router::new()
        .route("/verify", any(async |State(app): State<App>, request: Parts| forward_auth::verify(&app, request).await))
        .route(
            "/forward",
            any(async |State(app): State<App>, request: Parts| forward_auth::forward(&app, request).await),
        )
        .route("/forward/", with_path.clone())
        .route("/forward/{*path}", with_path)
}
