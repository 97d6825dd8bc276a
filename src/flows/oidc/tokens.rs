//! The token endpoint: trades a code, a device's code or a refresh token for new tokens.

use data_encoding::BASE64URL_NOPAD;
use serde_json::{Map, Value, json};
use sha2::{Digest, Sha256};

use super::grants::{end_of_token, store_token};
use super::{Parameters, device, invalid_grant, issuer, keys, known_scope, logout, resources, services};
use crate::crypto::{self, AccessToken, Token};
use crate::model::{Account, Error, Event, Grant, Result, Span};
use crate::node::access_tokens::still_holds;
use crate::node::claims::{claims, has};
use crate::node::{App, Client, Work};
use crate::store::{OidcClient, SigningKey, TokenKind};

pub(crate) const GRANT_TYPES: [&str; 4] = ["authorization_code", "refresh_token", "client_credentials", DEVICE_GRANT];
const DEVICE_GRANT: &str = "urn:ietf:params:oauth:grant-type:device_code";

/// Two tabs of one application, or a client that got no answer, may send one refresh token twice within this.
const REFRESH_GRACE: Span = Span::seconds(10);

pub(crate) async fn answer(app: &App, client: &Client, asker: &OidcClient, sent: &Parameters) -> Result<Value> {
    let (kind, text) = match sent.require("grant_type", "grant_type is missing")? {
        "authorization_code" => (TokenKind::Code, sent.require("code", "code is missing")?),
        "refresh_token" => (TokenKind::Refresh, sent.require("refresh_token", "refresh_token is missing")?),
        "client_credentials" => return services::token(app, asker, sent).await,
        DEVICE_GRANT => (TokenKind::DeviceCode, sent.require("device_code", "device_code is missing")?),
        _ => return Err(Error::protocol("unsupported_grant_type", "grant_type is none of those that discovery lists")),
    };
    let shown = Token::parse(text).ok_or_else(dead)?;
    if kind == TokenKind::DeviceCode {
        device::require_answered(app, client, asker, &shown).await?;
    }
    exchange(app, client, asker, sent, (kind, shown)).await
}

fn dead() -> Error {
    invalid_grant("the code or token is unknown, expired, revoked or another client's")
}

/// Each works once; a second use ends all that came of it.
async fn exchange(
    app: &App,
    client: &Client,
    asker: &OidcClient,
    sent: &Parameters,
    (kind, shown): (TokenKind, Token),
) -> Result<Value> {
    let found = app.store.read().grant_token(shown.hash(), app.clock.now()).await?;
    let (token, grant) =
        found.filter(|(token, grant)| token.kind == kind && grant.client_id == asker.id).ok_or_else(dead)?;
    let narrowed = match kind {
        TokenKind::Code => check_code_terms(&grant, sent).map(|()| None)?,
        TokenKind::Refresh => sent.get("scope").map(known_scope).filter(|scope| !scope.is_empty()),
        _ => None,
    };
    let scope = narrowed.as_ref().unwrap_or(&token.scope);
    if !scope.split_whitespace().all(|word| has(&token.scope, word)) {
        return Err(Error::protocol("invalid_scope", "the scope is wider than what was granted"));
    }
    resources::require_granted(app, asker, sent, &grant)?;
    let signing_key = keys::current(app, asker.algorithm).await?;

    let mut work = app.begin(client).await?;
    let account = work.db.lock_account(grant.account_id).await?.filter(Account::is_active).ok_or_else(dead)?;
    if !still_holds(app, asker, &grant.terms, &account) {
        return Err(invalid_grant(
            "the user lacks a role or a second factor that is needed now, or the resource has moved",
        ));
    }
    // A refresh token always has the same successor, so that a second use within the grace starts no second line.
    let successor = shown.successor(&app.key);
    let refresh_token = if work.db.spend_grant_token(token.token_hash, grant.expires_at).await? {
        let next = if kind == TokenKind::Refresh { successor } else { Token::generate()? };
        store_token(&mut work, &grant, TokenKind::Refresh, &token.scope, next.hash()).await.map(|_| next)?
    } else if is_within_grace(&mut work, &successor).await? {
        successor
    } else {
        work.db.end_grant(account.id, grant.id).await?;
        work.audit_because(Event::AppRevoked, Some(account.id), Some("token_reused")).await?;
        let reused = invalid_grant("the code or token was used before, so all that came of it is revoked");
        return work.commit().await.and(Err(reused));
    };
    if kind == TokenKind::DeviceCode {
        device::note_sign_in(&mut work, asker, &account, &grant).await?;
    }
    let minted = Minting { asker, account: &account, grant: &grant, scope, signing_key: &signing_key };
    let mut answer = minted.answer(&mut work, kind == TokenKind::Code).await?;
    answer.insert("refresh_token".into(), refresh_token.expose().into());
    work.commit().await.map(|()| answer.into())
}

