//! Takes accounts in from another system: all of them or none, in transactions so short that sign-ins go on.
//!
//! New accounts are written as they come, and count only once the import is done. Changes to accounts that are there
//! already wait until then. If the process dies, [`tidy`] discards the one or applies the other.

use std::collections::HashSet;

use super::mending;
use crate::crypto::{self, legacy};
use crate::model::{Account, Error, Event, Result, Span, Status};
use crate::node::{App, Client, Work};
use crate::store::{Holding, ImportRun, ImportState};

/// An import that has written nothing for this long has died.
const SILENT_FOR: Span = Span::seconds(10);
/// Between two transactions, for a server that waits for SQLite.
const BREATH: Span = Span::millis(10);

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Added,
    /// Another account has its old ID, and a site must not take the two for one.
    AddedWithoutOldId,
    /// It is still let in if the file would keep it out, or ask a factor of it, and Postern will not.
    Updated {
        is_still_let_in: bool,
    },
    /// It had an account before this import, which is left as it is.
    AlreadyThere {
        is_still_let_in: bool,
    },
    Bad(String),
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Existing {
    #[default]
    Leave,
    Update,
}

pub(crate) struct Import<'a> {
    app: &'a App,
    client: &'a Client,
    /// Every account must have this as its `import_id`.
    pub(crate) id: i64,
    existing: Existing,
}

impl<'a> Import<'a> {
    /// Waits to see whether an earlier import is still alive.
    pub(crate) async fn begin(app: &'a App, client: &'a Client, existing: Existing) -> Result<Self> {
        let (id, asked_at) = (i64::from_be_bytes(crypto::random()?), app.clock.now());
        loop {
            tidy(app).await?;
            let mut work = app.begin(client).await?;
            work.db.exclude_others().await?;
            let earlier = work.db.imports().await?;
            if earlier.is_empty() {
                work.db.add_import(&ImportRun { id, state: ImportState::Running, seen_at: work.now }).await?;
                return work.commit().await.map(|()| Self { app, client, id, existing });
            }
            if earlier.iter().any(|run| run.state == ImportState::Running && run.seen_at > asked_at) {
                return Err(Error::Operator("another import is running; try again when it has ended".into()));
            }
            drop(work);
            app.clock.pause(Span::millis(500)).await;
        }
    }

    async fn step(&self, state: ImportState) -> Result<Work<'a>> {
        let mut work = self.app.begin(self.client).await?;
        match work.db.advance_import(self.id, state, work.now).await? {
            true => Ok(work),
            false => Err(Error::Operator("the import stood still for ten seconds, so nothing was imported".into())),
        }
    }

    pub(crate) async fn add(&self, accounts: &[&Account]) -> Result<Vec<Outcome>> {
        let mut work = self.step(ImportState::Running).await?;
        let added = if accounts.is_empty() { Vec::new() } else { work.db.add_accounts(accounts).await? };
        // In a repeat of an ID, the first has it.
        let (mut added, mut outcomes) = (added.into_iter().collect::<HashSet<_>>(), Vec::new());
        for account in accounts {
            outcomes.push(match added.remove(&account.id) {
                true => Outcome::Added,
                false => self.settle_clash(&mut work, account).await?,
            });
        }
        work.commit().await?;
        make_way(self.app).await.map(|()| outcomes)
    }

    async fn settle_clash(&self, work: &mut Work<'_>, arrival: &Account) -> Result<Outcome> {
        let locked = if arrival.is_active() { "" } else { "; only that row would count, although this one is locked" };
        let repeated =
            || Outcome::Bad(format!("an earlier row also has the address {}, or its ID{locked}", arrival.email));
        let Some(holder) = self.same_person(work, arrival).await? else {
            return self.add_stranger(work, arrival).await;
        };
        let outcome = match holder.status {
            _ if holder.import_id == Some(self.id) => return Ok(repeated()),
            // Anybody can start a sign-up for any address.
            Status::Unconfirmed | Status::Cancelled => match work.db.holder(Holding::Username, arrival).await? {
                Some(owner) if owner.id != holder.id => return Ok(name_is_taken(arrival, &owner)),
                _ => Outcome::Added,
            },
            _ => {
                let is_update = self.existing == Existing::Update;
                let mended = if is_update { mending::mended(work, &holder, arrival).await? } else { None };
                let is_still_let_in = mending::is_still_let_in(mended.as_ref().unwrap_or(&holder), arrival);
                if mended.is_none() {
                    return Ok(Outcome::AlreadyThere { is_still_let_in });
                }
                Outcome::Updated { is_still_let_in }
            }
        };
        Ok(if work.db.defer_change(self.id, holder.id, arrival).await? { outcome } else { repeated() })
    }

    async fn same_person(&self, work: &mut Work<'_>, arrival: &Account) -> Result<Option<Account>> {
        if let Some(holder) = work.db.holder(Holding::Email, arrival).await? {
            return Ok(Some(holder));
        }
        if let Some(holder) = work.db.account(arrival.id).await? {
            return Ok(Some(holder));
        }
        let lacks_address = |holder: &Account| holder.email.is_placeholder() && holder.import_id != Some(self.id);
        if self.existing == Existing::Update
            && let Some(holder) = work.db.holder(Holding::Username, arrival).await?.filter(lacks_address)
        {
            return Ok(Some(holder));
        }
        // They may have changed their address since. An old ID alone could be another system's.
        let is_same = |holder: &Account| holder.created_at == arrival.created_at && holder.import_id != Some(self.id);
        Ok(work.db.holder(Holding::OldId, arrival).await?.filter(is_same))
    }

    /// For someone whose username or old ID another account has.
    async fn add_stranger(&self, work: &mut Work<'_>, arrival: &Account) -> Result<Outcome> {
        if let Some(owner) = work.db.holder(Holding::Username, arrival).await? {
            return Ok(name_is_taken(arrival, &owner));
        }
        if self.existing == Existing::Update
            && let Some(owner) =
                work.db.holder(Holding::OldId, arrival).await?.filter(|it| it.import_id != Some(self.id))
        {
            let owner = owner.email;
            return Ok(Outcome::Bad(format!(
                "{owner} has this row's ID; if that is the same person, give the row that address"
            )));
        }
        Ok(match work.db.add_accounts(&[&Account { old_id: None, ..arrival.clone() }]).await?.is_empty() {
            false => Outcome::AddedWithoutOldId,
            true => Outcome::Bad(format!("{} was taken during the import", arrival.email)),
        })
    }

    pub(crate) async fn commit(self, added: u64) -> Result<()> {
        let mut work = self.step(ImportState::Done).await?;
        work.audit_because(Event::AccountsImported, None, Some(&format!("{added} accounts"))).await?;
        work.commit().await?;
        tidy(self.app).await
    }

    pub(crate) async fn abandon(self) -> Result<()> {
        self.step(ImportState::Abandoned).await?.commit().await?;
        tidy(self.app).await
    }
}

