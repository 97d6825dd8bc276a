//! The proof of work.

use crate::crypto::Priority;
use crate::model::Span;
use crate::tests::harness::*;

async fn attempt(browser: &Browser, login: &str, solution: Option<&str>) -> Answer {
    browser.api("/login", json!({ "login": login, "password": PASSWORD, "challenge": solution })).await
}

#[tokio::test]
async fn three_failures_bring_it_on_for_that_browser_and_that_address_whatever_the_account() {
    let site = Site::start().await;
    let owner = site.sign_up(ANN).await;
    let guesser = site.new_browser().at("203.0.113.7");
    site.spray(&guesser, 3).await;

    for (browser, login) in [(guesser.at("203.0.113.8"), ANN), (site.new_browser().at("203.0.113.7"), "nobody")] {
        attempt(&browser, login, None).await.expect_problem(428, "challenge-needed");
        browser.get("/login").await.expect_text("data-challenge").expect_text("Email me an unlock link");
    }
    attempt(&owner.at("203.0.113.7"), ANN, None).await.expect(200);
    attempt(&site.new_browser(), ANN, None).await.expect(200);
}

#[tokio::test]
async fn a_solution_works_once_and_for_half_an_hour() {
    let site = Site::with("guard.challenge = 'always'").await;
    let browser = site.new_browser();
    let (first, second) =
        (attempt(&browser, ANN, None).await.solution(), attempt(&browser, ANN, None).await.solution());
    let foreign = attempt(&Site::with("guard.challenge = 'always'").await.new_browser(), ANN, None).await.solution();

    for (solution, status) in [(first.as_str(), 401), (&first, 428), (&foreign, 428), ("e30=", 428)] {
        attempt(&browser, ANN, Some(solution)).await.expect(status);
    }
    site.pass(Span::minutes(30)).await;
    attempt(&browser, ANN, Some(&second)).await.expect(428);
}

#[tokio::test]
async fn a_surge_of_failures_brings_it_on_for_all_strangers_until_it_ebbs() {
    let site = Site::with("guard.surge = 10").await;
    let owner = site.sign_up(ANN).await;
    site.guess("nobody", 10).await;
    attempt(&site.new_browser(), ANN, None).await.expect(428);
    attempt(&owner, ANN, None).await.expect(200);
    site.new_browser().api("/unlock/request", json!({ "email": ANN })).await.expect(202);
    site.pass(Span::minutes(20)).await;
    attempt(&site.new_browser(), ANN, None).await.expect(200);
}

#[tokio::test]
async fn many_requests_for_mail_bring_it_on() {
    let site = Site::start().await;
    let browser = site.new_browser();
    for number in 0..10 {
        browser.api("/register", json!({ "email": format!("{number}@example.test") })).await.expect(202);
    }
    for route in ["/register", "/password/forgot", "/unlock/request"] {
        let solution = browser.api(route, json!({ "email": ANN })).await.expect(428).solution();
        browser.api(route, json!({ "email": ANN, "challenge": solution })).await.expect(202);
    }
}

#[tokio::test]
async fn a_browser_that_counts_as_a_stranger_can_solve_one_to_change_its_password() {
    let site = Site::with("guard.known_browsers = false").await;
    let owner = site.sign_up(ANN).await;
    let change = async |current: &str, challenge: Option<String>| {
        let body = json!({ "current_password": current, "password": NEW_PASSWORD, "challenge": challenge });
        owner.api("/password/change", body).await
    };
    for _ in 0..3 {
        change(WRONG, None).await.expect(403);
    }

    owner.get("/account/password").await.expect_text("data-challenge");
    let solution = change(PASSWORD, None).await.expect(428).solution();
    change(PASSWORD, Some(solution)).await.expect(200);
}

#[tokio::test]
async fn those_who_solve_none_take_no_seat_from_one_who_does() {
    let site = Site::with("guard.challenge = 'always'\nhashing.queue = 2").await;
    site.add_account(ANN).await;
    let (owner, flood) = (site.new_browser(), site.new_browser());
    let solution = attempt(&owner, ANN, None).await.solution();
    let _all_room: Vec<_> = std::iter::from_fn(|| site.app.refusing.try_acquire().ok()).collect();
    let _all_seats_but_one = site.app.hasher.admit(Priority::Stranger).unwrap();

    attempt(&flood, ANN, None).await.expect_problem(503, "busy");
    attempt(&owner, ANN, Some(&solution)).await.expect(200);
}
