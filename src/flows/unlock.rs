//! The side door: a mailed link makes a browser known. The strangers' lane stays as closed as it was.

use super::links::{self, LINK_LIFETIME, open_link, spend_link};
use super::work::Work;
use super::{App, BrowserKeys, Client};
use crate::crypto::Token;
use crate::guard::Closing;
use crate::mail::Topic;
use crate::model::{Account, Email, Event, Result, ReturnTo, Span, Timestamp};
use crate::store::{CountKey, LinkPayload, Purpose};

const LOCK_MAILS_A_DAY: usize = 5;

/// Mails a link whether or not the lane is closed. The caller cannot tell whether the address has an account.
pub(crate) async fn request(app: &App, client: &Client, email: &Email, return_to: Option<ReturnTo>) -> Result<()> {
    links::evenly(app, async {
        let mut work = app.begin(client).await?;
        let Some(account) = work.db.lock_account_by_email(email).await?.filter(Account::is_active) else {
            return Ok(());
        };
        if !work.may_request(Purpose::Unlock, account.id).await? {
            return Ok(());
        }
        let link = work.issue_link(Purpose::Unlock, Some(account.id), LinkPayload { return_to }, LINK_LIFETIME).await?;
        work.mail(&account, link.letter(Topic::Unlock)).await?;
        work.audit(Event::UnlockRequested, account.id).await?;
        work.commit().await
    })
    .await
}

pub(crate) async fn confirm(app: &App, client: &Client, token: &Token) -> Result<(BrowserKeys, Option<ReturnTo>)> {
    let (link, _) = open_link(app, token, Purpose::Unlock).await?;
    let (mut work, account) = spend_link(app, client, &link).await?;
    let (browser, keys) = work.know_browser(&account).await?;
    work.db.clear_count(&CountKey::known_browser(browser)).await?;
    work.audit(Event::UnlockConfirmed, account.id).await?;
    work.commit().await?;
    Ok((keys, link.payload.return_to))
}

/// Only the owner is told of a lock, and only by mail.
pub(super) async fn tell_of_lock(work: &mut Work<'_>, account: &Account, closing: Closing) -> Result<()> {
    work.audit(Event::LaneClosed, account.id).await?;
    if !work.take_quota(&CountKey::mails("lock", account.id), LOCK_MAILS_A_DAY, Span::days(1)).await? {
        return Ok(());
    }
    let link = work.issue_link(Purpose::Unlock, Some(account.id), LinkPayload::default(), LINK_LIFETIME).await?;
    let letter = match closing.until {
        Timestamp::NEVER => link.letter(Topic::LaneClosedForGood).second_action(work.app.location.link("/forgot", &[])),
        until => link.letter(Topic::LaneClosed).with("until", until.to_string()),
    };
    work.mail(account, letter.with("failures", closing.failures).facts(work.client.facts(work.now))).await
}
