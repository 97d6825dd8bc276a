//! PostgreSQL's connections, direct or through a pooler such as PgBouncer.

mod address;
mod connection;
mod dialler;
mod opening;
mod parameters;
mod pool;

pub(crate) use opening::open;
#[cfg(test)]
pub(crate) use pool::ROUND_TRIPS;
pub(crate) use pool::{Held, Pool};
