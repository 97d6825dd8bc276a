//! A bounded pool of threads for hashing, away from the threads that serve requests.

use std::collections::{HashMap, VecDeque};
use std::sync::Arc;

use parking_lot::{Condvar, Mutex};
use secrecy::ExposeSecret;
use tokio::sync::{OwnedSemaphorePermit, Semaphore, oneshot};

use super::Key;
use super::argon::{Argon, Cost};
use super::legacy::{self, Legacy};
use crate::model::{AccountId, Error, Password, PasswordHash, Refusal, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Priority {
    /// An operator, or Postern itself.
    First,
    /// A browser known to this account, or someone who holds a link mailed to it.
    Owner(AccountId),
    Stranger,
}

pub(crate) enum Verdict {
    Wrong,
    Right,
    /// With the hash to store instead.
    RightButImported(PasswordHash),
}

/// Anyone can have an account, so further work for one account queues with the strangers'.
const FIRST_SEATS_AN_ACCOUNT: usize = 2;

type Job = Box<dyn FnOnce(&mut Argon) + Send>;

#[derive(Default)]
struct Queues {
    first: VecDeque<Job>,
    strangers: VecDeque<Job>,
    closed: bool,
}

struct Shared {
    key: Arc<Key>,
    queues: Mutex<Queues>,
    work_arrived: Condvar,
    seats_of_owners: Mutex<HashMap<AccountId, usize>>,
}

pub(crate) struct Hasher {
    shared: Arc<Shared>,
    first_seats: Arc<Semaphore>,
    stranger_seats: Arc<Semaphore>,
    seats: usize,
    cost: Cost,
}

impl Hasher {
    /// Each priority has `seats` of its own, so strangers cannot crowd out known browsers.
    pub(crate) fn start(threads: usize, seats: usize, cost: Cost, key: Arc<Key>) -> Result<Self> {
        let hasher = Self {
            shared: Arc::new(Shared {
                key,
                queues: Mutex::default(),
                work_arrived: Condvar::new(),
                seats_of_owners: Mutex::default(),
            }),
            first_seats: Arc::new(Semaphore::new(seats)),
            stranger_seats: Arc::new(Semaphore::new(seats)),
            seats,
            cost,
        };
        let cores = || std::thread::available_parallelism().map_or(1, usize::from).min(16);
        for _ in 0..if threads == 0 { cores() } else { threads } {
            let (shared, argon) = (hasher.shared.clone(), Argon::new(cost)?);
            std::thread::Builder::new()
                .name("hasher".into())
                .spawn(move || shared.work(argon))
                .map_err(Error::internal)?;
        }
        Ok(hasher)
    }

    pub(crate) fn seats_taken(&self) -> usize {
        2 * self.seats - self.first_seats.available_permits() - self.stranger_seats.available_permits()
    }

    pub(crate) fn unguessable_hash(&self) -> Result<PasswordHash> {
        self.cost.unguessable_hash()
    }

    /// Takes a seat in the queue, or refuses at once if it is full.
    pub(crate) fn admit(&self, priority: Priority) -> Result<Seat> {
        let mut owners = self.shared.seats_of_owners.lock();
        let priority = match priority {
            Priority::Owner(id) if owners.get(&id) >= Some(&FIRST_SEATS_AN_ACCOUNT) => Priority::Stranger,
            priority => priority,
        };
        let seats = match priority {
            Priority::First | Priority::Owner(_) => &self.first_seats,
            Priority::Stranger => &self.stranger_seats,
        };
        let permit = seats.clone().try_acquire_owned().map_err(|_| Refusal::Busy)?;
        if let Priority::Owner(id) = priority {
            *owners.entry(id).or_default() += 1;
        }
        Ok(Seat { shared: self.shared.clone(), priority, _permit: permit })
    }
}

impl Drop for Hasher {
    fn drop(&mut self) {
        self.shared.queues.lock().closed = true;
        self.shared.work_arrived.notify_all();
    }
}

impl Shared {
    fn work(&self, mut argon: Argon) {
        // In a flood these threads never rest, and the gate must not wait for its turn behind them. Only on Linux is
        // a priority the thread's own.
        #[cfg(target_os = "linux")]
        let _ = rustix::process::nice(10);
        while let Some(job) = self.next_job() {
            job(&mut argon);
        }
    }

    fn next_job(&self) -> Option<Job> {
        let mut queues = self.queues.lock();
        loop {
            let job = queues.first.pop_front().or_else(|| queues.strangers.pop_front());
            if job.is_some() || queues.closed {
                return job;
            }
            self.work_arrived.wait(&mut queues);
        }
    }
}

/// The right to use the pool, until dropped.
pub(crate) struct Seat {
    shared: Arc<Shared>,
    priority: Priority,
    _permit: OwnedSemaphorePermit,
}

impl Drop for Seat {
    fn drop(&mut self) {
        if let Priority::Owner(id) = self.priority {
            let mut owners = self.shared.seats_of_owners.lock();
            if let Some(held) = owners.remove(&id).filter(|held| *held > 1) {
                owners.insert(id, held - 1);
            }
        }
    }
}

impl Seat {
    pub(crate) async fn hash(&self, password: &Password) -> Result<PasswordHash> {
        let password = password.normalised();
        self.with_argon(move |argon| argon.hash(password.expose_secret().as_bytes())).await?
    }

    /// With no hash, does the same work and says no.
    pub(crate) async fn verify(&self, hash: Option<&PasswordHash>, password: &Password) -> Result<bool> {
        Ok(!matches!(self.check(hash, password).await?, Verdict::Wrong))
    }

    /// An imported hash costs its own time on top of one Argon2id, so a fast one is refused no sooner than any other.
    pub(crate) async fn check(&self, hash: Option<&PasswordHash>, password: &Password) -> Result<Verdict> {
        let imported = hash.map(|hash| legacy::unseal(&self.shared.key, hash)).transpose()?.flatten();
        let imported = imported
            .map(|text| Legacy::parse(&text).map_err(|_| Error::internal("an imported hash is unreadable")))
            .transpose()?;
        let (own, spellings) = (hash.filter(|_| imported.is_none()).cloned(), password.spellings());
        let check = move |argon: &mut Argon| {
            let mut replacement = None;
            for (position, spelling) in spellings.iter().map(ExposeSecret::expose_secret).enumerate() {
                let Some(own) = &own else {
                    replacement = replacement.or(Some(argon.hash(spelling.as_bytes())?));
                    match replacement.take_if(|_| imported.as_ref().is_some_and(|imported| imported.matches(spelling)))
                    {
                        Some(replacement) => return Ok(Verdict::RightButImported(replacement)),
                        None => continue,
                    }
                };
                if argon.verify(own, spelling.as_bytes())? {
                    let normalised = spellings
                        .first()
                        .filter(|_| position > 0)
                        .map(|first| argon.hash(first.expose_secret().as_bytes()));
                    return Ok(normalised.transpose()?.map_or(Verdict::Right, Verdict::RightButImported));
                }
            }
            Ok(Verdict::Wrong)
        };
        self.with_argon(check).await?
    }

    /// Runs other heavy work under the same bound.
    pub(crate) async fn run<T: Send + 'static>(&self, work: impl FnOnce() -> T + Send + 'static) -> Result<T> {
        self.with_argon(|_| work()).await
    }

    async fn with_argon<T: Send + 'static>(&self, work: impl FnOnce(&mut Argon) -> T + Send + 'static) -> Result<T> {
        let (reply, result) = oneshot::channel();
        let job: Job = Box::new(move |argon| {
            // A panic in a dependency must cost one request, not a thread of the pool.
            if let Ok(value) = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| work(argon))) {
                let _ = reply.send(value);
            }
        });
        match self.priority {
            Priority::First | Priority::Owner(_) => self.shared.queues.lock().first.push_back(job),
            Priority::Stranger => self.shared.queues.lock().strangers.push_back(job),
        }
        self.shared.work_arrived.notify_one();
        result.await.map_err(|_| Error::internal("a hashing job failed"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_account_cannot_take_the_seats_of_other_owners() {
        let hasher = Hasher::start(1, 4, Cost::SIMULATED, Key::from_bytes(b"").unwrap().into()).unwrap();
        let [greedy, other] = [1, 2].map(|id| Priority::Owner(AccountId::from_u128(id)));

        let taken: Vec<_> = std::iter::from_fn(|| hasher.admit(greedy).ok()).collect();

        assert_eq!(taken.iter().filter(|seat| seat.priority == greedy).count(), 2);
        assert_eq!(hasher.admit(other).unwrap().priority, other);
        drop(taken);
        assert_eq!(hasher.admit(greedy).unwrap().priority, greedy);
    }

    #[tokio::test]
    async fn known_browsers_overtake_waiting_strangers() {
        let hasher = Hasher::start(1, 4, Cost::SIMULATED, Key::from_bytes(b"").unwrap().into()).unwrap();
        let (stranger, known) = (hasher.admit(Priority::Stranger).unwrap(), hasher.admit(Priority::First).unwrap());
        let (release, blocked) = std::sync::mpsc::channel();
        let order = Arc::new(Mutex::new(Vec::new()));
        let note = |who: &'static str| {
            let order = order.clone();
            move || order.lock().push(who)
        };

        let _ = tokio::join!(
            biased;
            stranger.run(move || blocked.recv()),
            stranger.run(note("stranger")),
            known.run(note("known")),
            async { release.send(()) },
        );

        assert_eq!(*order.lock(), ["known", "stranger"]);
    }
}
