//! The one way a password is checked: count the attempt, check it, settle it.

use std::time::Duration;

use uuid::Uuid;

use super::bans::{self, OnIp};
use super::successes::Success;
use super::way::{Claim, Way};
use super::{ahead, binds, challenge, confirmations, delays, honeypots, mail_requests, screening, slow_hashes, waits};
use crate::crypto::{Pace, Priority, Seat, Verdict};
use crate::model::{Account, Password, PasswordHash, Result, Status};
use crate::node::reservations::{Reservation, Waiter};
use crate::node::{App, Client, Work};
use crate::policy::{Admission, Lane, Own, Ticket};
use crate::store::{Asked, CountKey, HeldAttempt};

/// The password was right. The attempt is settled when `work` commits.
pub(crate) struct Proof<'a> {
    pub(crate) work: Work<'a>,
    /// Its row is held by `work`, and its password and status are those that were checked.
    pub(crate) account: Account,
}

/// `None` is the one answer: a wrong password, an unknown name, a closed lane and a disabled account all do the same
/// work to get there.
pub(crate) async fn check_password<'a>(
    app: &'a App,
    client: &'a Client,
    claim: &Claim,
    password: &Password,
) -> Result<Option<Proof<'a>>> {
    let priority = screening::screen(app, client, claim).await?;
    let seat = app.hasher.admit(priority)?;
    let mut turn = take_turn(app, claim, priority).await?;
    count_check_settle(app, client, claim, password, seat).await.inspect_err(|error| turn.pass_on_fault(error))
}

async fn count_check_settle<'a>(
    app: &'a App,
    client: &'a Client,
    claim: &Claim,
    password: &Password,
    seat: Seat,
) -> Result<Option<Proof<'a>>> {
    let attempt = reserve(app, client, claim).await?;
    match attempt.check(app, &seat, password, Pace::Quick).await? {
        (Verdict::Wrong, spent) => {
            let is_stranger = attempt.way.is_stranger();
            attempt.fail(app, client, None).await?;
            if is_stranger {
                slow_hashes::wait_as_long(app, &seat, password, spent).await?;
            }
            Ok(None)
        }
        (Verdict::Right, _) => attempt.succeed(app, client, None).await,
        (Verdict::RightButImported(upgraded), _) => attempt.succeed(app, client, Some(upgraded)).await,
    }
}

/// Checks a stranger's password without telling the stranger. Right or wrong, the attempt fails, after the same time;
/// a right one also mails the owner a code.
pub(crate) async fn check_in_secret(
    app: &App,
    client: &Client,
    claim: &Claim,
    password: &Password,
    asked: Asked,
) -> Result<()> {
    let priority = screening::screen(app, client, claim).await?;
    let seat = app.hasher.admit(priority)?;
    let mut turn = take_turn(app, claim, priority).await?;
    let count_check_fail = async {
        let attempt = reserve(app, client, claim).await?;
        let (verdict, spent) = attempt.check(app, &seat, password, Pace::Even).await?;
        let held = |upgraded| HeldAttempt { ticket: attempt.ticket, asked, upgraded };
        let right = match verdict {
            Verdict::Wrong => None,
            Verdict::Right => Some(held(None)),
            Verdict::RightButImported(upgraded) => Some(held(Some(upgraded))),
        };
        mail_requests::evenly(app, attempt.fail(app, client, right)).await?;
        slow_hashes::wait_as_long(app, &seat, password, spent).await
    };
    count_check_fail.await.inspect_err(|error| turn.pass_on_fault(error))
}

/// Strangers' attempts at one name go one by one. Otherwise two at once would show by their order how full its lane is,
/// and an unknown name's lane is forgotten sooner than an account's.
async fn take_turn(app: &App, claim: &Claim, priority: Priority) -> Result<Waiter> {
    let mut waiter = Waiter::new();
    if priority == Priority::Stranger {
        waiter.wait(&app.reservations, &CountKey::of("turn", claim.tag(app))).await?;
    }
    Ok(waiter)
}

/// A seat in the hashing queue for work on behalf of an account that is signed in.
pub(crate) async fn seat_for(app: &App, client: &Client, account: &Account) -> Result<Seat> {
    let is_known = client.is_known_to(app, &mut app.store.read(), account.id).await?;
    app.hasher.admit(if is_known { Priority::Owner(account.id) } else { Priority::Stranger })
}

