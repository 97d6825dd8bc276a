//! The style sheet, scripts and images, embedded in the binary.

use axum::Router;
use axum::http::{HeaderMap, StatusCode, header};
use axum::response::IntoResponse;
use axum::routing::get;
use sha2::{Digest, Sha256};

use crate::flows::App;

macro_rules! embed {
    ($($name:literal as $kind:literal),+ $(,)?) => { &[$(($name, $kind, include_str!(concat!("../../assets/", $name)))),+] };
}

const EMBEDDED: &[(&str, &str, &str)] = embed![
    "postern.css" as "text/css; charset=utf-8",
    "logo.svg" as "image/svg+xml",
    "passkeys.js" as "text/javascript; charset=utf-8",
    "passwords.js" as "text/javascript; charset=utf-8",
    "phone.js" as "text/javascript; charset=utf-8",
    "challenge.js" as "text/javascript; charset=utf-8",
];

pub(super) fn routes() -> Router<App> {
    EMBEDDED.iter().fold(Router::new(), |router, &(name, kind, content)| {
        let tag = format!("\"{}\"", data_encoding::BASE64URL_NOPAD.encode(&Sha256::digest(content)));
        let serve = async move |request: HeaderMap| {
            let headers = [(header::CONTENT_TYPE, kind), (header::CACHE_CONTROL, "no-cache"), (header::ETAG, &tag)];
            if request.get(header::IF_NONE_MATCH).is_some_and(|held| held == &tag) {
                return (StatusCode::NOT_MODIFIED, headers).into_response();
            }
            (headers, content).into_response()
        };
        router.route(&format!("/assets/{name}"), get(serve))
    })
}
