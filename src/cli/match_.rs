use std::path::PathBuf;

use super::console::{Console, Outcome, interruption};
use super::failure::Result;
use super::output::write_file;
use crate::linking::run::Options;

#[derive(clap::Args)]
pub struct Arguments {
    /// Local targets by name, or live services from `sources list` [default: all local targets]
    #[arg(long, value_delimiter = ',', value_name = "A,B")]
    against: Vec<String>,
    /// Match at most this many records; the next run goes on from there
    #[arg(long, value_name = "N")]
    limit: Option<usize>,
    /// Make no request over the network, and use only the answers already cached
    #[arg(long)]
    offline: bool,
    /// Propose the quickest plan, estimate the requests and the days, and change nothing
    #[arg(long)]
    dry_run: bool,
    /// Also match the records that were matched before
    #[arg(long)]
    again: bool,
    /// Ask the services whether the linked identifiers have been merged or abandoned
    #[arg(long, conflicts_with_all = ["offline", "again", "trace"])]
    recheck: bool,
    /// Write every local comparison's evidence as JSON Lines, for fitting weights
    #[arg(long, value_name = "FILE")]
    trace: Option<PathBuf>,
}

pub fn run(arguments: Arguments, console: &Console) -> Result<Outcome> {
    let Arguments { against, limit, offline, dry_run, again, recheck, trace } = arguments;
    let (workspace, interrupted) = (console.workspace_for(dry_run)?, interruption()?);
    let options =
        Options { against, limit, again, recheck, offline, dry_run, traces: trace.is_some() };
    let summary = match &trace {
        Some(path) if !dry_run => write_file(path, |trace| {
            crate::linking::run::match_records(
                &workspace,
                &options,
                Some(trace),
                &interrupted,
                console,
            )
        })?,
        _ => crate::linking::run::match_records(&workspace, &options, None, &interrupted, console)?,
    };
    console.conclude(&summary, summary.in_words(&options))?;
    Ok(Outcome::with_failures(summary.failures()))
}
