//! What a client or an API does with a token that it holds: use it, look at it and revoke it.

use std::sync::Arc;

use axum::body::Bytes;
use serde::Serialize;

use super::{Parameters, issuer};
use crate::crypto::AccessToken;
use crate::model::{Application, Error, Holder, Result};
use crate::node::service_tokens::{ServiceToken, stand_in_id};
use crate::node::{App, Client, LiveToken, access_tokens};
use crate::store::{OidcClient, TokenKind};

/// In JSON.
pub(crate) async fn user_info(app: &App, access_token: &str) -> Result<Bytes> {
    let token = access_tokens::live(app, &AccessToken::of(access_token)).await?.filter(|token| !token.is_refresh);
    let token = token.ok_or(Error::protocol("invalid_token", "the access token is unknown, expired or revoked"))?;
    token.user_info.clone().ok_or(Error::protocol("insufficient_scope", "the token was not granted with openid"))
}

#[derive(Serialize)]
struct Description<'a> {
    active: bool,
    token_type: &'a str,
    scope: &'a str,
    client_id: &'a str,
    aud: &'a str,
    iss: String,
    sub: String,
    iat: i64,
    exp: i64,
    #[serde(skip_serializing_if = "Option::is_none")]
    username: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    groups: Option<Vec<&'a str>>,
}

/// In JSON. A client with a secret sees its own tokens, and the access tokens that are for its URL.
pub(crate) async fn introspect(app: &App, asker: &OidcClient, sent: &Parameters) -> Result<Bytes> {
    if asker.sealed_secret_hash.is_none() {
        return Err(Error::protocol("invalid_client", "a public client cannot introspect"));
    }
    let found = access_tokens::live(app, &AccessToken::of(sent.require("token", "token is missing")?)).await?;
    let serves = |token: &LiveToken| {
        !token.is_refresh
            && token.resource.is_some()
            && token.resource == asker.url.as_ref().map(Application::resource_at)
    };
    let Some(token) = found.filter(|token: &Arc<_>| token.client_id == asker.id || serves(token)) else {
        return Ok(Bytes::from_static(br#"{"active":false}"#));
    };
    // The API learns what the gate would tell it.
    let holder = (serves(&token) || token.is_of_a_service).then(|| token.pass.holder());
    let description = Description {
        active: true,
        token_type: if token.is_refresh { "refresh_token" } else { "Bearer" },
        scope: &token.scope,
        client_id: &token.client_id,
        aud: token.resource.as_ref().unwrap_or(&token.client_id),
        iss: issuer(app),
        sub: if token.is_of_a_service { token.client_id.clone() } else { token.pass.account_id.to_string() },
        iat: token.issued_at.as_seconds(),
        exp: token.pass.expires_at.as_seconds(),
        username: holder.as_ref().and_then(|it| Holder::decode(it.username).or_else(|| Holder::decode(it.email))),
        groups: holder.map(|it| it.roles.split(',').filter(|role| !role.is_empty()).collect()),
    };
    serde_json::to_vec(&description).map(Bytes::from).map_err(Error::internal)
}

/// A refresh token takes all of its grant's with it. An unknown token is no error.
pub(crate) async fn revoke(app: &App, client: &Client, asker: &OidcClient, sent: &Parameters) -> Result<()> {
    let (shown, mut db) = (AccessToken::of(sent.require("token", "token is missing")?), app.store.read());
    if let Some(token) = ServiceToken::read(app, &mut db, &shown).await?.filter(|it| it.client_id == asker.id) {
        let mut work = app.begin(client).await?;
        work.db.revoke_service_token(stand_in_id(&asker.id), token.id, token.expires_at).await?;
        return work.commit().await;
    }
    let found = db.grant_token(shown.hash(), app.clock.now()).await?;
    let Some((token, grant)) = found.filter(|(_, grant)| grant.client_id == asker.id) else { return Ok(()) };
    let mut work = app.begin(client).await?;
    work.db.lock_account(grant.account_id).await?;
    match token.kind {
        TokenKind::Access => work.db.end_access_token(token.token_hash, &grant).await?,
        _ if asker.backchannel_logout_uri.is_some() => work.db.end_tokens_of(&grant).await?,
        _ => work.db.end_grant(grant.account_id, grant.id).await.map(drop)?,
    }
    work.commit().await
}
