//! The key file: one key on each line, in hexadecimal, newest first.
//!
//! The database says which of them is in use. A rotation can therefore add the new key first and switch the database
//! afterwards, and whenever it dies, the two still fit.

use std::io::{ErrorKind, Write};
use std::path::Path;

use data_encoding::{HEXLOWER, HEXLOWER_PERMISSIVE};

use super::Key;
use crate::model::{Error, Result};

pub(crate) struct KeyFile(Vec<Vec<u8>>);

impl KeyFile {
    /// `None` if there is no such file.
    pub(crate) fn read(path: &Path) -> Result<Option<Self>> {
        let text = match std::fs::read(path) {
            Err(cause) if cause.kind() == ErrorKind::NotFound => return Ok(None),
            read => read.map_err(|cause| Error::file("read the key file", path, cause))?,
        };
        let decode =
            |line: &[u8]| HEXLOWER_PERMISSIVE.decode(line.trim_ascii()).ok().filter(|secret| secret.len() == 32);
        let secrets: Option<_> = text.trim_ascii().split(|byte| *byte == b'\n').map(decode).collect();
        secrets
            .map(Self)
            .map(Some)
            .ok_or_else(|| Error::file("use the key file", path, "each line must hold 64 hexadecimal digits"))
    }

    /// Makes the file whole or not at all. Of several processes that start together, one wins and all use its key.
    pub(crate) fn create(path: &Path) -> Result<Self> {
        match Self(vec![super::random::<32>()?.into()]).put(path, |draft, path| std::fs::hard_link(draft, path)) {
            Err(cause) if cause.kind() != ErrorKind::AlreadyExists => {
                Err(Error::file("make the key file", path, cause))
            }
            _ => Self::read(path)?.ok_or_else(|| Error::file("read the key file", path, "it has vanished")),
        }
    }

    pub(crate) fn write(&self, path: &Path) -> Result<()> {
        self.put(path, |draft, path| std::fs::rename(draft, path))
            .map_err(|cause| Error::file("write the key file", path, cause))
    }

    fn put(&self, path: &Path, publish: fn(&Path, &Path) -> std::io::Result<()>) -> std::io::Result<()> {
        let draft = path.with_extension(uuid::Uuid::new_v4().simple().to_string());
        let text: String = self.0.iter().map(|secret| HEXLOWER.encode(secret) + "\n").collect();
        let published = write_private(&draft, text.as_bytes()).and_then(|()| publish(&draft, path));
        let _ = std::fs::remove_file(&draft);
        // The database is about to depend on this name, so the folder has to reach the disk too.
        let _ = std::fs::File::open(path.with_file_name(".")).and_then(|folder| folder.sync_all());
        published
    }

    /// Older keys stay, since older backups need them.
    pub(crate) fn with_new_key(mut self) -> Result<Self> {
        self.0.insert(0, super::random::<32>()?.into());
        Ok(self)
    }

    /// No key is ever dropped: something else may have been sealed with it.
    pub(crate) fn joined(mut self, other: Option<Self>) -> Self {
        let missing: Vec<_> =
            other.into_iter().flat_map(|other| other.0).filter(|secret| !self.0.contains(secret)).collect();
        self.0.extend(missing);
        self
    }

    /// The key with this fingerprint, or with none given the newest.
    pub(crate) fn key(&self, fingerprint: Option<&str>) -> Result<Option<Key>> {
        let mut keys = self.0.iter().map(|secret| Key::from_bytes(secret)).collect::<Result<Vec<_>>>()?;
        let position = keys.iter().position(|key| fingerprint.is_none_or(|wanted| wanted == key.fingerprint()));
        Ok(position.map(|position| keys.remove(position).also_opening(keys)))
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
