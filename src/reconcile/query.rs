//! One question, whichever version of the protocol asked it.

use super::Field;
use crate::matching::Matcher;
use crate::model::{Entity, Kind, Name};

#[derive(Clone, Default)]
pub struct Query {
    /// The first is taken for the heading, the others for variants.
    pub names: Vec<String>,
    pub ids: Vec<String>,
    /// Every kind when empty.
    pub kinds: Vec<Kind>,
    pub conditions: Vec<Condition>,
    pub limit: usize,
}

#[derive(Clone)]
pub struct Condition {
    pub field: Field,
    pub values: Vec<String>,
    /// A candidate that does not meet it is left out, not only ranked lower.
    pub is_required: bool,
    pub quantifier: Quantifier,
}

/// How many of a condition's values a candidate should have.
#[derive(Clone, Copy, PartialEq)]
pub enum Quantifier {
    Any,
    All,
    None,
}

impl Query {
    pub fn kinds(&self) -> &[Kind] {
        if self.kinds.is_empty() { &Kind::ALL } else { &self.kinds }
    }

    pub fn as_entity(&self, kind: Kind) -> Entity {
        let heading = self.names.first().map(|name| Name::parse(kind, name));
        let mut entity = Entity::named(kind, heading.unwrap_or_default());
        self.names.iter().skip(1).for_each(|name| entity.add_alias(name));
        for condition in self.conditions.iter().filter(|c| c.quantifier != Quantifier::None) {
            condition.values.iter().for_each(|value| condition.field.state(value, &mut entity));
        }
        entity
    }

    pub fn admits(&self, matcher: &Matcher<'_>, entity: &Entity) -> bool {
        // Many files do not tell meetings from corporate bodies.
        let fits = |&kind: &Kind| {
            kind == entity.kind || (kind, entity.kind) == (Kind::Organization, Kind::Meeting)
        };
        self.kinds().iter().any(fits) && self.meets_conditions(matcher, entity)
    }

    pub fn meets_conditions(&self, matcher: &Matcher<'_>, entity: &Entity) -> bool {
        self.conditions.iter().all(|condition| {
            let mut agreements = condition.values.iter().map(|value| {
                let mut wanted = Entity { kind: entity.kind, ..Entity::default() };
                condition.field.state(value, &mut wanted);
                matcher.agrees(&wanted, entity)
            });
            match condition.quantifier {
                Quantifier::None => !agreements.any(|agrees| agrees),
                _ if !condition.is_required => true,
                Quantifier::Any => agreements.any(|agrees| agrees),
                Quantifier::All => agreements.all(|agrees| agrees),
            }
        })
    }
}
