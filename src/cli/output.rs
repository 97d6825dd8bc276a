//! Writes to standard output.

use std::fmt::Display;
use std::io::{ErrorKind, Write};

use crate::model::{Error, Result};

/// Prints a line. When the reader has had enough, as `head` does, the command ends quietly.
pub(super) fn line(text: impl Display) -> Result<()> {
    match writeln!(std::io::stdout(), "{text}") {
        Err(cause) if cause.kind() == ErrorKind::BrokenPipe => std::process::exit(0),
        written => written.map_err(|cause| Error::Operator(format!("cannot write the output: {cause}"))),
    }
}

pub(super) fn json_line(value: &impl serde::Serialize) -> Result<()> {
    line(serde_json::to_string(value).map_err(Error::internal)?)
}

pub(super) fn or_dash(value: Option<impl Display>) -> String {
    value.map_or_else(|| "-".into(), |value| value.to_string())
}

/// Prints a line to standard error.
pub(super) fn warn(text: impl Display) {
    let _ = writeln!(std::io::stderr(), "{text}");
}

/// Drawn on standard error, if that is a terminal.
pub(super) fn progress_bar(length: u64) -> indicatif::ProgressBar {
    let style = indicatif::ProgressStyle::with_template("{wide_bar} {percent:>3}%, {eta} left");
    indicatif::ProgressBar::new(length).with_style(style.unwrap_or_else(|_| indicatif::ProgressStyle::default_bar()))
}
