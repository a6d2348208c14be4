//! What the world is told about a key.

use super::workspace::Loaded;
use super::{Result, Workspace};
use crate::catalog::Head;
use crate::formats::marcxml;
use crate::graph::{self, Syntax};
pub use crate::graph::{Description, Related, context, ontology, web_address};
use crate::mapping::{self, Dialect, Profile};
use crate::model::{
    Entity, Identifier, Link, Name, Property, Reference, RelationKind, Status, Variant,
};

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
pub(super) fn description(
    key: String,
    mut entity: Entity,
    mut links: Vec<Link>,
    related: Vec<(RelationKind, Related)>,
) -> Description {
    links.retain(is_published);
    entity.identifiers = links.iter().map(|link| link.identifier.clone()).collect();
    Description { key, entity, links, related, successors: None }
}

impl Workspace {
    pub fn standing(&self, key: &str) -> Result<Standing> {
        self.catalog.read(|| {
            let Some(head) = self.find(key)? else {
                return Ok(Standing::Unknown);
            };
            let head = self.follow(head.clone())?.unwrap_or(head);
            if head.key != key {
                return Ok(Standing::Moved(head.key));
            }
            Ok(Standing::Here(Box::new(self.describe(self.load(head.id)?, &mut |_| {})?)))
        })
    }

    /// The entities that hold an outside identifier.
    pub fn look_up(&self, identifier: &Identifier) -> Result<Vec<Related>> {
        let holders = self.catalog.holders(identifier)?;
        holders.into_iter().map(|(id, ..)| Ok(related(self.catalog.head(id)?))).collect()
    }

    /// The live records that state a relation to this one, or to one that was merged into it.
    pub fn referrers(&self, key: &str) -> Result<Vec<(RelationKind, Related)>> {
        let mut found = Vec::new();
        let Some(head) = self.catalog.head_by_key(key)? else {
            return Ok(found);
        };
        for member in self.catalog.with_merged(head.id)? {
            for id in self.catalog.wanting(&self.load(member)?.handles(), MOST_REFERRERS)? {
                let other = self.load(id)?;
                let other_head = other.head().clone();
                let relations = self.describe(other, &mut |_| {})?.related.into_iter();
                let to_ours = relations.filter(|(_, to)| to.key == key);
                found.extend(to_ours.map(|(kind, _)| (kind, related(other_head.clone()))));
            }
        }
        found.sort_by(|(_, a), (_, b)| a.label.cmp(&b.label));
        Ok(found)
    }

    pub(super) fn accepted_links(&self, head: &Head) -> Result<Vec<Link>> {
        let mut links = self.catalog.links(head.id)?;
        links.retain(is_published);
        Ok(links)
    }

    /// The headings of the records that were merged into it, and the titles that `link-bib` found.
    pub(super) fn add_acquired(&self, head: &Head, entity: &mut Entity) -> Result<()> {
        for member in self.catalog.with_merged(head.id)? {
            if member != head.id {
                let name = self.load(member)?.entity.heading;
                if entity.names().all(|known| known.label != name.label) {
                    entity.add_variant(Variant { name, ..Variant::default() });
                }
            }
            self.catalog
                .titles(member)?
                .iter()
                .for_each(|title| entity.add_fact(Property::Title, title));
        }
        Ok(())
    }

    /// `unresolved` is told of each reference that leads to no record.
    pub(super) fn describe(
        &self,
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
            let successors = Some(self.successors(&head)?.into_iter().map(related).collect());
            return Ok(Description {
                key: head.key,
                entity: tombstone,
                successors,
                ..Description::default()
            });
        }
        let mut relations = Vec::new();
        for relation in &entity.relations {
            let Some(found) = self.resolve(&head, &relation.to)? else {
                unresolved(&relation.to);
                continue;
            };
            let other = self.follow(found.clone())?.unwrap_or(found);
            let is_itself = other.id == head.id;
            let pair = (relation.kind, related(other));
            if !is_itself && !relations.contains(&pair) {
                relations.push(pair);
            }
        }
        self.add_acquired(&head, &mut entity)?;
        Ok(description(head.key, entity, self.catalog.links(head.id)?, relations))
    }

    pub fn as_rdf(&self, description: &Description, syntax: Syntax) -> Result<Vec<u8>> {
        let base = &self.settings.base_uri;
        Ok(graph::write_document(syntax, base, description.triples(base))?)
    }

    /// A record made anew from the public data, never the stored one with its private fields.
    pub fn as_marcxml(&self, description: &Description) -> Result<Vec<u8>> {
        let head = self
            .catalog
            .head_by_key(&description.key)?
            .ok_or_else(|| format!("no record has the key {}", description.key))?;
        let loaded = self.load(head.id)?;
        let mapping = loaded.mappings.of(if loaded.dialect == Dialect::Unimarc {
            Dialect::Unimarc
        } else {
            Dialect::Marc21
        });
        let record = mapping::to_record(
            mapping,
            Profile::Standard,
            &description.entity,
            &self.settings.agency,
            head.imported_at,
        );
        Ok([marcxml::OPENING, &marcxml::write(&record)?, marcxml::CLOSING].concat().into_bytes())
    }

    pub fn service_description(&self, syntax: Syntax) -> Result<Vec<u8>> {
        let base = &self.settings.base_uri;
        Ok(graph::write_document(syntax, base, graph::service_description(base))?)
    }
}
