//! The questions that the index answers, each on the catalog as it is at that moment.

use std::sync::{Mutex, MutexGuard};

use super::facets;
use super::filter::{Condition, Filter};
use super::finding::Traits;
use super::names::Names;
use super::table::Table;
use crate::model::{Identifier, RecordId, spelled};
use crate::records;
use crate::workspace::{Result, Workspace};

/// Empty until it is first asked. Never ask it within a transaction that has written something:
/// if that were undone, the index would not know.
#[derive(Default)]
pub struct Worklist {
    /// Slower to read, and needed only to search and to sort. Always locked first.
    names: Mutex<Names>,
    table: Mutex<Table>,
}

/// Ties go by heading. Records with no score, or no decision, come last either way.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Sort {
    #[default]
    Heading,
    HeadingBackwards,
    HighestScore,
    LowestScore,
    LatestDecision,
    EarliestDecision,
}
spelled!(Sort {
    Heading = "heading",
    HeadingBackwards = "-heading",
    HighestScore = "-score",
    LowestScore = "score",
    LatestDecision = "-decision",
    EarliestDecision = "decision",
});

#[derive(Debug, PartialEq)]
pub struct Listing {
    pub total: usize,
    /// From 1. The last page stands in for any beyond it.
    pub page: usize,
    pub ids: Vec<RecordId>,
    /// How many records there would be with each condition that leaves any, sorted by condition.
    pub facets: Vec<(Condition, u64)>,
}

/// What a panic left half done is read again.
fn lock<T: Default>(part: &Mutex<T>) -> MutexGuard<'_, T> {
    part.lock().unwrap_or_else(|poisoned| {
        let mut guard = poisoned.into_inner();
        *guard = T::default();
        part.clear_poison();
        guard
    })
}

/// The records that a search has found, or all of them.
struct Hits(Option<Vec<bool>>);

impl Hits {
    fn of(workspace: &Workspace, names: &Names, text: &str) -> Result<Self> {
        if text.is_empty() {
            return Ok(Self(None));
        }
        let mut found = names.search(text);
        if let Some(record) = records::find(workspace, text)? {
            found.extend(records::successors(workspace, &record)?.iter().map(|heir| heir.id));
            found.push(record.id);
        }
        let identifier = Identifier::guess(text).map(|identifier| identifier.value);
        found.extend(workspace.catalog.linked_to_value(identifier.as_deref().unwrap_or(text))?);
        let mut is_found = vec![false; found.iter().max().map_or(0, |&last| last as usize + 1)];
        found.into_iter().for_each(|id| is_found[id as usize] = true);
        Ok(Self(Some(is_found)))
    }

    fn has(&self, id: RecordId) -> bool {
        self.0.as_ref().is_none_or(|is_found| is_found.get(id as usize) == Some(&true))
    }
}

impl Worklist {
    /// Reads now what the next question would have to. A site without users is spared the memory.
    pub fn warm(&self, workspace: &Workspace) -> Result<()> {
        if workspace.catalog.users()?.is_empty() {
            return Ok(());
        }
        drop(self.table(workspace)?);
        self.names(workspace).map(drop)
    }

