//! The `Remote-*` headers that tell a site who is signed in.

use axum::http::{HeaderMap, HeaderName, HeaderValue};
use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use crate::flows::SignedIn;
use crate::model::Account;

/// Besides these, all that is not ASCII is percent-encoded as UTF-8.
const ENCODED: &AsciiSet = &CONTROLS.add(b'%');
static NAMES: [HeaderName; 5] = [
    HeaderName::from_static("remote-id"),
    HeaderName::from_static("remote-user"),
    HeaderName::from_static("remote-email"),
    HeaderName::from_static("remote-name"),
    HeaderName::from_static("remote-groups"),
];

/// Sends all five, empty or not, so that a proxy which copies them overwrites whatever the client sent.
pub(super) fn add(who: Option<&SignedIn>, headers: &mut HeaderMap) {
    let values = who.map_or([const { HeaderValue::from_static("") }; 5], |who| values(&who.account));
    headers.reserve(NAMES.len());
    for (name, value) in NAMES.iter().zip(values) {
        headers.insert(name, value);
    }
}

fn values(account: &Account) -> [HeaderValue; 5] {
    let mut id = uuid::Uuid::encode_buffer();
    let name = account.name.as_ref().map_or("", |name| name.as_str());
    [
        &*account.id.hyphenated().encode_lower(&mut id),
        account.login(),
        account.email.as_str(),
        name,
        &account.roles.joined(),
    ]
    .map(|text| {
        let encoded = std::borrow::Cow::from(utf8_percent_encode(text, ENCODED));
        HeaderValue::from_str(&encoded).unwrap_or(HeaderValue::from_static(""))
    })
}
