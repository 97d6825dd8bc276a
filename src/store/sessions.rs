//! Sessions.

use uuid::Uuid;

use super::Db;
use super::columns::{Column, args, column};
use super::table::{placeholders, table};
use crate::crypto::TokenHash;
use crate::model::{AccountId, Binding, Result, Session, Timestamp};

column!(Binding as Json);
table!(Session in "sessions" {
    id, token_hash, account_id, browser_id, address, user_agent, created_at, seen_at, expires_at, authenticated_at,
    second_factor, remembered, approved_by, binding,
});

impl Db {
    pub(crate) async fn session(&mut self, hash: TokenHash) -> Result<Option<Session>> {
        self.select_one("WHERE token_hash = $1", args![hash]).await
    }

    /// The hundred most recently used.
    pub(crate) async fn sessions_of(&mut self, account: AccountId, now: Timestamp) -> Result<Vec<Session>> {
        self.select("WHERE account_id = $1 AND expires_at > $2 ORDER BY seen_at DESC LIMIT 100", args![account, now])
            .await
    }

    pub(crate) async fn note_second_factor(&mut self, session: &Session, token_hash: TokenHash) -> Result<()> {
        self.changed.push(session.account_id);
        let sql = "UPDATE sessions SET second_factor = 1, token_hash = $2 WHERE id = $1";
        self.execute(sql, args![session.id, token_hash]).await.map(drop)
    }

    /// Of all who try to bind one session, this is true for one.
    pub(crate) async fn bind_session(&mut self, session: &Session, binding: &Binding) -> Result<bool> {
        self.changed.push(session.account_id);
        let sql = "UPDATE sessions SET binding = $2 WHERE id = $1 AND binding IS NULL";
        Ok(self.execute(sql, args![session.id, *binding]).await? == 1)
    }

    pub(crate) async fn save_binding(&mut self, session: &Session, binding: &Binding) -> Result<()> {
        self.changed.push(session.account_id);
        self.execute("UPDATE sessions SET binding = $2 WHERE id = $1", args![session.id, *binding]).await.map(drop)
    }

    /// Whether the account has a session or a known browser with this ID.
    pub(crate) async fn has_device(&mut self, account: AccountId, id: Uuid) -> Result<bool> {
        let sql = "SELECT 1 FROM sessions WHERE account_id = $1 AND (id = $2 OR browser_id = $2) \
            UNION SELECT 1 FROM browsers WHERE account_id = $1 AND id = $2";
        Ok(!self.rows(sql, args![account, id]).await?.is_empty())
    }

    /// Ends the session with this ID, or all sessions of the known browser with this ID, with their applications'
    /// tokens and the sessions that they approved.
    pub(crate) async fn end_device(&mut self, account: AccountId, id: Uuid) -> Result<()> {
        self.changed.push(account);
        let device =
            self.value("SELECT browser_id FROM sessions WHERE id = $1", args![id]).await?.flatten().unwrap_or(id);
        self.end_grants_on(account, device).await?;
        self.execute("DELETE FROM sessions WHERE account_id = $1 AND (id = $2 OR browser_id = $2)", args![account, id])
            .await?;
        self.end_approved_sessions(account, device).await
    }

    /// Ends the sessions whose QR code this device approved, and those that they approved in turn.
    pub(crate) async fn end_approved_sessions(&mut self, account: AccountId, device: Uuid) -> Result<()> {
        self.changed.push(account);
        let mut approvers = vec![device];
        while let Some(approver) = approvers.pop() {
            let sql = "DELETE FROM sessions WHERE account_id = $1 AND approved_by = $2 RETURNING id";
            for row in self.rows(sql, args![account, approver]).await? {
                self.end_grants_on(account, row.get(0)?).await?;
                approvers.push(row.get(0)?);
            }
        }
        Ok(())
    }

    pub(crate) async fn end_other_sessions(&mut self, kept: &Session) -> Result<()> {
        self.end_grants(kept.account_id, Some(kept.device())).await?;
        self.changed.push(kept.account_id);
        self.execute("DELETE FROM sessions WHERE account_id = $1 AND id <> $2", args![kept.account_id, kept.id])
            .await
            .map(drop)
    }

    pub(crate) async fn add_session(&mut self, session: &Session) -> Result<()> {
        self.append(session).await
    }

    pub(crate) async fn mark_sessions_seen(&mut self, ids: &[Uuid], at: Timestamp) -> Result<()> {
        let free =
            format!("SELECT id FROM sessions WHERE id IN ({}) {}", placeholders(2, ids.len()), self.skipping_locked());
        let sql = format!("UPDATE sessions SET seen_at = $1 WHERE id IN ({free}) AND seen_at < $1");
        self.execute(&sql, [at.to_value()].into_iter().chain(ids.iter().map(Column::to_value)).collect())
            .await
            .map(drop)
    }

    pub(crate) async fn end_session(&mut self, session: &Session) -> Result<()> {
        self.changed.push(session.account_id);
        self.execute("DELETE FROM sessions WHERE token_hash = $1", args![session.token_hash]).await.map(drop)
    }

    /// Also ends the tokens that other applications were given, which are sessions by another name.
    pub(crate) async fn end_sessions(&mut self, account: AccountId) -> Result<()> {
        self.end_grants(account, None).await?;
        self.changed.push(account);
        self.execute("DELETE FROM sessions WHERE account_id = $1", args![account]).await.map(drop)
    }

    /// The nil ID stands for every account.
    pub(crate) async fn end_all_sessions(&mut self) -> Result<()> {
        self.changed.push(AccountId::nil());
        self.end_all_grants().await?;
        self.execute("DELETE FROM sessions", args![]).await.map(drop)
    }

    pub(crate) async fn purge_sessions(&mut self, now: Timestamp) -> Result<u64> {
        self.delete_some("sessions", "id", "expires_at <= $1", args![now]).await
    }
}
