//! The one way a password is checked: count the attempt, check it, settle it.

use uuid::Uuid;

use super::reservation::{Reservation, Waiter};
use super::work::Work;
use super::{App, Client, unlock};
use crate::crypto::{self, Priority};
use crate::guard::{Admission, Ladder, Lane, Ticket};
use crate::model::{Account, AccountId, Event, Login, Password, PasswordHash, Result, Span, Status, Timestamp};
use crate::store::{CountKey, Db};

/// The password was right. The attempt is settled when `work` commits.
pub(super) struct Proof<'a> {
    pub(super) work: Work<'a>,
    /// Locked, and still as the password was checked against.
    pub(super) account: Account,
}

/// `None` is the one answer: a wrong password, an unknown name, a closed lane and a disabled account all do the same
/// work to get there.
pub(super) async fn check_password<'a>(
    app: &'a App,
    client: &'a Client,
    login: &Login,
    password: &Password,
) -> Result<Option<Proof<'a>>> {
    let place = app.hasher.admit(priority(app, client, login).await?)?;
    let attempt = reserve(app, client, login).await?;
    if place.verify(attempt.hash_to_check(), password).await? {
        attempt.succeed(app, client).await
    } else {
        attempt.fail(app, client).await.map(|()| None)
    }
}

pub(super) async fn priority(app: &App, client: &Client, login: &Login) -> Result<Priority> {
    if client.browser_keys.is_empty() {
        return Ok(Priority::Stranger);
    }
    let mut db = app.store.read();
    let account = db.account_by_login(login).await?;
    Ok(match Way::of(app, &mut db, client, login, account.as_ref()).await? {
        Way::KnownBrowser(_) => Priority::First,
        Way::Strangers(_) | Way::UnknownName(_) => Priority::Stranger,
    })
}

/// Which lane an attempt belongs to.
enum Way {
    KnownBrowser(Uuid),
    Strangers(AccountId),
    /// A name that cannot sign in has a lane like any other, so that it behaves like any other.
    UnknownName(String),
}

impl Way {
    async fn of(app: &App, db: &mut Db, client: &Client, login: &Login, account: Option<&Account>) -> Result<Self> {
        let browsers = db.known_browsers(&client.browser_keys, app.clock.now()).await?;
        let Some(account) = account.filter(|account| account.is_active() && account.password_hash.is_some()) else {
            return Ok(Self::UnknownName(app.key.tag("unknown name", login.as_str())));
        };
        let known = browsers.iter().find(|browser| browser.account_id == account.id);
        Ok(known.map_or(Self::Strangers(account.id), |browser| Self::KnownBrowser(browser.id)))
    }

    fn key(&self) -> CountKey {
        match self {
            Self::KnownBrowser(browser) => CountKey::known_browser(*browser),
            Self::Strangers(account) => CountKey::strangers(*account),
            Self::UnknownName(tag) => CountKey::unknown_name(tag),
        }
    }

    fn ladder<'a>(&self, app: &'a App) -> Ladder<'a> {
        match self {
            Self::KnownBrowser(_) => Ladder::KNOWN_BROWSER,
            Self::Strangers(_) | Self::UnknownName(_) => Ladder::for_strangers(&app.settings.guard),
        }
    }

    fn expires_at(&self, now: Timestamp) -> Timestamp {
        match self {
            // Outlives the browser, which only a success renews.
            Self::KnownBrowser(_) => now + crate::store::KnownBrowser::LIFETIME,
            Self::Strangers(_) => Timestamp::NEVER,
            Self::UnknownName(_) => now + Span::days(1),
        }
    }

    /// Stores the lane, and acts on a lock that has just begun.
    async fn save(&self, work: &mut Work<'_>, account: Option<&Account>, mut lane: Lane) -> Result<()> {
        work.db.save_lane(&self.key(), &lane, self.expires_at(work.now)).await?;
        let (Some(closing), Some(account)) = (lane.take_closing(), account) else { return Ok(()) };
        match self {
            Self::KnownBrowser(browser) => {
                work.db.forget_browser(account.id, *browser).await?;
                work.audit_because(Event::BrowserForgotten, Some(account.id), Some("too_many_failures")).await
            }
            Self::Strangers(_) => unlock::tell_of_lock(work, account, closing).await,
            Self::UnknownName(_) => Ok(()),
        }
    }
}

