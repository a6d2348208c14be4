//! What the site's pages ask of the name index. None of it waits on SPARQL.

use super::reconcile::Reconciler;
use super::{Indexes, Result, Workspace};
use crate::matching::Entry;
pub use crate::matching::{Filed, Filters};
use crate::model::{Identifier, Kind, Scheme};

pub struct Overview {
    pub entities: usize,
    pub kinds: Vec<(Kind, usize)>,
    /// How many entities have a link in each scheme, the commonest first.
    pub coverage: Vec<(Scheme, usize)>,
}

pub struct Results {
    pub entries: Vec<Entry>,
    pub total: usize,
    /// No name has these words, and the entries are only like them.
    pub is_approximate: bool,
}

impl Indexes {
    pub fn overview(&self) -> Result<Overview> {
        let index = self.names.snapshot();
        let (mut kinds, mut coverage) = (Vec::new(), Vec::new());
        for kind in Kind::ALL {
            kinds.push((
                kind,
                index.count_found("", Filters { kind: Some(kind), ..Filters::default() })?,
            ));
        }
        for scheme in Scheme::public() {
            coverage.push((
                scheme,
                index.count_found("", Filters { has: Some(scheme), ..Filters::default() })?,
            ));
        }
        kinds.retain(|(_, count)| *count > 0);
        coverage.retain(|(_, count)| *count > 0);
        coverage.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
        Ok(Overview { entities: kinds.iter().map(|(_, count)| count).sum(), kinds, coverage })
    }

    pub fn search(
        &self,
        workspace: &Workspace,
        words: &str,
        filters: Filters,
        skip: usize,
        limit: usize,
    ) -> Result<Results> {
        let index = self.names.snapshot();
        let total = index.count_found(words, filters)?;
        if total > 0 || index.count_found(words, Filters::default())? > 0 {
            return Ok(Results {
                entries: index.find(words, filters, skip, limit)?,
                total,
                is_approximate: false,
            });
        }
        let similar = Reconciler::of_catalog(workspace, self).suggest(words, limit)?.into_iter();
        let similar =
            similar.filter(|found| filters.kind.is_none_or(|kind| kind == found.entity.kind));
        let entries: Vec<_> =
            similar.map(|found| Entry { key: found.id, entity: found.entity }).collect();
        let typed = words.trim();
        let is_identified = workspace.find(typed)?.is_some() || Identifier::guess(typed).is_some();
        Ok(Results { total: entries.len(), entries, is_approximate: !is_identified })
    }

    /// A page of the alphabetical list, and where the next begins.
    pub fn alphabet(&self, from: &str, limit: usize) -> Result<(Vec<Filed>, Option<String>)> {
        Ok(self.names.snapshot().alphabet(from, limit)?)
    }
}
