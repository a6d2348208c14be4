//! The quality report, on files or on the catalog. It changes nothing, and no import waits on it.

mod across;
mod alone;
mod findings;
mod report;
mod rulebook;
mod writing;

use std::io::Write;
use std::path::{Path, PathBuf};

use across::{Party, Prints, Register, Scope};
use findings::{Breach, Finding, Findings, Subject};
use rayon::prelude::*;
pub use report::{Group, Report, Summary};
use rulebook::Rulebook;
pub use writing::{Format, Layout};

use super::{Error, Result};
use crate::catalog::RecordSummary;
use crate::formats::Charset;
use crate::ingest::import::{self, Problem};
use crate::messages::{Language, Localize, message};
use crate::model::RecordId;
use crate::progress::Progress;
use crate::records::{self, CHUNK, MappedRecord};
use crate::workspace::{self, Workspace};

#[derive(Default)]
pub struct Options {
    /// The catalog is checked when there are none.
    pub files: Vec<PathBuf>,
    /// The source that the files would be imported into.
    pub source: String,
    /// Rule sets or files of rules. When there are none, each record's mapping chooses.
    pub rules: Vec<String>,
    pub mapping: Option<PathBuf>,
    pub encoding: Option<Charset>,
    pub tables: import::TableOptions,
    pub language: Language,
}

pub fn check(
    folder: &Path,
    options: &Options,
    layout: Layout,
    out: &mut dyn Write,
    progress: &dyn Progress,
) -> Result<Summary> {
    let report = examine(folder, options, progress)?;
    report.write(layout, options.language, out)?;
    Ok(report.summary)
}

pub fn examine(folder: &Path, options: &Options, progress: &dyn Progress) -> Result<Report> {
    let mut checker = Checker {
        book: Rulebook::new(&options.rules)?,
        files: Vec::new(),
        findings: Findings::default(),
        summary: Summary::default(),
        progress,
    };
    if options.files.is_empty() {
        checker.run(Scope { checked: &Workspace::open(folder)?, catalog: None })?;
    } else {
        let scratch = checker.read_files(folder, options)?;
        match catalog_to_consult(folder, &options.source, progress)? {
            Some(workspace) => workspace
                .catalog
                .read(|| checker.run(Scope { checked: &scratch, catalog: Some(&workspace) }))?,
            None => checker.run(Scope { checked: &scratch, catalog: None })?,
        }
    }
    let Checker { book, files, findings, summary, .. } = checker;
    let files = files.into_iter().map(|(_, path)| path.display().to_string()).collect();
    Ok(Report::new(summary, book, files, findings))
}

/// Upgrading it would be a change, so one of an older format is left out.
fn catalog_to_consult(
    folder: &Path,
    source: &str,
    progress: &dyn Progress,
) -> Result<Option<Workspace>> {
    if !Workspace::exists(folder) {
        return Ok(None);
    }
    let workspace = match Workspace::open(folder) {
        Err(workspace::Error::NotUpgraded) => {
            progress.warn(message!("check-catalog-not-upgraded"));
            return Ok(None);
        }
        opened => opened?,
    };
    let sources = workspace.catalog.sources()?;
    if !sources.is_empty() && sources.iter().all(|known| known != source) {
        let known: Vec<String> = sources.iter().map(|source| format!("\"{source}\"")).collect();
        progress.warn(message!("check-other-source", known));
    }
    Ok(Some(workspace))
}

/// A confidential card is not published, but its agency still wants it right.
fn is_checked(mapped: &MappedRecord) -> bool {
    let record = mapped.summary();
    mapped.unreadable.is_none() && (record.is_live() || (record.withheld && !record.absent))
}

struct Checker<'a> {
    book: Rulebook,
    /// Each file, after the last record that had been created when it ended.
    files: Vec<(RecordId, PathBuf)>,
    findings: Findings,
    summary: Summary,
    progress: &'a dyn Progress,
}

