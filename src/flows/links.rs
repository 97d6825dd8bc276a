//! Mailed links: how many may be asked for, how they are issued, and how they are spent.

use super::work::Work;
use super::{App, Client};
use crate::crypto::Token;
use crate::guard::Quota;
use crate::mail::{Letter, Topic};
use crate::model::{Account, AccountId, Refusal, Result, Span};
use crate::store::{CountKey, Link, LinkPayload, Purpose};

/// As long as the period of the cap on requests, so that an owner who meets the cap always holds a live link.
pub(super) const LINK_LIFETIME: Span = Span::hours(1);
const REQUESTS_AN_HOUR: usize = 3;

/// The page that a link opens.
pub(crate) fn page_of(purpose: Purpose) -> &'static str {
    match purpose {
        Purpose::FirstAdmin => "/setup",
        Purpose::SignUp => "/register/complete",
        Purpose::CancelSignUp => "/register/cancel",
        Purpose::Reset => "/reset",
        Purpose::Unlock => "/unlock",
    }
}

/// Looks at a link without spending it.
pub(crate) async fn open_link(app: &App, token: &Token, purpose: Purpose) -> Result<(Link, Account)> {
    let mut db = app.store.read();
    let link = db.live_link(token, purpose, app.clock.now()).await?.ok_or(Refusal::LinkDead)?;
    let account = db.account(link.account_id.ok_or(Refusal::LinkDead)?).await?.ok_or(Refusal::LinkDead)?;
    Ok((link, account))
}

/// Spends a link and ends its siblings, unless the work is dropped. The account comes back locked.
pub(super) async fn spend_link<'a>(app: &'a App, client: &'a Client, link: &Link) -> Result<(Work<'a>, Account)> {
    let mut work = app.begin(client).await?;
    let account = work.db.lock_account(link.account_id.ok_or(Refusal::LinkDead)?).await?.ok_or(Refusal::LinkDead)?;
    if !work.db.spend_link(link, work.now).await? {
        return Err(Refusal::LinkDead.into());
    }
    work.end_links(account.id, &[link.purpose]).await?;
    Ok((work, account))
}

/// Takes the same time whether or not the request finds an account to write to.
pub(super) async fn evenly(app: &App, request: impl Future<Output = Result<()>>) -> Result<()> {
    tokio::join!(app.clock.pause(Span::millis(100)), request).1
}

pub(super) struct IssuedLink {
    token: Token,
    pub(super) url: String,
    lifetime: Span,
}

impl IssuedLink {
    /// A mail whose main action is this link.
    pub(super) fn letter(self, topic: Topic) -> Letter {
        Letter::new(topic, self.url).code(&self.token).with("minutes", self.lifetime.as_seconds() / 60)
    }
}

impl Work<'_> {
    pub(super) async fn issue_link(
        &mut self,
        purpose: Purpose,
        account_id: Option<AccountId>,
        payload: LinkPayload,
        lifetime: Span,
    ) -> Result<IssuedLink> {
        let token = Token::generate()?;
        let link = Link { token_hash: token.hash(), purpose, account_id, payload, expires_at: self.now + lifetime };
        self.db.add_link(&link).await?;
        let url = self.app.location.link(page_of(purpose), &[("token", Some(&token.expose()))]);
        Ok(IssuedLink { token, url, lifetime })
    }

    /// Counts one requested mail, unless the address has had its share.
    pub(super) async fn may_request(&mut self, purpose: Purpose, account: AccountId) -> Result<bool> {
        self.take_quota(&CountKey::mails(purpose.as_str(), account), REQUESTS_AN_HOUR, LINK_LIFETIME).await
    }

    pub(super) async fn take_quota(&mut self, key: &CountKey, most: usize, period: Span) -> Result<bool> {
        let mut quota: Quota = self.db.lock_count(key, self.now).await?;
        let allowed = quota.take(most, period, self.now);
        self.db.save_count(key, &quota, self.now + period).await?;
        Ok(allowed)
    }

    /// Also lifts the cap on requests, or the owner would be left with no live link and no way to get one.
    pub(super) async fn end_links(&mut self, account: AccountId, purposes: &[Purpose]) -> Result<()> {
        for purpose in purposes {
            self.db.end_links(account, *purpose).await?;
            self.db.clear_count(&CountKey::mails(purpose.as_str(), account)).await?;
        }
        Ok(())
    }
}
