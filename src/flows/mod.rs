//! One file for each thing a person does. Pages, JSON and the command line all call these; no rule lives above them.

pub(crate) mod accounts;
mod app;
mod attempts;
pub(crate) mod change_password;
mod client;
mod entry;
pub(crate) mod first_admin;
mod links;
mod passwords;
mod reservation;
pub(crate) mod reset;
mod session_cache;
pub(crate) mod sessions;
pub(crate) mod sign_in;
pub(crate) mod sign_up;
pub(crate) mod unlock;
pub(crate) mod upkeep;
mod work;

pub(crate) use app::App;
pub(crate) use client::Client;
pub(crate) use entry::{BrowserKeys, Entry};
pub(crate) use links::{open_link, page_of};
pub(crate) use session_cache::SignedIn;
