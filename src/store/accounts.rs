//! Accounts.

use std::collections::HashMap;

use super::Db;
use super::columns::{Column, args};
use super::table::{Table, placeholders, table};
use crate::crypto::legacy::{self, Weight};
use crate::model::{
    Account, AccountId, Email, Error, Login, PasswordHash, Refusal, Result, Status, Timestamp, Username,
};

table!(Account in "accounts" {
    id, email, username, name, roles, status, password_hash, password_set_at, question, totp, has_passkey,
    deleted_at, website, newsletter, language, browser_language,
    registration, created_at, old_id, must_confirm, must_enrol, import_id, fields,
    directory_id, left_directory, password_stamp,
} derived {
    username_key: |account| account.username.as_ref().map(Username::key),
    is_admin: |account| account.roles.is_admin(),
    hash_weight: hash_weight,
});

/// Leaves out those of an import that is under way or has failed. Nobody else has their IDs.
pub(super) const ARRIVED: &str =
    "(import_id IS NULL OR import_id NOT IN (SELECT id FROM imports WHERE state <> 'done'))";

/// That of an imported hash which a stranger can have checked.
pub(super) fn hash_weight(account: &Account) -> Option<Weight> {
    let can_be_tried = account.status.has_its_password_checked() || account.status == Status::Honeypot;
    account.password_hash.as_ref().filter(|_| can_be_tried).and_then(legacy::weight_of)
}

impl Account {
    pub(crate) fn is_stored_as(&self, other: &Self) -> bool {
        self.to_row() == other.to_row()
    }
}

impl Db {
    pub(crate) async fn account(&mut self, id: AccountId) -> Result<Option<Account>> {
        self.select_one("WHERE id = $1", args![id]).await
    }

    /// Reads an account and keeps every other transaction from doing the same, on any node.
    pub(crate) async fn lock_account(&mut self, id: AccountId) -> Result<Option<Account>> {
        self.select_one(&format!("WHERE id = $1 {}", self.locking()), args![id]).await
    }

    pub(crate) async fn account_by_login(&mut self, login: &Login) -> Result<Option<Account>> {
        self.select_one(&by_login(login), args![login.as_str().to_owned()]).await
    }

    pub(crate) async fn lock_account_by_login(&mut self, login: &Login) -> Result<Option<Account>> {
        self.select_one(&format!("{} {}", by_login(login), self.locking()), args![login.as_str().to_owned()]).await
    }

    pub(crate) async fn lock_account_by_email(&mut self, email: &Email) -> Result<Option<Account>> {
        self.lock_account_by_login(&Login::Email(email.clone())).await
    }

    pub(crate) async fn account_by_old_id(&mut self, old_id: &str) -> Result<Option<Account>> {
        self.select_one(&format!("WHERE old_id = $1 AND {ARRIVED}"), args![old_id.to_owned()]).await
    }

    pub(crate) async fn account_by_directory_id(&mut self, id: &str) -> Result<Option<Account>> {
        self.select_one("WHERE directory_id = $1", args![id.to_owned()]).await
    }

    /// The next fifty of the directory's.
    pub(crate) async fn directory_accounts_after(&mut self, id: &str) -> Result<Vec<Account>> {
        self.select("WHERE directory_id > $1 ORDER BY directory_id LIMIT 50", args![id.to_owned()]).await
    }

    /// The heaviest imported hash that is lighter than `below`.
    pub(crate) async fn heaviest_hash(&mut self, below: Weight) -> Result<Option<(Weight, PasswordHash)>> {
        let sql = "SELECT hash_weight, password_hash FROM accounts WHERE hash_weight < $1 AND hash_weight > $2 \
            ORDER BY hash_weight DESC LIMIT 1";
        Ok(self.pairs(sql, args![below, Weight::SLIGHT]).await?.pop())
    }

    /// The next accounts in order of address.
    pub(crate) async fn accounts_after(&mut self, email: &str) -> Result<Vec<Account>> {
        self.select(&format!("WHERE email > $1 AND {ARRIVED} ORDER BY email LIMIT 1000"), args![email.to_owned()]).await
    }

    pub(crate) async fn count_accounts(&mut self) -> Result<i64> {
        Ok(self.value(&format!("SELECT COUNT(*) FROM accounts WHERE {ARRIVED}"), args![]).await?.unwrap_or(0))
    }

    pub(crate) async fn count_active_accounts(&mut self) -> Result<i64> {
        Ok(self
            .value(&format!("SELECT COUNT(*) FROM accounts WHERE status = 'active' AND {ARRIVED}"), args![])
            .await?
            .unwrap_or(0))
    }

