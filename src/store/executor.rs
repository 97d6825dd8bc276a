//! Runs SQL on whichever database is there.

use std::time::Duration;

use futures_util::{StreamExt, TryStreamExt};
use sqlx::postgres::PgRow;
use sqlx::sqlite::SqliteRow;
use sqlx::{AssertSqlSafe, PgPool, Postgres, Row as _, Sqlite, SqlitePool, Transaction};

use super::columns::{Column, Value};
use super::memory::{Held, Memory};
use crate::model::{AccountId, Error, Result};

/// A database that has gone silent must not hold a request for ever.
const ANSWER_WITHIN: Duration = Duration::from_secs(10);

async fn within<T>(limit: Option<Duration>, step: impl Future<Output = sqlx::Result<T>>) -> sqlx::Result<T> {
    match limit {
        Some(limit) => tokio::time::timeout(limit, step).await.unwrap_or(Err(sqlx::Error::PoolTimedOut)),
        None => step.await,
    }
}

#[derive(Clone)]
pub(super) enum Pools {
    Sqlite { writer: SqlitePool, readers: SqlitePool },
    Postgres(PgPool),
    Memory(Memory),
}

#[derive(Clone)]
pub(crate) struct Store(pub(super) Pools);

impl Store {
    /// For reading outside a transaction. Never use it while holding one: the pool may have no connection left.
    pub(crate) fn read(&self) -> Db {
        Db::new(match &self.0 {
            Pools::Sqlite { readers, .. } => Channel::Sqlite(readers.clone()),
            Pools::Postgres(pool) => Channel::Postgres(pool.clone()),
            Pools::Memory(memory) => Channel::Memory(memory.clone()),
        })
    }

    /// Starts a transaction, which is rolled back unless [`Db::commit`] is called.
    pub(crate) async fn begin(&self) -> Result<Db> {
        Ok(Db::new(match &self.0 {
            Pools::Sqlite { writer, .. } => Channel::SqliteTransaction(writer.begin_with("BEGIN IMMEDIATE").await?),
            Pools::Postgres(pool) => Channel::PostgresTransaction(within(Some(ANSWER_WITHIN), pool.begin()).await?),
            Pools::Memory(memory) => {
                let mut held = memory.hold().await;
                held.run("BEGIN", Vec::new())?;
                Channel::MemoryTransaction(held)
            }
        }))
    }

    /// Sees the database as it is at the first query, and keeps nobody from writing.
    pub(super) async fn snapshot(&self) -> Result<Db> {
        let channel = match &self.0 {
            Pools::Sqlite { readers, .. } => Channel::SqliteTransaction(readers.begin().await?),
            Pools::Postgres(pool) => {
                Channel::PostgresTransaction(pool.begin_with("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY").await?)
            }
            Pools::Memory(memory) => Channel::Memory(memory.clone()),
        };
        Ok(Db::new(channel).patient())
    }

    pub(crate) async fn close(&self) {
        match &self.0 {
            Pools::Sqlite { writer, readers } => {
                readers.close().await;
                writer.close().await;
            }
            Pools::Postgres(pool) => pool.close().await,
            Pools::Memory(_) => {}
        }
    }
}

