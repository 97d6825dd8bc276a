//! Plain files, however they were saved, and what is wrong with them.

use super::*;
use crate::import::Mapping;
use crate::model::Status;

#[tokio::test]
async fn two_well_known_tables_need_no_mapping() {
    let hash = foreign_hashes().last().unwrap().2;
    let padded = format!(
        "UserID,Username,Password,EmailAddress,LockedYN\n1,José Ñ   ,{hash},{ANN}  ,No \n2,bob,{hash},{BOB},Yes\n"
    );
    let numbered = format!(
        "ID,dateRegistered,userid,password,name,email,website,locked,deleted,userRoles\n\
         1,2009-03-04 10:00:00,José Ñ,{hash},Ann,{ANN},,0,0,guest\n2,2009-03-04,bob,{hash},,{BOB},,1,0,\n3,,cy,NULL,,cy@example.test,,0,1,"
    );
    for (file, added) in [(padded, 2), (numbered, 3)] {
        let site = Site::start().await;
        let options = || Options { hash_format: Some(Format::Sha1Username), ..Options::default() };
        assert_eq!(import(&site, &file, options()).await.unwrap().0.added, added);
        let again = import(&site, &file, options()).await.unwrap().0;
        assert_eq!((again.added, again.already_there), (0, added));

        assert_eq!(site.new_browser().sign_in("José Ñ", OLD_PASSWORD).await, 200);
        assert_eq!(site.account("bob").await.status, Status::Disabled);
        assert!(added == 2 || site.account("cy").await.status == Status::Deleted);
    }
}

