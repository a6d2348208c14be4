//! Starts a process for each task that is due. Of several servers on one folder, only one does.
//!
//! A process can be stopped at any moment, takes its memory with it, and may open the indexes,
//! which the server has open already.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use super::TaskId;
use super::error::Result;
use super::files::{self, Places};
use super::job::Job;
use super::outcome::Outcome;
use super::queue::Queue;
use super::task::{State, Task};
use super::wording::Wording;
use crate::messages::message;
use crate::model::Time;
use crate::workspace::Settings;

const LOOK_EVERY: Duration = Duration::from_millis(200);
const RETRY_AFTER: Duration = Duration::from_secs(10);
const SWEEP_EVERY: Duration = Duration::from_secs(3600);
/// What a match is given to store what it has, and sum up.
const TIME_TO_STOP: Duration = Duration::from_secs(15);

/// For as long as this process lives. It writes nothing until the folder has its first task.
pub fn run_in_background(data: &Path) -> io::Result<()> {
    let places = Places { data: data.canonicalize()? };
    let keep_running = move || {
        loop {
            if let Err(error) = lead(&places) {
                tracing::error!("{error}");
                thread::sleep(RETRY_AFTER);
            }
            thread::sleep(LOOK_EVERY);
        }
    };
    thread::Builder::new().name("tasks".into()).spawn(keep_running).map(drop)
}

/// Returns at once if there is no queue, or if another server leads.
fn lead(places: &Places) -> Result<()> {
    if !places.queue().exists() {
        return Ok(());
    }
    let turn = places.lock_file("runner")?;
    if turn.try_lock().is_err() {
        return Ok(());
    }
    let mut runner =
        Runner { workers: Vec::new(), queue: Queue::open(&places.data)?, swept: None, _turn: turn };
    for task in runner.queue.active()? {
        runner.queue.take_back(task.id, None)?;
    }
    while places.queue().exists() {
        runner.look()?;
        thread::sleep(LOOK_EVERY);
    }
    Ok(())
}

struct Runner {
    workers: Vec<Worker>,
    queue: Queue,
    swept: Option<Instant>,
    _turn: File,
}

/// Its process ends when its standard input is closed, which the system does if the server dies.
struct Worker {
    task: TaskId,
    process: Child,
    asked_to_stop: Option<Instant>,
}

impl Drop for Worker {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

impl Runner {
    fn look(&mut self) -> Result<()> {
        for mut worker in std::mem::take(&mut self.workers) {
            if let Some(task) = self.queue.task(worker.task)? {
                worker.heed(&task);
            }
            match worker.process.try_wait() {
                Ok(None) => self.workers.push(worker),
                Ok(Some(status)) => self.clear_up(worker.task, &status.to_string())?,
                Err(error) => self.clear_up(worker.task, &error.to_string())?,
            }
        }
        self.start_those_due()?;
        if self.swept.is_none_or(|time| time.elapsed() > SWEEP_EVERY) {
            self.swept = Some(Instant::now());
            // The tasks that are running matter more.
            let _ = self.sweep().inspect_err(|error| tracing::error!("{error}"));
        }
        Ok(())
    }

    fn start_those_due(&mut self) -> Result<()> {
        // A task that has just ended may be resumed while its old process is still on its way out.
        let busy: Vec<TaskId> = self.workers.iter().map(|worker| worker.task).collect();
        let is_due_again = |task: &Task| task.state == State::Waiting && busy.contains(&task.id);
        if self.queue.active()?.iter().any(is_due_again) {
            return Ok(());
        }
        while let Some(task) = self.queue.start_next()? {
            match spawn(&self.queue.places, task.id) {
                Ok(process) => {
                    self.workers.push(Worker { task: task.id, process, asked_to_stop: None })
                }
                Err(error) => self.clear_up(task.id, &error.to_string())?,
            }
        }
        Ok(())
    }

    fn clear_up(&self, task: TaskId, cause: &str) -> Result<()> {
        let _ = files::remove_folder(&self.queue.places.scratch(task));
        let wording = Wording { data: self.queue.places.data.clone(), upload: None };
        let lines = vec![wording.say(&message!("task-crashed", cause))];
        self.queue.take_back(task, Some(&Outcome { lines, ..Outcome::default() }))
    }

    fn sweep(&self) -> Result<()> {
        let days = Settings::load(&self.queue.places.data)?.tasks.keep_days.get();
        self.queue.sweep(Time(Time::now().0 - i64::from(days) * 86_400))
    }
}

impl Worker {
    /// Every operation is safe to kill. Only a match has something to gain from ending by itself.
    fn heed(&mut self, task: &Task) {
        if task.state != State::Stopping {
            return;
        }
        let asked = *self.asked_to_stop.get_or_insert_with(Instant::now);
        if !matches!(task.job, Job::Match { .. }) || asked.elapsed() > TIME_TO_STOP {
            let _ = self.process.kill();
        }
    }
}

fn spawn(places: &Places, task: TaskId) -> io::Result<Child> {
    // This name still works once an upgrade has replaced the program's file.
    let program: PathBuf =
        if cfg!(target_os = "linux") { "/proc/self/exe".into() } else { std::env::current_exe()? };
    let mut command = Command::new(program);
    command.arg("task-worker").arg(task.to_string()).arg("--data").arg(&places.data);
    // A dry run's copy of the catalog then lies where it is cleared away, on a disk that has room.
    for name in ["TMPDIR", "TMP", "SQLITE_TMPDIR"] {
        command.env(name, places.scratch(task));
    }
    // Ctrl-C in the server's terminal is for the server, whose end then ends the task.
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);
    command.stdin(Stdio::piped()).stdout(Stdio::null()).spawn()
}
