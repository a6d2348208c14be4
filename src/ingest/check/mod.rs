//! The quality report, on files or on the catalog. It changes nothing, and no import waits on it.

mod across;
mod report;

use std::io::Write;
use std::path::{Path, PathBuf};

use across::Register;
use foldhash::HashMap;
use report::{Finding, Subject};
pub use report::{Format, Group, Report, Summary};

use super::{Error, Result};
use crate::formats::Charset;
use crate::ingest::import::{self, Problem};
use crate::mapping::Warning;
use crate::mapping::quality::{Breach, Rule, RuleSet, built_in_rules};
use crate::messages::{Language, Localize, message};
use crate::model::Kind;
use crate::progress::Progress;
use crate::records::{self, CHUNK, MappedRecord};
use crate::workspace::{Workspace, read_text};

const LONGEST_LIFE: i32 = 125;

pub struct Options {
    /// The catalog is checked when there are none.
    pub files: Vec<PathBuf>,
    /// Rule sets or files of rules. When there are none, each record's mapping chooses.
    pub rules: Vec<String>,
    pub mapping: Option<PathBuf>,
    pub encoding: Option<Charset>,
    pub tables: import::TableOptions,
    pub format: Format,
    pub language: Language,
}

pub fn check(
    folder: &Path,
    options: &Options,
    out: &mut dyn Write,
    progress: &dyn Progress,
) -> Result<Summary> {
    let report = examine(folder, options, progress)?;
    report.write(options.format, options.language, out)?;
    Ok(report.summary)
}

pub fn examine(folder: &Path, options: &Options, progress: &dyn Progress) -> Result<Report> {
    let mut checker = Checker::new(options)?;
    let mut files: Vec<(i64, PathBuf)> = Vec::new();
    let workspace = if options.files.is_empty() {
        Workspace::open(folder)?
    } else {
        let profile = options.rules.iter().find(|name| *name == "alma").map(PathBuf::from);
        let reading = import::Options {
            files: options.files.clone(),
            mapping: options.mapping.clone().or(profile),
            encoding: options.encoding,
            tables: options.tables.clone(),
            ..import::Options::default()
        };
        let (workspace, summary) = import::import_to_scratch(folder, &reading, progress)?;
        checker.summary.unreadable_files = summary.unreadable_files;
        checker.summary.records = summary.rejected;
        summary.problems.iter().for_each(|problem| checker.add_unreadable(problem));
        files = summary.files;
        workspace
    };
    workspace.catalog.read(|| {
        let ids = workspace.catalog.record_ids()?;
        progress.stage(message!("stage-checking"), ids.len() as u64);
        let mut register = Register::default();
        let subject = |record: &crate::catalog::RecordSummary| {
            let file = files.get(files.partition_point(|(last, _)| *last < record.id));
            let file = file.map(|(_, path)| path.display().to_string()).unwrap_or_default();
            Subject { file, id: record.key.clone(), heading: record.label.clone() }
        };
        for ids in ids.chunks(CHUNK) {
            for mapped in records::load_all(&workspace, ids)? {
                let record = mapped.summary();
                if let Some(cause) = &mapped.unreadable {
                    checker.add_said(&subject(record), "unreadable", cause);
                } else if record.is_live() || (mapped.entity.record.withheld && !record.absent) {
                    checker.check_record(&mapped, &subject(record))?;
                    register.add(&workspace, &mapped)?;
                }
            }
            progress.advance(ids.len() as u64);
        }
        for (id, rule, at, value) in register.findings(&workspace)? {
            checker.add(&subject(&workspace.catalog.summary(id)?), rule, &at, &value);
        }
        Ok::<_, Error>(())
    })?;
    Ok(checker.into_report())
}

struct Checker<'a> {
    options: &'a Options,
    sets: HashMap<String, RuleSet>,
    findings: Vec<Finding>,
    summary: Summary,
}

