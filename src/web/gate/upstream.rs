//! A site behind the built-in proxy: how a request gets to it, and how its paths map to the visitor's.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use axum::body::{Body, HttpBody};
use axum::http::request::Parts;
use axum::http::{HeaderMap, HeaderValue, Request, Response, Uri, header};
use http_body_util::BodyExt;
use hyper::body::Incoming;
use parking_lot::RwLock;
use tokio::sync::Notify;
use url::{Position, Url};

use super::pool::Pool;
use crate::crypto::https::{self, Connector};
use crate::model::{Refusal, Result, Span};
use crate::policy::paths;

/// The connections to all upstreams.
pub(super) struct Clients {
    /// For http and for https, each made when it is first needed.
    connectors: [OnceLock<Connector>; 2],
    by_origin: RwLock<HashMap<String, Arc<Pool>>>,
    patience: Duration,
}

impl Clients {
    pub(super) fn new(patience: Span) -> Self {
        Self { connectors: Default::default(), by_origin: RwLock::default(), patience: patience.duration() }
    }

    /// `own_path` is that of the application.
    pub(super) fn to<'a>(&self, url: &'a Url, own_path: &str) -> Result<Upstream<'a>> {
        let known = self.by_origin.read().get(&url[..Position::BeforePath]).cloned();
        let pool = known.map_or_else(|| self.add(url), Ok)?;
        Ok(Upstream { url, prefix: paths::upstream_prefix(url, own_path), pool, patience: self.patience })
    }

    fn add(&self, url: &Url) -> Result<Arc<Pool>> {
        let ([plain, secure], origin) = (&self.connectors, &url[..Position::BeforePath]);
        let slot = if url.scheme() == "https" { secure } else { plain };
        let connector = match slot.get() {
            Some(connector) => connector,
            None => Connector::new(url).map(|connector| slot.get_or_init(|| connector))?,
        };
        let uri = Uri::try_from(origin).map_err(|_| Refusal::UpstreamDown)?;
        Ok(self.by_origin.write().entry(origin.into()).or_insert_with(|| Pool::new(connector.clone(), uri)).clone())
    }
}

pub(super) struct Upstream<'a> {
    url: &'a Url,
    /// Empty, or a path without a trailing slash.
    prefix: &'a str,
    pool: Arc<Pool>,
    patience: Duration,
}

