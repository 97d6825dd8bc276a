//! SQLite in memory, called directly, for simulations.
//!
//! sqlx hands every statement to another thread. That is right for a file, which may be slow, but it would be most of
//! what a simulated year costs.

use std::sync::Arc;

use rusqlite::Connection;
use rusqlite::types::Value as Cell;
use tokio::sync::{Mutex, OwnedMutexGuard};

use super::columns::Value;
use crate::model::{Error, Result};

#[derive(Clone)]
pub(super) struct Memory(Arc<Mutex<Connection>>);

impl Memory {
    pub(super) fn new() -> Result<Self> {
        let connection = Connection::open_in_memory().map_err(Error::internal)?;
        connection.set_prepared_statement_cache_capacity(100);
        Ok(Self(Arc::new(Mutex::new(connection))))
    }

    pub(super) async fn hold(&self) -> Held {
        Held(self.0.clone().lock_owned().await)
    }
}

pub(super) struct Held(OwnedMutexGuard<Connection>);

impl Held {
    /// The rows, and how many were changed.
    pub(super) fn run(&mut self, sql: &str, args: Vec<Value>) -> Result<(Vec<Vec<Value>>, u64)> {
        let args = args.into_iter().map(|value| match value {
            Value::Integer(number) => Cell::from(number),
            Value::Text(text) => Cell::from(text),
        });
        let mut statement = self.0.prepare_cached(&sql.replace('$', "?")).map_err(Error::internal)?;
        let width = statement.column_count();
        let read = |row: &rusqlite::Row<'_>| (0..width).map(|index| row.get(index).map(to_value)).collect();
        let rows = statement.query_map(rusqlite::params_from_iter(args), read).and_then(Iterator::collect);
        Ok((rows.map_err(Error::internal)?, self.0.changes()))
    }

    pub(super) fn script(&mut self, sql: &str) -> Result<()> {
        self.0.execute_batch(sql).map_err(Error::internal)
    }
}

fn to_value(cell: Cell) -> Value {
    match cell {
        Cell::Integer(number) => Value::Integer(Some(number)),
        Cell::Text(text) => Value::Text(Some(text)),
        _ => Value::Text(None),
    }
}

impl Drop for Held {
    fn drop(&mut self) {
        if !self.0.is_autocommit() {
            let _ = self.script("ROLLBACK");
        }
    }
}
