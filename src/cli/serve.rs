//! `postern serve`

use std::io::Write;

use clap::Args;
use tokio::net::TcpListener;

use super::Source;
use crate::crypto::Cost;
use crate::flows::{App, first_admin, upkeep};
use crate::model::{Clock, Error, Result};
use crate::web;

#[derive(Args)]
pub(super) struct Options {
    /// The address and port to listen on [default: 127.0.0.1:8080]
    #[arg(long, value_name = "ADDRESS")]
    listen: Option<String>,
    /// The site to protect: all outside /auth is proxied to it for signed-in people
    #[arg(long, value_name = "URL")]
    upstream: Option<String>,
}

pub(super) async fn run(source: &Source, options: Options) -> Result<()> {
    let mut layers = source.layers()?;
    for (key, value) in [("listen", options.listen), ("upstream", options.upstream)] {
        if let Some(value) = value {
            layers = layers.set(key, &value);
        }
    }
    let mut settings = layers.settings()?;
    let listener = TcpListener::bind(settings.listen).await.map_err(|cause| {
        Error::Operator(format!("cannot listen on {}: {cause}; choose another address with --listen", settings.listen))
    })?;
    settings.listen = listener.local_addr().map_err(Error::internal)?;

    let app = App::open(settings, Clock::system(), Cost::REAL).await?;
    let (router, stop) = (web::site(&app)?, stop_signal()?);
    tracing_subscriber::fmt().with_writer(std::io::stderr).with_target(false).init();
    greet(&app).await?;

    let upkeep = tokio::spawn(upkeep::run(app.clone()));
    web::serve(listener, router, stop).await;
    upkeep.abort();
    let written = upkeep::write_down(&app).await;
    app.store.close().await;
    written
}

/// On standard output, apart from the log: the link is a secret.
async fn greet(app: &App) -> Result<()> {
    let settings = &app.settings;
    let mut lines = vec![format!("Postern is listening on http://{}", settings.listen)];
    lines.extend(settings.public_url.as_ref().map(|url| format!("People reach it at {url}")));
    lines.extend(settings.upstream.as_ref().map(|url| format!("Signed-in visitors are passed on to {url}")));
    if settings.mail.smtp_url.is_none() {
        lines.push(format!("No SMTP server is set, so mails are written to {}", settings.data.join("mail").display()));
    }
    if settings.places.file.is_none() {
        lines.push("No `places.file` is set, so countries and cities are off".into());
    }
    if let Some(link) = first_admin::offer(app).await? {
        lines.push(format!("\nCreate the first administrator with this link. It works once, within a day:\n{link}\n"));
    }
    let _ = writeln!(std::io::stdout(), "{}", lines.join("\n"));
    Ok(())
}

#[cfg(unix)]
fn stop_signal() -> Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};

    let mut terminate = signal(SignalKind::terminate()).map_err(Error::internal)?;
    let mut interrupt = signal(SignalKind::interrupt()).map_err(Error::internal)?;
    Ok(async move {
        tokio::select! {
            _ = terminate.recv() => {}
            _ = interrupt.recv() => {}
        }
    })
}

#[cfg(not(unix))]
fn stop_signal() -> Result<impl Future<Output = ()>> {
    Ok(async { drop(tokio::signal::ctrl_c().await) })
}
