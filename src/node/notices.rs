//! The "This wasn't me" link in a mail about a sign-in or a change, and which factors it can remove.
//!
//! A thief's second factor would keep the owner out, so the link has to remove it. But the mailbox alone must not get
//! round the owner's. So the link does that only in an *elder*: a browser that was known before the thief's.

use std::collections::BTreeSet;

use data_encoding::HEXLOWER;
use uuid::Uuid;

use super::Work;
use super::links::NOTICE_LIFETIME;
use crate::crypto::Token;
use crate::mail::{Letter, Topic};
use crate::model::{Account, Details, Result, Span, Username};
use crate::policy::Quota;
use crate::store::{Addition, CountKey, Dispute, Elder, Factor, Link, LinkPayload, Purpose};

/// A program that keeps no cookies is a new browser every time.
const NOTICES_A_DAY: usize = 10;

pub(crate) async fn tell_of_new_browser(work: &mut Work<'_>, account: &Account, device: Uuid) -> Result<()> {
    tell_of_sign_in(work, account, device, |link| Letter::new(Topic::NewBrowser, link)).await
}

/// The same for a grant that counts as a device.
pub(crate) async fn tell_of_program(work: &mut Work<'_>, account: &Account, device: Uuid, name: &str) -> Result<()> {
    tell_of_sign_in(work, account, device, |link| Letter::new(Topic::NewProgram, link).with("client", name)).await
}

async fn tell_of_sign_in(
    work: &mut Work<'_>,
    account: &Account,
    device: Uuid,
    letter: impl FnOnce(String) -> Letter,
) -> Result<()> {
    let key = CountKey::mails(Purpose::NotMe.as_str(), account.id);
    let Work { app, client, db, now, .. } = work;
    if !app.settings.sign_in.new_browser_notice {
        return Ok(());
    }
    db.ahead(async |db| db.lock_count::<Quota>(&key, *now).await);
    db.ahead(async |db| client.key_for(app, db, None).await);
    db.ahead(async |db| db.browsers_of(account.id).await);
    db.ahead(async |db| db.second_address(account.id).await);
    if !work.take_quota(&key, NOTICES_A_DAY, Span::days(1)).await? {
        return Ok(());
    }
    let link = work.issue_notice_of(account, device).await?;
    work.mail(account, letter(link).facts(work.facts())).await
}

impl Work<'_> {
    /// Returns the link that disowns what this client has just done.
    pub(crate) async fn issue_notice(&mut self, account: &Account, reported: Vec<Addition>) -> Result<String> {
        self.issue_notice_with(account, reported, LinkPayload::default()).await
    }

    /// The same, for a device or an app password, which the link ends at once in any browser.
    pub(crate) async fn issue_notice_of(&mut self, account: &Account, id: Uuid) -> Result<String> {
        self.issue_notice_with(account, Vec::new(), LinkPayload { device: Some(id), ..LinkPayload::default() }).await
    }

    /// The same, for a link to a provider, which it ends at once in any browser.
    pub(crate) async fn issue_linking_notice(&mut self, account: &Account, link: Uuid, device: Uuid) -> Result<String> {
        let payload = LinkPayload { linked: Some((link, device)), ..LinkPayload::default() };
        self.issue_notice_with(account, Vec::new(), payload).await
    }

    /// The same, for a new username. The link puts the one from `before` back.
    pub(crate) async fn issue_renaming_notice(
        &mut self,
        account: &Account,
        before: Option<Username>,
    ) -> Result<String> {
        let details = Some(Details { username: before, ..Details::default() });
        self.issue_notice_with(account, Vec::new(), LinkPayload { details, ..LinkPayload::default() }).await
    }

    async fn issue_notice_with(
        &mut self,
        account: &Account,
        reported: Vec<Addition>,
        payload: LinkPayload,
    ) -> Result<String> {
        let own = self.client.key_for(self.app, &mut self.db, Some(account.id)).await?;
        let mut browsers = self.db.browsers_of(account.id).await?;
        browsers.retain(|browser| own.as_ref().is_none_or(|own| browser.created_at <= own.known_since));
        browsers.retain(|browser| Some(browser.id) != payload.device);
        let elders = browsers.iter().map(|it| Elder { id: it.id, key: HEXLOWER.encode(&it.token_hash) }).collect();
        let reported = reported.iter().map(|addition| (addition.factor, addition.added_at)).collect();
        let disputes = vec![Dispute { elders, reported }];
        let payload = LinkPayload { disputes, ..payload };
        Ok(self.issue_link(Purpose::NotMe, Some(account.id), payload, NOTICE_LIFETIME).await?.url)
    }

    /// The elders are kept with the factor, since a reset or closing the account ends the notices that name them.
    pub(crate) async fn note_addition(&mut self, account: &Account, factor: Factor) -> Result<Addition> {
        let own = self.client.key_for(self.app, &mut self.db, Some(account.id)).await?.map(|key| key.browser_id);
        let mut disputes = self.open_disputes(account, Purpose::NotMe).await?;
        disputes.extend(self.open_disputes(account, Purpose::UndoEmail).await?);
        disputes.retain(|dispute| dispute.elders.iter().all(|elder| Some(elder.id) != own));
        let elders: BTreeSet<_> = disputes.into_iter().flat_map(|dispute| dispute.elders).collect();
        let addition =
            Addition { account_id: account.id, factor, elders: elders.into_iter().collect(), added_at: self.now };
        self.db.save_addition(&addition).await.map(|()| addition)
    }

    pub(crate) async fn open_disputes(&mut self, account: &Account, purpose: Purpose) -> Result<Vec<Dispute>> {
        let links = self.db.live_links(account.id, purpose, self.now).await?;
        Ok(links.into_iter().flat_map(|link| link.payload.disputes).collect())
    }

    /// The factors that this client may remove with a link that it has just `pressed`. What a mail is about goes only by
    /// that mail's link, or disowning a thief's sign-in would remove the factor that the owner has added against them.
    pub(crate) async fn disputed(&mut self, account: &Account, pressed: &Link) -> Result<Vec<Addition>> {
        let own = self.client.key_for(self.app, &mut self.db, Some(account.id)).await?.map(|key| key.browser_id);
        let keys: Vec<_> =
            self.client.browser_keys.iter().map(Token::hash).map(|hash| HEXLOWER.encode(&hash)).collect();
        let is_among = |elders: &[Elder]| elders.iter().any(|elder| Some(elder.id) == own || keys.contains(&elder.key));
        let own_mail = pressed
            .payload
            .disputes
            .iter()
            .filter(|dispute| pressed.purpose == Purpose::NotMe && is_among(&dispute.elders));
        let reported: Vec<_> = own_mail.flat_map(|dispute| &dispute.reported).collect();

        let mut additions = self.db.additions_of(account.id).await?;
        additions
            .retain(|addition| is_among(&addition.elders) || reported.contains(&&(addition.factor, addition.added_at)));
        Ok(additions)
    }
}
