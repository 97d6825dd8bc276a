//! The gate: may this request pass, and as whom?

mod forward_auth;
mod identity_headers;
mod proxy;
mod upstream_headers;

use axum::Router;
use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::any;
pub(super) use proxy::proxy;

use super::headers;
use super::problem::{self, Format};
use crate::flows::App;
use crate::model::{Error, Refusal};

/// These skip what surrounds Postern's other routes, since every request to a protected site comes through them.
pub(super) fn routes() -> Router<App> {
    Router::new().route("/verify", any(forward_auth::verify)).route("/forward", any(forward_auth::forward))
}

fn refuse(app: &App, error: Error, format: Format) -> Response {
    let mut response = error.into_response();
    problem::explain(app, &mut response, format);
    headers::secure(app, response.headers_mut());
    response
}

/// Sends a person to `login`. A script gets 401, and `Location` in case it wants to send its user there.
fn ask_to_sign_in(app: &App, login: String, format: Format) -> Response {
    let mut response = match format {
        Format::Page => (StatusCode::FOUND, [(header::CACHE_CONTROL, "no-store")]).into_response(),
        Format::Json => refuse(app, Refusal::NotSignedIn.into(), format),
    };
    response.headers_mut().extend(HeaderValue::try_from(login).map(|login| (header::LOCATION, login)));
    response
}

fn format_for(headers: &axum::http::HeaderMap) -> Format {
    if headers::is_page_load(headers) { Format::Page } else { Format::Json }
}
