//! The guard's decisions: pure functions of policy, state and time.

mod lane;
mod password_rules;
mod quota;

pub(crate) use lane::{Admission, Closing, Ladder, Lane, Ticket};
pub(crate) use password_rules::check_new_password;
pub(crate) use quota::Quota;
