//! Signing up.

use super::visit::{Page, Visit};
use crate::flows::sign_up::{self, Choices};
use crate::model::{DisplayName, Email, Password, Username, unless_blank};
use crate::store::Purpose;

pub(super) async fn show(visit: Visit) -> Page {
    visit.ask_for_mail(Purpose::SignUp)
}

pub(super) async fn submit(visit: Visit) -> Page {
    let email = Email::parse(visit.field("email"))?;
    sign_up::request(&visit.app, &visit.client, &email, visit.return_to()).await?;
    visit.mail_sent(Purpose::SignUp, &email)
}

pub(super) async fn show_completion(visit: Visit) -> Page {
    visit.link_page(Purpose::SignUp, "new_password", "/register").await
}

pub(super) async fn complete(visit: Visit) -> Page {
    let choices = Choices {
        password: Password::parse(visit.field("password"))?,
        username: unless_blank(visit.optional("username"), Username::parse)?,
        name: unless_blank(visit.optional("name"), DisplayName::parse)?,
    };
    let (entry, return_to) = sign_up::complete(&visit.app, &visit.client, &visit.link_token()?, choices).await?;
    visit.keep_entry(entry);
    visit.go_on(return_to)
}

pub(super) async fn show_cancel(visit: Visit) -> Page {
    visit.link_page(Purpose::CancelSignUp, "confirm", "/register").await
}

pub(super) async fn cancel(visit: Visit) -> Page {
    sign_up::cancel(&visit.app, &visit.client, &visit.link_token()?).await?;
    visit.go_to("/login", Some("sign-up-cancelled"), None)
}
