//! Reads a file to its end, a part at a time, and then takes all of it or none.

use std::collections::BTreeMap;
use std::io::{Read, Seek};

use uuid::Uuid;

use super::columns::Columns;
use super::field::Field;
use super::options::Options;
use super::own_fields::OwnColumns;
use super::record::Records;
use super::report::Report;
use super::row::{Context, Row};
use super::system::System;
use super::{layouts, order, systems};
use crate::crypto::Key;
use crate::flows::admin::import::{Import, Outcome};
use crate::model::{Account, Error, OwnField, Result, Span, Timestamp};
use crate::node::{App, Client};

/// So many rows are held in memory, to be written in the [`order`] of the indexes.
const PART: usize = 50_000;
const A_TRANSACTION: usize = 4000;
const BATCH: usize = 1000;
/// An import that is silent for long is taken for dead.
const SIGN_OF_LIFE_EVERY: Span = Span::seconds(2);
/// How many records are looked at to tell what the file is.
const SURVEYED: usize = 100;

/// `complain` is told each bad row's line and cause.
pub(crate) async fn import(
    app: &App,
    client: &Client,
    mut file: impl Read + Seek,
    options: &Options,
    complain: impl FnMut(u64, &str),
) -> Result<Report> {
    let reading = Reading::start(&mut file, options, &app.settings.own_fields, &app.key, app.clock.now())
        .map_err(Error::Operator)?;
    let import = Import::begin(app, client, options.existing).await?;
    match take_in(app, &import, reading, complain).await {
        Ok(report) if !options.dry_run && (report.bad == 0 || options.skip_bad_rows) => {
            import.commit(report.added).await.map(|()| Report { is_committed: true, ..report })
        }
        outcome => {
            // If this fails too, the next command or a server does it.
            let _ = import.abandon().await;
            outcome
        }
    }
}

async fn take_in(
    app: &App,
    import: &Import<'_>,
    mut reading: Reading<'_>,
    mut complain: impl FnMut(u64, &str),
) -> Result<Report> {
    let mut report = Report::default();
    loop {
        let mut batch = read_part(app, import, &mut reading).await?;
        if batch.is_empty() {
            return reading.finish(report).map_err(Error::Operator);
        }
        let mut accounts: Vec<&Account> = Vec::new();
        for (_, row) in &mut batch {
            if let Ok(Row::Account(account, _)) = row {
                account.import_id = Some(import.id);
                accounts.push(account);
            }
        }
        let mut outcomes = add_in_order(import, &accounts).await?.into_values();
        for (line, row) in batch {
            let fault = match row {
                Ok(Row::Account(account, notes)) => outcomes.next().and_then(|it| report.count(&account, notes, it)),
                Ok(Row::LeftOut(reason)) => {
                    *report.left_out.entry(reason).or_default() += 1;
                    None
                }
                Err(cause) => Some(cause),
            };
            if let Some(cause) = fault {
                report.bad += 1;
                complain(line, &cause);
            }
        }
    }
}

/// Empty at the end of the file.
async fn read_part(app: &App, import: &Import<'_>, reading: &mut Reading<'_>) -> Result<Batch> {
    let (mut part, mut heard_at, ids_like) = (Vec::new(), app.clock.now(), Uuid::new_v4());
    while part.len() < PART {
        let batch = reading.batch(ids_like).map_err(Error::Operator)?;
        if batch.is_empty() {
            break;
        }
        part.extend(batch);
        if heard_at + SIGN_OF_LIFE_EVERY <= app.clock.now() {
            import.add(&[]).await?;
            heard_at = app.clock.now();
        }
    }
    Ok(part)
}

/// The outcomes, by the account's place.
async fn add_in_order(import: &Import<'_>, accounts: &[&Account]) -> Result<BTreeMap<usize, Outcome>> {
    let mut outcomes = BTreeMap::new();
    if accounts.is_empty() {
        import.add(&[]).await?;
    }
    for places in order::for_writing(accounts).chunks(A_TRANSACTION) {
        let some: Vec<_> = places.iter().filter_map(|place| accounts.get(*place).copied()).collect();
        outcomes.extend(places.iter().copied().zip(import.add(&some).await?));
    }
    Ok(outcomes)
}

/// A file, from its records to accounts. An error ends the import.
struct Reading<'a> {
    system: &'static System,
    records: Records<'a>,
    columns: Columns<'a>,
    context: Context<'a>,
}

type Batch = Vec<(u64, Result<Row, String>)>;

impl<'a> Reading<'a> {
    fn start(
        file: &'a mut (impl Read + Seek),
        options: &'a Options,
        own_fields: &'a [OwnField],
        key: &'a Key,
        now: Timestamp,
    ) -> Result<Self, String> {
        let (implied, mut records) = layouts::open(file, options)?;
        let first = records.by_ref().take(SURVEYED).collect::<Result<Vec<_>, _>>()?;
        let sample: Vec<_> = first.iter().filter_map(|(_, record)| record.as_ref().ok()).collect();
        let system = systems::choose(options.from, implied, &sample)?;
        let has_hashes = !options.mapping.replaces(Field::PasswordHash);
        if system.key == "firebase" && options.hash_config.is_none() && has_hashes {
            return Err(
                "Firebase's passwords need its key: save \"Password hash parameters\", from the menu of the list \
                of users in its console, to a file, and name that with --hash-config"
                    .into(),
            );
        }
        let own = OwnColumns::new(own_fields, &options.mapping, system.origin)?;
        let mut columns = Columns::new(system, &options.mapping, own);
        columns.survey(&sample)?;
        let context = Context { origin: system.origin, options, key, now, role_names: Default::default() };
        Ok(Self { system, records: Box::new(first.into_iter().map(Ok).chain(records)), columns, context })
    }

    /// Empty at the end of the file. New IDs start as `ids_like` does.
    fn batch(&mut self, ids_like: Uuid) -> Result<Batch, String> {
        // IDs with one start lie together in the index, so a transaction rewrites few of its pages.
        const START: u128 = 0xfff << 116;
        let (mut batch, start) = (Vec::new(), ids_like.as_u128() & START);
        for numbered in self.records.by_ref().take(BATCH) {
            let (line, record) = numbered?;
            let id = Uuid::from_u128(Uuid::new_v4().as_u128() & !START | start);
            batch.push(match record {
                Ok(record) => {
                    let own = self.columns.own.read(&record, self.context.now);
                    (line, self.context.parse(&self.columns.read(&record)?, own, id))
                }
                Err(cause) => (line, Err(cause)),
            });
        }
        Ok(batch)
    }

    fn finish(self, report: Report) -> Result<Report, String> {
        if !self.columns.seen.is_empty() {
            self.columns.require_named()?;
        }
        let (system, caveat) = (self.system.name, self.system.caveat);
        Ok(Report { system, caveat, columns: self.columns.seen, roles: self.context.role_names.changed(), ..report })
    }
}

/// The accounts that a whole file would make.
#[cfg(any(test, fuzzing))]
pub(crate) fn good_rows(bytes: &[u8]) -> Result<Vec<Account>, String> {
    let (options, key) = (Options::default(), Key::from_bytes(b"").map_err(|error| error.to_string())?);
    let (mut file, mut accounts) = (std::io::Cursor::new(bytes), Vec::new());
    let mut reading = Reading::start(&mut file, &options, &[], &key, Timestamp::default())?;
    while let batch = reading.batch(Uuid::new_v4())?
        && !batch.is_empty()
    {
        for (_, row) in batch {
            if let Ok(Row::Account(account, _)) = row {
                accounts.push(*account);
            }
        }
    }
    Ok(accounts)
}