async fn make_way(app: &App) -> Result<()> {
    app.clock.pause(BREATH).await;
    app.store.keep_log_short().await
}

fn name_is_taken(arrival: &Account, owner: &Account) -> Outcome {
    Outcome::Bad(format!("the username {:?} belongs to {}", arrival.login(), owner.email))
}

/// Finishes what imports have left. Every command and every server does this.
pub(crate) async fn tidy(app: &App) -> Result<()> {
    for run in app.store.read().brief().imports().await? {
        if run.state != ImportState::Running || run.seen_at + SILENT_FOR <= app.clock.now() {
            while tidy_some(app, &run).await? {
                make_way(app).await?;
            }
        }
    }
    Ok(())
}

/// Says whether there may be more.
async fn tidy_some(app: &App, seen: &ImportRun) -> Result<bool> {
    let client = Client::local("import")?;
    let mut work = app.begin(&client).await?;
    work.db.exclude_others().await?;
    let Some(run) = work.db.imports().await?.into_iter().find(|run| run.id == seen.id) else { return Ok(false) };
    let has_more = match run.state {
        ImportState::Running if run.seen_at > seen.seen_at => return Ok(false),
        ImportState::Running => work.db.advance_import(run.id, ImportState::Abandoned, work.now).await.map(|_| true)?,
        ImportState::Abandoned => work.db.discard_imported(run.id).await? > 0,
        ImportState::Done => {
            let changes = work.db.take_changes(run.id).await?;
            for (holder, arrival) in &changes {
                mending::apply(&mut work, *holder, arrival).await?;
            }
            !changes.is_empty()
        }
    };
    if !has_more {
        work.db.remove_import(run.id).await?;
    }
    work.commit().await.map(|()| has_more)
}

/// Gives some of the hashes that an earlier version imported their weight, and says how many.
pub(crate) async fn weigh_hashes(app: &App) -> Result<u64> {
    let mut db = app.store.begin().await?;
    let accounts = db.accounts_with_unweighed_hashes().await?;
    for account in &accounts {
        let described =
            account.password_hash.as_ref().map(|hash| legacy::unseal(&app.key, hash)).transpose()?.flatten();
        let password_hash = described.map(|text| legacy::store(&app.key, text)).transpose()?;
        db.save_resealed(&Account {
            password_hash: password_hash.or(account.password_hash.clone()),
            ..account.clone()
        })
        .await?;
    }
    db.commit().await.map(|_| accounts.len() as u64)
}

pub(crate) async fn note_export(app: &App, client: &Client) -> Result<()> {
    let mut work = app.begin(client).await?;
    work.audit_because(Event::AccountsExported, None, None).await?;
    work.commit().await
}
