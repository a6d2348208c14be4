//! What a task leaves for its page.

use serde::{Deserialize, Serialize};

use super::files::Upload;
use super::job::{Choices, Job, Shown};
use super::wording::Said;
use crate::ingest::check::{Group, Report};
use crate::ingest::import::{self, Glimpse, Missing};
use crate::linking::calibrate;
use crate::linking::run::Estimate;
use crate::mapping::quality::{Level, Words};
use crate::messages::Language;

const EXAMPLES: usize = 10;

#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Outcome {
    /// The command's summary, or why it did nothing.
    pub lines: Vec<Said>,
    /// The name and size of each file to download.
    pub files: Vec<(String, u64)>,
    pub details: Details,
}

#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Details {
    #[default]
    None,
    Preview(Box<Preview>),
    Import(Counts),
    Check(Findings),
    Estimates(Vec<Estimate>),
    Calibration(Box<calibrate::Report>),
    Match {
        accepted: u64,
        review: u64,
        none: u64,
    },
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Counts {
    pub read: u64,
    pub created: u64,
    pub updated: u64,
    pub unchanged: u64,
    /// Deleted or withdrawn.
    pub retired: u64,
    pub skipped: u64,
    pub rejected: u64,
}

impl From<&import::Summary> for Counts {
    fn from(summary: &import::Summary) -> Self {
        let import::Summary { read, created, updated, unchanged, skipped, rejected, .. } = *summary;
        let retired = summary.deleted + summary.withdrawn;
        Self { read, created, updated, unchanged, retired, skipped, rejected }
    }
}

/// How a file was read in a dry run.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Preview {
    /// Those that were asked for, less any for columns that the file does not have.
    pub choices: Choices,
    pub glimpse: Glimpse,
    /// None if the file was refused.
    pub counts: Option<Counts>,
    pub missing: Missing,
}

/// What keeps a previewed file from being imported.
#[derive(Debug, PartialEq)]
pub enum Question {
    NothingToImport,
    LargeWithdrawal,
}

impl Preview {
    pub fn has_records(&self) -> bool {
        self.counts.is_some_and(|counts| counts.read > counts.skipped + counts.rejected)
    }

    /// The import of just what was shown. It withdraws nothing if others have gone missing since.
    pub fn import(&self, upload: &Upload, is_withdrawal_confirmed: bool) -> Result<Job, Question> {
        if !self.has_records() {
            return Err(Question::NothingToImport);
        }
        if self.missing.is_large() && !is_withdrawal_confirmed {
            return Err(Question::LargeWithdrawal);
        }
        let (upload, choices) = (upload.clone(), self.choices.clone());
        let columns = self.glimpse.columns.iter().map(|own| (own.header.clone(), own.rule.clone()));
        let shown = Shown { columns: columns.collect(), missing: self.missing.digest };
        Ok(Job::Import { upload, choices, shown })
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Findings {
    pub records: u64,
    pub errors: u64,
    pub warnings: u64,
    pub notices: u64,
    pub rules: Vec<BrokenRule>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct BrokenRule {
    pub id: String,
    pub level: Level,
    pub title: Said,
    /// Neither is in a result that an earlier release stored.
    #[serde(default)]
    pub section: Option<Said>,
    #[serde(default)]
    pub remedy: Option<Said>,
    pub count: usize,
    pub examples: Vec<Example>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Example {
    pub key: String,
    pub heading: String,
    pub text: Said,
}

/// The name of a check's whole list, among its results.
pub fn check_file(language: Language) -> String {
    format!("check-{}.csv", language.code())
}

fn in_both(words: impl Fn(Language) -> String) -> Said {
    Said { en: words(Language::English), it: words(Language::Italian) }
}

fn said(Words { en, it }: Words) -> Option<Said> {
    (!en.is_empty()).then_some(Said { en, it })
}

impl From<&Report> for Findings {
    fn from(report: &Report) -> Self {
        let broken = |group: Group<'_>| {
            let examples = group.lines().take(EXAMPLES).map(|line| Example {
                key: line.id.to_owned(),
                heading: line.heading.to_owned(),
                text: in_both(|language| line.message(language)),
            });
            BrokenRule {
                id: group.rule.id.clone(),
                level: group.rule.level,
                title: in_both(|language| group.title(language)),
                section: said(group.rule.section()),
                remedy: said(group.rule.remedy.clone()),
                count: group.count(),
                examples: examples.collect(),
            }
        };
        let crate::ingest::check::Summary { records, errors, warnings, notices, .. } =
            report.summary;
        let rules = report.groups().map(broken).collect();
        Self { records, errors, warnings, notices, rules }
    }
}
