//! An operation's progress, written into its task's row. A failure to write it stops nothing.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use foldhash::HashMap;

use crate::messages::{Message, message};
use crate::model::Time;
use crate::progress::Progress;
use crate::tasks::TaskId;
use crate::tasks::queue::Queue;
use crate::tasks::task::{Stage, State};
use crate::tasks::wording::Wording;

const REPORT_EVERY: Duration = Duration::from_millis(400);
/// Of each kind, so that rejected records never crowd out a warning.
const MOST_NOTES: u32 = 250;

pub struct Reporter {
    task: TaskId,
    pub wording: Wording,
    /// Set once somebody has asked the task to stop.
    pub interrupted: AtomicBool,
    done: AtomicU64,
    inner: Mutex<Inner>,
}

struct Inner {
    queue: Queue,
    stage: Option<Stage>,
    notes_by_kind: HashMap<&'static str, u32>,
}

impl Reporter {
    pub fn new(queue: Queue, task: TaskId, wording: Wording) -> Self {
        let inner = Mutex::new(Inner { queue, stage: None, notes_by_kind: HashMap::default() });
        Self { task, wording, interrupted: AtomicBool::new(false), done: AtomicU64::new(0), inner }
    }

    /// Until the process ends.
    pub fn keep_reporting(self: &Arc<Self>) {
        let reporter = Arc::clone(self);
        std::thread::spawn(move || {
            loop {
                std::thread::sleep(REPORT_EVERY);
                reporter.report();
            }
        });
    }

    fn inner(&self) -> MutexGuard<'_, Inner> {
        self.inner.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn report(&self) {
        let Inner { queue, stage, .. } = &mut *self.inner();
        let Ok(Some(task)) = queue.task(self.task) else { return };
        self.interrupted.fetch_or(task.state == State::Stopping, Ordering::Relaxed);
        if let Some(stage) = stage {
            stage.done = self.done.load(Ordering::Relaxed);
            if task.stage.as_ref() != Some(stage) {
                let _ = queue.report(self.task, stage);
            }
        }
    }
}

impl Progress for Reporter {
    fn stage(&self, name: Message, total: u64) {
        let mut inner = self.inner();
        self.done.store(0, Ordering::Relaxed);
        inner.stage =
            Some(Stage { name: self.wording.say(&name), done: 0, total, began: Time::now().0 });
    }

    fn advance(&self, steps: u64) {
        self.done.fetch_add(steps, Ordering::Relaxed);
    }

    fn tell(&self, message: Message) {
        let mut inner = self.inner();
        let count = inner.notes_by_kind.entry(message.id).or_default();
        *count = count.saturating_add(1);
        let note = match *count {
            ..MOST_NOTES => self.wording.note(&message),
            MOST_NOTES => {
                self.wording.note(&message).and(self.wording.note(&message!("task-further-notes")))
            }
            _ => None,
        };
        if let Some(note) = note {
            let _ = inner.queue.add_note(self.task, &note);
        }
    }
}
