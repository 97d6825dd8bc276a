//! Password hashes from other systems. Each is replaced by Argon2id at its first sign-in.

mod crypt;
mod parse;

use data_encoding::{BASE64, HEXLOWER};
use md5::Md5;
pub(crate) use parse::{Format, describe};
use sha1::Sha1;
use sha2::{Digest, Sha256, Sha512};

use super::{Key, argon};
use crate::model::{Error, PasswordHash, Result};

const SEALED: &str = "$sealed$";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Function {
    Md5,
    Sha1,
    Sha256,
    Sha512,
}

impl Function {
    fn digest(self, input: &[u8]) -> Vec<u8> {
        match self {
            Self::Md5 => Md5::digest(input).to_vec(),
            Self::Sha1 => Sha1::digest(input).to_vec(),
            Self::Sha256 => Sha256::digest(input).to_vec(),
            Self::Sha512 => Sha512::digest(input).to_vec(),
        }
    }

    fn length(self) -> usize {
        self.digest(b"").len()
    }

    fn pbkdf2(self, password: &[u8], salt: &[u8], rounds: u32, out: &mut [u8]) {
        match self {
            Self::Md5 => pbkdf2::pbkdf2_hmac::<Md5>(password, salt, rounds, out),
            Self::Sha1 => pbkdf2::pbkdf2_hmac::<Sha1>(password, salt, rounds, out),
            Self::Sha256 => pbkdf2::pbkdf2_hmac::<Sha256>(password, salt, rounds, out),
            Self::Sha512 => pbkdf2::pbkdf2_hmac::<Sha512>(password, salt, rounds, out),
        }
    }
}

/// How to get from a password and a salt to the stored result.
#[derive(Debug)]
enum Recipe {
    Argon2(String),
    Bcrypt { hash: String, sha256_first: bool },
    Pbkdf2 { function: Function, rounds: u32 },
    Scrypt(scrypt::Params),
    SaltThenPassword(Function),
    PasswordThenSalt(Function),
    SaltThenUtf16Password(Function),
    Phpass { rounds: u32 },
    Md5Crypt { magic: &'static str },
}

#[derive(Debug)]
pub(crate) struct Legacy {
    recipe: Recipe,
    salt: Vec<u8>,
    result: Vec<u8>,
}

impl Legacy {
    pub(crate) fn matches(&self, password: &str) -> bool {
        let (bytes, salt, mut derived) = (password.as_bytes(), self.salt.as_slice(), vec![0; self.result.len()]);
        match &self.recipe {
            Recipe::Argon2(hash) => return argon::verify_foreign(hash, bytes),
            Recipe::Bcrypt { hash, sha256_first } => {
                let input = if *sha256_first { HEXLOWER.encode(&Sha256::digest(bytes)) } else { password.into() };
                return bcrypt::verify(input, hash).unwrap_or(false);
            }
            Recipe::Pbkdf2 { function, rounds } => function.pbkdf2(bytes, salt, *rounds, &mut derived),
            Recipe::Scrypt(params) if scrypt::scrypt(bytes, salt, params, &mut derived).is_err() => return false,
            Recipe::Scrypt(_) => {}
            Recipe::SaltThenPassword(function) => derived = function.digest(&[salt, bytes].concat()),
            Recipe::PasswordThenSalt(function) => derived = function.digest(&[bytes, salt].concat()),
            Recipe::SaltThenUtf16Password(function) => {
                let input: Vec<u8> =
                    salt.iter().copied().chain(password.encode_utf16().flat_map(u16::to_le_bytes)).collect();
                derived = function.digest(&input);
            }
            Recipe::Phpass { rounds } => derived = crypt::phpass(bytes, salt, *rounds),
            Recipe::Md5Crypt { magic } => derived = crypt::md5_crypt(bytes, salt, magic),
        }
        super::same(derived, &self.result)
    }
}

/// How a hash in [`describe`]'s form is stored. All but Argon2id at Postern's own cost are encrypted, so that a copy of
/// the database alone gives nothing fast to crack.
pub(crate) fn store(key: &Key, described: String) -> Result<PasswordHash> {
    if argon::Cost::REAL.made(&described) {
        return Ok(PasswordHash(described));
    }
    Ok(PasswordHash(format!("{SEALED}{}", key.seal("imported hash", described.as_bytes())?)))
}

/// The hash as it was imported, or `None` if it is Postern's own.
pub(crate) fn unseal(key: &Key, hash: &PasswordHash) -> Result<Option<String>> {
    let open = |sealed| String::from_utf8(key.open("imported hash", sealed)?).map_err(Error::internal);
    hash.0.strip_prefix(SEALED).map(open).transpose()
}

fn base64(text: &str) -> Option<Vec<u8>> {
    // Some libraries leave out the padding, and write `.` for `+`.
    let text = text.trim_end_matches('=').replace('.', "+");
    BASE64.decode(format!("{text}{}", "=".repeat(text.len().wrapping_neg() % 4)).as_bytes()).ok()
}
