//! Choosing a new password through a mailed link.

use super::links::{self, LINK_LIFETIME, open_link, spend_link};
use super::{App, BrowserKeys, Client, passwords};
use crate::crypto::{Priority, Token};
use crate::mail::Topic;
use crate::model::{Email, Event, Password, Refusal, Result, ReturnTo, Status};
use crate::store::{LinkPayload, Purpose};

/// Mails a link if the address has an account that may use one. The caller cannot tell whether it has.
pub(crate) async fn request(app: &App, client: &Client, email: &Email, return_to: Option<ReturnTo>) -> Result<()> {
    links::evenly(app, async {
        let mut work = app.begin(client).await?;
        let account = work.db.lock_account_by_email(email).await?;
        let Some(account) = account.filter(|account| matches!(account.status, Status::Active | Status::Unconfirmed))
        else {
            return Ok(());
        };
        if !work.may_request(Purpose::Reset, account.id).await? {
            return Ok(());
        }
        let link = work.issue_link(Purpose::Reset, Some(account.id), LinkPayload { return_to }, LINK_LIFETIME).await?;
        work.mail(&account, link.letter(Topic::Reset)).await?;
        work.audit(Event::ResetRequested, account.id).await?;
        work.commit().await
    })
    .await
}

/// Sets the password and leaves this as the only known browser. It signs nobody in, so it skips no second factor.
pub(crate) async fn complete(
    app: &App,
    client: &Client,
    token: &Token,
    password: &Password,
) -> Result<(BrowserKeys, Option<ReturnTo>)> {
    let (link, account) = open_link(app, token, Purpose::Reset).await?;
    let place = app.hasher.admit(Priority::First)?;
    let hash = passwords::accept(app, &place, &account, password).await?;
    let is_unchanged = place.verify(account.password_hash.as_ref(), password).await?;

    // Told only while the link is held: any other password spends it, so one link buys one guess at the old one.
    let (mut work, mut account) = spend_link(app, client, &link).await?;
    if is_unchanged {
        return Err(Refusal::PasswordUnchanged.into());
    }
    if account.status == Status::Unconfirmed {
        account.status = Status::Active;
    }
    work.set_password(&mut account, hash).await?;
    work.db.forget_browsers(account.id).await?;
    let (_, keys) = work.know_browser(&account).await?;
    work.audit(Event::PasswordReset, account.id).await?;
    work.tell_of_new_password(&account).await?;
    work.commit().await?;
    Ok((keys, link.payload.return_to))
}
