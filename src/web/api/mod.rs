//! The JSON API. State travels in the same cookies as for pages.

mod account;
mod body;
mod recovery;
mod sign_in;
mod sign_up;

use axum::Router;
use axum::routing::{get, post};

use crate::flows::App;

pub(super) fn routes() -> Router<App> {
    Router::new()
        .route("/register", post(sign_up::register))
        .route("/register/complete", post(sign_up::complete))
        .route("/register/cancel", post(sign_up::cancel))
        .route("/login", post(sign_in::login))
        .route("/login/question", get(sign_in::question).post(sign_in::answer))
        .route("/login/password", post(sign_in::replace_expired_password))
        .route("/question", post(account::choose_question))
        .route("/username/forgot", post(recovery::request_reminder))
        .route("/username/reveal", post(recovery::reveal))
        .route("/not-me", post(recovery::not_me))
        .route("/logout", post(sign_in::logout))
        .route("/me", get(account::me))
        .route("/password/change", post(account::change_password))
        .route("/password/forgot", post(recovery::forgot))
        .route("/password/reset", post(recovery::reset))
        .route("/unlock/request", post(recovery::request_unlock))
        .route("/unlock", post(recovery::unlock))
}
