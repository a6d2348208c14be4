//! One task, as the queue has it.

use serde::{Deserialize, Serialize};

use super::TaskId;
use super::job::Job;
use super::wording::Said;
use crate::model::{Time, spelled};

/// The pace of the first seconds says little.
const SECONDS_TO_JUDGE: i64 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    Waiting,
    Running,
    /// It was asked to stop, and its process has yet to end.
    Stopping,
    Stopped,
    Done,
    PartlyDone,
    Failed,
}
spelled!(State {
    Waiting = "waiting", Running = "running", Stopping = "stopping", Stopped = "stopped",
    Done = "done", PartlyDone = "partly-done", Failed = "failed",
});

impl State {
    pub fn is_active(self) -> bool {
        self == Self::Waiting || self.has_process()
    }

    pub fn has_process(self) -> bool {
        matches!(self, Self::Running | Self::Stopping)
    }

    pub fn has_result(self) -> bool {
        matches!(self, Self::Done | Self::PartlyDone)
    }
}

#[derive(Clone, Debug)]
pub struct Task {
    pub id: TaskId,
    pub job: Job,
    pub by: String,
    pub state: State,
    pub created: Time,
    pub ended: Option<Time>,
    /// It waits until then, for a service's next daily budget.
    pub not_before: Time,
    pub stage: Option<Stage>,
    /// The task that it led to.
    pub next: Option<TaskId>,
}

impl Task {
    /// A match that was done in part has records left. Any other would only do the same again.
    pub fn can_resume(&self) -> bool {
        match self.state {
            State::Stopped | State::Failed => true,
            State::PartlyDone => matches!(self.job, Job::Match { .. }),
            _ => false,
        }
    }

    pub fn is_postponed(&self, now: Time) -> bool {
        self.state == State::Waiting && self.not_before > now
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stage {
    pub name: Said,
    pub done: u64,
    /// 0 when it is not known.
    pub total: u64,
    /// In seconds, as `Time` counts them.
    pub began: i64,
}

impl Stage {
    pub fn percent(&self) -> Option<u64> {
        self.done.min(self.total).saturating_mul(100).checked_div(self.total)
    }

    /// Of this stage, if it goes on at the pace that it has had.
    pub fn seconds_left(&self, now: Time) -> Option<f64> {
        let (elapsed, left) = (now.0 - self.began, self.total.saturating_sub(self.done));
        let can_tell = elapsed >= SECONDS_TO_JUDGE && self.done > 0 && left > 0;
        can_tell.then(|| elapsed as f64 * left as f64 / self.done as f64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_time_left_follows_the_pace_once_there_is_one() {
        let stage = |done, total| Stage { name: Said::default(), done, total, began: 100 };
        assert_eq!(stage(25, 100).seconds_left(Time(110)), Some(30.0));
        assert_eq!(stage(25, 100).seconds_left(Time(101)), None);
        assert_eq!(stage(0, 100).seconds_left(Time(110)), None);
        assert_eq!(stage(25, 0).seconds_left(Time(110)), None);
        let percents = [stage(25, 100), stage(120, 100), stage(5, 0)].map(|one| one.percent());
        assert_eq!(percents, [Some(25), Some(100), None]);
    }
}
