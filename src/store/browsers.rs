//! Known browsers.

use uuid::Uuid;

use super::Db;
use super::columns::{Column, args};
use super::table::{placeholders, table};
use crate::crypto::{Token, TokenHash};
use crate::model::{AccountId, ClientAddress, Result, Span, Timestamp};

#[derive(Clone, Debug)]
pub(crate) struct KnownBrowser {
    pub(crate) id: Uuid,
    pub(crate) token_hash: TokenHash,
    pub(crate) account_id: AccountId,
    pub(crate) address: Option<ClientAddress>,
    pub(crate) user_agent: String,
    pub(crate) created_at: Timestamp,
    pub(crate) used_at: Timestamp,
}

impl KnownBrowser {
    /// Counted from the last use.
    pub(crate) const LIFETIME: Span = Span::days(365);
}

table!(KnownBrowser in "browsers" { id, token_hash, account_id, address, user_agent, created_at, used_at });

impl Db {
    /// Those of a browser's keys that are still good, for whichever account.
    pub(crate) async fn known_browsers(&mut self, keys: &[Token], now: Timestamp) -> Result<Vec<KnownBrowser>> {
        if keys.is_empty() {
            return Ok(Vec::new());
        }
        let hashes = keys.iter().map(|key| key.hash().to_value()).collect();
        let mut found: Vec<KnownBrowser> =
            self.select(&format!("WHERE token_hash IN ({})", placeholders(1, keys.len())), hashes).await?;
        found.retain(|browser| browser.used_at + KnownBrowser::LIFETIME > now);
        Ok(found)
    }

    /// The hundred most recently used.
    pub(crate) async fn browsers_of(&mut self, account: AccountId) -> Result<Vec<KnownBrowser>> {
        self.select("WHERE account_id = $1 ORDER BY used_at DESC LIMIT 100", args![account]).await
    }

    pub(crate) async fn forget_other_browsers(&mut self, account: AccountId, kept: Option<Uuid>) -> Result<()> {
        let sql = "DELETE FROM browsers WHERE account_id = $1 AND id <> $2";
        self.execute(sql, args![account, kept.unwrap_or_default()]).await.map(drop)
    }

    pub(crate) async fn add_browser(&mut self, browser: &KnownBrowser) -> Result<()> {
        self.insert(browser).await
    }

    pub(crate) async fn renew_browser(
        &mut self,
        id: Uuid,
        address: Option<ClientAddress>,
        now: Timestamp,
    ) -> Result<()> {
        self.execute("UPDATE browsers SET address = $2, used_at = $3 WHERE id = $1", args![id, address, now])
            .await
            .map(drop)
    }

    pub(crate) async fn forget_browser(&mut self, account: AccountId, id: Uuid) -> Result<bool> {
        Ok(self.execute("DELETE FROM browsers WHERE id = $1 AND account_id = $2", args![id, account]).await? == 1)
    }

    pub(crate) async fn forget_browsers(&mut self, account: AccountId) -> Result<()> {
        self.forget_other_browsers(account, None).await
    }

    pub(crate) async fn purge_browsers(&mut self, now: Timestamp) -> Result<u64> {
        self.delete_some("browsers", "id", "used_at <= $1", args![now - KnownBrowser::LIFETIME]).await
    }
}
