//! Reset and unlock.

use serde::Deserialize;

use super::body::{Accepted, Body, Done, EmailBody, TokenBody, accepted, done, link_token};
use crate::flows::{reset, unlock};
use crate::model::{Email, Password};
use crate::web::caller::Caller;

pub(super) async fn forgot(caller: Caller, Body(body): Body<EmailBody>) -> Accepted {
    reset::request(&caller.app, &caller.client, &Email::parse(&body.email)?, None).await?;
    accepted()
}

#[derive(Deserialize)]
pub(super) struct Reset {
    token: String,
    password: String,
}

pub(super) async fn reset(caller: Caller, Body(body): Body<Reset>) -> Done {
    let (token, password) = (link_token(&body.token)?, Password::parse(&body.password)?);
    let (keys, _) = reset::complete(&caller.app, &caller.client, &token, &password).await?;
    caller.keep_browser(&keys);
    done("password_reset")
}

pub(super) async fn request_unlock(caller: Caller, Body(body): Body<EmailBody>) -> Accepted {
    unlock::request(&caller.app, &caller.client, &Email::parse(&body.email)?, None).await?;
    accepted()
}

pub(super) async fn unlock(caller: Caller, Body(body): Body<TokenBody>) -> Done {
    let (keys, _) = unlock::confirm(&caller.app, &caller.client, &link_token(&body.token)?).await?;
    caller.keep_browser(&keys);
    done("unlocked")
}
