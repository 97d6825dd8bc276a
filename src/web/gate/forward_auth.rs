//! Answers a proxy that asks whether to let a request through.

use axum::extract::{Request, State};
use axum::http::HeaderMap;
use axum::response::Response;

use super::{ask_to_sign_in, format_for, identity_headers, refuse};
use crate::flows::{App, sessions};
use crate::model::ReturnTo;
use crate::web::cookies;
use crate::web::headers::text;
use crate::web::problem::Format;

/// For nginx's `auth_request`, which understands no redirect.
pub(super) async fn verify(State(app): State<App>, request: Request) -> Response {
    let headers = request.into_parts().0.headers;
    answer(&app, &headers, text(&headers, "x-original-url"), Format::Json).await
}

/// For Caddy and Traefik, which hand any answer but a pass to the client.
pub(super) async fn forward(State(app): State<App>, request: Request) -> Response {
    let headers = request.into_parts().0.headers;
    let parts = ["x-forwarded-proto", "x-forwarded-host", "x-forwarded-uri"].map(|name| text(&headers, name));
    let url = match parts {
        [Some(scheme), Some(host), Some(path)] => Some(format!("{scheme}://{host}{path}")),
        _ => None,
    };
    answer(&app, &headers, url.as_deref(), format_for(&headers)).await
}

async fn answer(app: &App, headers: &HeaderMap, url: Option<&str>, format: Format) -> Response {
    match sessions::identify(app, cookies::session_token(app, headers).as_ref()).await {
        Ok(Some(who)) => {
            let mut response = Response::default();
            identity_headers::add(&who.account, response.headers_mut());
            response
        }
        Ok(None) => {
            let return_to = url.and_then(|url| ReturnTo::parse(url, app.location.own_hosts()));
            ask_to_sign_in(
                app,
                app.location.link("/login", &[("rd", return_to.as_ref().map(ReturnTo::as_str))]),
                format,
            )
        }
        Err(fault) => refuse(app, fault, format),
    }
}
