//! SQLite's connections: one that writes, and a few that read.
//!
//! An async driver would hand every statement to another thread and back, which costs several times what a look-up by key does.
//! Here the caller chooses: [`Held::run`] on its own thread, or [`Held::elsewhere`] for what may be slow.

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use parking_lot::Mutex;
use rusqlite::types::{FromSql, FromSqlResult, ToSqlOutput, ValueRef};
use rusqlite::{Connection, ErrorCode, OpenFlags, ToSql, ffi};
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use tokio::time::Instant;

use super::PATIENCE;
use super::columns::Value;
use crate::model::{Error, Result};

/// How long a request waits for another process to release the file.
const LOCK_PATIENCE: Duration = Duration::from_secs(2);
const READERS: usize = 4;

#[derive(Clone)]
pub(super) struct Sqlite {
    /// SQLite has one writer at a time. Queueing for a single connection is fair, where its own busy-waiting is not.
    writer: Arc<Pool>,
    readers: Arc<Pool>,
}

impl Sqlite {
    pub(super) async fn open(path: &Path) -> Result<Self> {
        // Made here, since SQLite would let everyone read it.
        if let Err(cause) = crate::crypto::write_private(path, b"")
            && !path.exists()
        {
            return Err(Error::file("make the database", path, cause));
        }
        let connect = |access, pragmas| {
            let connection = Connection::open_with_flags(path, access | OpenFlags::SQLITE_OPEN_NO_MUTEX)?;
            connection.busy_timeout(LOCK_PATIENCE)?;
            connection.execute_batch(pragmas).map(|()| connection)
        };
        let opening = async {
            let durable = "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON; \
                PRAGMA cache_size = -8000; PRAGMA journal_size_limit = 16000000";
            // Turning a new file to WAL does not wait for another process that is doing the same.
            let writer = once_unlocked(|| connect(OpenFlags::SQLITE_OPEN_READ_WRITE, durable)).await?;
            writer.busy_timeout(Duration::ZERO)?;
            // Every commit empties a reader's cache, so a large one would only take memory.
            let readers = (0..READERS).map(|_| connect(OpenFlags::SQLITE_OPEN_READ_ONLY, "PRAGMA cache_size = -256"));
            let readers = readers.collect::<rusqlite::Result<_>>()?;
            Ok(Self { writer: Pool::of(vec![writer], true), readers: Pool::of(readers, true) })
        };
        opening.await.map_err(|cause: rusqlite::Error| Error::file("open the database", path, cause))
    }

    pub(super) fn in_memory() -> Result<Self> {
        let pool = Pool::of(vec![Connection::open_in_memory()?], false);
        Ok(Self { writer: pool.clone(), readers: pool })
    }

    pub(super) async fn reader(&self) -> Result<Held> {
        self.readers.take().await
    }

    pub(super) async fn snapshot(&self) -> Result<Held> {
        let mut held = self.reader().await?;
        held.begin("BEGIN")?;
        Ok(held)
    }

    pub(super) async fn begin(&self) -> Result<Held> {
        let mut held = self.writer.take().await?;
        once_unlocked(|| held.begin("BEGIN IMMEDIATE")).await?;
        Ok(held)
    }

    /// Folds the log into the file and has it begin anew, unless somebody is using it just now.
    pub(super) async fn restart_log(&self) -> Result<()> {
        self.writer.take().await?.elsewhere(|held| held.script("PRAGMA wal_checkpoint(RESTART)")).await?
    }

    /// The writer goes last, since only it can fold the log back into the file.
    pub(super) async fn close(&self) {
        self.readers.close().await;
        self.writer.close().await;
    }
}

/// Waits for another process's lock without holding a thread.
async fn once_unlocked<T>(mut attempt: impl FnMut() -> rusqlite::Result<T>) -> rusqlite::Result<T> {
    let deadline = Instant::now() + LOCK_PATIENCE;
    loop {
        match attempt() {
            Err(cause) if cause.sqlite_error_code() == Some(ErrorCode::DatabaseBusy) && Instant::now() < deadline => {}
            outcome => return outcome,
        }
        tokio::time::sleep(Duration::from_millis(2)).await;
    }
}

struct Pool {
    idle: Mutex<Vec<Connection>>,
    turns: Arc<Semaphore>,
    size: u32,
    is_on_disk: bool,
}

impl Pool {
    fn of(connections: Vec<Connection>, is_on_disk: bool) -> Arc<Self> {
        connections.iter().for_each(|connection| connection.set_prepared_statement_cache_capacity(100));
        let size = connections.len();
        Arc::new(Self {
            idle: Mutex::new(connections),
            turns: Semaphore::new(size).into(),
            size: size as u32,
            is_on_disk,
        })
    }

    async fn take(self: &Arc<Self>) -> Result<Held> {
        let turn = tokio::time::timeout(PATIENCE, self.turns.clone().acquire_owned()).await;
        let turn = turn.map_err(|_| Error::database("no connection came free"))?.map_err(Error::database)?;
        Ok(Held { connection: self.idle.lock().pop(), has_begun: false, pool: self.clone(), _turn: turn })
    }

    async fn close(&self) {
        let _all_turns = self.turns.acquire_many(self.size).await;
        self.turns.close();
        self.idle.lock().clear();
    }
}

/// A connection out of its pool. Dropping it rolls back and returns it.
pub(super) struct Held {
    /// Absent only while it is dropped.
    connection: Option<Connection>,
    has_begun: bool,
    pool: Arc<Pool>,
    _turn: OwnedSemaphorePermit,
}

