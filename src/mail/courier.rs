//! Fills and empties the outbox.

use std::sync::Arc;

use futures_util::StreamExt;
use futures_util::stream::FuturesUnordered;
use lettre::address::Envelope;
use lettre::message::Mailbox;
use tokio::sync::Notify;
use uuid::Uuid;

use super::Letter;
use super::transport::{PATIENCE, Transport, Undelivered};
use super::webhook::Webhook;
use crate::config::{Location, Settings};
use crate::crypto::Key;
use crate::model::{Clock, Email, Error, Language, Result, Span, Timestamp};
use crate::store::{Db, QueuedMail, Store};
use crate::text::{Catalogue, Templates};

const GIVE_UP_AFTER: Span = Span::days(2);
/// Stands in the outbox in place of an address.
const WEBHOOK: &str = "the webhook";

pub(crate) struct Courier {
    from: Mailbox,
    transport: Transport,
    webhook: Option<Webhook>,
    key: Arc<Key>,
    /// Rung when this node queues a mail. Those of other nodes and of commands are found by looking.
    pub(crate) bell: Notify,
}

impl Courier {
    pub(crate) fn new(settings: &Settings, location: &Location, key: Arc<Key>) -> Result<Self> {
        let host = location.url.domain().unwrap_or("localhost");
        let from = match settings.mail.from.clone() {
            Some(from) => from,
            None => Mailbox::new(
                Some(settings.site.name.clone()),
                lettre::Address::new("login", host).map_err(|_| Error::Operator("set `mail.from`".into()))?,
            ),
        };
        let (transport, webhook) = (Transport::new(settings, host)?, Webhook::new(&settings.alerts)?);
        Ok(Self { from, transport, webhook, key, bell: Notify::new() })
    }

    /// The row to put in the outbox.
    pub(crate) fn pack(
        &self,
        text: (&Catalogue, &Templates, Language),
        letter: &Letter,
        to: &Email,
        now: Timestamp,
    ) -> Result<QueuedMail> {
        self.row(
            to.as_str(),
            letter.topic.as_str(),
            &letter.compose(text, &self.from, to, now, matches!(self.transport, Transport::Files(_)))?,
            now,
        )
    }

    /// `None` if no webhook is set.
    pub(crate) fn pack_for_webhook(&self, body: &serde_json::Value, now: Timestamp) -> Result<Option<QueuedMail>> {
        self.webhook.as_ref().map(|_| self.row(WEBHOOK, "alert", body.to_string().as_bytes(), now)).transpose()
    }

    pub(crate) fn unpack(&self, mail: &QueuedMail) -> Result<Vec<u8>> {
        self.key.open(&Self::context(mail.id), &mail.sealed)
    }

    pub(crate) fn context(id: impl std::fmt::Display) -> String {
        format!("mail {id}")
    }

    /// Connects and signs in to the mail server, and sends nothing. `None` if mail goes to files.
    pub(crate) async fn try_server(&self) -> Option<Result<(), String>> {
        let Transport::Smtp(smtp) = &self.transport else { return None };
        Some(smtp.try_connecting().await)
    }

    fn row(&self, recipient: &str, kind: &str, content: &[u8], now: Timestamp) -> Result<QueuedMail> {
        let id = Uuid::new_v4();
        Ok(QueuedMail {
            id,
            recipient: recipient.into(),
            kind: kind.into(),
            sealed: self.key.seal(&Self::context(id), content)?,
            attempts: 0,
            last_error: None,
            created_at: now,
            due_at: now,
        })
    }

    /// Tries every mail that is due.
    pub(crate) async fn deliver_due(&self, store: &Store, clock: &Clock) -> Result<()> {
        loop {
            let due = store.read().brief().due_mail(clock.now()).await?;
            if due.is_empty() {
                return Ok(());
            }
            let (mut db, now) = (store.begin().await?.brief(), clock.now());
            let claimed = db.claim_mails(&due, now, now + Span::seconds(PATIENCE.as_secs() as i64 + 10)).await?;
            db.commit().await?;
            let is_last = claimed.len() < QueuedMail::AT_ONCE;
            self.deliver(store, clock, claimed).await?;
            if is_last {
                return Ok(());
            }
        }
    }

    /// Several at once, so that one silent server or webhook does not hold up the rest. Those that end together share a commit.
    async fn deliver(&self, store: &Store, clock: &Clock, mails: Vec<QueuedMail>) -> Result<()> {
        let deliveries = mails.into_iter().map(|mail| async move { (self.hand_over(&mail, clock.now()).await, mail) });
        let mut deliveries = FuturesUnordered::from_iter(deliveries).ready_chunks(QueuedMail::AT_ONCE);
        while let Some(ended) = deliveries.next().await {
            let mut db = store.begin().await?.brief();
            for (outcome, mail) in ended {
                settle(&mut db, mail, outcome, clock.now()).await?;
            }
            db.commit().await?;
        }
        Ok(())
    }

    async fn hand_over(&self, mail: &QueuedMail, now: Timestamp) -> Result<String, Undelivered> {
        let rejected = |cause: &dyn std::fmt::Display| Undelivered::Rejected(cause.to_string());
        let message = self.unpack(mail).map_err(|cause| rejected(&cause))?;
        if mail.recipient == WEBHOOK {
            return self
                .webhook
                .as_ref()
                .ok_or_else(|| rejected(&"it is no longer set"))?
                .post(mail.id, message, now)
                .await;
        }
        let recipient = mail.recipient.parse().map_err(|cause| rejected(&cause))?;
        let envelope =
            Envelope::new(Some(self.from.email.clone()), vec![recipient]).map_err(|cause| rejected(&cause))?;
        let name =
            format!("{}-{}-{:08x}", mail.created_at.format("%Y%m%d-%H%M%S%.3f"), mail.kind, mail.id.as_fields().0);
        self.transport.deliver(&name, &envelope, message).await
    }
}

async fn settle(db: &mut Db, mail: QueuedMail, outcome: Result<String, Undelivered>, now: Timestamp) -> Result<()> {
    match outcome {
        Ok(whither) => {
            tracing::info!("mail \"{}\" for {} {whither}", mail.kind, mail.recipient);
            db.remove_mail(mail.id).await
        }
        Err(Undelivered::Deferred(cause)) if now < mail.created_at + GIVE_UP_AFTER => {
            tracing::warn!("mail \"{}\" for {} waits: {cause}", mail.kind, mail.recipient);
            let due_at = now + pause_before_retry(now.since(mail.created_at));
            db.save_mail(&QueuedMail { due_at, last_error: Some(cause), ..mail }).await
        }
        Err(Undelivered::Deferred(cause) | Undelivered::Rejected(cause)) => {
            tracing::error!("mail \"{}\" for {} is given up: {cause}", mail.kind, mail.recipient);
            db.save_mail(&QueuedMail {
                due_at: Timestamp::NEVER,
                last_error: Some(cause),
                sealed: String::new(),
                ..mail
            })
            .await
        }
    }
}

/// Short while someone may still be waiting for the link.
fn pause_before_retry(age: Span) -> Span {
    match age {
        age if age < Span::minutes(1) => Span::seconds(5),
        age if age < Span::hours(1) => Span::seconds(30),
        _ => Span::minutes(15),
    }
}