/// An attempt that has been counted, and is yet to be settled.
struct Attempt {
    /// As it was when the attempt was counted. `None` if the claim fits none.
    account: Option<Account>,
    /// The lane that it is counted in.
    way: Way,
    /// The earlier failures that its success takes back.
    own: Own,
    /// Names it in each lane until it is settled.
    ticket: Ticket,
    /// `None` at a closed lane.
    in_lane: Option<Reservation>,
    /// `None` where the IP address is not counted.
    on_ip: Option<Reservation>,
}

enum Counting {
    Done(Box<Attempt>),
    /// What is left of this lane's budget is held by attempts in flight.
    WaitFor(CountKey),
}

/// Count first, check second.
async fn reserve(app: &App, client: &Client, claim: &Claim) -> Result<Attempt> {
    let (ticket, mut waiter) = (Reservation::new_ticket()?, Waiter::new());
    loop {
        match count(app.begin(client).await?, claim, ticket).await? {
            Counting::Done(attempt) => return Ok(*attempt),
            Counting::WaitFor(lane) => waiter.wait(&app.reservations, &lane).await?,
        }
    }
}

/// Counts the attempt on its IP address and in its lane, if that is open. If either must wait, nothing is counted.
async fn count(mut work: Work<'_>, claim: &Claim, ticket: Ticket) -> Result<Counting> {
    let (app, client) = (work.app, work.client);
    ahead::of_finding_the_way(&mut work, claim);
    let account = work.db.lock_account_by_login(&claim.login).await?.filter(|account| claim.fits(account));
    let key = client.key_for(app, &mut work.db, account.as_ref().map(|account| account.id)).await?;
    let way = Way::of(app, claim, account.as_ref(), key.as_ref());
    let own = client.own_failures(app, key.as_ref());

    ahead::of_counting(&mut work, &way);
    // The IP address is counted at a closed lane too, or its ban would tell which lanes are closed.
    let ip_lane = match bans::reserve(&mut work, ticket, &way).await? {
        OnIp::NotCounted => None,
        OnIp::Counted(lane) => Some(lane),
        OnIp::WaitFor(lane) => return Ok(Counting::WaitFor(lane)),
    };
    let mut lane: Lane = work.db.lock_count(&way.key(), work.now).await?;
    let in_lane = match lane.reserve(way.ladder(app), ticket, client.source(&own), work.now) {
        Admission::Reserved => Some(app.reservations.hold(way.key(), ticket, way.expires_at(work.now))),
        Admission::Closed => None,
        Admission::Wait => return Ok(Counting::WaitFor(way.key())),
    };
    let on_ip = ip_lane.map(|lane| app.reservations.hold(lane, ticket, work.now + bans::MEMORY));
    way.save(&mut work, account.as_ref(), lane).await?;
    work.commit().await?;
    Ok(Counting::Done(Attempt { account, way, own, ticket, in_lane, on_ip }.into()))
}

impl Attempt {
    /// With no hash to check, the hasher does the same work and says no.
    async fn check(&self, app: &App, seat: &Seat, password: &Password, pace: Pace) -> Result<(Verdict, Duration)> {
        let may_check = |account: &&Account| {
            self.in_lane.is_some() && (account.status.has_its_password_checked() || account.status == Status::Honeypot)
        };
        let account = self.account.as_ref().filter(may_check);
        let hash = account.filter(|account| !app.is_in_directory(account)).and_then(|it| it.password_hash.as_ref());
        let Some(directory) = &app.directory else { return seat.check(hash, password, pace).await };

        let entry = account.and_then(|account| account.directory_id.as_deref());
        let bind = binds::accepts(app, directory, entry, password, self.way.is_stranger());
        match tokio::try_join!(seat.check(hash, password, pace), bind)? {
            ((_, spent), true) => Ok((Verdict::Right, spent)),
            (hashed, false) => Ok(hashed),
        }
    }

