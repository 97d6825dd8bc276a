//! Signing in and out.

use serde_json::json;

use super::loops;
use super::visit::{Page, Visit};
use crate::config::{Access, SignInForm};
use crate::flows::factors::{self, passkeys};
use crate::flows::sign_in;
use crate::flows::sign_in::{SignIn, Step};
use crate::guard::challenge::For;
use crate::guard::{Claim, answers, waits};
use crate::model::{Account, Answer, Login, Password, Refusal, Result, ReturnTo, Timestamp};
use crate::node::sessions;
use crate::policy::Target;

impl Visit {
    /// Goes to the next step of a sign-in, or on to the site.
    pub(super) async fn after(&self, outcome: SignIn, return_to: Option<ReturnTo>) -> Page {
        let session = if let SignIn::Done(entry) = &outcome { Some(entry.session.clone()) } else { None };
        session.as_ref().inspect(|_| loops::note_sign_in(self));
        let page = match self.keep_sign_in(outcome) {
            Some(Step::CheckMail) => "/login/confirm",
            Some(Step::Approval) => "/login/approval",
            Some(Step::ConfirmEmail) => "/login/confirm-email",
            Some(Step::Question) => "/login/question",
            Some(Step::SecondFactor) => "/login/second-factor",
            Some(Step::NewPassword) => "/login/password",
            Some(Step::Enrol) => "/login/enrol",
            Some(Step::Fields) => "/login/fields",
            None => match sessions::identify(&self.app, session.as_ref()).await? {
                Some(who) if lacks_question(self, &who.account) => "/account/question",
                Some(_) => return self.go_on(return_to),
                // A decoy, which has no site behind it.
                None => "/account",
            },
        };
        self.go_to(page, None, return_to)
    }
}

/// Choosing one takes the password.
fn lacks_question(visit: &Visit, account: &Account) -> bool {
    answers::are_on(&visit.app) && account.question.is_none() && account.password_hash.is_some()
}

fn is_id_first(visit: &Visit) -> bool {
    visit.app.settings.sign_in.form == SignInForm::IdFirst
}

pub(super) async fn show(mut visit: Visit) -> Page {
    if visit.problem.is_none() && visit.signed_in().await?.is_some() {
        return loops::send_back(&visit, visit.return_to());
    }
    visit.problem = visit.problem.take().or_else(|| loops::cookie_not_kept(&visit));
    if let Some(until) = wait_to_show(&visit).await? {
        let minutes = (until.since(visit.app.clock.now()).as_seconds() + 59) / 60;
        let anyway = visit.app.location.path("/login", &[("anyway", Some("yes")), ("rd", visit.linked("rd"))]);
        return visit.render("wait", json!({ "until": until.rfc3339(), "minutes": minutes, "anyway": anyway }));
    }
    // Any ID leads on to step two, so step one tells nothing.
    if is_id_first(&visit) && visit.posted("account_id").is_none_or(|id| id.trim().is_empty()) {
        return visit.render("login_id", json!({}));
    }
    match visit.challenge(For::SignIn).await? {
        Some(challenge) => visit.render("login", json!({ "challenge": challenge })),
        None => visit.render_sign_in_form(),
    }
}

/// The lock may have been lifted, or the browser be wanted for another account, so the form is never out of reach.
async fn wait_to_show(visit: &Visit) -> Result<Option<Timestamp>> {
    let wants_form = visit.linked("anyway").is_some() || matches!(visit.problem, Some(Refusal::AddressBanned(_)));
    if wants_form { Ok(None) } else { waits::until(&visit.app, &visit.client).await }
}

pub(super) async fn submit(visit: Visit) -> Page {
    if is_id_first(&visit) && visit.optional("login").is_none() && visit.optional("passkey").is_none() {
        return show(visit).await;
    }
    let account_id = is_id_first(&visit).then(|| visit.field("account_id").trim().parse().unwrap_or_default());
    prove(&visit, || Ok(Claim { login: Login::parse(visit.field("login"))?, account_id })).await
}

