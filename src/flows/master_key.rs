//! Finds the key that a database was made with, and replaces it.

use std::path::Path;

use super::oidc::{clients, keys};
use super::{App, Client, factors};
use crate::crypto::{Key, KeyFile, legacy};
use crate::mail::Courier;
use crate::model::{Account, Error, Event, Result};
use crate::store::{Sealed, Store};

pub(super) const FINGERPRINT: &str = "key fingerprint";

pub(super) fn unusable(path: &Path, fault: &str) -> Error {
    Error::Operator(format!(
        "the key file {} {fault}; restore it from a backup, or set `key_file` to where it is",
        path.display()
    ))
}

/// A new key is made only for a new database: under another key, what an old one holds would be lost in silence.
pub(super) async fn of(store: &Store, path: &Path) -> Result<Key> {
    let mut recorded = store.read().fact(FINGERPRINT).await?;
    let file = match KeyFile::read(path)? {
        Some(file) => file,
        None if recorded.is_none() => KeyFile::create(path)?,
        None => return Err(unusable(path, "is missing, and this database was made with it")),
    };
    if let Some(newest) = file.key(None)?.filter(|_| recorded.is_none()) {
        let mut db = store.begin().await?;
        recorded = Some(db.establish_fact(FINGERPRINT, newest.fingerprint()).await?);
        db.commit().await?;
    }
    file.key(recorded.as_deref())?.ok_or_else(|| unusable(path, "is not the one this database was made with"))
}

pub(super) async fn is_superseded(app: &App) -> Result<bool> {
    Ok(app.store.read().fact(FINGERPRINT).await?.is_some_and(|recorded| recorded != app.key.fingerprint()))
}

/// Seals everything anew, in one transaction. Sessions, links and known browsers are plain hashes, and stay good.
pub(crate) async fn rotate(app: &App, client: &Client) -> Result<()> {
    let (path, mut work) = (app.settings.key_file(), app.begin(client).await?);
    work.db.exclude_others().await?;
    let file = KeyFile::read(&path)?.ok_or_else(|| unusable(&path, "is missing"))?.with_new_key()?;
    file.write(&path)?;
    let new = file.key(None)?.ok_or_else(|| Error::internal("the new key is missing"))?;

    let move_seal = |context: &str, sealed: &str| new.seal(context, &new.open(context, sealed)?);
    let move_hash = |hash: &crate::model::PasswordHash| {
        legacy::unseal(&new, hash)?.map_or(Ok(hash.clone()), |text| legacy::store(&new, text))
    };
    let mut after = String::new();
    while let accounts = work.db.accounts_with_seals_after(&after).await?
        && let Some(last) = accounts.last()
    {
        after = last.email.to_string();
        for mut account in accounts {
            let context = factors::totp::context(&account);
            if let Some(totp) = &mut account.totp {
                totp.sealed_secret = move_seal(&context, &totp.sealed_secret)?;
            }
            work.db
                .save_resealed(&Account {
                    password_hash: account.password_hash.as_ref().map(move_hash).transpose()?,
                    ..account
                })
                .await?;
        }
    }
    work.db.reseal_old_passwords(move_hash).await?;
    work.db.reseal(Sealed::Mail, |id, sealed| move_seal(&Courier::context(id), sealed)).await?;
    work.db.reseal(Sealed::SigningKey, |id, sealed| move_seal(&keys::context(id), sealed)).await?;
    work.db.reseal(Sealed::ClientSecret, |id, sealed| move_seal(&clients::context(id), sealed)).await?;
    work.db.replace_fact(FINGERPRINT, new.fingerprint()).await?;
    work.audit_because(Event::KeysRotated, None, Some("key_file")).await?;
    work.commit().await
}
