//! Passkeys.

use uuid::Uuid;
use webauthn_rs::prelude::Credential;

use super::Db;
use super::columns::{args, column};
use super::table::table;
use crate::model::{AccountId, DisplayName, Result, Timestamp};

#[derive(Clone, Debug)]
pub(crate) struct Passkey {
    pub(crate) id: Uuid,
    pub(crate) account_id: AccountId,
    pub(crate) credential: Credential,
    pub(crate) name: DisplayName,
    /// It may have been added by an intruder, so it no longer signs in by itself.
    pub(crate) needs_password: bool,
    pub(crate) created_at: Timestamp,
    pub(crate) used_at: Timestamp,
}

column!(Credential as Json);
table!(Passkey in "passkeys" { id, account_id, credential, name, needs_password, created_at, used_at } derived {
    credential_id: |passkey| encode(&passkey.credential.cred_id),
});

fn encode(credential_id: &[u8]) -> String {
    data_encoding::BASE64URL_NOPAD.encode(credential_id)
}

impl Db {
    pub(crate) async fn passkeys_of(&mut self, account: AccountId) -> Result<Vec<Passkey>> {
        self.select("WHERE account_id = $1 ORDER BY created_at", args![account]).await
    }

    pub(crate) async fn passkey(&mut self, credential_id: &[u8]) -> Result<Option<Passkey>> {
        self.select_one("WHERE credential_id = $1", args![encode(credential_id)]).await
    }

    /// Says whether the credential was new.
    pub(crate) async fn add_passkey(&mut self, passkey: &Passkey) -> Result<bool> {
        self.insert_or(passkey, "ON CONFLICT DO NOTHING").await
    }

    pub(crate) async fn save_passkey(&mut self, passkey: &Passkey) -> Result<()> {
        self.update(passkey).await
    }

    pub(crate) async fn remove_passkey(&mut self, id: Uuid) -> Result<()> {
        self.execute("DELETE FROM passkeys WHERE id = $1", args![id]).await.map(drop)
    }

    pub(crate) async fn distrust_passkeys_since(&mut self, account: AccountId, since: Timestamp) -> Result<()> {
        let sql = "UPDATE passkeys SET needs_password = 1 WHERE account_id = $1 AND created_at >= $2";
        self.execute(sql, args![account, since]).await.map(drop)
    }
}
