//! Requests that are wrong get a 4xx that names the cause.

use super::harness::*;

#[tokio::test]
async fn json_that_is_malformed_oversized_or_wrongly_typed_is_named() {
    let browser = Site::start().await.new_browser();
    let oversized = json!({ "login": ANN, "password": "x".repeat(65_536) }).to_string();
    for (kind, body, status, words) in [
        ("application/json", "{", 400, "invalid JSON"),
        ("application/json", r#"["a", "b"]"#, 400, "object"),
        ("application/json", r#"{"login": "a"}"#, 400, "missing field `password`"),
        ("application/json", r#"{"login": "a", "password": 12345}"#, 400, "`password` must be a string"),
        ("application/json", r#"{"login": " ", "password": "a"}"#, 422, "address or username"),
        ("application/json", &"[".repeat(10_000), 400, "invalid JSON"),
        ("application/json", &oversized, 413, "64 KiB"),
        ("text/plain", "{}", 415, "application/json"),
    ] {
        let answer = browser.send("POST", "/auth/api/v1/login", Some(kind), body.to_owned()).await;
        assert_eq!(answer.header("content-type"), "application/problem+json");
        assert!(!answer.expect(status).expect_text(words).body.contains("12345"));
    }
    browser.get("/api/v1/login").await.expect_problem(405, "method-not-allowed");
    browser.get("/api/v1/nothing").await.expect_problem(404, "not-found");
}

#[tokio::test]
async fn forms_that_are_malformed_oversized_or_wrongly_typed_are_named() {
    let browser = Site::start().await.new_browser();
    for (kind, body, status, words) in [
        ("application/x-www-form-urlencoded", "login=%FF".into(), 400, "UTF-8"),
        ("application/x-www-form-urlencoded", "a".repeat(65_537), 413, "64 KiB"),
        ("multipart/form-data", String::new(), 415, "x-www-form-urlencoded"),
    ] {
        browser.send("POST", "/auth/login", Some(kind), body).await.expect(status).expect_text(words);
    }
}

#[tokio::test]
async fn what_is_typed_stays_text() {
    let site = Site::start().await;
    let browser = site.new_browser();
    let form = browser.get("/login?notice=%3Cscript%3E&rd=/%22%3E%3Cscript%3E").await;
    let answer = browser.submit(&form, &[("login", "\"><script>' OR 1=1 --"), ("password", WRONG)]).await.expect(401);
    assert!(!answer.expect_text("&quot;&gt;&lt;script&gt;").body.contains("<script>"));
}
