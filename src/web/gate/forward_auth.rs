//! Answers a proxy that asks whether to let a request through.

use axum::http::request::Parts;
use axum::http::{HeaderName, HeaderValue, header};
use axum::response::Response;

use super::decision::{admit, format_for, turn_away};
use super::demands::{self, Asker};
use super::identity_headers;
use super::question::Question;
use super::upstream_headers::carries_own_secret;
use crate::model::{Language, Refusal};
use crate::node::App;
use crate::web::cookies;
use crate::web::problem::Format;

/// For a proxy that cannot remove one cookie of several. No script can send a `Sec-` header, and so read the cookies.
static ASKS_FOR_COOKIES: HeaderName = HeaderName::from_static("sec-postern-cookies");
/// Each tells a proxy that `Authorization` is not for the site.
static REMOVE: HeaderName = HeaderName::from_static("postern-remove");
static ENVOY_REMOVE: HeaderName = HeaderName::from_static("x-envoy-auth-headers-to-remove");

/// For nginx's `auth_request`, which understands no redirect.
pub(super) async fn verify(app: &App, request: Parts) -> Response {
    answer(app, Question::OriginalUrl, &request, Format::Json).await
}

/// For Caddy and Traefik, which hand any answer but a pass to the client.
pub(super) async fn forward(app: &App, request: Parts) -> Response {
    answer(app, Question::Forwarded, &request, format_for(&request.headers)).await
}

/// The same for Envoy. The request's URI is the whole of what was sent.
pub(super) async fn forward_with_path(app: &App, request: Parts) -> Response {
    let sent = request.uri.path_and_query().map_or("", |sent| sent.as_str());
    let path = sent.split_once(&format!("{}/forward", app.settings.base_path)).map_or("", |(_, path)| path);
    let question = Question::Appended { path, method: request.method.as_str() };
    answer(app, question, &request, format_for(&request.headers)).await
}

async fn answer(app: &App, question: Question<'_>, request: &Parts, format: Format) -> Response {
    let (headers, known) = (&request.headers, app.applications.get());
    let admitted = match demands::gather((app, &known), Asker::OwnProxy, request, || question.targets(app, headers)) {
        Ok(demands) => admit(app, headers, &demands).await,
        Err(refusal) => {
            tracing::warn!("a gate request is refused: {}", app.catalogue.explain(Language::English, &refusal));
            Err(refusal.into())
        }
    };
    let mut stopped = match admitted {
        Err(stopped) => stopped,
        Ok(who) => {
            let mut response = Response::default();
            identity_headers::add(app, who.as_ref(), response.headers_mut());
            if headers.contains_key(&ASKS_FOR_COOKIES) {
                let others = cookies::others(headers).unwrap_or(HeaderValue::from_static(""));
                response.headers_mut().insert(header::COOKIE, others);
            }
            if carries_own_secret(app, headers, who.as_ref()).await {
                response.headers_mut().insert(&REMOVE, HeaderValue::from_static("authorization"));
                response.headers_mut().insert(&ENVOY_REMOVE, HeaderValue::from_static("authorization"));
            } else if let Some(sites_own) =
                headers.get(header::AUTHORIZATION).filter(|_| headers.contains_key(&ASKS_FOR_COOKIES))
            {
                response.headers_mut().insert(header::AUTHORIZATION, sites_own.clone());
            }
            return response;
        }
    };
    let wanted = question.return_to(app, headers);
    if wanted.as_ref().is_some_and(|url| url.as_str().starts_with(&app.location.link("/login?rd=", &[]))) {
        let own_pages = app.location.path("/", &[]);
        tracing::warn!("the sign-in page is behind the gate; have your proxy send {own_pages} straight to Postern");
        stopped = Refusal::GateBeforeSignIn(own_pages).into();
    }
    turn_away(app, stopped, format, headers, (&app.location.origin, wanted))
}
