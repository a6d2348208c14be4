//! The languages, countries, places, notes and sources of a converted record.

use super::Writer;
use crate::formats::{Field, Record};
use crate::mapping::codes;
use crate::mapping::rules::Habits;
use crate::model::{Kind, Property};

impl Writer<'_> {
    pub(super) fn add_facts(&self, record: &mut Record) {
        for fact in &self.entity.facts {
            let series = codes::series_code(&fact.value).filter(|&code| self.has_154_for(code));
            match (&fact.property, series) {
                (Property::SameAs | Property::ExactMatch, _) => {
                    record.insert(self.uri_field(&fact.value))
                }
                (Property::Form, Some(code)) => record.insert(self.field_154(code)),
                // It stands beside the title.
                (Property::Form, _) if self.habits == Habits::Sbn => {}
                (property, _) => self.add_fact(record, property, &fact.value),
            }
        }
        // SBN demands a language of every work.
        if self.habits == Habits::Sbn
            && self.entity.kind == Kind::Work
            && record.field("101").is_none()
        {
            record.insert(Field::new("101", [' ', ' ']).with('a', "und"));
        }
    }

    fn has_154_for(&self, series: char) -> bool {
        let is_in_the_manual = || series == 'a' && self.heading().is_title_alone();
        self.is_unimarc && (self.habits != Habits::Alma || is_in_the_manual())
    }

    fn uri_field(&self, uri: &str) -> Field {
        match self.is_unimarc {
            true => Field::new("033", [' ', ' ']).with('a', uri),
            false => Field::new("024", ['8', ' ']).with('1', uri),
        }
    }

    /// "x" is for the type of entity, which does not apply.
    fn field_154(&self, series: char) -> Field {
        let field = Field::new("154", [' ', ' ']);
        match self.habits {
            Habits::Alma => field.with('a', &series.to_string()).with('x', "x"),
            _ => field.with('a', &format!("{series}x")),
        }
    }

    fn add_fact(&self, record: &mut Record, property: &Property, value: &str) {
        let Some(place) = self.mapping.write.fields.get(property) else { return };
        let country = codes::country_code(value).filter(|_| *property == Property::Country);
        let value = match (property, country) {
            (Property::Language, _) => codes::marc_language(value).to_owned(),
            (_, Some(code)) if self.habits == Habits::Alma => code.to_lowercase(),
            (_, Some(code)) if self.is_unimarc => code,
            (Property::BirthPlace | Property::DeathPlace | Property::Seat, _)
                if place.tag.starts_with('3') && self.is_unimarc =>
            {
                codes::italian_note(property, value)
            }
            (Property::Country, None) if self.is_unimarc => return,
            _ => value.to_owned(),
        };
        let code = place.codes.chars().next().unwrap_or('a');
        let indicators = match place.tag.as_str() {
            "856" => ['4', ' '],
            "672" => [' ', '0'],
            "300" | "330" => [if self.entity.kind == Kind::Subject { '1' } else { '0' }, ' '],
            _ => place.indicators(),
        };
        // UNIMARC's coded fields may not repeat, but their subfields may.
        let is_its_own = |field: &&mut Field| field.tag == place.tag && field.tag.starts_with('1');
        if let Some(field) = record.fields.iter_mut().find(is_its_own) {
            return field.push(code, &value);
        }
        let mut field = Field::new(&place.tag, indicators).with(code, &value);
        if *property == Property::Country && !self.is_unimarc && value.len() == 2 {
            field.push('2', "iso3166");
        }
        record.insert(field);
    }
}
