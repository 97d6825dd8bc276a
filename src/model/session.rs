//! A session: one sign-in, kept on the server.

use uuid::Uuid;

use super::{AccountId, ClientAddress, Timestamp};

#[derive(Clone, Debug)]
pub(crate) struct Session {
    /// Names the session in lists. It is not a secret, and signs nobody in.
    pub(crate) id: Uuid,
    pub(crate) token_hash: [u8; 32],
    pub(crate) account_id: AccountId,
    pub(crate) browser_id: Option<Uuid>,
    pub(crate) address: Option<ClientAddress>,
    pub(crate) user_agent: String,
    pub(crate) created_at: Timestamp,
    pub(crate) seen_at: Timestamp,
    pub(crate) expires_at: Timestamp,
}

/// How far a half-finished sign-in has come.
#[derive(Clone, Copy, Debug, Default, serde::Serialize, serde::Deserialize)]
#[serde(default)]
pub(crate) struct Progress {
    pub(crate) new_browser: bool,
    pub(crate) answered: bool,
}
