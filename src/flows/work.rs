//! One transaction, in which a change, its audit record and its mail commit together or not at all.

use super::reservation::Reservation;
use super::{App, Client};
use crate::mail::Letter;
use crate::model::{Account, AccountId, Event, Result, Timestamp};
use crate::store::{AuditRecord, Db};

pub(crate) struct Work<'a> {
    pub(super) app: &'a App,
    pub(super) client: &'a Client,
    pub(super) db: Db,
    pub(super) now: Timestamp,
    /// Those that this transaction settles.
    pub(super) reservations: Vec<Reservation>,
    has_mail: bool,
}

impl App {
    pub(super) async fn begin<'a>(&'a self, client: &'a Client) -> Result<Work<'a>> {
        let db = self.store.begin().await?;
        Ok(Work { app: self, client, db, now: self.clock.now(), reservations: Vec::new(), has_mail: false })
    }
}

impl Work<'_> {
    pub(super) async fn audit(&mut self, event: Event, account: AccountId) -> Result<()> {
        self.audit_because(event, Some(account), None).await
    }

    pub(super) async fn audit_because(
        &mut self,
        event: Event,
        account_id: Option<AccountId>,
        reason: Option<&str>,
    ) -> Result<()> {
        let record = AuditRecord {
            at: self.now,
            event,
            account_id,
            address: self.client.address,
            reason: reason.map(Into::into),
            actor: self.client.actor.clone(),
        };
        self.db.add_audit(&record).await
    }

    pub(super) async fn mail(&mut self, account: &Account, letter: Letter) -> Result<()> {
        let mail =
            self.app.courier.pack((&self.app.catalogue, &self.app.templates), &letter, &account.email, self.now)?;
        self.has_mail = true;
        self.db.queue_mail(&mail).await
    }

    pub(super) async fn commit(self) -> Result<()> {
        for account in self.db.commit().await? {
            self.app.sessions.outdate(account);
        }
        self.reservations.into_iter().for_each(Reservation::settled);
        if self.has_mail {
            self.app.courier.bell.notify_one();
        }
        Ok(())
    }
}
