//! `postern audit`

use clap::Args;
use serde_json::json;

use super::output::{json_line, line, or_dash};
use crate::flows::App;
use crate::model::Result;
use crate::store::AuditRecord;

#[derive(Args)]
pub(super) struct Options {
    /// Print JSON Lines
    #[arg(long)]
    json: bool,
}

pub(super) async fn run(app: &App, options: Options) -> Result<()> {
    let mut after = 0;
    loop {
        let records = app.store.read().audit_after(after).await?;
        let Some((last, _)) = records.last() else { return Ok(()) };
        after = *last;
        for (_, record) in records {
            print(record, &options)?;
        }
    }
}

fn print(record: AuditRecord, options: &Options) -> Result<()> {
    let (time, event) = (record.at.rfc3339(), record.event.as_str());
    if options.json {
        return json_line(&json!({
            "time": time,
            "event": event,
            "account": record.account_id,
            "address": record.address.map(|address| address.to_string()),
            "reason": record.reason,
            "actor": record.actor,
            "country": record.country,
            "count": record.count,
        }));
    }
    let (account, address, reason) = (or_dash(record.account_id), or_dash(record.address), or_dash(record.reason));
    line(format_args!("{time}  {event:<24}  {account:<36}  {address:<15}  {reason}"))
}
