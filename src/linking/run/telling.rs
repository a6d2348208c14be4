//! A run's summary in words.

use super::plan::{Action, Step};
use super::services::Report;
use super::{Options, Summary};
use crate::messages::{Message, message};

impl Summary {
    pub fn failures(&self) -> u64 {
        self.sources.iter().map(|report| report.failed).sum::<u64>() + u64::from(self.interrupted)
    }

    pub fn in_words(&self, options: &Options) -> Vec<Message> {
        let Self { compared, accepted, review, none, already_matched, remaining, .. } = self;
        let mut lines: Vec<Message> =
            self.sources.iter().map(|report| of_source(report, options)).collect();
        if !options.recheck && !options.dry_run {
            lines.push(message!("done-match", compared, accepted, review, none));
        }
        if self.unfinished > 0 {
            lines.push(message!("done-match-unfinished", unfinished = self.unfinished));
        }
        if *already_matched > 0 {
            lines.push(message!("done-match-before", already_matched));
        }
        if let Some(plan) = self.plan.as_deref().filter(|plan| !plan.is_empty()) {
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
