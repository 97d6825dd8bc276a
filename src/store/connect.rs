//! Opens the database.

use std::path::Path;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use secrecy::ExposeSecret;
use sqlx::postgres::{PgConnectOptions, PgPoolOptions};
use sqlx::sqlite::{SqliteConnectOptions, SqliteJournalMode, SqlitePoolOptions, SqliteSynchronous};
use sqlx::{ConnectOptions, Connection};

use super::executor::{Pools, Store};
use crate::config::Settings;
use crate::model::{Error, Result};

/// How long a request waits for a connection or a lock before it is told that the database is away.
const PATIENCE: Duration = Duration::from_secs(3);
/// How long it waits for another process to release SQLite.
const LOCK_PATIENCE: Duration = Duration::from_secs(2);

impl Store {
    /// Opens the database, making or migrating its tables as needed.
    pub(crate) async fn open(settings: &Settings) -> Result<Self> {
        let pools = match settings.database_url.as_ref().map(ExposeSecret::expose_secret) {
            None => sqlite(&settings.data.join("postern.db")).await?,
            Some(url) => match url.split_once(':') {
                Some(("postgres" | "postgresql", _)) => postgres(url).await?,
                Some(("sqlite", path)) => sqlite(Path::new(path.strip_prefix("//").unwrap_or(path))).await?,
                _ => {
                    return Err(Error::Operator("setting `database_url`: start it with postgres:// or sqlite:".into()));
                }
            },
        };
        Self::ready(pools).await
    }

    /// A database that is gone with the process, for simulations.
    pub(crate) async fn in_memory() -> Result<Self> {
        Self::ready(Pools::Memory(super::memory::Memory::new()?)).await
    }

    async fn ready(pools: Pools) -> Result<Self> {
        let store = Self(pools);
        store.migrate().await?;
        Ok(store)
    }
}

async fn sqlite(path: &Path) -> Result<Pools> {
    // Made here, since SQLite would let everyone read it.
    if let Err(cause) = crate::crypto::write_private(path, b"")
        && !path.exists()
    {
        return Err(Error::file("make the database", path, cause));
    }
    let options = SqliteConnectOptions::new()
        .filename(path)
        .synchronous(SqliteSynchronous::Full)
        .busy_timeout(LOCK_PATIENCE)
        .disable_statement_logging();
    let pool = || {
        SqlitePoolOptions::new().acquire_timeout(PATIENCE).test_before_acquire(false).before_acquire(|connection, _| {
            // After a full disk, SQLite ends a transaction by itself, and the driver goes on believing in it.
            Box::pin(std::future::ready(Ok(!connection.is_in_transaction())))
        })
    };

    // SQLite has one writer at a time. Queueing for a single connection is fair, where its own busy-waiting is not.
    let writing = options.clone().journal_mode(SqliteJournalMode::Wal);
    let mut tries_left = 20;
    let writer = loop {
        match pool().max_connections(1).connect_with(writing.clone()).await {
            Ok(writer) => break writer,
            // Turning a new file to WAL does not wait for another process that is doing the same.
            Err(cause) if tries_left > 0 && cause.to_string().contains("locked") => tries_left -= 1,
            Err(cause) => return Err(Error::file("open the database", path, cause)),
        }
        tokio::time::sleep(Duration::from_millis(50)).await;
    };
    // Every commit empties a reader's cache, so a large one would only take memory.
    let reading = options.read_only(true).pragma("cache_size", "-256");
    Ok(Pools::Sqlite { writer, readers: pool().max_connections(4).connect_lazy_with(reading) })
}

async fn postgres(url: &str) -> Result<Pools> {
    let options: PgConnectOptions =
        url.parse().map_err(|cause| Error::Operator(format!("setting `database_url`: {cause}")))?;
    let options = options.application_name("postern").disable_statement_logging();

    // A pool would retry in silence and report only that it ran out of time.
    let place = format!("{}:{}", options.get_host(), options.get_port());
    let unreachable = |cause: String| Error::Operator(format!("cannot reach PostgreSQL at {place}: {cause}"));
    let first = tokio::time::timeout(PATIENCE * 3, options.connect()).await;
    first
        .map_err(|_| unreachable("no answer".into()))?
        .map_err(|cause| unreachable(cause.to_string()))?
        .close()
        .await?;

    let uses = AtomicU64::new(0);
    let pool = PgPoolOptions::new()
        .max_connections(10)
        .acquire_timeout(PATIENCE)
        .test_before_acquire(false)
        // A connection to a primary that has stepped down is dropped, so that the next one can find its successor.
        // Asking costs a round trip, so connections in constant use take turns.
        .before_acquire(move |connection, about| {
            let is_due = about.idle_for > Duration::from_millis(100) || uses.fetch_add(1, Relaxed).is_multiple_of(17);
            Box::pin(async move {
                let read_only = sqlx::query_scalar::<_, String>("SHOW transaction_read_only");
                Ok(!is_due || read_only.fetch_one(connection).await? == "off")
            })
        })
        // A node that vanishes in mid-transaction must not keep an account locked.
        .after_connect(|connection, _| {
            Box::pin(async {
                sqlx::query("SET idle_in_transaction_session_timeout = '60s'").execute(connection).await.map(drop)
            })
        });
    Ok(Pools::Postgres(pool.connect_lazy_with(options)))
}
