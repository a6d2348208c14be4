//! Keeps an outside SPARQL store in step with the change log.

use std::sync::atomic::{AtomicBool, Ordering};

use serde::Serialize;

use super::error::{Error, Result};
use crate::connectors::{Login, SparqlStore};
use crate::graph::{self, Replica};
use crate::indexes::{self, index_versions, last_indexed_change};
use crate::messages::message;
use crate::progress::Progress;
use crate::records;
use crate::workspace::Workspace;

/// Virtuoso compiles an update into one SQL statement, and refuses a long one.
const TRIPLES_PER_UPDATE: usize = 500;
const RECORDS_PER_UPDATE: usize = 100;

pub struct Options {
    pub url: String,
    pub graph: Option<String>,
    pub login: Login,
    /// Empties the graph first, and sends everything.
    pub full: bool,
}

#[derive(Default, Serialize)]
pub struct Summary {
    pub graph: String,
    pub records: u64,
    pub triples: u64,
    pub remaining: u64,
    pub failure: Option<String>,
}

pub fn sync(
    workspace: &Workspace,
    options: Options,
    interrupted: &AtomicBool,
    progress: &dyn Progress,
) -> Result<Summary> {
    let base = &workspace.settings.base_uri;
    let mut glossary = graph::Glossary::default();
    let graph = options.graph.unwrap_or_else(|| format!("{}/", base.as_str()));
    let replica = Replica::new(base, &graph)?;
    let mut store = SparqlStore::new(&options.url, options.login)?;
    let memory = format!("sync/{} {graph}", options.url);
    // Two runs at once could send an older description after a newer one.
    let _turn = workspace
        .take_turn(&format!("sync-{:x}", xxhash_rust::xxh3::xxh3_64(memory.as_bytes())))?;
    let failed = |cause| Error::StoreFailed { url: options.url.clone(), cause };
    if options.full {
        workspace.catalog.set_meta(&memory, "")?;
        store.update(&replica.clearing()).map_err(failed)?;
    }
    let [builder, _] = index_versions(workspace)?;
    let stamp = workspace.catalog.meta(&memory)?.unwrap_or_default();
    let changes = workspace
        .catalog
        .latest_changes_after(last_indexed_change(workspace, &builder, &stamp)?.unwrap_or(0))?;
    let mut summary = Summary { graph, remaining: changes.len() as u64, ..Summary::default() };
    progress.stage(message!("stage-sending"), summary.remaining);
    let (mut keys, mut triples) = (Vec::new(), Vec::new());
    for (at, &(sequence, record)) in changes.iter().enumerate() {
        let description = workspace.catalog.read(|| {
            records::describe(workspace, records::load(workspace, record)?, &mut |_| {})
        })?;
        triples.extend(glossary.triples(&description, base));
        keys.push(description.key);
        let is_full = triples.len() >= TRIPLES_PER_UPDATE || keys.len() >= RECORDS_PER_UPDATE;
        if !is_full && at + 1 < changes.len() {
            continue;
        }
        // Only one record with very many triples needs more than one update.
        let mut parts = triples.chunks(2 * TRIPLES_PER_UPDATE);
        let sent = store
            .update(&replica.replacing(&keys, parts.next().unwrap_or_default()))
            .and_then(|()| parts.try_for_each(|part| store.update(&replica.replacing(&[], part))));
        match sent.map_err(failed) {
            Ok(()) => workspace
                .catalog
                .set_meta(&memory, &indexes::stamp(workspace, &builder, sequence)?)?,
            Err(failure) if summary.records == 0 => return Err(failure),
            Err(failure) => return Ok(Summary { failure: Some(failure.to_string()), ..summary }),
        }
        progress.advance(keys.len() as u64);
        summary.remaining -= keys.len() as u64;
        summary.records += std::mem::take(&mut keys).len() as u64;
        summary.triples += std::mem::take(&mut triples).len() as u64;
        if interrupted.load(Ordering::Relaxed) {
            break;
        }
    }
    Ok(summary)
}
