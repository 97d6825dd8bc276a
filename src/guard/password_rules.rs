//! What a new password must be like, after NIST SP 800-63B-4.

use secrecy::ExposeSecret;

use crate::config::PasswordRules;
use crate::model::{Password, Refusal};

/// The estimate's cost grows steeply with length, and a password that is guessable this far in is refused anyway.
const CHARACTERS_ESTIMATED: usize = 64;

/// `context` holds what a guesser would try first: the account's names and the site's.
pub(crate) fn check_new_password(
    rules: &PasswordRules,
    password: &Password,
    context: &[String],
) -> Result<(), Refusal> {
    let password = password.normalised();
    let password = password.expose_secret();
    if password.chars().count() < rules.min_length {
        return Err(Refusal::PasswordTooShort(rules.min_length));
    }
    let classes = [char::is_lowercase, char::is_uppercase, char::is_numeric, |c: char| !c.is_alphanumeric()];
    if classes.into_iter().filter(|class| password.contains(class)).count() < rules.classes {
        return Err(Refusal::PasswordClasses(rules.classes));
    }
    if strength(password, context) < 3 {
        return Err(Refusal::PasswordGuessable);
    }
    Ok(())
}

/// From 0 to 4, where 3 means more than 10^8 guesses.
pub(crate) fn strength(password: &str, context: &[String]) -> u8 {
    let parts = context.iter().flat_map(|text| text.split(|c: char| !c.is_alphanumeric()));
    let words: Vec<&str> = context.iter().map(String::as_str).chain(parts).filter(|word| word.len() > 2).collect();
    let start: String = password.chars().take(CHARACTERS_ESTIMATED).collect();
    zxcvbn::zxcvbn(&start, &words).score().into()
}
