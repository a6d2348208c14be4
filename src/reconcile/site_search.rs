//! The site's search: the names that have the words or, failing those, the nearest.

use crate::indexes::Indexes;
use crate::matching::{Entry, Filters};
use crate::model::Identifier;
use crate::reconcile::Reconciler;
use crate::records;
use crate::workspace::{Result, Workspace};

pub struct Results {
    pub entries: Vec<Entry>,
    pub total: usize,
    /// No name has these words, and the entries are only like them.
    pub is_approximate: bool,
}

pub fn search(
    indexes: &Indexes,
    workspace: &Workspace,
    words: &str,
    filters: Filters,
    skip: usize,
    limit: usize,
) -> Result<Results> {
    let index = indexes.names.snapshot();
    let total = index.count_found(words, filters)?;
    if total > 0 || index.count_found(words, Filters::default())? > 0 {
        return Ok(Results {
            entries: index.find(words, filters, skip, limit)?,
            total,
            is_approximate: false,
        });
    }
    let similar = Reconciler::of_catalog(workspace, indexes).suggest(words, limit)?.into_iter();
    let similar = similar.filter(|found| filters.kind.is_none_or(|kind| kind == found.entity.kind));
    let entries: Vec<_> =
        similar.map(|found| Entry { key: found.id, entity: found.entity }).collect();
    let typed = words.trim();
    let is_identified =
        records::find(workspace, typed)?.is_some() || Identifier::guess(typed).is_some();
    Ok(Results { total: entries.len(), entries, is_approximate: !is_identified })
}
