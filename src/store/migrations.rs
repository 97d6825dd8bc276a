//! Brings a database up to this version's tables. A released migration is never edited; a change is a new file.

use super::Store;
use super::columns::args;
use crate::model::{Error, Result};

const MIGRATIONS: &[&str] = &[include_str!("../../migrations/0001_start.sql")];
const LATEST: &str = "SELECT COALESCE(MAX(version), 0) FROM migrations";

impl Store {
    pub(super) async fn migrate(&self) -> Result<()> {
        // The usual case needs no write lock, so a command starts even while an import holds it.
        if matches!(self.read().value::<i64>(LATEST, args![]).await, Ok(Some(done)) if done == MIGRATIONS.len() as i64)
        {
            return Ok(());
        }
        let mut db = self.begin().await?;
        db.exclude_others().await?;
        db.script("CREATE TABLE IF NOT EXISTS migrations (version BIGINT PRIMARY KEY)").await?;
        let done: i64 = db.value(LATEST, args![]).await?.unwrap_or(0);
        if done > MIGRATIONS.len() as i64 {
            return Err(Error::Operator(format!(
                "the database is from a newer Postern (its format is {done}, this version knows {}); \
                 upgrade, or restore a backup from before",
                MIGRATIONS.len()
            )));
        }
        for (version, script) in (1_i64..).zip(MIGRATIONS).filter(|(version, _)| *version > done) {
            db.script(script).await?;
            db.execute("INSERT INTO migrations (version) VALUES ($1)", args![version]).await?;
        }
        db.commit().await.map(drop)
    }
}
