//! An ICCD AUT card to an entity, and identifiers back into the card.

mod gains;
mod upgrade;
mod writing;

pub use upgrade::upgraded;
pub(super) use writing::{from_entity, name_of};

use super::rules::{CodedDates, Mapping, Role};
use super::{Dialect, Enrichment, Location, Mapped, Unmapped, Warning, dates, marc};
use crate::formats::Element;
use crate::model::{
    Dates, Entity, Identifier, InvalidIdentifier, Kind, Name, Part, Property, RecordInfo, Scheme,
    text,
};

pub fn is_version_4(card: &Element) -> bool {
    card.attribute("version") >= "4"
}

/// The agency and its own code. The national code is not the key, since a card may get it later.
pub fn number(card: &Element) -> Option<String> {
    match (card.value("CD/ESC"), card.value("AU/AUT/AUTH")) {
        (Some(agency), Some(code)) => Some(format!("{agency}-{code}")),
        (None, Some(code)) => Some(code.to_owned()),
        (_, None) => national_codes(card).next().map(String::from),
    }
}

fn national_codes(card: &Element) -> impl Iterator<Item = &str> {
    let in_card = card.value("CD/NCU").or(card.value("CD/NCU/NCUN"));
    in_card.into_iter().chain(Some(card.attribute("id")).filter(|id| !id.is_empty()))
}

pub fn to_entity(mapping: &Mapping, card: &Element) -> Result<Mapped, Unmapped> {
    if !card.value("CD/TSK").is_none_or(|sort| sort.eq_ignore_ascii_case("AUT")) {
        return Err(Unmapped::NotAuthority);
    }
    let rules = &mapping.card;
    let record = RecordInfo {
        number: number(card).unwrap_or_default(),
        agencies: card.value("CD/ESC").map(String::from).into_iter().collect(),
        language: Some("it".into()),
        ..RecordInfo::default()
    };
    let mut mapped = Mapped::new(Entity { record, ..Entity::default() }, Dialect::Iccd, mapping);
    let entity = &mut mapped.entity;
    let leaves = card.leaves();
    let mut profiles =
        leaves.iter().filter(|leaf| leaf.name == "ADSP").map(|leaf| leaf.text.trim());
    if profiles
        .any(|profile| !profile.is_empty() && rules.public_profiles.iter().all(|p| p != profile))
    {
        (entity.record.withheld, entity.record.deleted) = (true, true);
        return Ok(mapped);
    }
    entity.record.aliases = national_codes(card).map(String::from).collect();
    let roles = if is_version_4(card) { &rules.v4 } else { &rules.v3 };
    let values: Vec<(&Role, &str)> = leaves
        .iter()
        .filter_map(|leaf| Some((roles.get(&leaf.name)?, leaf.text.trim())))
        .filter(|(_, value)| !value.is_empty() && !value.starts_with("NR (") && *value != "NR")
        .collect();
    name(mapping, &values, entity)?;

    let mut in_words = Dates::default();
    for &(role, value) in &values {
        // Before 4.00 no field repeats, so several values share one.
        let separators: &[&str] = match role {
            Role::Variants | Role::Pseudonym if !is_version_4(card) => &["/"],
            Role::Fact(Property::Occupation) if !is_version_4(card) => &["/", ","],
            _ => &[],
        };
        let pieces = separators.iter().fold(vec![value], |pieces, separator| {
            pieces.into_iter().flat_map(|piece| piece.split(separator)).collect()
        });
        for piece in pieces {
            in_words.fill_from(match role {
                Role::Dates => Dates::parse_free_text(piece, entity.kind).unwrap_or_default(),
                _ => marc::apply(role, piece.trim(), CodedDates::Edtf, entity),
            });
        }
        if *role == Role::Dates && in_words.is_empty() {
            entity.add_fact(Property::Note, value);
        }
    }

    for leaf in &leaves {
        let value = leaf.text.trim();
        if let Some(role) = roles.get(&leaf.name).filter(|role| values.contains(&(*role, value))) {
            if *role == Role::Dates && Dates::parse_free_text(value, entity.kind).is_some() {
                continue;
            }
            let at = || Location::CardElement { name: leaf.name.clone() };
            mapped.warnings.extend(dates::unread(role, value, CodedDates::Edtf, entity.kind, at));
        }
    }
    entity.dates.fill_from(in_words);
    entity.dates.fill_from(entity.heading.dates(entity.kind));
    for code in card.all("AC/ACC") {
        match identifier_in(code) {
            Some(Ok(identifier)) => entity.add_identifier(identifier),
            Some(Err(cause)) => {
                let at = Location::CardElement { name: "ACC".into() };
                mapped.warnings.push(Warning::BadIdentifier { at, cause });
            }
            None => entity.add_fact(Property::WebPage, code.value("ACCW").unwrap_or_default()),
        }
    }
    Ok(mapped)
}

