//! The order in which accounts are written. Three indexes go by address, and in any other order each account would
//! rewrite a page of each.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};

use crate::model::Account;

/// Their places, by address. Those that share something with an earlier one come last, so that the earlier one has it.
pub(super) fn for_writing(accounts: &[&Account]) -> Vec<usize> {
    let (hasher, mut taken) = (RandomState::new(), HashSet::new());
    let mut is_first = |account: &Account| {
        let texts = [Some(account.email.to_string()), account.username.as_ref().map(|name| name.key())];
        let texts = texts.into_iter().chain([account.old_id.clone(), Some(account.id.to_string())]).enumerate();
        let keys = texts.filter(|(_, text)| text.is_some()).map(|key| hasher.hash_one(key));
        keys.filter(|key| !taken.insert(*key)).count() == 0
    };
    let (mut first, later): (Vec<_>, Vec<_>) = accounts.iter().enumerate().partition(|(_, account)| is_first(account));
    first.sort_unstable_by_key(|(_, account)| account.email.as_str());
    first.into_iter().chain(later).map(|(place, _)| place).collect()
}
