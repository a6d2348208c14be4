//! What a check found: as a list to write, or rule by rule.

use std::collections::BTreeMap;
use std::io::Write;

use serde::Serialize;

use crate::formats::table;
use crate::ingest::Result;
use crate::mapping::quality::{Breach, Level, Rule};
use crate::messages::{Language, Message, message};
use crate::model::spelled;
use crate::workspace;

const BLANK: &str = "…";

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Text,
    Csv,
    Json,
}
spelled!(Format { Text = "text", Csv = "csv", Json = "json" });

#[derive(Debug, Default, Serialize)]
pub struct Summary {
    pub records: u64,
    pub errors: u64,
    pub warnings: u64,
    pub notices: u64,
    pub unreadable_files: u64,
}

/// The record that a finding is about.
#[derive(Clone, Default, Serialize)]
pub struct Subject {
    pub file: String,
    pub id: String,
    pub heading: String,
}

#[derive(Serialize)]
pub struct Finding {
    #[serde(flatten)]
    pub subject: Subject,
    #[serde(flatten)]
    pub breach: Breach,
}

impl Summary {
    pub fn in_words(&self) -> Message {
        let Self { records, errors, warnings, notices, .. } = self;
        message!("done-check", records, errors, warnings, notices)
    }
}

pub struct Report {
    pub summary: Summary,
    findings: Vec<Finding>,
    rules: Vec<Rule>,
}

/// The breaches of one rule, at one place in the records.
pub struct Group<'r> {
    /// The rule's message, with a blank for what differs from record to record.
    pub title: Breach,
    pub findings: Vec<&'r Finding>,
}

impl Report {
    pub(super) fn new(summary: Summary, mut findings: Vec<Finding>, rules: Vec<Rule>) -> Self {
        findings.sort_by(|a, b| {
            (&a.subject.file, &a.subject.id).cmp(&(&b.subject.file, &b.subject.id))
        });
        let count = |level| findings.iter().filter(|f| f.breach.level == level).count() as u64;
        let summary = Summary {
            errors: count(Level::Error),
            warnings: count(Level::Warning),
            notices: count(Level::Notice),
            ..summary
        };
        Self { summary, findings, rules }
    }

    /// The gravest first, and then the commonest.
    pub fn groups(&self) -> Vec<Group<'_>> {
        let mut by_rule: BTreeMap<(&str, &str), Vec<&Finding>> = BTreeMap::new();
        for finding in &self.findings {
            let Breach { rule, at, .. } = &finding.breach;
            // The rules across the catalog name a value there, and not a field.
            let at = if rule.starts_with("catalog.") { BLANK } else { at };
            by_rule.entry((rule, at)).or_default().push(finding);
        }
        let mut groups = Vec::new();
        for ((id, at), findings) in by_rule {
            let rule = self.rules.iter().find(|rule| rule.id == id);
            groups.extend(rule.map(|rule| Group { title: rule.breach(at, BLANK), findings }));
        }
        groups.sort_by_key(|group| {
            (group.title.level as u8, std::cmp::Reverse(group.findings.len()))
        });
        groups
    }

    pub fn write(&self, format: Format, language: Language, out: &mut dyn Write) -> Result<()> {
        let rows = self.findings.iter().map(|Finding { subject, breach }| {
            let message = if language == Language::Italian { &breach.it } else { &breach.en };
            [
                &*subject.file,
                &subject.id,
                &subject.heading,
                breach.level.as_str(),
                &breach.rule,
                message,
            ]
        });
        match format {
            Format::Json => {
                let mut report = serde_json::json!(self.summary);
                report["findings"] = serde_json::json!(self.findings);
                writeln!(out, "{report}").map_err(workspace::Error::output)?;
            }
            Format::Csv => {
                let mut writer = table::Writer::new(out);
                writer
                    .row(["file", "id", "heading", "level", "rule", "message"])
                    .map_err(workspace::Error::output)?;
                rows.into_iter()
                    .try_for_each(|row| writer.row(row))
                    .map_err(workspace::Error::output)?;
                writer.finish().map_err(workspace::Error::output)?;
            }
            Format::Text => {
                for [file, id, heading, level, rule, message] in rows {
                    let line = format!("{file} {id} ({heading}): {level}: {message} [{rule}]");
                    writeln!(out, "{}", line.trim_start().replace(char::is_control, " "))
                        .map_err(workspace::Error::output)?;
                }
            }
        }
        Ok(())
    }
}
