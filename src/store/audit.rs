//! The audit trail.

use super::Db;
use super::columns::args;
use super::table::{Table, table};
use crate::model::{AccountId, ClientAddress, Event, Network, Result, Timestamp};

#[derive(Clone, Debug)]
pub(crate) struct AuditRecord {
    pub(crate) at: Timestamp,
    pub(crate) event: Event,
    pub(crate) account_id: Option<AccountId>,
    pub(crate) address: Option<ClientAddress>,
    pub(crate) reason: Option<String>,
    /// Who did it, when that is an operator and not the account's owner.
    pub(crate) actor: Option<String>,
    pub(crate) network: Option<Network>,
    pub(crate) country: Option<String>,
    pub(crate) name_tag: Option<String>,
    pub(crate) count: i64,
}

table!(AuditRecord in "audit" { at, event, account_id, address, reason, actor, network, country, name_tag, count });

impl Db {
    pub(crate) async fn add_audit(&mut self, record: &AuditRecord) -> Result<()> {
        self.insert(record).await
    }

    /// Counts the record in one row with all others of its minute, event and reason.
    pub(crate) async fn fold_audit(&mut self, record: &AuditRecord) -> Result<()> {
        let key = format!(
            "{} {} {}",
            record.at.0 / 60_000,
            record.event.as_str(),
            record.reason.as_deref().unwrap_or_default()
        );
        let sql = "INSERT INTO audit (at, event, reason, count, fold_key) VALUES ($1, $2, $3, 1, $4) \
            ON CONFLICT (fold_key) WHERE fold_key IS NOT NULL DO UPDATE SET count = audit.count + 1";
        self.execute(sql, args![record.at, record.event, record.reason, key]).await.map(drop)
    }

    /// The next records with their numbers, oldest first.
    pub(crate) async fn audit_after(&mut self, number: i64) -> Result<Vec<(i64, AuditRecord)>> {
        let columns = AuditRecord::COLUMNS;
        let sql = format!("SELECT {}, id FROM audit WHERE id > $1 ORDER BY id LIMIT 1000", columns.join(", "));
        let rows = self.rows(&sql, args![number]).await?;
        rows.iter().map(|row| Ok((row.get(columns.len())?, AuditRecord::from_row(row)?))).collect()
    }
}
