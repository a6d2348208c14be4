//! One task, as every page that follows one shows it.

use super::starting::path_of;
use super::words::time_span;
use crate::messages::{Localize, Message, message};
use crate::model::Time;
use crate::tasks::{self, Job, Note, Outcome, Queue, State, Task, TaskId, Tone};
use crate::web::page::Page;

/// More are folded away.
const NOTES_SHOWN: usize = 6;

/// What a line in a list has room for.
pub struct Standing {
    pub task: Task,
    blocker: Option<Message>,
    now: Time,
}

pub struct Panel {
    pub standing: Standing,
    pub outcome: Outcome,
    pub notes: Vec<Note>,
}

impl Standing {
    pub fn new(task: Task, active: &[Task]) -> Self {
        let now = Time::now();
        let blocker = tasks::blocker(&task, active, now).map(|other| other.job.message());
        Self { task, blocker, now }
    }

    pub fn path(&self) -> String {
        path_of(self.task.id, &self.task.job)
    }

    /// The id of its word, and its tone.
    pub fn badge(&self) -> (&'static str, &'static str) {
        match self.task.state {
            State::Done if matches!(self.task.job, Job::Preview { .. }) => {
                ("state-to-confirm", "warn")
            }
            State::Waiting => ("state-waiting", ""),
            State::Running => ("state-running", "busy"),
            State::Stopping => ("state-stopping", "busy"),
            State::Stopped => ("state-stopped", "warn"),
            State::Done => ("state-done", "good"),
            State::PartlyDone => ("state-partly-done", "warn"),
            State::Failed => ("state-failed", "bad"),
        }
    }

    pub fn is_postponed(&self) -> bool {
        self.task.is_postponed(self.now)
    }

    pub fn percent(&self) -> Option<u64> {
        self.task.stage.as_ref()?.percent()
    }

    /// What it is doing, or waiting for.
    pub fn activity(&self, page: &Page) -> String {
        match (&self.task.stage, &self.blocker) {
            _ if self.is_postponed() => page.t("task-waits-for-budget").into(),
            (_, Some(other)) if self.task.state == State::Waiting => {
                page.say(&message!("task-waits-for", other))
            }
            (Some(stage), _) if self.task.state.has_process() => page.said(&stage.name).into(),
            _ => page.t("task-starting").into(),
        }
    }

    pub fn time_left(&self) -> Option<Message> {
        let seconds = self.task.stage.as_ref()?.seconds_left(self.now)?;
        Some(message!("task-time-left", span = time_span([seconds; 2])))
    }

    /// What stopping has left behind.
    pub fn after_stop(&self) -> &'static str {
        match self.task.job {
            Job::Import { .. } => "task-stopped-import",
            Job::Match { .. } | Job::Fetch(_) => "task-stopped-goes-on",
            _ => "task-stopped-starts-again",
        }
    }
}

impl Panel {
    pub fn load(queue: &Queue, id: TaskId) -> tasks::Result<Option<Self>> {
        let Some(task) = queue.task(id)? else { return Ok(None) };
        let standing = Standing::new(task, &queue.active()?);
        Ok(Some(Self { standing, outcome: queue.outcome(id)?, notes: queue.notes(id)? }))
    }

    /// Why a file could not be read. The outcome's own line says only that nothing was done.
    pub fn errors(&self) -> Vec<&Note> {
        self.notes.iter().filter(|note| note.tone == Tone::Error).take(NOTES_SHOWN).collect()
    }

    /// The first few after the errors, and the rest.
    pub fn other_notes(&self) -> (&[Note], &[Note]) {
        let others = &self.notes[self.errors().len()..];
        others.split_at(others.len().min(NOTES_SHOWN))
    }

    /// A list that is written in each language is offered in the reader's.
    pub fn files(&self, page: &Page) -> Vec<&(String, u64)> {
        let is_in_each = matches!(self.standing.task.job, Job::Check | Job::Duplicates);
        let own = format!("-{}.csv", page.language.code());
        self.outcome.files.iter().filter(|(name, _)| !is_in_each || name.ends_with(&own)).collect()
    }
}
