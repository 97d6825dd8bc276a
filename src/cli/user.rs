//! `postern user`

use std::io::Read;

use clap::{Args, Subcommand};

use super::output::{json_line, line, or_dash};
use crate::flows::accounts::{self, Action, NewAccount};
use crate::flows::{App, Client};
use crate::model::{DisplayName, Email, Error, Login, Password, Refusal, Result, Role, Roles, Username, unless_blank};

#[derive(Subcommand)]
pub(super) enum Command {
    /// Add a confirmed account
    Add(Add),
    /// List all accounts, by address
    List {
        /// Print JSON Lines
        #[arg(long)]
        json: bool,
    },
    /// Open the strangers' lane of an account, with a new count
    Unlock(Target),
    /// Ban an account and end its sessions
    Disable(Target),
    /// Lift a ban
    Enable(Target),
}

#[derive(Args)]
pub(super) struct Add {
    /// The account's mail address
    email: String,
    /// Read the password from standard input; one trailing line end is dropped
    #[arg(long, required = true)]
    password_stdin: bool,
    /// A second name to sign in with
    #[arg(long)]
    username: Option<String>,
    /// The display name
    #[arg(long)]
    name: Option<String>,
    /// A role; repeat for more [default: guest]
    #[arg(long = "role", value_name = "ROLE")]
    roles: Vec<String>,
}

#[derive(Args)]
pub(super) struct Target {
    /// The account's address or username
    login: String,
}

pub(super) async fn run(app: &App, command: Command) -> Result<()> {
    let client = Client::local("cli")?;
    let (target, action, done) = match command {
        Command::Add(options) => return add(app, &client, options).await,
        Command::List { json } => return list(app, json).await,
        Command::Unlock(target) => (target, Action::Unlock, "Unlocked"),
        Command::Disable(target) => (target, Action::Disable, "Disabled"),
        Command::Enable(target) => (target, Action::Enable, "Enabled"),
    };
    let account = accounts::act(app, &client, &Login::parse(&target.login)?, action).await?;
    line(format_args!("{done} {}", account.email))
}

async fn add(app: &App, client: &Client, options: Add) -> Result<()> {
    let new = NewAccount {
        email: Email::parse(&options.email)?,
        username: unless_blank(options.username.as_deref(), Username::parse)?,
        name: unless_blank(options.name.as_deref(), DisplayName::parse)?,
        roles: Roles::new(options.roles.iter().map(|role| Role::parse(role)).collect::<Result<Vec<_>, _>>()?),
        password: read_password()?,
    };
    let account = accounts::add(app, client, new).await?;
    line(format_args!("Added {} with the ID {}", account.email, account.id))
}

pub(super) fn read_password() -> Result<Password> {
    const MOST_BYTES: u64 = 4096;
    let mut bytes = Vec::new();
    let unreadable = |cause: &dyn std::fmt::Display| Error::Operator(format!("cannot read the password: {cause}"));
    if std::io::stdin().take(MOST_BYTES).read_to_end(&mut bytes).map_err(|cause| unreadable(&cause))? as u64
        == MOST_BYTES
    {
        return Err(Refusal::PasswordTooLong.into());
    }
    let text = String::from_utf8(bytes).map_err(|_| unreadable(&"it is not UTF-8"))?;
    Ok(Password::parse(text.strip_suffix("\r\n").or(text.strip_suffix('\n')).unwrap_or(&text))?)
}

async fn list(app: &App, json: bool) -> Result<()> {
    if !json {
        line(format_args!("{:<36}  {:<11}  {:<32}  {:<16}  ROLES", "ID", "STATUS", "ADDRESS", "USERNAME"))?;
    }
    let mut after = String::new();
    loop {
        let accounts = app.store.read().accounts_after(&after).await?;
        let Some(last) = accounts.last() else { return Ok(()) };
        after = last.email.to_string();
        for account in accounts {
            if json {
                json_line(&account.profile())?;
            } else {
                let (id, status, email) = (account.id, account.status.as_str(), account.email.as_str());
                let (username, roles) = (or_dash(account.username.as_ref()), account.roles.joined());
                line(format_args!("{id}  {status:<11}  {email:<32}  {username:<16}  {roles}"))?;
            }
        }
    }
}
