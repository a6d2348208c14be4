//! An entity to a new MARC 21 or UNIMARC record. Since an entity holds only public data,
//! so does the record.

use super::enrich::{Profile, cancelled_field, identifier_field};
use super::rules::{Dialect, Mapping, VariantRole};
use super::{codes, name_field};
use crate::formats::{Field, Record};
use crate::model::{Date, Entity, Kind, Name, Property, Reference, RelationKind, Shape, Time};

/// `agency` stands in for a record that names none, and `time` for one that has no dates.
pub fn to_record(
    mapping: &Mapping,
    profile: Profile,
    entity: &Entity,
    agency: &str,
    time: Time,
) -> Record {
    let writer = Writer { mapping, entity, is_unimarc: mapping.dialect == Dialect::Unimarc };
    let agency = entity.record.agencies.first().map_or(agency, String::as_str);
    let mut record = writer.frame(agency, time);
    for identifier in &entity.identifiers {
        record.insert(identifier_field(mapping, profile, identifier));
    }
    for identifier in &entity.cancelled {
        record.insert(cancelled_field(mapping, profile, identifier));
    }
    writer.date_fields().into_iter().for_each(|field| record.insert(field));
    writer.name_fields().into_iter().for_each(|field| record.insert(field));
    writer.add_facts(&mut record);
    record
}

struct Writer<'a> {
    mapping: &'a Mapping,
    entity: &'a Entity,
    is_unimarc: bool,
}

fn digits(timestamp: Option<&String>, length: usize) -> Option<String> {
    let digits: String = timestamp?.chars().filter(char::is_ascii_digit).collect();
    Some(format!("{digits:0<length$.length$}"))
}

