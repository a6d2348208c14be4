//! The long operations as background tasks, which outlive the request and the server.
//!
//! A page adds a row to the `Queue`. The `runner` of one server starts a process for it, and that
//! process (`work`) calls the operation and keeps the row up to date. `docs/tasks.md` has the rules.

mod error;
mod files;
mod job;
mod outcome;
mod queue;
mod runner;
mod schedule;
mod task;
mod wording;
mod work;

pub use error::Result;
pub use files::{NewUpload, Upload};
pub use job::{Choices, Export, Fetch, Job, Package, source_label};
pub use outcome::{Details, Findings, Outcome, Preview, Question, check_file};
pub use queue::Queue;
pub use runner::run_in_background;
pub use schedule::blocker;
pub use task::{State, Task};
pub use wording::{Note, Said, Tone, for_pages};
pub use work::work;

pub type TaskId = i64;
