//! Which tasks may run at the same time.

use super::job::Job;
use super::task::{State, Task};
use crate::model::Time;

/// One task runs in each.
#[derive(Clone, Copy, PartialEq)]
pub enum Lane {
    /// Those that change the records, the candidates or the targets.
    Writing,
    /// Those that make a file, and should not wait days for a match.
    Reading,
    /// Somebody is at the page for each of these two.
    Preview,
    Estimate,
}

impl Lane {
    pub fn of(job: &Job) -> Self {
        match job {
            Job::Preview { .. } => Self::Preview,
            Job::Estimate { .. } => Self::Estimate,
            Job::Check | Job::Calibrate | Job::Export(_) | Job::Package(_) | Job::Backup => {
                Self::Reading
            }
            Job::Import { .. }
            | Job::Fetch(_)
            | Job::AddTarget { .. }
            | Job::Match { .. }
            | Job::Duplicates
            | Job::LinkBib { .. } => Self::Writing,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Writing => "writing",
            Self::Reading => "reading",
            Self::Preview => "preview",
            Self::Estimate => "estimate",
        }
    }
}

/// An import commits as it goes, so whatever read the catalog beside it would see half a file.
fn exclude_each_other(one: &Job, other: &Job) -> bool {
    let is_import = |job: &Job| matches!(job, Job::Import { .. });
    Lane::of(one) == Lane::of(other) || is_import(one) || is_import(other)
}

/// The task that a waiting one must let end first. `active` is in the order of their numbers.
pub fn blocker<'t>(task: &Task, active: &'t [Task], now: Time) -> Option<&'t Task> {
    let mut rivals = active.iter().filter(|other| other.id != task.id);
    let running = rivals
        .clone()
        .find(|other| other.state.has_process() && exclude_each_other(&task.job, &other.job));
    let is_ahead = |other: &&Task| {
        other.id < task.id
            && Lane::of(&other.job) == Lane::of(&task.job)
            && !other.is_postponed(now)
    };
    running.or_else(|| rivals.find(is_ahead))
}

/// The first task that may start now.
pub fn next(active: &[Task], now: Time) -> Option<&Task> {
    let mut due =
        active.iter().filter(|task| task.state == State::Waiting && !task.is_postponed(now));
    due.find(|task| blocker(task, active, now).is_none())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tasks::files::Upload;
    use State::{Running, Waiting};

    fn tasks(all: Vec<(Job, State)>) -> Vec<Task> {
        let task = |((job, state), id)| Task {
            id,
            job,
            by: String::new(),
            state,
            created: Time(0),
            ended: None,
            not_before: Time(0),
            stage: None,
            next: None,
        };
        all.into_iter().zip(1..).map(task).collect()
    }

    fn next_id(active: &[Task]) -> Option<i64> {
        next(active, Time(10)).map(|task| task.id)
    }

    fn import() -> Job {
        let upload = Upload { folder: "f".into(), name: "a.mrc".into(), bytes: 1 };
        Job::Import { upload, choices: Default::default(), shown: Default::default() }
    }

    fn matching() -> Job {
        Job::Match { against: Vec::new() }
    }

    #[test]
    fn a_long_match_holds_up_other_writers_but_no_backup() {
        let active =
            tasks(vec![(matching(), Running), (import(), Waiting), (Job::Backup, Waiting)]);
        assert_eq!(next_id(&active), Some(3));
        assert_eq!(blocker(&active[1], &active, Time(10)).unwrap().id, 1);
    }

    #[test]
    fn nothing_reads_half_an_import() {
        assert_eq!(next_id(&tasks(vec![(import(), Running), (Job::Backup, Waiting)])), None);
        assert_eq!(next_id(&tasks(vec![(Job::Backup, Running), (import(), Waiting)])), None);
    }

    #[test]
    fn writers_keep_their_order_unless_one_waits_for_tomorrow() {
        let order = vec![(Job::Backup, Running), (import(), Waiting), (matching(), Waiting)];
        assert_eq!(next_id(&tasks(order)), None);
        let mut active = tasks(vec![(matching(), Waiting), (Job::Duplicates, Waiting)]);
        assert_eq!(next_id(&active), Some(1));
        active[0].not_before = Time(11);
        assert_eq!(next_id(&active), Some(2));
    }
}