struct Minting<'a> {
    asker: &'a OidcClient,
    account: &'a Account,
    grant: &'a Grant,
    scope: &'a str,
    signing_key: &'a SigningKey,
}

fn without_nulls<const N: usize>(pairs: [(&str, Value); N]) -> impl Iterator<Item = (String, Value)> {
    pairs.into_iter().filter(|(_, value)| !value.is_null()).map(|(name, value)| (name.into(), value))
}

impl Minting<'_> {
    async fn answer(&self, work: &mut Work<'_>, with_nonce: bool) -> Result<Map<String, Value>> {
        let (Self { asker, grant, scope, .. }, app) = (self, work.app);
        let expires_at = end_of_token(work, grant, TokenKind::Access);
        let mut common = claims(app, self.account, scope);
        common.extend(without_nulls([
            ("iss", json!(issuer(app))),
            ("iat", json!(work.now.as_seconds())),
            ("exp", json!(expires_at.as_seconds())),
            ("auth_time", json!(grant.terms.authenticated_at.as_seconds())),
            ("amr", json!([if grant.terms.second_factor { "mfa" } else { "pwd" }])),
        ]));
        let access_token = self.access_token(app, &common)?;
        store_token(work, grant, TokenKind::Access, scope, access_token.hash()).await?;
        common.extend(without_nulls([
            ("aud", json!(asker.id)),
            ("sid", json!(logout::session_name(grant.device, &asker.id))),
            ("at_hash", json!(BASE64URL_NOPAD.encode(Sha256::digest(access_token.expose()).split_at(16).0))),
            ("nonce", json!(grant.terms.nonce.as_ref().filter(|_| with_nonce))),
        ]));
        let id_token = (!grant.terms.is_plain).then(|| keys::sign(app, self.signing_key, "JWT", &common.into()));
        Ok(without_nulls([
            ("token_type", json!("Bearer")),
            ("access_token", json!(access_token.expose())),
            ("expires_in", json!(expires_at.since(work.now).as_seconds())),
            ("id_token", json!(id_token.transpose()?)),
            ("scope", json!(Some(scope).filter(|scope| !scope.is_empty()))),
        ])
        .collect())
    }

    fn access_token(&self, app: &App, common: &Map<String, Value>) -> Result<AccessToken> {
        let (asker, audience) = (self.asker, self.grant.terms.audience.as_ref());
        if !asker.jwt_access_tokens {
            return AccessToken::generate(audience.is_some() || asker.application_id.is_some());
        }
        let mut claims = common.clone();
        claims.extend(without_nulls([
            ("aud", json!(audience.map_or(&asker.id, |audience| &audience.resource))),
            ("client_id", json!(asker.id)),
            ("jti", json!(uuid::Uuid::new_v4())),
            ("scope", json!(Some(self.scope).filter(|scope| !scope.is_empty()))),
        ]));
        keys::sign_access_token(app, self.signing_key, &claims.into())
    }
}

async fn is_within_grace(work: &mut Work<'_>, successor: &Token) -> Result<bool> {
    let found = work.db.grant_token(successor.hash(), work.now).await?;
    Ok(found.is_some_and(|(next, _)| !next.is_spent && work.now < next.created_at + REFRESH_GRACE))
}

fn check_code_terms(grant: &Grant, sent: &Parameters) -> Result<()> {
    // OAuth 2.1 leaves it out, since PKCE does its job.
    let is_same = |uri| url::Url::parse(uri) == url::Url::parse(&grant.terms.redirect_uri);
    if !sent.get("redirect_uri").map_or(grant.terms.code_challenge.is_some(), is_same) {
        return Err(invalid_grant("redirect_uri is not the one the code was sent to"));
    }
    // A verifier with no challenge means that someone removed the challenge on its way.
    match (&grant.terms.code_challenge, sent.get("code_verifier")) {
        (None, None) => Ok(()),
        (Some(challenge), Some(verifier))
            if (43..=128).contains(&verifier.len())
                && crypto::same(challenge, BASE64URL_NOPAD.encode(&Sha256::digest(verifier))) =>
        {
            Ok(())
        }
        _ => Err(invalid_grant("code_verifier does not fit the code's challenge")),
    }
}
