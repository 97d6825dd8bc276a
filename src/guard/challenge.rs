//! When the proof of work is asked for. That never depends on the account, so it reveals nothing.

use crate::config::{ChallengeWhen, Clears};
use crate::crypto::challenge;
use crate::model::{Refusal, Result, Span};
use crate::node::{App, Client, Work};
use crate::policy::{Own, Recent, Traffic};
use crate::store::{CountKey, Db};

const MEMORY: Span = Span::hours(1);
const FREE_FAILURES: usize = 3;
const FREE_REQUESTS: usize = 10;

/// What a challenge stands in front of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum For {
    SignIn,
    Mail,
    /// The way in for a browser that cannot do the challenge, so only the client's own requests bring one on.
    UnlockMail,
}

/// The counts of the client's IP address and browser. There are none unless the challenge depends on them.
pub(super) fn keys(app: &App, client: &Client, purpose: For) -> Vec<CountKey> {
    if app.settings.guard.challenge == ChallengeWhen::Off {
        return Vec::new();
    }
    let kind = if purpose == For::SignIn { "failures" } else { "requests" };
    let address = client.ip.map(|address| CountKey::of(kind, address.network()));
    address.into_iter().chain([CountKey::of(kind, client.visitor_tag(app))]).collect()
}

/// On a large site many failures are normal, but never more failures than successes.
pub(super) fn is_surge(app: &App, purpose: For) -> bool {
    let (Traffic { failures, successes, requests }, now) = (&mut *app.traffic.lock(), app.clock.now());
    let count = if purpose == For::SignIn { failures } else { requests }.count(now);
    count >= app.settings.guard.surge.into() && count > successes.count(now)
}

pub(crate) async fn is_needed(app: &App, db: &mut Db, client: &Client, purpose: For) -> Result<bool> {
    let (guard, now) = (&app.settings.guard, app.clock.now());
    let of_everyone = match (guard.challenge, purpose) {
        (ChallengeWhen::Off, _) | (_, For::UnlockMail) => false,
        (ChallengeWhen::Always, _) => true,
        (ChallengeWhen::OnFailure, _) => is_surge(app, purpose),
    };
    if of_everyone {
        return Ok(true);
    }
    let free = if purpose == For::SignIn { FREE_FAILURES } else { FREE_REQUESTS };
    let counts = db.counts::<Recent>(&keys(app, client, purpose), now).await?;
    Ok(counts.iter().any(|(_, recent)| recent.within(MEMORY, now) >= free))
}

pub(crate) fn create(app: &App) -> Result<altcha::Challenge> {
    challenge::create(&app.key, app.settings.guard.challenge_work, app.clock.now())
}

/// Spends the client's solution, if one is needed.
pub(crate) async fn require(app: &App, db: &mut Db, client: &Client, purpose: For) -> Result<()> {
    if !is_needed(app, db, client, purpose).await? {
        return Ok(());
    }
    let nonce = client.solution.as_ref().and_then(|solved| challenge::verify(&app.key, solved, app.clock.now()));
    let key = CountKey::of("solved", nonce.ok_or(Refusal::ChallengeNeeded)?);
    let mut work = app.begin(client).await?;
    if !work.take_quota(&key, 1, challenge::LIFETIME).await? {
        return Err(Refusal::ChallengeNeeded.into());
    }
    work.commit().await
}

pub(crate) async fn note_failure(work: &mut Work<'_>, lane: &CountKey) -> Result<()> {
    work.app.traffic.lock().failures.add(work.now);
    for key in keys(work.app, work.client, For::SignIn) {
        work.add_recent(&key, lane.as_str(), MEMORY).await?;
    }
    Ok(())
}

/// Takes back the failures on this one account only, or a guesser would sign in to an account of their own in between.
pub(crate) async fn note_success(work: &mut Work<'_>, lane: &CountKey) -> Result<()> {
    work.app.traffic.lock().successes.add(work.now);
    work.take_back_recent(&keys(work.app, work.client, For::SignIn), Clears::Own, &Own::tagged(lane.as_str()), MEMORY)
        .await
}

pub(crate) async fn note_request(work: &mut Work<'_>) -> Result<()> {
    work.app.traffic.lock().requests.add(work.now);
    for key in keys(work.app, work.client, For::Mail) {
        work.add_recent(&key, "", MEMORY).await?;
    }
    Ok(())
}