    fn table(&self, workspace: &Workspace) -> Result<MutexGuard<'_, Table>> {
        let (mut table, catalog) = (lock(&self.table), &workspace.catalog);
        catalog.read(|| table.catch_up(catalog))?;
        Ok(table)
    }

    fn names(&self, workspace: &Workspace) -> Result<MutexGuard<'_, Names>> {
        let mut names = lock(&self.names);
        workspace.catalog.read(|| names.catch_up(workspace))?;
        Ok(names)
    }

    /// The live records under a filter, in ascending order.
    pub fn ids(&self, workspace: &Workspace, filter: &Filter) -> Result<Vec<RecordId>> {
        self.ids_where(workspace, filter, |_| true)
    }

    /// Those of them where the filter is about a link that a spot check may draw.
    pub fn automatic_ids(&self, workspace: &Workspace, filter: &Filter) -> Result<Vec<RecordId>> {
        self.ids_where(workspace, filter, |traits| traits.is_automatic)
    }

    /// Those of them where the filter is about some finding that is wanted.
    pub fn ids_where(
        &self,
        workspace: &Workspace,
        filter: &Filter,
        is_wanted: fn(&Traits) -> bool,
    ) -> Result<Vec<RecordId>> {
        let hits = match filter.q.as_str() {
            "" => Hits(None),
            text => Hits::of(workspace, &*self.names(workspace)?, text)?,
        };
        let table = self.table(workspace)?;
        let leads = table.leads(filter, is_wanted);
        let fits = |id| table.profile(id).is_some_and(|profile| leads[profile].is_some());
        Ok(table.ids().filter(|&id| hits.has(id) && fits(id)).collect())
    }

    pub fn list(
        &self,
        workspace: &Workspace,
        filter: &Filter,
        sort: Sort,
        page: usize,
        page_size: usize,
    ) -> Result<Listing> {
        let names = self.names(workspace)?;
        let hits = Hits::of(workspace, &names, &filter.q)?;
        let table = self.table(workspace)?;
        let leads = table.leads(filter, |_| true);
        let mut population = vec![0; leads.len()];
        let mut is_listed = vec![false; table.ids().end as usize];
        for id in table.ids().filter(|&id| hits.has(id)) {
            if let Some(profile) = table.profile(id) {
                population[profile] += 1;
                is_listed[id as usize] = leads[profile].is_some();
            }
        }
        let mut listed: Vec<RecordId> =
            names.alphabet().filter(|&id| is_listed.get(id as usize) == Some(&true)).collect();
        let total = listed.len();
        let page = page.clamp(1, total.div_ceil(page_size).max(1));
        let places = (page - 1) * page_size..total.min(page * page_size);
        let scores: Vec<Option<u8>> =
            leads.iter().map(|lead| lead.and_then(|lead| lead.score)).collect();
        let score = |id| scores[table.profile(id)?].map(i64::from);
        let ids = match sort {
            Sort::Heading => listed[places].to_vec(),
            Sort::HeadingBackwards => {
                listed.reverse();
                listed[places].to_vec()
            }
            Sort::HighestScore => sorted(&listed, places, |id| Some(-score(id)?)),
            Sort::LowestScore => sorted(&listed, places, score),
            Sort::LatestDecision => sorted(&listed, places, |id| Some(-table.last_decision(id)?)),
            Sort::EarliestDecision => sorted(&listed, places, |id| table.last_decision(id)),
        };
        Ok(Listing { total, page, ids, facets: facets::count(&table, filter, &population) })
    }
}

/// What a stable sort would leave at these places, with the records that have no key last.
fn sorted(
    ids: &[RecordId],
    places: std::ops::Range<usize>,
    key: impl Fn(RecordId) -> Option<i64>,
) -> Vec<RecordId> {
    let (mut keyed, mut unkeyed) = (Vec::new(), Vec::new());
    for (at, &id) in ids.iter().enumerate() {
        match key(id) {
            Some(key) => keyed.push((key, at)),
            None if unkeyed.len() < places.end => unkeyed.push(id),
            None => {}
        }
    }
    let (start, end) = (places.start.min(keyed.len()), places.end.min(keyed.len()));
    if end < keyed.len() {
        keyed.select_nth_unstable(end);
    }
    if start < end {
        keyed[..end].select_nth_unstable(start);
        keyed[start..end].sort_unstable();
    }
    let first = keyed[start..end].iter().map(|&(_, at)| ids[at]);
    first.chain(unkeyed[places.start - start..places.end - end].iter().copied()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_page_is_that_of_a_whole_stable_sort() {
        let ids: Vec<RecordId> = (0..40).map(|at| at * 17 % 41).collect();
        let key = |id: RecordId| (id % 3 != 0).then_some(id % 5);
        let mut whole = ids.clone();
        whole.sort_by_key(|&id| (key(id).is_none(), key(id)));
        for start in 0..=ids.len() {
            for end in start..=ids.len() {
                assert_eq!(sorted(&ids, start..end, key), whole[start..end]);
            }
        }
    }
}
