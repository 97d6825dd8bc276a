//! Mail: composed into the outbox with the change it tells of, and carried from there to a transport.

mod courier;
mod letter;
mod transport;
mod webhook;

pub(crate) use courier::Courier;
pub(crate) use letter::{Letter, Topic};
