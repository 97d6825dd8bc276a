//! Clients that introduce themselves: by a document at their own URL, or by registering after RFC 7591.

use serde::Deserialize;
use serde_json::{Value, json};
use url::Url;

use super::{clients, redirects, too_often};
use crate::config::is_private;
use crate::crypto::Token;
use crate::model::{DisplayName, Error, Event, Refusal, Result, Span};
use crate::node::{App, Client, SignedIn};
use crate::outside::client_document;
use crate::store::{CountKey, OidcClient};

const UNUSED_KEPT_FOR: Span = Span::days(1);
const MOST_UNUSED: i64 = 10_000;
const REGISTRATIONS_AN_HOUR: usize = 20;
const FETCHES_IN_TEN_MINUTES: usize = 20;
const MOST_REDIRECTS: usize = 20;

/// What a client says of itself. The rest is not used.
#[derive(Deserialize)]
struct Metadata {
    client_id: Option<String>,
    client_name: Option<String>,
    redirect_uris: Option<Vec<String>>,
    grant_types: Option<Vec<String>>,
    response_types: Option<Vec<String>>,
    token_endpoint_auth_method: Option<String>,
    token_endpoint_auth_methods_supported: Option<Vec<String>>,
}

fn unfit(description: &'static str) -> Error {
    Error::protocol("invalid_client_metadata", description)
}

impl Metadata {
    fn read(stated: Value) -> Result<Self> {
        let read = Some(stated).filter(Value::is_object).and_then(|stated| serde_json::from_value(stated).ok());
        read.ok_or(unfit("the metadata is not a JSON object, or one of its fields has the wrong type"))
    }

    fn client(&self, app: &App, id: String) -> Result<OidcClient> {
        let lacks = |list: &Option<Vec<String>>, word| list.as_ref().is_some_and(|all| all.iter().all(|it| it != word));
        if lacks(&self.grant_types, "authorization_code") || lacks(&self.response_types, "code") {
            return Err(unfit("a client that introduces itself has only the grant authorization_code"));
        }
        let bad_uri = |description| Error::protocol("invalid_redirect_uri", description);
        let uris = self.redirect_uris.clone().filter(|uris| (1..=MOST_REDIRECTS).contains(&uris.len()));
        let redirect_uris = redirects::checked(app, uris.ok_or(bad_uri("give from 1 to 20 redirect_uris"))?, true)
            .map_err(|_| bad_uri("a redirect URI must be https, loopback or an app's own scheme, with no fragment"))?;
        let destination = redirect_uris.first().map(|uri| redirects::destination(uri)).unwrap_or_default();
        let name = DisplayName::parse(self.client_name.as_ref().filter(|it| !it.is_empty()).unwrap_or(&destination))
            .map_err(|_| unfit("client_name must be one line of at most 100 characters"))?;
        Ok(OidcClient {
            redirect_uris,
            kept_until: Some(app.clock.now() + UNUSED_KEPT_FOR),
            ..OidcClient::new(id, name)
        })
    }
}

pub(crate) async fn register(app: &App, client: &Client, stated: Value) -> Result<Value> {
    if !app.settings.oidc.dynamic_registration {
        return Err(Refusal::NotFound.into());
    }
    let stated = Metadata::read(stated)?;
    let mut guest = stated.client(app, uuid::Uuid::new_v4().simple().to_string())?;
    let method = stated.token_endpoint_auth_method.as_deref().unwrap_or("client_secret_basic");
    let secret = match method {
        "none" => None,
        "client_secret_basic" | "client_secret_post" => Some(Token::generate()?.expose()),
        _ => return Err(unfit("token_endpoint_auth_method must be none, client_secret_basic or client_secret_post")),
    };
    guest.sealed_secret_hash = secret.as_ref().map(|secret| clients::seal(app, &guest.id, secret)).transpose()?;

    let mut work = app.begin(client).await?;
    if !work.take_ip_quota("clients", REGISTRATIONS_AN_HOUR, Span::hours(1)).await? {
        return Err(too_often("this IP address has registered 20 clients within an hour"));
    }
    if work.db.count_guest_clients(work.now, work.now + UNUSED_KEPT_FOR).await? >= MOST_UNUSED {
        return Err(too_often("too many clients have registered today and not been used"));
    }
    work.db.add_oidc_client(&guest).await?;
    work.audit_within_rate(work.record(Event::ClientRegistered, None, Some(&guest.id))).await?;
    let mut answer = json!({
        "client_id": guest.id,
        "client_id_issued_at": work.now.as_seconds(),
        "client_name": guest.name,
        "redirect_uris": guest.redirect_uris,
        "grant_types": ["authorization_code", "refresh_token"],
        "response_types": ["code"],
        "token_endpoint_auth_method": method,
    });
    if let Some((answer, secret)) = answer.as_object_mut().zip(secret) {
        answer.extend([("client_secret".into(), json!(secret)), ("client_secret_expires_at".into(), json!(0))]);
    }
    work.commit().await.map(|()| answer)
}

