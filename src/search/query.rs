//! SPARQL, in this process or in a worker that a server can kill.
//!
//! A worker reads its settings, and then one JSON request a line. It answers with a JSON line, and then the body.

use std::io::{self, BufRead, Write};
use std::path::Path;
use std::sync::mpsc;

use serde::{Deserialize, Serialize};

pub use crate::graph::sparql::{Error, Format, LONGEST_QUERY, Request};
use crate::graph::{Base, Store, sparql};
use crate::indexes::Indexes;
use crate::matching::{Filters, NameIndex};
use crate::workspace::{self, Result, SparqlSettings};

/// How many entities `rv:named` gives.
const MAX_NAMED: usize = 10_000;

#[derive(Debug, Serialize, Deserialize)]
pub enum Reply {
    /// So many bytes follow.
    Answer(Format, usize),
    Refused(String),
    Unacceptable(String),
    TooLarge,
    /// The graph has never been whole, so any answer would be wrong.
    NotBuilt,
    Failed(String),
}

/// The first line that a worker reads, so that it never depends on a file that may be half edited.
#[derive(Clone, Serialize, Deserialize)]
pub struct WorkerSettings {
    pub base_uri: Base,
    pub sparql: SparqlSettings,
}

fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> io::Result<T> {
    std::thread::scope(|scope| {
        let thread =
            std::thread::Builder::new().stack_size(sparql::STACK_SIZE).spawn_scoped(scope, work)?;
        thread.join().map_err(|_| io::Error::other("the query engine failed"))
    })
}

fn keys_by_name(names: &NameIndex, name: &str) -> Vec<String> {
    let found = names.snapshot().find(name, Filters::default(), 0, MAX_NAMED).unwrap_or_default();
    found.into_iter().map(|entry| entry.key).collect()
}

pub fn answer(
    indexes: &Indexes,
    base: &Base,
    request: &Request,
    out: &mut (dyn Write + Send),
) -> std::result::Result<Format, Error> {
    on_large_stack(|| {
        sparql::answer(
            &indexes.graph,
            &|name| keys_by_name(&indexes.names, name),
            base,
            request,
            out,
        )
    })?
}

/// Holds a whole result, so that one that is cut short is never sent as if it were complete.
struct Bounded {
    bytes: Vec<u8>,
    limit: usize,
}

impl Write for Bounded {
    fn write(&mut self, more: &[u8]) -> io::Result<usize> {
        if self.bytes.len() + more.len() > self.limit {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        self.bytes.write(more)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Answers queries until standard input closes.
pub fn work(folder: &Path) -> Result<()> {
    let failed = workspace::Error::in_file(folder);
    let mut line = String::new();
    io::stdin().read_line(&mut line).map_err(&failed)?;
    let settings: WorkerSettings =
        serde_json::from_str(&line).map_err(workspace::Error::in_file(folder))?;
    let store = Store::open(&folder.join("index").join("graph"))?;
    let names = NameIndex::open(&folder.join("index").join("names"))?;
    // Not the address space, of which LMDB's map takes a great deal without using memory.
    #[cfg(target_os = "linux")]
    {
        let bytes = (u64::from(settings.sparql.memory_mb) << 20) + sparql::STACK_SIZE as u64;
        rlimit::Resource::DATA.set(bytes, bytes).map_err(&failed)?;
        rlimit::Resource::CORE.set(0, 0).map_err(&failed)?;
    }
    let (sender, requests) = mpsc::channel::<String>();
    std::thread::spawn(move || {
        io::stdin()
            .lock()
            .lines()
            .map_while(io::Result::ok)
            .for_each(|line| drop(sender.send(line)));
        // The server is gone, so even a query in progress has nobody to answer to.
        std::process::exit(0);
    });
    let serve = move || -> io::Result<()> {
        for line in requests {
            let mut body =
                Bounded { bytes: Vec::new(), limit: (settings.sparql.result_mb as usize) << 20 };
            let is_built = store.stamp().is_ok_and(|stamp| !stamp.is_empty());
            let reply = match sparql::answer(
                &store,
                &|name| names.reload().map_or(Vec::new(), |()| keys_by_name(&names, name)),
                &settings.base_uri,
                &serde_json::from_str(&line)?,
                &mut body,
            ) {
                _ if !is_built => Reply::NotBuilt,
                Ok(format) => Reply::Answer(format, body.bytes.len()),
                Err(Error::Refused(reason)) => Reply::Refused(reason.to_string()),
                Err(error @ Error::Unacceptable(_)) => Reply::Unacceptable(error.to_string()),
                Err(Error::Output(error)) if error.kind() == io::ErrorKind::FileTooLarge => {
                    Reply::TooLarge
                }
                Err(error) => Reply::Failed(error.to_string()),
            };
            let mut out = io::stdout().lock();
            writeln!(out, "{}", serde_json::to_string(&reply)?)?;
            if matches!(reply, Reply::Answer(..)) {
                out.write_all(&body.bytes)?;
            }
            out.flush()?;
        }
        Ok(())
    };
    on_large_stack(serve).flatten().map_err(workspace::Error::output)
}
