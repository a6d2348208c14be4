//! What a merge changes in other records: in its survivor, and in those that cite the retired one.

use super::loading::{MappedRecord, load, load_revision};
use super::references::resolve;
use super::successors::follow;
use crate::catalog::RecordSummary;
use crate::mapping::Renumbering;
use crate::model::{Entity, Fact, Property, RecordId, Redirect, Reference, Relation};
use crate::workspace::{Result, Workspace};

/// A record that was merged into another, as it last described their entity.
pub struct Donor {
    pub mapped: MappedRecord,
    /// The survivor has come back with all that it gave, so what that now lacks was taken out on purpose.
    pub is_taken_home: bool,
}

/// A reference that leads to a retired record.
pub struct Citation {
    pub redirect: Redirect,
    pub retired: RecordSummary,
    pub survivor: MappedRecord,
    /// The same by control number, for a heading that numbers its author.
    pub numbers: Renumbering,
}

/// The name under which the catalog notes that a merge has come back from the library's system.
/// Another merge of the two, or another form of the donor, has another name.
fn homecoming(workspace: &Workspace, donor: &RecordSummary, survivor: RecordId) -> Result<String> {
    let event = workspace.catalog.merge_of(donor.id)?.map_or(0, |merge| merge.event);
    Ok(format!("merge-came-home/{event}/{}/{survivor}", donor.speaks))
}

/// `own` is the survivor's entity as its own record has it.
pub fn donors(workspace: &Workspace, survivor: &RecordSummary, own: &Entity) -> Result<Vec<Donor>> {
    let mut donors = Vec::new();
    for member in workspace.catalog.with_merged(survivor.id)?.into_iter().skip(1) {
        let summary = workspace.catalog.summary(member)?;
        let came_home = workspace.catalog.meta(&homecoming(workspace, &summary, survivor.id)?)?;
        // An older file may be loaded again, and its record has had nothing taken out.
        let is_taken_home = came_home.is_some() && own.record.modified >= came_home;
        let mut mapped = load_revision(workspace, member, summary.speaks)?;
        adapt_references(workspace, &mut mapped, survivor, own)?;
        donors.push(Donor { mapped, is_taken_home });
    }
    Ok(donors)
}

/// Leaves a donor the relations that are news to the survivor, in words that mean the same there.
fn adapt_references(
    workspace: &Workspace,
    donor: &mut MappedRecord,
    survivor: &RecordSummary,
    own: &Entity,
) -> Result<()> {
    let target = |from: &RecordSummary, to: &Reference| -> Result<Option<RecordSummary>> {
        let Some(found) = resolve(workspace, from, to)? else { return Ok(None) };
        Ok(Some(follow(workspace, found.clone())?.unwrap_or(found)))
    };
    let mut held = Vec::new();
    for Relation { kind, to, .. } in &own.relations {
        held.extend(target(survivor, to)?.map(|other| (*kind, other.id)));
    }
    let summary = donor.summary().clone();
    let adapt = |numbers: &mut Vec<String>, found: Option<&RecordSummary>| {
        if summary.source != survivor.source {
            // A bare number would be read as one of the survivor's source.
            numbers.retain(|number| number.starts_with('(') || number.contains("://"));
            let uri = found.map(|other| workspace.settings.base_uri.entity(&other.key));
            numbers.splice(..0, uri.map(|uri| uri.into_string()));
        }
    };
    for mut relation in std::mem::take(&mut donor.entity.relations) {
        let found = target(&summary, &relation.to)?;
        let is_news = found.as_ref().is_none_or(|other| {
            other.id != survivor.id && !other.withheld && !held.contains(&(relation.kind, other.id))
        });
        if is_news {
            adapt(&mut relation.to.numbers, found.as_ref());
            donor.entity.relations.push(relation);
        }
    }
    for fact in &mut donor.entity.facts {
        if let Some(reference) = fact.reference() {
            adapt(&mut fact.numbers, target(&summary, &reference)?.as_ref());
        }
    }
    Ok(())
}

