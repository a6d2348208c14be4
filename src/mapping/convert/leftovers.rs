//! What a source record holds beyond its entity: numbers of unknown files, and fields that are not read.

use super::losses::{Loss, Lost};
use crate::formats::{Element, Field, Parsed, Record};
use crate::mapping::place::Place;
use crate::mapping::rules::{Dialect, Mapping, Private, Role};
use crate::mapping::{Mappings, card, heading, identifiers, linking, privacy, script, things};
use crate::model::{Entity, Kind};

/// They link, sequence or code a field, and say nothing of their own.
const CONTROL_SUBFIELDS: &str = "126789";
/// Elements that make a card's key and frame, and its identifiers.
const CARD_FRAME: [&str; 7] = ["TSK", "ESC", "AUTH", "ADSP", "ACCE", "ACCC", "ACCW"];

enum Number {
    /// With the name of its scheme.
    Named(String, String),
    /// Another system's control number.
    System(String),
    Invalid(String),
}

/// The values in identifier fields that are no identifiers to Rinvio.
fn unknown_numbers(mapping: &Mapping, source: &Record, entity: &Entity) -> Vec<Number> {
    let mut numbers = Vec::new();
    for field in &privacy::without_private_parts(mapping, source).fields {
        let Some(rules) = mapping.identifiers.get(&field.tag) else { continue };
        let scheme = rules.scheme_in.chars().find_map(|code| field.value(code));
        for value in rules.value.chars().flat_map(|code| field.values(code)).map(str::trim) {
            let is_carried = value.contains("://")
                || !value.contains(char::is_alphanumeric)
                || entity.record.former_numbers.iter().any(|former| former == value);
            numbers.push(match (identifiers::in_subfield(rules, field, value), scheme) {
                (Some(Ok(_)), _) => continue,
                _ if is_carried => continue,
                (Some(Err(_)), _) => Number::Invalid(value.into()),
                (None, Some(scheme)) => Number::Named(value.into(), scheme.into()),
                (None, None) if field.tag == "035" => Number::System(value.into()),
                (None, None) => Number::Invalid(value.into()),
            });
        }
    }
    numbers
}

/// Copies them into the new record, where a system may match on them, and reports the invalid ones.
pub fn carry_numbers(
    mapping: &Mapping,
    source: &Record,
    entity: &Entity,
    dialect: Dialect,
    record: &mut Record,
) -> Vec<Loss> {
    let mut losses = Vec::new();
    for number in unknown_numbers(mapping, source, entity) {
        match number {
            // MARC 21's $2 takes only its own source codes, which are in lower case.
            Number::Named(value, scheme)
                if dialect == Dialect::Marc21 && scheme.contains(char::is_uppercase) =>
            {
                record.insert(Field::new("024", ['8', ' ']).with('a', &value).with('q', &scheme));
            }
            Number::Named(value, scheme) => {
                let tag = if dialect == Dialect::Unimarc { "017" } else { "024" };
                record.insert(Field::new(tag, ['7', ' ']).with('a', &value).with('2', &scheme));
            }
            Number::System(value) => record.insert(Field::new("035", [' ', ' ']).with('a', &value)),
            Number::Invalid(value) => losses.push(Loss::new(Lost::Identifier, &value)),
        }
    }
    losses
}

pub fn uncarried_numbers(mapping: &Mapping, source: &Record, entity: &Entity) -> Vec<Loss> {
    let loss = |number| match number {
        Number::System(_) => Loss::new(Lost::Field, "035"),
        Number::Named(value, _) | Number::Invalid(value) => Loss::new(Lost::Identifier, &value),
    };
    unknown_numbers(mapping, source, entity).into_iter().map(loss).collect()
}

/// Each field, subfield or card element that no conversion of this record carries, once.
pub fn unread(mappings: &Mappings, source: &Parsed, before: &Entity, after: &Entity) -> Vec<Loss> {
    let mut places = Vec::new();
    if let Parsed::Card(card) = source {
        places = unread_in_card(mappings.of(Dialect::Iccd), card);
    } else if let Some((mapping, record)) = mappings.with_its_mapping(source) {
        for field in &record.fields {
            places.extend(unread_in_field(mapping, record, field, before.kind));
        }
        let rules = |entity: &Entity| entity.record.rules.as_ref().map(|name| name.to_lowercase());
        if rules(before).is_some() && rules(before) != rules(after) {
            places
                .extend(mapping.record.rules.iter().map(|at| format!("{} ${}", at.tag, at.codes)));
        }
        places.extend(tag_of_a_special_topic(mapping, record));
        if before.record.level.is_some() && before.record.level != after.record.level {
            places.push("100 $a/8".into());
        }
    }
    places.sort();
    places.dedup();
    places.iter().map(|place| Loss::new(Lost::Field, place)).collect()
}

