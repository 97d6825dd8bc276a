//! The guard at work, as `docs/guard.md` describes it. What it decides is in `policy::lane`.
//!
//! ```text
//!  screening          way                  attempts                      locks
//!  country, ban,  ──▶ a known browser's ──▶ count ──▶ check ──▶ settle ──▶ if the lane closed:
//!  challenge, delay   lane, or strangers'                                mail the owner
//! ```
//!
//! `other_secrets` counts codes and `answers` by the same rule, as `typed_codes` does those from mails, and
//! `mail_requests` bounds what anyone can have mailed.

mod ahead;
pub(crate) mod alerts;
pub(crate) mod answers;
pub(crate) mod attempts;
pub(crate) mod bans;
mod binds;
pub(crate) mod challenge;
pub(crate) mod confirmations;
mod delays;
pub(crate) mod honeypots;
mod locks;
pub(crate) mod mail_requests;
pub(crate) mod networks;
pub(crate) mod other_secrets;
pub(crate) mod places;
mod screening;
mod slow_hashes;
mod successes;
pub(crate) mod typed_codes;
pub(crate) mod waits;
mod way;

pub(crate) use screening::screen_proven;
pub(crate) use way::Claim;
