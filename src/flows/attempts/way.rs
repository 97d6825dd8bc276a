//! Which lane an attempt belongs to.

use uuid::Uuid;

use crate::flows::work::Work;
use crate::flows::{App, Client, locks};
use crate::guard::{Ladder, Lane};
use crate::model::{Account, AccountId, Event, Login, Result, Span, Timestamp};
use crate::store::{CountKey, Db, KnownBrowser};

#[derive(Clone)]
pub(super) enum Way {
    KnownBrowser(Uuid),
    Strangers(AccountId),
    /// A name that cannot sign in has a lane like any other, so that it behaves like any other.
    UnknownName(String),
}

pub(in crate::flows) async fn is_known_browser(
    app: &App,
    db: &mut Db,
    client: &Client,
    account: AccountId,
) -> Result<bool> {
    let browsers = db.known_browsers(&client.browser_keys, app.clock.now()).await?;
    Ok(browsers.iter().any(|browser| browser.account_id == account))
}

impl Way {
    pub(super) async fn of(
        app: &App,
        db: &mut Db,
        client: &Client,
        login: &Login,
        account: Option<&Account>,
    ) -> Result<Self> {
        let keys = if app.settings.guard.known_browsers { client.browser_keys.as_slice() } else { &[] };
        let browsers = db.known_browsers(keys, app.clock.now()).await?;
        let Some(account) = account.filter(|account| account.is_active() && account.password_hash.is_some()) else {
            return Ok(Self::UnknownName(app.key.tag("unknown name", login.as_str())));
        };
        let known = browsers.iter().find(|browser| browser.account_id == account.id);
        Ok(known.map_or(Self::Strangers(account.id), |browser| Self::KnownBrowser(browser.id)))
    }

    pub(super) fn is_stranger(&self) -> bool {
        !matches!(self, Self::KnownBrowser(_))
    }

    pub(super) fn name_tag(&self) -> Option<String> {
        if let Self::UnknownName(tag) = self { Some(tag.clone()) } else { None }
    }

    pub(super) fn key(&self) -> CountKey {
        match self {
            Self::KnownBrowser(browser) => CountKey::known_browser(*browser),
            Self::Strangers(account) => CountKey::strangers(*account),
            Self::UnknownName(tag) => CountKey::unknown_name(tag),
        }
    }

    pub(super) fn ladder<'a>(&self, app: &'a App) -> Ladder<'a> {
        if self.is_stranger() { Ladder::for_strangers(&app.settings.guard) } else { Ladder::TEN_IN_A_ROW }
    }

    pub(super) fn expires_at(&self, now: Timestamp) -> Timestamp {
        match self {
            // Outlives the browser, which only a success renews.
            Self::KnownBrowser(_) => now + KnownBrowser::LIFETIME,
            Self::Strangers(_) => Timestamp::NEVER,
            Self::UnknownName(_) => now + Span::days(1),
        }
    }

    /// Stores the lane, and acts on a lock that has just begun.
    pub(super) async fn save(&self, work: &mut Work<'_>, account: Option<&Account>, mut lane: Lane) -> Result<()> {
        work.db.save_lane(&self.key(), &lane, self.expires_at(work.now)).await?;
        let (Some(closing), Some(account)) = (lane.take_closing(), account) else { return Ok(()) };
        match self {
            Self::KnownBrowser(browser) => {
                work.db.forget_browser(account.id, *browser).await?;
                work.audit_because(Event::BrowserForgotten, Some(account.id), Some("too_many_failures")).await
            }
            Self::Strangers(_) => locks::begin(work, account, closing).await,
            Self::UnknownName(_) => Ok(()),
        }
    }
}
