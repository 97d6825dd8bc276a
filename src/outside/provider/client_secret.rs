//! The secret with which Postern redeems a code. Apple's is a token that Postern signs itself.

use rustls::pki_types::PrivatePkcs8KeyDer;
use rustls::pki_types::pem::PemObject;
use secrecy::{ExposeSecret, SecretSlice, SecretString};
use serde_json::json;

use crate::config::{ClientCredential, Provider};
use crate::crypto::jwt::Algorithm;
use crate::model::{Error, Result, Timestamp};

pub(super) enum ClientSecret {
    Fixed(Option<SecretString>),
    Signed { team_id: String, key_id: String, key: SecretSlice<u8> },
}

impl ClientSecret {
    pub(super) fn load(provider: &Provider) -> Result<Self> {
        match provider.credential.clone() {
            ClientCredential::None => Ok(Self::Fixed(None)),
            ClientCredential::Secret(secret) => Ok(Self::Fixed(Some(secret))),
            ClientCredential::AppleKey { team_id, key_id, file } => {
                let pem = std::fs::read(&file).map_err(|cause| Error::file("read", &file, cause))?;
                let key = PrivatePkcs8KeyDer::from_pem_slice(&pem).map(|key| key.secret_pkcs8_der().to_vec());
                let signed = Self::Signed { team_id, key_id, key: key.unwrap_or_default().into() };
                match signed.at(provider, Timestamp(0)) {
                    Ok(_) => Ok(signed),
                    Err(_) => Err(Error::file("use", &file, "it is not the .p8 file of a key from Apple")),
                }
            }
        }
    }

    pub(super) fn at(&self, provider: &Provider, now: Timestamp) -> Result<Option<SecretString>> {
        match self {
            Self::Fixed(secret) => Ok(secret.clone()),
            Self::Signed { team_id, key_id, key } => {
                let (now, sub, aud) = (now.as_seconds(), &provider.client_id, &provider.issuer);
                let claims = json!({ "iss": team_id, "sub": sub, "aud": aud, "iat": now, "exp": now + 300 });
                Algorithm::Es256.sign(key_id, key.expose_secret(), &claims).map(|token| Some(token.into()))
            }
        }
    }
}
