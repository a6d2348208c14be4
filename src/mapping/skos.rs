//! A SKOS concept to an entity.

use super::rules::Mapping;
use super::statement_rules::{Meaning, SkosRules, prevailing};
use super::{Dialect, Location, Mapped, Unmapped, Warning, codes};
use crate::formats::skos::{Concept, Statement};
use crate::model::{
    Dates, Entity, Identifier, Kind, Name, Property, Reference, Relation, Variant, text,
};

pub fn to_entity(mapping: &Mapping, concept: &Concept) -> Result<Mapped, Unmapped> {
    let rules = &mapping.skos;
    let mut said: Vec<(&Meaning, &Statement)> = Vec::new();
    for statement in concept.statements.iter().filter(|one| !text::clean(&one.value).is_empty()) {
        said.extend(meaning(rules, statement).map(|meaning| (meaning, statement)));
    }
    let entity = Entity { kind: rules.kind, ..Entity::default() };
    let mut mapped = Mapped::new(entity, Dialect::Skos, mapping);
    mapped.entity.record.number.clone_from(&concept.uri);
    let preferred =
        said.iter().filter(|(meaning, one)| **meaning == Meaning::Heading && !one.is_node);
    add_preferred_labels(rules, preferred.map(|(_, label)| *label).collect(), &mut mapped);
    add_own_uri(&concept.uri, &mut mapped.entity);
    for (meaning, statement) in said {
        add(meaning, statement, &mut mapped);
    }
    let entity = &mut mapped.entity;
    if !entity.record.deleted {
        entity.record.successors.clear();
        if entity.heading.label.is_empty() {
            return Err(Unmapped::ConceptWithoutLabel);
        }
    }
    entity.dates.fill_from(entity.heading.dates(entity.kind));
    Ok(mapped)
}

fn meaning<'r>(rules: &'r SkosRules, statement: &Statement) -> Option<&'r Meaning> {
    let lines = rules.properties.iter().filter(|(name, _)| *name.uri == *statement.property);
    prevailing(lines.map(|(_, meaning)| meaning), &Meaning::Private)
}

/// How much a language is wanted for the heading: the lower, the more.
fn rank(languages: &[String], tag: &str) -> usize {
    let primary = tag.split('-').next().unwrap_or_default();
    let is_it = |own: &String| own.eq_ignore_ascii_case(tag) || own.eq_ignore_ascii_case(primary);
    languages.iter().position(is_it).unwrap_or(languages.len() + usize::from(!tag.is_empty()))
}

fn add_preferred_labels(rules: &SkosRules, mut labels: Vec<&Statement>, mapped: &mut Mapped) {
    // Of two in one language the shorter is taken, since triples have no order to go by.
    labels
        .sort_by_key(|one| (rank(&rules.languages, &one.language), &one.language, one.value.len()));
    let Some(heading) = labels.first() else { return };
    let entity = &mut mapped.entity;
    entity.heading = Name::parse(entity.kind, &heading.value);
    entity.record.language = Some(heading.language.clone()).filter(|tag| !tag.is_empty());
    for pair in labels.windows(2) {
        let (before, label) = (pair[0], pair[1]);
        let preferred = before.language != label.language;
        if !preferred && text::clean(&before.value) != text::clean(&label.value) {
            mapped.warnings.push(Warning::SecondPreferredLabel { label: label.value.clone() });
        }
        add_label(label, Variant { preferred, ..Variant::default() }, entity);
    }
}

/// SKOS forbids one text in one language to be two sorts of label, so the first sort holds.
fn add_label(label: &Statement, sort: Variant, entity: &mut Entity) {
    let name = Name::parse(entity.kind, &label.value);
    // Names have no language, so that a plain string matches them.
    if entity.kind != Kind::Subject {
        return entity.add_variant(Variant { name, hidden: sort.hidden, ..Variant::default() });
    }
    let language = Some(label.language.clone());
    let is_heading = name.label == entity.heading.label
        && entity.record.language.as_deref().unwrap_or_default() == label.language;
    let is_it = |known: &Variant| known.name.label == name.label && known.language == language;
    if !label.is_node && !is_heading && !name.label.is_empty() && !entity.variants.iter().any(is_it)
    {
        entity.variants.push(Variant { name, language, ..sort });
    }
}

fn add_own_uri(uri: &str, entity: &mut Entity) {
    match Identifier::recognise(uri) {
        Some(Ok(own)) => {
            entity.add_identifier(own.clone());
            entity.record.own_identifier = Some(own);
        }
        _ if uri.starts_with("http") => entity.add_fact(Property::ExactMatch, uri),
        _ => {}
    }
}

fn add(meaning: &Meaning, statement: &Statement, mapped: &mut Mapped) {
    let (entity, value) = (&mut mapped.entity, statement.value.trim());
    let reference = || match statement.is_node || value.starts_with("http") {
        true => Reference { numbers: vec![value.to_owned()], ..Reference::default() },
        false => {
            Reference { heading: Some(Name::parse(entity.kind, value)), ..Reference::default() }
        }
    };
    match meaning {
        Meaning::Variants => add_label(statement, Variant::default(), entity),
        Meaning::Hidden => {
            add_label(statement, Variant { hidden: true, ..Variant::default() }, entity)
        }
        Meaning::Relation(kind) => {
            let to = reference();
            entity.relations.push(Relation::new(*kind, to));
        }
        Meaning::ReplacedBy => {
            let to = reference();
            entity.record.successors.push(to);
        }
        Meaning::Deleted => entity.record.deleted |= matches!(value, "true" | "1"),
        Meaning::Created => {
            let day = codes::iso_timestamp(value).map(|time| time.chars().take(10).collect());
            entity.record.created = entity.record.created.take().or(day);
        }
        Meaning::Modified => {
            entity.record.modified = entity.record.modified.take().max(codes::iso_timestamp(value));
        }
        Meaning::Identifier => match Identifier::recognise(value) {
            Some(Ok(identifier)) => entity.add_identifier(identifier),
            Some(Err(cause)) => {
                let at = Location::Element { name: statement.property.to_string() };
                mapped.warnings.push(Warning::BadIdentifier { at, cause });
            }
            None => entity.add_fact(Property::ExactMatch, value),
        },
        Meaning::Dates => match Dates::parse(value, entity.kind) {
            Some(dates) => entity.dates.fill_from(dates),
            None => mapped.warnings.push(Warning::DateLeftOut { text: value.to_owned() }),
        },
        Meaning::Fact(property) => entity.add_fact_in(&statement.language, property.clone(), value),
        Meaning::Heading | Meaning::Private => {}
    }
}