    pub(crate) async fn has_field_values(&mut self) -> Result<bool> {
        Ok(!self.rows("SELECT 1 FROM accounts WHERE fields <> '{}' LIMIT 1", args![]).await?.is_empty())
    }

    pub(crate) async fn accounts_with_ids(&mut self, ids: &[AccountId]) -> Result<HashMap<AccountId, Account>> {
        let values: Vec<_> = ids.iter().chain([&AccountId::nil()]).map(Column::to_value).collect();
        let accounts: Vec<Account> =
            self.select(&format!("WHERE id IN ({})", placeholders(1, values.len())), values).await?;
        Ok(accounts.into_iter().map(|account| (account.id, account)).collect())
    }

    /// Returns the IDs of those whose ID, address and username were all free.
    pub(crate) async fn add_accounts(&mut self, accounts: &[&Account]) -> Result<Vec<AccountId>> {
        let mut added = Vec::new();
        if self.is_postgres() {
            // A statement takes at most 32,767 values.
            for some in accounts.chunks(1000) {
                added.extend(self.insert_many::<_, AccountId>(some).await?);
            }
            return Ok(added);
        }
        // With several rows or `RETURNING`, SQLite would first copy each page that it changes to a temporary file.
        for &account in accounts {
            if self.insert_or(account, "ON CONFLICT DO NOTHING").await? {
                added.push(account.id);
            }
        }
        Ok(added)
    }

    /// The fifty that have waited longest.
    pub(crate) async fn unapproved_accounts(&mut self) -> Result<Vec<Account>> {
        self.select("WHERE status = 'unapproved' ORDER BY created_at LIMIT 50", args![]).await
    }

    pub(crate) async fn active_admins(&mut self) -> Result<Vec<Account>> {
        self.select(&format!("WHERE is_admin = 1 AND status = 'active' AND {ARRIVED} LIMIT 100"), args![]).await
    }

    pub(crate) async fn honeypots(&mut self) -> Result<Vec<Account>> {
        self.select(&format!("WHERE status = 'honeypot' AND {ARRIVED} ORDER BY email"), args![]).await
    }

    /// Says whether the address was free.
    pub(crate) async fn add_account(&mut self, account: &Account) -> Result<bool> {
        self.note_change(account.id, Some(account)).await?;
        let is_added = self.insert_or(account, "ON CONFLICT (email) DO NOTHING").await.map_err(name_the_clash)?;
        if !is_added {
            self.note_change(account.id, None).await?;
        }
        Ok(is_added)
    }

    /// Writes back an account that this transaction has locked.
    pub(crate) async fn save_account(&mut self, account: &Account) -> Result<()> {
        self.changed.push(account.id);
        self.note_change(account.id, Some(account)).await?;
        self.update(account).await.map_err(name_the_clash)
    }

    pub(crate) async fn erase_account(&mut self, id: AccountId) -> Result<()> {
        self.changed.push(id);
        self.note_change(id, None).await?;
        // The name in an invitation that was never taken up has reached no site.
        let sql = "DELETE FROM accounts WHERE id = $1 RETURNING CASE WHEN status NOT IN ('unconfirmed', 'cancelled') \
            THEN username END";
        match self.value(sql, args![id]).await?.flatten() {
            Some(username) => self.retire_username(id, &username).await,
            None => Ok(()),
        }
    }

    pub(crate) async fn accounts_deleted_before(&mut self, time: Timestamp) -> Result<Vec<Account>> {
        self.select("WHERE deleted_at IS NOT NULL AND deleted_at <= $1 LIMIT 100", args![time]).await
    }

    pub(crate) async fn purge_cancelled_sign_ups(&mut self, before: Timestamp) -> Result<u64> {
        self.delete_some("accounts", "id", "status = 'cancelled' AND created_at <= $1", args![before]).await
    }

    /// Spares a sign-up that was asked for again, while its newest link lives.
    pub(crate) async fn purge_sign_ups(&mut self, before: Timestamp, now: Timestamp) -> Result<u64> {
        let condition = "status = 'unconfirmed' AND created_at <= $1 AND NOT EXISTS (SELECT 1 FROM links \
            WHERE links.account_id = accounts.id AND purpose <> 'cancel-sign-up' AND expires_at > $2)";
        self.delete_some("accounts", "id", condition, args![before, now]).await
    }
}

fn by_login(login: &Login) -> String {
    let column = if matches!(login, Login::Email(_)) { "email" } else { "username_key" };
    format!("WHERE {column} = $1 AND {ARRIVED}")
}

fn name_the_clash(error: Error) -> Error {
    match &error {
        Error::Duplicate(cause) if cause.contains("username_key") => Refusal::UsernameTaken.into(),
        Error::Duplicate(_) => Refusal::EmailTaken.into(),
        _ => error,
    }
}
