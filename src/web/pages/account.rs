//! The account page.

use serde_json::json;

use super::visit::{Page, Visit};
use crate::flows::{change_password, questions};
use crate::model::{Account, NewQuestion, Password, Refusal};

pub(super) async fn show(visit: Visit) -> Page {
    overview(&visit, &visit.require_signed_in().await?.account)
}

pub(super) fn overview(visit: &Visit, account: &Account) -> Page {
    visit.render("account", json!({ "account": account.profile(), "has_site": visit.app.settings.upstream.is_some() }))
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

pub(super) async fn show_question(visit: Visit) -> Page {
    let who = visit.require_signed_in().await?;
    if !questions::are_on(&visit.app) {
        return Err(Refusal::NotFound.into());
    }
    visit.render("choose_question", json!({ "email": who.account.email, "onward": visit.return_to() }))
}

pub(super) async fn choose_question(visit: Visit) -> Page {
    let who = visit.require_signed_in().await?;
    let chosen = NewQuestion::parse(visit.field("question"), visit.field("answer"))?;
    let current = Password::parse(visit.field("current_password")).map_err(|_| Refusal::CurrentPasswordWrong)?;
    questions::choose(&visit.app, &visit.client, &who, &current, chosen).await?;
    match visit.return_to() {
        None => visit.go_to("/account", Some("question-saved"), None),
        onward => visit.go_on(onward),
    }
}
