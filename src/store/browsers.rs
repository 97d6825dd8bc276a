//! Known browsers, and their keys.

use uuid::Uuid;

use super::Db;
use super::batch::Written;
use super::columns::{Column, args};
use super::executor::Row;
use super::table::{placeholders, table};
use crate::crypto::{Token, TokenHash};
use crate::model::{AccountId, IpAddress, Result, Span, Timestamp};

#[derive(Clone, Debug)]
pub(crate) struct KnownBrowser {
    pub(crate) id: Uuid,
    /// Of its newest key.
    pub(crate) token_hash: TokenHash,
    pub(crate) account_id: AccountId,
    pub(crate) address: Option<IpAddress>,
    pub(crate) user_agent: String,
    pub(crate) created_at: Timestamp,
    pub(crate) used_at: Timestamp,
    /// Since when it has been known, through all new passwords. `None` while only mailed links vouch for it.
    pub(crate) proven_since: Option<Timestamp>,
}

impl KnownBrowser {
    /// Counted from the last use.
    pub(crate) const LIFETIME: Span = Span::days(365);
}

table!(KnownBrowser in "browsers" { id, token_hash, account_id, address, user_agent, created_at, used_at, proven_since });

/// A key that a client has sent, and that is still good.
#[derive(Clone, Debug)]
pub(crate) struct BrowserKey {
    pub(crate) token: Token,
    pub(crate) browser_id: Uuid,
    pub(crate) account_id: AccountId,
    /// When its browser became known, which was under the first of its keys.
    pub(crate) known_since: Timestamp,
    /// Its successor has been sent out, but may not have arrived.
    pub(crate) is_replaced: bool,
    /// As [`KnownBrowser::proven_since`].
    pub(crate) proven_since: Option<Timestamp>,
}

impl Db {
    /// Those of a browser's keys that are still good, for whichever account, in the order given.
    pub(crate) async fn good_keys(&mut self, sent: &[Token], now: Timestamp) -> Result<Vec<BrowserKey>> {
        if sent.is_empty() {
            return Ok(Vec::new());
        }
        let hashes = placeholders(1, sent.len());
        let sql = format!(
            "SELECT token_hash, id, account_id, created_at, 0, proven_since, used_at FROM browsers \
             WHERE token_hash IN ({hashes}) \
             UNION ALL SELECT replaced.token_hash, id, account_id, created_at, 1, proven_since, used_at \
             FROM replaced_browser_keys replaced JOIN browsers ON id = browser_id \
             WHERE replaced.token_hash IN ({hashes})"
        );
        let mut rows = self.rows(&sql, sent.iter().map(|token| token.hash().to_value()).collect()).await?;
        rows.retain(|row| row.get(6).is_ok_and(|used_at: Timestamp| used_at > now - KnownBrowser::LIFETIME));
        let read = |token: &Token, row: &Row| {
            let (browser_id, account_id) = (row.get(1)?, row.get(2)?);
            Ok(BrowserKey {
                token: token.clone(),
                browser_id,
                account_id,
                known_since: row.get(3)?,
                is_replaced: row.get(4)?,
                proven_since: row.get(5)?,
            })
        };
        let row_of =
            |token: &Token| rows.iter().find(|row| row.get(0).is_ok_and(|hash: TokenHash| hash == token.hash()));
        sent.iter().filter_map(|token| Some(read(token, row_of(token)?))).collect()
    }

    /// Makes `successor` the browser's newest key. Of the earlier ones, only `sent` and those replaced after
    /// `stragglers_since` stay good.
    pub(crate) async fn replace_browser_key(
        &mut self,
        sent: &BrowserKey,
        successor: &Token,
        stragglers_since: Timestamp,
        now: Timestamp,
    ) -> Result<()> {
        let end = "DELETE FROM replaced_browser_keys WHERE browser_id = $1 AND token_hash <> $2 AND replaced_at <= $3";
        self.write(
            Written::Table("replaced_browser_keys"),
            end,
            args![sent.browser_id, sent.token.hash(), stragglers_since],
        )
        .await?;
        let keep = "INSERT INTO replaced_browser_keys (token_hash, browser_id, replaced_at) \
            SELECT token_hash, id, $2 FROM browsers WHERE id = $1";
        self.write(Written::Table("replaced_browser_keys"), keep, args![sent.browser_id, now]).await?;
        let replace = "UPDATE browsers SET token_hash = $2 WHERE id = $1";
        self.write(Written::Table("browsers"), replace, args![sent.browser_id, successor.hash()]).await
    }

    /// Ends a key and all before it. If it is the newest, that forgets its browser.
    pub(crate) async fn end_browser_key(&mut self, key: &BrowserKey) -> Result<()> {
        let earlier = "DELETE FROM replaced_browser_keys WHERE browser_id = $1 \
            AND replaced_at <= (SELECT replaced_at FROM replaced_browser_keys WHERE token_hash = $2)";
        self.execute(earlier, args![key.browser_id, key.token.hash()]).await?;
        self.execute("DELETE FROM browsers WHERE token_hash = $1", args![key.token.hash()]).await.map(drop)
    }

    /// If `key` is its browser's newest, leaves the browser with none that anybody holds.
    pub(crate) async fn void_browser_key(&mut self, key: &BrowserKey, unheld: TokenHash) -> Result<()> {
        let earlier =
            "DELETE FROM replaced_browser_keys WHERE browser_id IN (SELECT id FROM browsers WHERE token_hash = $1)";
        self.execute(earlier, args![key.token.hash()]).await?;
        self.execute("UPDATE browsers SET token_hash = $2 WHERE token_hash = $1", args![key.token.hash(), unheld])
            .await
            .map(drop)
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
        self.append(browser).await
    }

    pub(crate) async fn renew_browser(
        &mut self,
        id: Uuid,
        address: Option<IpAddress>,
        proven_since: Option<Timestamp>,
        now: Timestamp,
    ) -> Result<()> {
        let sql = "UPDATE browsers SET address = $2, proven_since = $3, used_at = $4 WHERE id = $1";
        self.write(Written::Table("browsers"), sql, args![id, address, proven_since, now]).await
    }

    /// Notes the use of these sessions' browsers, unless it was noted after `since`.
    pub(crate) async fn mark_browsers_used(
        &mut self,
        sessions: &[Uuid],
        since: Timestamp,
        now: Timestamp,
    ) -> Result<()> {
        let theirs = format!("SELECT browser_id FROM sessions WHERE id IN ({})", placeholders(3, sessions.len()));
        let free =
            format!("SELECT id FROM browsers WHERE id IN ({theirs}) AND used_at + 0 < $2 {}", self.skipping_locked());
        let values = args![now, since].into_iter().chain(sessions.iter().map(Column::to_value)).collect();
        self.execute(&format!("UPDATE browsers SET used_at = $1 WHERE id IN ({free})"), values).await.map(drop)
    }

    pub(crate) async fn forget_browser(&mut self, account: AccountId, id: Uuid) -> Result<()> {
        self.execute("DELETE FROM browsers WHERE id = $1 AND account_id = $2", args![id, account]).await.map(drop)
    }

    pub(crate) async fn purge_browsers(&mut self, now: Timestamp) -> Result<u64> {
        self.delete_some("browsers", "id", "used_at <= $1", args![now - KnownBrowser::LIFETIME]).await
    }
}
