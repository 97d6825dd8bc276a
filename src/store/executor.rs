//! Runs SQL on whichever database is there.

use std::time::Duration;

use futures_util::FutureExt;

use super::batch::{Answer, Batch, Statement, Written};
use super::columns::{Column, Value};
use super::postgres;
use super::sqlite::{Held, Sqlite};
use crate::model::{Account, AccountId, Error, Grant, Result};

/// A database that has gone silent must not hold a request for ever.
const ANSWER_WITHIN: Duration = Duration::from_secs(10);

/// Boxed, or every flow's future would carry the driver's.
async fn within<T, E: Into<Error>>(limit: Option<Duration>, step: impl Future<Output = Result<T, E>>) -> Result<T> {
    let limited = tokio::time::timeout(limit.unwrap_or(Duration::MAX), Box::pin(step));
    limited.await.map_err(|_| Error::database("no answer"))?.map_err(Into::into)
}

#[derive(Clone)]
pub(super) enum Pools {
    Sqlite(Sqlite),
    Postgres(postgres::Pool),
}

#[derive(Clone)]
pub(crate) struct Store(pub(super) Pools);

impl Store {
    /// For reading outside a transaction. Never use it while holding one: the pool may have no connection left.
    pub(crate) fn read(&self) -> Db {
        Db::new(match &self.0 {
            Pools::Sqlite(sqlite) => Channel::Sqlite(sqlite.clone()),
            Pools::Postgres(pool) => Channel::Postgres(pool.clone()),
        })
    }

    /// Starts a transaction, which is rolled back unless [`Db::commit`] is called.
    pub(crate) async fn begin(&self) -> Result<Db> {
        Ok(Db::new(match &self.0 {
            Pools::Sqlite(sqlite) => Channel::SqliteTransaction(Some(sqlite.begin().await?)),
            Pools::Postgres(pool) => Channel::PostgresTransaction(Box::pin(pool.begin()).await?.into()),
        }))
    }

    /// Sees the database as it is at the first query, and keeps nobody from writing.
    pub(super) async fn snapshot(&self) -> Result<Db> {
        let channel = match &self.0 {
            Pools::Sqlite(sqlite) => Channel::SqliteTransaction(Some(sqlite.snapshot().await?)),
            Pools::Postgres(pool) => Channel::PostgresTransaction(pool.snapshot().await?.into()),
        };
        Ok(Db::new(channel).patient())
    }

    /// For between the transactions of long work. SQLite's log would grow for as long as two processes take turns.
    pub(crate) async fn keep_log_short(&self) -> Result<()> {
        match &self.0 {
            Pools::Sqlite(sqlite) => sqlite.restart_log().await,
            Pools::Postgres(_) => Ok(()),
        }
    }

    pub(crate) async fn close(&self) {
        match &self.0 {
            Pools::Sqlite(sqlite) => sqlite.close().await,
            Pools::Postgres(pool) => pool.close().await,
        }
    }
}

enum Channel {
    Sqlite(Sqlite),
    /// Empty while another thread has the connection.
    SqliteTransaction(Option<Held>),
    Postgres(postgres::Pool),
    PostgresTransaction(Box<postgres::Held>),
}

/// Every query is a method of this.
pub(crate) struct Db {
    channel: Channel,
    limit: Option<Duration>,
    is_brief: bool,
    batch: Batch,
    /// Accounts whose cached sessions this transaction outdates.
    pub(super) changed: Vec<AccountId>,
    /// `None` unless someone wants to know.
    pub(super) watched: Option<Vec<AccountChange>>,
    /// The grants whose sign-in it has ended.
    pub(super) signed_out: Vec<Grant>,
}

/// `None` is an account that is not there.
pub(crate) struct AccountChange {
    pub(super) id: AccountId,
    pub(crate) before: Option<Account>,
    pub(crate) after: Option<Account>,
}

impl Db {
    fn new(channel: Channel) -> Self {
        Self {
            channel,
            limit: Some(ANSWER_WITHIN),
            is_brief: false,
            batch: Batch::default(),
            changed: Vec::new(),
            watched: None,
            signed_out: Vec::new(),
        }
    }

    /// For work that no request waits for, and that may take as long as the data is large.
    pub(crate) fn patient(self) -> Self {
        Self { limit: None, ..self }
    }

    /// For statements that find a few rows by key. SQLite runs them on the caller's thread.
    pub(crate) fn brief(self) -> Self {
        Self { is_brief: true, ..self }
    }

    /// Takes that back, before a statement whose rows may be many.
    pub(super) fn at_length(&mut self) -> &mut Self {
        self.is_brief = false;
        self
    }

    pub(super) fn is_postgres(&self) -> bool {
        matches!(self.channel, Channel::Postgres(_) | Channel::PostgresTransaction(_))
    }

    /// Has the first statement of `read` travel with the next round trip, so that its answer is there when `read` is
    /// called in earnest. They run in the order asked, so ask for a lock before what it protects.
    pub(crate) fn ahead<T>(&mut self, read: impl AsyncFnOnce(&mut Self) -> Result<T>) {
        self.batch.is_asking_ahead = match &self.channel {
            Channel::Postgres(pool) => pool.takes_batches(),
            Channel::PostgresTransaction(_) => true,
            Channel::Sqlite(_) | Channel::SqliteTransaction(_) => false,
        };
        if self.batch.is_asking_ahead {
            read(self).now_or_never();
        }
        self.batch.is_asking_ahead = false;
    }

