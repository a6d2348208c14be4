//! Keeps the graph and the name index in step with the catalog.
//!
//! Each carries a stamp: what built it, and the last change that it reflects. So after a crash,
//! an upgrade or a deleted folder it catches up or is rebuilt, and nothing is lost.

mod first;
mod writing;

use crate::messages::message;
use std::fs::{self, File};
use std::path::Path;

pub use first::FirstIndexing;
use writing::Feed;

use crate::graph::Store;
use crate::matching::NameIndex;
use crate::model::RecordId;
use crate::progress::Progress;
use crate::records::{self, CHUNK};
use crate::workspace::{Error, Result, Workspace};

pub struct Indexes {
    pub graph: Store,
    pub names: NameIndex,
    /// Locked, shared, by each process that has them open.
    _in_use: File,
}

/// What an index must take in.
struct Backlog {
    from_scratch: bool,
    /// Sorted.
    records: Vec<RecordId>,
    stamp: String,
}

/// Only a damaged index is made anew, and even that one is kept beside it until the next.
pub fn open_or_renew<T, E: Into<Error>>(
    folder: &Path,
    open: fn(&Path) -> std::result::Result<T, E>,
) -> Result<T> {
    match open(folder).map_err(Into::into) {
        Err(Error::IndexDamaged { .. }) => {
            let aside = folder.with_added_extension("damaged");
            let _ = fs::remove_dir_all(&aside);
            fs::rename(folder, &aside).map_err(Error::in_file(folder))?;
            open(folder).map_err(Into::into)
        }
        opened => opened,
    }
}

impl Indexes {
    /// One process may open them only once.
    pub fn open(workspace: &Workspace) -> Result<Self> {
        let (folder, in_use) = (workspace.folder.join("index"), workspace.lock_file("readers")?);
        in_use.lock_shared().map_err(Error::in_file(&folder))?;
        Ok(Self {
            _in_use: in_use,
            graph: open_or_renew(&folder.join("graph"), Store::open)?,
            names: open_or_renew(&folder.join("names"), NameIndex::open)?,
        })
    }

    /// Opens them, and waits until they reflect the catalog.
    pub fn current(workspace: &Workspace, progress: &dyn Progress) -> Result<Self> {
        let indexes = Self::open(workspace)?;
        indexes.refresh(workspace, progress)?;
        Ok(indexes)
    }

    /// Like `current`, but does not wait for a command that is already updating them.
    pub fn for_serving(workspace: &Workspace, progress: &dyn Progress) -> Result<Self> {
        let is_being_updated = workspace.lock_file("catalog")?.try_lock().is_err();
        if is_being_updated { Self::open(workspace) } else { Self::current(workspace, progress) }
    }

    /// Builds them from nothing, even if they seem current.
    pub fn rebuild(workspace: &Workspace, progress: &dyn Progress) -> Result<Self> {
        let in_use = workspace.lock_file("readers")?;
        // Damaged files are best not read at all, but a server goes on answering from its own.
        if in_use.try_lock().is_ok() {
            for name in ["graph", "names"] {
                let folder = workspace.folder.join("index").join(name);
                let _ = fs::remove_dir_all(folder.with_added_extension("damaged"));
                let _ = fs::remove_dir_all(folder);
            }
        }
        drop(in_use);
        let indexes = Self::open(workspace)?;
        let _turn = workspace.take_turn("catalog")?;
        indexes.catch_up(workspace, true, progress)?;
        Ok(indexes)
    }

    /// Returns how many references of the changed records lead to no record.
    pub fn refresh(&self, workspace: &Workspace, progress: &dyn Progress) -> Result<u64> {
        let last = workspace.catalog.last_change()?;
        let [graph, names] = stamps(workspace, last)?;
        if self.graph.stamp()? == graph && self.names.stamp()? == names {
            self.names.reload()?;
            return Ok(0);
        }
        let _turn = workspace.take_turn("catalog")?;
        self.catch_up(workspace, false, progress)
    }

    /// For a server: takes in what other commands did, and finishes for one that died.
    pub fn keep_up(&self, workspace: &Workspace) -> Result<()> {
        let last = stamp(workspace, "", workspace.catalog.last_change()?)?;
        let turn = workspace.lock_file("catalog")?;
        let has_all = self.graph.stamp()?.ends_with(&last) && self.names.stamp()?.ends_with(&last);
        if (!has_all || self.has_former_base(workspace)?) && turn.try_lock().is_ok() {
            self.catch_up(workspace, false, &())?;
        }
        Ok(self.names.reload()?)
    }

    /// Work that began before the base URI was set leaves the graph under the old one.
    fn has_former_base(&self, workspace: &Workspace) -> Result<bool> {
        let base = workspace.settings.base_uri.as_str();
        let is_in_force = workspace.catalog.meta("base_uri")?.as_deref() == Some(base);
        Ok(is_in_force && !self.graph.stamp()?.contains(&format!("-{base} ")))
    }

