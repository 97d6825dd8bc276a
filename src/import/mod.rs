//! Reads accounts from files as other systems, databases and spreadsheets really save them, and writes files that it
//! reads back.
//!
//! `layouts` splits a file into records. `columns` turns those into fields, with what `systems` knows of where they
//! come from, and `row` turns fields into an account.

mod columns;
mod decode;
pub(crate) mod export;
mod field;
mod hash_config;
mod layouts;
mod mapping;
mod options;
mod order;
mod own_fields;
mod record;
mod report;
mod roles;
mod row;
mod run;
mod standing;
mod system;
pub(crate) mod systems;
mod values;

pub(crate) use hash_config::HashConfig;
pub(crate) use mapping::Mapping;
pub(crate) use options::Options;
pub(crate) use report::{People, Report};
#[cfg(any(test, fuzzing))]
pub(crate) use run::good_rows;
pub(crate) use run::import;
