//! Changing the password, which takes the current one.

use super::attempts::{self, Proof};
use super::{App, Claim, Client, Entry, SignedIn, passwords};
use crate::model::{Event, Password, Refusal, Result};

/// Ends every session of the account, and gives this client a new one.
pub(crate) async fn change_password(
    app: &App,
    client: &Client,
    who: &SignedIn,
    current: &Password,
    new: &Password,
) -> Result<Entry> {
    let account = app.store.read().account(who.account.id).await?.ok_or(Refusal::NotSignedIn)?;
    let replacement =
        passwords::replacement(app, &attempts::seat_for(app, client, &account).await?, &account, new).await?;

    let proof = attempts::check_password(app, client, &Claim::of(&account), current).await?;
    let Proof { mut work, mut account } = proof.ok_or(Refusal::CurrentPasswordWrong)?;
    match replacement.if_unused() {
        Ok(hash) => work.set_password(&mut account, hash).await?,
        Err(refusal) => return work.commit().await.and(Err(refusal.into())),
    }
    work.audit(Event::PasswordChanged, account.id).await?;
    work.tell_of_new_password(&account).await?;
    work.enter(&account).await
}
