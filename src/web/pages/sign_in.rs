//! Signing in and out.

use serde_json::json;

use super::visit::{Page, Visit};
use crate::flows::{sessions, sign_in};
use crate::model::{Login, Password};

pub(super) async fn show(visit: Visit) -> Page {
    if visit.problem.is_none() && visit.signed_in().await?.is_some() {
        return visit.go_on(visit.return_to());
    }
    visit.render("login", json!({}))
}

pub(super) async fn submit(visit: Visit) -> Page {
    let (login, password) = (Login::parse(visit.field("login"))?, Password::parse(visit.field("password"))?);
    visit.keep_entry(sign_in::sign_in(&visit.app, &visit.client, &login, &password).await?);
    visit.go_on(visit.return_to())
}

pub(super) async fn show_sign_out(visit: Visit) -> Page {
    match visit.signed_in().await? {
        Some(who) => visit.render("confirm", json!({ "topic": "sign-out", "email": who.account.email })),
        None => visit.go_to("/login", Some("signed-out"), visit.return_to()),
    }
}

pub(super) async fn sign_out(visit: Visit) -> Page {
    sessions::sign_out(&visit.app, &visit.client).await?;
    visit.drop_session();
    visit.go_to("/login", Some("signed-out"), visit.return_to())
}
