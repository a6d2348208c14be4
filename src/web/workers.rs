//! The processes that answer SPARQL. The engine cannot be interrupted in a sort, and can exhaust
//! memory or stack, so a public query runs where it can be killed.

use std::io;
use std::path::PathBuf;
use std::process::Stdio;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use axum::http::StatusCode;
use tokio::io::{AsyncBufReadExt, AsyncReadExt, AsyncWriteExt, BufReader};
use tokio::process::{Child, ChildStdin, ChildStdout, Command};
use tokio::sync::Semaphore;
use tokio::time::timeout;

use super::site::Failure;
use crate::jobs::SparqlSettings;
use crate::jobs::query::{Format, Reply, Request};

/// Queries that may wait for a worker.
const QUEUE: usize = 64;

pub struct Workers {
    folder: PathBuf,
    limits: SparqlSettings,
    admitted: Semaphore,
    running: Semaphore,
    idle: Mutex<Vec<Worker>>,
}

/// Dropping one kills it, which is what happens when time runs out or the client leaves.
struct Worker {
    process: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
}

impl Workers {
    pub fn new(folder: PathBuf, limits: SparqlSettings) -> Self {
        let count = usize::from(limits.workers.max(1));
        Self {
            folder,
            limits,
            admitted: Semaphore::new(count + QUEUE),
            running: Semaphore::new(count),
            idle: Mutex::default(),
        }
    }

    pub async fn answer(&self, request: &Request) -> Result<(Format, Vec<u8>), Failure> {
        let SparqlSettings { seconds, memory_mb, result_mb, .. } = self.limits;
        let deadline = Duration::from_secs(seconds.into());
        let unavailable = |reason: String| Failure(StatusCode::SERVICE_UNAVAILABLE, reason);
        let busy = || unavailable("Too many queries are waiting. Try again shortly.".into());
        let _admitted = self.admitted.try_acquire().map_err(|_| busy())?;
        let _running = timeout(2 * deadline, self.running.acquire()).await.map_err(|_| busy())?;

        let mut worker = self.take().map_err(Failure::internal)?;
        let (reply, body) = timeout(deadline, worker.ask(request))
            .await
            .map_err(|_| {
                unavailable(format!(
                    "The query was stopped after {seconds} seconds. Narrow it, or add a LIMIT."
                ))
            })?
            .map_err(|_| {
                unavailable(format!(
                    "The query needs more than {memory_mb} MB of memory. Narrow it, or add a LIMIT."
                ))
            })?;
        self.idle.lock().unwrap_or_else(PoisonError::into_inner).push(worker);
        match reply {
            Reply::Answer(format, _) => Ok((format, body)),
            Reply::Refused(reason) => Err(Failure::bad_request(reason)),
            Reply::Unacceptable(reason) => Err(Failure(StatusCode::NOT_ACCEPTABLE, reason)),
            Reply::TooLarge => Err(Failure::bad_request(format!(
                "The result is larger than {result_mb} MB. Page through it with LIMIT and OFFSET."
            ))),
            Reply::Failed(reason) => Err(Failure(StatusCode::INTERNAL_SERVER_ERROR, reason)),
        }
    }

    fn take(&self) -> io::Result<Worker> {
        while let Some(mut worker) = self.idle.lock().unwrap_or_else(PoisonError::into_inner).pop()
        {
            if worker.process.try_wait()?.is_none() {
                return Ok(worker);
            }
        }
        // This name still works once an upgrade has replaced the program's file.
        let program = if cfg!(target_os = "linux") {
            "/proc/self/exe".into()
        } else {
            std::env::current_exe()?
        };
        let mut command = Command::new(program);
        command.arg("sparql-worker").arg("--data").arg(&self.folder);
        // By default the allocator reserves a gigabyte at once, which counts against the cap.
        command.env("MIMALLOC_ARENA_RESERVE", "32MiB");
        let mut process =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).kill_on_drop(true).spawn()?;
        let (input, output) =
            process.stdin.take().zip(process.stdout.take()).ok_or(io::ErrorKind::BrokenPipe)?;
        Ok(Worker { process, input, output: BufReader::new(output) })
    }
}

impl Worker {
    async fn ask(&mut self, request: &Request) -> io::Result<(Reply, Vec<u8>)> {
        self.input.write_all((serde_json::to_string(request)? + "\n").as_bytes()).await?;
        let mut line = String::new();
        self.output.read_line(&mut line).await?;
        let reply = serde_json::from_str(&line)?;
        let mut body = vec![0; if let Reply::Answer(_, length) = reply { length } else { 0 }];
        self.output.read_exact(&mut body).await?;
        Ok((reply, body))
    }
}
