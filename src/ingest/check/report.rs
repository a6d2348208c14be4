//! What a check found, rule by rule, the gravest first.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use foldhash::HashMap;
use serde::Serialize;

use super::findings::{Finding, Findings, Subject};
use super::rulebook::{RuleId, Rulebook};
use crate::mapping::quality::{Level, Rule};
use crate::messages::{Language, Message, message};

const BLANK: &str = "…";
const PLACES_IN_TITLE: usize = 3;

/// A partial export has these by the hundred, so they come last of their level.
const EXPECTED_IN_BULK: &str = "catalog.dangling-link";

#[derive(Debug, Default, Serialize)]
pub struct Summary {
    pub records: u64,
    pub errors: u64,
    pub warnings: u64,
    pub notices: u64,
    pub unreadable_files: u64,
}

impl Summary {
    pub fn in_words(&self) -> Message {
        let Self { records, errors, warnings, notices, .. } = self;
        message!("done-check", records, errors, warnings, notices)
    }
}

pub struct Report {
    pub summary: Summary,
    book: Rulebook,
    files: Vec<String>,
    findings: Findings,
}

/// The breaches of one rule.
#[derive(Clone, Copy)]
pub struct Group<'r> {
    pub rule: &'r Rule,
    report: &'r Report,
    findings: &'r [Finding],
}

/// One finding, as it is shown.
pub struct Line<'r> {
    pub file: &'r str,
    pub id: &'r str,
    pub heading: &'r str,
    rule: &'r Rule,
    finding: &'r Finding,
}

impl Report {
    pub(super) fn new(
        mut summary: Summary,
        book: Rulebook,
        files: Vec<String>,
        mut findings: Findings,
    ) -> Self {
        let mut counts: HashMap<RuleId, u64> = HashMap::default();
        for finding in &findings.all {
            *counts.entry(finding.breach.rule).or_default() += 1;
        }
        let mut order: Vec<(RuleId, u64)> = counts.into_iter().collect();
        order.sort_by_key(|&(id, count)| {
            let rule = book.rule(id);
            (rule.level, rule.id == EXPECTED_IN_BULK, Reverse(count), &rule.id, id)
        });
        for &(id, count) in &order {
            *match book.rule(id).level {
                Level::Error => &mut summary.errors,
                Level::Warning => &mut summary.warnings,
                Level::Notice => &mut summary.notices,
            } += count;
        }
        findings.sort(&order.iter().map(|(id, _)| *id).zip(0..).collect());
        Self { summary, book, files, findings }
    }

    /// The gravest first, and then the commonest.
    pub fn groups(&self) -> impl Iterator<Item = Group<'_>> {
        let by_rule = self.findings.all.chunk_by(|a, b| a.breach.rule == b.breach.rule);
        by_rule.map(|findings| Group {
            rule: self.book.rule(findings[0].breach.rule),
            report: self,
            findings,
        })
    }
}

impl<'r> Group<'r> {
    pub fn count(self) -> usize {
        self.findings.len()
    }

    /// The rule's message, with a blank for what differs from record to record.
    pub fn title(self, language: Language) -> String {
        let mut places = BTreeSet::new();
        for finding in self.findings {
            places.insert(&*finding.breach.at);
            if places.len() > PLACES_IN_TITLE {
                break;
            }
        }
        // Some rules have a name or an identifier there, and a list of those would not read.
        let is_field =
            |at: &&str| at.starts_with(|c: char| c.is_ascii_digit()) || **at == at.to_uppercase();
        let is_too_many =
            places.len() > PLACES_IN_TITLE || (places.len() > 1 && !places.iter().all(is_field));
        let at = if is_too_many { BLANK.into() } else { Vec::from_iter(places).join(" | ") };
        let first = self.findings[0].breach.value(language);
        let is_one_value = self.findings.iter().all(|own| own.breach.value(language) == first);
        let value = if is_one_value { first } else { BLANK };
        self.rule.message(language == Language::Italian, &at, value)
    }

    pub fn lines(self) -> impl Iterator<Item = Line<'r>> {
        self.findings.iter().map(move |finding| {
            let Subject { file, id, heading } =
                &self.report.findings.subjects[finding.subject as usize];
            let file = file.map_or("", |at| &self.report.files[at as usize]);
            Line { file, id, heading, rule: self.rule, finding }
        })
    }
}

impl Line<'_> {
    pub fn message(&self, language: Language) -> String {
        let breach = &self.finding.breach;
        self.rule.message(language == Language::Italian, &breach.at, breach.value(language))
    }
}
