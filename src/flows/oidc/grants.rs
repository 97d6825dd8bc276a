//! Makes a grant, and stores its codes and tokens.

use uuid::Uuid;

use crate::crypto::TokenHash;
use crate::model::{Audience, Event, Grant, Result, Session, Span, Terms, Timestamp};
use crate::node::Work;
use crate::node::claims::has;
use crate::store::{GrantToken, OidcClient, TokenKind};

/// After its last grant.
const GUESTS_KEPT_FOR: Span = Span::days(90);

/// It is worth no more than the session, and without `offline_access` lasts no longer.
pub(super) fn new(
    work: &Work<'_>,
    session: &Session,
    to: &OidcClient,
    scope: &str,
    audience: Option<Audience>,
) -> Grant {
    let is_offline = has(scope, "offline_access");
    Grant {
        id: Uuid::new_v4(),
        account_id: session.account_id,
        client_id: to.id.clone(),
        device: session.device(),
        approved_by: None,
        is_offline,
        terms: Terms {
            authenticated_at: session.authenticated_at,
            second_factor: session.second_factor,
            audience,
            is_plain: !has(scope, "openid"),
            granted_at: Some(work.now),
            ..Terms::default()
        },
        expires_at: if is_offline { work.now + work.app.settings.oidc.offline_lifetime } else { session.expires_at },
    }
}

/// Stores it with the code that its client will trade.
pub(super) async fn store(work: &mut Work<'_>, grant: &Grant, scope: &str, code: (TokenKind, TokenHash)) -> Result<()> {
    work.db.add_grant(grant).await?;
    work.db.keep_guest_client(&grant.client_id, work.now + GUESTS_KEPT_FOR).await?;
    store_token(work, grant, code.0, scope, code.1).await?;
    work.audit_within_rate(work.record(Event::AppAuthorised, Some(grant.account_id), Some(&grant.client_id))).await
}

/// When one that is made now expires.
pub(super) fn end_of_token(work: &Work<'_>, grant: &Grant, kind: TokenKind) -> Timestamp {
    let lifetime = match kind {
        TokenKind::Code => Span::minutes(1),
        TokenKind::DeviceCode => Span::minutes(10),
        TokenKind::Access => work.app.settings.oidc.access_token_lifetime,
        TokenKind::Refresh => Span::FOREVER,
    };
    grant.expires_at.min(work.now + lifetime)
}

pub(super) async fn store_token(
    work: &mut Work<'_>,
    grant: &Grant,
    kind: TokenKind,
    scope: &str,
    token_hash: TokenHash,
) -> Result<()> {
    let (created_at, expires_at) = (work.now, end_of_token(work, grant, kind));
    let stored = GrantToken {
        token_hash,
        grant_id: grant.id,
        kind,
        scope: scope.into(),
        is_spent: false,
        created_at,
        expires_at,
    };
    work.db.add_grant_token(&stored).await
}
