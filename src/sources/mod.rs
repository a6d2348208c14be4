//! Outside authority data as entities: from the live services, and from their dumps and replies.

mod definition;
pub mod dumps;
mod error;
pub mod files;
mod idref;
mod isni;
mod json_lines;
mod lc;
mod marc;
mod question;
mod rdf;
mod reconciliation;
mod sbn;
mod service;
mod source;
mod sru;
#[cfg(test)]
mod tests;
mod tree;
mod viaf;
mod wikidata;

pub use error::Error;
pub use question::{Found, IdentifierStatus, Manner, Search};
pub use service::Service;
pub use source::{Abilities, KnownEntity, SourceInfo, Years};
pub use wikidata::item::{is_agency_property, property_takes};

use crate::model::{Entity, Identifier, Kind, Name, Reference, Variant};

/// Enough names to recognise anyone by; a famous person's cluster has hundreds.
const MAX_VARIANTS: usize = 40;
const MAX_TITLES: usize = 100;

/// An outside entity under its identifier, with the first of `names` as its heading.
fn entity_of(identifier: Identifier, kind: Kind, names: impl IntoIterator<Item = Name>) -> Entity {
    let mut names = names.into_iter().filter(|name| !name.label.is_empty());
    let mut entity = Entity::named(kind, names.next().unwrap_or_default());
    for name in names {
        if entity.variants.len() < MAX_VARIANTS {
            entity.add_variant(Variant { name, ..Variant::default() });
        }
    }
    entity.record.number.clone_from(&identifier.value);
    entity.record.own_identifier = Some(identifier.clone());
    entity.identifiers.push(identifier);
    entity
}

/// An identifier that is no longer in use, as a deleted record that names its successors.
fn redirect<'s>(old: Identifier, successors: impl IntoIterator<Item = &'s str>) -> Entity {
    let mut entity = entity_of(old, Kind::default(), []);
    let reference = |uri: &str| Reference { numbers: vec![uri.to_owned()], ..Reference::default() };
    entity.record.successors = successors.into_iter().map(reference).collect();
    entity.record.deleted = true;
    entity
}
