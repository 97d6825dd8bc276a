//! A whole database as JSON Lines, the same for SQLite and PostgreSQL, so that it also moves data between them.
//!
//! The first line names the format, each further one holds up to a hundred rows of a table, and the last is the
//! SHA-256 of all before it.

use std::io::{BufRead, Write};

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;
use sha2::{Digest, Sha256};

use super::columns::Value;
use super::migrations::{NEWEST, refuse_newer, tables};
use super::table::placeholders;
use super::{Db, Store};
use crate::model::{Error, Result};

const ROWS_A_LINE: usize = 100;

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Line {
    PosternBackup { format: i64 },
    Rows { table: String, columns: Vec<String>, rows: Vec<Vec<Json>> },
    Sha256(String),
}

fn to_json(value: Value) -> Json {
    match value {
        Value::Integer(number) => number.into(),
        Value::Text(text) => text.into(),
    }
}

fn damaged(fault: &str) -> Error {
    Error::Operator(format!("the backup {fault}; nothing was restored"))
}

impl Store {
    /// Reads one snapshot, so writes that go on meanwhile are wholly in it or wholly out. Returns the number of rows.
    pub(crate) async fn back_up(&self, out: &mut impl Write) -> Result<u64> {
        let (mut db, mut sum, mut count) = (self.snapshot().await?, Sha256::new(), 0);
        let mut write = |line: &Line, sum: &mut Sha256| {
            let text = serde_json::to_string(line).map_err(Error::internal)?;
            sum.update(&text);
            writeln!(out, "{text}").map_err(|cause| Error::Operator(format!("cannot write the backup: {cause}")))
        };
        let format = db.version().await?;
        write(&Line::PosternBackup { format }, &mut sum)?;
        for table in tables(format) {
            let (mut columns, mut rows) = (Vec::new(), Vec::new());
            let mut write_rows = |columns: &[String], rows: Vec<Vec<Json>>| {
                count += rows.len() as u64;
                write(&Line::Rows { table: table.into(), columns: columns.into(), rows }, &mut sum)
            };
            let take = |names: Vec<&str>, row: Vec<Value>| {
                if columns.is_empty() {
                    columns.extend(names.into_iter().map(String::from));
                }
                rows.push(row.into_iter().map(to_json).collect());
                if rows.len() < ROWS_A_LINE { Ok(()) } else { write_rows(&columns, std::mem::take(&mut rows)) }
            };
            db.stream(&format!("SELECT * FROM {table}"), take).await?;
            if !rows.is_empty() {
                write_rows(&columns, rows)?;
            }
        }
        write(&Line::Sha256(data_encoding::HEXLOWER.encode(&sum.clone().finalize())), &mut sum).map(|()| count)
    }

    /// Fills a database that has no accounts. The caller commits, once it has checked the key.
    pub(crate) async fn restore(&self, backup: impl BufRead) -> Result<Db> {
        let mut lines = backup.lines().map(|text| {
            let text = text.map_err(|cause| damaged(&format!("cannot be read ({cause})")))?;
            Ok::<_, Error>((
                serde_json::from_str::<Line>(&text).map_err(|_| damaged("is damaged, or is no backup of Postern"))?,
                text,
            ))
        });
        let Some((Line::PosternBackup { format }, text)) = lines.next().transpose()? else {
            return Err(damaged("is no backup of Postern"));
        };
        refuse_newer("backup", format)?;
        let (mut db, mut sum) = (self.begin().await?.patient().brief(), Sha256::new().chain_update(text));
        if db.count_accounts().await? > 0 {
            return Err(Error::Operator(
                "this database has accounts; restore into a new data folder or an empty database".into(),
            ));
        }

        // Its rows go into the tables of their own time, and are migrated from there.
        for table in tables(NEWEST).rev().chain(["migrations"]) {
            db.script(&format!("DROP TABLE IF EXISTS {table}")).await?;
        }
        db.migrate_to(format).await?;
        db.script("DELETE FROM change_counter").await?;
        // A row that does not load is the database's fault only if the checksum then shows the backup to be whole.
        let mut loaded = Ok(());
        loop {
            match lines.next().transpose()? {
                Some((Line::Rows { table, columns, rows }, text)) if tables(format).any(|known| known == table) => {
                    sum.update(text);
                    if loaded.is_ok() {
                        loaded = db.load(&table, &columns, &rows).await;
                    }
                }
                Some((Line::Sha256(stated), _))
                    if stated == data_encoding::HEXLOWER.encode(&sum.clone().finalize()) =>
                {
                    break;
                }
                Some(_) => return Err(damaged("is damaged")),
                None => return Err(damaged("is cut short")),
            }
        }
        loaded?;
        db.catch_up_row_numbers(&["audit", "old_passwords"]).await?;
        db.migrate_to(NEWEST).await.map(|_| db)
    }
}

impl Db {
    async fn load(&mut self, table: &str, columns: &[String], rows: &[Vec<Json>]) -> Result<()> {
        let is_name = |name: &String| name.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'_');
        if !columns.iter().all(is_name) || rows.iter().any(|row| row.len() != columns.len()) {
            return Err(damaged("is damaged"));
        }
        // PostgreSQL wants a type for each null. A column takes it from its other rows, or with none is left out.
        let sample = |index: usize| rows.iter().filter_map(|row| row.get(index)).find(|cell| !cell.is_null());
        let used: Vec<_> = columns
            .iter()
            .enumerate()
            .filter_map(|(index, name)| Some((index, name.as_str(), sample(index)?.is_number())))
            .collect();
        let cell = |row: &Vec<Json>, index: usize, is_number: bool| match is_number {
            true => Value::Integer(row.get(index).and_then(Json::as_i64)),
            false => Value::Text(row.get(index).and_then(Json::as_str).map(Into::into)),
        };
        let names: Vec<_> = used.iter().map(|(_, name, _)| *name).collect();
        // With several rows, SQLite would first copy each page that it changes to a temporary file.
        let at_once = if self.is_postgres() { rows.len().max(1) } else { 1 };
        let groups: Vec<_> =
            (0..at_once).map(|row| format!("({})", placeholders(1 + row * used.len(), used.len()))).collect();
        let sql = format!("INSERT INTO {table} ({}) VALUES {}", names.join(", "), groups.join(", "));
        for some in rows.chunks(at_once) {
            let cells = |row| used.iter().map(move |(index, _, is_number)| cell(row, *index, *is_number));
            self.execute(&sql, some.iter().flat_map(cells).collect()).await?;
        }
        Ok(())
    }
}