    /// How many changes the graph has yet to take in.
    pub fn lag(&self, workspace: &Workspace) -> Result<u64> {
        let stamp = self.graph.stamp()?;
        let last_indexed_change =
            stamp.rsplit(' ').next().and_then(|last| last.parse().ok()).unwrap_or(0);
        Ok(workspace.catalog.last_change()?.abs_diff(last_indexed_change))
    }

    /// Whether the graph has ever been whole, and the files of both are still in their place.
    pub fn are_usable(&self, workspace: &Workspace) -> Result<bool> {
        let folder = workspace.folder.join("index");
        let is_built = !self.graph.stamp()?.is_empty();
        Ok(is_built
            && Store::exists(&folder.join("graph"))
            && NameIndex::exists(&folder.join("names")))
    }

    pub fn triple_count(&self) -> Result<u64> {
        Ok(self.graph.triple_count()?)
    }

    pub fn catch_up(
        &self,
        workspace: &Workspace,
        from_scratch: bool,
        progress: &dyn Progress,
    ) -> Result<u64> {
        let base = &workspace.settings.base_uri;
        workspace.catalog.read(|| {
            let [graph_builder, names_builder] = index_versions(workspace)?;
            let found = |stamp: String| if from_scratch { String::new() } else { stamp };
            let for_graph = backlog(workspace, &graph_builder, &found(self.graph.stamp()?))?;
            let for_names = backlog(workspace, &names_builder, &found(self.names.stamp()?))?;
            // Both follow one log, so the longer backlog holds the shorter.
            let records = std::cmp::max_by_key(&for_graph.records, &for_names.records, |records| {
                records.len()
            });
            self.writing(base, [for_graph.from_scratch, for_names.from_scratch], |feed| {
                let unresolved = send(workspace, records, &feed, progress)?;
                feed.commit([for_graph.stamp.clone(), for_names.stamp.clone()])?;
                Ok(unresolved)
            })
        })
    }
}

/// Returns how many references of these records lead to no record.
fn send(
    workspace: &Workspace,
    records: &[RecordId],
    feed: &Feed,
    progress: &dyn Progress,
) -> Result<u64> {
    progress.stage(message!("stage-indexing"), records.len() as u64);
    let mut unresolved = 0;
    for ids in records.chunks(CHUNK) {
        let describe = |mapped| records::describe(workspace, mapped, &mut |_| unresolved += 1);
        feed.send(
            records::load_all(workspace, ids)?.into_iter().map(describe).collect::<Result<_>>()?,
        )?;
        progress.advance(ids.len() as u64);
    }
    Ok(unresolved)
}

/// Everything but the changes that the graph and the name index depend on.
pub fn index_versions(workspace: &Workspace) -> Result<[String; 2]> {
    let catalog = workspace.catalog.meta("identity")?.unwrap_or_default();
    let common = format!("{catalog}-{}", env!("RINVIO_READING_VERSION"));
    Ok([
        format!(
            "{common}-{}-{}-{}",
            env!("RINVIO_GRAPH_VERSION"),
            workspace.settings.subject_language,
            workspace.settings.base_uri.as_str()
        ),
        format!("{common}-{}", env!("RINVIO_NAMES_VERSION")),
    ])
}

/// Names the change as well as its number, since an older copy of the catalog may be put back and go on otherwise.
pub fn stamp(workspace: &Workspace, builder: &str, sequence: i64) -> Result<String> {
    let change = workspace.catalog.changes_in(sequence..sequence.saturating_add(1))?.pop();
    let (record, time) = change.map(|(record, _, time)| (record, time.0)).unwrap_or_default();
    Ok(format!("{builder} {record}@{time} {sequence}"))
}

fn stamps(workspace: &Workspace, sequence: i64) -> Result<[String; 2]> {
    let [graph, names] = index_versions(workspace)?;
    Ok([stamp(workspace, &graph, sequence)?, stamp(workspace, &names, sequence)?])
}

/// The last change that a stamp reflects, if this builder made it from this catalog.
pub fn last_indexed_change(
    workspace: &Workspace,
    builder: &str,
    found: &str,
) -> Result<Option<i64>> {
    let Some(sequence @ 1..) = found.rsplit(' ').next().and_then(|last| last.parse().ok()) else {
        return Ok(None);
    };
    Ok((stamp(workspace, builder, sequence)? == found).then_some(sequence))
}

fn backlog(workspace: &Workspace, builder: &str, stamp: &str) -> Result<Backlog> {
    let (last, last_indexed_change) =
        (workspace.catalog.last_change()?, last_indexed_change(workspace, builder, stamp)?);
    let records = match last_indexed_change {
        Some(last_indexed_change) => workspace.catalog.changed_after(last_indexed_change)?,
        None => workspace.catalog.record_ids()?,
    };
    Ok(Backlog {
        from_scratch: last_indexed_change.is_none(),
        records,
        stamp: self::stamp(workspace, builder, last)?,
    })
}
