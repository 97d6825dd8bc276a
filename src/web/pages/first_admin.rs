//! Creating the first administrator.

use serde_json::json;

use super::visit::{Page, Visit};
use crate::flows::first_admin;
use crate::model::{Email, Password};

pub(super) async fn show(visit: Visit) -> Page {
    first_admin::open(&visit.app, &visit.link_token()?).await?;
    visit.render("first_admin", json!({}))
}

pub(super) async fn submit(visit: Visit) -> Page {
    let (email, password) = (Email::parse(visit.field("email"))?, Password::parse(visit.field("password"))?);
    visit.keep_entry(first_admin::create(&visit.app, &visit.client, &visit.link_token()?, email, password).await?);
    visit.go_to("/account", Some("first-admin"), None)
}
