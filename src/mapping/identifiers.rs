//! Reads the identifier fields.

use super::rules::IdentifierRules;
use super::{Location, Warning};
use crate::formats::Field;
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
