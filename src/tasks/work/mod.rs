//! A task's own process: it calls the operation, and keeps the task's row up to date.

mod files;
mod importing;
mod matching;
mod reporter;

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use reporter::Reporter;

use super::TaskId;
use super::error::{Error, Result};
use super::files::{Places, Upload, make_folder, remove_folder};
use super::job::Job;
use super::outcome::{Details, Outcome};
use super::queue::{Ending, Queue};
use super::schedule::Lane;
use super::task::{State, Task};
use super::wording::Wording;
use crate::messages::{Localize, Message};
use crate::workspace::{self, Workspace};

/// What a job has to work with.
struct Work<'a> {
    task: &'a Task,
    workspace: Workspace,
    places: &'a Places,
    reporter: &'a Reporter,
}

/// What a job did.
struct Done {
    ending: Ending,
    lines: Vec<Message>,
    /// Their names, among the task's results.
    files: Vec<String>,
    details: Details,
}

impl Done {
    fn new(lines: Vec<Message>, failures: u64) -> Self {
        let state = if failures == 0 { State::Done } else { State::PartlyDone };
        Self { ending: Ending::As(state), lines, files: Vec::new(), details: Details::None }
    }

    fn failed(error: &impl Localize) -> Self {
        Self { ending: Ending::As(State::Failed), ..Self::new(vec![error.message()], 0) }
    }
}

/// Runs a task that the server has marked as running, and ends when the server does.
pub fn work(data: &Path, id: TaskId) -> Result<()> {
    // Pages then go first for the processor. Threads that start later inherit it.
    #[cfg(target_os = "linux")]
    let _ = rustix::process::setpriority_process(None, 5);
    std::thread::spawn(|| {
        let _ = io::copy(&mut io::stdin(), &mut io::sink());
        std::process::exit(1);
    });
    let queue = Queue::open(data)?;
    let Some(task) = queue.task(id)?.filter(|task| task.state.has_process()) else { return Ok(()) };
    // The process of a server that has just died may not have ended yet.
    let turn = queue.places.lock_file(Lane::of(&task.job).name())?;
    turn.lock().map_err(workspace::Error::in_file(data))?;
    if !queue.task(id)?.is_some_and(|task| task.state.has_process()) {
        return Ok(());
    }
    let places = &queue.places;
    let reporter = Arc::new(Reporter::new(Queue::open(data)?, id, wording(places, &task)));
    reporter.keep_reporting();
    let done = prepare(&task, places, &reporter).and_then(Work::run);
    let Done { ending, lines, files, details } = done.unwrap_or_else(|error| Done::failed(&error));
    let lines = lines.iter().map(|line| reporter.wording.say(line)).collect();
    let with_size = |name: String| {
        let file = places.results(id).join(&name).metadata();
        (name, file.map_or(0, |file| file.len()))
    };
    let files = files.into_iter().map(with_size).collect();
    queue.conclude(id, ending, &Outcome { lines, files, details })
}

fn wording(places: &Places, task: &Task) -> Wording {
    let upload = task.job.upload().map(|upload| places.upload(upload));
    Wording {
        data: places.data.clone(),
        upload: upload.as_deref().and_then(Path::parent).map(Path::to_owned),
    }
}

fn prepare<'a>(task: &'a Task, places: &'a Places, reporter: &'a Reporter) -> Result<Work<'a>> {
    remove_folder(&places.scratch(task.id))?;
    make_folder(&places.scratch(task.id))?;
    make_folder(&places.results(task.id))?;
    Ok(Work { task, workspace: Workspace::open(&places.data)?, places, reporter })
}

impl Work<'_> {
    fn run(self) -> Result<Done> {
        match &self.task.job {
            Job::Preview { upload, choices } => self.preview(upload, choices),
            Job::Import { upload, choices, shown } => self.import(upload, choices, shown),
            Job::Check => self.check(),
            Job::Estimate { .. } => self.estimate(),
            Job::Fetch(fetch) => self.fetch(fetch),
            Job::AddTarget { upload, name, scheme, must_replace } => {
                self.add_target(upload, name, *scheme, *must_replace)
            }
            Job::Match { against } => self.match_records(against),
            Job::Duplicates => self.duplicates(),
            Job::Calibrate => self.calibrate(),
            Job::LinkBib { upload, encoding } => self.link_bib(upload, encoding),
            Job::Export(export) => self.export(export),
            Job::Package(package) => self.package(package),
            Job::Backup => self.backup(),
        }
    }

    fn path_of(&self, upload: &Upload) -> PathBuf {
        self.places.upload(upload)
    }

    /// The file appears among the results only once it is whole.
    fn write<T, E: Into<Error>>(
        &self,
        name: &str,
        fill: impl FnOnce(&mut dyn Write) -> std::result::Result<T, E>,
    ) -> Result<T> {
        let draft = self.places.scratch(self.task.id).join("draft");
        let path = self.places.results(self.task.id).join(name);
        let failed = workspace::Error::in_file::<io::Error>(&path);
        let mut out = BufWriter::with_capacity(1 << 16, File::create(&draft).map_err(&failed)?);
        let outcome = fill(&mut out).map_err(Into::into)?;
        let file = out.into_inner().map_err(|error| failed(error.into_error()))?;
        file.sync_all().map_err(&failed)?;
        fs::rename(&draft, &path).map_err(&failed)?;
        Ok(outcome)
    }
}
