//! Reads that are asked ahead and writes that are put off. On SQLite, which does neither, these show what is right.

use super::harness::*;
use crate::model::{Event, Timestamp};
use crate::store::{CountKey, Db, KnownBrowser, ROUND_TRIPS};

type Numbers = std::collections::BTreeMap<String, i64>;

fn ask_ahead(db: &mut Db, key: &CountKey) {
    db.ahead(async |db| db.lock_count::<Numbers>(key, START).await);
    db.ahead(async |db| db.count::<Numbers>(key, START).await);
}

#[tokio::test]
async fn what_is_asked_ahead_shows_the_writes_that_come_between() {
    let site = Site::start().await;
    let [first, second] = ["first", "second"].map(|name| CountKey::of("test", name));
    let mut db = site.app.store.begin().await.unwrap();

    for number in 1..=4 {
        ask_ahead(&mut db, &first);
        ask_ahead(&mut db, &second);
        db.lock_count::<Numbers>(&first, START).await.unwrap();
        if number % 2 == 0 {
            // Once with its answer there already, and once with that yet to be sent.
            ask_ahead(&mut db, &first);
        }
        let saved = Numbers::from([("number".into(), number)]);
        db.save_count(&first, &saved, Timestamp::NEVER).await.unwrap();

        assert_eq!(db.count::<Numbers>(&second, START).await.unwrap(), Numbers::new());
        assert_eq!(db.count::<Numbers>(&first, START).await.unwrap(), saved);
    }

    ask_ahead(&mut db, &first);
    assert_eq!(db.count::<Numbers>(&first, START).await.unwrap().len(), 1);
    db.purge_counts(Timestamp::NEVER).await.unwrap();
    assert_eq!(db.count::<Numbers>(&first, START).await.unwrap(), Numbers::new());
}

#[tokio::test]
async fn a_write_that_fails_takes_the_whole_transaction_with_it() {
    let (site, operator) = (Site::start().await, operator());
    let of_nobody = KnownBrowser {
        id: uuid::Uuid::new_v4(),
        token_hash: [0; 32],
        account_id: uuid::Uuid::new_v4(),
        address: None,
        user_agent: String::new(),
        created_at: START,
        used_at: START,
        proven_since: None,
    };

    let writes = async {
        let mut work = site.app.begin(&operator).await?;
        work.audit_because(Event::AccountsExported, None, None).await?;
        work.db.add_browser(&of_nobody).await?;
        work.audit_because(Event::AccountsExported, None, None).await?;
        work.commit().await
    };

    assert!(writes.await.is_err());
    assert_eq!(site.audit().await.len(), 0);
}

async fn round_trips_of(browser: &Browser, login: &str, password: &str, status: u16) -> usize {
    let before = ROUND_TRIPS.get();
    assert_eq!(browser.sign_in(login, password).await, status);
    ROUND_TRIPS.get() - before
}

#[tokio::test]
async fn a_sign_in_takes_six_round_trips_and_seven_on_a_new_browser() {
    let site = Site::start().await;
    site.add_account(ANN).await;
    let browser = site.new_browser();

    let new = round_trips_of(&browser, ANN, PASSWORD, 200).await;
    browser.sign_out().await;
    let known = round_trips_of(&browser, ANN, PASSWORD, 200).await;

    assert_eq!([known, new], if site.app.settings.database_url.is_some() { [6, 7] } else { [0, 0] });
}

#[tokio::test]
async fn round_trips_do_not_tell_an_account_from_an_unknown_name_or_a_closed_lane() {
    for rate in [1000, 1] {
        let site = Site::with(&format!("audit.refusals_an_hour = {rate}")).await;
        site.add_account(ANN).await;
        site.add_account(BOB).await;
        site.guess(BOB, 7).await;

        let mut counts = Vec::new();
        for login in [ANN, "nobody@example.test", BOB] {
            counts.push(round_trips_of(&site.new_browser(), login, WRONG, 401).await);
        }

        assert_eq!(counts, [counts[0]; 3], "at a rate of {rate}");
    }
}
