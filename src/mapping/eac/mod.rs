//! An EAC-CPF record to an entity, and identifiers back into the record.

mod dates;
mod enriching;
mod identifiers;
mod names;
mod privacy;

pub use enriching::enrich;

use super::rules::Mapping;
use super::statement_rules::{EacRules, Meaning, is_among, lines_for};
use super::{Dialect, Location, Mapped, Unmapped, Warning, codes};
use crate::formats::Element;
use crate::formats::xml::eac::text_of;
use crate::model::{
    Entity, Identifier, Kind, Name, Property, RecordInfo, Reference, Relation, RelationKind,
    Variant,
};
use identifiers::Stated;
use privacy::{is_internal, meaning, public_part};

pub fn number(record: &Element) -> Option<String> {
    record.all("control/recordId").into_iter().map(text_of).find(|number| !number.is_empty())
}

pub fn to_entity(mapping: &Mapping, record: &Element) -> Result<Mapped, Unmapped> {
    let rules = &mapping.eac;
    let is_no_agent =
        |identity: &&Element| is_among(&rules.not_agents, identity.attribute("localType"));
    let own_identities = identities(record);
    if !matches!(record.name.as_str(), "eac" | "eac-cpf") || own_identities.iter().any(is_no_agent)
    {
        return Err(Unmapped::NotAuthority);
    }
    let number = number(record).ok_or(Unmapped::EacWithoutNumber)?;
    let info = RecordInfo { number, ..RecordInfo::default() };
    let mut mapped =
        Mapped::new(Entity { record: info, ..Entity::default() }, Dialect::Eac, mapping);
    let mut public = public_part(rules, record);
    let has_only_private_names = own_identities.iter().any(|identity| names::has_any(identity))
        && !identities(&public).into_iter().any(names::has_any);
    let info = &mut mapped.entity.record;
    info.agencies.extend(public.value("control/maintenanceAgency/agencyCode").map(String::from));
    if is_withheld(rules, record) || has_only_private_names {
        (info.withheld, info.deleted) = (true, true);
        return Ok(mapped);
    }
    info.deleted = is_among(&rules.deleted_statuses, status(record, "maintenanceStatus"));
    info.language = language(&public);
    info.own_identifier = Identifier::recognise(&info.number).and_then(Result::ok);
    mapped.entity.identifiers.extend(mapped.entity.record.own_identifier.clone());

    let further = take_further_identities(&mut public);
    if !further.is_empty() {
        mapped.warnings.push(Warning::FurtherIdentities { count: further.len() });
    }
    match kind(rules, &public) {
        Some(kind) => mapped.entity.kind = kind,
        None if mapped.entity.record.deleted => {}
        None => return Err(Unmapped::EacWithoutKind),
    }
    let (mut found, mut elsewhere) = (Vec::new(), Vec::new());
    gather(rules, &mut vec![&public], &mut found);
    further.iter().for_each(|other| gather(rules, &mut vec![other], &mut elsewhere));
    let is_name = |trail: &&Found<'_>| *trail.meaning == Meaning::Heading;
    let entries = |all: &[Found<'_>]| -> Vec<names::Entry> {
        let named = all.iter().filter(is_name);
        named
            .flat_map(|one| names::read(rules, mapped.entity.kind, one.element, one.parent))
            .collect()
    };
    let (own_names, other_names) = (entries(&found), entries(&elsewhere));
    names::add(own_names, other_names, &mut mapped.entity);
    if mapped.entity.heading.label.is_empty() && !mapped.entity.record.deleted {
        return Err(Unmapped::EacWithoutName);
    }
    found.iter().for_each(|one| add(rules, one, &mut mapped));
    let entity = &mut mapped.entity;
    entity.dates.fill_from(entity.heading.dates(entity.kind));
    Ok(mapped)
}

fn identities(record: &Element) -> Vec<&Element> {
    let paths = ["cpfDescription/identity", "multipleIdentities/cpfDescription/identity"];
    paths.into_iter().flat_map(|path| record.all(path)).collect()
}

/// An element in 2010, and an attribute in 2.0.
fn status<'r>(record: &'r Element, name: &str) -> &'r str {
    let Some(control) = record.all("control").into_iter().next() else { return "" };
    control.value(name).unwrap_or(control.attribute(name))
}

/// The number is in every URI, so a record whose number is internal can have none.
fn is_withheld(rules: &EacRules, record: &Element) -> bool {
    is_internal(record)
        || record.all("control/recordId").into_iter().any(is_internal)
        || is_among(&rules.withheld_statuses, status(record, "publicationStatus"))
}

fn language(record: &Element) -> Option<String> {
    let paths = ["control/languageDeclaration", "control/languageDeclaration/language"];
    let mut declarations = paths.into_iter().flat_map(|path| record.all(path));
    declarations.find_map(|declaration| codes::language_tag(declaration.attribute("languageCode")))
}

/// The record stands for its first named identity. Of the others only the names are published.
fn take_further_identities(record: &mut Element) -> Vec<Element> {
    let several = record.children.iter_mut().find(|child| child.name == "multipleIdentities");
    let Some(several) = several else { return Vec::new() };
    several.children.retain(|one| one.all("identity").into_iter().any(names::has_any));
    several.children.split_off(several.children.len().min(1))
}

