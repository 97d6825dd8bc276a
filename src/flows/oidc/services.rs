//! The client-credentials grant: a service gets a token for itself.

use serde_json::{Value, json};

use super::{Parameters, issuer, keys, resources};
use crate::model::{Error, Result};
use crate::node::App;
use crate::node::access_tokens::require_roles;
use crate::node::service_tokens::{SEALED_CLAIM, ServiceToken};
use crate::store::OidcClient;

pub(crate) async fn token(app: &App, asker: &OidcClient, sent: &Parameters) -> Result<Value> {
    if !asker.is_service {
        return Err(Error::protocol("unauthorized_client", "only a client that was made as a service has this grant"));
    }
    let token = ServiceToken::new(app, asker, resources::asked(app, asker, sent)?.map(|it| it.audience()));
    require_roles(app, asker, token.audience.as_ref(), |role| asker.roles.contains(role))
        .map_err(|_| Error::protocol("invalid_target", "the service has no role that may use this resource"))?;
    let access_token = if asker.jwt_access_tokens {
        let claims = json!({
            "iss": issuer(app),
            "sub": asker.id,
            "client_id": asker.id,
            "aud": token.audience.as_ref().map_or(&asker.id, |audience| &audience.resource),
            "iat": token.issued_at.as_seconds(),
            "exp": token.expires_at.as_seconds(),
            "jti": token.id,
            "groups": asker.roles,
            SEALED_CLAIM: token.for_a_jwt(app)?,
        });
        keys::sign_access_token(app, &keys::current(app, asker.algorithm).await?, &claims)?
    } else {
        token.opaque(app)?
    };
    let expires_in = token.expires_at.since(token.issued_at).as_seconds();
    Ok(json!({ "token_type": "Bearer", "access_token": access_token.expose(), "expires_in": expires_in }))
}
