//! Opens the database.

use std::path::Path;

use secrecy::ExposeSecret;

use super::executor::{Pools, Store};
use super::postgres;
use super::sqlite::Sqlite;
use crate::config::Settings;
use crate::model::{Error, Result};

impl Store {
    /// Opens the database, making or migrating its tables as needed.
    pub(crate) async fn open(settings: &Settings) -> Result<Self> {
        let pools = match settings.database_url.as_ref().map(ExposeSecret::expose_secret) {
            None => Pools::Sqlite(Sqlite::open(&settings.data.join("postern.db")).await?),
            Some(url) => match url.split_once(':') {
                Some(("postgres" | "postgresql", _)) => Pools::Postgres(postgres::open(url).await?),
                Some(("sqlite", path)) => {
                    Pools::Sqlite(Sqlite::open(Path::new(path.strip_prefix("//").unwrap_or(path))).await?)
                }
                _ => {
                    return Err(Error::Operator("setting `database_url`: start it with postgres:// or sqlite:".into()));
                }
            },
        };
        Self::ready(pools).await
    }

    /// A database that is gone with the process, for simulations.
    pub(crate) async fn in_memory() -> Result<Self> {
        Self::ready(Pools::Sqlite(Sqlite::in_memory()?)).await
    }

    async fn ready(pools: Pools) -> Result<Self> {
        let store = Self(pools);
        store.migrate().await?;
        Ok(store)
    }
}
