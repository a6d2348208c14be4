//! Uploads and results hold private fields, so they are not kept for ever.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::time::Duration;

use super::{ACTIVE, Queue};
use crate::model::Time;
use crate::tasks::TaskId;
use crate::tasks::error::Result;
use crate::tasks::files::remove_folder;
use crate::tasks::task::Task;

/// An upload that no task has, and that has not grown for so long, was cut off by a crash.
const ABANDONED_AFTER: Duration = Duration::from_secs(86_400);

fn is_abandoned(upload: &Path) -> bool {
    let files = fs::read_dir(upload).into_iter().flatten().flatten().map(|entry| entry.path());
    let times =
        files.chain([upload.to_owned()]).filter_map(|path| path.metadata().ok()?.modified().ok());
    times.max().is_some_and(|time| time.elapsed().is_ok_and(|age| age > ABANDONED_AFTER))
}

impl Queue {
    /// Deletes a task that has ended, with its results, its upload and the previews of that.
    pub fn forget(&self, id: TaskId) -> Result<()> {
        self.write(|| {
            let Some(task) = self.task(id)? else { return Ok(()) };
            let Some(upload) = task.job.upload() else { return self.delete(&[task], None) };
            let sharing = self.select("instr(job, ?)", [&upload.folder])?;
            self.delete(&sharing, Some(&upload.folder))
        })
    }

    /// All of them or none. The files go first, so that none is left without a row that leads to it.
    fn delete(&self, tasks: &[Task], upload: Option<&str>) -> Result<()> {
        if tasks.iter().any(|task| task.state.is_active()) {
            return Ok(());
        }
        if let Some(folder) = upload {
            remove_folder(&self.places.uploads().join(folder))?;
        }
        tasks.iter().try_for_each(|task| self.delete_one(task.id))
    }

    pub(super) fn delete_one(&self, id: TaskId) -> Result<()> {
        remove_folder(&self.places.results(id))?;
        remove_folder(&self.places.scratch(id))?;
        Ok(self.connection.execute("DELETE FROM tasks WHERE id = ?", [id]).map(drop)?)
    }

    /// Deletes the tasks that ended before that time, and the uploads that no other task has.
    pub(in crate::tasks) fn sweep(&self, ended_before: Time) -> Result<()> {
        self.write(|| {
            let before = self.uploads_in_use()?;
            let sql = format!("SELECT id FROM tasks WHERE NOT {ACTIVE} AND ended < ?");
            let mut statement = self.connection.prepare(&sql)?;
            let old = statement.query_map([ended_before.0], |row| row.get(0))?;
            for id in old.collect::<rusqlite::Result<Vec<TaskId>>>()? {
                self.delete_one(id)?;
            }
            let after = self.uploads_in_use()?;
            for entry in fs::read_dir(self.places.uploads()).into_iter().flatten().flatten() {
                let name = entry.file_name().to_string_lossy().into_owned();
                if !after.contains(&name) && (before.contains(&name) || is_abandoned(&entry.path()))
                {
                    remove_folder(&entry.path())?;
                }
            }
            Ok(())
        })
    }

    fn uploads_in_use(&self) -> Result<BTreeSet<String>> {
        let tasks = self.select("true", [])?;
        Ok(tasks.iter().filter_map(|task| Some(task.job.upload()?.folder.clone())).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tasks::files::NewUpload;
    use crate::tasks::job::Job;

    #[test]
    fn only_what_has_ended_long_enough_ago_is_swept() {
        let folder = tempfile::tempdir().unwrap();
        let queue = Queue::open(folder.path()).unwrap();
        let arrive = || {
            let new = NewUpload::begin(folder.path(), "a.mrc", 0).unwrap();
            fs::write(new.path(), "x").unwrap();
            new
        };
        let [stopped, waiting, arriving] = [arrive(), arrive(), arrive()];
        let ids = [&stopped, &waiting].map(|new| {
            let job = Job::LinkBib { upload: new.as_upload(1), encoding: String::new() };
            queue.add(&job, "anna").unwrap()
        });
        queue.stop(ids[0]).unwrap();
        let left = || [&stopped, &waiting, &arriving].map(|new| new.path().exists());
        queue.sweep(Time(Time::now().0 - 60)).unwrap();
        assert_eq!(left(), [true; 3]);
        queue.sweep(Time(Time::now().0 + 60)).unwrap();
        assert_eq!(left(), [false, true, true]);
        assert_eq!(ids.map(|id| queue.task(id).unwrap().is_some()), [false, true]);
    }
}