fn kind(rules: &EacRules, record: &Element) -> Option<Kind> {
    let stated = identities(record).first()?.all("entityType").into_iter().next()?;
    let mut spellings = [stated.attribute("value"), &stated.text].into_iter();
    spellings.find_map(|word| lines_for(&rules.kinds, word).next().copied())
}

/// An element that the mapping names.
struct Found<'r> {
    meaning: &'r Meaning,
    element: &'r Element,
    parent: &'r Element,
}

fn gather<'r>(rules: &'r EacRules, trail: &mut Vec<&'r Element>, found: &mut Vec<Found<'r>>) {
    let Some(&parent) = trail.last() else { return };
    for element in &parent.children {
        trail.push(element);
        found.extend(meaning(rules, trail).map(|meaning| Found { meaning, element, parent }));
        gather(rules, trail, found);
        trail.pop();
    }
}

fn add(rules: &EacRules, found: &Found<'_>, mapped: &mut Mapped) {
    let (element, entity) = (found.element, &mut mapped.entity);
    match found.meaning {
        Meaning::Identifier => add_stated(identifiers::read(rules, element), element, mapped),
        Meaning::Heading if names::has_label(rules, element, entity) => {
            add_stated(identifiers::at_address(element.attribute("valueURI")), element, mapped);
        }
        Meaning::Relation(kind) => add_relation(rules, *kind, element, mapped),
        Meaning::Dates => {
            let dates = dates::read(rules, element, entity.kind, &mut mapped.warnings);
            entity.dates.fill_from(dates);
        }
        Meaning::Created | Meaning::Modified => add_event(element, &mut entity.record),
        Meaning::Variants | Meaning::Hidden => {
            let name = Name::parse(entity.kind, &text_of(element));
            let hidden = *found.meaning == Meaning::Hidden;
            entity.add_variant(Variant { name, hidden, ..Variant::default() });
        }
        Meaning::Fact(property) => {
            let own = [element, found.parent].into_iter().flat_map(|holder| {
                ["lang", "languageOfElement"].map(|name| holder.attribute(name))
            });
            let language = own.filter_map(codes::language_tag).next();
            match language.or(entity.record.language.clone()) {
                Some(language) => {
                    entity.add_fact_in(&language, property.clone(), &text_of(element))
                }
                None => entity.add_fact(property.clone(), &text_of(element)),
            }
        }
        Meaning::Private | Meaning::Heading | Meaning::Deleted | Meaning::ReplacedBy => {}
    }
}

fn add_stated(stated: Stated, element: &Element, mapped: &mut Mapped) {
    let entity = &mut mapped.entity;
    match stated {
        Stated::Known(identifier) => entity.add_identifier(identifier),
        Stated::Address(uri) => entity.add_fact(Property::SameAs, &uri),
        Stated::Former(number) => entity.record.former_numbers.push(number),
        Stated::Invalid(cause) => {
            let at = Location::Element { name: element.name.clone() };
            mapped.warnings.push(Warning::BadIdentifier { at, cause });
        }
        Stated::Local => {}
    }
}

fn add_relation(rules: &EacRules, usual: RelationKind, relation: &Element, mapped: &mut Mapped) {
    let target = identifiers::target(relation);
    let entries = relation.all("relationEntry");
    if entries.iter().any(|entry| is_among(&rules.not_agents, entry.attribute("localType"))) {
        return;
    }
    let parts: Vec<String> = relation.all("targetEntity/part").into_iter().map(text_of).collect();
    let label = entries.first().map_or(parts.join(", "), |entry| text_of(entry));
    let heading = (!label.is_empty()).then(|| Name::parse(Kind::Organization, &label));
    let number = target.trim_start_matches('#');
    // One file cites another by its name.
    let spellings = [Some(number), number.strip_suffix(".xml")].into_iter().flatten();
    let numbers: Vec<String> = spellings.filter(|one| !one.is_empty()).map(String::from).collect();
    if heading.is_none() && numbers.is_empty() {
        return;
    }
    let to = Reference { numbers, heading, kind: None };
    let kind = match identifiers::relation_meaning(rules, relation) {
        Some(Meaning::Private) => return,
        Some(Meaning::Identifier | Meaning::ReplacedBy) if mapped.entity.record.deleted => {
            return mapped.entity.record.successors.push(to);
        }
        Some(Meaning::Identifier) => match identifiers::at_address(target) {
            Stated::Local => usual,
            stated => return add_stated(stated, relation, mapped),
        },
        Some(Meaning::Relation(kind)) => *kind,
        _ => usual,
    };
    mapped.entity.relations.push(Relation::new(kind, to));
}

/// The first event made the record, and the last changed it.
fn add_event(event: &Element, info: &mut RecordInfo) {
    let spellings = [event.attribute("standardDateTime"), &event.text];
    let Some(time) = spellings.into_iter().find_map(codes::iso_timestamp) else { return };
    let day: String = time.chars().take(10).collect();
    info.created = info.created.take().into_iter().chain([day]).min();
    info.modified = info.modified.take().max(Some(time));
}
