//! The bodies that several routes share, and how a body is read.

use axum::Json;
use axum::body::Bytes;
use axum::extract::{FromRequest, Request};
use axum::http::StatusCode;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::crypto::Token;
use crate::flows::App;
use crate::model::{Error, Refusal, Result};
use crate::web::headers;

/// A JSON object from this site. No form on another site can send this content type, so no form token is needed.
pub(super) struct Body<T>(pub(super) T);

impl<T: DeserializeOwned> FromRequest<App> for Body<T> {
    type Rejection = Error;

    async fn from_request(request: Request, app: &App) -> Result<Self> {
        headers::require_same_origin(app, request.headers())?;
        headers::require_content_type(request.headers(), "application/json")?;
        let bytes = Bytes::from_request(request, app).await.map_err(Error::internal)?;
        let value: serde_json::Value =
            serde_json::from_slice(&bytes).map_err(|cause| malformed(format!("invalid JSON: {cause}")))?;
        if !value.is_object() {
            return Err(malformed("the body must be a JSON object".into()));
        }
        serde_path_to_error::deserialize(value).map(Self).map_err(|error| {
            // The parser's own words quote the value, which may be a password.
            malformed(match error.inner().to_string().rsplit_once(", expected ") {
                Some((_, expected)) => format!("`{}` must be {expected}", error.path()),
                None => error.inner().to_string(),
            })
        })
    }
}

fn malformed(cause: String) -> Error {
    Refusal::Malformed(cause).into()
}

#[derive(Deserialize)]
pub(super) struct Empty {}

#[derive(Deserialize)]
pub(super) struct EmailBody {
    pub(super) email: String,
    /// A solved challenge, after a 428.
    pub(super) challenge: Option<String>,
}

#[derive(Deserialize)]
pub(super) struct TokenBody {
    pub(super) token: String,
}

#[derive(Deserialize)]
pub(super) struct IdBody {
    pub(super) id: uuid::Uuid,
}

pub(super) fn link_token(text: &str) -> Result<Token, Refusal> {
    Token::parse_pasted(text).ok_or(Refusal::LinkDead)
}

#[derive(Serialize)]
pub(super) struct Outcome {
    status: &'static str,
}

pub(super) type Done = Result<Json<Outcome>>;
pub(super) type Accepted = Result<(StatusCode, Json<Outcome>)>;

pub(super) fn done(status: &'static str) -> Done {
    Ok(Json(Outcome { status }))
}

pub(super) fn accepted() -> Accepted {
    Ok((StatusCode::ACCEPTED, done("accepted")?))
}
