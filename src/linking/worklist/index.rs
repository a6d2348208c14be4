//! The questions that the index answers, each on the catalog as it is at that moment.

use std::sync::{Mutex, MutexGuard};

use super::facets;
use super::filter::{Condition, Filter};
use super::finding::Traits;
use super::names::Names;
use super::order::{Sort, UNLISTED, by_key_then_tier, by_tier};
use super::table::Table;
use crate::model::{Identifier, RecordId};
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
        let tier = |lead: &Option<&Traits>| lead.map_or(UNLISTED, |lead| sort.tier(lead.score));
        let profile_tiers = Vec::from_iter(leads.iter().map(tier));
        let mut population = vec![0; leads.len()];
        let mut tiers = vec![UNLISTED; table.ids().end as usize];
        for id in table.ids().filter(|&id| hits.has(id)) {
            if let Some(profile) = table.profile(id) {
                population[profile] += 1;
                tiers[id as usize] = profile_tiers[profile];
            }
        }
        let total = tiers.iter().filter(|&&tier| tier != UNLISTED).count();
        let page = page.clamp(1, total.div_ceil(page_size).max(1));
        let places = (page - 1) * page_size..total.min(page * page_size);
        let (alphabet, decision) = (names.alphabet(), |id| table.last_decision(id));
        let ids = match sort {
            Sort::HeadingBackwards => by_tier(alphabet.rev(), &tiers, places),
            Sort::LatestDecision => {
                by_key_then_tier(alphabet, tiers, places, |id| Some(-decision(id)?))
            }
            Sort::EarliestDecision => by_key_then_tier(alphabet, tiers, places, decision),
            _ => by_tier(alphabet, &tiers, places),
        };
        Ok(Listing { total, page, ids, facets: facets::count(&table, filter, &population) })
    }
}
