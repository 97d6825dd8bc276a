//! Tests that drive the whole router from outside, on a simulated clock.
//!
//! They use SQLite, or PostgreSQL when `TEST_POSTGRES_URL` is set. `scripts/test` runs them on both.

mod account;
mod admin;
mod apps;
mod bad_input;
mod batches;
mod factors;
mod fields;
mod floors;
mod gate;
mod guard;
mod harness;
mod hooks;
mod import;
mod mail;
mod oidc;
mod parsers;
mod programs;
mod providers;
mod recovery;
mod settings;
mod sign_in;
mod sign_up;
mod upgrades;
