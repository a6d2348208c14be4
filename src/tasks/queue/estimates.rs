//! The time that each source would take is worked out in a task too, since it reads every record.

use super::Queue;
use crate::model::Time;
use crate::targets;
use crate::tasks::TaskId;
use crate::tasks::error::Result;
use crate::tasks::job::Job;
use crate::tasks::task::Task;
use crate::workspace::Workspace;

/// A match from the command line may leave no other trace that the basis would show.
const GOOD_FOR_SECONDS: i64 = 600;

impl Queue {
    /// The task that has, or will have, the figures for the catalog as it is.
    pub fn estimate(&self, workspace: &Workspace, by: &str) -> Result<TaskId> {
        let job = Job::Estimate { basis: self.basis(workspace)? };
        let is_good = |task: &&Task| {
            let is_recent =
                task.ended.is_some_and(|time| Time::now().0 - time.0 < GOOD_FOR_SECONDS);
            task.state.is_active() || (task.job == job && is_recent)
        };
        self.write(|| {
            let earlier = self.select("job ->> 'do' = 'estimate'", [])?;
            if let Some(task) = earlier.iter().find(is_good) {
                return Ok(task.id);
            }
            earlier.iter().try_for_each(|task| self.delete_one(task.id))?;
            self.insert(&job, by)
        })
    }

    /// Reviewers' decisions are left out, or no figures would last while they work.
    fn basis(&self, workspace: &Workspace) -> Result<String> {
        let sql = "SELECT json_group_array(id || state || ended) FROM tasks WHERE job ->> 'do' IN ('import', 'match')";
        let tasks: String = self.connection.query_row(sql, [], |row| row.get(0))?;
        let (records, targets) = (workspace.catalog.last_record()?, targets::targets(workspace)?);
        let facts = format!("{tasks} {records} {targets:?} {:?}", workspace.settings);
        Ok(format!("{:x}", xxhash_rust::xxh3::xxh3_64(facts.as_bytes())))
    }
}
