//! One connection: how statements and values get to the server, and rows back.

use std::collections::HashMap;

use futures_util::future::BoxFuture;
use futures_util::{FutureExt, TryStreamExt};
use tokio::task::JoinHandle;
use tokio_postgres::error::SqlState;
use tokio_postgres::types::{ToSql, Type};
use tokio_postgres::{Client, Row, RowStream, Statement as Prepared};

use crate::crypto::https::root_cause;
use crate::model::{Error, Result};
use crate::store::batch::{Answer, Statement};
use crate::store::columns::Value;

const MOST_PREPARED: usize = 300;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Statements {
    Prepared,
    /// Sent whole each time, since the next may reach another of the server's processes.
    Unnamed,
}

pub(super) struct Connection {
    pub(super) client: Client,
    pub(super) carrier: JoinHandle<()>,
    prepared: HashMap<String, Prepared>,
}

impl Connection {
    pub(super) fn new(client: Client, carrier: JoinHandle<()>) -> Self {
        Self { client, carrier, prepared: HashMap::new() }
    }

    pub(super) async fn prepare(&mut self, how: Statements, statement: &Statement) -> Result<Option<Prepared>> {
        if how == Statements::Prepared && !self.prepared.contains_key(&statement.sql) {
            let types: Vec<_> = statement.args.iter().map(|value| typed(value).1).collect();
            let prepared = self.client.prepare_typed(&statement.sql, &types).await?;
            if self.prepared.len() >= MOST_PREPARED {
                self.prepared.clear();
            }
            self.prepared.insert(statement.sql.clone(), prepared);
        }
        Ok(self.prepared.get(&statement.sql).cloned())
    }
}

fn typed(value: &Value) -> (&(dyn ToSql + Sync), Type) {
    match value {
        Value::Integer(number) => (number, Type::INT8),
        Value::Text(text) => (text, Type::TEXT),
    }
}

pub(super) async fn query(client: &Client, statement: &Statement, prepared: Option<Prepared>) -> Result<RowStream> {
    let (values, types): (Vec<_>, Vec<_>) = statement.args.iter().map(typed).unzip();
    Ok(match prepared {
        Some(prepared) => client.query_raw(&prepared, values).await?,
        None => client.query_typed_raw(&statement.sql, values.into_iter().zip(types).collect::<Vec<_>>()).await?,
    })
}

pub(super) async fn collect(stream: RowStream) -> Result<Answer> {
    let (mut stream, mut rows) = (std::pin::pin!(stream), Vec::new());
    while let Some(row) = stream.try_next().await? {
        rows.push(read(&row)?);
    }
    Ok((rows, stream.rows_affected().unwrap_or_default()))
}

/// The driver sends a step when it is first polled. One that fails there was never sent, so nothing may follow it.
pub(super) async fn in_order<'a, T: Send + 'a>(steps: Vec<BoxFuture<'a, Result<T>>>) -> Result<Vec<T>> {
    let (mut sent, mut answers) = (Vec::new(), Vec::new());
    for mut step in steps {
        sent.push(((&mut step).now_or_never().transpose()?, step));
    }
    for (early, step) in sent {
        answers.push(match early {
            Some(answer) => answer,
            None => step.await?,
        });
    }
    Ok(answers)
}

pub(super) fn read(row: &Row) -> Result<Vec<Value>> {
    let cell = |(index, column): (usize, &tokio_postgres::Column)| match *column.type_() {
        Type::INT8 => row.try_get(index).map(Value::Integer),
        Type::INT4 => row.try_get(index).map(|number: Option<i32>| Value::Integer(number.map(i64::from))),
        _ => row.try_get(index).map(Value::Text),
    };
    Ok(row.columns().iter().enumerate().map(cell).collect::<Result<_, _>>()?)
}

impl From<tokio_postgres::Error> for Error {
    fn from(cause: tokio_postgres::Error) -> Self {
        // The server's further details would show the values of a row.
        match cause.as_db_error() {
            Some(said) if *said.code() == SqlState::UNIQUE_VIOLATION => Self::Duplicate(said.message().into()),
            Some(said) => Self::database(said.message()),
            None => Self::database(root_cause(&cause)),
        }
    }
}
