//! Accounts that nobody owns, so that any attempt on one is an attack.

use super::work::Work;
use super::{App, Client, Entry, alerts};
use crate::crypto::Priority;
use crate::model::{Account, Email, Event, Login, Password, Refusal, Result, Standing, Status, Username};
use crate::store::AlertKind;

/// The bait is held to no rules: it should look like what people choose.
pub(crate) async fn add(
    app: &App,
    client: &Client,
    email: Email,
    username: Option<Username>,
    bait: Option<Password>,
) -> Result<Account> {
    let password_hash = Some(match bait {
        Some(bait) => app.hasher.admit(Priority::First)?.hash(&bait).await?,
        None => app.hasher.unguessable_hash()?,
    });
    let account = Account { username, password_hash, ..Account::new(email, Status::Honeypot, app.clock.now()) };
    let mut work = app.begin(client).await?;
    work.create_account(&account, Event::AccountCreated).await?;
    work.commit().await.map(|()| account)
}

pub(crate) async fn remove(app: &App, client: &Client, login: &Login) -> Result<()> {
    let mut work = app.begin(client).await?;
    let account = work.db.lock_account_by_login(login).await?.filter(|account| account.status == Status::Honeypot);
    let account = account.ok_or_else(|| Refusal::NoSuchAccount(login.as_str().into()))?;
    work.db.erase_account(account.id).await?;
    work.audit(Event::AccountErased, account.id).await?;
    work.commit().await
}

pub(super) async fn alert_if_touched(work: &mut Work<'_>, account: Option<&Account>) -> Result<()> {
    match account.filter(|account| account.status == Status::Honeypot) {
        Some(honeypot) => alerts::raise(work, AlertKind::Honeypot, honeypot.email.as_str(), 1).await,
        None => Ok(()),
    }
}

/// The session is a real one, but of an account that is not active, which is all that any gate asks about.
pub(super) async fn open_decoy(mut work: Work<'_>, honeypot: &Account) -> Result<Entry> {
    work.audit_because(Event::HoneypotUsed, Some(honeypot.id), Some("signed_in")).await?;
    alerts::raise(&mut work, AlertKind::Bait, honeypot.email.as_str(), 1).await?;
    let standing = Standing { authenticated_at: work.now, second_factor: false, remember: false };
    work.enter(honeypot, standing).await
}

/// If the client is inside a decoy, records what it does there and returns the account to show it.
pub(crate) async fn watch(app: &App, client: &Client, action: &str) -> Result<Option<Account>> {
    let (Some(token), mut db) = (&client.session, app.store.read()) else { return Ok(None) };
    let Some(session) = db.session(token.hash()).await?.filter(|session| session.expires_at > app.clock.now()) else {
        return Ok(None);
    };
    let Some(honeypot) = db.account(session.account_id).await?.filter(|account| account.status == Status::Honeypot)
    else {
        return Ok(None);
    };
    let mut work = app.begin(client).await?;
    work.audit_within_rate(work.record(Event::HoneypotUsed, Some(honeypot.id), Some(action))).await?;
    work.commit().await?;
    Ok(Some(Account { status: Status::Active, ..honeypot }))
}
