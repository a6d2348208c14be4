//! Reads the identifier fields.

use super::rules::{IdentifierRules, Mapping};
use super::{Location, Warning};
use crate::formats::{Field, Record};
use crate::model::{Entity, Identifier, InvalidIdentifier, Property, Scheme};

/// A control number whose very form shows that it is SBN's.
pub fn from_control_number(number: &str) -> Option<Identifier> {
    Identifier::guess(number).filter(|identifier| identifier.scheme == Scheme::Iccu)
}

/// One subfield's identifier; `None` if its scheme is not one that we know.
pub fn in_subfield(
    rules: &IdentifierRules,
    field: &Field,
    value: &str,
) -> Option<Result<Identifier, InvalidIdentifier>> {
    let mut names = rules.scheme_in.chars().flat_map(|code| field.values(code));
    let scheme = rules.scheme.or_else(|| names.find_map(Scheme::named));
    Identifier::recognise(value).or_else(|| {
        if value.trim().is_empty() || is_uri(value) {
            return None;
        }
        Some(Identifier::new(scheme?, value))
    })
}

fn is_uri(value: &str) -> bool {
    value.trim().starts_with("http://") || value.trim().starts_with("https://")
}

pub fn read(
    rules: &IdentifierRules,
    field: &Field,
    entity: &mut Entity,
    warnings: &mut Vec<Warning>,
) {
    let values =
        |codes: &str| -> Vec<&str> { codes.chars().flat_map(|code| field.values(code)).collect() };
    let read = |value: &str| in_subfield(rules, field, value);
    let mut stated = values(&rules.value);
    stated.extend(Some(field.data.as_str()).filter(|data| !data.is_empty()));
    let cancelled = values(&rules.cancelled);
    entity.cancelled.extend(cancelled.iter().filter_map(|value| read(value)?.ok()));

    // $0 and $1 only restate the field's number, so they count when there is none that we can read.
    let is_known = stated.iter().any(|value| read(value).is_some());
    if !is_known && (cancelled.is_empty() || !stated.is_empty()) {
        stated.extend(values(&rules.uris));
    }
    for value in stated {
        match read(value) {
            Some(Ok(identifier)) => entity.add_identifier(identifier),
            Some(Err(cause)) if !rules.quiet => {
                let at = Location::Field { tag: field.tag.clone() };
                warnings.push(Warning::BadIdentifier { at, cause });
            }
            None if is_uri(value) && !field.subfields.is_empty() => {
                entity.add_fact(Property::SameAs, value)
            }
            _ => {}
        }
    }
}

/// Whether the field is one whose cancelled numbers are former ones, and not wrong ones.
pub fn holds_former_numbers(mapping: &Mapping, field: &Field) -> bool {
    mapping.record.former_numbers.iter().any(|place| place.covers(field))
}

/// The identifiers that a field marks as cancelled.
pub fn cancelled_in(mapping: &Mapping, field: &Field) -> Vec<Identifier> {
    let Some(rules) = mapping.identifiers.get(&field.tag) else { return Vec::new() };
    let values = rules.cancelled.chars().flat_map(|code| field.values(code));
    values.filter_map(|value| in_subfield(rules, field, value)?.ok()).collect()
}

/// The record's former numbers as identifiers, without those that another field marks as wrong.
pub fn former(mapping: &Mapping, record: &Record, entity: &Entity) -> Vec<Identifier> {
    let mut former = Vec::new();
    for place in &mapping.record.former_numbers {
        for field in record.fields.iter().filter(|field| place.covers(field)) {
            for value in place.values_in(field) {
                let rules = mapping.identifiers.get(&field.tag);
                let stated = rules.and_then(|rules| in_subfield(rules, field, &value));
                // An agency's own records leave its name out.
                let own = entity.record.own_identifier.as_ref();
                let read = stated.or_else(|| Some(Identifier::new(own?.scheme, &value)));
                former.extend(read.and_then(Result::ok));
            }
        }
    }
    if former.is_empty() {
        return former;
    }
    let others = record.fields.iter().filter(|field| !holds_former_numbers(mapping, field));
    let wrong: Vec<Identifier> = others.flat_map(|field| cancelled_in(mapping, field)).collect();
    former.retain(|identifier| {
        !wrong.contains(identifier) && !entity.identifiers.contains(identifier)
    });
    former
}
