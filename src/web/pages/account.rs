//! The account page.

use serde_json::json;

use super::visit::{Page, Visit};
use crate::flows::change_password;
use crate::model::{Password, Refusal};

pub(super) async fn show(visit: Visit) -> Page {
    let who = visit.require_signed_in().await?;
    visit.render(
        "account",
        json!({ "account": who.account.profile(), "has_site": visit.app.settings.upstream.is_some() }),
    )
}

pub(super) async fn show_password(visit: Visit) -> Page {
    visit.render("change_password", json!({ "email": visit.require_signed_in().await?.account.email }))
}

pub(super) async fn change_password(visit: Visit) -> Page {
    let who = visit.require_signed_in().await?;
    let current = Password::parse(visit.field("current_password")).map_err(|_| Refusal::CurrentPasswordWrong)?;
    let new = Password::parse(visit.field("password"))?;
    visit.keep_entry(change_password::change_password(&visit.app, &visit.client, &who, &current, &new).await?);
    visit.go_to("/account", Some("password-changed"), None)
}
