//! What an operator does to accounts.

use super::work::Work;
use super::{App, Client, passwords, questions};
use crate::crypto::Priority;
use crate::model::{Account, DisplayName, Email, Event, Login, Password, Refusal, Result, Roles, Status, Username};
use crate::store::{CountKey, Purpose};

pub(crate) struct NewAccount {
    pub(crate) email: Email,
    pub(crate) password: Password,
    pub(crate) username: Option<Username>,
    pub(crate) name: Option<DisplayName>,
    pub(crate) roles: Roles,
}

impl NewAccount {
    pub(super) async fn prepare(self, app: &App) -> Result<Account> {
        let blank = Account::new(self.email, Status::Active, app.clock.now());
        let account = Account { username: self.username, name: self.name, roles: self.roles, ..blank };
        let hash = passwords::accept(app, &app.hasher.admit(Priority::First)?, &account, &self.password).await?;
        Ok(Account { password_hash: Some(hash), ..account })
    }
}

/// Creates a confirmed account.
pub(crate) async fn add(app: &App, client: &Client, new: NewAccount) -> Result<Account> {
    let account = new.prepare(app).await?;
    let mut work = app.begin(client).await?;
    work.create_account(&account).await?;
    work.commit().await?;
    Ok(account)
}

impl Work<'_> {
    /// Removes an unconfirmed sign-up, which anybody can start for any address.
    pub(super) async fn free_address(&mut self, email: &Email) -> Result<()> {
        match self.db.lock_account_by_email(email).await? {
            Some(holder) if holder.status == Status::Unconfirmed => self.db.erase_account(holder.id).await,
            _ => Ok(()),
        }
    }

    pub(super) async fn create_account(&mut self, account: &Account) -> Result<()> {
        self.free_address(&account.email).await?;
        if !self.db.add_account(account).await? {
            return Err(Refusal::EmailTaken.into());
        }
        if account.roles.is_admin() {
            self.db.end_first_admin_links().await?;
        }
        self.audit(Event::AccountCreated, account.id).await
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Action {
    /// Opens the strangers' lane, with a new count.
    Unlock,
    /// Ends every session and link, and refuses every sign-in until enabled.
    Disable,
    Enable,
}

pub(crate) async fn act(app: &App, client: &Client, login: &Login, action: Action) -> Result<Account> {
    let mut work = app.begin(client).await?;
    let account = work.db.lock_account_by_login(login).await?;
    let account = account.filter(|account| account.status != Status::Honeypot);
    let mut account = account.ok_or_else(|| Refusal::NoSuchAccount(login.as_str().into()))?;
    let event = match action {
        Action::Unlock => {
            work.db.clear_count(&CountKey::strangers(account.id)).await?;
            work.db.clear_count(&questions::lane(account.id)).await?;
            Event::AccountUnlocked
        }
        Action::Disable => {
            account.status = Status::Disabled;
            work.db.end_sessions(account.id).await?;
            work.end_links(account.id, Purpose::ALL).await?;
            Event::AccountDisabled
        }
        Action::Enable => {
            if account.status == Status::Disabled {
                account.status = Status::Active;
            }
            Event::AccountEnabled
        }
    };
    work.db.save_account(&account).await?;
    work.audit(event, account.id).await?;
    work.commit().await?;
    Ok(account)
}
