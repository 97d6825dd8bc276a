//! Everything a flow needs, made once from the settings.

use std::ops::Deref;
use std::path::Path;
use std::sync::Arc;

use parking_lot::Mutex;
use tokio::sync::Semaphore;

use super::challenge::Traffic;
use super::reservation::Reservations;
use super::session_cache::SessionCache;
use crate::config::{Location, Settings};
use crate::crypto::{Cost, Hasher, Key};
use crate::guard::Rate;
use crate::mail::Courier;
use crate::model::{Atlas, Clock, Error, Result, Span};
use crate::store::{Store, Tally};
use crate::text::{Catalogue, Templates};

#[derive(Clone)]
pub(crate) struct App(Arc<Parts>);

pub(crate) struct Parts {
    pub(crate) settings: Settings,
    pub(crate) location: Location,
    pub(crate) clock: Clock,
    pub(crate) store: Store,
    pub(crate) key: Arc<Key>,
    pub(crate) hasher: Hasher,
    pub(crate) catalogue: Arc<Catalogue>,
    pub(crate) templates: Templates,
    pub(crate) courier: Courier,
    pub(super) sessions: SessionCache,
    pub(crate) atlas: Atlas,
    pub(super) reservations: Reservations,
    /// Room for attempts that sit out a delay.
    pub(crate) delayed: Semaphore,
    /// Sign-ins that are not yet in the console's charts.
    pub(super) tally: Mutex<Tally>,
    pub(super) traffic: Mutex<Traffic>,
    pub(super) refusals_recorded: Mutex<Rate>,
}

impl Deref for App {
    type Target = Parts;

    fn deref(&self) -> &Parts {
        &self.0
    }
}

impl App {
    /// Opens the data folder, making it, the database and the key if they are new.
    pub(crate) async fn open(settings: Settings, clock: Clock, cost: Cost) -> Result<Self> {
        make_private_folder(&settings.data)?;
        let store = Store::open(&settings).await?;
        let key = key_of(&store, &settings.key_file()).await?;
        Self::assemble(settings, clock, cost, store, key)
    }

    pub(crate) fn assemble(settings: Settings, clock: Clock, cost: Cost, store: Store, key: Key) -> Result<Self> {
        settings.password.breached_file.as_deref().map(crate::crypto::breached::check_form).transpose()?;
        let key = Arc::new(key);
        let location =
            Location::new(&settings).map_err(|cause| Error::Operator(format!("set `public_url`: {cause}")))?;
        let catalogue = Arc::new(Catalogue::new(&settings.site.name)?);
        Ok(Self(Arc::new(Parts {
            hasher: Hasher::start(settings.hashing.threads, settings.hashing.queue, cost, key.clone())?,
            templates: Templates::new(&settings, &location, catalogue.clone(), key.clone())?,
            courier: Courier::new(&settings, &location, key.clone())?,
            sessions: SessionCache::new(),
            atlas: Atlas::open(settings.places.file.as_deref())?,
            reservations: Reservations::default(),
            delayed: Semaphore::new(settings.guard.delayed_at_once.into()),
            traffic: Traffic::new(),
            tally: Mutex::default(),
            refusals_recorded: Mutex::new(Rate::over(Span::hours(1))),
            settings,
            location,
            clock,
            store,
            key,
            catalogue,
        })))
    }
}

fn make_private_folder(path: &Path) -> Result<()> {
    let mut builder = std::fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(path).map_err(|cause| Error::file("make the data folder", path, cause))
}

/// A new key is made only for a new database: under another key, what an old one holds would be lost in silence.
async fn key_of(store: &Store, path: &Path) -> Result<Key> {
    const FINGERPRINT: &str = "key fingerprint";
    let unusable = |fault: &str| {
        let remedy = "restore it from a backup, or set `key_file` to where it is";
        Error::Operator(format!("the key file {} {fault}; {remedy}", path.display()))
    };
    let recorded = store.read().fact(FINGERPRINT).await?;
    let key = match Key::read(path)? {
        Some(key) => key,
        None if recorded.is_none() => Key::create(path)?,
        None => return Err(unusable("is missing, and this database was made with it")),
    };
    let recorded = match recorded {
        Some(recorded) => recorded,
        None => {
            let mut db = store.begin().await?;
            let recorded = db.establish_fact(FINGERPRINT, key.fingerprint()).await?;
            db.commit().await?;
            recorded
        }
    };
    if recorded == key.fingerprint() { Ok(key) } else { Err(unusable("is not the one this database was made with")) }
}
