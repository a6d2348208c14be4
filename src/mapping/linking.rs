//! Identifiers beside a name: in the heading itself, and in the 7XX that give it in another file.

use super::rules::{Mapping, Private};
use super::{Location, Warning, heading};
use crate::formats::Field;
use crate::model::{Entity, Identifier, InvalidIdentifier, Kind, Part, Property, Scheme, text};

/// Whether the field gives the heading of the very same entity, and not a broader or a near one.
pub fn is_equivalent(mapping: &Mapping, field: &Field, heading: &Field, kind: Kind) -> bool {
    if !states_equivalence(mapping, field) {
        return false;
    }
    let is_body = |tag: &str| matches!(tag.get(1..), Some("10" | "11"));
    let is_same_sort = field.tag.get(1..) == heading.tag.get(1..)
        || (is_body(&field.tag) && is_body(&heading.tag));
    let is_same_kind = |(other, _): (Kind, _)| {
        other == kind || (is_body(&field.tag) && other.is_agent() && kind.is_agent())
    };
    is_same_sort && heading::read(mapping, field).is_none_or(is_same_kind)
}

/// A linking field means equivalence unless it names another relationship.
fn states_equivalence(mapping: &Mapping, field: &Field) -> bool {
    let rules = &mapping.linking;
    if !rules.tags.contains(&field.tag)
        || rules.except.iter().any(|condition| condition.holds(field))
    {
        return false;
    }
    let is_listed = |stated: &str| {
        let stated = text::clean(stated).trim_end_matches([':', '.', ' ']).to_lowercase();
        // A property's URI is known by its last word.
        let word = stated.rsplit('#').next().unwrap_or_default();
        rules.equivalent.iter().any(|listed| listed.to_lowercase() == word)
    };
    // The first of these subfields that the field has decides: a code says more than a label.
    let mut codes =
        rules.relationship_in.chars().filter(|&code| part(mapping, field, code).is_none());
    let deciding = codes.find(|&code| field.value(code).is_some());
    deciding.is_none_or(|code| field.values(code).all(is_listed))
}

fn part(mapping: &Mapping, field: &Field, code: char) -> Option<Part> {
    let &Private(part) = mapping.headings.get(field.tag.get(1..)?)?.subfields.get(&code)?;
    part
}

/// The subfields in which this field may identify the record's own entity.
pub fn number_codes<'m>(mapping: &'m Mapping, field: &Field) -> &'m str {
    if field.tag.starts_with(mapping.blocks.heading) {
        &mapping.linking.in_heading
    } else if states_equivalence(mapping, field) {
        &mapping.linking.numbers
    } else {
        ""
    }
}

/// A number before a title or a subdivision shows that each part of the heading has its own.
fn numbers_its_parts(mapping: &Mapping, field: &Field, codes: &str) -> bool {
    let parts = field.subfields.iter().map(|s| (s.code, part(mapping, field, s.code)));
    let from_name = parts.skip_while(|(_, part)| part.is_none());
    let mut from_number = from_name.skip_while(|(code, _)| !codes.contains(*code));
    from_number.any(|(_, part)| {
        part.is_some_and(|part| {
            matches!(part, Part::Title | Part::Subunit) || part.is_subdivision()
        })
    })
}

/// `None` for a local number, and for a scheme that is not known.
fn identifier(
    mapping: &Mapping,
    field: &Field,
    value: &str,
) -> Option<Result<Identifier, InvalidIdentifier>> {
    let value = text::clean(value);
    let bare = || {
        let mut names = mapping.linking.scheme_in.chars().flat_map(|code| field.values(code));
        // In the heading, $2 names the rules or the vocabulary, and a bare number is a local one.
        let is_bare = !value.contains([':', '(']) && !field.tag.starts_with(mapping.blocks.heading);
        is_bare.then(|| Some(Identifier::new(names.find_map(Scheme::named)?, &value))).flatten()
    };
    Identifier::recognise(value.trim_end_matches('.')).or_else(bare)
}

/// Adds the identifiers in these fields, once the record's identifier fields have been read.
pub fn read(
    mapping: &Mapping,
    fields: &[&Field],
    entity: &mut Entity,
    warnings: &mut Vec<Warning>,
) {
    let mut found: Vec<(&Field, Identifier)> = Vec::new();
    let mut other_uris = Vec::new();
    for &field in fields {
        let codes = number_codes(mapping, field);
        let mut values = codes.chars().flat_map(|code| field.values(code)).peekable();
        if values.peek().is_none() || numbers_its_parts(mapping, field, codes) {
            continue;
        }
        for value in values {
            match identifier(mapping, field, value) {
                Some(Ok(identifier)) => found.push((field, identifier)),
                Some(Err(cause)) => {
                    let at = Location::Field { tag: field.tag.clone() };
                    warnings.push(Warning::BadIdentifier { at, cause });
                }
                None => other_uris.extend(as_uri(value)),
            }
        }
    }
    // Another spelling of a known identifier would stay published when that is rejected.
    let known = found.iter().map(|(_, id)| id).chain(&entity.identifiers).chain(&entity.cancelled);
    other_uris.retain(|uri| !known.clone().any(|id| uri.contains(&id.value)));
    other_uris.iter().for_each(|uri| entity.add_fact(Property::SameAs, uri));

    // The ISNI in a work's heading is its author's.
    let is_for_agents = |id: &Identifier| {
        matches!(id.scheme, Scheme::Isni | Scheme::Orcid | Scheme::Ulan | Scheme::Ror)
    };
    found.retain(|(_, id)| entity.kind.is_agent() || !is_for_agents(id));
    found.retain(|(_, id)| !entity.cancelled.contains(id) && !entity.identifiers.contains(id));
    let stated = entity.identifiers.clone();
    for (field, identifier) in &found {
        let mut others = stated.iter().chain(found.iter().map(|(_, other)| other));
        match others.find(|other| other.rivals(identifier)) {
            None => entity.add_identifier(identifier.clone()),
            Some(other) => warnings.push(Warning::RivalIdentifiers {
                at: Location::Field { tag: field.tag.clone() },
                identifier: identifier.clone(),
                other: other.clone(),
            }),
        }
    }
    warnings.dedup();
}

fn as_uri(value: &str) -> Option<&str> {
    let uri = value.trim().trim_start_matches("(uri)").trim_start();
    (uri.starts_with("http://") || uri.starts_with("https://")).then_some(uri)
}

/// Takes rejected identifiers out of a heading or a linking field, and says which it held.
pub fn remove(mapping: &Mapping, field: &mut Field, rejected: &[Identifier]) -> Vec<Identifier> {
    let codes = number_codes(mapping, field);
    let original = field.clone();
    let mut removed = Vec::new();
    field.subfields.retain(|subfield| {
        if !codes.contains(subfield.code) {
            return true;
        }
        let held = identifier(mapping, &original, &subfield.value).and_then(Result::ok);
        let held = held.filter(|held| rejected.contains(held));
        let stays = held.is_none();
        removed.extend(held);
        stays
    });
    removed
}