#[tokio::test]
async fn a_file_gives_the_same_accounts_however_it_was_saved() {
    let clean = "email,username,name,roles\nann@example.test,José,\"Müller, Ann\",staff\nbob@example.test,,,\n";
    let utf16 = |mark: &str| format!("{mark}{clean}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let semicolons =
        "E-Mail;USERNAME;Full Name;Roles\rann@example.test;José;Müller, Ann;staff\r;;;\rbob@example.test;NULL;\\N;NULL";
    let json = r#"{"Email":"ann@example.test","username":"José","name":"Müller, Ann","roles":["staff"]}"#;
    let mut results = Vec::new();
    for file in [
        clean.into(),
        format!("\u{feff}{}", clean.replace('\n', "\r\n")).into_bytes(),
        utf16("\u{feff}"),
        utf16(""),
        encoding_rs::WINDOWS_1252.encode(clean).0.into(),
        format!("Users of our site, by email\n\n{clean}\n(2 rows affected)\n").into(),
        format!("sep=;\r{semicolons}").into(),
        semicolons.replace(';', "\t").into(),
        format!("{json}\n\n{{\"email\":\"{BOB}\",\"name\":null}}").into(),
        format!(r#"[{{"type":"header"}},{{"type":"table","data":[{json},{{"email":"{BOB}"}}]}}]"#).into(),
    ] {
        let site = Site::start().await;
        assert_eq!(import(&site, &file, Options::default()).await.unwrap().1, [""; 0]);
        let accounts = site.app.store.read().accounts_after("").await.unwrap();
        results.push(accounts.into_iter().map(|it| (it.email, it.username, it.name, it.roles)).collect::<Vec<_>>());
    }
    assert!(results[0].len() == 2 && results.iter().all(|result| *result == results[0]), "{results:#?}");
}

#[tokio::test]
async fn bad_rows_are_named_by_line_and_stop_everything_unless_skipped() {
    let site = Site::start().await;
    let file = format!(
        "email,username,password,name\r\n{ANN},ann,,\"A\r\nB\"\r\n\r\nnone,,,\r\nANN@example.test,,,\r\n{BOB},ANN,,\r\nc@example.test,,hunter2,\r\nd@example.test,a,b,c,d"
    );
    let (summary, reported) = import(&site, &file, Options::default()).await.unwrap();

    let expected = [
        "5: the email column",
        "6: an earlier row",
        "7: the username \"ANN\" belongs",
        "8: the password hash",
        "9: the row has 5",
    ];
    assert!(
        reported.len() == 5 && reported.iter().zip(expected).all(|(line, start)| line.starts_with(start)),
        "{reported:#?}"
    );
    assert!(!summary.is_committed && !reported.concat().contains("hunter2"));
    for (dry_run, count) in [(true, 0), (false, 1)] {
        import(&site, &file, Options { skip_bad_rows: true, dry_run, ..Options::default() }).await.unwrap();
        assert_eq!(site.app.store.read().count_accounts().await.unwrap(), count);
    }

    site.reset(&site.new_browser(), ANN, PASSWORD).await.expect(200);
    assert_eq!(site.new_browser().sign_in(ANN, PASSWORD).await, 200);
}

#[tokio::test]
async fn ambiguity_is_named_and_a_mapping_settles_it() {
    let site = Site::start().await;
    let russian =
        encoding_rs::WINDOWS_1251.encode("email,name\na@example.test,Александр Сергеевич Пушкин").0.into_owned();
    for (file, pair, words) in [
        (format!("email,mail\n{ANN},{BOB}").into_bytes(), "email=mail", "\"email\" and \"mail\" could both be email"),
        (format!("7,{ANN}").into(), "email=2", "no header"),
        (russian, "name=", "could be windows-1251"),
    ] {
        assert!(import(&site, &file, Options::default()).await.unwrap_err().contains(words), "{words}");
        let options = Options {
            mapping: Mapping::parse([pair]).unwrap(),
            encoding: Some(encoding_rs::WINDOWS_1251),
            ..Options::default()
        };
        assert_eq!(import(&site, &file, options).await.unwrap().0.added, 1);
    }
}

fn mapped(pairs: &[&str], ignored: &[&str]) -> Options {
    let ignored = ignored.iter().map(ToString::to_string).collect();
    Options { mapping: Mapping::parse(pairs.iter().copied()).unwrap().ignoring(ignored), ..Options::default() }
}

#[tokio::test]
async fn a_column_that_may_keep_someone_out_stops_the_import_until_it_is_named() {
    let site = Site::start().await;
    for column in ["is_frozen", "AccountSuspendedOn", "has2fa", "mfa_secret", "mail_was_verified"] {
        let late = format!("{{\"email\":\"{BOB}\"}}\n{{\"email\":\"{ANN}\",\"{column}\":1}}");
        for file in [format!("email,{column}\n{ANN},1"), late] {
            assert!(import(&site, &file, Options::default()).await.unwrap_err().contains(column));
            assert_eq!(site.app.store.read().count_accounts().await.unwrap(), 0);
            assert!(import(&site, &file, mapped(&["locked=typo"], &[column])).await.unwrap_err().contains("typo"));
            import_well(&site, &file, Options { dry_run: true, ..mapped(&[], &[column]) }).await;
        }
    }

    let file = format!("email,is_frozen,banned\n{ANN},1,0\n{BOB},0,1");
    import_well(&site, file, mapped(&["locked=is_frozen"], &[])).await;
    assert_eq!([site.account(ANN).await.status, site.account(BOB).await.status], [Status::Disabled; 2]);
}

#[tokio::test]
async fn an_open_quote_is_one_bad_row_and_swallows_no_other() {
    let site = Site::start().await;
    let file = format!("email,name\n{ANN},\"Ann\n{BOB},Bob\nc@example.test,\"Cy\"\n");
    let (report, complaints) = import(&site, file, Options::default()).await.unwrap();
    assert_eq!((report.added, complaints), (2, vec!["2: a quote in this row is not closed".into()]));
}

#[tokio::test]
async fn what_is_past_a_limit_is_refused_briefly() {
    let (site, long) = (Site::start().await, "x".repeat(2 << 20));
    for (file, words) in [
        (format!("email,name\n{ANN}{}", ",".repeat(2 << 20)), "1 MiB"),
        (format!("email,name\n{ANN},{long}"), "1 MiB"),
        (format!("email,username\n{ANN},{}", "x".repeat(500_000)), "too long"),
        (format!(r#"[{{"email":"{ANN}","name":"{long}"}}]"#), "1 MiB"),
        (format!("[[{}0]]", "0,".repeat(1 << 20)), "JSON object"),
        (format!(r#"[{{"email":"{ANN}","name":{}}}]"#, "[".repeat(100_000) + &"]".repeat(100_000)), "JSON"),
        ("-- MySQL dump 10.13\nCREATE TABLE users (email text);".into(), "mysql -B"),
    ] {
        let said = import(&site, file, Options::default()).await.map_or_else(|fault| fault, |(_, rows)| rows.concat());
        assert!(said.contains(words) && said.len() < 400, "{words}: {said:.400}");
    }
}

#[tokio::test]
async fn of_two_rows_that_clash_the_earlier_counts_whatever_their_addresses() {
    let site = Site::start().await;
    let file = "email,username\nz@example.test,zed\nm@example.test,em\na@example.test,ZED\nm@example.test,other\n";

    let (report, complaints) =
        import(&site, file, Options { skip_bad_rows: true, ..Options::default() }).await.unwrap();

    assert_eq!(report.added, 2);
    assert_eq!(complaints.iter().map(|it| it.split(':').next().unwrap()).collect::<Vec<_>>(), ["4", "5"]);
    assert_eq!(site.account("zed").await.email.as_str(), "z@example.test");
    assert_eq!(site.account("em").await.email.as_str(), "m@example.test");
}
