//! What every new password goes through, whichever flow sets it.

use super::App;
use super::work::Work;
use crate::crypto::Place;
use crate::guard::check_new_password;
use crate::mail::{Letter, Topic};
use crate::model::{Account, Password, PasswordHash, Result};
use crate::store::{CountKey, Purpose};

/// Holds a new password to the rules, and hashes it.
pub(super) async fn accept(app: &App, place: &Place, account: &Account, password: &Password) -> Result<PasswordHash> {
    let name = account.name.as_ref().map_or("", |name| name.as_str());
    let context = [account.email.as_str(), account.login(), name, &app.settings.site.name].map(String::from);
    let (rules, candidate) = (app.settings.password.clone(), password.clone());
    place.run(move || check_new_password(&rules, &candidate, &context)).await??;
    place.hash(password).await
}

impl Work<'_> {
    /// Saves the account with a new password, which starts a new count. Nothing that the old one earned stays good.
    pub(super) async fn set_password(&mut self, account: &mut Account, hash: PasswordHash) -> Result<()> {
        account.password_hash = Some(hash);
        account.password_set_at = self.now;
        self.db.save_account(account).await?;
        self.db.end_sessions(account.id).await?;
        self.db.clear_count(&CountKey::strangers(account.id)).await?;
        self.end_links(account.id, Purpose::ALL).await
    }

    pub(super) async fn tell_of_new_password(&mut self, account: &Account) -> Result<()> {
        let letter = Letter::new(Topic::PasswordChanged, self.app.location.link("/forgot", &[]));
        self.mail(account, letter.facts(self.client.facts(self.now))).await
    }
}
