//! `postern token`

use clap::Subcommand;
use uuid::Uuid;

use super::output::{json_line, line};
use crate::flows::App;
use crate::flows::operators::{self, Operator};
use crate::model::{DisplayName, Result};

#[derive(Subcommand)]
pub(super) enum Command {
    /// List the API tokens
    List {
        /// Print JSON Lines
        #[arg(long)]
        json: bool,
    },
    /// Make a token and print it, this once
    Create {
        /// What it is for; the audit trail shows this
        name: String,
    },
    /// End a token
    Revoke {
        /// Its ID, as listed
        id: Uuid,
    },
}

pub(super) async fn run(app: &App, command: Command) -> Result<()> {
    let operator = Operator::command_line()?;
    match command {
        Command::List { json: true } => operators::tokens(app).await?.iter().try_for_each(json_line),
        Command::List { json: false } => operators::tokens(app)
            .await?
            .iter()
            .try_for_each(|token| line(format_args!("{}  {}  {}", token.id, token.created_at, token.name))),
        Command::Create { name } => {
            line(operators::create_token(app, &operator, DisplayName::parse(&name)?).await?.token.unwrap_or_default())
        }
        Command::Revoke { id } => {
            operators::revoke_token(app, &operator.client, id).await.and_then(|()| line("Revoked"))
        }
    }
}
