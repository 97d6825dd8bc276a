//! Who is asking.

use crate::crypto::Token;
use crate::model::{ClientAddress, Result, Timestamp, describe_browser};

#[derive(Clone, Debug)]
pub(crate) struct Client {
    pub(crate) address: Option<ClientAddress>,
    pub(crate) user_agent: String,
    /// Tells one stranger's browser from another's. It proves nothing, since anyone can have as many as they like.
    pub(crate) visitor: Token,
    /// One for each account to which this browser is known.
    pub(crate) browser_keys: Vec<Token>,
    pub(crate) session: Option<Token>,
    /// The operator on whose behalf this client acts, for the audit trail.
    pub(crate) actor: Option<String>,
}

impl Client {
    /// A browser that has never been here.
    pub(crate) fn new(address: Option<ClientAddress>) -> Result<Self> {
        Ok(Self {
            address,
            user_agent: String::new(),
            visitor: Token::generate()?,
            browser_keys: Vec::new(),
            session: None,
            actor: None,
        })
    }

    /// Postern itself or its command line, named by `actor`.
    pub(crate) fn local(actor: &str) -> Result<Self> {
        Ok(Self { actor: Some(actor.into()), ..Self::new(None)? })
    }

    /// When, from where and with what, for a notice.
    pub(super) fn facts(&self, now: Timestamp) -> impl Iterator<Item = (&'static str, String)> {
        let known = [
            ("time", Some(now.to_string())),
            ("address", self.address.map(|address| address.to_string())),
            ("browser", describe_browser(&self.user_agent)),
        ];
        known.into_iter().filter_map(|(name, value)| Some((name, value?)))
    }
}
