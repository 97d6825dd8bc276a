//! IP address bans. An IP address has a lane of its own across all accounts, and is banned when that closes.

use super::way::Way;
use crate::config::{LockEnd, Step};
use crate::model::{Event, Network, Refusal, Result, Span, Timestamp};
use crate::node::{App, Client, Work};
use crate::policy::{Admission, Ladder, Lane, Own, Source, Ticket};
use crate::store::{Ban, CountKey, Db};

/// An IP address that stays quiet for this long is forgotten.
pub(crate) const MEMORY: Span = Span::days(30);
/// A ban that begins within this time of the last one's end is twice as long.
pub(crate) const DOUBLES_WITHIN: Span = Span::days(1);

pub(crate) fn key(network: &Network) -> CountKey {
    CountKey::of("address", network)
}

/// The client's IP address, unless it is on the allow-list.
fn bannable(app: &App, client: &Client) -> Option<Network> {
    client.ip.filter(|address| !address.is_within(&app.settings.bans.allow)).map(|address| address.network())
}

/// The same, unless bans are off.
fn counted(app: &App, client: &Client) -> Option<Network> {
    bannable(app, client).filter(|_| app.settings.guard.address_bans)
}

/// The ban that the client's IP address is under.
pub(crate) async fn in_force(app: &App, db: &mut Db, client: &Client) -> Result<Option<Ban>> {
    let Some(network) = bannable(app, client) else { return Ok(None) };
    Ok(db.ban(&network).await?.filter(|ban| ban.ends_at > app.clock.now()))
}

/// The refusal names what ends the ban.
pub(super) async fn refuse_if_banned(app: &App, db: &mut Db, client: &Client) -> Result<()> {
    let ends_by = match in_force(app, db, client).await? {
        None => return Ok(()),
        Some(ban) if app.settings.bans.released_by_reset && app.settings.reset.enabled && !ban.by_operator => "reset",
        Some(ban) if ban.ends_at == Timestamp::NEVER => "operator",
        Some(_) => "time",
    };
    Err(Refusal::AddressBanned(ends_by).into())
}

/// An IP address's lane as it was saved, with what the change gave.
struct Changed<T> {
    network: Network,
    lane: Lane,
    outcome: T,
}

/// Applies `change` to the lane of the client's IP address, if that is counted.
async fn change_lane<T>(
    work: &mut Work<'_>,
    change: impl FnOnce(&mut Lane, Ladder<'_>) -> T,
) -> Result<Option<Changed<T>>> {
    let Some(network) = counted(work.app, work.client) else {
        return Ok(None);
    };
    let rules = &work.app.settings.bans;
    // The lock lives in the table of bans, so the lane's own is over at once, and with it the count.
    let steps = [Step { failures: rules.failures, closed_for: Span::ZERO }];
    let mut lane: Lane = work.db.lock_count(&key(&network), work.now).await?;
    let outcome = change(&mut lane, Ladder { steps: &steps, window: rules.window, forgive_every: Span::FOREVER });
    work.db.save_lane(&key(&network), &lane, work.now + MEMORY).await?;
    Ok(Some(Changed { network, lane, outcome }))
}

/// Where the client's IP address is counted, unless it is on the allow-list.
pub(super) fn lane_of(app: &App, client: &Client) -> Option<CountKey> {
    bannable(app, client).map(|network| key(&network))
}

/// The same, unless bans are off.
pub(super) fn counted_lane(app: &App, client: &Client) -> Option<CountKey> {
    counted(app, client).map(|network| key(&network))
}

/// What came of counting an attempt on its IP address.
pub(super) enum OnIp {
    /// It is a known browser's, or bans are off or do not apply.
    NotCounted,
    Counted(CountKey),
    WaitFor(CountKey),
}

/// The attempt is marked with its `way`, so that a success takes back only the failures on the same account.
pub(super) async fn reserve(work: &mut Work<'_>, ticket: Ticket, way: &Way) -> Result<OnIp> {
    if !way.is_stranger() {
        return Ok(OnIp::NotCounted);
    }
    let (source, now) = (Source { by: way.key().as_str().into(), from: None }, work.now);
    let changed = change_lane(work, |lane, ladder| lane.reserve(ladder, ticket, source, now)).await?;
    // The ban may have begun while this attempt waited.
    refuse_if_banned(work.app, &mut work.db, work.client).await?;
    Ok(match changed {
        None => OnIp::NotCounted,
        Some(Changed { network, outcome: Admission::Wait, .. }) => OnIp::WaitFor(key(&network)),
        Some(Changed { network, .. }) => OnIp::Counted(key(&network)),
    })
}

pub(super) async fn succeed(work: &mut Work<'_>, ticket: Ticket, target: &CountKey) -> Result<()> {
    let whose = work.app.settings.bans.success_clears;
    let take_back = |lane: &mut Lane, _: Ladder<'_>| {
        lane.release(ticket);
        lane.take_back(whose, &Own::tagged(target.as_str()));
    };
    change_lane(work, take_back).await.map(drop)
}

