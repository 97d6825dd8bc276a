//! Settings are checked, and documented.

use secrecy::ExposeSecret;

use super::harness::*;
use crate::config::Layers;

pub(super) fn complaint(text: &str) -> String {
    let layers = Layers::new("".as_ref()).unwrap().toml(text, "postern.toml");
    layers.and_then(|layers| layers.settings()).unwrap_err().to_string()
}

#[test]
fn a_mistyped_setting_gets_one_line_that_says_how_to_mend_it() {
    for (text, words) in [
        ("public_ulr = 'https://example.test'", "did you mean `public_url`?"),
        ("[mail]\nsmpt_url = ''", "did you mean `mail.smtp_url`?"),
        ("smtp_url = ''", "did you mean `mail.smtp_url`?"),
        ("[guard]\ntrusted_proxies = []", "did you mean `trusted_proxies`?"),
        ("\n\npreset = default", "postern.toml, line 3"),
        ("preset = 'stern'", "choose one of default"),
        ("trusted_proxies = ['proxy']", "`trusted_proxies`: \"proxy\" is not an IP address"),
        ("session.idle = '5 weeks'", "`session.idle`: \"5 weeks\" is not a length of time"),
        ("password.min_length = 'long'", "`password.min_length`"),
        ("upstream = 'localhost:3000'", "starts with http://"),
        ("public_url = 'https://example.test/auth'", "`base_path`"),
        ("base_path = '/{auth}'", "`base_path`"),
        ("saml.entity = 'a'", "`saml.entity` in postern.toml; `postern config` lists"),
        ("ldap.url = 'ldap://a'", "did you mean `directory.url`?"),
        ("directory.base = 'dc=a'", "the other `directory` settings need it"),
        ("directory = { url = 'ldap:dc=a', base = 'dc=a' }", "ldaps://dc.example.com"),
        (
            "directory = { url = 'ldaps://a', base = 'dc=a', bind_dn = 'cn=a' }",
            "together with `directory.bind_password`",
        ),
        ("directory = { url = 'ldaps://a', base = 'dc=a', filter = '(&(a=b)' }", "write an LDAP filter"),
        ("directory = { url = 'ldaps://a', base = 'dc=a', filter = '(uid=%s)' }", "no blank for the typed name"),
        ("directory = { url = 'ldaps://a', base = 'dc=a', roles = { staff = 'staff' } }", "its whole DN"),
        ("limits.connections = '20000'", "`limits.connections`: write a whole number, without quotes"),
        ("[mail]\nupstream = ''", "above the first [section]"),
        ("[mail]\nsign_in.by_mail = true", "under a heading [sign_in]"),
        ("[audit]\nsign_in = true", "did you mean `audit.sign_ins`"),
        ("[[apps]]\nname = 'A'\nurl = 'http://127.0.0.1/a'\npreset = 'strict'", "above the first [section]"),
        ("[mail]\nhost = ''", "did you mean `mail.smtp_url`?"),
        ("limits.connections = -1", "it cannot be below zero"),
        ("guard.delayed_at_once = 99999999999", "out of range"),
        ("session.idle = 3600", "in quotes, with its unit"),
        ("trusted_proxies = '10.0.0.1'", "a list in square brackets"),
        ("reset.enabled = 'yes'", "true or false"),
        ("\npreset\u{a0}= 'default'", "line 2: it holds a no-break space"),
        ("preset = “default”", "curly quotes"),
        ("mail.password_file = '/nowhere'", "the file in `mail.password_file`: No such file"),
        ("[mail]\npassword = 'a'\npassword_file = 'b'", "not both"),
        ("mail.from = 'Example'", "`mail.from`: write it like"),
        ("mail.password = 'a'", "`mail.smtp_url`: it is not set"),
        ("guard.ladder = []", "`guard.ladder`"),
        ("guard.challenge = 'on'", "expected one of `off`, `on-failure`, `always`"),
        ("preset = 'mutating'\nguard.lock_ends_by = []", "must hold \"new-password\""),
        ("guard.delay_per_failure = '20s'", "`guard.delay_cap`"),
        ("forms.single_use = true\nforms.lifetime = '1s'", "`forms.lifetime`"),
        ("places.sign_in_deny = ['XX']", "it needs `places.file`"),
        ("[places]\nfile = 'a'\nsign_in_deny = ['DE']\nsign_in_allow = ['FR']", "not both"),
        ("alerts.webhook_url = 'https://example.test'", "`alerts.webhook_secret`"),
    ] {
        let complaint = complaint(text);
        assert!(complaint.contains(words) && !complaint.contains('\n'), "{text} gave {complaint}");
    }
}

