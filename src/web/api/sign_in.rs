//! Signing in and out.

use axum::http::StatusCode;
use serde::Deserialize;

use super::body::{Body, Done, Empty, done};
use crate::flows::{sessions, sign_in};
use crate::model::{Login, Password, Result};
use crate::web::caller::Caller;

#[derive(Deserialize)]
pub(super) struct Credentials {
    login: String,
    password: String,
}

pub(super) async fn login(caller: Caller, Body(body): Body<Credentials>) -> Done {
    let (login, password) = (Login::parse(&body.login)?, Password::parse(&body.password)?);
    caller.keep_visitor();
    caller.keep_entry(sign_in::sign_in(&caller.app, &caller.client, &login, &password).await?);
    done("signed_in")
}

pub(super) async fn logout(caller: Caller, _: Body<Empty>) -> Result<StatusCode> {
    sessions::sign_out(&caller.app, &caller.client).await?;
    caller.drop_session();
    Ok(StatusCode::NO_CONTENT)
}
