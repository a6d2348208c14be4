//! An entity to a new MARC 21 or UNIMARC record. Since an entity holds only public data,
//! so does the record.

mod dates;
mod facts;
mod frame;
mod leftovers;
mod losses;
mod names;
#[cfg(test)]
mod tests;

pub use losses::{Loss, Lost};
pub use names::main_author;

use super::enrich::{Profile, cancelled_field, identifier_field};
use super::rules::{Dialect, Habits, Mapping};
use super::{Mappings, card, detect, marc, muscat};
use crate::formats::{Element, Field, Parsed, Record};
use crate::model::{Entity, Time};

/// The form that a conversion is to have.
#[derive(Clone, Copy)]
pub struct Target<'a> {
    pub dialect: Dialect,
    pub profile: Profile,
    /// The library's own code, for a record that names no agency by one.
    pub agency: &'a str,
    /// For a record that has no dates.
    pub time: Time,
}

impl Mappings {
    /// The record of `entity`, which was read from `source`, and all that it could not carry.
    pub fn convert(
        &self,
        source: &Parsed,
        entity: &Entity,
        target: Target<'_>,
    ) -> (Record, Vec<Loss>) {
        let mapping = self.for_writing(entity, target);
        let mut record = to_record(mapping, Profile::Standard, entity, target.agency, target.time);
        let mut losses = Vec::new();
        if let Some((own, source)) = self.with_its_mapping(source) {
            losses = leftovers::carry_numbers(own, source, entity, target.dialect, &mut record);
        }
        if target.profile == Profile::Muscat {
            muscat::rewrite(mapping, &mut record);
        }
        let back = marc::to_entity(mapping, &record, detect::own_identifier(&record));
        let back = back.map(|mapped| mapped.entity).unwrap_or_default();
        losses.extend(losses::between(entity, &back, losses::in_marc));
        if target.dialect == Dialect::Marc21 && record.field("003").is_none() {
            let named = entity.record.agencies.first();
            losses.extend(named.map(|name| Loss::new(Lost::Agency, name)));
        }
        losses.extend(leftovers::unread(self, source, entity, &back));
        (record, losses)
    }

    /// The same as an ICCD card, unless the entity is of a kind that no card is for.
    pub fn convert_to_card(
        &self,
        source: &Parsed,
        entity: &Entity,
        agency: &str,
        time: Time,
    ) -> Option<(Element, Vec<Loss>)> {
        let own_code = entity.record.agencies.iter().find(|agency| frame::is_code(agency));
        let code = Some(agency).filter(|code| !code.is_empty()).or(own_code.map(String::as_str));
        let card = card::from_entity(entity, code, time)?;
        let back = card::to_entity(self.of(Dialect::Iccd), &card);
        let back = back.map(|mapped| mapped.entity).unwrap_or_default();
        let mut losses = losses::between(entity, &back, losses::in_card);
        if code.is_none() {
            losses.push(Loss::new(Lost::Agency, "ESC"));
        }
        if let Some((own, source)) = self.with_its_mapping(source) {
            losses.extend(leftovers::uncarried_numbers(own, source, entity));
        }
        losses.extend(leftovers::unread(self, source, entity, &back));
        Some((card, losses))
    }

    /// Puts the 024 fields of a MARC 21 authority record into Muscat's form.
    pub fn rewrite_for_muscat(&self, record: &mut Record) {
        if detect::dialect(record) == Ok(Dialect::Marc21) {
            muscat::rewrite(self.of(Dialect::Marc21), record);
        }
    }

    fn with_its_mapping<'p>(&self, parsed: &'p Parsed) -> Option<(&Mapping, &'p Record)> {
        let Parsed::Marc(record) = parsed else { return None };
        Some((self.for_record(record).ok()?.0, record))
    }

    /// That of the profile or else the one that will read the record, so that an SBN record that
    /// comes home is written in SBN's way.
    fn for_writing(&self, entity: &Entity, target: Target<'_>) -> &Mapping {
        let habits = match target.profile {
            Profile::Sbn => Habits::Sbn,
            Profile::Alma => Habits::Alma,
            _ if target.dialect != Dialect::Unimarc => return self.of(target.dialect),
            _ => {
                let agency = entity.record.agencies.first().map_or(target.agency, String::as_str);
                let number = Field::control("001", &entity.record.number);
                let origin = Field::new("801", [' ', '0']).with('b', agency);
                let record = Record { leader: "00000nx".into(), fields: vec![number, origin] };
                return self.for_record(&record).map_or(self.of(Dialect::Unimarc), |found| found.0);
            }
        };
        let has_habits = |mapping: &&Mapping| {
            mapping.dialect == Dialect::Unimarc && mapping.write.style == habits
        };
        self.all.iter().find(has_habits).unwrap_or_else(|| self.of(Dialect::Unimarc))
    }
}

/// `agency` stands in for a record that names none, and `time` for one that has no dates.
pub fn to_record(
    mapping: &Mapping,
    profile: Profile,
    entity: &Entity,
    agency: &str,
    time: Time,
) -> Record {
    let is_unimarc = mapping.dialect == Dialect::Unimarc;
    // UNIMARC takes an agency's name too, and MARC 21 only its code.
    let mut agencies = entity.record.agencies.iter().map(String::as_str);
    let agency = agencies.find(|own| is_unimarc || frame::is_code(own)).unwrap_or(agency);
    let habits = if is_unimarc { mapping.write.style } else { Habits::Plain };
    let writer = Writer { mapping, entity, is_unimarc, habits, agency };
    let mut record = writer.frame(time);
    for identifier in &entity.identifiers {
        record.insert(identifier_field(mapping, identifier));
    }
    // A former number is written as one, and here it would pass for a wrong one.
    let former = &entity.record.former_identifiers;
    for identifier in entity.cancelled.iter().filter(|cancelled| !former.contains(cancelled)) {
        record.insert(cancelled_field(mapping, identifier));
    }
    writer.name_fields().into_iter().for_each(|field| record.insert(field));
    writer.add_facts(&mut record);
    writer.add_dates(&mut record);
    writer.add_defaults(&mut record);
    if profile == Profile::Muscat {
        muscat::rewrite(mapping, &mut record);
    }
    record
}

struct Writer<'a> {
    mapping: &'a Mapping,
    entity: &'a Entity,
    is_unimarc: bool,
    habits: Habits,
    /// Whose number the record has; empty if that is not known.
    agency: &'a str,
}
