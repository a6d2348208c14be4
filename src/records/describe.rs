//! What the world is told about a key.

use super::former::former_holders;
use super::loading::{MappedRecord, load, remembered_heading};
use super::merged::{add_merged_names_and_titles, citations};
use super::references::{find, resolve};
use super::successors::{follow, successors};
use super::works::publications;
use crate::catalog::RecordSummary;
use crate::graph::{Description, OutsideTerm, Related, web_address};
use crate::model::code_lists::ROLES;
use crate::model::{
    Candidate, Entity, Identifier, Kind, Link, Property, RecordId, Reference, RelationKind,
};
use crate::workspace::{Result, Workspace};

const MAX_REFERRERS: u32 = 300;

pub enum KeyLookup {
    Unknown,
    /// Merged, replaced, or an alias: the key to use instead.
    Moved(String),
    /// Live, or retired without one single successor.
    Here(Box<Description>),
}

fn related(stored: RecordSummary) -> Related {
    Related { key: stored.key, kind: stored.kind, label: stored.label }
}

/// Of a live entity.
pub fn description(
    key: String,
    mut entity: Entity,
    mut links: Vec<Link>,
    related: Vec<(RelationKind, Related)>,
) -> Description {
    let inexact_links = links.extract_if(.., |link| link.is_published_as_inexact()).collect();
    links.retain(Link::is_published);
    entity.identifiers = links.iter().map(|link| link.identifier.clone()).collect();
    Description { key, entity, links, inexact_links, related, ..Description::default() }
}

pub fn look_up_key(workspace: &Workspace, key: &str) -> Result<KeyLookup> {
    workspace.catalog.read(|| {
        let Some(stored) = find(workspace, key)? else {
            return Ok(KeyLookup::Unknown);
        };
        let stored = follow(workspace, stored.clone())?.unwrap_or(stored);
        if stored.key != key {
            return Ok(KeyLookup::Moved(stored.key));
        }
        Ok(KeyLookup::Here(Box::new(describe(
            workspace,
            load(workspace, stored.id)?,
            &mut |_| {},
        )?)))
    })
}

/// The entities that hold an outside identifier or, failing those, once held it.
pub fn look_up(workspace: &Workspace, identifier: &Identifier) -> Result<Vec<Related>> {
    let holders = workspace.catalog.holders(identifier)?;
    if holders.is_empty() {
        return Ok(former_holders(workspace, identifier)?.into_iter().map(related).collect());
    }
    holders.into_iter().map(|id| Ok(related(workspace.catalog.summary(id)?))).collect()
}

/// The live records that state a relation to this one, or to one that was merged into it.
pub fn referrers(workspace: &Workspace, key: &str) -> Result<Vec<(RelationKind, Related)>> {
    let mut found = Vec::new();
    let Some(stored) = workspace.catalog.summary_by_key(key)? else {
        return Ok(found);
    };
    for member in workspace.catalog.with_merged(stored.id)? {
        for id in workspace.catalog.wanting(&load(workspace, member)?.hashes(), MAX_REFERRERS)? {
            let other = load(workspace, id)?;
            let other_head = other.summary().clone();
            let relations = describe(workspace, other, &mut |_| {})?.related.into_iter();
            let to_ours = relations.filter(|(_, to)| to.key == key);
            found.extend(to_ours.map(|(kind, _)| (kind, related(other_head.clone()))));
        }
    }
    found.sort_by(|(_, a), (_, b)| a.label.cmp(&b.label));
    Ok(found)
}

/// The live records whose facts name this place or occupation, each after the fact's property.
pub fn named_by(workspace: &Workspace, key: &str) -> Result<Vec<(Property, Related)>> {
    let mut found = Vec::new();
    let stored = workspace.catalog.summary_by_key(key)?;
    let Some(stored) = stored.filter(|own| matches!(own.kind, Kind::Place | Kind::Subject)) else {
        return Ok(found);
    };
    for member in workspace.catalog.with_merged(stored.id)? {
        for id in workspace.catalog.wanting(&load(workspace, member)?.hashes(), MAX_REFERRERS)? {
            let Some(other) = follow(workspace, workspace.catalog.summary(id)?)? else { continue };
            let described = describe(workspace, load(workspace, other.id)?, &mut |_| {})?;
            for (at, _) in described.named_records.iter().filter(|(_, named)| named.key == key) {
                found.push((described.entity.facts[*at].property.clone(), related(other.clone())));
            }
        }
    }
    found.sort_by(|(a, one), (b, other)| (a, &one.label).cmp(&(b, &other.label)));
    Ok(found)
}

pub fn accepted_links(workspace: &Workspace, stored: &RecordSummary) -> Result<Vec<Link>> {
    let mut links = workspace.catalog.links(stored.id)?;
    links.retain(Link::is_published);
    Ok(links)
}

