//! Recovery codes, by their hashes.

use super::Db;
use super::columns::args;
use crate::model::{AccountId, Result};

impl Db {
    pub(crate) async fn replace_recovery_codes(&mut self, account: AccountId, hashes: &[[u8; 32]]) -> Result<()> {
        self.execute("DELETE FROM recovery_codes WHERE account_id = $1", args![account]).await?;
        for hash in hashes {
            self.execute("INSERT INTO recovery_codes (account_id, hash) VALUES ($1, $2)", args![account, *hash])
                .await?;
        }
        Ok(())
    }

    pub(crate) async fn recovery_codes_of(&mut self, account: AccountId) -> Result<Vec<[u8; 32]>> {
        let rows = self.rows("SELECT hash FROM recovery_codes WHERE account_id = $1", args![account]).await?;
        rows.iter().map(|row| row.get(0)).collect()
    }

    /// Of all who try to spend one code, this is true for one.
    pub(crate) async fn spend_recovery_code(&mut self, account: AccountId, hash: [u8; 32]) -> Result<bool> {
        Ok(self.execute("DELETE FROM recovery_codes WHERE account_id = $1 AND hash = $2", args![account, hash]).await?
            == 1)
    }
}
