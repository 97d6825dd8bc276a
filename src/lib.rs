//! A self-hosted login system. Strangers get at most 24 guesses a year at a password, and cannot lock its owner out.

mod cli;
mod config;
mod crypto;
mod flows;
mod guard;
mod mail;
mod model;
mod simulation;
mod store;
#[cfg(test)]
mod tests;
mod text;
mod transfer;
mod web;

/// Runs the `postern` command with this process's arguments.
#[doc(hidden)]
pub fn run_cli() -> std::process::ExitCode {
    cli::run()
}
