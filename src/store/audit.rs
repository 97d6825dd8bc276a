//! The audit trail.

use super::Db;
use super::batch::Written;
use super::columns::{Column, Value, args};
use super::table::{Table, table};
use crate::model::{AccountId, Event, IpAddress, Network, Result, Timestamp};

#[derive(Clone, Debug)]
pub(crate) struct AuditRecord {
    pub(crate) at: Timestamp,
    pub(crate) event: Event,
    pub(crate) account_id: Option<AccountId>,
    pub(crate) address: Option<IpAddress>,
    pub(crate) reason: Option<String>,
    /// Who did it, when that is an operator and not the account's owner.
    pub(crate) actor: Option<String>,
    pub(crate) network: Option<Network>,
    pub(crate) country: Option<String>,
    pub(crate) name_tag: Option<String>,
    pub(crate) count: i64,
    /// Only of a sign-in.
    pub(crate) user_agent: Option<String>,
}

table!(AuditRecord in "audit" {
    at, event, account_id, address, reason, actor, network, country, name_tag, count, user_agent,
});

/// Which records are wanted. The default is all.
#[derive(Clone, Debug, Default)]
pub(crate) struct AuditFilter {
    pub(crate) account: Option<AccountId>,
    pub(crate) network: Option<Network>,
    pub(crate) event: Option<Event>,
    pub(crate) since: Option<Timestamp>,
    pub(crate) until: Option<Timestamp>,
}

/// A record's place in the trail: its time, then its number. Every index ends in that order.
pub(crate) type AuditPosition = (Timestamp, i64);

/// As much of a refused sign-in as the console ranks.
pub(crate) struct Failure {
    pub(crate) account_id: Option<AccountId>,
    pub(crate) network: Option<Network>,
    pub(crate) country: Option<String>,
}

table!(Failure in "audit" { account_id, network, country });

impl AuditFilter {
    /// `beyond` is `<` or `>`.
    fn to_sql(&self, beyond: char, (at, id): AuditPosition) -> (String, Vec<Value>) {
        let (mut sql, mut values) = (format!("at {beyond}= $1 AND (at {beyond} $1 OR id {beyond} $2)"), args![at, id]);
        // With an account or an IP address, their index is the one to use.
        let event = if self.account.is_some() || self.network.is_some() { "event || '' =" } else { "event =" };
        for (test, value) in [
            ("account_id =", self.account.map(|value| value.to_value())),
            ("network =", self.network.as_ref().map(Column::to_value)),
            (event, self.event.map(|value| value.to_value())),
            ("at >=", self.since.map(|value| value.to_value())),
            ("at <", self.until.map(|value| value.to_value())),
        ] {
            if let Some(value) = value {
                values.push(value);
                sql += &format!(" AND {test} ${}", values.len());
            }
        }
        (sql, values)
    }
}

impl Db {
    /// Each kind once.
    pub(crate) async fn events_of(&mut self, account: AccountId) -> Result<Vec<Event>> {
        let rows = self.rows("SELECT DISTINCT event FROM audit WHERE account_id = $1", args![account]).await?;
        rows.iter().map(|row| row.get(0)).collect()
    }

    /// Oldest first, from the start or from after a position.
    pub(crate) async fn audit_after(
        &mut self,
        filter: &AuditFilter,
        position: Option<AuditPosition>,
    ) -> Result<Vec<(AuditPosition, AuditRecord)>> {
        self.audit_page(filter.to_sql('>', position.unwrap_or_default()), "at, id LIMIT 1000").await
    }

    /// Newest first, from the end or from before a position.
    pub(crate) async fn audit_before(
        &mut self,
        filter: &AuditFilter,
        position: Option<AuditPosition>,
        most: usize,
    ) -> Result<Vec<(AuditPosition, AuditRecord)>> {
        self.audit_page(
            filter.to_sql('<', position.unwrap_or((Timestamp::NEVER, 0))),
            &format!("at DESC, id DESC LIMIT {most}"),
        )
        .await
    }

    pub(crate) async fn newest_failures(&mut self, since: Timestamp, most: usize) -> Result<Vec<Failure>> {
        let rest = format!("WHERE event = $1 AND at >= $2 ORDER BY at DESC LIMIT {most}");
        self.select(&rest, args![Event::LoginFailed, since]).await
    }

    async fn audit_page(
        &mut self,
        (condition, values): (String, Vec<Value>),
        order: &str,
    ) -> Result<Vec<(AuditPosition, AuditRecord)>> {
        let columns = AuditRecord::COLUMNS;
        let sql = format!("SELECT {}, id FROM audit WHERE {condition} ORDER BY {order}", columns.join(", "));
        let rows = self.rows(&sql, values).await?;
        rows.iter().map(|row| Ok(((row.get(0)?, row.get(columns.len())?), AuditRecord::from_row(row)?))).collect()
    }

    pub(crate) async fn purge_audit(&mut self, before: Timestamp) -> Result<u64> {
        self.delete_some("audit", "id", "at < $1", args![before]).await
    }

    /// Leaves what happened, but not where, with what, or under which email address.
    pub(crate) async fn anonymise_audit(&mut self, account: AccountId) -> Result<()> {
        let sql = "UPDATE audit SET address = NULL, network = NULL, country = NULL, user_agent = NULL, \
            reason = CASE WHEN event = 'email.changed' THEN NULL ELSE reason END \
            WHERE account_id = $1";
        self.at_length().execute(sql, args![account]).await.map(drop)
    }

    pub(crate) async fn add_audit(&mut self, record: &AuditRecord) -> Result<()> {
        self.append(record).await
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
        // It must take no more round trips than `add_audit`, or the time would tell which names are accounts.
        self.write(Written::Table("audit"), sql, args![record.at, record.event, record.reason, key]).await
    }
}
