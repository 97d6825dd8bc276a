//! Options that are off by default.

use sha1::{Digest, Sha1};

use super::harness::*;

const THIRD_PASSWORD: &str = "quartz pelican mustard tundra";

#[tokio::test]
async fn a_password_typed_before_the_link_counts_only_in_the_browser_that_typed_it() {
    let site = Site::with("sign_up.order = 'details-first'").await;
    let (impostor, owner) = (site.new_browser(), site.new_browser());
    impostor.api("/register", json!({ "email": ANN, "password": THIRD_PASSWORD })).await.expect(202);
    let token = site.mail().await.token();

    owner.api("/register/complete", json!({ "token": token })).await.expect_problem(422, "password-missing");
    owner.api("/register/complete", json!({ "token": token, "password": PASSWORD })).await.expect(200);
    assert_eq!(impostor.sign_in(ANN, THIRD_PASSWORD).await, 401);
}

#[tokio::test]
async fn a_question_is_needed_on_top_of_a_link_and_its_guesses_are_counted() {
    let site = Site::with("questions.ask_on = ['reset', 'username']").await;
    let owner = site.sign_up(ANN).await;
    let question = json!({ "current_password": PASSWORD, "question": "Pet?", "answer": "Mr Whiskers" });
    owner.api("/question", question).await.expect(200);
    assert!(
        !format!("{:?}", serde_json::to_string(&site.account(ANN).await.question)).to_lowercase().contains("whiskers")
    );

    let token = site.request_link("/username/forgot", ANN).await;
    owner
        .api("/username/reveal", json!({ "token": token }))
        .await
        .expect_problem(422, "answer-needed")
        .expect_text("Pet?");
    owner
        .api("/username/reveal", json!({ "token": token, "answer": "mr whiskers" }))
        .await
        .expect(200)
        .expect_text(ANN);

    let token = site.request_link("/password/forgot", ANN).await;
    let reset =
        |answer| owner.api("/password/reset", json!({ "token": token, "password": NEW_PASSWORD, "answer": answer }));
    for answer in ["Rex"; 6].into_iter().chain(["Mr Whiskers"]) {
        reset(answer).await.expect_problem(403, "answer-wrong");
    }
    assert_eq!(site.count("wrong_answer").await, 5);
    site.pass(crate::model::Span::minutes(15)).await;
    reset("Mr Whiskers").await.expect(200);
}

#[tokio::test]
async fn remembered_passwords_are_refused_but_only_to_who_knows_the_current_one() {
    let site = Site::with("password.remember = 1").await;
    let owner = site.sign_up(ANN).await;
    let change = |current, new| owner.api("/password/change", json!({ "current_password": current, "password": new }));
    change(PASSWORD, NEW_PASSWORD).await.expect(200);
    change(WRONG, PASSWORD).await.expect_problem(403, "current-password-wrong");
    change(NEW_PASSWORD, PASSWORD).await.expect_problem(422, "password-reused");
    change(NEW_PASSWORD, THIRD_PASSWORD).await.expect(200);
    change(THIRD_PASSWORD, PASSWORD).await.expect(200);
}

#[tokio::test]
async fn a_breached_password_is_refused() {
    let list = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&list, format!("{}:7\r\n", data_encoding::HEXUPPER.encode(&Sha1::digest(NEW_PASSWORD)))).unwrap();
    let site = Site::with(&format!("password.breached_file = {:?}", list.path())).await;
    site.reset(&site.sign_up(ANN).await, ANN, NEW_PASSWORD).await.expect_problem(422, "password-breached");
}

#[tokio::test]
async fn delays_are_bounded_in_number() {
    let site = Site::with("[guard]\ndelay_per_failure = '1s'\ndelayed_at_once = 1").await;
    site.guess(ANN, 1).await;
    let _someone_waiting = site.app.delayed.try_acquire().unwrap();
    assert_eq!(
        (site.new_browser().sign_in(ANN, WRONG).await, site.new_browser().sign_in(BOB, WRONG).await),
        (503, 401)
    );
}

#[tokio::test]
async fn without_a_lane_for_known_browsers_the_unlock_link_opens_everyones() {
    let site = Site::with("guard.known_browsers = false").await;
    let owner = site.sign_up(ANN).await;
    site.guess(ANN, 5).await;
    assert_eq!(owner.sign_in(ANN, PASSWORD).await, 401);
    owner.api("/unlock", json!({ "token": site.mail().await.token() })).await.expect(200);
    assert_eq!(site.new_browser().sign_in(ANN, PASSWORD).await, 200);
}