    /// For a write that cannot be refused. A fault in it may show only at a later statement, or at the commit.
    pub(super) async fn write(&mut self, written: Written, sql: &str, args: Vec<Value>) -> Result<()> {
        if !matches!(self.channel, Channel::PostgresTransaction(_)) {
            return self.execute(sql, args).await.map(drop);
        }
        self.batch.put_off(Statement::new(sql, args), &written);
        Ok(())
    }

    async fn run_on_postgres(&mut self, statement: Statement) -> Result<Answer> {
        if self.batch.is_asking_ahead {
            self.batch.ask_ahead(statement);
            return Err(Error::internal("the answer is yet to come"));
        }
        if let Some(answer) = self.batch.answer_to(&statement) {
            return Ok(answer);
        }
        let (sent, place) = self.batch.take_with(statement);
        let answers = match &mut self.channel {
            Channel::Postgres(pool) => within(self.limit, async { pool.take().await?.run(&sent).await }).await?,
            Channel::PostgresTransaction(tx) => within(self.limit, tx.run(&sent)).await?,
            Channel::Sqlite(_) | Channel::SqliteTransaction(_) => Vec::new(),
        };
        let answer = answers.get(place).cloned().ok_or_else(|| Error::internal("a statement got no answer"));
        self.batch.keep(sent, answers);
        answer
    }

    async fn run(&mut self, sql: &str, args: Vec<Value>) -> Result<Answer> {
        let mut reader;
        let slot = match &mut self.channel {
            Channel::Postgres(_) | Channel::PostgresTransaction(_) => {
                return Box::pin(self.run_on_postgres(Statement::new(sql, args))).await;
            }
            Channel::SqliteTransaction(slot) => slot,
            Channel::Sqlite(sqlite) => {
                reader = Some(sqlite.reader().await?);
                &mut reader
            }
        };
        let held = slot.take().ok_or_else(|| Error::database("an earlier statement was given up"))?;
        if self.is_brief {
            return slot.insert(held).run(sql, &args);
        }
        let sql = sql.to_owned();
        let (outcome, held) = within(self.limit, held.elsewhere(move |held| (held.run(&sql, &args), held))).await?;
        *slot = Some(held);
        outcome
    }

    /// Returns the number of rows changed.
    pub(super) async fn execute(&mut self, sql: &str, args: Vec<Value>) -> Result<u64> {
        Ok(self.run(sql, args).await?.1)
    }

    pub(super) async fn rows(&mut self, sql: &str, args: Vec<Value>) -> Result<Vec<Row>> {
        Ok(self.run(sql, args).await?.0.into_iter().map(Row).collect())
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
            self.script("SELECT pg_advisory_xact_lock(7067737465726)").await?;
        }
        Ok(())
    }

    /// Hands over a query's rows one at a time, with the names of their columns. It holds the caller's thread.
    pub(super) async fn stream(
        &mut self,
        sql: &str,
        take: impl FnMut(Vec<&str>, Vec<Value>) -> Result<()>,
    ) -> Result<()> {
        match &mut self.channel {
            Channel::SqliteTransaction(Some(held)) => held.stream(sql, take),
            Channel::PostgresTransaction(tx) => {
                tx.run(&self.batch.take_writes()).await?;
                tx.stream(sql, take).await
            }
            _ => Err(Error::internal("a stream outside a transaction")),
        }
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
        let in_dialect = |key, text| sql.replace("ROW_NUMBER_KEY", key).replace("BYTEWISE_TEXT", text);
        match &mut self.channel {
            Channel::SqliteTransaction(Some(held)) => held.script(&in_dialect("INTEGER PRIMARY KEY", "TEXT")),
            Channel::PostgresTransaction(tx) => {
                let sql = in_dialect("BIGINT GENERATED BY DEFAULT AS IDENTITY PRIMARY KEY", "TEXT COLLATE \"C\"");
                within(self.limit, tx.run(&self.batch.take_writes())).await?;
                tx.script(&sql).await
            }
            _ => Err(Error::internal("a script outside a transaction")),
        }
    }

    /// Returns the accounts whose cached sessions are now outdated.
    pub(crate) async fn commit(mut self) -> Result<Vec<AccountId>> {
        let changed = self.announce_changes().await?;
        match self.channel {
            Channel::SqliteTransaction(Some(held)) => held.commit().await?,
            Channel::PostgresTransaction(tx) => within(self.limit, tx.commit(&self.batch.take_writes())).await?,
            _ => return Err(Error::internal("a commit outside a transaction")),
        }
        Ok(changed)
    }
}

pub(super) struct Row(pub(super) Vec<Value>);

impl Row {
    pub(super) fn get<T: Column>(&self, index: usize) -> Result<T> {
        let value = self.0.get(index).cloned().and_then(T::from_value);
        value.ok_or_else(|| Error::internal(format!("unreadable {}", std::any::type_name::<T>())))
    }
}
