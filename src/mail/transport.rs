//! Hands one mail to an SMTP server, or writes it to a file.

use std::path::PathBuf;
use std::time::Duration;

use lettre::address::Envelope;
use lettre::transport::smtp::authentication::{Credentials, Mechanism};
use lettre::transport::smtp::client::{AsyncSmtpConnection, Certificate, TlsParameters};
use lettre::transport::smtp::extension::ClientId;
use secrecy::ExposeSecret;
use url::Url;

use crate::config::Settings;
use crate::model::{Error, Result};

/// The most that one delivery may take.
pub(super) const PATIENCE: Duration = Duration::from_secs(30);

#[derive(Debug)]
pub(super) enum Undelivered {
    /// The server will never take this mail.
    Rejected(String),
    Deferred(String),
}

pub(super) enum Transport {
    Files(PathBuf),
    Smtp(Box<Smtp>),
}

impl Transport {
    pub(super) fn new(settings: &Settings, own_host: &str) -> Result<Self> {
        let Some(url) = &settings.mail.smtp_url else { return Ok(Self::Files(settings.data.join("mail"))) };
        let authority = settings.mail.ca_file.as_deref().map(|path| {
            let pem = std::fs::read(path).map_err(|cause| Error::file("read", path, cause))?;
            Certificate::from_pem(&pem).map_err(|cause| Error::file("read a certificate from", path, cause))
        });
        let smtp = Smtp::new(url.expose_secret(), authority.transpose()?, own_host);
        Ok(Self::Smtp(smtp.map_err(|reason| Error::Operator(format!("setting `mail.smtp_url`: {reason}")))?.into()))
    }

    /// Says where the mail went. Writing one `name` twice leaves one file.
    pub(super) async fn deliver(
        &self,
        name: &str,
        envelope: &Envelope,
        message: Vec<u8>,
    ) -> Result<String, Undelivered> {
        match self {
            Self::Smtp(smtp) => smtp.deliver(envelope, &message).await.map(|()| format!("sent through {}", smtp.host)),
            Self::Files(folder) => {
                let (folder, path) = (folder.clone(), folder.join(format!("{name}.eml")));
                let written = tokio::task::spawn_blocking(move || {
                    let draft = path.with_extension("part");
                    std::fs::create_dir_all(folder)?;
                    let _ = std::fs::remove_file(&draft);
                    crate::crypto::write_private(&draft, &message)?;
                    std::fs::rename(draft, &path).map(|()| format!("written to {}", path.display()))
                });
                written.await.map_err(deferred)?.map_err(deferred)
            }
        }
    }
}

pub(super) fn deferred(cause: impl std::fmt::Display) -> Undelivered {
    Undelivered::Deferred(cause.to_string())
}

enum Encryption {
    FromTheStart(TlsParameters),
    StartTls(TlsParameters),
    None,
}

pub(super) struct Smtp {
    host: String,
    port: u16,
    encryption: Encryption,
    credentials: Option<Credentials>,
    own_name: ClientId,
}

impl Smtp {
    fn new(url: &str, authority: Option<Certificate>, own_host: &str) -> Result<Self, String> {
        const FORM: &str =
            "write smtps://user:password@host or smtp://user:password@host:587, percent-encoding the password";
        let url = Url::parse(url).map_err(|_| FORM)?;
        let host = url.host_str().ok_or(FORM)?.trim_matches(['[', ']']).to_owned();
        let tls = || {
            let builder = authority
                .iter()
                .cloned()
                .fold(TlsParameters::builder(host.clone()), |builder, root| builder.add_root_certificate(root));
            builder.build_rustls().map_err(|cause| cause.to_string())
        };
        let is_local = host == "localhost" || host.parse().is_ok_and(|ip: std::net::IpAddr| ip.is_loopback());
        let (encryption, usual_port) = match (url.scheme(), url.query()) {
            ("smtps", None) => (Encryption::FromTheStart(tls()?), 465),
            ("smtp", Some("tls=none")) => (Encryption::None, 25),
            ("smtp", None) if is_local => (Encryption::None, 25),
            ("smtp", None | Some("tls=required")) => (Encryption::StartTls(tls()?), 587),
            ("smtp", Some(_)) => return Err("its only options are ?tls=required and ?tls=none".into()),
            _ => return Err(FORM.into()),
        };
        let decode = |text| percent_encoding::percent_decode_str(text).decode_utf8_lossy().into_owned();
        let credentials = url.password().map(|password| Credentials::new(decode(url.username()), decode(password)));
        Ok(Self {
            port: url.port().unwrap_or(usual_port),
            host,
            encryption,
            credentials,
            own_name: ClientId::Domain(own_host.into()),
        })
    }

    async fn connect(&self) -> Result<AsyncSmtpConnection, lettre::transport::smtp::Error> {
        let wrapper = match &self.encryption {
            Encryption::FromTheStart(tls) => Some(tls.clone()),
            Encryption::StartTls(_) | Encryption::None => None,
        };
        let server = (self.host.as_str(), self.port);
        let mut connection = AsyncSmtpConnection::connect_tokio1(server, None, &self.own_name, wrapper, None).await?;
        if let Encryption::StartTls(tls) = &self.encryption {
            connection.starttls(tls.clone(), &self.own_name).await?;
        }
        if let Some(credentials) = &self.credentials {
            connection.auth(&[Mechanism::Plain, Mechanism::Login], credentials).await?;
        }
        Ok(connection)
    }

    pub(super) async fn try_connecting(&self) -> Result<(), String> {
        let attempt = tokio::time::timeout(PATIENCE / 3, async { self.connect().await?.quit().await.map(drop) });
        let outcome =
            attempt.await.map_or(Err("no answer".into()), |outcome| outcome.map_err(|cause| cause.to_string()));
        outcome.map_err(|cause| format!("{}:{}: {cause}", self.host, self.port))
    }

    async fn deliver(&self, envelope: &Envelope, message: &[u8]) -> Result<(), Undelivered> {
        let silent = |_| deferred(format!("{}:{} does not answer", self.host, self.port));
        let connection = tokio::time::timeout(PATIENCE / 3, self.connect()).await.map_err(silent)?;
        let mut connection = connection.map_err(|cause| deferred(format!("{}:{}: {cause}", self.host, self.port)))?;
        let sent = tokio::time::timeout(PATIENCE * 2 / 3, connection.send(envelope, message)).await.map_err(silent)?;

        // The server has the mail once it accepts DATA. How the goodbye goes must not cause a second copy.
        tokio::spawn(async move { tokio::time::timeout(PATIENCE / 3, connection.abort()).await });
        sent.map(drop).map_err(|cause| match cause.status().map(u16::from) {
            // 53x is about signing in to the server, which the operator can still mend.
            Some(540..) => Undelivered::Rejected(cause.to_string()),
            _ => deferred(cause),
        })
    }
}