impl Upstream<'_> {
    pub(super) fn uri_for(&self, asked: &Uri) -> Result<Uri, Refusal> {
        let no_path = || Refusal::Malformed("the request names no path".into());
        let asked = asked.path_and_query().map(|path| path.as_str()).filter(|path| path.starts_with('/'));
        let path = paths::below(self.prefix, asked.ok_or_else(no_path)?);
        let path = path.ok_or_else(|| Refusal::Malformed("the path leads out of the site".into()))?;
        Uri::try_from(path).map_err(|_| no_path())
    }

    /// WebDAV names the target of a move by its URL, which servers compare with their own. `host` is the visitor's.
    pub(super) fn map_destination(&self, host: &str, headers: &mut HeaderMap) -> Result<(), Refusal> {
        let named = headers.get("destination").and_then(|value| Uri::try_from(value.as_bytes()).ok());
        let Some(named) =
            named.filter(|uri| uri.authority().is_none_or(|it| it == host) && uri.path().starts_with('/'))
        else {
            return Ok(());
        };
        let inner = self.uri_for(&named)?;
        let host = if headers.contains_key(header::HOST) { host } else { self.own_host() };
        let mapped =
            format!("{}://{host}{}", self.url.scheme(), inner.path_and_query().map_or("/", |path| path.as_str()));
        let mapped = HeaderValue::try_from(mapped).map_err(|_| Refusal::Malformed("Destination is no URL".into()))?;
        headers.insert("destination", mapped);
        Ok(())
    }

    fn own_host(&self) -> &str {
        &self.url[Position::BeforeHost..Position::AfterPort]
    }

    pub(super) async fn ask(&self, mut head: Parts, body: Body) -> Result<Response<Incoming>, Refusal> {
        if let header::Entry::Vacant(host) = head.headers.entry(header::HOST) {
            host.insert(HeaderValue::try_from(self.own_host()).map_err(|_| Refusal::UpstreamDown)?);
        }
        let progress = Arc::new(Notify::new());
        let request = Request::from_parts(head, noting(progress.clone(), body));
        let mut answer = std::pin::pin!(self.pool.send(request));
        loop {
            tokio::select! {
                biased;
                answer = &mut answer => return answer.map_err(|cause| {
                    tracing::warn!("the upstream {} fails: {}", self.url, https::root_cause(&*cause));
                    Refusal::UpstreamDown
                }),
                noted = tokio::time::timeout(self.patience, progress.notified()) => noted.map_err(|_| {
                    tracing::warn!("the upstream {} has not answered within `upstream_timeout`", self.url);
                    Refusal::UpstreamSilent
                })?,
            }
        }
    }

    /// Turns the site's own paths in an answer into the visitor's. Scheme and host are those that the visitor used.
    pub(super) fn map_back(&self, (scheme, host): (&str, &str), headers: &mut HeaderMap) {
        for (name, value) in headers.iter_mut() {
            let mapped = match *name {
                header::LOCATION | header::CONTENT_LOCATION => {
                    value.to_str().ok().and_then(|to| self.url_back((scheme, host), to))
                }
                header::SET_COOKIE => value.to_str().ok().map(|cookie| self.cookie_back(host, cookie)),
                _ => None,
            };
            if let Some(mapped) = mapped.and_then(|mapped| HeaderValue::try_from(mapped).ok()) {
                *value = mapped;
            }
        }
    }

    fn url_back(&self, (scheme, host): (&str, &str), url: &str) -> Option<String> {
        if url.starts_with('/') && !url.starts_with("//") {
            return self.path_back(url).filter(|_| !self.prefix.is_empty());
        }
        let url = Url::parse(url).ok()?;
        let path = self.path_back(&url[Position::BeforePath..])?;
        match &url[Position::BeforeHost..Position::AfterPort] {
            _ if url.origin() == self.url.origin() => Some(path),
            // A site that does not know of the proxy takes its own scheme for the visitor's.
            named if named == host && scheme == "https" => Some(format!("https://{host}{path}")),
            named if named == host && !self.prefix.is_empty() => {
                Some(format!("{}{path}", &url[..Position::BeforePath]))
            }
            _ => None,
        }
    }

    /// With one slash at its start, since two would name a host.
    fn path_back(&self, path: &str) -> Option<String> {
        let rest =
            path.strip_prefix(self.prefix).filter(|rest| rest.is_empty() || rest.starts_with(['/', '?', '#']))?;
        Some(format!("/{}", rest.trim_start_matches(['/', '\\', '\t'])))
    }

    fn cookie_back(&self, host: &str, cookie: &str) -> String {
        let is_foreign = |domain: &str| {
            let (domain, host) = (domain.trim_start_matches('.'), host.split(':').next().unwrap_or_default());
            self.url.host_str() == Some(domain) && !host.ends_with(domain)
        };
        let attribute = |part: &str| match part.trim().split_once('=') {
            Some((name, domain)) if name.eq_ignore_ascii_case("domain") && is_foreign(domain) => None,
            Some((name, path)) if name.eq_ignore_ascii_case("path") => {
                Some(self.path_back(path).map_or_else(|| part.into(), |path| format!(" {name}={path}")))
            }
            _ => Some(part.into()),
        };
        let mut parts = cookie.split(';');
        parts.next().map(String::from).into_iter().chain(parts.filter_map(attribute)).collect::<Vec<_>>().join(";")
    }
}

/// An upload that is getting on does not count against the site's time.
fn noting(progress: Arc<Notify>, body: Body) -> Body {
    if body.is_end_stream() {
        return body;
    }
    Body::new(body.map_frame(move |frame| {
        progress.notify_one();
        frame
    }))
}
