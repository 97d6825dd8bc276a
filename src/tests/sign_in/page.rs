//! The sign-in page, which is rendered once for all strangers.

use crate::config::SignUpMode;
use crate::tests::harness::*;

#[tokio::test]
async fn it_is_what_the_template_gives_for_each_visitor() {
    let overrides = tempfile::tempdir().unwrap();
    std::fs::write(overrides.path().join("layout.html"), "{% extends 'builtin/layout.html' %}").unwrap();
    let everything = "public_url = 'https://example.test'\nsite.colour = '#aa0000'\nsign_in.by_mail = true\n\
        sign_in.show_tries = true\nproviders = [{ id = 'gh', kind = 'github', name = 'G', client_id = 'a', client_secret = 'b' }]";

    for settings in ["", everything] {
        let once = Site::with(settings).await;
        let each_time = once.restarted_with(&format!("{settings}\nsite.templates = {:?}", overrides.path())).await;
        for query in ["", "?rd=/a", "?rd=/b%3Fc%3D%22%3E%26d", "?rd=https://elsewhere.test/", "?x='&rd=/%00", ""] {
            for language in ["en", "de", "en"] {
                let (browser, page) =
                    (once.new_browser().sending("accept-language", language), format!("/login{query}"));
                let shown = browser.get(&page).await.expect(200);
                assert_eq!(shown.body, browser.on(&each_time).get(&page).await.body, "{language} {query}");
            }
        }
    }
}

#[tokio::test]
async fn it_stops_offering_sign_up_when_that_closes() {
    let site = Site::start().await;
    site.new_browser().get("/login").await.expect_text("/register");

    site.app.templates.set_sign_up_mode(SignUpMode::Off);

    assert!(!site.new_browser().get("/login").await.body.contains("/register"));
}
