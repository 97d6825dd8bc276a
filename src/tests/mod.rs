//! Tests that drive the whole router from outside, on a simulated clock.
//!
//! They use SQLite, or PostgreSQL when `TEST_POSTGRES_URL` is set. `scripts/test` runs them on both.

mod bad_input;
mod guard;
mod guess_budget;
mod harness;
mod recovery;
mod sessions;
mod settings;
mod sign_in;
mod sign_up;
