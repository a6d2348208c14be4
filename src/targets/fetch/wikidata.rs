//! Takes a part of Wikidata from a SPARQL endpoint, a page at a time, into files like its dump.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;
use reqwest::Url;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_64;

use super::origin::ITEM_BYTES;
use super::plan::{Plan, web_address};
use super::room::check_room;
use crate::http::download::{self, Downloader};
use crate::messages::{Localize, message};
use crate::model::Kind;
use crate::sources::dumps::subset::{self, Page};
use crate::targets::error::{Error, Result};
use crate::{sources, workspace};

const PAGE_ITEMS: usize = 2000;
const LIST: &str = "list.json";
const STATE: &str = "state.json";
const ITEMS: &str = "items.jsonl.gz";

/// How much of the file of items is whole. Whatever follows is from a page that was not finished.
#[derive(Default, Serialize, Deserialize)]
struct State {
    items: usize,
    bytes: u64,
}

/// The items of one kind.
struct Part {
    kind: Kind,
    folder: PathBuf,
    items: Vec<u64>,
    state: State,
}

struct Endpoint<'a> {
    url: Url,
    languages: &'a [String],
    downloader: &'a Downloader<'a>,
}

pub fn download(
    plan: &Plan,
    folder: &Path,
    languages: &[String],
    downloader: &Downloader<'_>,
) -> Result<Vec<PathBuf>> {
    let endpoint = Endpoint { url: web_address(&plan.addresses.concat())?, languages, downloader };
    let mut parts = Vec::new();
    // An item of two kinds keeps the one that is read last, so the persons come last.
    for &kind in plan.subset.kinds.iter().rev() {
        parts.push(endpoint.part(kind, &subset::list_query(&plan.subset, kind), folder)?);
    }
    parts.retain(|part| !part.items.is_empty());
    if parts.is_empty() {
        return Err(Error::EmptySubset);
    }
    let count: u64 = parts.iter().map(|part| part.items.len() as u64).sum();
    let done: u64 = parts.iter().map(|part| part.state.items as u64).sum();
    check_room(folder, (count - done) * ITEM_BYTES + plan.source.target_bytes(count * ITEM_BYTES))?;
    let progress = downloader.progress;
    if done > 0 {
        progress.tell(message!("fetch-resuming-items", done, count));
    }
    progress.stage(message!("stage-fetching-items", count), count);
    progress.advance(done);
    parts.into_iter().map(|part| endpoint.complete(part)).collect()
}

fn recall<T: DeserializeOwned>(path: &Path) -> Option<T> {
    serde_json::from_slice(&fs::read(path).ok()?).ok()
}

/// Whole or not at all, whenever the program is stopped.
fn remember(path: &Path, value: &impl Serialize) -> Result<()> {
    let draft = path.with_extension("new");
    let write = || {
        fs::write(&draft, serde_json::to_vec(value)?)?;
        fs::rename(&draft, path)
    };
    Ok(write().map_err(workspace::Error::in_file::<io::Error>(path))?)
}

fn faulty(error: sources::Error) -> download::Error {
    match error {
        sources::Error::OtherResult => download::Error::Lasting(error.message()),
        _ => download::Error::Passing(error.message()),
    }
}

/// Adds a gzip member, and gives the file's new length.
fn append(file: &File, lines: &str) -> io::Result<u64> {
    let mut packing = GzEncoder::new(file, Compression::default());
    packing.write_all(lines.as_bytes())?;
    packing.finish()?.sync_data()?;
    Ok(file.metadata()?.len())
}

impl Endpoint<'_> {
    /// Lists the items, unless an earlier run with the same questions did.
    fn part(&self, kind: Kind, query: &str, folder: &Path) -> Result<Part> {
        let questions = [self.url.as_str(), query, &subset::page_query(&[], kind, self.languages)];
        let folder = folder.join(format!("{kind}-{:016x}", xxh3_64(questions.concat().as_bytes())));
        if let Some(items) = recall::<Vec<u64>>(&folder.join(LIST)) {
            let length = folder.join(ITEMS).metadata().map_or(0, |about| about.len());
            let is_sound = |state: &State| state.bytes <= length && state.items <= items.len();
            let state = recall(&folder.join(STATE)).filter(is_sound).unwrap_or_default();
            return Ok(Part { kind, folder, items, state });
        }
        self.downloader.progress.stage(message!("stage-listing-items", kind), 0);
        let items = self.downloader.with_retries(|_| {
            subset::read_list(self.downloader.query(&self.url, query)?).map_err(faulty)
        })?;
        if !items.is_empty() {
            fs::create_dir_all(&folder).map_err(workspace::Error::in_file(&folder))?;
            remember(&folder.join(STATE), &State::default())?;
            remember(&folder.join(LIST), &items)?;
        }
        Ok(Part { kind, folder, items, state: State::default() })
    }

    fn complete(&self, Part { kind, folder, items, mut state }: Part) -> Result<PathBuf> {
        let path = folder.join(ITEMS);
        let file = OpenOptions::new().create(true).append(true).open(&path);
        let file = file.map_err(workspace::Error::in_file(&path))?;
        file.set_len(state.bytes).map_err(workspace::Error::in_file(&path))?;
        for page in items[state.items..].chunks(PAGE_ITEMS) {
            // A page may have been too much for the endpoint, so each new try asks in smaller pieces.
            let described = self
                .downloader
                .with_retries(|failures| self.describe(page, kind, PAGE_ITEMS >> (2 * failures)))?;
            let length = append(&file, &described.into_lines(kind, self.languages));
            state.bytes = length.map_err(workspace::Error::in_file(&path))?;
            state.items += page.len();
            remember(&folder.join(STATE), &state)?;
            self.downloader.progress.advance(page.len() as u64);
        }
        Ok(path)
    }

    fn describe(
        &self,
        items: &[u64],
        kind: Kind,
        at_once: usize,
    ) -> std::result::Result<Page, download::Error> {
        let mut page = Page::default();
        for piece in items.chunks(at_once) {
            let query = subset::page_query(piece, kind, self.languages);
            page.read(self.downloader.query(&self.url, &query)?).map_err(faulty)?;
        }
        // A few may have been deleted since they were listed, but not a whole page.
        if page.is_empty() {
            return Err(download::Error::Passing(message!("download-no-items")));
        }
        for piece in page.unlabelled().chunks(at_once) {
            let query = subset::labels_query(piece);
            page.read(self.downloader.query(&self.url, &query)?).map_err(faulty)?;
        }
        Ok(page)
    }
}
