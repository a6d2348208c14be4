//! What the world is told about a key.

use crate::catalog::Head;
use crate::graph::{Description, Related};
use crate::model::{
    Entity, Identifier, Link, Name, Property, Reference, RelationKind, Status, Variant,
};
use crate::records::{self, Loaded};
use crate::workspace::{Result, Workspace};

const MOST_REFERRERS: u32 = 300;

pub enum Standing {
    Unknown,
    /// Merged, replaced, or an alias: the key to use instead.
    Moved(String),
    /// Live, or retired without one single successor.
    Here(Box<Description>),
}

fn related(head: Head) -> Related {
    Related { key: head.key, kind: head.kind, label: head.label }
}

fn is_published(link: &Link) -> bool {
    link.status == Status::Accepted && link.identifier.is_public()
}

/// Of a live entity.
pub fn description(
    key: String,
    mut entity: Entity,
    mut links: Vec<Link>,
    related: Vec<(RelationKind, Related)>,
) -> Description {
    links.retain(is_published);
    entity.identifiers = links.iter().map(|link| link.identifier.clone()).collect();
    Description { key, entity, links, related, successors: None }
}

pub fn standing(workspace: &Workspace, key: &str) -> Result<Standing> {
    workspace.catalog.read(|| {
        let Some(head) = records::find(workspace, key)? else {
            return Ok(Standing::Unknown);
        };
        let head = records::follow(workspace, head.clone())?.unwrap_or(head);
        if head.key != key {
            return Ok(Standing::Moved(head.key));
        }
        Ok(Standing::Here(Box::new(describe(
            workspace,
            records::load(workspace, head.id)?,
            &mut |_| {},
        )?)))
    })
}

/// The entities that hold an outside identifier.
pub fn look_up(workspace: &Workspace, identifier: &Identifier) -> Result<Vec<Related>> {
    let holders = workspace.catalog.holders(identifier)?;
    holders.into_iter().map(|(id, ..)| Ok(related(workspace.catalog.head(id)?))).collect()
}

/// The live records that state a relation to this one, or to one that was merged into it.
pub fn referrers(workspace: &Workspace, key: &str) -> Result<Vec<(RelationKind, Related)>> {
    let mut found = Vec::new();
    let Some(head) = workspace.catalog.head_by_key(key)? else {
        return Ok(found);
    };
    for member in workspace.catalog.with_merged(head.id)? {
        for id in workspace
            .catalog
            .wanting(&records::load(workspace, member)?.handles(), MOST_REFERRERS)?
        {
            let other = records::load(workspace, id)?;
            let other_head = other.head().clone();
            let relations = describe(workspace, other, &mut |_| {})?.related.into_iter();
            let to_ours = relations.filter(|(_, to)| to.key == key);
            found.extend(to_ours.map(|(kind, _)| (kind, related(other_head.clone()))));
        }
    }
    found.sort_by(|(_, a), (_, b)| a.label.cmp(&b.label));
    Ok(found)
}

pub fn accepted_links(workspace: &Workspace, head: &Head) -> Result<Vec<Link>> {
    let mut links = workspace.catalog.links(head.id)?;
    links.retain(is_published);
    Ok(links)
}

/// The headings of the records that were merged into it, and the titles that `link-bib` found.
pub fn add_acquired(workspace: &Workspace, head: &Head, entity: &mut Entity) -> Result<()> {
    for member in workspace.catalog.with_merged(head.id)? {
        if member != head.id {
            let name = records::load(workspace, member)?.entity.heading;
            if entity.names().all(|known| known.label != name.label) {
                entity.add_variant(Variant { name, ..Variant::default() });
            }
        }
        workspace
            .catalog
            .titles(member)?
            .iter()
            .for_each(|title| entity.add_fact(Property::Title, title));
    }
    Ok(())
}

/// `unresolved` is told of each reference that leads to no record.
pub fn describe(
    workspace: &Workspace,
    loaded: Loaded,
    unresolved: &mut dyn FnMut(&Reference),
) -> Result<Description> {
    let (head, mut entity) = (loaded.stored.head, loaded.entity);
    if !head.is_live() {
        if entity.heading.label.is_empty() {
            entity.kind = head.kind;
            entity.heading =
                Name { label: head.label.clone(), ..Name::parse(head.kind, &head.label) };
        }
        // Whatever led to its withdrawal, nothing but its name stays public.
        let mut tombstone = Entity {
            kind: entity.kind,
            heading: entity.heading,
            record: entity.record,
            ..Entity::default()
        };
        tombstone.record.deleted = true;
        let successors =
            Some(records::successors(workspace, &head)?.into_iter().map(related).collect());
        return Ok(Description {
            key: head.key,
            entity: tombstone,
            successors,
            ..Description::default()
        });
    }
    let mut relations = Vec::new();
    for relation in &entity.relations {
        let Some(found) = records::resolve(workspace, &head, &relation.to)? else {
            unresolved(&relation.to);
            continue;
        };
        let other = records::follow(workspace, found.clone())?.unwrap_or(found);
        let is_itself = other.id == head.id;
        let pair = (relation.kind, related(other));
        if !is_itself && !relations.contains(&pair) {
            relations.push(pair);
        }
    }
    add_acquired(workspace, &head, &mut entity)?;
    Ok(description(head.key, entity, workspace.catalog.links(head.id)?, relations))
}
