use std::fmt::Write;
use std::path::PathBuf;

use super::console::{Console, Outcome, interruption, write_file};
use crate::linking::run::{Options, Report, Summary};
use crate::workspace::Result;

#[derive(clap::Args)]
pub struct Arguments {
    /// Local targets by name, or the live wikidata, viaf and isni [default: all local targets]
    #[arg(long, value_delimiter = ',', value_name = "A,B")]
    against: Vec<String>,
    /// Match at most this many records; the next run goes on from there
    #[arg(long, value_name = "N")]
    limit: Option<usize>,
    /// Make no request over the network, and use only the answers already cached
    #[arg(long)]
    offline: bool,
    /// Estimate the requests and the days, and change nothing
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
    let (workspace, interrupted) = (console.workspace()?, interruption()?);
    let options =
        Options { against, limit, again, recheck, offline, dry_run, traces: trace.is_some() };
    let summary = match &trace {
        Some(path) => write_file(path, |trace| {
            crate::linking::run::match_records(
                &workspace,
                &options,
                Some(trace),
                &interrupted,
                console,
            )
        })?,
        None => {
            crate::linking::run::match_records(&workspace, &options, None, &interrupted, console)?
        }
    };
    console.conclude(&summary, &in_words(&summary, &options))?;
    Ok(Outcome::with_failures(
        summary.sources.iter().map(|report| report.failed).sum::<u64>()
            + u64::from(summary.interrupted),
    ))
}

fn in_words(summary: &Summary, options: &Options) -> String {
    let Summary { compared, accepted, review, none, already_matched, remaining, .. } = summary;
    let mut lines: Vec<String> =
        summary.sources.iter().map(|report| of_source(report, options)).collect();
    if !options.recheck && !options.dry_run {
        lines.push(format!(
            "Matched {compared}: {accepted} accepted, {review} to review, {none} with no match."
        ));
    }
    lines.extend((*already_matched > 0).then(|| format!("Matched before: {already_matched}.")));
    if options.dry_run {
        lines.push(format!("To match: {remaining}. This was a dry run, and changed nothing."));
    } else if *remaining > 0 {
        lines.push(format!("Still to do: {remaining}. The same command goes on from here."));
    }
    lines.join("\n")
}

fn of_source(report: &Report, options: &Options) -> String {
    let Report { source, requests, failed, checked, replaced, abandoned, .. } = report;
    if options.dry_run {
        let range =
            |[low, high]: [String; 2]| if low == high { low } else { format!("{low} to {high}") };
        return format!(
            "{source}: {} requests, {} days; fewer if an earlier source finds the identifiers.",
            range(report.estimated_requests.map(|count| count.to_string())),
            range(report.estimated_days.map(|days| days.to_string()))
        );
    }
    let mut text = format!("{source}: {requests} requests, {failed} failed");
    if options.recheck {
        let _ = write!(
            text,
            "; {checked} checked, {replaced} replaced, {abandoned} abandoned and sent to review"
        );
    }
    text.extend(report.stopped.iter().map(|reason| format!("; stopped: {reason}")));
    text + "."
}
