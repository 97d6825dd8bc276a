//! Hashes of passwords that an account may not use again.

use super::Db;
use super::columns::args;
use crate::model::{AccountId, PasswordHash, Result};

/// Each costs a hash whenever a new password is chosen.
const MUTATED_KEPT: i64 = 3;

impl Db {
    pub(crate) async fn old_passwords(&mut self, account: AccountId) -> Result<Vec<PasswordHash>> {
        let rows = self.rows("SELECT hash FROM old_passwords WHERE account_id = $1", args![account]).await?;
        rows.iter().map(|row| row.get(0)).collect()
    }

    /// Keeps the newest `remember` that their owner replaced.
    pub(crate) async fn retire_password(
        &mut self,
        account: AccountId,
        hash: &PasswordHash,
        remember: u8,
    ) -> Result<()> {
        self.add_old_password(account, hash, false, remember.into()).await
    }

    /// Keeps a password that may be stolen, whatever the settings say.
    pub(crate) async fn condemn_password(&mut self, account: AccountId, hash: &PasswordHash) -> Result<()> {
        self.add_old_password(account, hash, true, MUTATED_KEPT).await
    }

    async fn add_old_password(
        &mut self,
        account: AccountId,
        hash: &PasswordHash,
        was_mutated: bool,
        kept: i64,
    ) -> Result<()> {
        let add = "INSERT INTO old_passwords (account_id, was_mutated, hash) VALUES ($1, $2, $3)";
        self.execute(add, args![account, was_mutated, *hash]).await?;
        let alike = "FROM old_passwords WHERE account_id = $1 AND was_mutated = $2";
        let trim = format!("DELETE {alike} AND id NOT IN (SELECT id {alike} ORDER BY id DESC LIMIT $3)");
        self.execute(&trim, args![account, was_mutated, kept]).await.map(drop)
    }
}
