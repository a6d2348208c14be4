//! A MARC 21 or UNIMARC record to an entity.

use std::borrow::Cow;

use super::place::Place;
use super::rules::{CodedDates, Flag, Mapping, Private, Role, VariantRole};
use super::{Mapped, Unmapped, codes, heading, identifiers};
use crate::formats::{Field, Record};
use crate::model::{
    Date, Dates, Entity, Identifier, Kind, Name, Part, Property, RecordInfo, Reference, Relation,
    RelationKind, Variant, VariantKind, text,
};

pub fn to_entity(
    mapping: &Mapping,
    whole: &Record,
    own: Option<Identifier>,
) -> Result<Mapped, Unmapped> {
    let record = &*without_private_parts(mapping, whole);
    let mut entity = Entity { record: record_info(mapping, whole, own), ..Entity::default() };
    let mut warnings = Vec::new();
    let mut headings = in_blocks(record, std::slice::from_ref(&mapping.blocks.heading))
        .filter_map(|f| heading::read(mapping, f));
    match headings.next() {
        Some((kind, name)) => (entity.kind, entity.heading) = (kind, name),
        // A deletion needs nothing but its number.
        None if entity.record.deleted && !entity.record.number.is_empty() => {}
        None => return Err(Unmapped::NoHeading { block: mapping.blocks.heading }),
    }
    for (_, name) in headings {
        entity.add_variant(Variant { name, ..Variant::default() });
    }
    for field in in_blocks(record, &mapping.blocks.variants) {
        if let Some(variant) = variant(mapping, field) {
            entity.add_variant(variant);
        }
    }
    add_authors(&mut entity);
    for field in in_blocks(record, &mapping.blocks.related) {
        entity.relations.extend(relation(mapping, field, entity.kind));
    }
    entity.relations.extend(work_of_expression(mapping, record));
    entity.undifferentiated =
        entity.kind == Kind::Person && is_set(mapping.record.undifferentiated.as_ref(), whole);
    read_fields(mapping, record, &mut entity);
    for field in &record.fields {
        if let Some(rules) = mapping.identifiers.get(&field.tag) {
            identifiers::read(rules, field, &mut entity, &mut warnings);
        }
    }
    settle_identifiers(mapping, &mut entity);
    Ok(Mapped { warnings, ..Mapped::new(entity, mapping.dialect, mapping) })
}

/// "private" wins over every other line of a mapping, so what it names is taken out first.
fn without_private_parts<'r>(mapping: &Mapping, record: &'r Record) -> Cow<'r, Record> {
    let mut record = Cow::Borrowed(record);
    for (place, _) in mapping.fields.iter().filter(|(_, role)| **role == Role::Private) {
        if record.fields.iter().any(|field| place.covers(field)) {
            record.to_mut().fields.retain_mut(|field| !place.covers(field) || place.erase(field));
        }
    }
    record
}

fn in_blocks<'r>(record: &'r Record, blocks: &'r [char]) -> impl Iterator<Item = &'r Field> {
    record.fields.iter().filter(move |field| field.tag.starts_with(blocks))
}

fn is_set(flag: Option<&Flag>, record: &Record) -> bool {
    flag.is_some_and(|flag| flag.at.values(record).iter().any(|value| flag.is.contains(value)))
}

fn record_info(
    mapping: &Mapping,
    record: &Record,
    own_identifier: Option<Identifier>,
) -> RecordInfo {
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
    let deleted = is_set(rules.deleted.as_ref(), record);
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
        deleted,
        withheld: false,
        successors: if deleted {
            successors(all(&rules.successor_numbers), all(&rules.successor_headings))
        } else {
            Vec::new()
        },
        aliases: all(&rules.aliases),
        former_numbers: all(&rules.former_numbers),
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
    let paired = numbers.len() == headings.len();
    let by_number = |(at, number)| Reference {
        numbers: vec![number],
        heading: if paired { headings.get(at).map(name) } else { None },
        kind: None,
    };
    numbers.into_iter().enumerate().map(by_number).collect()
}

fn variant(mapping: &Mapping, field: &Field) -> Option<Variant> {
    let mut variant = Variant { name: heading::read(mapping, field)?.1, ..Variant::default() };
    for (_, role) in mapping.variants.iter().filter(|(condition, _)| condition.holds(field)) {
        match *role {
            VariantRole::Kind(kind) => variant.kind = Some(kind),
            VariantRole::Hidden => variant.hidden = true,
            VariantRole::Private => return None,
        }
    }
    Some(variant)
}

fn add_authors(entity: &mut Entity) {
    if entity.kind == Kind::Work {
        for author in entity.heading.authors() {
            entity.add_author(author);
        }
    }
}

fn work_of_expression(mapping: &Mapping, record: &Record) -> Option<Relation> {
    let heading = in_blocks(record, std::slice::from_ref(&mapping.blocks.heading)).next()?;
    let number = heading.value(mapping.headings.get(heading.tag.get(1..)?)?.work_number?)?;
    let to =
        Reference { numbers: vec![number.trim().into()], heading: None, kind: Some(Kind::Work) };
    Some(Relation { kind: RelationKind::Related, to })
}

