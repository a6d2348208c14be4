//! The tasks' own database. The catalog's would not do, since an import holds its lock for long.

mod estimates;
mod running;
mod sweeping;

use std::path::{Path, PathBuf};
use std::time::Duration;

use rusqlite::{Connection, OptionalExtension, Params, Row, Transaction, TransactionBehavior};

use super::TaskId;
use super::error::Result;
use super::files::{self, Places};
use super::job::Job;
use super::outcome::Outcome;
use super::task::{State, Task};
use super::wording::Note;
use crate::model::Time;
pub(super) use running::Ending;

const ACTIVE: &str = "state IN ('waiting', 'running', 'stopping')";
const MOST_LISTED: u32 = 200;

pub struct Queue {
    connection: Connection,
    pub(super) places: Places,
}

/// None for what another release has written, and this one cannot read.
fn task(row: &Row<'_>) -> rusqlite::Result<Option<Task>> {
    let (job, state): (String, String) = (row.get(1)?, row.get(3)?);
    let (Ok(job), Ok(state)) = (serde_json::from_str(&job), state.parse()) else { return Ok(None) };
    let stage: Option<String> = row.get(7)?;
    Ok(Some(Task {
        id: row.get(0)?,
        job,
        by: row.get(2)?,
        state,
        created: Time(row.get(4)?),
        ended: row.get::<_, Option<i64>>(5)?.map(Time),
        not_before: Time(row.get(6)?),
        stage: stage.and_then(|stage| serde_json::from_str(&stage).ok()),
        next: row.get(8)?,
    }))
}

impl Queue {
    /// Makes it first, if the data folder has had no task yet.
    pub fn open(data: &Path) -> Result<Self> {
        let places = Places { data: data.to_owned() };
        files::make_folder(&places.root())?;
        // SQLite does not wait for another connection that is turning the log on.
        let turn = places.lock_file("opening")?;
        turn.lock().map_err(crate::workspace::Error::in_file(data))?;
        let connection = Connection::open(places.queue())?;
        connection.busy_timeout(Duration::from_secs(30))?;
        connection.execute_batch(
            "PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL;
             PRAGMA foreign_keys = ON; PRAGMA secure_delete = ON;",
        )?;
        connection.execute_batch(include_str!("schema.sql"))?;
        Ok(Self { connection, places })
    }

    fn write<T>(&self, change: impl FnOnce() -> Result<T>) -> Result<T> {
        let transaction =
            Transaction::new_unchecked(&self.connection, TransactionBehavior::Immediate)?;
        let outcome = change()?;
        transaction.commit()?;
        Ok(outcome)
    }

    fn select(&self, rest: &str, parameters: impl Params) -> Result<Vec<Task>> {
        let sql = format!(
            "SELECT id, job, by, state, created, ended, not_before, stage, next FROM tasks WHERE {rest}"
        );
        let mut statement = self.connection.prepare_cached(&sql)?;
        let rows = statement.query_map(parameters, task)?;
        Ok(rows.filter_map(|row| row.transpose()).collect::<rusqlite::Result<_>>()?)
    }

    pub fn task(&self, id: TaskId) -> Result<Option<Task>> {
        Ok(self.select("id = ?", [id])?.pop())
    }

    /// The oldest first.
    pub fn active(&self) -> Result<Vec<Task>> {
        self.select(&format!("{ACTIVE} ORDER BY id"), [])
    }

    /// Those that mean something to a person: the unfinished ones, and then the newest.
    pub fn listed(&self) -> Result<Vec<Task>> {
        let rest = format!(
            "job ->> 'do' != 'estimate' AND (job ->> 'do' != 'preview' OR next IS NULL)
             ORDER BY {ACTIVE} DESC, id DESC LIMIT ?"
        );
        self.select(&rest, [MOST_LISTED])
    }

    pub fn last_check(&self) -> Result<Option<Task>> {
        Ok(self.select("job ->> 'do' = 'check' ORDER BY id DESC LIMIT 1", [])?.pop())
    }

    pub fn outcome(&self, id: TaskId) -> Result<Outcome> {
        let sql = "SELECT outcome FROM tasks WHERE id = ? AND outcome IS NOT NULL";
        let json: Option<String> =
            self.connection.query_row(sql, [id], |row| row.get(0)).optional()?;
        Ok(json.and_then(|json| serde_json::from_str(&json).ok()).unwrap_or_default())
    }

    /// The gravest first.
    pub fn notes(&self, id: TaskId) -> Result<Vec<Note>> {
        let sql = "SELECT note FROM notes WHERE task = ? ORDER BY rowid";
        let (mut statement, mut notes) = (self.connection.prepare_cached(sql)?, Vec::<Note>::new());
        for json in statement.query_map([id], |row| row.get::<_, String>(0))? {
            notes.extend(serde_json::from_str(&json?).ok());
        }
        notes.sort_by_key(|note| note.tone);
        Ok(notes)
    }

    /// Only a file that the task's outcome lists can be had.
    pub fn result(&self, id: TaskId, name: &str) -> Result<Option<PathBuf>> {
        let is_listed = self.outcome(id)?.files.iter().any(|(known, _)| known == name);
        Ok(is_listed.then(|| self.places.results(id).join(name)))
    }

    fn insert(&self, job: &Job, by: &str) -> Result<TaskId> {
        let sql = "INSERT INTO tasks (job, by, created) VALUES (?, ?, ?)";
        self.connection.execute(sql, (serde_json::to_string(job)?, by, Time::now().0))?;
        Ok(self.connection.last_insert_rowid())
    }

    fn insert_after(&self, earlier: TaskId, job: &Job, by: &str) -> Result<TaskId> {
        let id = self.insert(job, by)?;
        self.connection.execute("UPDATE tasks SET next = ? WHERE id = ?", [id, earlier])?;
        Ok(id)
    }

    /// If the very same job is waiting or running, as after a double click, that is the task.
    pub fn add(&self, job: &Job, by: &str) -> Result<TaskId> {
        self.write(|| {
            let is_same = |task: &Task| task.job == *job && task.state != State::Stopping;
            self.active()?
                .into_iter()
                .find(is_same)
                .map_or_else(|| self.insert(job, by), |task| Ok(task.id))
        })
    }

    /// A task leads to only one other. If it has already, that one is returned. None if it is gone.
    pub fn add_after(&self, earlier: TaskId, job: &Job, by: &str) -> Result<Option<TaskId>> {
        self.write(|| match self.task(earlier)? {
            Some(Task { next: None, .. }) => self.insert_after(earlier, job, by).map(Some),
            other => Ok(other.and_then(|task| task.next)),
        })
    }

    pub fn stop(&self, id: TaskId) -> Result<()> {
        let sql =
            "UPDATE tasks SET state = iif(state = 'waiting', 'stopped', 'stopping'), ended = ?
                   WHERE id = ? AND state IN ('waiting', 'running')";
        Ok(self.connection.execute(sql, [Time::now().0, id]).map(drop)?)
    }

    pub fn resume(&self, id: TaskId) -> Result<()> {
        self.write(|| {
            if self.task(id)?.is_some_and(|task| task.can_resume()) {
                let sql = "UPDATE tasks SET state = 'waiting', ended = NULL, not_before = 0,
                           crashes = 0, outcome = NULL WHERE id = ?";
                self.connection.execute(sql, [id])?;
                let sql = "DELETE FROM notes WHERE task = ? AND note ->> 'tone' = 'error'";
                self.connection.execute(sql, [id])?;
            }
            Ok(())
        })
    }
}
