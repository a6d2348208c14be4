//! A report as text, CSV or JSON. Each is written as it is made, since it may be larger than memory.

use std::io::{self, Write};

use serde_json::json;

use super::report::{Group, Report};
use crate::formats::table;
use crate::ingest::Result;
use crate::mapping::quality::{Level, Words};
use crate::messages::{Language, Localize, message};
use crate::model::spelled;
use crate::workspace;

const LINES_PER_RULE: usize = 10;

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Text,
    Csv,
    Json,
}
spelled!(Format { Text = "text", Csv = "csv", Json = "json" });

#[derive(Clone, Copy)]
pub struct Layout {
    pub format: Format,
    /// Text too lists every finding, and not the first of each rule.
    pub is_whole: bool,
}

fn in_language(words: &Words, language: Language) -> &str {
    if language == Language::Italian { &words.it } else { &words.en }
}

/// A record's text must not move a terminal's cursor.
fn write_line(out: &mut dyn Write, line: &str) -> io::Result<()> {
    writeln!(out, "{}", line.replace(char::is_control, " "))
}

impl Report {
    pub fn write(&self, layout: Layout, language: Language, out: &mut dyn Write) -> Result<()> {
        let written = match layout.format {
            Format::Json => self.write_json(out),
            Format::Csv => self.write_csv(language, out),
            Format::Text => self.groups().enumerate().try_for_each(|(at, group)| {
                out.write_all(if at == 0 { b"" } else { b"\n" })?;
                write_text(group, layout.is_whole, language, out)
            }),
        };
        Ok(written.map_err(workspace::Error::output)?)
    }

    fn write_csv(&self, language: Language, out: &mut dyn Write) -> io::Result<()> {
        let mut writer = table::Writer::new(out);
        writer.row(["file", "id", "heading", "level", "rule", "message", "section", "remedy"])?;
        for group in self.groups() {
            let (rule, section) = (group.rule, group.rule.section());
            let [section, remedy] =
                [&section, &rule.remedy].map(|words| in_language(words, language));
            for line in group.lines() {
                let (level, message) = (rule.level.as_str(), line.message(language));
                writer.row([
                    line.file,
                    line.id,
                    line.heading,
                    level,
                    &rule.id,
                    &message,
                    section,
                    remedy,
                ])?;
            }
        }
        writer.finish()
    }

    fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut report = json!(self.summary);
        let about = |group: Group<'_>| {
            let rule = group.rule;
            json!({
                "rule": rule.id, "level": rule.level, "count": group.count(),
                "en": group.title(Language::English), "it": group.title(Language::Italian),
                "section": rule.section(), "remedy": rule.remedy,
            })
        };
        report["rules"] = self.groups().map(about).collect();
        let report = report.to_string();
        write!(out, "{},\"findings\":[", report.strip_suffix('}').unwrap_or(&report))?;
        let mut comma = "";
        for group in self.groups() {
            for line in group.lines() {
                let finding = json!({
                    "file": line.file, "id": line.id, "heading": line.heading,
                    "rule": group.rule.id, "level": group.rule.level,
                    "en": line.message(Language::English), "it": line.message(Language::Italian),
                });
                write!(out, "{comma}{finding}")?;
                comma = ",";
            }
        }
        writeln!(out, "]}}")
    }
}

fn write_text(
    group: Group<'_>,
    is_whole: bool,
    language: Language,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (rule, count) = (group.rule, group.count());
    let level = language.text(match rule.level {
        Level::Error => "findings-error",
        Level::Warning => "findings-warning",
        Level::Notice => "findings-notice",
    });
    write_line(out, &format!("{level} ({count}): {}", group.title(language)))?;
    for (label, words) in [("findings-section", &rule.section()), ("findings-remedy", &rule.remedy)]
    {
        let words = in_language(words, language);
        if !words.is_empty() {
            write_line(out, &format!("  {} {words}", language.text(label)))?;
        }
    }
    let shown = if is_whole { count } else { count.min(LINES_PER_RULE) };
    for line in group.lines().take(shown) {
        let record = format!("{} {} ({})", line.file, line.id, line.heading);
        let (level, message) = (rule.level, line.message(language));
        write_line(out, &format!("{}: {level}: {message} [{}]", record.trim_start(), rule.id))?;
    }
    if shown < count {
        let more = message!("check-more", count = count - shown);
        write_line(out, &format!("  {}", more.localize(language)))?;
    }
    Ok(())
}
