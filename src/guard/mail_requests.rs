//! What every request for a mail goes through. The caller cannot tell whether the address has an account.

use super::challenge::{self, For};
use super::honeypots;
use crate::crypto::Priority;
use crate::model::{Account, Email, Login, Result, Span, Status};
use crate::node::links::{LINK_LIFETIME, lifetime_of};
use crate::node::{App, Client, Work};
use crate::policy::Quota;
use crate::store::{CountKey, LinkPayload, Purpose};

pub(crate) const REQUESTS_AN_HOUR: usize = 3;

/// Asks for the challenge if the client is a stranger and one is due.
pub(crate) async fn screen(app: &App, client: &Client, email: &Email, purpose: Purpose) -> Result<Priority> {
    let mut db = app.store.read();
    let account =
        db.account_by_login(&Login::Email(email.clone())).await?.map(|account| account.id).unwrap_or_default();
    if client.is_known_to(app, &mut db, account).await? {
        return Ok(Priority::Owner(account));
    }
    let challenged = if purpose == Purpose::Unlock { For::UnlockMail } else { For::Mail };
    challenge::require(app, &mut app.store.read().brief(), client, challenged).await?;
    Ok(Priority::Stranger)
}

/// Takes the same time whether or not the request finds an account to write to.
pub(crate) async fn evenly<T>(app: &App, request: impl Future<Output = T>) -> T {
    tokio::join!(app.clock.pause(Span::millis(100)), request).1
}

/// Counts the request, and returns the account if it is `eligible` and has not had its share of such mails.
pub(crate) async fn recipient(
    work: &mut Work<'_>,
    email: &Email,
    purpose: Purpose,
    eligible: fn(&Account) -> bool,
) -> Result<Option<Account>> {
    let account = work.db.lock_account_by_email(email).await?;
    challenge::note_request(work).await?;
    honeypots::alert_if_touched(work, account.as_ref()).await?;
    let Some(account) = account.filter(eligible) else { return Ok(None) };
    let key = CountKey::mails(purpose.as_str(), account.id);
    let period = period(work.app, &account, purpose);
    Ok(work.take_quota(&key, REQUESTS_AN_HOUR, period).await?.then_some(account))
}

/// Ties a link to the browser that asked. Strangers can use up an address's mails, so the last one's works anywhere.
pub(crate) async fn tie_to_asker(
    work: &mut Work<'_>,
    account: &Account,
    purpose: Purpose,
    payload: &mut LinkPayload,
) -> Result<()> {
    let mails: Quota = work.db.count(&CountKey::mails(purpose.as_str(), account.id), work.now).await?;
    payload.visitor = Some(work.client.visitor_tag(work.app));
    payload.only_there = mails.used(period(work.app, account, purpose), work.now) < REQUESTS_AN_HOUR;
    Ok(())
}

/// No longer than a link lasts, so that an owner who meets the cap holds a live one.
fn period(app: &App, account: &Account, purpose: Purpose) -> Span {
    LINK_LIFETIME.min(match purpose {
        Purpose::SignUp if account.status == Status::Unconfirmed => app.settings.sign_up.link_lifetime,
        purpose => lifetime_of(app, purpose),
    })
}
