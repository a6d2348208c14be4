use std::path::PathBuf;

use super::console::{Console, Outcome, interruption};
use super::failure::Result;
use super::output::write_file;
use crate::linking::run::{Action, Options, Report, Step, Summary};
use crate::messages::{Message, message};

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
    console.conclude(&summary, in_words(&summary, &options))?;
    Ok(Outcome::with_failures(
        summary.sources.iter().map(|report| report.failed).sum::<u64>()
            + u64::from(summary.interrupted),
    ))
}

fn in_words(summary: &Summary, options: &Options) -> Vec<Message> {
    let Summary { compared, accepted, review, none, already_matched, remaining, .. } = summary;
    let mut lines: Vec<Message> =
        summary.sources.iter().map(|report| of_source(report, options)).collect();
    if !options.recheck && !options.dry_run {
        lines.push(message!("done-match", compared, accepted, review, none));
    }
    if summary.unfinished > 0 {
        lines.push(message!("done-match-unfinished", unfinished = summary.unfinished));
    }
    if *already_matched > 0 {
        lines.push(message!("done-match-before", already_matched));
    }
    if let Some(plan) = summary.plan.as_deref().filter(|plan| !plan.is_empty()) {
        lines.push(message!("plan-heading"));
        lines.extend(plan.iter().enumerate().map(|(at, step)| of_step(at + 1, step)));
        lines.extend((plan.len() > 1).then(|| message!("plan-footing")));
    }
    if options.dry_run && options.against.is_empty() && *remaining == 0 && !options.recheck {
        lines.push(message!("done-match-plan-only"));
    } else if options.dry_run {
        lines.push(message!("done-match-dry-run", remaining));
    } else if *remaining > 0 {
        lines.push(message!("done-match-remaining", remaining));
    }
    lines
}

fn range<T: PartialEq + ToString>([low, high]: [T; 2]) -> Message {
    if low == high {
        return message!("verbatim", text = low.to_string());
    }
    message!("range", low = low.to_string(), high = high.to_string())
}

fn of_step(number: usize, Step { action, command, records, hours }: &Step) -> Message {
    match (action, hours.unwrap_or_default()) {
        (Action::Fetch, _) => message!("plan-fetch", number, command, records),
        (Action::MatchLocally, _) => message!("plan-local", number, command, records),
        (Action::AskLive, hours @ [_, ..48.0]) => {
            message!("plan-live-hours", number, command, records, hours = range(hours))
        }
        (Action::AskLive, hours) => {
            let days = range(hours.map(|hours| (hours / 24.0).ceil()));
            message!("plan-live-days", number, command, records, days)
        }
    }
}

fn of_source(report: &Report, options: &Options) -> Message {
    let Report { source, requests, failed, checked, replaced, abandoned, .. } = report;
    if options.dry_run {
        let (requests, days) = (range(report.estimated_requests), range(report.estimated_days));
        return message!("done-source-estimate", source, requests, days);
    }
    let mut text = message!("done-source", source, requests, failed);
    if options.recheck {
        text = message!("done-source-rechecked", text, checked, replaced, abandoned);
    }
    if report.not_needed > 0 {
        text = message!("done-source-not-needed", text, count = report.not_needed);
    }
    if report.not_cached > 0 {
        text = message!("done-source-not-cached", text, count = report.not_cached);
    }
    match &report.stopped {
        Some(reason) => message!("done-source-stopped", text, reason),
        None => message!("sentence", text),
    }
}
