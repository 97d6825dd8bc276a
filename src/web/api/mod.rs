//! The JSON API. State travels in the same cookies as for pages.

mod account;
mod body;
mod factors;
mod phone;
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
        .route("/login/code", post(factors::check_code))
        .route("/login/passkey/start", post(factors::start_passkey_sign_in))
        .route("/login/passkey", post(factors::passkey_sign_in))
        .route("/login/phone/start", post(phone::start))
        .route("/login/phone/status", post(phone::status))
        .route("/login/phone", post(phone::collect))
        .route("/phone/describe", post(phone::describe))
        .route("/phone/approve", post(phone::approve))
        .route("/reauthenticate", post(sign_in::reauthenticate))
        .route("/methods", get(factors::methods))
        .route("/totp/start", post(factors::start_totp))
        .route("/totp/confirm", post(factors::confirm_totp))
        .route("/totp/remove", post(factors::remove_totp))
        .route("/recovery-codes", post(factors::renew_recovery_codes))
        .route("/passkeys/start", post(factors::start_passkey))
        .route("/passkeys/add", post(factors::add_passkey))
        .route("/passkeys/rename", post(factors::rename_passkey))
        .route("/passkeys/remove", post(factors::remove_passkey))
        .route("/password/remove", post(account::remove_password))
        .route("/password/strength", post(account::strength))
        .route("/profile", post(account::edit_profile))
        .route("/email/change", post(account::change_email))
        .route("/email/confirm", post(account::confirm_email))
        .route("/email/undo", post(account::undo_email))
        .route("/activity", get(account::activity))
        .route("/devices", get(account::devices))
        .route("/devices/sign-out", post(account::sign_out_device))
        .route("/devices/sign-out-others", post(account::sign_out_others))
        .route("/export", get(account::export))
        .route("/close", post(account::close))
        .route("/restore", post(account::restore))
        .route("/logout", post(sign_in::logout))
        .route("/me", get(account::me))
        .route("/password/change", post(account::change_password))
        .route("/password/forgot", post(recovery::forgot))
        .route("/password/reset", post(recovery::reset))
        .route("/unlock/request", post(recovery::request_unlock))
        .route("/unlock", post(recovery::unlock))
}
