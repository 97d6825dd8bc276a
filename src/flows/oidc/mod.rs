//! An OAuth authorisation server and OpenID Connect provider, after OpenID Connect Core and RFC 9700.

pub(crate) mod authorize;
pub(crate) mod backchannel;
pub(crate) mod client_proof;
pub(crate) mod clients;
pub(crate) mod consent;
pub(crate) mod device;
mod grants;
pub(crate) mod guests;
pub(crate) mod introspection;
pub(crate) mod keys;
pub(crate) mod logout;
mod redirects;
mod resources;
pub(crate) mod services;
pub(crate) mod tokens;

use crate::model::{Error, Result};
use crate::node::App;
use crate::node::claims::has;

pub(crate) const SCOPES: &[&str] = &["openid", "profile", "email", "groups", "offline_access"];

pub(crate) fn issuer(app: &App) -> String {
    app.location.link("", &[])
}

/// A request's parameters. One that is empty counts as not sent.
pub(crate) struct Parameters(pub(crate) Vec<(String, String)>);

impl Parameters {
    pub(crate) fn parse(encoded: &[u8]) -> Self {
        Self(url::form_urlencoded::parse(encoded).into_owned().filter(|(_, value)| !value.is_empty()).collect())
    }

    pub(crate) fn get(&self, name: &str) -> Option<&str> {
        self.0.iter().find(|(sent, _)| sent == name).map(|(_, value)| value.as_str())
    }

    fn require(&self, name: &str, complaint: &'static str) -> Result<&str> {
        self.get(name).ok_or(Error::protocol("invalid_request", complaint))
    }

    /// Saying the same twice is harmless. RFC 8707 and RFC 8693 let two of them list several values.
    fn refuse_repeats(&self) -> Result<()> {
        let mut first = std::collections::BTreeMap::new();
        let mut single = self.0.iter().filter(|(name, _)| !matches!(name.as_str(), "resource" | "audience"));
        match single.all(|(name, value)| *first.entry(name).or_insert(value) == value) {
            true => Ok(()),
            false => Err(Error::protocol("invalid_request", "a parameter is repeated with another value")),
        }
    }
}

/// Without the words that Postern does not know.
fn known_scope(asked: &str) -> String {
    SCOPES.iter().copied().filter(|known| has(asked, known)).collect::<Vec<_>>().join(" ")
}

fn invalid_grant(description: &'static str) -> Error {
    Error::protocol("invalid_grant", description)
}

/// For a client that asks too often.
fn too_often(description: &'static str) -> Error {
    Error::protocol("temporarily_unavailable", description)
}

/// Adds parameters to a URL that may have some of its own.
fn with_query(url: &str, pairs: &[(&str, Option<&str>)]) -> String {
    let pairs = pairs.iter().filter_map(|(name, value)| Some((name, (*value)?)));
    match url::form_urlencoded::Serializer::new(String::new()).extend_pairs(pairs).finish() {
        query if query.is_empty() => url.into(),
        query => format!("{url}{}{query}", if url.contains('?') { '&' } else { '?' }),
    }
}