pub(super) async fn fail(work: &mut Work<'_>, ticket: Ticket) -> Result<Option<Banned>> {
    let now = work.now;
    let fail = |lane: &mut Lane, ladder: Ladder<'_>| {
        lane.fail(ladder, ticket, now);
        lane.take_closing()
    };
    let Some(Changed { network, lane, outcome: Some(_) }) = change_lane(work, fail).await? else { return Ok(None) };
    let rules = &work.app.settings.bans;
    let length = match work.db.ban(&network).await? {
        Some(current) if current.ends_at > now => return Ok(None),
        Some(last) if now < last.ends_at + DOUBLES_WITHIN => last.ends_at.since(last.created_at).times(2),
        _ => Span::ZERO,
    };
    let ends_at = now + length.min(rules.doubles_up_to).max(rules.duration);
    let ban = Ban { network, reason: "too_many_failures".into(), by_operator: false, created_at: now, ends_at };
    impose(work, ban, &lane).await.map(Some)
}

pub(crate) async fn impose(work: &mut Work<'_>, ban: Ban, lane: &Lane) -> Result<Banned> {
    work.db.put_ban(&ban).await?;
    work.audit_because(Event::AddressBanned, None, Some(ban.network.as_str())).await?;
    let mut targets: Vec<_> = lane.failures().map(|failure| failure.by.as_str()).collect();
    targets.sort_unstable();
    targets.dedup();
    Ok(Banned { network: ban.network, targets: targets.into_iter().map(CountKey::from_stored).collect() })
}

/// A ban that has just begun, with the lanes that its IP address failed in.
pub(crate) struct Banned {
    network: Network,
    targets: Vec<CountKey>,
}

impl Banned {
    /// Also those of unknown names, which must behave like accounts. Each gets a transaction of its own, since holding
    /// several could deadlock.
    pub(crate) async fn undo_locks(self, app: &App, client: &Client) -> Result<()> {
        if !app.settings.guard.lock_ends_by(LockEnd::AddressBan) {
            return Ok(());
        }
        for key in self.targets {
            let mut work = app.begin(client).await?;
            let mut lane: Lane = work.db.lock_count(&key, work.now).await?;
            if lane.undo(&self.network) && key.account().is_some() {
                work.audit_because(Event::AccountUnlocked, key.account(), Some("address_banned")).await?;
            }
            let kept_for = if key.account().is_some() { Span::FOREVER } else { CountKey::UNKNOWN_NAMES_KEPT };
            work.db.save_lane(&key, &lane, work.now + kept_for).await?;
            work.commit().await?;
        }
        Ok(())
    }
}

/// A reset never lifts an operator's ban.
pub(crate) async fn release_after_reset(work: &mut Work<'_>) -> Result<()> {
    let Some(network) = bannable(work.app, work.client).filter(|_| work.app.settings.bans.released_by_reset) else {
        return Ok(());
    };
    match work.db.ban(&network).await? {
        Some(ban) if !ban.by_operator => lift(work, &network).await,
        _ => Ok(()),
    }
}

pub(crate) async fn lift(work: &mut Work<'_>, network: &Network) -> Result<()> {
    work.db.clear_count(&key(network)).await?;
    work.db.remove_ban(network).await?;
    work.audit_because(Event::AddressReleased, None, Some(network.as_str())).await
}
