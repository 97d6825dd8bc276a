//! Signing in, and staying signed in.

mod binding;
mod by_mail;
mod page;
mod phone;
mod sessions;
mod steps;
