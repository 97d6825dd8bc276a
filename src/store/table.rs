//! Maps a struct to a table, so that a list of columns is written once.

use super::Db;
use super::batch::Written;
use super::columns::{Column, Value};
use super::executor::Row;
use crate::model::Result;

pub(super) trait Table: Sized {
    const NAME: &str;
    /// The first is the primary key.
    const COLUMNS: &[&str];

    fn to_row(&self) -> Vec<Value>;
    fn from_row(row: &Row) -> Result<Self>;
}

/// `table!(Type in "name" { fields } derived { column: function })`. Derived columns exist for indexes and are not read.
macro_rules! table {
    ($type:ident in $name:literal { $($field:ident),+ $(,)? } $(derived { $($extra:ident: $derive:expr),+ $(,)? })?) => {
        impl $crate::store::table::Table for $type {
            const NAME: &str = $name;
            const COLUMNS: &[&str] = &[$(stringify!($field),)+ $($(stringify!($extra),)+)?];

            fn to_row(&self) -> Vec<$crate::store::columns::Value> {
                $crate::store::columns::args![$(self.$field,)+ $($(Some(self).map($derive),)+)?]
            }

            fn from_row(row: &$crate::store::executor::Row) -> $crate::model::Result<Self> {
                let mut index = 0..;
                Ok(Self { $($field: row.get(index.next().unwrap_or_default())?,)+ })
            }
        }
    };
}
pub(super) use table;

/// `$first, $first+1, ...`
pub(super) fn placeholders(first: usize, count: usize) -> String {
    (first..first + count).map(|number| format!("${number}")).collect::<Vec<_>>().join(", ")
}

fn insertion<T: Table>(rest: &str) -> String {
    let (columns, values) = (T::COLUMNS.join(", "), placeholders(1, T::COLUMNS.len()));
    format!("INSERT INTO {} ({columns}) VALUES ({values}) {rest}", T::NAME)
}

impl Db {
    /// `rest` is what follows `FROM table`.
    pub(super) async fn select<T: Table>(&mut self, rest: &str, args: Vec<Value>) -> Result<Vec<T>> {
        let sql = format!("SELECT {} FROM {} {rest}", T::COLUMNS.join(", "), T::NAME);
        self.rows(&sql, args).await?.iter().map(T::from_row).collect()
    }

    pub(super) async fn select_one<T: Table>(&mut self, rest: &str, args: Vec<Value>) -> Result<Option<T>> {
        Ok(self.select(rest, args).await?.pop())
    }

    /// Says whether the row went in, which it may not if `rest` is an `ON CONFLICT` clause.
    pub(super) async fn insert_or<T: Table>(&mut self, record: &T, rest: &str) -> Result<bool> {
        Ok(self.execute(&insertion::<T>(rest), record.to_row()).await? == 1)
    }

    /// For a row that can clash with none. As with [`Db::write`], a fault may show only later.
    pub(super) async fn append<T: Table>(&mut self, record: &T) -> Result<()> {
        self.write(Written::Table(T::NAME), &insertion::<T>(""), record.to_row()).await
    }

    pub(super) async fn insert<T: Table>(&mut self, record: &T) -> Result<()> {
        self.insert_or(record, "").await.map(drop)
    }

    /// Returns the keys of those that went in; the others clash with a row that is there.
    pub(super) async fn insert_many<T: Table, K: Column>(&mut self, records: &[&T]) -> Result<Vec<K>> {
        let (width, key) = (T::COLUMNS.len(), T::COLUMNS.first().unwrap_or(&""));
        let rows: Vec<_> =
            (0..records.len()).map(|row| format!("({})", placeholders(1 + row * width, width))).collect();
        let (columns, rows) = (T::COLUMNS.join(", "), rows.join(", "));
        let sql = format!("INSERT INTO {} ({columns}) VALUES {rows} ON CONFLICT DO NOTHING RETURNING {key}", T::NAME);
        let values = records.iter().flat_map(|record| record.to_row()).collect();
        self.rows(&sql, values).await?.iter().map(|row| row.get(0)).collect()
    }

    pub(super) async fn update<T: Table>(&mut self, record: &T) -> Result<()> {
        let mut pairs = T::COLUMNS.iter().zip(1..).map(|(column, number)| format!("{column} = ${number}"));
        let key = pairs.next().unwrap_or_default();
        let sql = format!("UPDATE {} SET {} WHERE {key}", T::NAME, pairs.collect::<Vec<_>>().join(", "));
        self.execute(&sql, record.to_row()).await.map(drop)
    }

    /// Deletes some of the rows that meet `condition`: few enough that no request waits long behind it.
    pub(super) async fn delete_some(
        &mut self,
        table: &str,
        key: &str,
        condition: &str,
        args: Vec<Value>,
    ) -> Result<u64> {
        let some = format!("SELECT {key} FROM {table} WHERE {condition} LIMIT 1000 {}", self.skipping_locked());
        self.execute(&format!("DELETE FROM {table} WHERE {key} IN ({some}) AND {condition}"), args).await
    }
}
