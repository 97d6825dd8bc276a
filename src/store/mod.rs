//! All SQL. Each query is written once, in SQL that both SQLite and PostgreSQL accept; only `executor` and `connect`
//! know which of them is there, and hand it to `sqlite` or `postgres`.
//!
//! A transaction takes its locks in one order, so that two never wait for each other: the account, the IP address's
//! counts, then the account's.

mod accounts;
mod additions;
mod alerts;
mod api_tokens;
mod app_passwords;
mod applications;
mod audit;
mod backup;
mod bans;
mod batch;
mod browsers;
mod calls;
mod certificates;
mod changes;
mod columns;
mod connect;
mod counts;
mod device_requests;
mod executor;
mod facts;
mod former_usernames;
mod identities;
mod imports;
mod kinds;
mod links;
mod listing;
mod migrations;
mod oidc_clients;
mod oidc_grants;
mod old_passwords;
mod outbox;
mod passkeys;
mod postgres;
mod recovery_codes;
mod seals;
mod second_addresses;
mod service_tokens;
mod sessions;
mod signing_keys;
mod sqlite;
mod table;
mod tallies;
mod waiting;
mod watching;

pub(crate) use additions::{Addition, Elder, Factor};
pub(crate) use alerts::{Alert, AlertKind};
pub(crate) use api_tokens::ApiToken;
pub(crate) use app_passwords::AppPassword;
pub(crate) use audit::{AuditFilter, AuditPosition, AuditRecord};
pub(crate) use bans::Ban;
pub(crate) use browsers::{BrowserKey, KnownBrowser};
pub(crate) use calls::Call;
pub(crate) use certificates::StoredCertificate;
pub(crate) use connect::Opening;
pub(crate) use counts::CountKey;
pub(crate) use device_requests::{DeviceAsks, DeviceRequest};
pub(crate) use executor::{Db, Store};
pub(crate) use identities::LinkedIdentity;
pub(crate) use imports::{Holding, ImportRun, ImportState};
pub(crate) use kinds::{Census, Kind};
pub(crate) use links::{Asked, Dispute, Errand, HeldAttempt, Link, LinkPayload, PhoneRequest, Purpose, Trip};
pub(crate) use listing::{Match, Order, Position, Wanted};
pub(crate) use oidc_clients::OidcClient;
pub(crate) use oidc_grants::{GrantToken, TokenKind};
pub(crate) use old_passwords::OldPassword;
pub(crate) use outbox::QueuedMail;
pub(crate) use passkeys::Passkey;
pub(crate) use seals::Sealed;
pub(crate) use signing_keys::SigningKey;
pub(crate) use tallies::Tally;
pub(crate) use waiting::{Change, Disowning, WaitingChange};

#[cfg(test)]
pub(crate) use postgres::{ROUND_TRIPS, open as open_postgres};

/// How long a request waits for a connection before it is told that the database is away.
const PATIENCE: std::time::Duration = std::time::Duration::from_secs(3);
