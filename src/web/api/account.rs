//! The signed-in account.

use axum::Json;
use serde::Deserialize;

use super::body::{Body, Done, done};
use crate::flows::{change_password, questions};
use crate::model::{NewQuestion, Password, Profile, Refusal, Result};
use crate::web::caller::Caller;

pub(super) async fn me(caller: Caller) -> Result<Json<Profile>> {
    Ok(Json(caller.require_signed_in().await?.account.profile()))
}

#[derive(Deserialize)]
pub(super) struct PasswordChange {
    current_password: String,
    password: String,
}

pub(super) async fn change_password(caller: Caller, Body(body): Body<PasswordChange>) -> Done {
    let who = caller.require_signed_in().await?;
    let current = Password::parse(&body.current_password).map_err(|_| Refusal::CurrentPasswordWrong)?;
    let new = Password::parse(&body.password)?;
    caller.keep_entry(change_password::change_password(&caller.app, &caller.client, &who, &current, &new).await?);
    done("password_changed")
}

#[derive(Deserialize)]
pub(super) struct QuestionChoice {
    current_password: String,
    question: String,
    answer: String,
}

pub(super) async fn choose_question(caller: Caller, Body(body): Body<QuestionChoice>) -> Done {
    let who = caller.require_signed_in().await?;
    let current = Password::parse(&body.current_password).map_err(|_| Refusal::CurrentPasswordWrong)?;
    questions::choose(&caller.app, &caller.client, &who, &current, NewQuestion::parse(&body.question, &body.answer)?)
        .await?;
    done("saved")
}
