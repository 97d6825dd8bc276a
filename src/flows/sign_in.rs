//! Signing in with a password.

use super::attempts::{self, Proof};
use super::{App, Client, Entry};
use crate::model::{Event, Login, Password, Refusal, Result};

/// Checks a password, if the guard lets this client try.
pub(crate) async fn sign_in(app: &App, client: &Client, login: &Login, password: &Password) -> Result<Entry> {
    let proof = attempts::check_password(app, client, login, password).await?;
    let Proof { mut work, account } = proof.ok_or(Refusal::SignInFailed)?;
    work.audit(Event::LoginSucceeded, account.id).await?;
    work.enter(&account).await
}