/// Signs in with the passkey or the password that the form carried.
async fn prove(visit: &Visit, claim: impl FnOnce() -> Result<Claim>) -> Page {
    let remember = !visit.field("remember").is_empty();
    let outcome = match visit.passkey_reply()? {
        Some(reply) => passkeys::sign_in(&visit.app, &visit.client, &reply, remember).await?,
        None => {
            sign_in::sign_in(
                &visit.app,
                &visit.solver(),
                &claim()?,
                &Password::parse(visit.field("password"))?,
                remember,
            )
            .await?
        }
    };
    visit.after(outcome, visit.return_to()).await
}

/// Re-authentication is a whole sign-in, with the name filled in.
pub(super) async fn show_again(visit: Visit) -> Page {
    let Some(who) = visit.signed_in().await? else { return visit.go_to("/login", None, visit.return_to()) };
    let (methods, challenge) = (factors::methods(&visit.app, &who.account).await?, visit.challenge(For::SignIn).await?);
    visit.render("login_again", json!({ "email": who.account.email, "methods": methods, "challenge": challenge }))
}

pub(super) async fn submit_again(visit: Visit) -> Page {
    let who = visit.require_signed_in().await?;
    prove(&visit, || Ok(Claim::of(&who.account))).await
}

pub(super) async fn show_approval(visit: Visit) -> Page {
    let pending = sign_in::pending(&visit.app, &visit.client, Step::Approval).await?;
    visit.render("awaiting_approval", json!({ "email": pending.account.email }))
}

pub(super) async fn show_question(visit: Visit) -> Page {
    let pending = sign_in::pending(&visit.app, &visit.client, Step::Question).await?;
    visit.render("answer", json!({ "question": pending.account.question.map(|question| question.text) }))
}

pub(super) async fn answer(visit: Visit) -> Page {
    let outcome = sign_in::answer_question(&visit.app, &visit.client, Answer::parse(visit.field("answer"))?).await?;
    visit.after(outcome, visit.return_to()).await
}

pub(super) async fn show_expired(visit: Visit) -> Page {
    let pending = sign_in::pending(&visit.app, &visit.client, Step::NewPassword).await?;
    visit.render("new_password", json!({ "topic": "expired", "email": pending.account.email }))
}

pub(super) async fn replace_expired(visit: Visit) -> Page {
    let outcome =
        sign_in::replace_expired_password(&visit.app, &visit.client, &Password::parse(visit.field("password"))?)
            .await?;
    visit.after(outcome, visit.return_to()).await
}

pub(super) async fn show_sign_out(visit: Visit) -> Page {
    match visit.signed_in().await? {
        Some(who) => visit.confirm("sign-out", &who.account.email),
        None => after_sign_out(&visit),
    }
}

pub(super) async fn sign_out(visit: Visit) -> Page {
    visit.sign_out().await?;
    after_sign_out(&visit)
}

/// Goes to the page that was asked for, unless that is known to need a sign-in.
fn after_sign_out(visit: &Visit) -> Page {
    let app = &visit.app;
    let needs_sign_in = |target: &ReturnTo| {
        let Ok(url) = app.location.url.join(target.as_str()) else { return true };
        let is_own_page = url.as_str().starts_with(&app.location.link("/", &[]));
        let target = Target::of_url(url.as_str(), "GET");
        let is_proxied = (app.settings.upstream.is_some() && url.origin() == app.location.url.origin())
            || target.is_some_and(|target| app.applications.get().route(&target).is_some());
        let rules = target.map(|target| target.rules(&app.settings.rules, visit.client.ip));
        let is_public = rules.is_some_and(|rules| rules.iter().all(|(_, rule)| rule.access == Access::Public));
        is_own_page || (is_proxied && !is_public)
    };
    match visit.return_to() {
        Some(target) if !needs_sign_in(&target) => visit.go_on(Some(target)),
        other => visit.go_to("/login", Some("signed-out"), other),
    }
}
