//! The one-time link that creates the first administrator.

use super::accounts::NewAccount;
use super::sign_in::{SignIn, proceed};
use super::{App, Client};
use crate::crypto::Token;
use crate::model::{Email, Password, Progress, Refusal, Result, Role, Roles, Span};
use crate::store::{Link, LinkPayload, Purpose};

/// A new link, if there is no administrator.
pub(crate) async fn offer(app: &App) -> Result<Option<String>> {
    if !app.store.read().active_admins().await?.is_empty() {
        return Ok(None);
    }
    let client = Client::local("postern")?;
    let mut work = app.begin(&client).await?;
    let link = work.issue_link(Purpose::FirstAdmin, None, LinkPayload::default(), Span::days(1)).await?;
    work.commit().await?;
    Ok(Some(link.url))
}

pub(crate) async fn open(app: &App, token: &Token) -> Result<Link> {
    Ok(app.store.read().live_link(token, Purpose::FirstAdmin, app.clock.now()).await?.ok_or(Refusal::LinkDead)?)
}

pub(crate) async fn create(
    app: &App,
    client: &Client,
    token: &Token,
    email: Email,
    password: Password,
) -> Result<SignIn> {
    let link = open(app, token).await?;
    let new = NewAccount { email, password, username: None, name: None, roles: Roles::new([Role::admin()]) };
    let account = new.prepare(app).await?;

    let mut work = app.begin(client).await?;
    work.db.exclude_others().await?;
    if !work.db.spend_link(&link, work.now).await? {
        return Err(Refusal::LinkDead.into());
    }
    work.create_account(&account).await?;
    proceed(work, &account, Progress::default()).await
}
