//! Decides which headers cross the built-in proxy, in each direction.

use axum::http::request::Parts;
use axum::http::{HeaderMap, HeaderName, HeaderValue, header};

use crate::config::UpstreamHost;
use crate::crypto::SessionToken;
use crate::model::{Pass, PassKind};
use crate::node::{App, access_tokens, sessions};
use crate::web::authorization;
use crate::web::{cookies, headers};

static FORWARDED: [HeaderName; 3] = [
    HeaderName::from_static("x-forwarded-for"),
    HeaderName::from_static("x-forwarded-proto"),
    HeaderName::from_static("x-forwarded-host"),
];

/// Removes all that the upstream must not see, or must not believe from a client.
pub(super) async fn prepare_request(app: &App, request: &mut Parts, who: Option<&Pass>, is_mcp: bool) {
    let address = headers::client_ip(app, request);
    let headers = &mut request.headers;
    let host = headers.get(header::HOST).cloned();
    remove_hop_by_hop(headers);
    // Against DNS rebinding, the MCP SDKs' servers refuse any host but the one that they listen at.
    if is_mcp || app.settings.upstream_host == UpstreamHost::Upstream {
        headers.remove(header::HOST);
    }
    // They refuse other origins for the same reason. No page can have sent a token that it was not given.
    if is_mcp && who.is_some_and(|pass| pass.kind == PassKind::Token) {
        headers.remove(header::ORIGIN);
    }
    remove_all(headers, is_ours_to_set);

    match cookies::others(headers) {
        Some(others) => headers.insert(header::COOKIE, others),
        None => headers.remove(header::COOKIE),
    };
    if carries_own_secret(app, headers, who).await {
        headers.remove(header::AUTHORIZATION);
    }

    let address = address.and_then(|address| address.to_string().try_into().ok());
    let scheme = HeaderValue::from_static(if app.location.is_https() { "https" } else { "http" });
    // With room for the identity headers too, so that the map grows once.
    headers.reserve(FORWARDED.len() + 6);
    for (name, value) in FORWARDED.iter().zip([address, Some(scheme), host]) {
        if let Some(value) = value {
            headers.insert(name, value);
        }
    }
}

/// Whether `Authorization` holds an app password, an access token for any gate, or a live session's token.
/// Anything else is the site's own business.
pub(super) async fn carries_own_secret(app: &App, headers: &HeaderMap, who: Option<&Pass>) -> bool {
    let opens_a_gate = |pass: &Pass| {
        pass.kind == PassKind::Token
            && pass.application().is_some_and(|id| app.applications.get().with_id(id).is_some())
    };
    headers.contains_key(header::AUTHORIZATION)
        && (who.is_some_and(|pass| pass.kind == PassKind::AppPassword || opens_a_gate(pass))
            || Box::pin(carries_another_secret(app, headers, who, opens_a_gate)).await)
}

/// One that this request has not passed by, or a session's token.
async fn carries_another_secret(
    app: &App,
    headers: &HeaderMap,
    who: Option<&Pass>,
    opens_a_gate: impl Fn(&Pass) -> bool,
) -> bool {
    if let Some(token) = authorization::access_token(headers)
        && access_tokens::live(app, &token).await.ok().flatten().is_some_and(|it| opens_a_gate(&it.pass))
    {
        return true;
    }
    let bearer = authorization::bearer(headers).and_then(SessionToken::parse).filter(|_| who.is_some());
    authorization::app_password(headers).is_some() || !matches!(sessions::pass(app, bearer.as_ref()).await, Ok(None))
}

pub(super) fn prepare_response(headers: &mut HeaderMap) {
    remove_hop_by_hop(headers);
    if let header::Entry::Occupied(entry) = headers.entry(header::SET_COOKIE) {
        let kept: Vec<_> = entry.remove_entry_mult().1.filter(|cookie| !cookies::is_ours(cookie.as_bytes())).collect();
        for cookie in kept {
            headers.append(header::SET_COOKIE, cookie);
        }
    }
    // Left to guess, a browser would show the page from its cache after sign-out.
    headers.entry(header::CACHE_CONTROL).or_insert(HeaderValue::from_static("private, no-cache"));
}

/// CGI and its heirs read `Remote_User` and `Remote.User` as `Remote-User`, so any separator counts.
fn is_ours_to_set(name: &HeaderName) -> bool {
    let mut words = name.as_str().split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    matches!(
        (words.next(), words.next(), words.next()),
        (Some("remote"), Some(_), _)
            | (Some("forwarded"), None, _)
            | (Some("x"), Some("forwarded"), _)
            | (Some("x"), Some("real"), Some("ip"))
            | (Some("x"), Some("original" | "rewrite"), Some("url"))
    )
}

/// Without `Trailer`, trailing headers are not passed on either.
fn remove_hop_by_hop(headers: &mut HeaderMap) {
    let listed = headers.get_all(header::CONNECTION).iter().filter_map(|value| value.to_str().ok());
    let listed: Vec<HeaderName> =
        listed.flat_map(|names| names.split(',')).filter_map(|name| name.trim().parse().ok()).collect();
    for name in listed {
        headers.remove(name);
    }
    remove_all(headers, |name| {
        matches!(
            name.as_str(),
            "connection"
                | "keep-alive"
                | "proxy-authorization"
                | "proxy-connection"
                | "te"
                | "trailer"
                | "transfer-encoding"
                | "upgrade"
        )
    });
}

fn remove_all(headers: &mut HeaderMap, is_unwanted: impl Fn(&HeaderName) -> bool) {
    let unwanted: Vec<_> = headers.keys().filter(|name| is_unwanted(name)).cloned().collect();
    for name in unwanted {
        headers.remove(name);
    }
}
