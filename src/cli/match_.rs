use std::path::PathBuf;

use super::console::{Console, Outcome, write_file};
use crate::jobs::Result;
use crate::jobs::matching::{Options, Summary};

#[derive(clap::Args)]
pub struct Arguments {
    /// Targets by name [default: all of them]
    #[arg(long, value_delimiter = ',', value_name = "A,B")]
    against: Vec<String>,
    /// Match at most this many records; the next run goes on from there
    #[arg(long, value_name = "N")]
    limit: Option<usize>,
    /// Make no request over the network
    #[arg(long)]
    offline: bool,
    /// Write every comparison's evidence as JSON Lines, for fitting weights
    #[arg(long, value_name = "FILE")]
    trace: Option<PathBuf>,
}

pub fn run(arguments: Arguments, console: &Console) -> Result<Outcome> {
    let workspace = console.workspace()?;
    let options = Options { against: arguments.against, limit: arguments.limit, trace: None };
    let summary = match &arguments.trace {
        Some(path) => write_file(path, |trace| {
            workspace.match_records(Options { trace: Some(trace), ..options }, console)
        })?,
        None => workspace.match_records(options, console)?,
    };
    let Summary { compared, accepted, review, none, already_matched, remaining } = summary;
    let mut text = format!(
        "Matched {compared}: {accepted} accepted, {review} to review, {none} with no match."
    );
    if already_matched + remaining > 0 {
        text += &format!(" Matched before: {already_matched}. Still to do: {remaining}.");
    }
    console.conclude(&summary, &text)?;
    Ok(Outcome::Done)
}
