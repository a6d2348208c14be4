//! The hashes of the ways to name a record, by which references find it.

use crate::catalog::{ReferenceHash, ReferenceHashes};
use crate::model::{Entity, Fact, Identifier, Name, key, text};

pub(super) fn hash(sort: &str, text: &str) -> ReferenceHash {
    xxhash_rust::xxh3::xxh3_64([sort, "\0", text].concat().as_bytes()).cast_signed()
}

/// A heading both as labelled and as its bare parts, since a table keeps dates out of the label.
pub(super) fn heading_hashes(source: &str, name: &Name) -> Vec<ReferenceHash> {
    let parts: Vec<&str> = name.parts.iter().map(|(_, value)| value.as_str()).collect();
    let mut spellings = vec![text::fold(&name.label), text::fold(&parts.join(" "))];
    spellings.dedup();
    spellings
        .iter()
        .filter(|folded| !folded.is_empty())
        .map(|folded| hash("heading", &format!("{source}/{folded}")))
        .collect()
}

/// `(DLC)n 123` as its agency and its number.
pub(super) fn split_agency(number: &str) -> (Option<&str>, &str) {
    match number.strip_prefix('(').and_then(|rest| rest.split_once(')')) {
        Some((agency, bare)) => (Some(agency), bare),
        None => (None, number),
    }
}

/// The keys that this record says it once had. Another agency's numbers are not keys of ours.
pub fn former_keys(source: &str, entity: &Entity) -> Vec<String> {
    let record = &entity.record;
    let is_ours = |number: &String, agency: &str| {
        let in_own_scheme = |id: Identifier| {
            record.own_identifier.as_ref().is_some_and(|own| own.scheme == id.scheme)
        };
        record.agencies.iter().any(|own| own.eq_ignore_ascii_case(agency))
            || Identifier::recognise(number).and_then(|id| id.ok()).is_some_and(in_own_scheme)
    };
    let own_key = key::from_number(source, &record.number);
    let numbers = record.former_numbers.iter().filter_map(|number| match split_agency(number) {
        (Some(agency), _) if !is_ours(number, agency) => None,
        (_, bare) => Some(key::from_number(source, bare)),
    });
    numbers.filter(|key| *key != own_key).collect()
}

fn number_hashes(source: &str, number: &str) -> Vec<ReferenceHash> {
    let key = key::from_number(source, split_agency(number).1);
    let in_our_uri = number.rsplit_once("/id/").map(|(_, key)| hash("key", key));
    let outside = Identifier::recognise(number)
        .and_then(|id| id.ok())
        .map(|id| hash("identifier", &id.to_string()));
    ["key", "alias", "former"]
        .map(|sort| hash(sort, &key))
        .into_iter()
        .chain(outside)
        .chain(in_our_uri)
        .collect()
}

/// Every way in which others may name this record, and every way in which it names others.
pub fn hashes(source: &str, key: &str, entity: &Entity) -> ReferenceHashes {
    let record = &entity.record;
    let mut hashes = ReferenceHashes { key: hash("key", key), ..ReferenceHashes::default() };
    hashes.known_as.extend(heading_hashes(source, &entity.heading));
    hashes
        .known_as
        .extend(record.aliases.iter().map(|alias| hash("alias", &key::from_number(source, alias))));
    hashes.known_as.extend(former_keys(source, entity).iter().map(|former| hash("former", former)));
    hashes
        .known_as
        .extend(record.own_identifier.iter().map(|own| hash("identifier", &own.to_string())));
    let former = record.former_identifiers.iter();
    hashes.known_as.extend(former.map(|former| hash("former identifier", &former.to_string())));
    let in_facts: Vec<_> = entity.facts.iter().filter_map(Fact::reference).collect();
    let in_relations = entity.relations.iter().map(|relation| &relation.to);
    for reference in in_relations.chain(&record.successors).chain(&in_facts) {
        hashes
            .refers_to
            .extend(reference.numbers.iter().flat_map(|number| number_hashes(source, number)));
        hashes
            .refers_to
            .extend(reference.heading.iter().flat_map(|name| heading_hashes(source, name)));
    }
    hashes
}
