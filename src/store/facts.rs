//! Single values that all nodes share.

use super::Db;
use super::columns::args;
use crate::model::Result;

impl Db {
    pub(crate) async fn fact(&mut self, name: &str) -> Result<Option<String>> {
        self.value("SELECT value FROM facts WHERE name = $1", args![name.to_owned()]).await
    }

    pub(crate) async fn replace_fact(&mut self, name: &str, value: String) -> Result<()> {
        let sql = "INSERT INTO facts (name, value) VALUES ($1, $2) ON CONFLICT (name) DO UPDATE SET value = $2";
        self.execute(sql, args![name.to_owned(), value]).await.map(drop)
    }

    /// Stores `value` unless another node was first, and returns the one that holds.
    pub(crate) async fn establish_fact(&mut self, name: &str, value: String) -> Result<String> {
        let sql = "INSERT INTO facts (name, value) VALUES ($1, $2) \
            ON CONFLICT (name) DO UPDATE SET value = facts.value RETURNING value";
        Ok(self.value(sql, args![name.to_owned(), value]).await?.unwrap_or_default())
    }
}