struct Attempt {
    account: Option<Account>,
    way: Way,
    ticket: Ticket,
    /// `None` at a closed lane.
    reservation: Option<Reservation>,
}

async fn reserve(app: &App, client: &Client, login: &Login) -> Result<Attempt> {
    let ticket = Ticket(u64::from_le_bytes(crypto::random()?));
    let mut waiter = Waiter::new();
    loop {
        let mut work = app.begin(client).await?;
        let account = work.db.lock_account_by_login(login).await?;
        let way = Way::of(app, &mut work.db, client, login, account.as_ref()).await?;
        let mut lane: Lane = work.db.lock_count(&way.key(), work.now).await?;
        let admission = lane.reserve(way.ladder(app), ticket, &visitor_tag(app, client), work.now);
        if admission == Admission::Wait {
            drop(work);
            waiter.wait(app, &way.key()).await?;
            continue;
        }
        let reservation = (admission == Admission::Reserved)
            .then(|| Reservation::new(app, way.key(), ticket, way.expires_at(work.now)));
        way.save(&mut work, account.as_ref(), lane).await?;
        work.commit().await?;
        return Ok(Attempt { account, way, ticket, reservation });
    }
}

fn visitor_tag(app: &App, client: &Client) -> String {
    app.key.tag("visitor", client.visitor.hash())
}

impl Attempt {
    fn hash_to_check(&self) -> Option<&PasswordHash> {
        let may_check = self.reservation.is_some() && !matches!(self.way, Way::UnknownName(_));
        self.account.as_ref().filter(|_| may_check)?.password_hash.as_ref()
    }

    fn reason(&self) -> &'static str {
        let Some(account) = &self.account else { return "unknown_account" };
        match account.status {
            Status::Active if account.password_hash.is_none() => "no_password",
            Status::Active if self.reservation.is_none() => "locked",
            Status::Active => "wrong_password",
            status => status.as_str(),
        }
    }

    async fn lock_account(&self, work: &mut Work<'_>) -> Result<Option<Account>> {
        work.db.lock_account(self.account.as_ref().map_or(Uuid::nil(), |account| account.id)).await
    }

    async fn fail(mut self, app: &App, client: &Client) -> Result<()> {
        let reason = self.reason();
        // The password has been checked, so from here on not even a fault gives the attempt back.
        if let Some(reservation) = self.reservation.take() {
            reservation.settled();
        }

        let mut work = app.begin(client).await?;
        let account = self.lock_account(&mut work).await?;
        work.audit_because(Event::LoginFailed, account.as_ref().map(|account| account.id), Some(reason)).await?;
        let mut lane: Lane = work.db.lock_count(&self.way.key(), work.now).await?;
        lane.fail(self.way.ladder(app), self.ticket, work.now);
        self.way.save(&mut work, account.as_ref(), lane).await?;
        work.commit().await
    }

    async fn succeed<'a>(mut self, app: &'a App, client: &'a Client) -> Result<Option<Proof<'a>>> {
        let checked = self.hash_to_check().cloned();
        let mut work = app.begin(client).await?;
        work.reservations.extend(self.reservation.take());
        let account = self.lock_account(&mut work).await?;

        // A ban or a new password that landed during the check wins.
        let Some(account) = account.filter(|account| account.is_active() && account.password_hash == checked) else {
            drop(std::mem::take(&mut work.reservations));
            let account = self.account.map(|account| account.id);
            work.audit_because(Event::LoginFailed, account, Some("account_changed")).await?;
            return work.commit().await.map(|()| None);
        };

        if matches!(self.way, Way::KnownBrowser(_)) {
            let mut lane: Lane = work.db.lock_count(&self.way.key(), work.now).await?;
            lane.release(self.ticket);
            lane.take_back_all();
            self.way.save(&mut work, Some(&account), lane).await?;
        }
        // A known browser may have failed as a stranger before it used an unlock link.
        let strangers = Way::Strangers(account.id);
        let mut lane: Lane = work.db.lock_count(&strangers.key(), work.now).await?;
        lane.release(self.ticket);
        lane.take_back(&visitor_tag(app, client));
        strangers.save(&mut work, Some(&account), lane).await?;
        Ok(Some(Proof { work, account }))
    }
}
