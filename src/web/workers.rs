//! The processes that answer SPARQL. The engine cannot be interrupted in a sort, and can exhaust
//! memory or stack, so a public query runs where it can be killed.
//!
//! Every query starts in the quick lane. One that outlasts its moment there moves to the slow lane,
//! so that however many runaways there are, an ordinary query gets its turn.

use crate::graph::Base;
use std::io;
use std::path::PathBuf;
use std::process::Stdio;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use axum::http::StatusCode;
use tokio::io::{AsyncBufReadExt, AsyncReadExt, AsyncWriteExt, BufReader};
use tokio::process::{Child, ChildStdin, ChildStdout, Command};
use tokio::sync::{Semaphore, SemaphorePermit};
use tokio::time::timeout;

use super::failure::Failure;
use crate::search::query::{Format, Reply, Request, WorkerSettings};
use crate::workspace::{Settings, SparqlSettings};

/// Queries that may wait for a worker, in each lane.
const QUICK_QUEUE: usize = 256;
const SLOW_QUEUE: usize = 8;
const MOMENT: Duration = Duration::from_secs(2);

pub struct Workers {
    folder: PathBuf,
    limits: SparqlSettings,
    base_uri: Base,
    quick: Lane,
    slow: Lane,
    idle: Mutex<Vec<Worker>>,
}

struct Lane {
    room: usize,
    admitted: Semaphore,
    running: Semaphore,
}

type Turn<'l> = [SemaphorePermit<'l>; 2];

impl Lane {
    fn new(workers: usize, queue: usize) -> Self {
        let room = workers + queue;
        Self { room, admitted: Semaphore::new(room), running: Semaphore::new(workers) }
    }

    fn enter_now(&self) -> Option<Turn<'_>> {
        Some([self.admitted.try_acquire().ok()?, self.running.try_acquire().ok()?])
    }

    async fn enter(&self, patience: Duration) -> Result<Turn<'_>, Failure> {
        let busy = || unavailable("Too many queries are waiting. Try again shortly.".into());
        let admitted = self.admitted.try_acquire().map_err(|_| busy())?;
        let running = timeout(patience, self.running.acquire()).await.ok().and_then(Result::ok);
        Ok([admitted, running.ok_or_else(busy)?])
    }
}

fn unavailable(reason: String) -> Failure {
    Failure(StatusCode::SERVICE_UNAVAILABLE, reason)
}

/// Pages and quick queries then go first for the processor.
fn lower_priority(process: Option<u32>) {
    // On Linux each thread has a priority of its own.
    #[cfg(target_os = "linux")]
    for thread in
        process.iter().flat_map(|id| std::fs::read_dir(format!("/proc/{id}/task"))).flatten()
    {
        let id = thread.ok().and_then(|thread| thread.file_name().to_str()?.parse().ok());
        if let Some(id) = id.and_then(rustix::process::Pid::from_raw) {
            let _ = rustix::process::setpriority_process(Some(id), 10);
        }
    }
    #[cfg(not(target_os = "linux"))]
    let _ = process;
}

/// Dropping one kills it, which is what happens when time runs out or the client leaves.
struct Worker {
    process: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
    /// Sent before its first request.
    settings: Option<WorkerSettings>,
}

impl Workers {
    pub fn new(folder: PathBuf, settings: &Settings) -> Self {
        let limits = settings.sparql;
        let count = usize::from(limits.workers.max(1));
        Self {
            folder,
            limits,
            base_uri: settings.base_uri.clone(),
            quick: Lane::new(count, QUICK_QUEUE),
            slow: Lane::new(count, SLOW_QUEUE),
            idle: Mutex::default(),
        }
    }

    pub fn load(&self) -> usize {
        [&self.quick, &self.slow]
            .map(|lane| lane.room - lane.admitted.available_permits())
            .iter()
            .sum()
    }

    /// `None` if time ran out.
    async fn run(
        &self,
        request: &Request,
    ) -> Result<Option<io::Result<(Reply, Vec<u8>)>>, Failure> {
        let deadline = Duration::from_secs(self.limits.seconds.into());
        let (patience, moment) = (2 * deadline.max(MOMENT), MOMENT.min(deadline));
        let turn = self.quick.enter(patience).await?;
        let mut worker = self.take().map_err(Failure::internal)?;
        let process = worker.process.id();
        let mut asking = Box::pin(worker.ask(request));
        if let Ok(answer) = timeout(moment, &mut asking).await {
            drop(asking);
            let mut idle = self.idle.lock().unwrap_or_else(PoisonError::into_inner);
            idle.extend(answer.is_ok().then_some(worker));
            return Ok(Some(answer));
        }
        if moment == deadline {
            return Ok(None);
        }
        drop(turn);
        if let Some(_turn) = self.slow.enter_now() {
            lower_priority(process);
            return Ok(timeout(deadline - moment, asking).await.ok());
        }
        // It waits without a process, and starts again.
        drop(asking);
        drop(worker);
        let _turn = self.slow.enter(patience).await?;
        let mut worker = self.take().map_err(Failure::internal)?;
        lower_priority(worker.process.id());
        Ok(timeout(deadline, worker.ask(request)).await.ok())
    }

    pub async fn answer(&self, request: &Request) -> Result<(Format, Vec<u8>), Failure> {
        let SparqlSettings { seconds, memory_mb, result_mb, .. } = self.limits;
        let too_costly =
            |cause: String| unavailable(format!("{cause}. Narrow it, or add a LIMIT."));
        let (reply, body) = self
            .run(request)
            .await?
            .ok_or_else(|| too_costly(format!("The query was stopped after {seconds} seconds")))?
            .map_err(|_| {
                too_costly(format!("The query needs more than {memory_mb} MB of memory"))
            })?;
        match reply {
            Reply::Answer(format, _) => Ok((format, body)),
            Reply::Refused(reason) => Err(Failure::bad_request(reason)),
            Reply::Unacceptable(reason) => Err(Failure(StatusCode::NOT_ACCEPTABLE, reason)),
            Reply::TooLarge => Err(Failure::bad_request(format!(
                "The result is larger than {result_mb} MB. Page through it with LIMIT and OFFSET."
            ))),
            Reply::NotBuilt => {
                Err(unavailable("The graph is being built. Try again later.".into()))
            }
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
        let settings =
            Some(WorkerSettings { base_uri: self.base_uri.clone(), sparql: self.limits });
        Ok(Worker { process, input, output: BufReader::new(output), settings })
    }
}

impl Worker {
    async fn ask(&mut self, request: &Request) -> io::Result<(Reply, Vec<u8>)> {
        if let Some(settings) = self.settings.take() {
            self.input.write_all((serde_json::to_string(&settings)? + "\n").as_bytes()).await?;
        }
        self.input.write_all((serde_json::to_string(request)? + "\n").as_bytes()).await?;
        let mut line = String::new();
        self.output.read_line(&mut line).await?;
        let reply = serde_json::from_str(&line)?;
        let mut body = vec![0; if let Reply::Answer(_, length) = reply { length } else { 0 }];
        self.output.read_exact(&mut body).await?;
        Ok((reply, body))
    }
}
