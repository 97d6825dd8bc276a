//! Sign-ins by the hour.

use super::Db;
use super::columns::args;
use super::table::table;
use crate::model::{Result, Timestamp};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tally {
    pub(crate) hour: Timestamp,
    pub(crate) succeeded: i64,
    pub(crate) failed: i64,
}

table!(Tally in "tallies" { hour, succeeded, failed });

impl Db {
    pub(crate) async fn add_to_tally(&mut self, tally: &Tally) -> Result<()> {
        let add = "ON CONFLICT (hour) DO UPDATE SET succeeded = tallies.succeeded + $2, failed = tallies.failed + $3";
        self.insert_or(tally, add).await.map(drop)
    }

    pub(crate) async fn tallies_since(&mut self, hour: Timestamp) -> Result<Vec<Tally>> {
        self.select("WHERE hour >= $1", args![hour]).await
    }

    pub(crate) async fn purge_tallies(&mut self, before: Timestamp) -> Result<u64> {
        self.delete_some("tallies", "hour", "hour < $1", args![before]).await
    }
}