enum Channel {
    Sqlite(SqlitePool),
    SqliteTransaction(Transaction<'static, Sqlite>),
    Postgres(PgPool),
    PostgresTransaction(Transaction<'static, Postgres>),
    Memory(Memory),
    MemoryTransaction(Held),
}

/// Every query is a method of this.
pub(crate) struct Db {
    channel: Channel,
    limit: Option<Duration>,
    /// Accounts whose cached sessions this transaction outdates.
    pub(super) changed: Vec<AccountId>,
}

/// Binds `$args` and calls `$method`, once for each kind of channel, since each has types of its own.
macro_rules! on_channel {
    ($db:expr, $sql:expr, $args:expr, $method:ident, $sqlite:expr, $postgres:expr, $memory:expr) => {
        match &mut $db.channel {
            Channel::Memory(memory) => Ok(memory.hold().await.run($sql, $args).map($memory)?),
            Channel::MemoryTransaction(held) => Ok(held.run($sql, $args).map($memory)?),
            Channel::Sqlite(pool) => on_channel!(@run $db, &*pool, $sql, $args, $method).map($sqlite),
            Channel::SqliteTransaction(tx) => on_channel!(@run $db, &mut **tx, $sql, $args, $method).map($sqlite),
            Channel::Postgres(pool) => on_channel!(@run $db, &*pool, $sql, $args, $method).map($postgres),
            Channel::PostgresTransaction(tx) => on_channel!(@run $db, &mut **tx, $sql, $args, $method).map($postgres),
        }
    };
    (@run $db:expr, $executor:expr, $sql:expr, $args:expr, $method:ident) => {{
        // Only this module's siblings write SQL, and every value from outside arrives in `$args`.
        let mut query = sqlx::query(AssertSqlSafe($sql));
        for value in $args {
            query = match value {
                Value::Integer(number) => query.bind(number),
                Value::Text(text) => query.bind(text),
            };
        }
        Box::pin(within($db.limit, query.$method($executor))).await
    }};
}

impl Db {
    fn new(channel: Channel) -> Self {
        Self { channel, limit: Some(ANSWER_WITHIN), changed: Vec::new() }
    }

    /// For work that no request waits for, and that may take as long as the data is large.
    pub(crate) fn patient(self) -> Self {
        Self { limit: None, ..self }
    }

    fn is_postgres(&self) -> bool {
        matches!(self.channel, Channel::Postgres(_) | Channel::PostgresTransaction(_))
    }

    /// Returns the number of rows changed.
    pub(super) async fn execute(&mut self, sql: &str, args: Vec<Value>) -> Result<u64> {
        Ok(on_channel!(self, sql, args, execute, |done| done.rows_affected(), |done| done.rows_affected(), |done| {
            done.1
        })?)
    }

    pub(super) async fn rows(&mut self, sql: &str, args: Vec<Value>) -> Result<Vec<Row>> {
        Ok(on_channel!(self, sql, args, fetch_all, wrap(Row::Sqlite), wrap(Row::Postgres), |done| wrap(Row::Memory)(
            done.0
        ))?)
    }

    /// The first column of the first row.
    pub(super) async fn value<T: Column>(&mut self, sql: &str, args: Vec<Value>) -> Result<Option<T>> {
        self.rows(sql, args).await?.first().map(|row| row.get(0)).transpose()
    }

    /// The first two columns of every row.
    pub(super) async fn pairs<A: Column, B: Column>(&mut self, sql: &str, args: Vec<Value>) -> Result<Vec<(A, B)>> {
        self.rows(sql, args).await?.iter().map(|row| Ok((row.get(0)?, row.get(1)?))).collect()
    }

    /// Makes a `SELECT` hold its rows until the transaction ends. SQLite's transaction already holds everything.
    pub(super) fn locking(&self) -> &'static str {
        if self.is_postgres() { "FOR NO KEY UPDATE" } else { "" }
    }

    /// The same for upkeep, which passes over rows that a request holds and so cannot deadlock with it.
    pub(super) fn skipping_locked(&self) -> &'static str {
        if self.is_postgres() { "FOR UPDATE SKIP LOCKED" } else { "" }
    }

    /// Waits until no other transaction that has called this is open, on any node.
    pub(crate) async fn exclude_others(&mut self) -> Result<()> {
        if self.is_postgres() {
            // Any number serves, as long as every version uses the same.
            self.execute("SELECT pg_advisory_xact_lock(7067737465726)", Vec::new()).await?;
        }
        Ok(())
    }

    /// Hands over a query's rows in chunks, with the names of their columns, and never holds more than one chunk.
    pub(super) async fn stream(
        &mut self,
        sql: &str,
        size: usize,
        mut take: impl FnMut(Vec<String>, Vec<Vec<serde_json::Value>>) -> Result<()>,
    ) -> Result<()> {
        let rows = match &mut self.channel {
            Channel::SqliteTransaction(tx) => {
                sqlx::query(AssertSqlSafe(sql)).fetch(&mut **tx).map_ok(Row::Sqlite).left_stream()
            }
            Channel::PostgresTransaction(tx) => {
                sqlx::query(AssertSqlSafe(sql)).fetch(&mut **tx).map_ok(Row::Postgres).right_stream()
            }
            _ => return Err(Error::internal("a stream outside a transaction")),
        };
        let mut chunks = rows.try_chunks(size);
        while let Some(chunk) = chunks.try_next().await.map_err(|failed| failed.1)? {
            let names = chunk.first().map(Row::names).unwrap_or_default();
            let cell = |row: &Row, index| {
                row.get::<Option<i64>>(index)
                    .map(Into::into)
                    .or_else(|_| row.get::<Option<String>>(index).map(Into::into))
            };
            let cells = chunk
                .iter()
                .map(|row| (0..names.len()).map(|index| cell(row, index)).collect())
                .collect::<Result<_>>()?;
            take(names, cells)?;
        }
        Ok(())
    }

