//! The leader, the coded fields, and the numbers of a converted record.

use super::Writer;
use crate::formats::{Field, Record};
use crate::mapping::codes;
use crate::mapping::rules::Habits;
use crate::model::{Identifier, Kind, Property, Time};

/// SBN's levels below this are given without a look at the document, or with the barest data.
const FIRST_CHECKED_LEVEL: u8 = 71;
const AUTHORITY_FILE_LEVEL: u8 = 97;

/// Whether it may be a MARC organization code or an ISIL, and not a library's name.
pub fn is_code(agency: &str) -> bool {
    let is_allowed = |byte: u8| byte.is_ascii_alphanumeric() || b"-:/".contains(&byte);
    (1..=16).contains(&agency.len()) && agency.bytes().all(is_allowed)
}

fn digits(timestamp: Option<&String>, length: usize) -> Option<String> {
    let digits: String = timestamp?.chars().filter(char::is_ascii_digit).collect();
    Some(format!("{digits:0<length$.length$}"))
}

impl Writer<'_> {
    pub(super) fn frame(&self, time: Time) -> Record {
        let info = &self.entity.record;
        let created = digits(info.created.as_ref(), 8).unwrap_or_else(|| time.format("%Y%m%d"));
        let modified =
            digits(info.modified.as_ref(), 14).map_or(time.marc(), |digits| digits + ".0");
        let mut record = Record::default();
        record.set_control("001", &info.number);
        record.set_control("005", &modified);
        if self.is_unimarc {
            self.add_unimarc_codes(&mut record, &created);
        } else {
            self.add_marc21_codes(&mut record, &created);
        }
        for number in &info.former_numbers {
            record.insert(Field::new("035", [' ', ' ']).with('z', &self.former_number(number)));
        }
        let (tag, for_heading, for_number) =
            if self.is_unimarc { ("835", 'b', '9') } else { ("682", 'a', '0') };
        for successor in &info.successors {
            let mut field = Field::new(tag, [' ', ' ']);
            successor.heading.iter().for_each(|name| field.push(for_heading, &name.label));
            successor.numbers.iter().take(1).for_each(|number| field.push(for_number, number));
            record.insert(field);
        }
        record
    }

    /// LC's 010 needs no agency before a number, but 035 does.
    fn former_number(&self, number: &str) -> String {
        let with_agency = format!("({}){number}", self.agency);
        let former = &self.entity.record.former_identifiers;
        match (Identifier::recognise(number), Identifier::recognise(&with_agency)) {
            (None, Some(Ok(identifier))) if former.contains(&identifier) => with_agency,
            _ => number.to_owned(),
        }
    }

    fn status(&self) -> char {
        if self.entity.record.deleted { 'd' } else { 'n' }
    }

    fn language(&self) -> &str {
        // Three letters, or the coded fields would shift.
        let stated = self.entity.record.language.as_deref().map(codes::marc_language);
        let usual = if self.habits == Habits::Plain { "und" } else { "ita" };
        stated.filter(|code| code.len() == 3).unwrap_or(usual)
    }

    fn add_unimarc_codes(&self, record: &mut Record, created: &str) {
        let info = &self.entity.record;
        let (completeness, charset) =
            if self.habits == Habits::Alma { ('3', "0103") } else { (' ', "50  ") };
        let (status, entity_type) = (self.status(), self.unimarc_entity_type());
        record.leader = format!("00000{status}x  {entity_type}2200000{completeness}  450 ");
        let establishment = match self.habits {
            _ if info.provisional => 'c',
            // In SBN, "a" claims the highest level.
            Habits::Sbn if info.level != Some(AUTHORITY_FILE_LEVEL) => 'x',
            _ => 'a',
        };
        let coded = format!("{created}{establishment}{}y{charset}    ba0", self.language());
        record.insert(Field::new("100", [' ', ' ']).with('a', &coded));
        if self.entity.undifferentiated {
            record.insert(Field::new("120", [' ', ' ']).with('a', "ub"));
        }
        // The Alma manual allows only its own, by which the heading is now punctuated.
        if let Some(rules) = info.rules.as_ref().filter(|_| self.habits != Habits::Alma) {
            record.insert(Field::new("152", [' ', ' ']).with('a', &rules.to_uppercase()));
        }
        let mut origin = Field::new("801", [' ', '0']);
        // An ISIL opens with its country.
        let country = self.agency.split_once('-').map(|(prefix, _)| prefix);
        if let Some(country) = country.filter(|code| code.len() == 2 && is_code(self.agency)) {
            origin.push('a', &country.to_uppercase());
        }
        if !self.agency.is_empty() {
            origin.push('b', self.agency);
        }
        if self.habits != Habits::Alma {
            origin.push('c', created);
        }
        record.insert(origin);
    }

    fn unimarc_entity_type(&self) -> char {
        match self.entity.kind {
            Kind::Person => 'a',
            Kind::Organization | Kind::Meeting => 'b',
            Kind::Place if self.habits == Habits::Alma => 'b',
            Kind::Place => 'c',
            Kind::Family => 'e',
            Kind::Work if self.heading().is_title_alone() => 'f',
            Kind::Work => 'h',
            Kind::Subject => 'j',
        }
    }

    fn add_marc21_codes(&self, record: &mut Record, created: &str) {
        record.leader = format!("00000{}z  a2200000n  4500", self.status());
        record.set_control("008", &self.field_008(created));
        let mut source = Field::new("040", [' ', ' ']);
        if !self.agency.is_empty() {
            record.set_control("003", self.agency);
            source.push('a', self.agency);
        }
        source.push('b', self.language());
        if let Some(rules) = &self.entity.record.rules {
            source.push('e', &rules.to_lowercase());
        }
        if !self.agency.is_empty() {
            source.push('c', self.agency);
        }
        record.insert(source);
    }

    /// What the entity does not tell is left as "|", no attempt to code.
    fn field_008(&self, created: &str) -> String {
        let (entity, info) = (self.entity, &self.entity.record);
        let rules = match (&info.rules, entity.kind) {
            (Some(_), _) => 'z',
            (None, Kind::Subject) => 'n',
            (None, _) => '|',
        };
        let series = entity.values(&Property::Form).find_map(codes::series_code);
        let (series_type, numbering, as_series) =
            series.map_or(('n', 'n', 'b'), |code| (code, '|', 'a'));
        let as_name = if entity.kind == Kind::Subject { 'b' } else { 'a' };
        let references =
            if entity.variants.is_empty() && entity.relations.is_empty() { 'n' } else { 'b' };
        let differentiated = match (self.heading().form, entity.undifferentiated) {
            (Kind::Person, true) => 'b',
            (Kind::Person, false) => 'a',
            _ => 'n',
        };
        let is_unchecked = info.level.is_some_and(|level| level < FIRST_CHECKED_LEVEL);
        let establishment = if info.provisional || is_unchecked { 'c' } else { 'a' };
        let uses = format!("{series_type}{numbering}{as_name}a{as_series}n");
        let day = &created[2..];
        format!(
            "{day}|||a{rules}|{uses}          |{references} a{differentiated}{establishment}     d"
        )
    }

    /// What the receiving system demands of every record, where the entity has given nothing.
    pub(super) fn add_defaults(&self, record: &mut Record) {
        for (place, value) in &self.mapping.write.defaults {
            let Some(code) = place.codes.chars().next() else { continue };
            match record.fields.iter_mut().find(|field| field.tag == place.tag) {
                Some(field) if field.value(code).is_some() => {}
                Some(field) => {
                    field.push(code, value);
                    field.subfields.sort_by_key(|subfield| subfield.code);
                }
                None => record.insert(Field::new(&place.tag, place.indicators()).with(code, value)),
            }
        }
    }
}
