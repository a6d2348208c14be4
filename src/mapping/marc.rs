//! A MARC 21 or UNIMARC record to an entity.

use super::rules::{CodedDates, Mapping, Private, Role};
use super::{
    Location, Mapped, Unmapped, Warning, codes, dates, heading, identifiers, linking, privacy,
    record_info, things, variants,
};
use crate::formats::{Field, Record};
use crate::model::{
    Dates, Entity, Identifier, Kind, Name, Part, Property, Reference, Relation, RelationKind,
    Variant, VariantKind, text,
};

pub fn to_entity(
    mapping: &Mapping,
    whole: &Record,
    own: Option<Identifier>,
) -> Result<Mapped, Unmapped> {
    let record = &*privacy::without_private_parts(mapping, whole);
    let mut entity = Entity { record: record_info::read(mapping, whole, own), ..Entity::default() };
    let mut warnings = Vec::new();
    let mut headings = in_blocks(record, std::slice::from_ref(&mapping.blocks.heading))
        .filter_map(|field| Some((field, heading::read(mapping, field)?)));
    // The fields that name this very entity, and so may identify it.
    let mut naming = Vec::new();
    match headings.next() {
        Some((field, (kind, name))) => {
            (entity.kind, entity.heading) = (kind, name);
            naming.push(field);
        }
        // A deletion needs nothing but its number.
        None if entity.record.deleted && !entity.record.number.is_empty() => {}
        None => return Err(Unmapped::NoHeading { block: mapping.blocks.heading }),
    }
    for (_, (_, name)) in headings {
        entity.add_variant(Variant { name, ..Variant::default() });
    }
    for field in in_blocks(record, &mapping.blocks.variants) {
        if let Some(variant) = variants::read(mapping, field) {
            entity.add_variant(variant);
        }
    }
    if let Some(&heading) = naming.first() {
        let kind = entity.kind;
        let linked = record.fields.iter().filter(|field| {
            linking::is_equivalent(mapping, field, heading, kind)
                && !variants::is_private(mapping, field)
        });
        for field in linked {
            variants::add_linked(mapping, field, &mut entity);
            naming.push(field);
        }
        variants::add_other_scripts(mapping, whole, record, heading, &mut entity);
    }
    let related = in_blocks(record, &mapping.blocks.related);
    let related: Vec<Relation> =
        related.filter_map(|field| relation(mapping, field, entity.kind)).collect();
    add_authors(&mut entity, &related);
    entity.relations.extend(related);
    entity.record.title_is_entry = !mapping.labels.italian_titles
        && naming.first().is_some_and(|field| field.tag.get(1..2) == Some("3"));
    entity.relations.extend(work_of_expression(mapping, record));
    entity.undifferentiated = entity.kind == Kind::Person
        && (record_info::is_set(mapping.record.undifferentiated.as_ref(), whole)
            || names_namesakes(mapping, &entity.heading));
    read_fields(mapping, record, naming.first().copied(), &mut entity, &mut warnings);
    for field in &record.fields {
        if let Some(rules) = mapping.identifiers.get(&field.tag) {
            identifiers::read(rules, field, &mut entity, &mut warnings);
        }
    }
    settle_identifiers(mapping, &mut entity);
    entity.record.former_identifiers = identifiers::former(mapping, record, &entity);
    linking::read(mapping, &naming, &mut entity, &mut warnings);
    Ok(Mapped { warnings, ..Mapped::new(entity, mapping.dialect, mapping) })
}

fn in_blocks<'r>(record: &'r Record, blocks: &'r [char]) -> impl Iterator<Item = &'r Field> {
    record.fields.iter().filter(move |field| field.tag.starts_with(blocks))
}

fn names_namesakes(mapping: &Mapping, heading: &Name) -> bool {
    let words = &mapping.record.undifferentiated_words;
    heading.all(Part::Qualifier).any(|own| words.iter().any(|word| word.eq_ignore_ascii_case(own)))
}

