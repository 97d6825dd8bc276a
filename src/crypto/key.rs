//! The key that lives outside the database. It seals what must be read again and tags what must only be recognised.

use std::io::{ErrorKind, Write};
use std::path::Path;

use chacha20poly1305::aead::{Aead, Payload};
use chacha20poly1305::{KeyInit, XChaCha20Poly1305};
use data_encoding::{BASE64, HEXLOWER, HEXLOWER_PERMISSIVE};
use hmac::{Hmac, Mac};
use sha2::Sha256;

use crate::model::{Error, Result};

pub(crate) struct Key {
    tagger: Hmac<Sha256>,
    sealer: XChaCha20Poly1305,
}

impl Key {
    pub(crate) fn from_bytes(secret: &[u8]) -> Result<Self> {
        let root = Hmac::<Sha256>::new_from_slice(secret).map_err(Error::internal)?;
        let derive = |purpose: &str| root.clone().chain_update(purpose).finalize().into_bytes();
        Ok(Self {
            tagger: Hmac::new_from_slice(&derive("tag")).map_err(Error::internal)?,
            sealer: XChaCha20Poly1305::new_from_slice(&derive("seal")).map_err(Error::internal)?,
        })
    }

    /// `None` if there is no such file.
    pub(crate) fn read(path: &Path) -> Result<Option<Self>> {
        let text = match std::fs::read(path) {
            Err(cause) if cause.kind() == ErrorKind::NotFound => return Ok(None),
            read => read.map_err(|cause| Error::file("read the key file", path, cause))?,
        };
        match HEXLOWER_PERMISSIVE.decode(text.trim_ascii()) {
            Ok(secret) if secret.len() == 32 => Self::from_bytes(&secret).map(Some),
            _ => Err(Error::file("use the key file", path, "it must hold 64 hexadecimal digits")),
        }
    }

    /// Makes the file whole or not at all. Of several processes that start together, one wins and all use its key.
    pub(crate) fn create(path: &Path) -> Result<Self> {
        let draft = path.with_extension(HEXLOWER.encode(&super::random::<8>()?));
        let text = HEXLOWER.encode(&super::random::<32>()?) + "\n";
        let linked = write_private(&draft, text.as_bytes()).and_then(|()| std::fs::hard_link(&draft, path));
        let _ = std::fs::remove_file(&draft);
        match linked {
            Err(cause) if cause.kind() != ErrorKind::AlreadyExists => {
                Err(Error::file("make the key file", path, cause))
            }
            _ => Self::read(path)?.ok_or_else(|| Error::file("read the key file", path, "it has vanished")),
        }
    }

    /// Lets a database tell its own key from another.
    pub(crate) fn fingerprint(&self) -> String {
        self.tag("fingerprint", "")
    }

    /// A keyed hash of 128 bits, in hexadecimal. Tags for different purposes are unrelated.
    pub(crate) fn tag(&self, purpose: &str, value: impl AsRef<[u8]>) -> String {
        let tag = self.tagger.clone().chain_update(purpose).chain_update([0]).chain_update(value).finalize();
        HEXLOWER.encode(tag.into_bytes().split_at(16).0)
    }

    /// Encrypts `plain` so that it opens only under the same `context`, and cannot be moved to another row.
    pub(crate) fn seal(&self, context: &str, plain: &[u8]) -> Result<String> {
        let nonce = super::random::<24>()?;
        let payload = Payload { msg: plain, aad: context.as_bytes() };
        let sealed = self.sealer.encrypt(&nonce.into(), payload).map_err(Error::internal)?;
        Ok(BASE64.encode(&[nonce.as_slice(), &sealed].concat()))
    }

    /// Another name for a form's field, different every time.
    pub(crate) fn disguise(&self, name: &str) -> Result<String> {
        self.seal("field name", name.as_bytes())
    }

    pub(crate) fn undisguise(&self, disguised: &str) -> Option<String> {
        String::from_utf8(self.open("field name", disguised).ok()?).ok()
    }

    pub(crate) fn open(&self, context: &str, sealed: &str) -> Result<Vec<u8>> {
        let opened = BASE64.decode(sealed.as_bytes()).ok().and_then(|bytes| {
            let (nonce, msg) = bytes.split_first_chunk::<24>()?;
            self.sealer.decrypt(&(*nonce).into(), Payload { msg, aad: context.as_bytes() }).ok()
        });
        opened.ok_or_else(|| Error::internal("a stored secret does not open with this key"))
    }
}

/// A new file that only its owner can read.
pub(crate) fn create_private(path: &Path) -> std::io::Result<std::fs::File> {
    let mut options = std::fs::OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    options.write(true).create_new(true).open(path)
}

/// Writes such a file, and flushes it to disk.
pub(crate) fn write_private(path: &Path, content: &[u8]) -> std::io::Result<()> {
    let mut file = create_private(path)?;
    file.write_all(content)?;
    file.sync_all()
}
