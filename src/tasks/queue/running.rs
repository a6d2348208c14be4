//! What the runner and a task's process write of it.

use super::Queue;
use crate::model::Time;
use crate::tasks::TaskId;
use crate::tasks::error::Result;
use crate::tasks::outcome::Outcome;
use crate::tasks::schedule;
use crate::tasks::task::{Stage, State, Task};
use crate::tasks::wording::Note;

/// A service manager that stops the server kills a task's process too, so once is not a fault.
const MOST_CRASHES: u32 = 3;

/// How a run of a task ended.
#[derive(Clone, Copy)]
pub enum Ending {
    As(State),
    /// It goes on by itself at that time.
    Postponed(Time),
}

impl Queue {
    /// Marks the next task that may start as running.
    pub(in crate::tasks) fn start_next(&self) -> Result<Option<Task>> {
        let next = || Result::Ok(schedule::next(&self.active()?, Time::now()).cloned());
        // Nearly always there is none, and no lock is needed to see that.
        if next()?.is_none() {
            return Ok(None);
        }
        self.write(|| {
            let task: Option<Task> = next()?;
            let sql =
                "UPDATE tasks SET state = 'running', stage = NULL, outcome = NULL WHERE id = ?";
            self.connection.execute(sql, [task.as_ref().map(|task| task.id)])?;
            Ok(task)
        })
    }

    pub(in crate::tasks) fn report(&self, id: TaskId, stage: &Stage) -> Result<()> {
        let sql = "UPDATE tasks SET stage = ? WHERE id = ?";
        Ok(self.connection.execute(sql, (serde_json::to_string(stage)?, id)).map(drop)?)
    }

    pub(in crate::tasks) fn add_note(&self, id: TaskId, note: &Note) -> Result<()> {
        let sql = "INSERT OR IGNORE INTO notes (task, note) VALUES (?, ?)";
        Ok(self.connection.execute(sql, (id, serde_json::to_string(note)?)).map(drop)?)
    }

    /// Its sequel is added in the same transaction, so that no crash comes between them.
    pub(in crate::tasks) fn conclude(
        &self,
        id: TaskId,
        ending: Ending,
        outcome: &Outcome,
    ) -> Result<()> {
        self.write(|| {
            let Some(task) = self.task(id)? else { return Ok(()) };
            let (state, not_before) = match ending {
                Ending::Postponed(_) if task.state == State::Stopping => (State::Stopped, Time(0)),
                Ending::Postponed(time) => (State::Waiting, time),
                Ending::As(state) => (state, Time(0)),
            };
            let sql = "UPDATE tasks SET state = ?, not_before = ?, ended = ?, outcome = ?, crashes = 0 WHERE id = ?";
            let outcome = serde_json::to_string(outcome)?;
            self.connection.execute(sql, (state.as_str(), not_before.0, Time::now().0, outcome, id))?;
            if let Some(sequel) = task.job.sequel().filter(|_| state.has_result()) {
                self.insert_after(id, &sequel, &task.by)?;
            }
            Ok(())
        })
    }

    /// For a task whose process has ended without concluding it: it waits to run again, unless
    /// it was asked to stop. `crash` is what to say if it dies too often while its server lives.
    pub(in crate::tasks) fn take_back(&self, id: TaskId, crash: Option<&Outcome>) -> Result<()> {
        let sql = "UPDATE tasks SET crashes = crashes + (?1 IS NOT NULL), ended = ?2,
                       state = CASE WHEN state = 'stopping' THEN 'stopped'
                                    WHEN ?1 IS NOT NULL AND crashes + 1 >= ?3 THEN 'failed' ELSE 'waiting' END,
                       outcome = iif(state = 'running' AND crashes + 1 >= ?3, ?1, NULL)
                   WHERE id = ?4 AND state IN ('running', 'stopping')";
        let crash = crash.map(serde_json::to_string).transpose()?;
        Ok(self.connection.execute(sql, (crash, Time::now().0, MOST_CRASHES, id)).map(drop)?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tasks::job::Job;

    #[test]
    fn a_task_outlives_any_number_of_servers_but_only_two_crashes() {
        let folder = tempfile::tempdir().unwrap();
        let queue = Queue::open(folder.path()).unwrap();
        let id = queue.add(&Job::Backup, "anna").unwrap();
        assert_eq!(queue.add(&Job::Backup, "anna").unwrap(), id);
        let after = |crash: Option<&Outcome>| {
            assert_eq!(queue.start_next().unwrap().unwrap().id, id);
            queue.take_back(id, crash).unwrap();
            queue.task(id).unwrap().unwrap().state
        };
        assert_eq!([None; 5].map(after), [State::Waiting; 5]);
        let crash = Outcome::default();
        assert_eq!([Some(&crash); 3].map(after), [State::Waiting, State::Waiting, State::Failed]);
        queue.resume(id).unwrap();
        assert_eq!(after(Some(&crash)), State::Waiting);
    }
}
