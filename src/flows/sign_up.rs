//! Signing up: an address, a mailed link, then a password. Whoever opens the link decides the password.

use super::links::{self, open_link, spend_link};
use super::{App, Client, Entry, passwords};
use crate::crypto::{Priority, Token};
use crate::mail::{Letter, Topic};
use crate::model::{Account, DisplayName, Email, Event, Password, Refusal, Result, ReturnTo, Status, Username};
use crate::store::{LinkPayload, Purpose};

/// Mails a link, or says by mail that the address has an account. The caller cannot tell which.
pub(crate) async fn request(app: &App, client: &Client, email: &Email, return_to: Option<ReturnTo>) -> Result<()> {
    links::evenly(app, async {
        let mut work = app.begin(client).await?;
        work.db.add_account(&Account::new(email.clone(), Status::Unconfirmed, work.now)).await?;
        let account = work.db.lock_account_by_email(email).await?.ok_or(Refusal::Busy)?;
        if !work.may_request(Purpose::SignUp, account.id).await? {
            return Ok(());
        }

        let (letter, reason) = if account.status == Status::Unconfirmed {
            let (id, rules) = (Some(account.id), &app.settings.sign_up);
            let link = work.issue_link(Purpose::SignUp, id, LinkPayload { return_to }, rules.link_lifetime).await?;
            let cancel =
                work.issue_link(Purpose::CancelSignUp, id, LinkPayload::default(), rules.expires_after).await?;
            (link.letter(Topic::SignUp).second_action(cancel.url), None)
        } else {
            let page = |page| app.location.link(page, &[("rd", return_to.as_ref().map(ReturnTo::as_str))]);
            (Letter::new(Topic::AlreadySignedUp, page("/login")).second_action(page("/forgot")), Some("address_taken"))
        };
        work.mail(&account, letter).await?;
        work.audit_because(Event::SignUpRequested, Some(account.id), reason).await?;
        work.commit().await
    })
    .await
}

pub(crate) struct Choices {
    pub(crate) password: Password,
    pub(crate) username: Option<Username>,
    pub(crate) name: Option<DisplayName>,
}

/// Confirms the account and signs it in. Also returns the page that the visitor first asked for.
pub(crate) async fn complete(
    app: &App,
    client: &Client,
    token: &Token,
    choices: Choices,
) -> Result<(Entry, Option<ReturnTo>)> {
    let (link, account) = open_link(app, token, Purpose::SignUp).await?;
    let chosen = Account { username: choices.username, name: choices.name, ..account };
    let hash = passwords::accept(app, &app.hasher.admit(Priority::First)?, &chosen, &choices.password).await?;

    let (mut work, account) = spend_link(app, client, &link).await?;
    let mut account = Account { username: chosen.username, name: chosen.name, status: Status::Active, ..account };
    work.set_password(&mut account, hash).await?;
    work.audit(Event::SignUpCompleted, account.id).await?;
    Ok((work.enter(&account).await?, link.payload.return_to))
}

/// "This wasn't me": erases a sign-up that has not been confirmed.
pub(crate) async fn cancel(app: &App, client: &Client, token: &Token) -> Result<()> {
    let (link, _) = open_link(app, token, Purpose::CancelSignUp).await?;
    let (mut work, account) = spend_link(app, client, &link).await?;
    if account.status != Status::Unconfirmed {
        return Err(Refusal::LinkDead.into());
    }
    work.db.erase_account(account.id).await?;
    work.audit(Event::SignUpCancelled, account.id).await?;
    work.commit().await
}
