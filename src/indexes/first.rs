//! The first import is indexed as it is read, which spares reading and mapping each record twice.

use super::writing::Feed;
use super::{Indexes, stamps};
use crate::graph::Description;
use crate::model::RecordId;
use crate::model::{Entity, Kind, Link};

use crate::progress::Progress;
use crate::workspace::{Error, Result, Workspace};

/// Few enough descriptions to stay in the processor's cache on their way to the writer.
const BATCH: usize = 256;

pub struct FirstIndexing {
    feed: Feed,
    batch: Vec<Description>,
    /// Sorted, since ids rise.
    taken: Vec<RecordId>,
}

impl FirstIndexing {
    /// Takes a new record, unless what is said of it depends on records that may yet come.
    pub fn offer(
        &mut self,
        id: RecordId,
        key: String,
        entity: Entity,
        links: Vec<Link>,
    ) -> Result<()> {
        let may_name_records = !entity.relations.is_empty()
            || entity.facts.iter().any(|fact| fact.named_kind().is_some());
        // What is said of a subject depends on the settings too.
        if !may_name_records && !entity.record.deleted && entity.kind != Kind::Subject {
            self.taken.push(id);
            self.batch.push(crate::records::description(key, entity, links, Vec::new()));
        }
        if self.batch.len() < BATCH {
            Ok(())
        } else {
            self.feed.send(std::mem::take(&mut self.batch))
        }
    }
}

impl Indexes {
    /// Runs an import, and then brings the indexes up to date. Also returns how many references
    /// lead to no record.
    pub fn around_import<T, E: From<Error>>(
        &self,
        workspace: &Workspace,
        progress: &dyn Progress,
        import: impl FnOnce(Option<&mut FirstIndexing>) -> std::result::Result<T, E>,
    ) -> std::result::Result<(T, u64), E> {
        let catalog = &workspace.catalog;
        let turn = workspace.lock_file("catalog")?;
        if turn.try_lock().is_err() || catalog.last_change().map_err(Error::from)? > 0 {
            drop(turn);
            return Ok((import(None)?, self.refresh(workspace, progress)?));
        }
        let outcome = self.writing(&workspace.settings.base_uri, [true; 2], |feed| {
            let mut first = FirstIndexing { feed, batch: Vec::new(), taken: Vec::new() };
            let outcome = match import(Some(&mut first)) {
                Ok(outcome) => outcome,
                Err(failure) => return Ok(Err(failure)),
            };
            let FirstIndexing { feed, batch, taken } = first;
            feed.send(batch)?;
            let is_taken = |id: &RecordId| taken.binary_search(id).is_ok();
            let (last, mut others) = catalog.write(|| {
                let last = catalog.last_change()?;
                // What changed after it was taken is logged anew, for the refresh below.
                for id in catalog.altered_after(0)?.into_iter().filter(is_taken) {
                    catalog.touch(id)?;
                }
                Ok::<_, Error>((last, catalog.record_ids()?))
            })?;
            others.retain(|id| !is_taken(id));
            let unresolved = catalog.read(|| super::send(workspace, &others, &feed, progress))?;
            feed.commit(stamps(workspace, last)?)?;
            Ok(Ok((outcome, unresolved)))
        })??;
        drop(turn);
        self.refresh(workspace, progress)?;
        Ok(outcome)
    }
}