fn add_authors(entity: &mut Entity, related: &[Relation]) {
    if entity.kind != Kind::Work {
        return;
    }
    // An author given as one text is taken for a person, unless a 5XX shows it to be a body.
    if let Some(author) = entity.heading.first(Part::Author).map(text::fold) {
        let mut names = related.iter().filter_map(|relation| relation.to.heading.as_ref());
        let same = names.find(|name| name.form.is_agent() && text::fold(&name.label) == author);
        entity.heading.form = same.map_or(entity.heading.form, |name| name.form);
    }
    for author in entity.heading.authors() {
        entity.add_author(author);
    }
}

fn work_of_expression(mapping: &Mapping, record: &Record) -> Option<Relation> {
    let heading = in_blocks(record, std::slice::from_ref(&mapping.blocks.heading)).next()?;
    let number = heading.value(mapping.headings.get(heading.tag.get(1..)?)?.work_number?)?;
    let to =
        Reference { numbers: vec![number.trim().into()], heading: None, kind: Some(Kind::Work) };
    Some(Relation::new(RelationKind::ExpressionOf, to))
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
        | RelationKind::ExpressionOf
        | RelationKind::TranslationOf
        | RelationKind::BasedOn => own_kind == Kind::Work,
        _ => true,
    };
    let kind =
        holding().filter_map(|role| role.0).find(makes_sense).unwrap_or(RelationKind::Related);
    let mut relation = Relation::new(kind, Reference { numbers, heading, kind: other_kind });
    if own_kind == Kind::Work && other_kind.is_none_or(Kind::is_agent) {
        relation.roles = things::roles(mapping, field);
    }
    Some(relation)
}

/// Coded dates come first, then those of the heading, then those of notes.
fn read_fields(
    mapping: &Mapping,
    record: &Record,
    heading: Option<&Field>,
    entity: &mut Entity,
    warnings: &mut Vec<Warning>,
) {
    let coding = mapping.record.coded_dates;
    let mut in_notes = Dates::default();
    for field in &record.fields {
        for (place, role) in mapping.fields.iter().filter(|(place, _)| place.covers(field)) {
            for value in place.values_in(field) {
                let before = entity.dates;
                let in_words = apply(role, &value, coding, entity);
                things::identify(mapping, field, role, &value, entity);
                if in_words.is_empty() && entity.dates == before {
                    let at = || Location::Field { tag: field.tag.clone() };
                    warnings.extend(dates::unread(role, &value, coding, entity.kind, at));
                }
                in_notes.fill_from(in_words);
            }
        }
    }
    let in_heading = entity.heading.dates(entity.kind);
    // A subject's or a work's heading may have the dates of someone else.
    if let Some(field) = heading.filter(|_| in_heading.is_empty() && entity.kind.is_agent()) {
        warnings.extend(dates::unread_in_heading(mapping, field, entity.kind));
    }
    entity.dates.fill_from(in_heading);
    entity.dates.fill_from(in_notes);
    if entity.kind == Kind::Person
        && let Some(exact) = heading.and_then(|field| dates::in_muscats_subfield(mapping, field))
    {
        entity.dates.sharpen_with(exact);
    }
}

/// Gives the entity one value. Dates in words are returned instead, since they rank lowest.
pub(super) fn apply(role: &Role, value: &str, coding: CodedDates, entity: &mut Entity) -> Dates {
    let kind = entity.kind;
    let date = || dates::one(value, coding);
    let dates = &mut entity.dates;
    match role {
        Role::Start => dates.start = dates.start.or_else(date),
        Role::End => dates.end = dates.end.or_else(date),
        Role::ActiveFrom => dates.active_from = dates.active_from.or_else(date),
        Role::ActiveTo => dates.active_to = dates.active_to.or_else(date),
        Role::Dates => return Dates::parse(value, kind).unwrap_or_default(),
        Role::Activity => {
            return Dates::parse(value, Kind::Family).unwrap_or_default().as_activity();
        }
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