    /// After rows were written with their numbers given, PostgreSQL has to be told where to go on counting.
    pub(super) async fn catch_up_row_numbers(&mut self, tables: &[&str]) -> Result<()> {
        for table in if self.is_postgres() { tables } else { &[] } {
            self.script(&format!("SELECT setval(pg_get_serial_sequence('{table}', 'id'), MAX(id)) FROM {table}"))
                .await?;
        }
        Ok(())
    }

    /// Runs a migration's statements inside a transaction.
    pub(super) async fn script(&mut self, sql: &str) -> Result<()> {
        let (key, text) = match self.is_postgres() {
            true => ("BIGINT GENERATED BY DEFAULT AS IDENTITY PRIMARY KEY", "TEXT COLLATE \"C\""),
            false => ("INTEGER PRIMARY KEY", "TEXT"),
        };
        let sql = sql.replace("ROW_NUMBER_KEY", key).replace("BYTEWISE_TEXT", text);
        match &mut self.channel {
            Channel::SqliteTransaction(tx) => {
                sqlx::raw_sql(AssertSqlSafe(sql)).execute(&mut **tx).await?;
            }
            Channel::PostgresTransaction(tx) => {
                sqlx::raw_sql(AssertSqlSafe(sql)).execute(&mut **tx).await?;
            }
            Channel::MemoryTransaction(held) => held.script(&sql)?,
            _ => return Err(Error::internal("a migration outside a transaction")),
        }
        Ok(())
    }

    /// Returns the accounts whose cached sessions are now outdated.
    pub(crate) async fn commit(mut self) -> Result<Vec<AccountId>> {
        let changed = self.announce_changes().await?;
        match self.channel {
            Channel::SqliteTransaction(tx) => tx.commit().await?,
            Channel::PostgresTransaction(tx) => within(self.limit, tx.commit()).await?,
            Channel::MemoryTransaction(mut held) => drop(held.run("COMMIT", Vec::new())?),
            _ => return Err(Error::internal("a commit outside a transaction")),
        }
        Ok(changed)
    }
}

fn wrap<R>(variant: fn(R) -> Row) -> impl Fn(Vec<R>) -> Vec<Row> {
    move |rows| rows.into_iter().map(variant).collect()
}

pub(super) enum Row {
    Sqlite(SqliteRow),
    Postgres(PgRow),
    Memory(Vec<Value>),
}

impl Row {
    fn names(&self) -> Vec<String> {
        match self {
            Self::Sqlite(row) => row.columns().iter().map(|column| sqlx::Column::name(column).into()).collect(),
            Self::Postgres(row) => row.columns().iter().map(|column| sqlx::Column::name(column).into()).collect(),
            Self::Memory(_) => Vec::new(),
        }
    }
    pub(super) fn get<T: Column>(&self, index: usize) -> Result<T> {
        let value = match (self, T::NULL) {
            (Self::Memory(row), null) => row.get(index).cloned().unwrap_or(null),
            (Self::Sqlite(row), Value::Integer(_)) => Value::Integer(row.try_get(index)?),
            (Self::Sqlite(row), Value::Text(_)) => Value::Text(row.try_get(index)?),
            (Self::Postgres(row), Value::Integer(_)) => Value::Integer(row.try_get(index)?),
            (Self::Postgres(row), Value::Text(_)) => Value::Text(row.try_get(index)?),
        };
        T::from_value(value).ok_or_else(|| Error::internal(format!("unreadable {}", std::any::type_name::<T>())))
    }
}
