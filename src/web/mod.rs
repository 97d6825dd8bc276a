//! HTTP. A handler parses a request, calls one flow and renders its outcome.

mod api;
mod assets;
mod caller;
mod cookies;
mod download;
mod gate;
mod headers;
mod own_route;
mod pages;
mod problem;
mod server;

use axum::Router;
use axum::extract::State;
use axum::middleware::from_fn_with_state;
use axum::response::{Redirect, Response};
use axum::routing::{any, get};
pub(crate) use server::serve;

use crate::flows::{App, upkeep};
use crate::model::{Error, Refusal, Result};

/// Postern's own routes under `base_path`, and the upstream or the account page everywhere else.
pub(crate) fn site(app: &App) -> Result<Router> {
    let base = app.settings.base_path.as_str();
    let account = Redirect::to(&app.location.path("/account", &[]));
    let to_account = get(move || std::future::ready(account.clone()));
    let finish = from_fn_with_state(app.clone(), own_route::finish);

    let change_password = Redirect::to(&app.location.path("/account/password", &[]));
    let well_known =
        Router::new().route("/.well-known/change-password", get(move || std::future::ready(change_password.clone())));

    let own = pages::routes()
        .merge(assets::routes())
        .nest("/api/v1", api::routes())
        .route("/healthz", get(async || "ok\n"))
        .route("/readyz", get(async |State(app): State<App>| upkeep::check_ready(&app).await.map(|()| "ready\n")))
        .route("/", to_account.clone())
        .method_not_allowed_fallback(async || Error::from(Refusal::MethodNotAllowed))
        .fallback(not_found)
        .layer(finish.clone())
        .merge(gate::routes());
    if base.is_empty() {
        return Ok(own.merge(well_known).with_state(app.clone()));
    }

    let site = well_known.nest(base, own).route(&format!("{base}/"), to_account.clone());
    let site = match &app.settings.upstream {
        Some(upstream) => site.fallback_service(gate::proxy(app, upstream)?),
        None => site.route("/", to_account).fallback(any(not_found).layer(finish)),
    };
    Ok(site.with_state(app.clone()))
}

async fn not_found() -> Result<Response> {
    Err(Refusal::NotFound.into())
}

#[cfg(test)]
pub(crate) fn console_pages() -> Vec<&'static str> {
    pages::admin::table().into_iter().map(|(path, _)| path).collect()
}
