//! `postern audit`

use clap::Args;

use super::output::{json_line, line, or_dash};
use crate::flows::App;
use crate::flows::activity::Activity;
use crate::model::Result;
use crate::store::AuditFilter;

#[derive(Args)]
pub(super) struct Options {
    /// Print JSON Lines
    #[arg(long)]
    json: bool,
}

pub(super) async fn run(app: &App, options: Options) -> Result<()> {
    let mut after = None;
    loop {
        let records = app.store.read().audit_after(&AuditFilter::default(), after).await?;
        let Some((last, _)) = records.last() else { return Ok(()) };
        after = Some(*last);
        for (_, record) in records {
            print(record.into(), &options)?;
        }
    }
}

fn print(record: Activity, options: &Options) -> Result<()> {
    if options.json {
        return json_line(&record);
    }
    let (account, address, reason) = (or_dash(record.account), or_dash(record.address), or_dash(record.reason));
    line(format_args!(
        "{}  {:<24}  {account:<36}  {address:<15}  {reason}",
        record.time.rfc3339(),
        record.event.as_str()
    ))
}
