//! A few connections, and transactions on them. Nothing is set on a session, since a pooler would hand that to others.

use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use futures_util::{FutureExt, TryStreamExt};
use parking_lot::Mutex;
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use tokio::time::{Instant, timeout};
use tokio_postgres::SimpleQueryMessage;

use super::connection::{Connection, Statements, collect, in_order, query, read};
use super::dialler::Dialler;
use crate::model::{Error, Result};
use crate::store::PATIENCE;
use crate::store::batch::{Answer, Statement};
use crate::store::columns::Value;

const CONNECTIONS: u32 = 10;
/// Firewalls forget a quiet connection without telling either end.
const LONGEST_REST: Duration = Duration::from_secs(60);

#[cfg(test)]
thread_local!(pub(crate) static ROUND_TRIPS: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });

#[derive(Clone)]
pub(crate) struct Pool(Arc<Shared>);

struct Shared {
    dialler: Dialler,
    statements: Statements,
    places: Arc<Semaphore>,
    /// With when each was last used, the latest last.
    idle: Mutex<Vec<(Connection, Instant)>>,
    uses: AtomicU64,
}

impl Pool {
    pub(super) fn new(dialler: Dialler, statements: Statements) -> Self {
        let places = Arc::new(Semaphore::new(CONNECTIONS as usize));
        Self(Arc::new(Shared { dialler, statements, places, idle: Mutex::default(), uses: AtomicU64::new(0) }))
    }

    pub(crate) async fn take(&self) -> Result<Held> {
        let taking = async {
            let mut place = self.0.places.clone().acquire_owned().await.map_err(Error::database)?;
            while let Some((connection, rest)) = self.latest_idle() {
                let mut held = Held::new(self, connection, place);
                // Asking costs a round trip, so connections in constant use take turns.
                let is_due = rest > Duration::from_millis(100) || self.0.uses.fetch_add(1, Relaxed).is_multiple_of(17);
                if !is_due || held.is_to_primary().await {
                    return Ok(held);
                }
                (_, place) = held.lent.take().ok_or_else(given_up)?;
            }
            let (client, carrier) = self.0.dialler.dial().await.map_err(Error::database)?;
            Ok(Held::new(self, Connection::new(client, carrier), place))
        };
        timeout(PATIENCE, taking).await.map_err(|_| Error::database("no connection came in time"))?
    }

    fn latest_idle(&self) -> Option<(Connection, Duration)> {
        let mut idle = self.0.idle.lock();
        idle.retain(|(connection, since)| !connection.client.is_closed() && since.elapsed() < LONGEST_REST);
        idle.pop().map(|(connection, since)| (connection, since.elapsed()))
    }

    /// Outside a transaction, a pooler may pass the server on while the second of two statements is half sent.
    pub(crate) fn takes_batches(&self) -> bool {
        self.0.statements == Statements::Prepared
    }

    /// The locks are written for this level, whatever the database's default. A node that vanishes must not keep them.
    pub(crate) async fn begin(&self) -> Result<Held> {
        self.begin_with("BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL idle_in_transaction_session_timeout = '60s'")
            .await
    }

    pub(crate) async fn snapshot(&self) -> Result<Held> {
        self.begin_with("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY").await
    }

    async fn begin_with(&self, sql: &'static str) -> Result<Held> {
        let mut held = self.take().await?;
        held.opening = Some(sql);
        Ok(held)
    }

    pub(crate) async fn close(&self) {
        let _all = timeout(PATIENCE, self.0.places.acquire_many(CONNECTIONS)).await;
        self.0.places.close();
        let idle = std::mem::take(&mut *self.0.idle.lock());
        let goodbyes: Vec<_> = idle.into_iter().map(|(connection, _)| connection.carrier).collect();
        let _ = timeout(PATIENCE, futures_util::future::join_all(goodbyes)).await;
    }

    fn put_back(&self, connection: Connection) {
        self.0.idle.lock().push((connection, Instant::now()));
    }
}

/// A connection out of the pool. Dropping it rolls back its transaction.
pub(crate) struct Held {
    pool: Pool,
    lent: Option<(Connection, OwnedSemaphorePermit)>,
    /// What begins its transaction. It is sent with the first statement.
    opening: Option<&'static str>,
    in_transaction: bool,
    /// A statement was sent whose end has not been seen.
    is_busy: bool,
}

fn given_up() -> Error {
    Error::internal("a connection was used after its end")
}

