//! What each step of a sign-in is about to read, so that it takes one round trip to PostgreSQL. Whatever is missing
//! here, or is asked in vain, costs only time.

use super::challenge::{self, For};
use super::way::{Claim, Way};
use super::{bans, successes};
use crate::model::AccountId;
use crate::node::{App, Client, Work};
use crate::policy::Lane;
use crate::store::{CountKey, Db};

pub(super) fn of_screening(app: &App, db: &mut Db, client: &Client, claim: &Claim) {
    db.ahead(async |db| db.account_by_login(&claim.login).await);
    db.ahead(async |db| client.key_for(app, db, None).await);
    if client.browser_keys.is_empty() {
        db.ahead(async |db| bans::in_force(app, db, client).await);
        db.ahead(async |db| challenge::is_needed(app, db, client, For::SignIn).await);
    }
}

pub(super) fn of_finding_the_way(Work { app, client, db, .. }: &mut Work<'_>, claim: &Claim) {
    db.ahead(async |db| db.lock_account_by_login(&claim.login).await);
    db.ahead(async |db| client.key_for(app, db, None).await);
}

pub(super) fn of_counting(work: &mut Work<'_>, way: &Way) {
    let (app, client) = (work.app, work.client);
    if way.is_stranger() {
        lock(work, bans::counted_lane(app, client));
        work.db.ahead(async |db| bans::in_force(app, db, client).await);
    }
    lock(work, Some(way.key()));
}

pub(super) fn of_success(work: &mut Work<'_>, account: AccountId, way: &Way) {
    let (app, client, now) = (work.app, work.client, work.now);
    work.db.ahead(async |db| db.lock_account(account).await);
    if way.is_stranger() {
        lock(work, bans::counted_lane(app, client));
        work.db.ahead(async |db| db.browsers_of(account).await);
    } else {
        work.db.ahead(async |db| db.counts::<Lane>(&successes::strangers_lanes(app, client, account), now).await);
    }
    work.db.ahead(async |db| db.counts::<Lane>(&challenge::keys(app, client, For::SignIn), now).await);
    lock(work, Some(way.key()));
    work.db.ahead(async |db| client.key_for(app, db, None).await);
}

fn lock(Work { db, now, .. }: &mut Work<'_>, lane: Option<CountKey>) {
    if let Some(lane) = lane {
        db.ahead(async |db| db.lock_count::<Lane>(&lane, *now).await);
    }
}
