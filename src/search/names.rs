//! What the site's pages ask of the name index. None of it waits on SPARQL.

use crate::indexes::Indexes;
pub use crate::matching::{BrowseLine, Filters};
use crate::model::{Kind, Scheme};
use crate::workspace::Result;

pub struct Overview {
    pub entities: usize,
    pub kinds: Vec<(Kind, usize)>,
    /// How many entities have a link in each scheme, the commonest first.
    pub coverage: Vec<(Scheme, usize)>,
}

pub fn overview(indexes: &Indexes) -> Result<Overview> {
    let index = indexes.names.snapshot();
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

/// A page of the alphabetical list, and where the next begins.
pub fn alphabet(
    indexes: &Indexes,
    from: &str,
    limit: usize,
) -> Result<(Vec<BrowseLine>, Option<String>)> {
    Ok(indexes.names.snapshot().alphabet(from, limit)?)
}