impl Checker<'_> {
    fn read_files(&mut self, folder: &Path, options: &Options) -> Result<Workspace> {
        let profile = options.rules.iter().find(|name| *name == "alma").map(PathBuf::from);
        let reading = import::Options {
            files: options.files.clone(),
            source: options.source.clone(),
            mapping: options.mapping.clone().or(profile),
            encoding: options.encoding,
            tables: options.tables.clone(),
            ..import::Options::default()
        };
        let (scratch, summary) = import::import_to_scratch(folder, &reading, self.progress)?;
        self.summary.unreadable_files = summary.unreadable_files;
        self.summary.records = summary.rejected;
        self.files = summary.files;
        for problem in &summary.problems {
            self.add_unreadable(problem, options.language);
        }
        Ok(scratch)
    }

    fn run(&mut self, scope: Scope<'_>) -> Result<()> {
        scope.checked.catalog.read(|| {
            let mut register = Register::new(scope);
            let ids = scope.checked.catalog.record_ids()?;
            self.progress.stage(message!("stage-checking"), ids.len() as u64);
            self.take(scope.checked, &ids, Party::Checked, &mut register)?;
            if let Some(catalog) = scope.catalog {
                let mut ids = Vec::new();
                for (id, key) in catalog.catalog.present_keys()? {
                    if scope.checked.catalog.summary_by_key(&key)?.is_none() {
                        ids.push(id);
                    }
                }
                self.progress.stage(message!("stage-consulting-catalog"), ids.len() as u64);
                self.take(catalog, &ids, Party::Bystander, &mut register)?;
            }
            register.findings(|id, rule, fault| {
                let subject = match self.findings.position(id) {
                    Some(position) => position,
                    None => self.add_subject(&scope.checked.catalog.summary(id)?),
                };
                let breach = self.book.find(rule).map(|rule| Breach::new(rule, fault));
                self.findings.all.extend(breach.map(|breach| Finding { subject, breach }));
                Ok(())
            })?;
            Ok::<_, Error>(())
        })
    }

    /// The work on each record alone is shared among the cores.
    fn take(
        &mut self,
        workspace: &Workspace,
        ids: &[RecordId],
        party: fn(RecordId) -> Party,
        register: &mut Register<'_>,
    ) -> Result<()> {
        let is_reported = matches!(party(0), Party::Checked(_));
        for ids in ids.chunks(CHUNK) {
            let mut records = records::load_all(workspace, ids)?;
            records.retain(|mapped| is_checked(mapped) || mapped.unreadable.is_some());
            records.iter().try_for_each(|mapped| self.book.load_for(mapped))?;
            let book = &self.book;
            let examine = |mapped| {
                let breaches = if is_reported { alone::breaches(book, mapped) } else { Vec::new() };
                (breaches, Prints::of(mapped), book.holds_to_sbn(mapped))
            };
            let examined: Vec<_> = records.par_iter().map(examine).collect();
            for (mapped, (breaches, prints, is_of_sbn)) in records.iter().zip(examined) {
                if !breaches.is_empty() {
                    let subject = self.add_subject(mapped.summary());
                    let findings = breaches.into_iter().map(|breach| Finding { subject, breach });
                    self.findings.all.extend(findings);
                }
                if is_checked(mapped) {
                    self.summary.records += u64::from(is_reported);
                    register.add(party(mapped.summary().id), mapped, prints, is_of_sbn)?;
                }
            }
            self.progress.advance(ids.len() as u64);
        }
        Ok(())
    }

    fn add_subject(&mut self, record: &RecordSummary) -> u32 {
        let file = self.files.partition_point(|(last, _)| *last < record.id);
        let file = (file < self.files.len()).then_some(file as u32);
        let (id, heading) = (record.key.as_str().into(), record.label.as_str().into());
        self.findings.add_subject(Some(record.id), Subject { file, id, heading })
    }

    fn add_unreadable(&mut self, problem: &Problem, language: Language) {
        let place = message!("place-in-file", number = problem.record, position = problem.position);
        let subject = Subject {
            file: self.files.iter().position(|(_, path)| *path == problem.file).map(|at| at as u32),
            id: problem.number.as_deref().unwrap_or_default().into(),
            heading: place.localize(language).into(),
        };
        let subject = self.findings.add_subject(None, subject);
        let rule = self.book.find("catalog.unreadable");
        let breach = rule.map(|rule| Breach::said(rule, &problem.cause));
        self.findings.all.extend(breach.map(|breach| Finding { subject, breach }));
    }
}
