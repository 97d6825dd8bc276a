//! What a released version wrote opens whole. `tests/upgrades/write.js` has that version write it.

use std::io::BufReader;
use std::path::{Path, PathBuf};

use secrecy::ExposeSecret;
use serde_json::Value;

use super::harness::*;
use crate::crypto::codes::TotpSecret;
use crate::flows::operations::restore::restore;
use crate::model::{Span, Timestamp};

fn written_on(format: u8, database: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/upgrades/format-{format}/{database}"))
}

const RELEASED: [u8; 5] = [1, 2, 3, 6, 8];

#[tokio::test]
async fn a_data_folder_and_database_of_each_format_open_whole() {
    for format in RELEASED {
        let folder = tempfile::tempdir().unwrap();
        let settings = Site::settings_in(&folder, "").await;
        let written = written_on(format, if settings.database_url.is_some() { "postgres" } else { "sqlite" });
        std::fs::copy(written.join("postern.key"), settings.key_file()).unwrap();
        match &settings.database_url {
            Some(url) => {
                run_on_postgres(url.expose_secret(), std::fs::read_to_string(written.join("dump.sql")).unwrap()).await
            }
            None => drop(std::fs::copy(written.join("postern.db"), folder.path().join("postern.db")).unwrap()),
        }

        let held = held(&written);
        assert_whole(&Site::open(folder, settings, a_minute_later(&held)).await, &held).await;
    }
}

#[tokio::test]
async fn a_backup_of_each_format_from_either_database_restores_whole() {
    for written in RELEASED.iter().flat_map(|format| ["sqlite", "postgres"].map(|on| written_on(*format, on))) {
        let folder = tempfile::tempdir().unwrap();
        let settings = Site::settings_in(&folder, "").await;
        let backup = BufReader::new(std::fs::File::open(written.join("postern.backup")).unwrap());

        assert_eq!(restore(&settings, backup, Some(&written.join("postern.key"))).await.unwrap(), 2);

        let held = held(&written);
        assert_whole(&Site::open(folder, settings, a_minute_later(&held)).await, &held).await;
    }
}

/// What people and programs had in their hands when it was written.
fn held(written: &Path) -> Value {
    serde_json::from_slice(&std::fs::read(written.join("held.json")).unwrap()).unwrap()
}

fn a_minute_later(held: &Value) -> Timestamp {
    Timestamp(held["written_at"].as_i64().unwrap()) + Span::minutes(1)
}

async fn assert_whole(site: &Site, held: &Value) {
    let [ann, bob] = ["ann", "bob"].map(|name| {
        let browser = site.new_browser();
        *browser.cookies.lock() = serde_json::from_value(held["cookies"][name].clone()).unwrap();
        browser
    });
    assert_eq!(site.audit().await.len(), held["audit_records"]);
    assert_eq!(
        site.bearer(&held["api_token"]).get("/api/v1/admin/accounts").await.json()["accounts"],
        held["accounts"]
    );
    assert_eq!(ann.get("/verify").await.expect(200).header("remote-user"), "admin");
    assert!(bob.passes_gate().await);

    assert_locks_hold(site, &bob).await;
    assert_factors_work(site, held, &ann).await;
    assert_client_works(site, held).await;
    bob.api("/not-me", json!({ "token": held["not_me"] })).await.expect(200);
}

async fn assert_locks_hold(site: &Site, bob: &Browser) {
    assert_eq!(site.new_browser().sign_in(ANN, PASSWORD).await, 401);
    assert_eq!(site.new_browser().at("192.0.2.66").sign_in(BOB, PASSWORD).await, 429);
    // His browser had failed nine times.
    assert!(site.knows(bob).await);
    assert_eq!((bob.sign_in(BOB, WRONG).await, site.knows(bob).await), (401, false));
}

/// The strangers' lane is closed, so this also shows that her browser is known.
async fn assert_factors_work(site: &Site, held: &Value, ann: &Browser) {
    let secret = TotpSecret(data_encoding::BASE32_NOPAD.decode(held["totp"].as_str().unwrap().as_bytes()).unwrap());
    for code in [site.code(&secret, 0).into(), held["recovery_codes"][0].clone()] {
        ann.login("admin", PASSWORD).await.expect_status("second_factor");
        ann.api("/login/code", json!({ "code": code })).await.expect_status("signed_in");
    }
    let passkey = serde_json::from_value(held["passkey"].clone()).unwrap();
    site.new_browser().use_passkey(&passkey).await.expect_status("signed_in");
}

async fn assert_client_works(site: &Site, held: &Value) {
    site.bearer(&held["access_token"]).get("/oidc/userinfo").await.expect(200);
    let refresh = format!("grant_type=refresh_token&refresh_token={}", held["refresh_token"].as_str().unwrap());
    site.new_browser().token_request(format!("client_id=app&client_secret=a-secret&{refresh}")).await.expect(200);
    let published = site.new_browser().get("/oidc/jwks").await;
    assert!(held["key_ids"].as_array().unwrap().iter().all(|id| published.body.contains(id.as_str().unwrap())));
}
