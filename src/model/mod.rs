//! Validated values. Input is parsed into these at the edge, so the layers above cannot hold a wrong one.

mod account;
mod application;
mod arrival;
mod colour;
mod details;
mod email;
mod error;
mod event;
mod fields;
mod grant;
mod hook_event;
mod ip_address;
mod language;
mod names;
mod pass;
mod password;
mod place;
mod refusal;
mod return_to;
mod session;
mod time;
mod user_agent;

pub(crate) use account::{Account, AccountId, Profile, Status, Totp};
pub(crate) use application::{Application, Audience};
pub(crate) use arrival::Arrival;
pub(crate) use colour::Colour;
pub(crate) use details::{Answer, Details, NewQuestion, Question, Registration, Website};
pub(crate) use email::Email;
pub(crate) use error::{Error, Misfit, Result, unless_refused};
pub(crate) use event::Event;
pub(crate) use fields::{
    Editor, FieldEdits, FieldKind, FieldValue, FieldValues, OwnField, edit_fields, require_fields,
};
pub(crate) use grant::{Grant, Terms};
pub(crate) use hook_event::HookEvent;
pub(crate) use ip_address::{IpAddress, Network};
pub(crate) use language::Language;
pub(crate) use names::{DisplayName, Login, Role, Roles, Username};
pub(crate) use pass::{Holder, Pass, PassKind};
pub(crate) use password::{Password, PasswordHash};
pub(crate) use place::Atlas;
pub(crate) use refusal::Refusal;
pub(crate) use return_to::{OwnHosts, ReturnTo, host_matches, is_in_domain};
pub(crate) use session::{Binding, Progress, Session, Standing, WayIn};
pub(crate) use time::{Clock, Span, Timestamp, as_rfc3339};
pub(crate) use user_agent::describe_browser;

/// Defines an enum whose variants have fixed names in the database, in JSON and in settings.
macro_rules! named_enum {
    ($(#[$meta:meta])* enum $name:ident { $($(#[$doc:meta])* $variant:ident = $text:literal,)+ }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize, schemars::JsonSchema)]
        pub(crate) enum $name { $($(#[$doc])* #[serde(rename = $text)] $variant,)+ }

        #[allow(dead_code, reason = "not every enum is both written and read")]
        impl $name {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),+];

            pub(crate) fn as_str(self) -> &'static str {
                match self { $(Self::$variant => $text,)+ }
            }

            pub(crate) fn parse(text: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|variant| variant.as_str() == text)
            }
        }
    };
}
pub(crate) use named_enum;

/// Defines a string that has passed its type's `parse`.
macro_rules! checked_text {
    ($(#[$meta:meta])* $name:ident) => {
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize)]
        pub(crate) struct $name(String);

        impl $name {
            #[allow(dead_code, reason = "some are only ever displayed")]
            pub(crate) fn as_str(&self) -> &str {
                &self.0
            }

            /// Skips the checks: what is stored was valid when written, and must open under later, stricter rules.
            pub(crate) fn from_stored(text: &str) -> Option<Self> {
                Some(Self(text.to_owned()))
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(&self.0)
            }
        }
    };
}
use checked_text;

/// Parses an optional field, for which blank means absent.
pub(crate) fn unless_blank<T>(
    text: Option<&str>,
    parse: impl FnOnce(&str) -> Result<T, Refusal>,
) -> Result<Option<T>, Refusal> {
    text.filter(|text| !text.trim().is_empty()).map(parse).transpose()
}