/// No other client's ID has a colon.
pub(super) fn is_document(client_id: &str) -> bool {
    client_id.contains("://")
}

pub(super) fn document_url(app: &App, client_id: &str) -> Result<Url> {
    let known = app.applications.get();
    if !known.have_an_mcp_server() {
        return Err(Refusal::UnknownClient.into());
    }
    // Written as it is parsed, it has no dot segments and no second reading.
    let is_fit = |url: &Url| {
        (is_private(url) && url.as_str() == client_id && client_id.len() <= 500 && url.path() != "/")
            && (url.fragment().is_none() && url.username().is_empty() && url.password().is_none())
            // An ID token would otherwise have an application as its audience.
            && known.resource(client_id).is_none_or(|it| it.resource() != client_id)
    };
    let unfit = || Refusal::ClientDocument("client_id must be a plain https URL with a path".into()).into();
    Url::parse(client_id).ok().filter(is_fit).ok_or_else(unfit)
}

/// The client whose ID is the URL of its document, which is fetched unless a fresh copy is stored.
pub(super) async fn by_document(app: &App, client: &Client, who: &SignedIn, id: &str) -> Result<OidcClient> {
    let (url, held) = (document_url(app, id)?, app.store.read().oidc_client(id).await?);
    if let Some(held) = held.clone().filter(|it| it.fresh_until > Some(app.clock.now())) {
        return Ok(held);
    }
    let (key, mut work) = (CountKey::of("documents", who.account.id), app.begin(client).await?);
    if !work.take_quota(&key, FETCHES_IN_TEN_MINUTES, Span::minutes(10)).await? {
        return Err(Refusal::TooManyRequests.into());
    }
    work.commit().await?;

    let fetched = client_document::fetch(&url, &app.settings.oidc.client_document_networks).await;
    let (document, keeps_for) = fetched.map_err(Refusal::ClientDocument)?;
    let mut guest = described_by(app, id, document).map_err(|error| match error {
        Error::Protocol(fault) => Refusal::ClientDocument(fault.description.into()).into(),
        fault => fault,
    })?;
    let mut work = app.begin(client).await?;
    guest.fresh_until = Some(work.now + keeps_for);
    guest.kept_until = guest.kept_until.max(held.and_then(|held| held.kept_until));
    if work.db.add_oidc_client(&guest).await? {
        work.audit_within_rate(work.record(Event::ClientRegistered, None, Some(id))).await?;
    } else {
        work.db.save_oidc_client(&guest).await?;
    }
    work.commit().await.map(|()| guest)
}

fn described_by(app: &App, id: &str, document: Value) -> Result<OidcClient> {
    let stated = Metadata::read(document)?;
    let can_be_public = stated.token_endpoint_auth_method.as_ref().is_none_or(|method| method == "none")
        || stated.token_endpoint_auth_methods_supported.iter().flatten().any(|method| method == "none");
    if stated.client_id.as_deref() != Some(id) {
        Err(unfit("its client_id is not its own URL"))
    } else if stated.client_name.is_none() {
        Err(unfit("it has no client_name"))
    } else if !can_be_public {
        Err(unfit("its token_endpoint_auth_method must be none"))
    } else {
        stated.client(app, id.into())
    }
}