fn relation(mapping: &Mapping, field: &Field, own_kind: Kind) -> Option<Relation> {
    let (other_kind, heading) = heading::read(mapping, field).unzip();
    let numbers = mapping.blocks.related_numbers.iter().flat_map(|&code| field.values(code));
    let numbers: Vec<String> =
        numbers.map(|number| number.trim().to_owned()).filter(|n| !n.is_empty()).collect();
    if heading.is_none() && numbers.is_empty() {
        return None;
    }
    let holding = || {
        mapping
            .relations
            .iter()
            .filter(|(condition, _)| condition.holds(field))
            .map(|(_, role)| *role)
    };
    if holding().any(|role| role == Private(None)) {
        return None;
    }
    let makes_sense = |kind: &RelationKind| match kind {
        RelationKind::Creator | RelationKind::Contributor => {
            own_kind == Kind::Work && other_kind.is_none_or(Kind::is_agent)
        }
        RelationKind::PartOf
        | RelationKind::SupplementTo
        | RelationKind::PrecededBy
        | RelationKind::BasedOn => own_kind == Kind::Work,
        _ => true,
    };
    let kind =
        holding().filter_map(|role| role.0).find(makes_sense).unwrap_or(RelationKind::Related);
    Some(Relation { kind, to: Reference { numbers, heading, kind: other_kind } })
}

/// Coded dates come first, then those of the heading, then those of notes.
fn read_fields(mapping: &Mapping, record: &Record, entity: &mut Entity) {
    let mut in_notes = Dates::default();
    for field in &record.fields {
        for (place, role) in mapping.fields.iter().filter(|(place, _)| place.covers(field)) {
            for value in place.values_in(field) {
                in_notes.fill_from(apply(role, &value, mapping.record.coded_dates, entity));
            }
        }
    }
    entity.dates.fill_from(entity.heading.dates(entity.kind));
    entity.dates.fill_from(in_notes);
}

/// Gives the entity one value. Dates in words are returned instead, since they rank lowest.
pub(super) fn apply(role: &Role, value: &str, coding: CodedDates, entity: &mut Entity) -> Dates {
    let kind = entity.kind;
    let date = || {
        let coded = match coding {
            CodedDates::Edtf => Date::from_edtf(value),
            CodedDates::Unimarc => Date::from_unimarc(value),
        };
        coded.or_else(|| Dates::parse(value, Kind::Work).filter(|dates| dates.end.is_none())?.start)
    };
    let dates = &mut entity.dates;
    match role {
        Role::Start => dates.start = dates.start.or_else(date),
        Role::End => dates.end = dates.end.or_else(date),
        Role::ActiveFrom => dates.active_from = dates.active_from.or_else(date),
        Role::ActiveTo => dates.active_to = dates.active_to.or_else(date),
        Role::Dates => return Dates::parse(value, kind).unwrap_or_default(),
        Role::DatedNote => return dated_note(value, entity),
        Role::Variants => entity.add_alias(value),
        Role::Author => entity.add_author(Name::parse(Kind::Person, value)),
        Role::Fact(property) => add_fact(entity, property, value),
        Role::Pseudonym => {
            let (name, kind) = (Name::parse(kind, value), Some(VariantKind::Pseudonym));
            entity.add_variant(Variant { name, kind, ..Variant::default() });
        }
        Role::Private | Role::Number | Role::Kind => {}
        Role::Heading | Role::BodyHeading | Role::Surname | Role::Forename => {}
    }
    Dates::default()
}

fn add_fact(entity: &mut Entity, property: &Property, value: &str) {
    let (property, value) = match property {
        Property::Language => (property, codes::language_tag(value)),
        Property::Country => (property, codes::country(value)),
        Property::Form => (property, Some(codes::form(value).to_owned())),
        Property::Gender => (property, gender(value)),
        Property::Note if entity.kind == Kind::Subject => {
            (&Property::ScopeNote, Some(value.to_owned()))
        }
        _ => (property, Some(value.to_owned())),
    };
    entity.add_fact(property.clone(), &value.unwrap_or_default());
}

fn gender(value: &str) -> Option<String> {
    match value.trim() {
        "a" | "2" | "F" => Some("female".into()),
        "b" | "1" | "M" => Some("male".into()),
        word => (word.len() > 1).then(|| word.to_owned()),
    }
}

/// SBN's note: `1933-2014 // Direttore d'orchestra`, or just the qualifier, `<sec. 19. ; tenore>`.
fn dated_note(note: &str, entity: &mut Entity) -> Dates {
    let note = text::clean(note);
    let (opening, rest) = match note.split_once("//").filter(|(before, _)| !before.ends_with(':')) {
        Some((opening, rest)) => (opening.trim(), rest),
        None => (note.as_str(), ""),
    };
    let is_qualifier = opening.starts_with('<') && opening.ends_with('>');
    let additions = crate::model::classify_additions(opening.trim_matches(['<', '>']));
    let dates = Name { parts: additions.clone(), ..Name::default() }.dates(entity.kind);
    if dates.is_empty() && !is_qualifier {
        add_fact(entity, &Property::Note, &note);
        return dates;
    }
    for (_, qualifier) in additions.iter().filter(|(part, _)| *part == Part::Qualifier) {
        if !entity.heading.label.contains(qualifier) {
            entity.add_fact(Property::Qualifier, qualifier);
        }
    }
    add_fact(entity, &Property::Note, rest);
    dates
}

fn settle_identifiers(mapping: &Mapping, entity: &mut Entity) {
    let record = &mut entity.record;
    let by_agency =
        record.agencies.iter().find_map(|agency| mapping.record.own_scheme.get(agency).copied());
    if let (None, Some(scheme)) = (&record.own_identifier, by_agency) {
        let stated =
            entity.identifiers.iter().find(|identifier| identifier.scheme == scheme).cloned();
        let by_number = || {
            if mapping.chosen_for.is_some() {
                Identifier::new(scheme, &record.number).ok()
            } else {
                None
            }
        };
        record.own_identifier = stated.or_else(by_number);
    }
    if let Some(own) = record.own_identifier.clone() {
        entity.add_identifier(own);
    }
    // IdRef files a BnF number's short spelling in $z, beside the long one in $a.
    entity.cancelled.retain(|cancelled| !entity.identifiers.contains(cancelled));
}
