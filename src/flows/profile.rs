//! The names and details that an account's owner may edit.

use super::{App, Client, SignedIn, sessions};
use crate::model::{DisplayName, Event, Language, Profile, Refusal, Result, Username, Website, unless_blank};

/// A field that is left out stays as it is; a blank one is removed.
#[derive(serde::Deserialize, schemars::JsonSchema)]
pub(crate) struct Edits {
    pub(crate) name: Option<String>,
    pub(crate) username: Option<String>,
    pub(crate) website: Option<String>,
    pub(crate) newsletter: Option<bool>,
    /// `en`, `de`, `es` or `fr`; blank follows the browser.
    pub(crate) language: Option<String>,
}

pub(crate) async fn edit(app: &App, client: &Client, who: &SignedIn, edits: Edits) -> Result<Profile> {
    let (mut work, mut account) = sessions::edit(app, client, who).await?;
    // An imported username may be one that today's rules would refuse, so it is checked only if it changes.
    if let Some(typed) = edits.username.filter(|typed| typed != account.username.as_ref().map_or("", Username::as_str))
    {
        sessions::require_fresh(app, who)?;
        account.username = unless_blank(Some(&typed), Username::parse)?;
    }
    if edits.name.is_some() {
        account.name = unless_blank(edits.name.as_deref(), DisplayName::parse)?;
    }
    if edits.website.is_some() {
        account.website = unless_blank(edits.website.as_deref(), Website::parse)?;
    }
    if edits.language.is_some() {
        let unknown = || Refusal::Malformed("`language` must be en, de, es, fr or blank".into());
        account.language = unless_blank(edits.language.as_deref(), |code| Language::parse(code).ok_or_else(unknown))?;
    }
    account.newsletter = edits.newsletter.unwrap_or(account.newsletter);
    work.db.save_account(&account).await?;
    work.audit(Event::ProfileChanged, account.id).await?;
    work.commit().await.map(|()| account.profile())
}