/// What it has gained from the records that were merged into it, and the titles that `link-bib` found.
pub fn add_merged_names_and_titles(
    workspace: &Workspace,
    stored: &RecordSummary,
    entity: &mut Entity,
) -> Result<()> {
    let mut members = vec![stored.id];
    for Donor { mapped, is_taken_home } in donors(workspace, stored, entity)? {
        members.push(mapped.summary().id);
        if is_taken_home {
            entity.absorb_heading(&mapped.entity);
        } else {
            entity.absorb(&mapped.entity);
        }
    }
    for member in members {
        for title in workspace.catalog.titles(member)? {
            entity.add_fact(Property::Title, &title);
        }
    }
    Ok(())
}

/// Notes each exported merge of which a new form of the survivor holds all that it gained.
pub fn note_merges_come_home(
    workspace: &Workspace,
    survivor: &RecordSummary,
    new: &Entity,
) -> Result<()> {
    let Some(modified) = &new.record.modified else { return Ok(()) };
    for donor in donors(workspace, survivor, new)? {
        let retired = donor.mapped.summary();
        let mut whole = new.clone();
        whole.absorb(&donor.mapped.entity);
        let is_whole = whole.beyond(new).is_empty();
        if is_whole && !donor.is_taken_home && workspace.catalog.sent_merge(retired.id)?.is_some() {
            workspace.catalog.set_meta(&homecoming(workspace, retired, survivor.id)?, modified)?;
        }
    }
    Ok(())
}

/// Its references to retired records that have one successor.
pub fn citations(
    workspace: &Workspace,
    stored: &RecordSummary,
    entity: &Entity,
) -> Result<Vec<Citation>> {
    let mut citations = Vec::new();
    for from in &cited_by(entity) {
        let Some(retired) = resolve(workspace, stored, from)?.filter(|found| !found.is_live())
        else {
            continue;
        };
        let Some(live) = follow(workspace, retired.clone())? else { continue };
        let survivor = load(workspace, live.id)?;
        let to = (live.id != stored.id).then(|| as_cited(workspace, stored, from, &survivor));
        let mut old = from.numbers.clone();
        if retired.source == stored.source {
            old.push(load(workspace, retired.id)?.entity.record.number);
        }
        let new = (live.source == stored.source).then(|| survivor.entity.record.number.clone());
        citations.push(Citation {
            redirect: Redirect { from: from.clone(), to, is_of_author: false },
            retired,
            survivor,
            numbers: Renumbering { old, new },
        });
    }
    mark_authors(entity, &mut citations);
    Ok(citations)
}

/// The references by which an entity may cite other records.
pub fn cited_by(entity: &Entity) -> Vec<Reference> {
    // A place that is only named is not cited, and its words stay as they are.
    let numbered = entity.facts.iter().filter(|fact| !fact.numbers.is_empty());
    let in_relations = entity.relations.iter().map(|relation| relation.to.clone());
    in_relations.chain(numbered.filter_map(Fact::reference)).collect()
}

fn mark_authors(entity: &Entity, citations: &mut Vec<Citation>) {
    let survivor = |cited: &Citation| cited.survivor.summary().id;
    let leads: Vec<_> =
        citations.iter().map(|cited| (cited.redirect.from.clone(), survivor(cited))).collect();
    citations.retain_mut(|cited| {
        let same = leads.iter().filter(|(_, to)| *to == survivor(cited));
        let same: Vec<&Reference> = same.map(|(from, _)| from).collect();
        let Redirect { from, is_of_author, .. } = &mut cited.redirect;
        *is_of_author = entity.is_only_creator_so_named(from, &same);
        // A bare name means the creator who has it with a number, not a retired namesake.
        *is_of_author || !from.numbers.is_empty() || entity.creators().all(|own| own != from)
    });
}

/// The survivor, cited in the manner of the reference `old`.
fn as_cited(
    workspace: &Workspace,
    citing: &RecordSummary,
    old: &Reference,
    survivor: &MappedRecord,
) -> Reference {
    let (summary, entity) = (survivor.summary(), &survivor.entity);
    let is_elsewhere = summary.source != citing.source;
    let number = match (old.numbers.first(), summary.agencies.first()) {
        _ if is_elsewhere => Some(workspace.settings.base_uri.entity(&summary.key).into_string()),
        (None, _) => None,
        (Some(old), Some(agency)) if old.starts_with('(') || old.contains("://") => {
            Some(format!("({agency}){}", entity.record.number))
        }
        (Some(_), _) => Some(entity.record.number.clone()),
    };
    let heading = Some(entity.heading.clone());
    Reference { numbers: Vec::from_iter(number), heading, kind: Some(entity.kind) }
}
