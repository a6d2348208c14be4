//! Compares the indexes with the catalog, and the catalog with itself.

use serde::Serialize;

use crate::indexes::Indexes;
use crate::matching::Filters;
use crate::progress::Progress;
use crate::records::{self, CHUNK};
use crate::workspace::{Result, Workspace};

#[derive(Default, Serialize)]
pub struct Summary {
    pub records: u64,
    pub triples: u64,
    pub faults: u64,
}

pub fn verify(workspace: &Workspace, progress: &dyn Progress) -> Result<Summary> {
    let indexes = Indexes::current(workspace, progress)?;
    // No other command may move the indexes while they are compared.
    let turn = workspace.lock_file("catalog")?;
    turn.lock()?;
    let (mut summary, mut live) = (Summary::default(), 0);
    let mut faults = workspace.catalog.integrity_faults()?;
    workspace.catalog.read(|| -> Result<()> {
        indexes.catch_up(workspace, false, progress)?;
        let (ids, names) = (workspace.catalog.record_ids()?, indexes.names.snapshot());
        progress.stage("Verifying", ids.len() as u64);
        for ids in ids.chunks(CHUNK) {
            for mapped in records::load_all(workspace, ids)? {
                let description = records::describe(workspace, mapped, &mut |_| {})?;
                let triples: foldhash::HashSet<_> =
                    description.triples(&workspace.settings.base_uri).into_iter().collect();
                if !indexes.graph.holds(triples.iter())? {
                    faults.push(format!("the graph lacks triples of {}", description.key));
                }
                let expected =
                    Some(&description.entity).filter(|_| description.successors.is_none());
                if names.get(&description.key)?.as_ref().map(|entry| &entry.entity) != expected {
                    faults.push(format!("the name index is wrong about {}", description.key));
                }
                live += usize::from(expected.is_some());
                summary.triples += triples.len() as u64;
                summary.records += 1;
            }
            progress.advance(ids.len() as u64);
        }
        if indexes.triple_count()? != summary.triples
            || names.count_found("", Filters::default())? != live
        {
            faults.push(
                "the indexes do not hold as many triples or names as the catalog gives".into(),
            );
        }
        Ok(())
    })?;
    faults.iter().take(100).for_each(|fault| progress.message(fault));
    Ok(Summary { faults: faults.len() as u64, ..summary })
}
