//! The audit trail as people and programs read it, and the download of one's own data.

use serde::Serialize;

use super::devices::{self, Devices};
use super::factors::{self, Methods};
use super::{App, Client, SignedIn, sessions};
use crate::model::{AccountId, Event, Profile, Registration, Result, Timestamp, as_rfc3339};
use crate::store::{AuditFilter, AuditRecord};

const RECENT: usize = 50;
const DOWNLOADED: usize = 10_000;

#[derive(Serialize)]
pub(crate) struct Activity {
    #[serde(serialize_with = "as_rfc3339")]
    pub(crate) time: Timestamp,
    pub(crate) event: Event,
    pub(crate) account: Option<AccountId>,
    pub(crate) address: Option<String>,
    pub(crate) reason: Option<String>,
    /// The operator who did it, if it was one.
    pub(crate) actor: Option<String>,
    pub(crate) country: Option<String>,
    /// More than one where a flood of refusals was folded into this row.
    pub(crate) count: i64,
}

impl From<AuditRecord> for Activity {
    fn from(record: AuditRecord) -> Self {
        let AuditRecord { at: time, event, account_id: account, reason, actor, country, count, .. } = record;
        Self {
            time,
            event,
            account,
            address: record.address.map(|address| address.to_string()),
            reason,
            actor,
            country,
            count,
        }
    }
}

/// Newest first, failed attempts included.
pub(crate) async fn recent(app: &App, account: AccountId) -> Result<Vec<Activity>> {
    own(app, account, RECENT).await
}

async fn own(app: &App, account: AccountId, most: usize) -> Result<Vec<Activity>> {
    let records = app
        .store
        .read()
        .audit_before(&AuditFilter { account: Some(account), ..AuditFilter::default() }, None, most)
        .await?;
    // Who the operators are, and where they sit, is not the account's to know.
    let for_owner = |record: AuditRecord| match record.actor {
        Some(_) => AuditRecord { actor: Some("administrator".into()), address: None, country: None, ..record },
        None => record,
    };
    Ok(records.into_iter().map(|(_, record)| for_owner(record).into()).collect())
}

/// All that is stored about an account, but for its secrets.
#[derive(Serialize)]
pub(crate) struct Download {
    account: Profile,
    #[serde(serialize_with = "as_rfc3339")]
    created_at: Timestamp,
    registration: Option<Registration>,
    security_question: Option<String>,
    methods: Methods,
    devices: Devices,
    activity: Vec<Activity>,
}

pub(crate) async fn download(app: &App, client: &Client, who: &SignedIn) -> Result<Download> {
    let (mut work, account) = sessions::edit_fresh(app, client, who).await?;
    work.audit(Event::DataDownloaded, account.id).await?;
    work.commit().await?;
    Ok(Download {
        account: account.profile(),
        created_at: account.created_at,
        methods: factors::methods(app, &account).await?,
        devices: devices::list(app, account.id, Some(&who.session)).await?,
        activity: own(app, account.id, DOWNLOADED).await?,
        registration: account.registration.map(|registration| *registration),
        security_question: account.question.map(|question| question.text),
    })
}