#[test]
fn the_reference_lists_every_setting_and_no_other() {
    let reference = include_str!("../../docs/settings.md");
    let mut listed: Vec<_> = reference.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next()).collect();
    listed.sort_unstable();
    let known = Layers::new("".as_ref()).unwrap().in_force().unwrap();
    assert_eq!(listed, known.keys().collect::<Vec<_>>());
}

#[test]
fn each_value_of_each_preset_works_alone() {
    for (name, _) in crate::config::PRESETS {
        for (key, value) in Layers::new("".as_ref()).unwrap().set("preset", name).in_force().unwrap() {
            Layers::new("".as_ref()).unwrap().toml(&format!("{key} = {value}"), name).unwrap().settings().unwrap();
        }
    }
}

fn with_variables(pairs: &[(&str, &str)]) -> crate::model::Result<Layers> {
    Layers::new("".as_ref())?
        .variables(&pairs.iter().map(|(name, value)| (name.to_string(), value.to_string())).collect())
}

#[test]
fn what_kubernetes_says_of_a_neighbour_is_passed_over_and_a_typo_is_not() {
    let neighbours = [
        ("POSTERN_DB_SERVICE_HOST", "10.0.0.1"),
        ("POSTERN_DB_SERVICE_PORT_POSTGRES", "5432"),
        ("POSTERN_DB_PORT", "tcp://10.0.0.1:5432"),
        ("POSTERN_DB_PORT_5432_TCP_ADDR", "10.0.0.1"),
        ("POSTERN_PORT", "tcp://10.0.0.2:8080"),
    ];
    with_variables(&neighbours).unwrap().settings().unwrap();
    for typo in [("POSTERN_MAIL_PORT", "587"), ("POSTERN_DB_HOST", "db"), ("POSTERN_PUBLIC_ULR", "https://a.test")] {
        assert!(with_variables(&[typo]).err().unwrap().to_string().contains(typo.0));
    }
}

#[test]
fn a_secret_is_read_from_a_file_and_never_shown() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for secret in ["smtp://me:s3cret@mail.test", "smtp://me:12#s3cret@mail.test", "smtp://me:12/s3cret@mail.test"] {
        std::fs::write(&file, format!("{secret}\r\n")).unwrap();
        let path = file.path().to_str().unwrap();
        let layers = with_variables(&[("POSTERN_MAIL__SMTP_URL_FILE", path)]).unwrap();
        let layers = layers.toml(&format!("mail.password_file = {path:?}"), "the test").unwrap();
        let mail = layers.settings().unwrap().mail;
        assert_eq!([mail.smtp_url, mail.password].map(|it| it.unwrap().expose_secret().to_owned()), [secret; 2]);
        assert!(!layers.shown().unwrap().contains("s3cret"));
    }
}

#[tokio::test]
async fn what_starts_but_cannot_be_honoured_is_named() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["layout.html", "login.html", "notes.txt"] {
        std::fs::write(folder.path().join(name), "").unwrap();
    }
    for (settings, words) in [
        (format!("site.templates = {:?}", folder.path()).as_str(), "login.html replaces no template"),
        ("public_url = 'http://a.localhost'\nsession.cookie_domain = 'localhost'", "browsers keep no cookie"),
        ("public_url = 'https://a.test'\nrules = [{ host = 'b.test', roles = ['staff'] }]", "sign-in on b.test"),
        ("mail.smtp_url = 'smtp://me:12#34@mail.test'", "what follows the host"),
        ("rules = [{ path = '/' }, { path = '/admin', roles = ['admin'] }]", "rule 2 is never reached"),
        ("mail.smtp_url = 'smtp://me@mail.test'", "has no password"),
        ("mail.smtp_url = 'smtp://mail.test:465'", "do not go together"),
    ] {
        let misfits = Site::with(settings).await.app.misfits();
        assert!(matches!(&misfits[..], [only] if only.found.contains(words)), "{settings} gave {misfits:?}");
    }
}

#[tokio::test]
async fn the_sites_name_stays_one_value_in_a_mail_header_and_in_an_authenticator() {
    for (settings, name) in [
        (r#"site.name = 'Acme: "R&D", <Köln>'"#, r#"Acme: "R&D", <Köln>"#),
        (r#"site.name = 'Acme: "R&D", <Bonn>'"#, r#"Acme: "R&D", <Bonn>"#),
        ("mail.from = 'Example, Inc. <login@example.test>'", "Example, Inc."),
    ] {
        let site = Site::with(settings).await;
        let owner = site.sign_up(ANN).await;
        site.new_browser().api("/password/forgot", json!({ "email": ANN })).await.expect(202);
        assert_eq!(site.mail().await.sender, name);
        let offered = owner.api("/totp/start", json!({})).await.json();
        let uri = url::Url::parse(offered["uri"].as_str().unwrap()).unwrap();
        assert_eq!(percent_encoding::percent_decode_str(uri.path()).filter(|byte| *byte == b':').count(), 1);
    }
}
