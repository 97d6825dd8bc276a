//! Mail that waits to be sent.

use uuid::Uuid;

use super::Db;
use super::batch::Written;
use super::columns::{Column, args};
use super::table::{Table, placeholders, table};
use crate::model::{Result, Timestamp};

#[derive(Clone, Debug)]
pub(crate) struct QueuedMail {
    pub(crate) id: Uuid,
    pub(crate) recipient: String,
    pub(crate) kind: String,
    /// The whole message, encrypted, since it holds a live link. Empty once it is given up.
    pub(crate) sealed: String,
    pub(crate) attempts: i64,
    pub(crate) last_error: Option<String>,
    pub(crate) created_at: Timestamp,
    pub(crate) due_at: Timestamp,
}

impl QueuedMail {
    /// Stands in place of an address.
    pub(crate) const WEBHOOK: &str = "the webhook";

    pub(crate) fn is_for_webhook(&self) -> bool {
        self.recipient == Self::WEBHOOK
    }
}

table!(QueuedMail in "outbox" { id, recipient, kind, sealed, attempts, last_error, created_at, due_at });

impl Db {
    pub(crate) async fn queue_mail(&mut self, mail: &QueuedMail) -> Result<()> {
        self.append(mail).await
    }

    /// Up to so many mails, and so many posts to the webhook.
    pub(crate) async fn due_mail(&mut self, now: Timestamp, mails: usize, posts: usize) -> Result<Vec<QueuedMail>> {
        let mut due = Vec::new();
        for (is, most) in [("<>", mails), ("=", posts)].into_iter().filter(|(_, most)| *most > 0) {
            let clause = format!("WHERE due_at <= $1 AND recipient {is} $2 ORDER BY due_at LIMIT {most}");
            due.extend(self.select::<QueuedMail>(&clause, args![now, QueuedMail::WEBHOOK.to_owned()]).await?);
        }
        Ok(due)
    }

    pub(crate) async fn postpone_mail(&mut self, id: Uuid, until: Timestamp) -> Result<()> {
        self.execute("UPDATE outbox SET due_at = $2 WHERE id = $1", args![id, until]).await.map(drop)
    }

    /// The newest of those that have failed at least once.
    pub(crate) async fn unsent_mail(&mut self) -> Result<Vec<QueuedMail>> {
        self.select("WHERE last_error IS NOT NULL ORDER BY created_at DESC LIMIT 20", args![]).await
    }

    /// How many wait, and how many are given up.
    pub(crate) async fn count_mail(&mut self) -> Result<(i64, i64)> {
        let sql = "SELECT COUNT(CASE WHEN due_at < $1 THEN 1 END), COUNT(CASE WHEN due_at = $1 THEN 1 END) FROM outbox";
        Ok(self.pairs(sql, args![Timestamp::NEVER]).await?.pop().unwrap_or_default())
    }

    /// Of all nodes that saw a mail as due, one gets it back from this. If that node dies, it is due again at `until`.
    pub(crate) async fn claim_mails(
        &mut self,
        due: &[QueuedMail],
        now: Timestamp,
        until: Timestamp,
    ) -> Result<Vec<QueuedMail>> {
        let (ids, columns) = (placeholders(3, due.len()), QueuedMail::COLUMNS.join(", "));
        let free = format!("SELECT id FROM outbox WHERE id IN ({ids}) {}", self.skipping_locked());
        let sql = format!(
            "UPDATE outbox SET attempts = attempts + 1, due_at = $2 WHERE id IN ({free}) AND due_at <= $1 RETURNING {columns}"
        );
        let values = args![now, until].into_iter().chain(due.iter().map(|mail| mail.id.to_value())).collect();
        self.rows(&sql, values).await?.iter().map(QueuedMail::from_row).collect()
    }

    pub(crate) async fn save_mail(&mut self, mail: &QueuedMail) -> Result<()> {
        self.update(mail).await
    }

    pub(crate) async fn remove_mail(&mut self, id: Uuid) -> Result<()> {
        self.write(Written::Table("outbox"), "DELETE FROM outbox WHERE id = $1", args![id]).await
    }

    pub(crate) async fn purge_abandoned_mail(&mut self, before: Timestamp) -> Result<u64> {
        self.delete_some("outbox", "id", "due_at = $1 AND created_at <= $2", args![Timestamp::NEVER, before]).await
    }
}
