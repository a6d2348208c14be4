//! Proves the links against the history, and the indexes against the catalog.

use serde::Serialize;

use crate::graph;
use crate::indexes::Indexes;
use crate::matching::{Filters, Snapshot};
use crate::messages::{Message, message};
use crate::model::Scheme;
use crate::progress::Progress;
use crate::records::{self, CHUNK, MappedRecord};
use crate::workspace::{Result, Workspace};

const MAX_FAULTS_SHOWN: u64 = 100;

#[derive(Default, Serialize)]
pub struct Summary {
    pub records: u64,
    pub triples: u64,
    pub faults: u64,
    /// Among the faults, the records that cannot be read.
    pub set_aside: u64,
}

struct Verifier<'a> {
    workspace: &'a Workspace,
    indexes: &'a Indexes,
    names: Snapshot,
    schemes: Vec<Scheme>,
    progress: &'a dyn Progress,
    live: usize,
    glossary: graph::Glossary,
    summary: Summary,
}

pub fn verify(workspace: &Workspace, progress: &dyn Progress) -> Result<Summary> {
    let catalog = &workspace.catalog;
    let damage = catalog.integrity_faults()?;
    if !damage.is_empty() {
        damage.iter().for_each(|cause| progress.tell(message!("catalog-damaged", cause)));
        return Ok(Summary { faults: damage.len() as u64, ..Summary::default() });
    }
    let indexes = &Indexes::current(workspace, progress)?;
    // No other command may move the indexes while they are compared.
    let _turn = workspace.take_turn("catalog")?;
    catalog.read(|| {
        indexes.catch_up(workspace, false, progress)?;
        let (names, schemes) = (indexes.names.snapshot(), catalog.brought_schemes()?);
        let mut verifier = Verifier {
            workspace,
            indexes,
            names,
            schemes,
            progress,
            live: 0,
            glossary: graph::Glossary::default(),
            summary: Summary::default(),
        };
        for id in records::wrongly_merged(workspace)? {
            verifier.fault(message!("fault-merge", key = catalog.summary(id)?.key));
        }
        let ids = catalog.record_ids()?;
        progress.stage(message!("stage-verifying"), ids.len() as u64);
        for ids in ids.chunks(CHUNK) {
            for mapped in records::load_all(workspace, ids)? {
                verifier.check_in_catalog(&mapped)?;
                verifier.check_in_indexes(mapped)?;
            }
            progress.advance(ids.len() as u64);
        }
        let names = verifier.names.count_found("", Filters::default())?;
        if indexes.triple_count()? != verifier.summary.triples || names != verifier.live {
            verifier.fault(message!("fault-counts"));
        }
        Ok(verifier.summary)
    })
}

impl Verifier<'_> {
    fn fault(&mut self, fault: Message) {
        self.summary.faults += 1;
        if self.summary.faults <= MAX_FAULTS_SHOWN {
            self.progress.tell(fault);
        }
    }

    fn check_in_catalog(&mut self, mapped: &MappedRecord) -> Result<()> {
        let (workspace, key) = (self.workspace, &mapped.summary().key);
        if let Some(cause) = &mapped.unreadable {
            self.summary.set_aside += 1;
            self.fault(message!("record-set-aside", key, cause));
        } else if !records::are_identifiers_right(workspace, mapped)? {
            self.fault(message!("fault-identifiers", key));
        }
        if !records::are_links_right(workspace, mapped.summary(), &self.schemes)? {
            self.fault(message!("fault-links", key));
        }
        Ok(())
    }

    fn check_in_indexes(&mut self, mapped: MappedRecord) -> Result<()> {
        let description = records::describe(self.workspace, mapped, &mut |_| {})?;
        let base = &self.workspace.settings.base_uri;
        let triples = foldhash::HashSet::from_iter(self.glossary.triples(&description, base));
        if !self.indexes.graph.holds(triples.iter())? {
            self.fault(message!("fault-graph", key = description.key));
        }
        let is_live = description.successors.is_none();
        let indexed = self.names.get(&description.key)?.map(|entry| entry.entity);
        if indexed != is_live.then_some(description.entity) {
            self.fault(message!("fault-names", key = description.key));
        }
        self.live += usize::from(is_live);
        self.summary.triples += triples.len() as u64;
        self.summary.records += 1;
        Ok(())
    }
}
