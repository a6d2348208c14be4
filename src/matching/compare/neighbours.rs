//! Whether the entity above ours (its author, region, parent or broader term) is the one above theirs.

use super::Comparison;
use crate::matching::profile::above;
use crate::matching::weights::Feature;
use crate::model::{Doubt, Entity, EvidenceKind, Identifier, Kind};

pub fn compare(ours: &Entity, theirs: &Entity, out: &mut Comparison) {
    if ours.kind == Kind::Person || ours.relations.is_empty() {
        return;
    }
    let (our_ids, their_ids) = (identifiers_above(ours), identifiers_above(theirs));
    let Some(shared) = our_ids.iter().find(|id| their_ids.contains(id)) else {
        return;
    };
    out.note(Feature::NeighbourLinked, EvidenceKind::NeighbourLinked.theirs(shared));
    if ours.kind == Kind::Subject && out.caveat == Some(Doubt::QualifierOneSided) {
        out.caveat = None;
    }
}

/// A source refers to its own records by their bare numbers.
fn identifiers_above(entity: &Entity) -> Vec<Identifier> {
    let of_own_source = |number: &str| {
        let own = entity.record.own_identifier.as_ref()?;
        let target = own.value.strip_suffix(own.bare()).unwrap_or_default();
        Identifier::new(own.scheme, &format!("{target}{number}")).ok()
    };
    let read = |number: &String| {
        Identifier::recognise(number).map_or_else(|| of_own_source(number), Result::ok)
    };
    above(entity).flat_map(|reference| &reference.numbers).filter_map(read).collect()
}
