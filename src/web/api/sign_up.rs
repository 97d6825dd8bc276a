//! Signing up.

use serde::Deserialize;

use super::body::{Accepted, Body, Done, EmailBody, TokenBody, accepted, done, link_token};
use crate::flows::sign_up::{self, Choices};
use crate::model::{DisplayName, Email, Password, Username, unless_blank};
use crate::web::caller::Caller;

pub(super) async fn register(caller: Caller, Body(body): Body<EmailBody>) -> Accepted {
    sign_up::request(&caller.app, &caller.client, &Email::parse(&body.email)?, None).await?;
    accepted()
}

#[derive(Deserialize)]
pub(super) struct Completion {
    token: String,
    password: String,
    username: Option<String>,
    name: Option<String>,
}

pub(super) async fn complete(caller: Caller, Body(body): Body<Completion>) -> Done {
    let choices = Choices {
        password: Password::parse(&body.password)?,
        username: unless_blank(body.username.as_deref(), Username::parse)?,
        name: unless_blank(body.name.as_deref(), DisplayName::parse)?,
    };
    let (entry, _) = sign_up::complete(&caller.app, &caller.client, &link_token(&body.token)?, choices).await?;
    caller.keep_entry(entry);
    done("signed_in")
}

pub(super) async fn cancel(caller: Caller, Body(body): Body<TokenBody>) -> Done {
    sign_up::cancel(&caller.app, &caller.client, &link_token(&body.token)?).await?;
    done("cancelled")
}
