//! The client for requests that Postern makes itself.

use std::net::SocketAddr;
use std::pin::Pin;
use std::task::{Context, Poll};
use std::time::Duration;

use axum::BoxError;
use axum::http::Uri;
use hyper_rustls::HttpsConnector;
use hyper_util::client::legacy::Client;
use hyper_util::client::legacy::connect::dns::Name;
use hyper_util::client::legacy::connect::{Connect, HttpConnector};
use hyper_util::rt::{TokioExecutor, TokioTimer};
use tower::Service;
use url::Url;

use super::trust::{Check, Trust};
use crate::model::Result;

/// Firewalls and GitHub refuse a request that has none.
pub(crate) const USER_AGENT: &str = concat!("Postern/", env!("CARGO_PKG_VERSION"));
/// With the TLS handshake.
const CONNECT_WITHIN: Duration = Duration::from_secs(5);
/// Shorter than servers keep an idle connection (Gunicorn two seconds), so that a request does not meet its closing.
pub(crate) const KEPT_IDLE: Duration = Duration::from_millis(1500);

pub(crate) type HttpClient = Client<Connector, axum::body::Body>;

/// Trusts the system's authorities, which are read only if `target` is https.
pub(crate) fn client_for(target: &Url) -> Result<HttpClient> {
    let mut builder = Client::builder(TokioExecutor::new());
    Ok(builder.pool_timer(TokioTimer::new()).pool_idle_timeout(KEPT_IDLE).build(Connector::new(target)?))
}

pub(crate) fn client_without_pool(target: &Url) -> Result<HttpClient> {
    Ok(Client::builder(TokioExecutor::new()).pool_max_idle_per_host(0).build(Connector::new(target)?))
}

/// Keeps no connection.
pub(crate) fn client_trusting(trust: Trust) -> Result<HttpClient> {
    Ok(Client::builder(TokioExecutor::new()).pool_max_idle_per_host(0).build(Connector::trusting(trust)?))
}

/// Connects to these addresses, whatever the name of `target` resolves to by then.
pub(crate) fn client_at(
    target: &Url,
    addresses: Vec<SocketAddr>,
) -> Result<Client<impl Connect + Clone + Send + Sync + use<>, axum::body::Body>> {
    let resolve = move |_: Name| std::future::ready(Ok::<_, std::io::Error>(addresses.clone().into_iter()));
    let mut tcp = HttpConnector::new_with_resolver(tower::service_fn(resolve));
    tcp.enforce_http(false);
    tcp.set_connect_timeout(Some(CONNECT_WITHIN));
    let connector = HttpsConnector::from((tcp, trust_for(target).into_config()?.with_no_client_auth()));
    Ok(Client::builder(TokioExecutor::new()).pool_max_idle_per_host(0).build(connector))
}

fn trust_for(target: &Url) -> Trust {
    let trust = Trust::new(Check::IssuerAndName);
    if target.scheme() == "https" { trust.with_system() } else { trust }
}

#[derive(Clone)]
pub(crate) struct Connector(HttpsConnector<HttpConnector>);

impl Connector {
    pub(crate) fn new(target: &Url) -> Result<Self> {
        Self::trusting(trust_for(target))
    }

    fn trusting(trust: Trust) -> Result<Self> {
        let mut tcp = HttpConnector::new();
        tcp.enforce_http(false);
        tcp.set_nodelay(true);
        // This one is shared out among a name's IP addresses, so that each gets a turn.
        tcp.set_connect_timeout(Some(CONNECT_WITHIN));
        Ok(Self((tcp, trust.into_config()?.with_no_client_auth()).into()))
    }
}

impl Service<Uri> for Connector {
    type Response = <HttpsConnector<HttpConnector> as Service<Uri>>::Response;
    type Error = BoxError;
    type Future = Pin<Box<dyn Future<Output = Result<Self::Response, BoxError>> + Send>>;

    fn poll_ready(&mut self, context: &mut Context<'_>) -> Poll<Result<(), BoxError>> {
        self.0.poll_ready(context)
    }

    fn call(&mut self, uri: Uri) -> Self::Future {
        let connecting = tokio::time::timeout(CONNECT_WITHIN, self.0.call(uri));
        Box::pin(async { connecting.await.map_err(|_| "no connection within five seconds")? })
    }
}

/// The client's own words say only which step failed.
pub(crate) fn root_cause(error: &(dyn std::error::Error + 'static)) -> String {
    std::iter::successors(Some(error), |error| error.source()).last().unwrap_or(error).to_string()
}
