//! Changing the password, which takes the current one.

use secrecy::ExposeSecret;

use super::attempts::{self, Proof};
use super::{App, Client, Entry, SignedIn, passwords};
use crate::model::{Event, Login, Password, Refusal, Result};

/// Ends every session of the account, and gives this client a new one.
pub(crate) async fn change_password(
    app: &App,
    client: &Client,
    who: &SignedIn,
    current: &Password,
    new: &Password,
) -> Result<Entry> {
    if current.normalised().expose_secret() == new.normalised().expose_secret() {
        return Err(Refusal::PasswordUnchanged.into());
    }
    let login = Login::Email(who.account.email.clone());
    let hash =
        passwords::accept(app, &app.hasher.admit(attempts::priority(app, client, &login).await?)?, &who.account, new)
            .await?;

    let proof = attempts::check_password(app, client, &login, current).await?;
    let Proof { mut work, mut account } = proof.ok_or(Refusal::CurrentPasswordWrong)?;
    work.set_password(&mut account, hash).await?;
    work.audit(Event::PasswordChanged, account.id).await?;
    work.tell_of_new_password(&account).await?;
    work.enter(&account).await
}
