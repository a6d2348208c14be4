//! What a MARC record says of itself: its number, its status and its successors.

use super::codes;
use super::place::Place;
use super::rules::{Flag, Mapping};
use crate::formats::Record;
use crate::model::{Identifier, Name, RecordInfo, Reference, text};

pub fn is_set(flag: Option<&Flag>, record: &Record) -> bool {
    flag.is_some_and(|flag| flag.at.values(record).iter().any(|value| flag.is.contains(value)))
}

pub fn read(mapping: &Mapping, record: &Record, own_identifier: Option<Identifier>) -> RecordInfo {
    let rules = &mapping.record;
    let first = |place: &Option<Place>| place.as_ref()?.values(record).into_iter().next();
    let all = |places: &[Place]| -> Vec<String> {
        places
            .iter()
            .flat_map(|place| place.values(record))
            .map(|value| value.trim().to_owned())
            .collect()
    };
    let agencies = match mapping.chosen_for.as_ref().filter(|profile| profile.scheme.is_some()) {
        Some(profile) => vec![profile.agency.clone()],
        None => {
            let mut given = rules.agency.iter().map(|place| all(std::slice::from_ref(place)));
            given.find(|agencies| !agencies.is_empty()).unwrap_or_default()
        }
    };
    let deleted = is_set(rules.deleted.as_ref(), record) || !all(&rules.deleted_if).is_empty();
    let level = rules
        .level
        .as_ref()
        .and_then(|level| all(&level.at).iter().find_map(|code| level.values.get(code).copied()));
    RecordInfo {
        number: record.control("001").unwrap_or_default().trim().to_owned(),
        agencies,
        own_identifier,
        created: first(&rules.created).and_then(|coded| codes::timestamp(&coded)),
        modified: first(&rules.modified).and_then(|coded| codes::timestamp(&coded)),
        language: first(&rules.language).and_then(|code| codes::language_tag(&code)),
        level,
        rules: first(&rules.rules).map(|name| text::clean(&name)),
        provisional: is_set(rules.provisional.as_ref(), record),
        deleted,
        withheld: false,
        successors: if deleted {
            successors(all(&rules.successor_numbers), all(&rules.successor_headings))
        } else {
            Vec::new()
        },
        aliases: all(&rules.aliases),
        former_numbers: all(&rules.former_numbers),
        ..RecordInfo::default()
    }
}

/// Numbers and headings name the same successors in the same order, when both are there.
fn successors(numbers: Vec<String>, headings: Vec<String>) -> Vec<Reference> {
    let name = |heading: &String| Name { label: text::clean(heading), ..Name::default() };
    if numbers.is_empty() {
        let by_heading =
            |heading| Reference { heading: Some(name(heading)), ..Reference::default() };
        return headings.iter().map(by_heading).collect();
    }
    if numbers.len() == headings.len() {
        let pair = |(number, heading)| Reference {
            numbers: vec![number],
            heading: Some(name(heading)),
            kind: None,
        };
        return numbers.into_iter().zip(&headings).map(pair).collect();
    }
    // The GND names one successor three times: by two agencies' numbers, and by its URI.
    let mut successors: Vec<Reference> = Vec::new();
    for number in numbers {
        let is_new_numbering = |known: &Reference| {
            known.numbers.iter().all(|other| numbering(other) != numbering(&number))
        };
        match successors.last_mut() {
            Some(last) if is_new_numbering(last) => last.numbers.push(number),
            _ => successors.push(Reference { numbers: vec![number], ..Reference::default() }),
        }
    }
    successors
}

/// The agency in brackets, or all of a URI but its last step.
fn numbering(number: &str) -> &str {
    number.rfind([')', '/']).map_or("", |at| &number[..at])
}
