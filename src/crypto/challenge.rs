//! The proof of work, in ALTCHA's format: find the counter whose PBKDF2 key starts with given bytes.

use altcha::{Challenge, CreateChallengeOptions, Payload, VerifySolutionOptions};

use super::Key;
use crate::model::{Error, Result, Span, Timestamp};

pub(crate) const LIFETIME: Span = Span::minutes(30);
/// Rounds for one try. Making a challenge costs the server one try, and checking a solution none.
const ROUNDS: u32 = 2000;

/// `work` is the mean number of PBKDF2 rounds that a solution takes.
pub(crate) fn create(key: &Key, work: u32, now: Timestamp) -> Result<Challenge> {
    let cost = work.min(ROUNDS);
    let tries = work / cost;
    // The crate would read its own expiry off the system's clock.
    let expiry = [("expires".into(), (now + LIFETIME).0.into())];
    altcha::create_challenge(CreateChallengeOptions {
        cost,
        counter: Some(tries / 2 + u32::from_le_bytes(super::random()?) % tries),
        data: Some(expiry.into()),
        hmac_signature_secret: Some(key.tag("challenge", "")),
        hmac_key_signature_secret: Some(key.tag("challenge solution", "")),
        ..CreateChallengeOptions::default()
    })
    .map_err(Error::internal)
}

/// If `solved` is a right and timely solution, returns the nonce of its challenge, for the caller to spend.
pub(crate) fn verify(key: &Key, solved: &str, now: Timestamp) -> Option<String> {
    let Payload { challenge, solution } =
        serde_json::from_slice(&data_encoding::BASE64.decode(solved.as_bytes()).ok()?).ok()?;
    let verdict = altcha::verify_solution(VerifySolutionOptions {
        hmac_key_signature_secret: Some(key.tag("challenge solution", "")),
        ..VerifySolutionOptions::new(&challenge, &solution, key.tag("challenge", ""))
    });
    let expires = Timestamp(challenge.parameters.data?.get("expires")?.as_i64()?);
    (verdict.ok()?.verified && now < expires).then_some(challenge.parameters.nonce)
}

/// Does what a browser does.
pub(crate) fn solve(challenge: Challenge) -> Option<String> {
    let solution = altcha::solve_challenge(altcha::SolveChallengeOptions::new(&challenge)).ok()??;
    Some(data_encoding::BASE64.encode(&serde_json::to_vec(&Payload { challenge, solution }).ok()?))
}
