//! What a record's neighbours add to its evidence, and what follows for them when its links change.

use super::loading::{MappedRecord, load};
use super::references::resolve;
use crate::catalog::RecordSummary;
use crate::model::{
    Candidate, Doubt, Entity, EvidenceKind, Identifier, Kind, Link, Name, Part, RecordId,
    Reference, Relation, RelationKind, Verdict,
};
use crate::workspace::{Result, Workspace};

const MAX_ABOVE: usize = 6;
const MAX_WORKS: u32 = 50;

/// Names the records above it that it cites by number alone. Returns their links, as references
/// to what the sources call them.
pub fn add_neighbours(
    workspace: &Workspace,
    record: &RecordSummary,
    entity: &mut Entity,
) -> Result<Vec<Relation>> {
    if entity.kind == Kind::Person {
        return Ok(Vec::new());
    }
    let mut linked = Vec::new();
    let above = entity.relations.iter_mut().filter(|relation| relation.kind.is_upward());
    for Relation { kind, to, .. } in above.take(MAX_ABOVE) {
        let found = resolve(workspace, record, to)?;
        let Some(neighbour) = found.filter(RecordSummary::is_live) else { continue };
        to.heading.get_or_insert_with(|| Name::parse(neighbour.kind, &neighbour.label));
        let candidates = workspace.catalog.bare_candidates(neighbour.id)?;
        for link in workspace.catalog.links(neighbour.id)?.iter().filter(|link| link.is_accepted())
        {
            let label = link.candidate_among(&candidates).map(|candidate| &candidate.label);
            let heading = label.map(|label| Name::parse(neighbour.kind, label));
            let to = Reference { numbers: vec![link.identifier.to_string()], heading, kind: None };
            linked.push(Relation::new(*kind, to));
        }
    }
    Ok(linked)
}

/// The titles of the catalog's works that cite this person as their author.
pub fn titles_of_works(workspace: &Workspace, author: &MappedRecord) -> Result<Vec<String>> {
    let mut titles = Vec::new();
    for id in workspace.catalog.wanting(&author.hashes(), MAX_WORKS)? {
        let summary = workspace.catalog.summary(id)?;
        if summary.kind != Kind::Work || !summary.is_live() {
            continue;
        }
        let work = load(workspace, id)?.entity;
        for relation in work.relations.iter().filter(|to| to.kind == RelationKind::Creator) {
            if resolve(workspace, &summary, &relation.to)?
                .is_some_and(|found| found.id == author.summary().id)
            {
                titles.extend(work.heading.first(Part::Title).map(String::from));
            }
        }
    }
    Ok(titles)
}

/// A new link may settle the records that cite this one, so they are matched again. What rested
/// on a lost link goes back to review at once.
pub(super) fn tell_neighbours(
    workspace: &Workspace,
    id: RecordId,
    before: &[Link],
    after: &[Link],
) -> Result<()> {
    let catalog = &workspace.catalog;
    let (lost, gained) = (accepted_only_in(before, after), accepted_only_in(after, before));
    if (lost.is_empty() && gained.is_empty()) || !catalog.has_references()? {
        return Ok(());
    }
    let record = load(workspace, id)?;
    let mut citing = catalog.wanting(&record.hashes(), u32::MAX)?;
    citing.retain(|&other| other != id);
    for other in citing {
        let has_any_above = |entity: Entity| entity.relations.iter().any(|to| to.kind.is_upward());
        if catalog.summary(other)?.kind == Kind::Person
            || !has_any_above(load(workspace, other)?.entity)
        {
            continue;
        }
        if !lost.is_empty() {
            withdraw_support(workspace, other, &lost)?;
        }
        if !gained.is_empty() {
            catalog.reopen(other)?;
        }
    }
    Ok(())
}

fn accepted_only_in(one: &[Link], other: &[Link]) -> Vec<String> {
    let accepted = |links: &[Link]| -> Vec<Identifier> {
        links.iter().filter(|link| link.is_accepted()).map(|link| link.identifier.clone()).collect()
    };
    let others = accepted(other);
    accepted(one).iter().filter(|id| !others.contains(id)).map(Identifier::to_string).collect()
}

fn withdraw_support(workspace: &Workspace, id: RecordId, lost: &[String]) -> Result<()> {
    let rests_on_it = |candidate: &Candidate| {
        let mut linked =
            candidate.evidence.iter().filter(|item| item.kind == EvidenceKind::NeighbourLinked);
        candidate.verdict == Verdict::Accept
            && linked.any(|item| item.theirs.as_ref().is_some_and(|id| lost.contains(id)))
    };
    let all = workspace.catalog.candidates(id)?;
    for target in all.iter().filter(|candidate| rests_on_it(candidate)).map(|found| &found.target) {
        let mut found = all.clone();
        found.retain(|candidate| candidate.target == *target);
        for candidate in found.iter_mut().filter(|candidate| rests_on_it(candidate)) {
            (candidate.verdict, candidate.doubt) =
                (Verdict::Review, Some(Doubt::NeighbourUnlinked));
            candidate.evidence.retain(|item| item.kind != EvidenceKind::NeighbourLinked);
        }
        workspace.catalog.set_candidates(id, target, &found)?;
        workspace.catalog.reopen(id)?;
    }
    Ok(())
}
