//! Argon2id. The only file that knows which crate computes it; what is stored is a standard PHC string.

use argon2_rust::params::Memory;
use argon2_rust::{Algorithm, Argon2, Params, Version};

use crate::model::{Error, PasswordHash, Result};

/// The work of one hash. There is no setting for it: only simulations and tests go below [`Cost::REAL`].
#[derive(Clone, Copy)]
pub(crate) struct Cost {
    memory_kib: u64,
    passes: u32,
}

impl Cost {
    pub(crate) const REAL: Self = Self { memory_kib: 19 * 1024, passes: 2 };
    pub(crate) const SIMULATED: Self = Self { memory_kib: 8, passes: 1 };

    /// A random salt with a random result: the hash of a password that nobody has ever seen. Unlike hashing a random
    /// password it takes no time, so a mutation cannot be told from outside.
    pub(super) fn unguessable_hash(self) -> Result<PasswordHash> {
        let encode = |bytes: &[u8]| data_encoding::BASE64_NOPAD.encode(bytes);
        let (salt, result) = (encode(&super::random::<16>()?), encode(&super::random::<32>()?));
        Ok(PasswordHash(format!("{}{salt}${result}", self.prefix())))
    }

    pub(super) fn made(self, hash: &str) -> bool {
        hash.starts_with(&self.prefix())
    }

    fn prefix(self) -> String {
        format!("$argon2id$v=19$m={},t={},p=1$", self.memory_kib, self.passes)
    }
}

/// The bytes of memory and the passes that another system's hash takes.
pub(super) fn foreign_cost(hash: &str) -> Option<(u64, u64)> {
    let params = argon2_rust::decode_phc(hash).ok().filter(|decoded| decoded.hash.len() >= 16)?.params;
    Some((u64::from(params.memory_kib()) * 1024, params.passes().into()))
}

/// Takes memory of its own, so that one large hash does not stay with a thread of the pool.
pub(super) fn verify_foreign(hash: &str, password: &[u8]) -> bool {
    argon2_rust::decode_phc(hash).is_ok_and(|decoded| Argon2::verify_encoded(hash, password, decoded.algorithm).is_ok())
}

/// Owns the memory that hashing fills: taken at first use, then reused.
pub(super) struct Argon(argon2_rust::Hasher);

impl Argon {
    pub(super) fn new(cost: Cost) -> Result<Self> {
        let params = Params::builder().memory(Memory::kib(cost.memory_kib)).passes(cost.passes).lanes(1).build();
        Ok(Self(Argon2::new(Algorithm::Argon2id, Version::V0x13, params.map_err(Error::internal)?).hasher()))
    }

    pub(super) fn hash(&mut self, password: &[u8]) -> Result<PasswordHash> {
        self.0.hash_encoded(password, &super::random::<16>()?).map(PasswordHash).map_err(Error::internal)
    }

    pub(super) fn verify(&mut self, hash: &PasswordHash, password: &[u8]) -> Result<bool> {
        match self.0.verify_encoded(&hash.0, password, Algorithm::Argon2id) {
            Ok(()) => Ok(true),
            Err(argon2_rust::Error::VerifyMismatch) => Ok(false),
            Err(fault) => Err(Error::internal(fault)),
        }
    }
}

#[cfg(test)]
mod tests {
    use argon2::{PasswordHasher, PasswordVerifier};

    use super::*;

    #[test]
    fn agrees_with_an_independent_implementation() {
        let (mut ours, theirs) = (Argon::new(Cost::REAL).unwrap(), argon2::Argon2::default());
        for password in ["a", "pässword with ünicode", &"long ".repeat(200)].map(str::as_bytes) {
            let our_hash = ours.hash(password).unwrap().0;
            assert!(our_hash.starts_with("$argon2id$v=19$m=19456,t=2,p=1$"));
            theirs.verify_password(password, our_hash.as_str()).unwrap();

            let their_hash = PasswordHash(theirs.hash_password(password).unwrap().to_string());
            assert!(ours.verify(&their_hash, password).unwrap());
            assert!(!ours.verify(&their_hash, b"another").unwrap());
        }
    }
}
