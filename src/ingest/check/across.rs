//! What is wrong only in the light of other records.

use foldhash::{HashMap, HashSet};
use xxhash_rust::xxh3::xxh3_64;

use crate::mapping::Dialect;
use crate::model::RecordId;
use crate::model::{Entity, Identifier, Kind, Name, Property, RelationKind, text};
use crate::records::{self, MappedRecord};
use crate::workspace::{Result, Workspace};

/// A record, the rule that it breaks, and the two blanks of the rule's message.
pub type Found = (RecordId, &'static str, String, String);

#[derive(Default)]
pub struct Register {
    headings: HashMap<u64, Vec<RecordId>>,
    variants: Vec<(RecordId, u64, String)>,
    holders: HashMap<Identifier, Vec<RecordId>>,
    links: Vec<(RecordId, RelationKind, RecordId)>,
    found: Vec<Found>,
}

/// Equal for names that a reader could not tell apart. Works differ by their authors too.
fn fingerprint(source: &str, entity: &Entity, name: &Name) -> u64 {
    let mut words = vec![source.to_owned(), entity.kind.to_string(), name.label.clone()];
    words.extend(entity.values(&Property::Qualifier).map(String::from));
    if entity.kind == Kind::Work {
        words.extend(entity.authors().into_iter().map(|author| author.label));
        let creators = entity.relations.iter().filter(|r| r.kind == RelationKind::Creator);
        words
            .extend(creators.filter(|r| r.to.heading.is_none()).flat_map(|r| r.to.numbers.clone()));
    }
    // A table or a card keeps the dates beside the name.
    if !name.label.contains(|c: char| c.is_ascii_digit()) {
        words.push(entity.dates.to_string());
    }
    xxh3_64(text::fold(&words.join(" ")).as_bytes())
}

/// The link that the other record should have in return, for those that are made in pairs.
fn reciprocal(kind: RelationKind) -> Option<RelationKind> {
    match kind {
        RelationKind::Predecessor => Some(RelationKind::Successor),
        RelationKind::Successor => Some(RelationKind::Predecessor),
        RelationKind::Broader => Some(RelationKind::Narrower),
        RelationKind::Narrower => Some(RelationKind::Broader),
        RelationKind::Related => Some(RelationKind::Related),
        _ => None,
    }
}

impl Register {
    pub fn add(&mut self, workspace: &Workspace, mapped: &MappedRecord) -> Result<()> {
        let (record, entity) = (mapped.summary(), &mapped.entity);
        if !record.is_live() {
            return Ok(());
        }
        let of = |name| fingerprint(&record.source, entity, name);
        self.headings.entry(of(&entity.heading)).or_default().push(record.id);
        for name in entity.names().skip(1) {
            let alone = Entity {
                kind: entity.kind,
                relations: entity.relations.clone(),
                ..Entity::default()
            };
            for print in [of(name), fingerprint(&record.source, &alone, name)] {
                self.variants.push((record.id, print, name.label.clone()));
            }
        }
        for link in records::accepted_links(workspace, record)? {
            self.holders.entry(link.identifier).or_default().push(record.id);
        }
        for relation in &entity.relations {
            let to = &relation.to;
            let named = to.heading.as_ref().map(|name| &name.label).or(to.numbers.first());
            let Some(other) = records::resolve(workspace, record, to)? else {
                self.found.push((
                    record.id,
                    "dangling-link",
                    String::new(),
                    named.cloned().unwrap_or_default(),
                ));
                continue;
            };
            // MARC 21 and SKOS give a broader term in the narrower record alone, and an author in the work's.
            let is_one_way = (relation.kind == RelationKind::Broader
                && matches!(mapped.dialect, Dialect::Marc21 | Dialect::Skos))
                || (relation.kind == RelationKind::Related
                    && (entity.kind != other.kind || entity.kind == Kind::Work));
            match records::follow(workspace, other.clone())? {
                None => self.found.push((record.id, "link-to-withdrawn", String::new(), other.key)),
                Some(_) if is_one_way => {}
                Some(other) => self.links.push((record.id, relation.kind, other.id)),
            }
        }
        Ok(())
    }

    pub fn findings(mut self, workspace: &Workspace) -> Result<Vec<Found>> {
        let mut pairs: Vec<(RecordId, &'static str, String, RecordId)> = Vec::new();
        let mut pair_up = |ids: &[RecordId], rule, at: &dyn Fn() -> String| {
            if let [first, second, ..] = *ids {
                pairs.extend(
                    ids.iter()
                        .map(|&id| (id, rule, at(), if id == first { second } else { first })),
                );
            }
        };
        self.headings.values().for_each(|ids| pair_up(ids, "equal-heading", &String::new));
        for (identifier, ids) in &self.holders {
            pair_up(ids, "shared-identifier", &|| identifier.to_string());
        }
        for (id, print, label) in self.variants {
            let mut keys_by_name = self.headings.get(&print).into_iter().flatten();
            pairs.extend(
                keys_by_name
                    .find(|other| **other != id)
                    .map(|&other| (id, "variant-is-heading", label, other)),
            );
        }
        let links: HashSet<_> =
            self.links.iter().map(|&(from, kind, to)| (from, kind as u8, to)).collect();
        for &(from, kind, to) in &self.links {
            if reciprocal(kind).is_some_and(|back| !links.contains(&(to, back as u8, from))) {
                pairs.push((from, "no-reciprocal-link", String::new(), to));
            }
        }
        pairs.sort();
        pairs.dedup();
        for (id, rule, at, other) in pairs {
            let other = workspace.catalog.summary(other)?;
            self.found.push((id, rule, at, format!("{} ({})", other.key, other.label)));
        }
        Ok(self.found)
    }
}
