//! Tells a client that a sign-in is over, after OpenID Connect Back-Channel Logout.

use serde_json::json;

use super::{issuer, keys, logout};
use crate::model::{Error, Result, Span};
use crate::node::{App, Client};
use crate::outside::webhook;
use crate::store::Call;

/// The token is signed for each try, so that it is fresh and none is stored. The inner error is the client's failure.
pub(crate) async fn deliver(app: &App, call: &Call) -> Result<Result<(), String>> {
    let client = app.store.read().oidc_client(&call.target).await?;
    let Some((url, client)) = client.and_then(|it| Some((it.backchannel_logout_uri.clone()?, it))) else {
        return Ok(Ok(()));
    };
    let now = app.clock.now();
    let claims = json!({
        "iss": issuer(app),
        "aud": client.id,
        "sub": call.account_id,
        "sid": logout::session_name(call.body.parse().map_err(Error::internal)?, &client.id),
        "iat": now.as_seconds(),
        "exp": (now + Span::minutes(2)).as_seconds(),
        "jti": uuid::Uuid::new_v4(),
        "events": { "http://schemas.openid.net/event/backchannel-logout": {} },
    });
    let token = keys::sign(app, &keys::current(app, client.algorithm).await?, "logout+jwt", &claims)?;
    Ok(webhook::post_form(&url, format!("logout_token={token}")).await)
}

/// Ends some of the grants that have expired with their session, and says how many.
pub(crate) async fn after_expiry(app: &App) -> Result<usize> {
    let client = Client::local("postern")?;
    let mut work = app.begin(&client).await?;
    let count = work.db.end_expired_grants(work.now).await?;
    work.commit().await.map(|()| count)
}
