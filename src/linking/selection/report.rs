//! What a selection would do, or did.

use std::collections::BTreeMap;

use super::error::{Error, Result};
use super::fate::{Fate, Omission};
use crate::catalog::{FateCount, RecordSummary, Selection, SelectionId};
use crate::linking::worklist::{Finding, Outcome, findings};
use crate::model::{Entity, Identifier, Status};
use crate::records;
use crate::workspace::Workspace;

const SAMPLE: u32 = 10;
const NAMED_IN_A_GROUP: u32 = 50;

pub struct Report {
    pub selection: Selection,
    /// Those that met each fate, in the order of the fates.
    pub groups: Vec<Group>,
    /// Of the links that a preview would decide: those that were too weak to be proposed, and
    /// those that are published now.
    pub weak: i64,
    pub published: i64,
    /// For a preview. Each report draws another.
    pub sample: Vec<Specimen>,
}

pub struct Group {
    pub fate: Fate,
    pub links: i64,
    pub records: i64,
    /// The first of them, where the fate needs explaining.
    pub named: Vec<RecordSummary>,
}

pub struct Specimen {
    pub record: RecordSummary,
    pub ours: Entity,
    pub identifier: Identifier,
    /// None if a match has since taken it away.
    pub finding: Option<Finding>,
    /// Our other records that have the identifier, or wait for it.
    pub others: Vec<RecordSummary>,
}

pub struct Past {
    pub selection: Selection,
    pub links: i64,
}

impl Report {
    pub fn links(&self, fate: Fate) -> i64 {
        self.groups.iter().find(|group| group.fate == fate).map_or(0, |group| group.links)
    }
}

pub fn report(workspace: &Workspace, id: SelectionId) -> Result<Report> {
    let catalog = &workspace.catalog;
    catalog.read(|| {
        let selection = catalog.selection(id)?.ok_or(Error::Unknown)?;
        let counts = catalog.count_fates(id)?;
        let planned = |outcome: Outcome| {
            let is_it = |count: &&FateCount| {
                count.fate == Fate::Planned.as_str() && count.status == outcome.as_str()
            };
            counts.iter().find(is_it).map_or(0, |count| count.links)
        };
        Ok(Report {
            groups: groups(workspace, &selection, &counts)?,
            weak: planned(Outcome::None),
            published: planned(Outcome::Accepted),
            sample: sample(workspace, id)?,
            selection,
        })
    })
}

fn groups(
    workspace: &Workspace,
    selection: &Selection,
    counts: &[FateCount],
) -> Result<Vec<Group>> {
    let catalog = &workspace.catalog;
    let mut totals: BTreeMap<Fate, (i64, i64)> = BTreeMap::new();
    for count in counts {
        let Some(fate) = Fate::parse(&count.fate) else { continue };
        let (links, records) = totals.entry(fate).or_default();
        *links += count.links;
        *records += count.records;
    }
    let without_candidate = selection.records - catalog.count_selected(selection.id)?.0;
    if without_candidate > 0 {
        totals.insert(Fate::LeftOut(Omission::NoCandidate), (0, without_candidate));
    }
    let mut groups = Vec::new();
    for (fate, (links, records)) in totals {
        let mut named = Vec::new();
        if fate.explanation().is_some() {
            for id in catalog.selected_records(selection.id, fate.as_str(), NAMED_IN_A_GROUP)? {
                named.push(catalog.summary(id)?);
            }
        }
        groups.push(Group { fate, links, records, named });
    }
    Ok(groups)
}

fn sample(workspace: &Workspace, id: SelectionId) -> Result<Vec<Specimen>> {
    let mut sample = Vec::new();
    for link in workspace.catalog.selected_at_random(id, Fate::Planned.as_str(), SAMPLE)? {
        let mapped = records::load(workspace, link.record)?;
        let (record, mut ours) = (mapped.stored.summary, mapped.entity);
        records::add_merged_names_and_titles(workspace, &record, &mut ours)?;
        let mut findings = findings(workspace, link.record)?.into_iter();
        let finding = findings.find(|finding| finding.identifier() == Some(&link.identifier));
        let mut others = Vec::new();
        for (other, status, _) in
            workspace.catalog.others_links_to(&link.identifier, link.record)?
        {
            if status != Status::Rejected {
                others.push(workspace.catalog.summary(other)?);
            }
        }
        sample.push(Specimen { record, ours, identifier: link.identifier, finding, others });
    }
    Ok(sample)
}

/// The selections that one person has applied, or that anyone has. The latest first.
pub fn past(workspace: &Workspace, by: Option<&str>, skip: u32, limit: u32) -> Result<Vec<Past>> {
    let catalog = &workspace.catalog;
    let counted = |selection: Selection| {
        Ok(Past { links: catalog.count_selected(selection.id)?.1, selection })
    };
    catalog.applied_selections(by, skip, limit)?.into_iter().map(counted).collect()
}
