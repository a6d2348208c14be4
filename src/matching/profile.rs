//! An entity prepared for comparison.

use super::names::spelling::plain_words;
use super::names::{Names, add_marks};
use crate::model::{Entity, Kind, Part, Property, Reference};

/// Entities are only ever compared within one class.
pub fn class(kind: Kind) -> char {
    match kind {
        Kind::Person => 'p',
        Kind::Family | Kind::Organization | Kind::Meeting => 'b',
        Kind::Place => 'g',
        Kind::Subject => 's',
        Kind::Work => 'w',
    }
}

pub struct Profile<'e> {
    pub entity: &'e Entity,
    pub names: Names,
}

impl<'e> Profile<'e> {
    pub fn of(entity: &'e Entity) -> Self {
        let mut names = Names::of(entity.kind, entity.names());
        if entity.kind == Kind::Person {
            entity.values(&Property::Qualifier).for_each(|text| add_marks(&mut names, text));
        }
        Self { entity, names }
    }

    /// With the words that say where a body or a place is, which may explain part of a name.
    pub fn with_context(mut self) -> Self {
        if matches!(class(self.entity.kind), 'b' | 'g') {
            for text in descriptive_texts(self.entity) {
                self.names.add_context(self.entity.kind, text);
            }
        }
        self
    }
}

/// What the heading's qualifiers say, and what a table or note gives in their place.
pub fn qualifiers(entity: &Entity) -> impl Iterator<Item = &str> {
    let additions = entity
        .heading
        .own_parts()
        .iter()
        .filter(|(part, _)| matches!(part, Part::Qualifier | Part::Location));
    additions.map(|(_, text)| text.as_str()).chain(entity.values(&Property::Qualifier))
}

/// Its authors, and what encloses or includes it.
pub fn above(entity: &Entity) -> impl Iterator<Item = &Reference> {
    let upward = entity.relations.iter().filter(|relation| relation.kind.is_upward());
    upward.map(|relation| &relation.to)
}

pub fn qualifier_words(entity: &Entity) -> Vec<String> {
    qualifiers(entity).flat_map(plain_words).collect()
}

/// The opening of each text that says what an entity is. Further on, notes speak of other things.
pub fn descriptive_texts(entity: &Entity) -> impl Iterator<Item = &str> {
    let facts = entity.facts.iter().filter(|fact| {
        matches!(
            fact.property,
            Property::Occupation
                | Property::Form
                | Property::Seat
                | Property::Description
                | Property::Note
        )
    });
    qualifiers(entity).chain(facts.map(|fact| &fact.value[..fact.value.floor_char_boundary(120)]))
}
