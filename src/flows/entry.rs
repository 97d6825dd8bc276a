//! What a client is given once it has proved itself: a session, and the standing of a known browser.

use uuid::Uuid;

use super::work::Work;
use crate::crypto::Token;
use crate::model::{Account, Result, Session, Span, Standing};
use crate::store::KnownBrowser;

/// The new content of the browser's cookie, most recently used first.
///
/// Each account gets a key of its own, made when the browser becomes known to it. A cookie that someone planted
/// beforehand is therefore never promoted.
#[derive(Clone, Debug)]
pub(crate) struct BrowserKeys(pub(crate) Vec<Token>);

impl BrowserKeys {
    pub(crate) const MOST: usize = 20;
}

#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub(crate) session: Token,
    pub(crate) remember_for: Option<Span>,
    pub(crate) browser_keys: Option<BrowserKeys>,
}

impl Work<'_> {
    /// Makes this browser known to the account, or renews it.
    pub(super) async fn know_browser(&mut self, account: &Account) -> Result<(Uuid, BrowserKeys)> {
        let known = self.db.known_browsers(&self.client.browser_keys, self.now).await?;
        let still_good = self
            .client
            .browser_keys
            .iter()
            .filter_map(|key| Some((known.iter().find(|browser| browser.token_hash == key.hash())?, key.clone())));
        let (own, others): (Vec<_>, Vec<_>) = still_good.partition(|(browser, _)| browser.account_id == account.id);
        let (id, key) = match own.into_iter().next() {
            Some((browser, key)) => {
                self.db.renew_browser(browser.id, self.client.address, self.now).await?;
                (browser.id, key)
            }
            None => self.add_browser(account).await?,
        };
        let keys = [key].into_iter().chain(others.into_iter().map(|(_, key)| key));
        Ok((id, BrowserKeys(keys.take(BrowserKeys::MOST).collect())))
    }

    async fn add_browser(&mut self, account: &Account) -> Result<(Uuid, Token)> {
        let (id, key) = (Uuid::new_v4(), Token::generate()?);
        let browser = KnownBrowser {
            id,
            token_hash: key.hash(),
            account_id: account.id,
            address: self.client.address,
            user_agent: self.client.user_agent.clone(),
            created_at: self.now,
            used_at: self.now,
        };
        self.db.add_browser(&browser).await?;
        Ok((id, key))
    }

    /// Makes the browser known, starts a session, and commits.
    pub(super) async fn enter(mut self, account: &Account, standing: Standing) -> Result<Entry> {
        let (browser_id, browser_keys) = self.know_browser(account).await?;
        let (session, entry) = self.new_session(account, standing, Some(browser_id)).await?;
        self.db.add_session(&session).await?;
        self.commit().await?;
        Ok(Entry { browser_keys: Some(browser_keys), ..entry })
    }

    /// Ends the session that the client came with, and makes its successor for the caller to store.
    pub(super) async fn new_session(
        &mut self,
        account: &Account,
        standing: Standing,
        browser_id: Option<Uuid>,
    ) -> Result<(Session, Entry)> {
        let rules = &self.app.settings.session;
        let previous = match &self.client.session {
            Some(token) => self.db.session(token.hash()).await?,
            None => None,
        };
        if let Some(previous) = &previous {
            // Signing out of the successor would not reach what was granted on another device.
            if Some(previous.device()) != browser_id {
                self.db.end_online_grants(previous.account_id, previous.device()).await?;
            }
            self.db.end_session(previous).await?;
        }
        // Confirming who one is must not undo "remember me".
        let remembered = rules.remember_me
            && (standing.remember
                || previous.is_some_and(|previous| previous.account_id == account.id && previous.remembered));
        let token = Token::generate()?;
        let session = Session {
            id: Uuid::new_v4(),
            token_hash: token.hash(),
            account_id: account.id,
            browser_id,
            address: self.client.address,
            user_agent: self.client.user_agent.clone(),
            created_at: self.now,
            seen_at: self.now,
            expires_at: self.now + if remembered { rules.remember_for } else { rules.lifetime },
            authenticated_at: standing.authenticated_at,
            second_factor: standing.second_factor,
            remembered,
        };
        Ok((
            session,
            Entry { session: token, remember_for: remembered.then_some(rules.remember_for), browser_keys: None },
        ))
    }
}
