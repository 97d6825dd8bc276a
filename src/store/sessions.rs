//! Sessions.

use uuid::Uuid;

use super::Db;
use super::columns::{Column, args};
use super::table::{placeholders, table};
use crate::crypto::TokenHash;
use crate::model::{AccountId, Result, Session, Timestamp};

table!(Session in "sessions" {
    id, token_hash, account_id, browser_id, address, user_agent, created_at, seen_at, expires_at,
});

impl Db {
    pub(crate) async fn session(&mut self, hash: TokenHash) -> Result<Option<Session>> {
        self.select_one("WHERE token_hash = $1", args![hash]).await
    }

    pub(crate) async fn add_session(&mut self, session: &Session) -> Result<()> {
        self.insert(session).await
    }

    pub(crate) async fn mark_sessions_seen(&mut self, ids: &[Uuid], at: Timestamp) -> Result<()> {
        let sql =
            format!("UPDATE sessions SET seen_at = $1 WHERE id IN ({}) AND seen_at < $1", placeholders(2, ids.len()));
        self.execute(&sql, [at.to_value()].into_iter().chain(ids.iter().map(Column::to_value)).collect())
            .await
            .map(drop)
    }

    /// Returns whose session it was.
    pub(crate) async fn end_session(&mut self, hash: TokenHash) -> Result<Option<AccountId>> {
        let account =
            self.value("DELETE FROM sessions WHERE token_hash = $1 RETURNING account_id", args![hash]).await?;
        self.changed.extend(account);
        Ok(account)
    }

    pub(crate) async fn end_sessions(&mut self, account: AccountId) -> Result<()> {
        self.changed.push(account);
        self.execute("DELETE FROM sessions WHERE account_id = $1", args![account]).await.map(drop)
    }

    pub(crate) async fn purge_sessions(&mut self, now: Timestamp) -> Result<u64> {
        self.delete_some("sessions", "id", "expires_at <= $1", args![now]).await
    }
}
