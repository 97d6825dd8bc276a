//! The keys that sign ID tokens.

use super::Db;
use super::columns::args;
use super::table::table;
use crate::crypto::jwt::Algorithm;
use crate::model::{Result, Timestamp};

#[derive(Clone, Debug)]
pub(crate) struct SigningKey {
    pub(crate) id: String,
    pub(crate) algorithm: Algorithm,
    pub(crate) sealed: String,
    pub(crate) public_jwk: String,
    pub(crate) created_at: Timestamp,
    /// It no longer signs, but is still published for a while.
    pub(crate) retired_at: Option<Timestamp>,
}

table!(SigningKey in "signing_keys" { id, algorithm, sealed, public_jwk, created_at, retired_at });

impl Db {
    pub(crate) async fn signing_keys(&mut self) -> Result<Vec<SigningKey>> {
        self.select("ORDER BY created_at DESC", args![]).await
    }

    pub(crate) async fn replace_signing_keys(&mut self, new: &[SigningKey], now: Timestamp) -> Result<()> {
        self.execute("UPDATE signing_keys SET retired_at = $1 WHERE retired_at IS NULL", args![now]).await?;
        for key in new {
            self.insert(key).await?;
        }
        Ok(())
    }

    pub(crate) async fn purge_signing_keys(&mut self, retired_by: Timestamp) -> Result<u64> {
        self.execute("DELETE FROM signing_keys WHERE retired_at <= $1", args![retired_by]).await
    }
}
