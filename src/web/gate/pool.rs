//! The built-in proxy's connections to one site.
//!
//! hyper's own pool gives each connection a task, and every request would go there and back. Here a request drives its
//! connection itself, and a task takes over only for an answer that has not come in one piece.

use std::future::poll_fn;
use std::pin::{Pin, pin};
use std::sync::{Arc, Weak};
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use axum::BoxError;
use axum::body::{Body, HttpBody};
use axum::http::{Request, Response, Uri};
use futures_util::FutureExt;
use hyper::body::Incoming;
use hyper::client::conn::TrySendError;
use hyper::client::conn::http1::{self, SendRequest};
use parking_lot::Mutex;
use tokio::sync::{Notify, oneshot};
use tokio::time::Instant;
use tower::ServiceExt;

use crate::crypto::https::{Connector, KEPT_IDLE};

const SWEPT_EVERY: Duration = Duration::from_millis(100);

pub(super) struct Pool {
    connector: Connector,
    origin: Uri,
    /// With when each was last used, the latest last.
    idle: Mutex<Vec<(Connection, Instant)>>,
    one_came_free: Notify,
}

impl Pool {
    pub(super) fn new(connector: Connector, origin: Uri) -> Arc<Self> {
        let pool = Arc::new(Self { connector, origin, idle: Mutex::default(), one_came_free: Notify::new() });
        tokio::spawn(sweep(Arc::downgrade(&pool)));
        pool
    }

    /// The request has a `Host`, and a URI that is only a path.
    pub(super) async fn send(self: &Arc<Self>, request: Request<Body>) -> Result<Response<Incoming>, BoxError> {
        let mut connection = match self.take() {
            Some(connection) => connection,
            None => Box::pin(self.first_to_come()).await?,
        };
        let copy = copy_if_repeatable(&request);
        let response = match connection.send(request).await {
            Ok(response) => response,
            // The site may have been closing it just then.
            Err(mut fault) => {
                let again = fault.take_message().or(copy).ok_or_else(|| fault.into_error())?;
                connection = Box::pin(self.open()).await?;
                connection.send(again).await.map_err(TrySendError::into_error)?
            }
        };
        self.keep(connection);
        Ok(response)
    }

    fn take(&self) -> Option<Connection> {
        loop {
            let mut entry = self.idle.lock().pop()?;
            if is_still_good(&mut entry) {
                return Some(entry.0);
            }
        }
    }

    /// A new one, or one that comes free sooner. In a burst, a site with a short queue keeps new ones waiting for seconds.
    async fn first_to_come(self: &Arc<Self>) -> Result<Connection, BoxError> {
        let (pool, (hand_over, mut opened)) = (self.clone(), oneshot::channel());
        tokio::spawn(async move {
            if let Err(Ok(unwanted)) = hand_over.send(pool.open().await) {
                pool.keep(unwanted);
            }
        });
        loop {
            tokio::select! {
                biased;
                opened = &mut opened => return opened?,
                () = self.one_came_free.notified() => if let Some(connection) = self.take() {
                    return Ok(connection);
                },
            }
        }
    }

    async fn open(&self) -> Result<Connection, BoxError> {
        let (sender, carrier) = http1::handshake(self.connector.clone().oneshot(self.origin.clone()).await?).await?;
        Ok(Connection { sender, carrier: Some(Box::pin(carrier.with_upgrades())) })
    }

    fn keep(self: &Arc<Self>, mut connection: Connection) {
        if connection.is_free() {
            self.idle.lock().push((connection, Instant::now()));
            self.one_came_free.notify_one();
        } else if connection.carrier.is_some() {
            let pool = self.clone();
            tokio::spawn(async move {
                connection.finish().await;
                pool.keep(connection);
            });
        }
    }
}

/// Nothing else drives an idle connection, so this is when it learns that the site has closed it.
fn is_still_good((connection, since): &mut (Connection, Instant)) -> bool {
    connection.drive(&mut Context::from_waker(Waker::noop()));
    connection.is_free() && since.elapsed() < KEPT_IDLE
}

/// A site that serves one connection at a time waits for an idle one to close.
async fn sweep(pool: Weak<Pool>) {
    loop {
        tokio::time::sleep(SWEPT_EVERY).await;
        let Some(pool) = pool.upgrade() else { return };
        pool.idle.lock().retain_mut(is_still_good);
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

    /// Carries the rest of both bodies, until it is free or closed.
    async fn finish(&mut self) {
        poll_fn(|context| {
            self.drive(context);
            if self.carrier.is_none() || self.is_free() { Poll::Ready(()) } else { Poll::Pending }
        })
        .await;
    }
}
