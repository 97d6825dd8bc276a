//! What a right password takes back: its own attempt, and that browser's earlier failures.

use super::way::Way;
use super::{bans, challenge, delays, waits};
use crate::model::{Account, AccountId, Result};
use crate::node::{App, Client, Work};
use crate::policy::{Lane, Own, Ticket};
use crate::store::CountKey;

pub(super) struct Success<'a> {
    pub(super) account: &'a Account,
    pub(super) ticket: Ticket,
    pub(super) own: &'a Own,
}

impl Success<'_> {
    pub(super) async fn settle(&self, work: &mut Work<'_>, way: &Way) -> Result<()> {
        let (strangers, ip_lane) = (Way::Strangers(self.account.id), bans::lane_of(work.app, work.client));
        let counted = strangers_lanes(work.app, work.client, self.account.id);
        // A known browser may have failed as a stranger before it used an unlock link. Most have not, and need no write.
        let in_use = if way.is_stranger() { counted } else { lanes_in_use(work, &counted).await? };

        if ip_lane.is_some_and(|lane| in_use.contains(&lane)) {
            bans::succeed(work, self.ticket, &strangers.key()).await?;
        }
        challenge::note_success(work, &strangers.key()).await?;
        waits::forget(work).await?;
        delays::note_success(work, &strangers.key(), self.own).await?;
        if !way.is_stranger() {
            self.settle_in(work, way).await?;
        }
        if in_use.contains(&strangers.key()) {
            self.settle_in(work, &strangers).await?;
        }
        Ok(())
    }

    async fn settle_in(&self, work: &mut Work<'_>, way: &Way) -> Result<()> {
        let mut lane: Lane = work.db.lock_count(&way.key(), work.now).await?;
        lane.release(self.ticket);
        // Someone else may hold a key too, so its failures stay. The browser's next key starts a new count.
        if !matches!(way, Way::KnownBrowser(_)) {
            lane.take_back(work.app.settings.guard.success_clears, self.own);
        }
        way.save(work, Some(self.account), lane).await
    }
}

/// Where this client would be counted as a stranger to the account.
pub(super) fn strangers_lanes(app: &App, client: &Client, account: AccountId) -> Vec<CountKey> {
    bans::lane_of(app, client).into_iter().chain([CountKey::strangers(account)]).collect()
}

/// Those in which anything is counted.
async fn lanes_in_use(work: &mut Work<'_>, keys: &[CountKey]) -> Result<Vec<CountKey>> {
    let lanes = work.db.counts::<Lane>(keys, work.now).await?;
    Ok(lanes.into_iter().filter(|(_, lane)| !lane.is_blank()).map(|(key, _)| key).collect())
}
