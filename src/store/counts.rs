//! The guard's state: lanes and quotas.

use data_encoding::HEXLOWER;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::batch::Written;
use super::columns::{Column, args, column};
use super::table::placeholders;
use super::{BrowserKey, Db};
use crate::model::{AccountId, Error, Result, Span, Timestamp};
use crate::policy::Lane;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct CountKey(String);

impl CountKey {
    pub(crate) const UNKNOWN_NAMES_KEPT: Span = Span::days(1);

    pub(crate) fn strangers(account: AccountId) -> Self {
        Self(format!("strangers:{account}"))
    }

    pub(crate) fn known_by_mail(account: AccountId) -> Self {
        Self::of("known by mail", account)
    }

    /// Wrong answers climb the strangers' ladder, on a count of their own that no right password refills.
    pub(crate) fn answers(account: AccountId) -> Self {
        Self::of("answers", account)
    }

    /// One count of wrong codes, whatever the browser. Neither a right password nor a reset refills it.
    pub(crate) fn codes(account: AccountId) -> Self {
        Self::of("codes", account)
    }

    /// Those four.
    pub(crate) fn lanes_of(account: AccountId) -> [Self; 4] {
        [Self::strangers(account), Self::known_by_mail(account), Self::answers(account), Self::codes(account)]
    }

    pub(crate) fn known_browser(key: &BrowserKey) -> Self {
        Self::of("browser", HEXLOWER.encode(&key.token.hash()))
    }

    /// `tag` is a keyed hash: what is typed as an unknown name is often a password.
    pub(crate) fn unknown_name(tag: &str) -> Self {
        Self(format!("name:{tag}"))
    }

    /// Any other count, such as `CountKey::of("address", network)`.
    pub(crate) fn of(kind: &str, subject: impl std::fmt::Display) -> Self {
        Self(format!("{kind}:{subject}"))
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.0
    }

    /// Reads back what [`Self::as_str`] gave.
    pub(crate) fn from_stored(text: &str) -> Self {
        Self(text.into())
    }

    /// The account, if this is the key of a strangers' lane.
    pub(crate) fn account(&self) -> Option<AccountId> {
        self.0.strip_prefix("strangers:")?.parse().ok()
    }

    pub(crate) fn mails(kind: &str, account: AccountId) -> Self {
        Self(format!("mails:{kind}:{account}"))
    }
}

column!(CountKey as Text, |key| key.0.clone(), |text| Some(CountKey(text.into())));

impl Db {
    /// The addresses of accounts whose strangers' lane is closed, and until when. Those closed longest come first.
    pub(crate) async fn closed_lanes(&mut self, now: Timestamp) -> Result<Vec<(String, Timestamp)>> {
        let sql = "SELECT email, closed_until FROM counts JOIN accounts ON accounts.id = SUBSTR(key, 11) \
            WHERE closed_until IS NOT NULL AND closed_until > $1 AND SUBSTR(key, 1, 10) = 'strangers:' ORDER BY closed_until DESC LIMIT 20";
        self.pairs(sql, args![now]).await
    }

    /// Reads a count without holding it.
    pub(crate) async fn count<T: DeserializeOwned + Default>(&mut self, key: &CountKey, now: Timestamp) -> Result<T> {
        Ok(self.counts(std::slice::from_ref(key), now).await?.pop().map(|(_, count)| count).unwrap_or_default())
    }

    /// The same for several at once. Those that do not exist are left out.
    pub(crate) async fn counts<T: DeserializeOwned>(
        &mut self,
        keys: &[CountKey],
        now: Timestamp,
    ) -> Result<Vec<(CountKey, T)>> {
        if keys.is_empty() {
            return Ok(Vec::new());
        }
        let sql = format!("SELECT key, state, expires_at FROM counts WHERE key IN ({})", placeholders(1, keys.len()));
        let mut counts = Vec::new();
        for row in self.rows(&sql, keys.iter().map(Column::to_value).collect()).await? {
            if row.get::<Timestamp>(2)? > now {
                counts.push((row.get(0)?, serde_json::from_str(&row.get::<String>(1)?).map_err(Error::internal)?));
            }
        }
        Ok(counts)
    }

    /// Reads a count, blank if new, and holds it against every other transaction until this one ends.
    pub(crate) async fn lock_count<T: DeserializeOwned>(&mut self, key: &CountKey, now: Timestamp) -> Result<T> {
        let sql = "INSERT INTO counts (key, state, expires_at) VALUES ($1, '{}', $2) ON CONFLICT (key) DO UPDATE \
            SET state = CASE WHEN counts.expires_at > $2 THEN counts.state ELSE '{}' END RETURNING state";
        let state: String = self.value(sql, args![*key, now]).await?.unwrap_or_default();
        serde_json::from_str(&state).map_err(Error::internal)
    }

    pub(crate) async fn save_count(
        &mut self,
        key: &CountKey,
        state: &impl Serialize,
        expires_at: Timestamp,
    ) -> Result<()> {
        self.write_count(key, serde_json::to_string(state).map_err(Error::internal)?, None, expires_at).await
    }

    pub(crate) async fn save_lane(&mut self, key: &CountKey, lane: &Lane, expires_at: Timestamp) -> Result<()> {
        if lane.is_blank() {
            return self.clear_count(key).await;
        }
        self.write_count(key, serde_json::to_string(lane).map_err(Error::internal)?, lane.closed_until(), expires_at)
            .await
    }

    async fn write_count(
        &mut self,
        key: &CountKey,
        state: String,
        closed_until: Option<Timestamp>,
        expires_at: Timestamp,
    ) -> Result<()> {
        let sql = "UPDATE counts SET state = $2, closed_until = $3, expires_at = $4 WHERE key = $1";
        self.write(Written::Row("counts", key.to_value()), sql, args![*key, state, closed_until, expires_at]).await
    }

    pub(crate) async fn clear_count(&mut self, key: &CountKey) -> Result<()> {
        self.write(Written::Row("counts", key.to_value()), "DELETE FROM counts WHERE key = $1", args![*key]).await
    }

    pub(crate) async fn purge_counts(&mut self, now: Timestamp) -> Result<u64> {
        self.delete_some("counts", "key", "expires_at <= $1", args![now]).await
    }
}