impl Writer<'_> {
    /// The leader, the control fields, and the fields that every record must have.
    fn frame(&self, agency: &str, time: Time) -> Record {
        let info = &self.entity.record;
        let created = digits(info.created.as_ref(), 8).unwrap_or_else(|| time.format("%Y%m%d"));
        let modified =
            digits(info.modified.as_ref(), 14).map_or(time.marc(), |digits| digits + ".0");
        let language = info.language.as_deref().map(codes::marc_language);
        let status = if info.deleted { 'd' } else { 'n' };
        let mut record = Record::default();
        record.set_control("001", &info.number);
        record.set_control("005", &modified);
        if self.is_unimarc {
            record.leader = format!("00000{status}x  {}2200000   450 ", self.unimarc_entity_type());
            let coded = format!("{created}a{}y50      ba0", language.unwrap_or("und"));
            record.insert(Field::new("100", [' ', ' ']).with('a', &coded));
            if self.entity.undifferentiated {
                record.insert(Field::new("120", [' ', ' ']).with('a', "ub"));
            }
            let origin = Field::new("801", [' ', '0']);
            record.insert(
                if agency.is_empty() { origin } else { origin.with('b', agency) }
                    .with('c', &created),
            );
        } else {
            record.leader = format!("00000{status}z  a2200000n  4500");
            record.set_control("008", &self.field_008(&created));
            let mut source = Field::new("040", [' ', ' ']);
            if !agency.is_empty() {
                record.set_control("003", agency);
                source.push('a', agency);
            }
            source.push('b', language.unwrap_or("und"));
            record.insert(if agency.is_empty() { source } else { source.with('c', agency) });
        }
        for number in &info.former_numbers {
            record.insert(Field::new("035", [' ', ' ']).with('z', number));
        }
        for (number, _) in
            info.successors.iter().filter_map(|successor| successor.numbers.split_first())
        {
            let (tag, code) = if self.is_unimarc { ("835", '9') } else { ("682", '0') };
            record.insert(Field::new(tag, [' ', ' ']).with(code, number));
        }
        record
    }

    fn unimarc_entity_type(&self) -> char {
        match self.entity.kind {
            Kind::Person => 'a',
            Kind::Organization | Kind::Meeting => 'b',
            Kind::Place => 'c',
            Kind::Family => 'e',
            Kind::Work if self.entity.heading.form == Kind::Work => 'f',
            Kind::Work => 'h',
            Kind::Subject => 'j',
        }
    }

    /// What the entity does not tell is left as "|", no attempt to code.
    fn field_008(&self, created: &str) -> String {
        let entity = self.entity;
        let as_name = if entity.kind == Kind::Subject { 'b' } else { 'a' };
        let references =
            if entity.variants.is_empty() && entity.relations.is_empty() { 'n' } else { 'b' };
        let differentiated = match (entity.heading.form, entity.undifferentiated) {
            (Kind::Person, true) => 'b',
            (Kind::Person, false) => 'a',
            _ => 'n',
        };
        format!(
            "{}|||az|nn{as_name}abn          |{references} a{differentiated}a     d",
            &created[2..]
        )
    }

    fn date_fields(&self) -> Vec<Field> {
        let dates = self.entity.dates;
        let all = [dates.start, dates.end, dates.active_from, dates.active_to];
        let (tag, codes) = match self.entity.kind {
            _ if self.is_unimarc => ("103", "abcd"),
            Kind::Person => ("046", "fgst"),
            Kind::Work => ("046", "klst"),
            _ => ("046", "qrst"),
        };
        let mut field = Field::new(tag, [' ', ' ']);
        for (code, date) in codes.chars().zip(all) {
            let coded =
                date.and_then(
                    |date| if self.is_unimarc { unimarc_date(date) } else { Some(date.edtf()) },
                );
            if let Some(coded) = coded {
                field.push(code, &coded);
            }
        }
        match (field.subfields.is_empty(), self.is_unimarc) {
            (true, _) => Vec::new(),
            (false, true) => vec![field],
            (false, false) => vec![field.with('2', "edtf")],
        }
    }

    fn name_fields(&self) -> Vec<Field> {
        let (entity, rules) = (self.entity, &self.mapping.write);
        let mut fields = Vec::new();
        if !entity.heading.label.is_empty() {
            fields.push(self.name_field(self.mapping.blocks.heading, &entity.heading, None));
        }
        for variant in &entity.variants {
            let role = if variant.hidden {
                Some(VariantRole::Hidden)
            } else {
                variant.kind.map(VariantRole::Kind)
            };
            fields.push(self.name_field(
                '4',
                &variant.name,
                role.and_then(|role| rules.variants.get(&role)),
            ));
        }
        let in_heading = entity.heading.authors();
        for relation in &entity.relations {
            let Reference { numbers, heading: Some(name), .. } = &relation.to else {
                continue;
            };
            if relation.kind != RelationKind::Creator || !in_heading.contains(name) {
                let mut field = self.name_field('5', name, rules.relations.get(&relation.kind));
                let code = self.mapping.blocks.related_numbers.first().copied().unwrap_or('0');
                numbers.iter().take(1).for_each(|number| field.push(code, number));
                fields.push(field);
            }
        }
        fields
    }

    /// `opening` is the coded subfields that come first, such as `$wr$iPseudonym:`.
    fn name_field(&self, block: char, name: &Name, opening: Option<&String>) -> Field {
        let mut field =
            if self.is_unimarc { name_field::unimarc(name) } else { name_field::marc21(name) };
        field.tag.insert(0, block);
        let mut coded = Field::default();
        for piece in opening.map_or("", String::as_str).split('$') {
            let mut chars = piece.chars();
            if let Some(code) = chars.next() {
                coded.push(code, chars.as_str());
            }
        }
        field.subfields.splice(..0, coded.subfields);
        field
    }

    fn add_facts(&self, record: &mut Record) {
        for fact in &self.entity.facts {
            if matches!(fact.property, Property::SameAs | Property::ExactMatch) {
                let (tag, first, code) =
                    if self.is_unimarc { ("033", ' ', 'a') } else { ("024", '8', '1') };
                record.insert(Field::new(tag, [first, ' ']).with(code, &fact.value));
            }
            let Some(place) = self.mapping.write.fields.get(&fact.property) else {
                continue;
            };
            let value = match fact.property {
                Property::Language => codes::marc_language(&fact.value),
                Property::Country if self.is_unimarc && fact.value.len() != 2 => continue,
                _ => &fact.value,
            };
            let code = place.codes.chars().next().unwrap_or('a');
            let indicators = match place.tag.as_str() {
                "856" => ['4', ' '],
                "672" => [' ', '0'],
                "300" | "330" => ['0', ' '],
                _ => [' ', ' '],
            };
            // UNIMARC's coded fields may not repeat, but their subfields may.
            match record
                .fields
                .iter_mut()
                .find(|field| field.tag == place.tag && field.tag.starts_with('1'))
            {
                Some(field) => field.push(code, value),
                None => record.insert(Field::new(&place.tag, indicators).with(code, value)),
            }
        }
    }
}

fn unimarc_date(date: Date) -> Option<String> {
    let unit = |value: u8| if value == 0 { "  ".to_owned() } else { format!("{value:02}") };
    let era = if date.earliest < 0 { '-' } else { ' ' };
    let doubt =
        if date.approximate || date.uncertain || date.shape == Shape::Either { '?' } else { ' ' };
    let year = match date.shape {
        Shape::Year | Shape::Either => format!("{:04}", date.earliest.abs()),
        _ => Some(date.edtf()).filter(|edtf| edtf.ends_with('X'))?.replace('X', " "),
    };
    Some(format!("{era}{year}{}{}{doubt}", unit(date.month), unit(date.day)))
}
