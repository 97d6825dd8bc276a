//! Reset and unlock.

use super::visit::{Page, Visit};
use crate::flows::{reset, unlock};
use crate::model::{Email, Password};
use crate::store::Purpose;

pub(super) async fn show_forgot(visit: Visit) -> Page {
    visit.ask_for_mail(Purpose::Reset)
}

pub(super) async fn forgot(visit: Visit) -> Page {
    let email = Email::parse(visit.field("email"))?;
    reset::request(&visit.app, &visit.client, &email, visit.return_to()).await?;
    visit.mail_sent(Purpose::Reset, &email)
}

pub(super) async fn show_reset(visit: Visit) -> Page {
    visit.link_page(Purpose::Reset, "new_password", "/forgot").await
}

pub(super) async fn reset(visit: Visit) -> Page {
    let password = Password::parse(visit.field("password"))?;
    let (keys, return_to) = reset::complete(&visit.app, &visit.client, &visit.link_token()?, &password).await?;
    visit.keep_browser(&keys);
    visit.go_to("/login", Some("password-reset"), return_to)
}

pub(super) async fn show_unlock(visit: Visit) -> Page {
    match visit.optional("token") {
        Some(_) => visit.link_page(Purpose::Unlock, "confirm", "/unlock").await,
        None => visit.ask_for_mail(Purpose::Unlock),
    }
}

pub(super) async fn unlock(visit: Visit) -> Page {
    if visit.optional("token").is_none() {
        let email = Email::parse(visit.field("email"))?;
        unlock::request(&visit.app, &visit.client, &email, visit.return_to()).await?;
        return visit.mail_sent(Purpose::Unlock, &email);
    }
    let (keys, return_to) = unlock::confirm(&visit.app, &visit.client, &visit.link_token()?).await?;
    visit.keep_browser(&keys);
    visit.go_to("/login", Some("unlocked"), return_to)
}