impl Held {
    /// After some faults SQLite ends a transaction by itself, and would then commit each statement alone.
    fn connection(&self) -> rusqlite::Result<&Connection> {
        let connection = self.connection.as_ref().filter(|connection| connection.is_autocommit() != self.has_begun);
        connection.ok_or_else(|| rusqlite::Error::SqliteFailure(ffi::Error::new(ffi::SQLITE_ABORT), None))
    }

    fn begin(&mut self, sql: &str) -> rusqlite::Result<()> {
        self.connection()?.prepare_cached(sql)?.execute([])?;
        self.has_begun = true;
        Ok(())
    }

    /// The rows, and how many were changed.
    pub(super) fn run(&self, sql: &str, args: &[Value]) -> Result<(Vec<Vec<Value>>, u64)> {
        let mut rows = Vec::new();
        self.for_each(sql, args, |row| read(row).map(|row| rows.push(row)))?;
        Ok((rows, self.connection()?.changes()))
    }

    /// Hands over one row at a time, with the names of its columns.
    pub(super) fn stream(&self, sql: &str, mut take: impl FnMut(Vec<&str>, Vec<Value>) -> Result<()>) -> Result<()> {
        self.for_each(sql, &[], |row| take(row.as_ref().column_names().collect(), read(row)?))
    }

    fn for_each(
        &self,
        sql: &str,
        args: &[Value],
        mut take: impl FnMut(&rusqlite::Row<'_>) -> Result<()>,
    ) -> Result<()> {
        // To SQLite `$2` is a name, and `?2` the second value.
        let mut statement = self.connection()?.prepare_cached(&sql.replace('$', "?"))?;
        let mut rows = statement.query(rusqlite::params_from_iter(args))?;
        while let Some(row) = rows.next()? {
            take(row)?;
        }
        Ok(())
    }

    pub(super) fn script(&self, sql: &str) -> Result<()> {
        Ok(self.connection()?.execute_batch(sql)?)
    }

    /// Does `work` on a thread that serves no requests. If the caller stops waiting, that thread drops the connection.
    pub(super) async fn elsewhere<T: Send + 'static>(self, work: impl FnOnce(Self) -> T + Send + 'static) -> Result<T> {
        match self.pool.is_on_disk {
            true => tokio::task::spawn_blocking(|| work(self)).await.map_err(Error::internal),
            false => Ok(work(self)),
        }
    }

    pub(super) async fn commit(self) -> Result<()> {
        self.elsewhere(|held| Ok(held.connection()?.prepare_cached("COMMIT")?.execute([]).map(drop)?)).await?
    }
}

impl Drop for Held {
    fn drop(&mut self) {
        let Some(connection) = self.connection.take() else { return };
        if !connection.is_autocommit() {
            let _ = connection.execute_batch("ROLLBACK");
        }
        self.pool.idle.lock().push(connection);
    }
}

fn read(row: &rusqlite::Row<'_>) -> Result<Vec<Value>> {
    (0..row.as_ref().column_count()).map(|index| Ok(row.get(index)?)).collect()
}

impl ToSql for Value {
    fn to_sql(&self) -> rusqlite::Result<ToSqlOutput<'_>> {
        match self {
            Self::Integer(number) => number.to_sql(),
            Self::Text(text) => text.to_sql(),
        }
    }
}

impl FromSql for Value {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        match value {
            ValueRef::Integer(number) => Ok(Self::Integer(Some(number))),
            other => FromSql::column_result(other).map(Self::Text),
        }
    }
}

impl From<rusqlite::Error> for Error {
    fn from(cause: rusqlite::Error) -> Self {
        match cause.sqlite_error().map(|error| error.extended_code) {
            Some(ffi::SQLITE_CONSTRAINT_UNIQUE | ffi::SQLITE_CONSTRAINT_PRIMARYKEY) => {
                Self::Duplicate(cause.to_string())
            }
            _ => Self::database(cause),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    async fn with_a_table(folder: &tempfile::TempDir) -> Sqlite {
        let sqlite = Sqlite::open(&folder.path().join("test.db")).await.unwrap();
        let held = sqlite.begin().await.unwrap();
        held.script("CREATE TABLE numbers (number BIGINT UNIQUE)").unwrap();
        held.commit().await.unwrap();
        sqlite
    }

    async fn count(sqlite: &Sqlite) -> usize {
        sqlite.begin().await.unwrap().run("SELECT number FROM numbers", &[]).unwrap().0.len()
    }

    #[tokio::test]
    async fn nothing_is_written_after_sqlite_has_ended_the_transaction() {
        let folder = tempfile::tempdir().unwrap();
        let sqlite = with_a_table(&folder).await;
        let held = sqlite.begin().await.unwrap();
        assert!(held.run("INSERT OR ROLLBACK INTO numbers VALUES (1), (1)", &[]).is_err());

        assert!(held.run("INSERT INTO numbers VALUES (2)", &[]).is_err());

        assert!(held.commit().await.is_err());
        assert_eq!(count(&sqlite).await, 0);
    }

    #[tokio::test]
    async fn a_caller_that_stops_waiting_leaves_no_transaction_open() {
        let folder = tempfile::tempdir().unwrap();
        let sqlite = with_a_table(&folder).await;
        let (release, blocked) = std::sync::mpsc::channel();
        let work = sqlite.begin().await.unwrap().elsewhere(move |held| {
            held.run("INSERT INTO numbers VALUES (1)", &[]).unwrap();
            (blocked.recv(), held)
        });

        assert!(futures_util::FutureExt::now_or_never(work).is_none());
        release.send(()).unwrap();

        assert_eq!(count(&sqlite).await, 0);
    }
}
