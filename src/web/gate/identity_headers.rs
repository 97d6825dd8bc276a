//! The `Remote-*` headers that tell a site who is signed in.

use axum::http::{HeaderMap, HeaderName, HeaderValue};
use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use crate::model::Account;

/// Besides these, all that is not ASCII is percent-encoded as UTF-8.
const ENCODED: &AsciiSet = &CONTROLS.add(b'%');

/// Sends all five, empty or not, so that a proxy which copies them overwrites whatever the client sent.
pub(super) fn add(account: &Account, headers: &mut HeaderMap) {
    for (name, value) in [
        (const { HeaderName::from_static("remote-id") }, account.id.to_string().as_str()),
        (const { HeaderName::from_static("remote-user") }, account.login()),
        (const { HeaderName::from_static("remote-email") }, account.email.as_str()),
        (const { HeaderName::from_static("remote-name") }, account.name.as_ref().map_or("", |name| name.as_str())),
        (const { HeaderName::from_static("remote-groups") }, account.roles.joined().as_str()),
    ] {
        if let Ok(value) = HeaderValue::try_from(utf8_percent_encode(value, ENCODED).to_string()) {
            headers.insert(name, value);
        }
    }
}
