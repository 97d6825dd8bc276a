//! The audit trail.

use super::Db;
use super::columns::args;
use super::table::{Table, table};
use crate::model::{AccountId, ClientAddress, Event, Result, Timestamp};

#[derive(Clone, Debug)]
pub(crate) struct AuditRecord {
    pub(crate) at: Timestamp,
    pub(crate) event: Event,
    pub(crate) account_id: Option<AccountId>,
    pub(crate) address: Option<ClientAddress>,
    pub(crate) reason: Option<String>,
    /// Who did it, when that is an operator and not the account's owner.
    pub(crate) actor: Option<String>,
}

table!(AuditRecord in "audit" { at, event, account_id, address, reason, actor });

impl Db {
    pub(crate) async fn add_audit(&mut self, record: &AuditRecord) -> Result<()> {
        self.insert(record).await
    }

    /// The next records with their numbers, oldest first.
    pub(crate) async fn audit_after(&mut self, number: i64) -> Result<Vec<(i64, AuditRecord)>> {
        let columns = AuditRecord::COLUMNS;
        let sql = format!("SELECT {}, id FROM audit WHERE id > $1 ORDER BY id LIMIT 1000", columns.join(", "));
        let rows = self.rows(&sql, args![number]).await?;
        rows.iter().map(|row| Ok((row.get(columns.len())?, AuditRecord::from_row(row)?))).collect()
    }
}