/// What the matcher found for a record, and then for those whose links pass to it.
pub fn family_candidates(workspace: &Workspace, id: RecordId) -> Result<Vec<Candidate>> {
    let mut candidates = Vec::new();
    for relative in workspace.catalog.family(id)? {
        candidates.extend(workspace.catalog.candidates(relative.id)?);
    }
    Ok(candidates)
}

/// `unresolved` is told of each reference that leads to no record.
pub fn describe(
    workspace: &Workspace,
    mapped: MappedRecord,
    unresolved: &mut dyn FnMut(&Reference),
) -> Result<Description> {
    let (stored, mut entity) = (mapped.stored.summary, mapped.entity);
    let mut default_language = String::new();
    if stored.kind == Kind::Subject {
        default_language.clone_from(&workspace.settings.subject_language);
    }
    if !stored.is_live() {
        if entity.heading.label.is_empty() {
            entity.kind = stored.kind;
            entity.heading = remembered_heading(&stored);
        }
        // Whatever led to its withdrawal, nothing but its name stays public.
        let mut tombstone = Entity {
            kind: entity.kind,
            heading: entity.heading,
            record: entity.record,
            ..Entity::default()
        };
        tombstone.record.deleted = true;
        let successors = Some(successors(workspace, &stored)?.into_iter().map(related).collect());
        return Ok(Description {
            key: stored.key,
            entity: tombstone,
            successors,
            default_language,
            ..Description::default()
        });
    }
    add_merged_names_and_titles(workspace, &stored, &mut entity)?;
    let mut cites_retired = false;
    let (mut relations, mut broader_outside) = (Vec::new(), Vec::new());
    let (mut has_broader_subject, mut roles) = (false, Vec::new());
    for relation in &entity.relations {
        let is_broader_term = relation.kind == RelationKind::Broader
            && matches!(entity.kind, Kind::Subject | Kind::Place);
        let Some(found) = resolve(workspace, &stored, &relation.to)? else {
            unresolved(&relation.to);
            if is_broader_term {
                broader_outside.extend(outside_term(workspace, &entity, &relation.to));
            }
            continue;
        };
        cites_retired |= !found.is_live();
        let other = follow(workspace, found.clone())?.unwrap_or(found);
        let is_itself = other.id == stored.id;
        if other.withheld {
            continue;
        }
        has_broader_subject |=
            is_broader_term && !is_itself && other.is_live() && other.kind == Kind::Subject;
        if other.kind.is_agent() {
            let stated = relation.roles.iter().filter_map(|code| ROLES.with_code(code));
            roles.extend(stated.map(|role| (role, related(other.clone()))));
        }
        let pair = (relation.kind, related(other));
        if !is_itself && !relations.contains(&pair) {
            relations.push(pair);
        }
    }
    if cites_retired {
        let citations = citations(workspace, &stored, &entity)?.into_iter();
        entity.redirect_relations(&Vec::from_iter(citations.map(|cited| cited.redirect)));
    }
    broader_outside.dedup();
    let named_records = named_records(workspace, &stored, &entity)?;
    let publications = publications(workspace, &stored)?;
    let described = description(stored.key, entity, workspace.catalog.links(stored.id)?, relations);
    Ok(Description {
        roles,
        named_records,
        publications,
        has_broader_subject,
        broader_outside,
        default_language,
        ..described
    })
}

/// The live places and subjects that its facts name, each after the fact's position.
fn named_records(
    workspace: &Workspace,
    stored: &RecordSummary,
    entity: &Entity,
) -> Result<Vec<(usize, Related)>> {
    let mut named = Vec::new();
    for (at, fact) in entity.facts.iter().enumerate() {
        let Some(reference) = fact.reference() else { continue };
        let Some(found) = resolve(workspace, stored, &reference)? else { continue };
        if let Some(live) = follow(workspace, found)?
            && Some(live.kind) == reference.kind
        {
            named.push((at, related(live)));
        }
    }
    Ok(named)
}

/// A term as the record names it. None if it names the record itself.
fn outside_term(workspace: &Workspace, from: &Entity, to: &Reference) -> Option<OutsideTerm> {
    let address = |number: &String| match web_address(number) {
        _ if workspace.settings.base_uri.key_in(number).is_some() => None,
        Some(uri) => Some(uri.into_string()),
        None => Identifier::recognise(number)?.ok()?.uri(),
    };
    let uri = to.numbers.iter().find_map(address);
    let mut label = to.heading.as_ref().map(|name| name.label.clone());
    if label.is_none() && uri.is_none() {
        label = Some(crate::model::text::clean(to.numbers.first()?));
    }
    let is_itself = to.numbers.contains(&from.record.number);
    (!is_itself).then_some(OutsideTerm { label, uri })
}