    /// For the audit trail only. The client is never told.
    fn reason(&self, app: &App) -> &'static str {
        let Some(account) = &self.account else { return "unknown_account" };
        match account.status {
            status if !status.has_its_password_checked() => status.as_str(),
            _ if !app.has_password(account) => "no_password",
            _ if self.in_lane.is_none() => "locked",
            _ => "wrong_password",
        }
    }

    fn account_id(&self) -> Uuid {
        self.account.as_ref().map_or(Uuid::nil(), |account| account.id)
    }

    async fn lock_account(&self, work: &mut Work<'_>) -> Result<Option<Account>> {
        work.db.lock_account(self.account_id()).await
    }

    fn take_reservations(&mut self) -> impl Iterator<Item = Reservation> + use<> {
        [self.in_lane.take(), self.on_ip.take()].into_iter().flatten()
    }

    /// `right` is there if it fails only until its owner confirms it.
    async fn fail(mut self, app: &App, client: &Client, right: Option<HeldAttempt>) -> Result<()> {
        let (reason, key) = (self.reason(app), self.way.key());
        let is_counted_in_lane = self.in_lane.is_some();
        let is_counted_on_ip = self.on_ip.is_some();
        // The password has been checked, so from here on not even a fault gives the attempt back.
        self.take_reservations().for_each(Reservation::settled);

        let mut work = app.begin(client).await?;
        let account = self.lock_account(&mut work).await?;
        let new_ban = if is_counted_on_ip { bans::fail(&mut work, self.ticket).await? } else { None };
        if self.way.is_stranger() {
            challenge::note_failure(&mut work, &key).await?;
            waits::note_failure(&mut work, self.ticket).await?;
        }
        if is_counted_in_lane {
            delays::note_failure(&mut work, &key, &self.own).await?;
        }
        let mut lane: Lane = work.db.lock_count(&key, work.now).await?;
        lane.fail(self.way.ladder(app), self.ticket, work.now);
        if right.is_none() {
            work.audit_refusal(account.as_ref(), self.way.name_tag(), reason).await?;
        }
        self.way.save(&mut work, account.as_ref(), lane).await?;
        if let Some(held) = right {
            self.hold(&mut work, held).await?;
        }
        honeypots::alert_if_touched(&mut work, account.as_ref()).await?;
        work.commit().await?;
        match new_ban {
            Some(ban) => ban.undo_locks(app, client).await,
            None => Ok(()),
        }
    }

    /// The account is read again, since this very failure may have mutated its password.
    async fn hold(&self, work: &mut Work<'_>, held: HeldAttempt) -> Result<()> {
        match self.lock_account(work).await?.filter(|now| !self.changed_since_check(now, held.upgraded.as_ref())) {
            Some(account) => confirmations::ask_owner(work, &account, held).await,
            None => work.audit_refusal(self.account.as_ref(), None, "account_changed").await,
        }
    }

    /// `upgraded` is the hash to store in place of an imported one.
    async fn succeed<'a>(
        mut self,
        app: &'a App,
        client: &'a Client,
        upgraded: Option<PasswordHash>,
    ) -> Result<Option<Proof<'a>>> {
        let mut work = app.begin(client).await?;
        ahead::of_success(&mut work, self.account_id(), &self.way);
        let account = self.lock_account(&mut work).await?;
        let Some(mut account) = account.filter(|current| !self.changed_since_check(current, upgraded.as_ref())) else {
            work.audit_refusal(self.account.as_ref(), None, "account_changed").await?;
            return work.commit().await.map(|()| None);
        };
        if upgraded.is_some() {
            account.password_hash = upgraded;
            work.db.save_account(&account).await?;
        }

        Success { account: &account, ticket: self.ticket, own: &self.own }.settle(&mut work, &self.way).await?;
        work.reservations.extend(self.take_reservations());
        Ok(Some(Proof { work, account }))
    }

    /// Being disabled, or a new password, wins if it landed during the check.
    fn changed_since_check(&self, current: &Account, upgraded: Option<&PasswordHash>) -> bool {
        let Some(checked) = &self.account else { return true };
        let has_same_password = match upgraded {
            // Another sign-in may have upgraded it first, which changes the hash but not the password.
            Some(_) => current.password_hash.is_some(),
            None => current.password_hash == checked.password_hash,
        };
        current.status != checked.status || current.password_set_at != checked.password_set_at || !has_same_password
    }
}
