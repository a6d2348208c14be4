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
use findings::{Breach, Findings, Subject};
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

fn subject(files: &[(RecordId, PathBuf)], record: &RecordSummary) -> Subject {
    let file = files.partition_point(|(last, _)| *last < record.id);
    let file = (file < files.len()).then_some(file as u32);
    Subject { file, id: record.key.as_str().into(), heading: record.label.as_str().into() }
}

/// A record, and all that can be said of it without the others.
struct Examined {
    mapped: MappedRecord,
    breaches: Vec<Breach>,
    prints: Prints,
    is_of_sbn: bool,
}

impl Examined {
    fn new(book: &Rulebook, mapped: MappedRecord, is_reported: bool) -> Self {
        let breaches = if is_reported { alone::breaches(book, &mapped) } else { Vec::new() };
        Self {
            breaches,
            prints: Prints::of(&mapped),
            is_of_sbn: book.holds_to_sbn(&mapped),
            mapped,
        }
    }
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
                let Some(rule) = self.book.find(rule) else { return Ok(()) };
                let subject = || Ok(subject(&self.files, &scope.checked.catalog.summary(id)?));
                self.findings.add(id, Breach::new(rule, fault), subject)
            })?;
            Ok::<_, Error>(())
        })
    }

    /// While the cores examine one chunk, this thread compares the one before with the other records.
    fn take(
        &mut self,
        workspace: &Workspace,
        ids: &[RecordId],
        party: fn(RecordId) -> Party,
        register: &mut Register<'_>,
    ) -> Result<()> {
        let is_reported = matches!(party(0), Party::Checked(_));
        let mut waiting = Vec::new();
        for ids in ids.chunks(CHUNK).chain([&[][..]]) {
            let mut records = records::load_all(workspace, ids)?;
            records.retain(|mapped| is_checked(mapped) || mapped.unreadable.is_some());
            records.iter().try_for_each(|mapped| self.book.load_for(mapped))?;
            let (book, before) = (&self.book, std::mem::take(&mut waiting));
            rayon::in_place_scope(|scope| {
                scope.spawn(|_| {
                    let examine = |mapped| Examined::new(book, mapped, is_reported);
                    waiting = records.into_par_iter().map(examine).collect();
                });
                for Examined { mapped, breaches, prints, is_of_sbn } in before {
                    let record = mapped.summary();
                    for breach in breaches {
                        self.findings
                            .add(record.id, breach, || Ok(subject(&self.files, record)))?;
                    }
                    if is_checked(&mapped) {
                        self.summary.records += u64::from(is_reported);
                        register.add(party(record.id), &mapped, prints, is_of_sbn)?;
                    }
                }
                Ok::<_, Error>(())
            })?;
            self.progress.advance(ids.len() as u64);
        }
        Ok(())
    }

    fn add_unreadable(&mut self, problem: &Problem, language: Language) {
        let place = message!("place-in-file", number = problem.record, position = problem.position);
        let subject = Subject {
            file: self.files.iter().position(|(_, path)| *path == problem.file).map(|at| at as u32),
            id: problem.number.as_deref().unwrap_or_default().into(),
            heading: place.localize(language).into(),
        };
        if let Some(rule) = self.book.find("catalog.unreadable") {
            self.findings.add_unreadable(subject, Breach::said(rule, &problem.cause));
        }
    }
}
