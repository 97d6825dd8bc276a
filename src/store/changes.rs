//! Tells every node which accounts' cached sessions are outdated.

use super::Db;
use super::columns::args;
use crate::model::{AccountId, Result};

/// A node that has missed more changes than this finds a gap, and drops its whole cache.
const KEPT: i64 = 10_000;

impl Db {
    /// The counter's row stays locked until the commit, so numbers become visible in order and without gaps, which a
    /// PostgreSQL sequence does not promise. It is the last lock a transaction takes.
    pub(super) async fn announce_changes(&mut self) -> Result<Vec<AccountId>> {
        let mut changed = std::mem::take(&mut self.changed);
        changed.sort_unstable();
        changed.dedup();
        for account in &changed {
            let number: Option<i64> =
                self.value("UPDATE change_counter SET latest = latest + 1 RETURNING latest", args![]).await?;
            self.execute("INSERT INTO changes (number, account_id) VALUES ($1, $2)", args![number, *account]).await?;
        }
        Ok(changed)
    }

    pub(crate) async fn latest_change(&mut self) -> Result<i64> {
        Ok(self.value("SELECT latest FROM change_counter", args![]).await?.unwrap_or(0))
    }

    /// The accounts changed after number `seen` and up to `latest`, or `None` if some are no longer on record.
    pub(crate) async fn changes_between(&mut self, seen: i64, latest: i64) -> Result<Option<Vec<AccountId>>> {
        let sql = "SELECT account_id FROM changes WHERE number > $1 AND number <= $2 LIMIT $3";
        let rows = self.rows(sql, args![seen, latest, KEPT]).await?;
        (rows.len() as i64 == latest - seen).then(|| rows.iter().map(|row| row.get(0)).collect()).transpose()
    }

    pub(crate) async fn purge_changes(&mut self) -> Result<u64> {
        let condition = "number <= (SELECT latest FROM change_counter) - $1";
        self.delete_some("changes", "number", condition, args![KEPT]).await
    }
}
