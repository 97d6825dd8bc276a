//! PostgreSQL's connections.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use futures_util::TryStreamExt;
use sqlx::postgres::{PgConnectOptions, PgPoolOptions, PgRow};
use sqlx::{
    AssertSqlSafe, Column as _, ConnectOptions, Connection, Either, PgConnection, PgExecutor, PgPool, Row as _,
};

use super::PATIENCE;
use super::columns::Value;
use crate::model::{Error, Result};

pub(super) type Transaction = sqlx::Transaction<'static, sqlx::Postgres>;

pub(super) async fn open(url: &str) -> Result<PgPool> {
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
    Ok(pool.connect_lazy_with(options))
}

/// The rows, and how many were changed.
pub(super) async fn run(on: impl PgExecutor<'_>, sql: &str, args: Vec<Value>) -> Result<(Vec<Vec<Value>>, u64)> {
    // Only this module's siblings write SQL, and every value from outside arrives in `args`.
    let query = args.into_iter().fold(sqlx::query(AssertSqlSafe(sql)), |query, value| match value {
        Value::Integer(number) => query.bind(number),
        Value::Text(text) => query.bind(text),
    });
    let (mut answers, mut rows, mut changed) = (on.fetch_many(query), Vec::new(), 0);
    while let Some(answer) = answers.try_next().await? {
        match answer {
            Either::Left(done) => changed = done.rows_affected(),
            Either::Right(row) => rows.push(read(&row)?),
        }
    }
    Ok((rows, changed))
}

/// Hands over one row at a time, with the names of its columns.
pub(super) async fn stream(
    on: &mut PgConnection,
    sql: &str,
    mut take: impl FnMut(Vec<&str>, Vec<Value>) -> Result<()>,
) -> Result<()> {
    let mut rows = sqlx::query(AssertSqlSafe(sql)).fetch(on);
    while let Some(row) = rows.try_next().await? {
        take(row.columns().iter().map(|column| column.name()).collect(), read(&row)?)?;
    }
    Ok(())
}

pub(super) async fn script(on: &mut PgConnection, sql: String) -> Result<()> {
    Ok(sqlx::raw_sql(AssertSqlSafe(sql)).execute(on).await.map(drop)?)
}

fn read(row: &PgRow) -> Result<Vec<Value>> {
    let cell = |column: &sqlx::postgres::PgColumn| match sqlx::TypeInfo::name(column.type_info()) {
        "INT8" => row.try_get(column.ordinal()).map(Value::Integer),
        "INT4" => row.try_get(column.ordinal()).map(|number: Option<i32>| Value::Integer(number.map(i64::from))),
        _ => row.try_get_unchecked(column.ordinal()).map(Value::Text),
    };
    Ok(row.columns().iter().map(cell).collect::<sqlx::Result<_>>()?)
}

impl From<sqlx::Error> for Error {
    fn from(cause: sqlx::Error) -> Self {
        match cause.as_database_error() {
            Some(cause) if cause.is_unique_violation() => Self::Duplicate(cause.message().into()),
            _ => Self::database(cause),
        }
    }
}
