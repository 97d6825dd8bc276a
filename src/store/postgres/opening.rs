//! What is found out once, at the start: whether a pooler is in between, and where the tables are.

use std::time::Duration;

use tokio_postgres::types::Type;
use tokio_postgres::{Client, Row};

use super::connection::Statements;
use super::dialler::{self, Dialler};
use super::parameters::Parameters;
use super::pool::Pool;
use crate::model::{Error, Misfit, Result};

const ASK_THE_ROLE: &str = "a pooler passes on neither `search_path` nor `options`, so take them out of `database_url` \
    and run ALTER ROLE … SET search_path = …";

pub(crate) async fn open(url: &str, misfits: &mut Vec<Misfit>) -> Result<Pool> {
    let mut parameters = Parameters::parse(url, |name| std::env::var(name).ok()).map_err(dialler::wrong)?;
    let search_path = parameters.take("search_path");
    let may_prepare = parameters.take("statement-cache-capacity").is_none_or(|capacity| capacity != "0");
    let mut dialler = Dialler::new(parameters, misfits)?;

    let first = connect(&dialler).await?;
    let (first_process, home) = (process(&first).await?, home_of_tables(&first).await?);
    drop(first);
    let second = connect(&dialler).await?;
    let is_direct = ends(&second, first_process).await?;

    let encoding: String = ask(&second, "SELECT current_setting($1)", "server_encoding").await?.try_get(0)?;
    if !matches!(encoding.as_str(), "UTF8" | "SQL_ASCII") {
        let remedy = "Take a backup, and restore it into a database made with ENCODING 'UTF8'.";
        misfits.push(Misfit::new(format!("the database is in {encoding}, which cannot hold every name"), remedy));
    }
    if let Some(path) = search_path {
        let schema = ask(&second, "SELECT (parse_ident(split_part($1, ',', 1)))[1]", &path).await;
        let schema: String =
            schema.map_err(|_| dialler::wrong("`search_path` must begin with a schema"))?.try_get(0)?;
        let sql = "SELECT to_regclass(quote_ident($1) || '.change_counter') IS NOT NULL";
        let has_tables: bool = ask(&second, sql, &schema).await?.try_get(0)?;
        match home {
            Some(home) if home == schema => {}
            Some(home) if !has_tables => misfits.push(Misfit::new(
                format!("`search_path` in `database_url` names {schema}, but the tables are in {home} and stay in use"),
                "Take it out; or take a backup, drop the tables, and restore it.",
            )),
            _ if !is_direct => check_role_has(&second, &schema).await?,
            _ => {
                make_schema(&second, &schema).await?;
                dialler = dialler.with_search_path(&path);
            }
        }
    }
    Ok(Pool::new(dialler, if is_direct && may_prepare { Statements::Prepared } else { Statements::Unnamed }))
}

async fn connect(dialler: &Dialler) -> Result<Client> {
    let line = dialler.dial().await.map_err(|cause| {
        let advice = match &cause {
            cause if cause.contains("unsupported startup parameter") => format!("; {ASK_THE_ROLE}"),
            cause if cause.contains("UnsupportedCertVersion") => {
                "; give the server a certificate of version 3, as `openssl req -x509` makes".into()
            }
            cause if cause.contains("peer certificate") => "; check `sslrootcert` and the host's name".into(),
            _ => String::new(),
        };
        Error::Operator(format!("cannot reach PostgreSQL at {cause}{advice}"))
    });
    line.map(|(client, _)| client)
}

/// For a query that gives one row, and may use `$1`.
async fn ask(client: &Client, sql: &str, value: &str) -> Result<Row> {
    let values = [(&value as _, Type::TEXT)];
    let answer = tokio::time::timeout(Duration::from_secs(10), client.query_typed_one(sql, &values)).await;
    Ok(answer.map_err(|_| Error::database("no answer"))??)
}

async fn process(client: &Client) -> Result<i32> {
    Ok(ask(client, "SELECT pg_backend_pid()", "").await?.try_get(0)?)
}

/// Whether the server's process for a closed connection ends. A pooler keeps it, for its next client.
async fn ends(client: &Client, closed: i32) -> Result<bool> {
    if process(client).await? == closed {
        return Ok(false);
    }
    for _ in 0..50 {
        let sql = "SELECT NOT EXISTS (SELECT 1 FROM pg_stat_activity WHERE pid::text = $1)";
        if ask(client, sql, &closed.to_string()).await?.try_get(0)? {
            return Ok(true);
        }
        tokio::time::sleep(Duration::from_millis(10)).await;
    }
    Ok(false)
}

/// The schema in which this connection finds Postern's tables.
async fn home_of_tables(client: &Client) -> Result<Option<String>> {
    let sql = "SELECT (SELECT nspname::text FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace \
        WHERE pg_class.oid = to_regclass($1))";
    Ok(ask(client, sql, "change_counter").await?.try_get(0)?)
}

async fn check_role_has(client: &Client, schema: &str) -> Result<()> {
    let is_so = ask(client, "SELECT current_schema()::text IS NOT DISTINCT FROM $1", schema).await?.try_get(0)?;
    if is_so { Ok(()) } else { Err(Error::Operator(ASK_THE_ROLE.into())) }
}

async fn make_schema(client: &Client, schema: &str) -> Result<()> {
    let is_there = async || ask(client, "SELECT to_regnamespace(quote_ident($1)) IS NOT NULL", schema).await;
    if is_there().await?.try_get(0)? {
        return Ok(());
    }
    let made = client.batch_execute(&format!("CREATE SCHEMA \"{}\"", schema.replace('"', "\"\""))).await;
    match made {
        // Another node may have been first.
        Err(cause) if !is_there().await?.try_get(0)? => {
            Err(dialler::wrong(format!("the schema {schema} is missing, and {}", Error::from(cause))))
        }
        _ => Ok(()),
    }
}
