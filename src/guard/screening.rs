//! What an attempt meets before it is counted. None of it depends on whether the account exists or is locked.

use super::way::{Claim, Way};
use super::{ahead, bans, challenge, delays, honeypots, places};
use crate::crypto::Priority;
use crate::model::{Account, Error, Refusal, Result};
use crate::node::reservations::Waiter;
use crate::node::{App, Client};
use crate::store::CountKey;

pub(super) async fn screen(app: &App, client: &Client, claim: &Claim) -> Result<Priority> {
    let mut db = app.store.read().brief();
    ahead::of_screening(app, &mut db, client, claim);
    let account = db.account_by_login(&claim.login).await?.filter(|account| claim.fits(account));
    let key = client.key_for(app, &mut db, account.as_ref().map(|account| account.id)).await?;
    let way = Way::of(app, claim, account.as_ref(), key.as_ref());

    let verdict = async {
        places::allow_sign_in(app, client)?;
        if way.is_stranger() {
            bans::refuse_if_banned(app, &mut db, client).await?;
            challenge::require(app, &mut db, client, challenge::For::SignIn).await?;
        }
        Ok(())
    };
    if let Err(error) = verdict.await {
        let Some(reason) = reason_for(&error) else { return Err(error) };
        // Refusals have room of their own, so that they keep out nobody who has solved the challenge. They are written
        // one by one, so that a sign-in never waits behind more than one.
        let (_room, mut turn) = (app.refusing.try_acquire().map_err(|_| Refusal::Busy)?, Waiter::new());
        turn.wait(&app.reservations, &CountKey::of("turn", "refusals")).await?;
        let record = async {
            let mut work = app.begin(client).await?;
            work.audit_refusal(account.as_ref(), way.name_tag(), reason).await?;
            honeypots::alert_if_touched(&mut work, account.as_ref()).await?;
            work.commit().await
        };
        record.await.inspect_err(|fault| turn.pass_on_fault(fault))?;
        return Err(error);
    }

    if let Some(account) = account.filter(|_| !way.is_stranger()) {
        return Ok(Priority::Owner(account.id));
    }
    delays::wait(app, &way.key()).await?;
    Ok(Priority::Stranger)
}

/// For a way in that cannot be guessed, once it is known whose sign-in it is. `None` is someone with no account yet.
pub(crate) async fn screen_proven(app: &App, client: &Client, account: Option<&Account>) -> Result<()> {
    let mut db = app.store.read().brief();
    let is_known = client.key_for(app, &mut db, account.map(|account| account.id)).await?.is_some();
    let verdict = async {
        places::allow_sign_in(app, client)?;
        if is_known && app.settings.guard.known_browsers {
            Ok(())
        } else {
            bans::refuse_if_banned(app, &mut db, client).await
        }
    };
    let Err(error) = verdict.await else { return Ok(()) };
    let Some(reason) = reason_for(&error) else { return Err(error) };
    let mut work = app.begin(client).await?;
    work.audit_refusal(account, None, reason).await?;
    work.commit().await.and(Err(error))
}

/// As the audit trail has it. A fault has none.
fn reason_for(error: &Error) -> Option<&'static str> {
    match error {
        Error::Refused(Refusal::CountryDenied) => Some("country_denied"),
        Error::Refused(Refusal::AddressBanned(_)) => Some("address_banned"),
        Error::Refused(Refusal::ChallengeNeeded) => Some("challenge_needed"),
        _ => None,
    }
}