impl<'a> Checker<'a> {
    fn new(options: &'a Options) -> Result<Self> {
        let mut checker = Self {
            options,
            sets: HashMap::default(),
            findings: Vec::new(),
            summary: Summary::default(),
        };
        for name in options.rules.iter().map(String::as_str).chain(["catalog"]) {
            checker.load(name)?;
        }
        Ok(checker)
    }

    fn load(&mut self, name: &str) -> Result<&RuleSet> {
        if !self.sets.contains_key(name) {
            let text = match built_in_rules(name) {
                Err(_) if Path::new(name).is_file() => read_text(Path::new(name))?,
                text => text?.to_owned(),
            };
            let set = RuleSet::new(&text)
                .map_err(|cause| Error::BadRules { path: name.into(), cause })?;
            self.sets.insert(name.to_owned(), set);
        }
        Ok(&self.sets[name])
    }

    fn add(&mut self, subject: &Subject, rule: &str, at: &str, value: &str) {
        self.add_in_both(subject, rule, at, [value; 2]);
    }

    fn add_said(&mut self, subject: &Subject, rule: &str, what: &impl Localize) {
        let [en, it] =
            [Language::English, Language::Italian].map(|language| what.localize(language));
        self.add_in_both(subject, rule, "", [&en, &it]);
    }

    fn add_in_both(&mut self, subject: &Subject, rule: &str, at: &str, [en, it]: [&str; 2]) {
        let breach = |rule: &Rule| Breach { it: rule.breach(at, it).it, ..rule.breach(at, en) };
        let rules = self.sets["catalog"].rules.iter();
        let breaches = rules.filter(|own| own.id.strip_prefix("catalog.") == Some(rule));
        let finding = |rule| Finding { subject: subject.clone(), breach: rule };
        self.findings.extend(breaches.map(|rule| finding(breach(rule))));
    }

    fn add_unreadable(&mut self, problem: &Problem) {
        let place = message!("place-in-file", number = problem.record, position = problem.position);
        let subject = Subject {
            file: problem.file.display().to_string(),
            id: problem.number.clone().unwrap_or_default(),
            heading: place.localize(self.options.language),
        };
        self.add_said(&subject, "unreadable", &problem.cause);
    }

    fn check_record(&mut self, mapped: &MappedRecord, subject: &Subject) -> Result<()> {
        self.summary.records += 1;
        let mut names = self.options.rules.clone();
        if names.is_empty() {
            names.clone_from(&mapped.checks);
        } else if names.iter().any(|name| name == "alma" || name == "sbn") {
            names.insert(0, "unimarc".into());
            names.sort();
            names.dedup();
        }
        for name in &names {
            let breaches = self.load(name)?.check(&mapped.parsed, mapped.dialect);
            self.findings.extend(
                breaches.into_iter().map(|breach| Finding { subject: subject.clone(), breach }),
            );
        }
        for warning in &mapped.warnings {
            match warning {
                Warning::BadIdentifier { at, cause } => {
                    self.add_said(subject, "bad-identifier", &message!("fault-at", at, cause))
                }
                _ => self.add_said(subject, "doubtful-value", warning),
            }
        }
        let dates = mapped.entity.dates;
        let spans = [dates.start.zip(dates.end), dates.active_from.zip(dates.active_to)];
        let is_reversed = |(start, end): &(crate::model::Date, crate::model::Date)| {
            !start.is_open() && !end.is_open() && end.latest < start.earliest
        };
        if let Some((start, end)) = spans.into_iter().flatten().find(is_reversed) {
            self.add(subject, "death-before-birth", "", &format!("{start}-{end}"));
        }
        if let (Kind::Person, Some((start, end))) = (mapped.entity.kind, dates.start.zip(dates.end))
            && end.earliest - start.latest > LONGEST_LIFE
        {
            self.add(subject, "life-too-long", "", &format!("{start}-{end}"));
        }
        Ok(())
    }

    fn into_report(self) -> Report {
        let rules = self.sets.into_values().flat_map(|set| set.rules).collect();
        Report::new(self.summary, self.findings, rules)
    }
}
