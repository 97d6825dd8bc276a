//! Everything a flow needs, made once from the settings.

use std::collections::HashMap;
use std::ops::Deref;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use axum::body::Bytes;
use parking_lot::Mutex;
use tokio::sync::{Notify, Semaphore};

use super::applications::KnownApplications;
use super::derived::{Derived, Moment};
use super::metrics::Counters;
use super::reservations::Reservations;
use super::session_cache::SessionCache;
use super::token_cache::TokenCache;
use crate::config::{Hook, Location, Settings};
use crate::crypto::legacy::Weight;
use crate::crypto::{Cost, Hasher, Key};
use crate::mail::Courier;
use crate::model::{Atlas, Clock, Error, Misfit, Result, Span, Timestamp};
use crate::outside::Webhook;
use crate::outside::directory::Directory;
use crate::outside::provider::Provider;
use crate::policy::{Joining, Rate, Traffic};
use crate::store::{Census, OidcClient, Opening, SigningKey, Store, Tally};
use crate::text::{Catalogue, Logo, Templates};

const HINTS_AT_ONCE: usize = 16;

/// This node: a handle on all that its requests share.
#[derive(Clone)]
pub(crate) struct App(Arc<Parts>);

pub(crate) struct Parts {
    pub(crate) settings: Settings,
    pub(crate) location: Location,
    pub(crate) clock: Clock,
    pub(crate) store: Store,
    pub(crate) opening: Opening,
    pub(crate) key: Arc<Key>,
    pub(crate) hasher: Hasher,
    /// Judges passwords while they are typed, apart from the sign-ins.
    pub(crate) hints: Hasher,
    /// How long an imported hash of each weight takes here, and when that was measured.
    pub(crate) hash_times: tokio::sync::Mutex<HashMap<Weight, (Duration, Timestamp)>>,
    pub(crate) catalogue: Arc<Catalogue>,
    pub(crate) templates: Templates,
    /// Fills and empties the outbox.
    pub(crate) courier: Courier,
    /// By name.
    pub(crate) hooks: HashMap<String, Webhook>,
    /// Rung when this node queues a call. Those of other nodes and of commands are found by looking.
    pub(crate) calls_bell: Notify,
    pub(crate) providers: Vec<Provider>,
    pub(crate) directory: Option<Directory>,
    pub(crate) sessions: SessionCache,
    pub(super) tokens: TokenCache,
    /// Finds the place of an IP address.
    pub(crate) atlas: Atlas,
    pub(crate) logo: Logo,
    pub(crate) counters: Counters,
    /// For saying once that a proxy is not trusted.
    pub(crate) proxy_warning: std::sync::Once,
    pub(crate) reservations: Reservations,
    /// Room for attempts that sit out a delay.
    pub(crate) delayed: Semaphore,
    /// Room for attempts that were turned away, and wait for that to be recorded.
    pub(crate) refusing: Semaphore,
    /// Sign-ins that are not yet in the console's charts.
    pub(crate) tally: Mutex<Tally>,
    /// The last count of the accounts, and when the console last asked for it.
    pub(crate) census: Mutex<Option<(Arc<Census>, Timestamp)>>,
    pub(crate) joining: Mutex<Joining>,
    pub(crate) applications: KnownApplications,
    pub(crate) signing_keys: Derived<Arc<[SigningKey]>>,
    /// The answers of those two endpoints.
    pub(crate) key_set: Derived<Bytes>,
    pub(crate) discovery: Derived<Bytes>,
    /// When the readiness probe last wrote to the database.
    pub(crate) probed_at: Mutex<Timestamp>,
    pub(crate) traffic: Mutex<Traffic>,
    /// Those that got an audit record of their own in the last hour.
    pub(crate) refusals_recorded: Mutex<Rate>,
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
        let (store, opening) = Store::open(&settings).await?;
        let key = crate::node::master_key::of(&store, &settings.key_file()).await?;
        let app = Self::assemble(settings, clock, cost, (store, opening), key)?;
        app.applications.read(&app.settings, &app.store, true).await?;
        app.read_joining().await.map(|()| app)
    }

    pub(crate) fn assemble(
        settings: Settings,
        clock: Clock,
        cost: Cost,
        (store, opening): (Store, Opening),
        key: Key,
    ) -> Result<Self> {
        settings.password.breached_file.as_deref().map(crate::crypto::breached::check_form).transpose()?;
        let atlas = Atlas::open(settings.places.file.as_deref())?;
        if let Some(misfit) = atlas.misfit().filter(|_| settings.places.has_rules()) {
            return Err(Error::Operator(misfit.to_string()));
        }
        let key = Arc::new(key);
        let location =
            Location::new(&settings).map_err(|cause| Error::Operator(format!("set `public_url`: {cause}")))?;
        let catalogue = Arc::new(Catalogue::for_site(&settings));
        let hasher = Hasher::start(settings.hashing.threads, settings.hashing.queue, cost, key.clone(), clock.clone())?;
        let hook = |it: &Hook| Ok((it.name.clone(), Webhook::new(&it.url, &it.secret, "hooks.secret")?));
        Ok(Self(Arc::new(Parts {
            hints: hasher.for_spare_time(HINTS_AT_ONCE)?,
            hasher,
            hash_times: Default::default(),
            templates: Templates::new(&settings, &location, catalogue.clone(), key.clone())?,
            courier: Courier::new(&settings, &location, key.clone())?,
            sessions: SessionCache::new(),
            tokens: TokenCache::new(),
            hooks: settings.hooks.iter().map(hook).collect::<Result<_>>()?,
            calls_bell: Notify::new(),
            directory: Directory::new(&settings.directory, &clock)?,
            providers: settings.providers.iter().map(|it| Provider::new(it, &clock)).collect::<Result<_>>()?,
            atlas,
            reservations: Reservations::default(),
            delayed: Semaphore::new(settings.guard.delayed_at_once.into()),
            refusing: Semaphore::new(settings.hashing.queue.min(Semaphore::MAX_PERMITS)),
            joining: Mutex::new(Joining::new(&settings.sign_up, None)),
            applications: KnownApplications::new(&settings),
            signing_keys: Derived::new(),
            key_set: Derived::new(),
            discovery: Derived::new(),
            probed_at: Mutex::new(Timestamp(0)),
            traffic: Mutex::default(),
            tally: Mutex::default(),
            census: Mutex::default(),
            logo: Logo::load(settings.site.logo.as_deref())?,
            counters: Counters::default(),
            proxy_warning: std::sync::Once::new(),
            refusals_recorded: Mutex::new(Rate::over(Span::hours(1))),
            settings,
            location,
            clock,
            store,
            opening,
            key,
            catalogue,
        })))
    }

    /// What the operator has set up that this node does not honour.
    pub(crate) fn misfits(&self) -> Vec<Misfit> {
        let parts = [&self.opening.misfits, &self.courier.misfits, &self.templates.misfits];
        self.settings
            .misfits()
            .into_iter()
            .chain(parts.into_iter().flatten().cloned())
            .chain(self.atlas.misfit())
            .collect()
    }

    pub(crate) async fn read_applications(&self) -> Result<()> {
        self.applications.read(&self.settings, &self.store, false).await
    }

    pub(crate) fn moment(&self) -> Moment {
        let now = self.clock.now();
        Moment { now, generation: self.applications.generation(), is_in_touch: self.sessions.is_in_touch(now) }
    }

    /// From this node's copy, which may be a second old and has no guests.
    pub(crate) fn known_client(&self, id: &str) -> Option<Arc<OidcClient>> {
        self.applications.client(id).filter(|_| self.sessions.is_in_touch(self.clock.now()))
    }

    /// The page of Postern's on which people land. `None` if that is the one site behind it.
    pub(crate) fn home(&self) -> Option<&'static str> {
        match self.applications.get() {
            known if !known.all.is_empty() => Some("/apps"),
            _ if self.settings.upstream.is_some() => None,
            known => Some(if known.clients.is_empty() { "/account" } else { "/apps" }),
        }
    }

    /// As this node last read it, which on a server is under a second ago.
    pub(crate) fn joining(&self) -> Joining {
        self.joining.lock().clone()
    }

    pub(crate) async fn read_joining(&self) -> Result<()> {
        let choice = self.store.read().brief().joining_choice().await?;
        let joining = Joining::new(&self.settings.sign_up, choice);
        let mut held = self.joining.lock();
        if *held != joining {
            self.templates.set_sign_up_mode(joining.mode());
            *held = joining;
        }
        Ok(())
    }
}

pub(crate) fn make_private_folder(path: &Path) -> Result<()> {
    let mut builder = std::fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(path).map_err(|cause| Error::file("make the data folder", path, cause))
}