impl Held {
    fn new(pool: &Pool, connection: Connection, place: OwnedSemaphorePermit) -> Self {
        Self {
            pool: pool.clone(),
            lent: Some((connection, place)),
            opening: None,
            in_transaction: false,
            is_busy: false,
        }
    }

    fn start(&mut self) -> Result<&mut Connection> {
        self.is_busy = true;
        self.lent.as_mut().map(|(connection, _)| connection).ok_or_else(given_up)
    }

    /// A connection to a primary that has stepped down is dropped, so that the next one can find its successor.
    async fn is_to_primary(&mut self) -> bool {
        let Ok(connection) = self.start() else { return false };
        let answer = connection.client.simple_query("SHOW transaction_read_only").await.unwrap_or_default();
        self.is_busy = false;
        answer
            .iter()
            .any(|part| matches!(part, SimpleQueryMessage::Row(row) if matches!(row.try_get(0), Ok(Some("off")))))
    }

    /// Sends them all before it waits for the first answer.
    pub(in crate::store) async fn run(&mut self, statements: &[Statement]) -> Result<Vec<Answer>> {
        self.exchange(statements, None).await
    }

    /// After a fault in one of the `last`, PostgreSQL takes the commit for a rollback.
    pub(in crate::store) async fn commit(mut self, last: &[Statement]) -> Result<()> {
        self.exchange(last, Some("COMMIT")).await?;
        self.in_transaction = false;
        Ok(())
    }

    async fn exchange(&mut self, statements: &[Statement], closing: Option<&'static str>) -> Result<Vec<Answer>> {
        if self.is_busy {
            return Err(Error::database("an earlier statement has failed"));
        }
        if !statements.iter().all(Statement::is_harmless) {
            self.open().await?;
        }
        let (opening, how) = (self.opening.take(), self.pool.0.statements);
        self.in_transaction |= opening.is_some();
        let connection = self.start()?;
        let mut prepared = Vec::new();
        for statement in statements {
            prepared.push(connection.prepare(how, statement).await?);
        }

        let client = &connection.client;
        let script = |sql| async move { Ok(client.batch_execute(sql).await.map(|()| None)?) }.boxed();
        let queries = statements.iter().zip(prepared).map(|(statement, prepared)| {
            async move { collect(query(client, statement, prepared).await?).await.map(Some) }.boxed()
        });
        let steps = opening.map(script).into_iter().chain(queries).chain(closing.map(script)).collect();
        #[cfg(test)]
        ROUND_TRIPS.set(ROUND_TRIPS.get() + 1);
        let answers = in_order(steps).await?;
        self.is_busy = false;
        Ok(answers.into_iter().flatten().collect())
    }

    async fn open(&mut self) -> Result<()> {
        let Some(opening) = self.opening.take() else { return Ok(()) };
        self.in_transaction = true;
        #[cfg(test)]
        ROUND_TRIPS.set(ROUND_TRIPS.get() + 1);
        self.start()?.client.batch_execute(opening).await?;
        self.is_busy = false;
        Ok(())
    }

    /// Hands over one row at a time, with the names of its columns.
    pub(in crate::store) async fn stream(
        &mut self,
        sql: &str,
        mut take: impl FnMut(Vec<&str>, Vec<Value>) -> Result<()>,
    ) -> Result<()> {
        self.open().await?;
        let mut rows = std::pin::pin!(query(&self.start()?.client, &Statement::new(sql, Vec::new()), None).await?);
        while let Some(row) = rows.try_next().await? {
            take(row.columns().iter().map(|column| column.name()).collect(), read(&row)?)?;
        }
        self.is_busy = false;
        Ok(())
    }

    pub(crate) async fn script(&mut self, sql: &str) -> Result<()> {
        self.open().await?;
        self.start()?.client.batch_execute(sql).await?;
        self.is_busy = false;
        Ok(())
    }
}

impl Drop for Held {
    fn drop(&mut self) {
        let Some((connection, place)) = self.lent.take() else { return };
        if !self.in_transaction && !self.is_busy {
            return self.pool.put_back(connection);
        }
        let (pool, sql) = (self.pool.clone(), if self.in_transaction { "ROLLBACK" } else { "" });
        let tidy = async move {
            match timeout(PATIENCE, connection.client.batch_execute(sql)).await {
                Ok(Ok(())) => pool.put_back(connection),
                _ => connection.carrier.abort(),
            }
            drop(place);
        };
        if let Ok(runtime) = tokio::runtime::Handle::try_current() {
            runtime.spawn(tidy);
        }
    }
}
