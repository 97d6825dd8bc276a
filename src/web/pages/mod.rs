//! Pages, rendered on the server.

mod account;
mod decoy;
mod first_admin;
mod form;
mod links;
mod recovery;
mod sign_in;
mod sign_up;
mod visit;

use axum::Router;
use form::{form, page};

use crate::flows::App;

pub(super) fn routes() -> Router<App> {
    Router::new()
        .route("/login", form(sign_in::show, sign_in::submit))
        .route("/login/question", form(sign_in::show_question, sign_in::answer))
        .route("/login/password", form(sign_in::show_expired, sign_in::replace_expired))
        .route("/remind", form(recovery::show_remind, recovery::remind))
        .route("/not-me", form(recovery::show_not_me, recovery::not_me))
        .route("/account/question", form(account::show_question, account::choose_question))
        .route("/logout", form(sign_in::show_sign_out, sign_in::sign_out))
        .route("/register", form(sign_up::show, sign_up::submit))
        .route("/register/complete", form(sign_up::show_completion, sign_up::complete))
        .route("/register/cancel", form(sign_up::show_cancel, sign_up::cancel))
        .route("/forgot", form(recovery::show_forgot, recovery::forgot))
        .route("/reset", form(recovery::show_reset, recovery::reset))
        .route("/unlock", form(recovery::show_unlock, recovery::unlock))
        .route("/setup", form(first_admin::show, first_admin::submit))
        .route("/account", page(account::show))
        .route("/account/password", form(account::show_password, account::change_password))
}