/// An event, a period or a trademark comes out as a mere topic.
fn tag_of_a_special_topic(mapping: &Mapping, record: &Record) -> Option<String> {
    let field = record.fields.iter().find(|field| field.tag.starts_with(mapping.blocks.heading))?;
    let suffix = field.tag.get(1..)?;
    let rules = mapping.headings.get(suffix)?;
    let is_topic =
        rules.kind == Kind::Subject && !rules.is_genre && rules.subfields.contains_key(&'a');
    (is_topic && suffix != "50").then(|| field.tag.clone())
}

fn unread_in_card(mapping: &Mapping, card: &Element) -> Vec<String> {
    let roles = if card::is_version_4(card) { &mapping.card.v4 } else { &mapping.card.v3 };
    let is_unread = |leaf: &&Element| {
        !leaf.text.trim().is_empty()
            && !CARD_FRAME.contains(&leaf.name.as_str())
            && roles.get(&leaf.name).is_none_or(|role| *role == Role::Private)
    };
    card.leaves().into_iter().filter(is_unread).map(|leaf| leaf.name.clone()).collect()
}

fn unread_in_field(mapping: &Mapping, record: &Record, field: &Field, kind: Kind) -> Vec<String> {
    let mut public = field.clone();
    let is_public = privacy::erase_private(mapping, &mut public);
    let read = read_subfields(mapping, record, field, kind).filter(|_| is_public);
    let Some(read) = read else { return vec![field.tag.clone()] };
    let is_read = |code: char| {
        (read.is_empty() || read.contains(code) || CONTROL_SUBFIELDS.contains(code))
            && public.value(code).is_some()
    };
    let stated = field.subfields.iter().filter(|subfield| !subfield.value.trim().is_empty());
    let unread = stated.filter(|subfield| !is_read(subfield.code));
    unread.map(|subfield| format!("{} ${}", field.tag, subfield.code)).collect()
}

/// None if the field is not read at all, and empty if all of it is.
fn read_subfields(mapping: &Mapping, record: &Record, field: &Field, kind: Kind) -> Option<String> {
    let is_frame = ["001", script::TAG].contains(&field.tag.as_str())
        || mapping.identifiers.contains_key(&field.tag)
        || mapping.record.carried_places().any(|place| place.covers(field));
    if is_frame {
        return Some(String::new());
    }
    let covers = |(place, role): &(&Place, &Role)| **role != Role::Private && place.covers(field);
    let mut codes: String =
        mapping.fields.iter().filter(covers).map(|(place, _)| &*place.codes).collect();
    if let Some(in_name) = name_subfields(mapping, record, field, kind) {
        codes.push_str(&in_name);
    }
    (!codes.is_empty()).then_some(codes)
}

fn name_subfields(mapping: &Mapping, record: &Record, field: &Field, kind: Kind) -> Option<String> {
    let blocks = &mapping.blocks;
    let own = record.fields.iter().find(|own| own.tag.starts_with(blocks.heading))?;
    let mut codes = String::new();
    if field.tag.starts_with(&blocks.related[..]) {
        let holding = mapping.relations.iter().filter(|(condition, _)| condition.holds(field));
        if holding.clone().any(|(_, role)| *role == Private(None)) {
            return None;
        }
        codes.extend(holding.filter_map(|(condition, _)| condition.code()));
        codes.extend(&blocks.related_numbers);
        let has_role = kind == Kind::Work && !things::roles(mapping, field).is_empty();
        codes.extend(blocks.roles.iter().filter(|_| has_role));
    } else if field.tag.starts_with(&blocks.variants[..]) {
        let holding = mapping.variants.keys().filter(|condition| condition.holds(field));
        codes.extend(holding.filter_map(|condition| condition.code()));
    } else if !field.tag.starts_with(blocks.heading)
        && !linking::is_equivalent(mapping, field, own, kind)
    {
        return None;
    }
    // "$w r" only says that the relationship follows.
    codes.extend(field.values('w').find(|coded| coded.trim() == "r").map(|_| 'w'));
    codes.push_str(linking::number_codes(mapping, field));
    for (rules, _) in heading::with_rules(mapping, field) {
        let read = rules.subfields.iter().filter(|(_, part)| part.0.is_some());
        codes.extend(read.map(|(code, _)| *code).chain(rules.work_number));
    }
    Some(codes)
}