fn name(mapping: &Mapping, values: &[(&Role, &str)], entity: &mut Entity) -> Result<(), Unmapped> {
    let value = |wanted: Role| values.iter().find(|(role, _)| **role == wanted).map(|(_, v)| *v);
    let heading = value(Role::Heading).or(value(Role::BodyHeading));
    let heading = heading.ok_or(Unmapped::CardWithoutName)?;
    let folded = text::fold(heading);
    let opens_with = |words: &[String]| {
        words.iter().any(|word| folded.split(' ').next() == Some(&text::fold(word)))
    };
    let stated = value(Role::Kind).and_then(|code| mapping.card.kinds.get(&code.to_uppercase()));
    let parts = value(Role::Surname).zip(value(Role::Forename));
    let is_body =
        value(Role::Heading).is_none() || (parts.is_none() && opens_with(&mapping.card.body_words));
    entity.kind =
        stated.copied().unwrap_or(if is_body { Kind::Organization } else { Kind::Person });
    entity.heading = Name::parse(entity.kind, heading);
    entity.undifferentiated = opens_with(&mapping.card.anonymous_words);
    // "Koll Magdalena" and "Edgardo Sambo": only the two other fields tell which is the surname.
    if entity.kind == Kind::Person
        && let Some((surname, forename)) = parts
    {
        let inverted = Name::parse(Kind::Person, &format!("{surname}, {forename}"));
        let direct = text::fold(&format!("{forename} {surname}"));
        if [direct, text::fold(&inverted.label)].contains(&folded) {
            entity.heading = Name { label: std::mem::take(&mut entity.heading.label), ..inverted };
        } else if inverted.first(Part::Forename).is_some() {
            entity.add_alias(&inverted.label);
        }
    }
    Ok(())
}

/// None if the agency is not one whose identifiers are known.
fn identifier_in(code: &Element) -> Option<Result<Identifier, InvalidIdentifier>> {
    let agency = code.value("ACCE").unwrap_or_default();
    let first_word = agency.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
    let (value, address) = (code.value("ACCC"), code.value("ACCW"));
    let by_name = |name: &str| Some(Identifier::new(Scheme::named(name)?, value?));
    // "ICCU - EDIT16" numbers something other than what its first word suggests.
    let by_first_word = || by_name(first_word).filter(Result::is_ok);
    let found = value.and_then(Identifier::recognise).or_else(|| by_name(agency));
    found.or_else(|| address.and_then(Identifier::recognise)).or_else(by_first_word)
}

/// A 4.00 card with an `ACC` for each new identifier. The card has no place for a cancelled one.
pub fn enrich_card(mut card: Element, changes: &Enrichment) -> Element {
    gains::add_gains(&mut card, &changes.gains);
    if card.all("AC").is_empty() && !changes.add.is_empty() {
        card.children.insert(card.children.len().min(1), Element::group("AC", []));
    }
    if let Some(codes) = card.children.iter_mut().find(|group| group.name == "AC") {
        let is_rejected = |code: &Element| matches!(identifier_in(code), Some(Ok(identifier)) if changes.cancel.contains(&identifier));
        codes.children.retain(|code| !is_rejected(code));
        for identifier in &changes.add {
            let own = [("ACCE", identifier.scheme.label()), ("ACCC", &identifier.value)];
            let address = identifier.uri().map(|uri| Element::leaf("ACCW", &uri));
            let fields = own.map(|(name, text)| Element::leaf(name, text));
            codes.children.push(Element::group("ACC", fields.into_iter().chain(address)));
        }
    }
    card.children.retain(|group| group.name != "AC" || !group.children.is_empty());
    card
}
