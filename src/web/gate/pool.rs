//! The built-in proxy's connections to the sites behind it.
//!
//! hyper's own pool gives each connection a task, and every request would go there and back. Here a request drives its
//! connection itself, and a task takes over only for an answer that has not come in one piece.

use std::collections::HashMap;
use std::future::poll_fn;
use std::pin::{Pin, pin};
use std::sync::{Arc, Weak};
use std::task::{Context, Poll, Waker};

use axum::BoxError;
use axum::body::{Body, HttpBody};
use axum::http::{Request, Response, Uri};
use futures_util::FutureExt;
use hyper::body::Incoming;
use hyper::client::conn::TrySendError;
use hyper::client::conn::http1::{self, SendRequest};
use parking_lot::Mutex;
use tokio::time::Instant;
use tower::ServiceExt;

use crate::crypto::https::{Connector, KEPT_IDLE};

pub(super) struct Pool {
    connector: Connector,
    /// By origin, with when each was last used, the latest last.
    idle: Mutex<HashMap<String, Vec<(Connection, Instant)>>>,
}

impl Pool {
    pub(super) fn new(connector: Connector) -> Arc<Self> {
        let pool = Arc::new(Self { connector, idle: Mutex::default() });
        tokio::spawn(close_unused(Arc::downgrade(&pool)));
        pool
    }

    /// The request has a `Host`, and a URI that is only a path.
    pub(super) async fn send(
        self: &Arc<Self>,
        origin: &str,
        mut request: Request<Body>,
    ) -> Result<Response<Incoming>, BoxError> {
        if let Some(mut connection) = self.take(origin) {
            let copy = copy_if_repeatable(&request);
            request = match connection.send(request).await {
                Ok(response) => return Ok(self.keep(origin, connection, response)),
                // The site may have been closing it just then.
                Err(mut fault) => fault.take_message().or(copy).ok_or_else(|| fault.into_error())?,
            };
        }
        let mut connection = Box::pin(Connection::open(self.connector.clone(), origin)).await?;
        let response = connection.send(request).await.map_err(TrySendError::into_error)?;
        Ok(self.keep(origin, connection, response))
    }

    fn take(&self, origin: &str) -> Option<Connection> {
        loop {
            let (mut connection, since) = self.idle.lock().get_mut(origin)?.pop()?;
            // This is when it learns that the site has closed it.
            connection.drive(&mut Context::from_waker(Waker::noop()));
            if connection.is_free() && since.elapsed() < KEPT_IDLE {
                return Some(connection);
            }
        }
    }

    fn keep(
        self: &Arc<Self>,
        origin: &str,
        mut connection: Connection,
        answer: Response<Incoming>,
    ) -> Response<Incoming> {
        if connection.is_free() {
            self.put_back(origin, connection);
        } else if connection.carrier.is_some() {
            let (pool, origin) = (self.clone(), origin.to_owned());
            tokio::spawn(async move {
                if connection.finish().await {
                    pool.put_back(&origin, connection);
                }
            });
        }
        answer
    }

    fn put_back(&self, origin: &str, connection: Connection) {
        let (entry, mut idle) = ((connection, Instant::now()), self.idle.lock());
        match idle.get_mut(origin) {
            Some(to_origin) => to_origin.push(entry),
            None => drop(idle.insert(origin.into(), vec![entry])),
        }
    }
}

async fn close_unused(pool: Weak<Pool>) {
    loop {
        tokio::time::sleep(KEPT_IDLE).await;
        let Some(pool) = pool.upgrade() else { return };
        pool.idle.lock().values_mut().for_each(|idle| idle.retain(|(_, since)| since.elapsed() < KEPT_IDLE));
    }
}

/// RFC 9112, section 9.3.1. A body has gone by the time that a request fails, and cannot be sent again.
fn copy_if_repeatable(request: &Request<Body>) -> Option<Request<Body>> {
    (request.method().is_idempotent() && request.body().is_end_stream()).then(|| {
        let mut copy = Request::new(Body::empty());
        (*copy.method_mut(), *copy.uri_mut()) = (request.method().clone(), request.uri().clone());
        copy.headers_mut().clone_from(request.headers());
        copy
    })
}

struct Connection {
    sender: SendRequest<Body>,
    /// Reads and writes while it is polled. `None` once it has closed, or become a WebSocket.
    carrier: Option<Pin<Box<dyn Future<Output = hyper::Result<()>> + Send>>>,
}

impl Connection {
    async fn open(connector: Connector, origin: &str) -> Result<Self, BoxError> {
        let (sender, carrier) = http1::handshake(connector.oneshot(Uri::try_from(origin)?).await?).await?;
        Ok(Self { sender, carrier: Some(Box::pin(carrier.with_upgrades())) })
    }

    fn drive(&mut self, context: &mut Context<'_>) {
        self.carrier.take_if(|carrier| carrier.as_mut().poll(context).is_ready());
    }

    fn is_free(&self) -> bool {
        self.carrier.is_some() && self.sender.is_ready()
    }

    async fn send(&mut self, request: Request<Body>) -> Result<Response<Incoming>, TrySendError<Request<Body>>> {
        // Only driving brings the answer, so that need wake nobody. But then Tokio must not put it off for fairness.
        let mut answer = pin!(tokio::task::unconstrained(self.sender.try_send_request(request)));
        poll_fn(|context| {
            self.drive(context);
            answer.as_mut().now_or_never().map_or(Poll::Pending, Poll::Ready)
        })
        .await
    }

    /// Carries the rest of both bodies, and says whether it can be used again.
    async fn finish(&mut self) -> bool {
        poll_fn(|context| {
            self.drive(context);
            if self.carrier.is_none() || self.is_free() { Poll::Ready(self.is_free()) } else { Poll::Pending }
        })
        .await
    }
}
