//! Writes the result of a merge into a MARC record, in the record's own conventions.

use std::collections::BTreeSet;

use super::name_field::{self, Heading};
use super::rules::{Dialect, Habits, Mapping, Private};
use super::{Mappings, Profile, heading, to_record};
use crate::formats::{Field, Parsed, Record};
use crate::model::{Entity, Name, Time, Wording};

/// UNIMARC's stand-ins for a language or a country that is not known.
const UNKNOWN_CODES: [&str; 3] = ["xx", "und", "un"];

/// One record, and the mappings that read it.
pub struct Merging<'m> {
    mappings: &'m Mappings,
    pub(super) mapping: &'m Mapping,
    pub record: Record,
    /// The tags of fields that may still name a retired record.
    pub to_check: BTreeSet<String>,
}

impl<'m> Merging<'m> {
    pub fn new(mappings: &'m Mappings, record: &Record) -> Option<Self> {
        let mapping = mappings.for_record(record).ok()?.0;
        Some(Self { mappings, mapping, record: record.clone(), to_check: BTreeSet::new() })
    }

    pub fn heading_field(&self, record: &Record) -> Option<Field> {
        let mut block =
            record.fields.iter().filter(|f| f.tag.starts_with(self.mapping.blocks.heading));
        let mut field = block.find(|field| heading::read(self.mapping, field).is_some())?.clone();
        let rules = self.mapping.headings.get(field.tag.get(1..)?)?;
        let is_embedding = self.embeds(&field);
        field.subfields.retain(|subfield| match rules.subfields.get(&subfield.code) {
            Some(Private(part)) => part.is_some(),
            None => is_embedding && (subfield.code == '1' || subfield.code.is_ascii_lowercase()),
        });
        Some(field)
    }

    pub(super) fn embeds(&self, field: &Field) -> bool {
        self.mapping.dialect == Dialect::Unimarc && field.value('1').is_some()
    }

    /// The fields of a retired record of this dialect, as its survivor could hold them.
    pub fn offered_by(&self, retired: &Record) -> Vec<Field> {
        let mut fields = Vec::new();
        if let Some((mut heading, block)) =
            self.heading_field(retired).zip(self.mapping.blocks.variants.first())
        {
            heading.tag.replace_range(..1, &block.to_string());
            fields.push(heading);
        }
        for field in retired.fields.iter().filter(|field| field.tag != "880") {
            let mut field = field.clone();
            // It ties the field to another of the same record.
            field.subfields.retain(|subfield| subfield.code != '6');
            fields.push(field);
        }
        fields
    }

    /// The dates as a cataloguer types them, if the mapping has a field for that.
    pub fn dates_in_words(&self, words: &str) -> Option<Field> {
        let place = self.mapping.write.merged_dates.as_ref()?;
        Some(Field::new(&place.tag, [' ', ' ']).with(place.codes.chars().next()?, words))
    }

    /// An entity as a record with this one's punctuation.
    pub fn converted(&self, entity: &Entity) -> Record {
        to_record(self.mapping, Profile::Standard, entity, "", Time(0))
    }

    /// Adds what `whole` has beyond the record, from the `offered` fields and then from made ones.
    /// Returns how many things found no place.
    pub fn gain(&mut self, whole: &Entity, mut offered: Vec<Field>) -> usize {
        let wording = match self.mapping.write.style {
            Habits::Sbn => Some(Wording::Sbn),
            Habits::Alma => Some(Wording::Alma),
            Habits::Plain => None,
        };
        let in_italian = wording.map(|wording| whole.dates.in_italian(whole.kind, wording));
        let dates = in_italian.into_iter().chain([whole.dates.to_string()]);
        offered.extend(dates.filter_map(|words| self.dates_in_words(&words)));
        let made = self.converted(whole).fields;
        offered.extend(made.iter().cloned());
        // An agency's own records may have no field for a fact that the dialect has one for.
        let general = self.mappings.of(self.mapping.dialect);
        let in_general = to_record(general, Profile::Standard, whole, "", Time(0)).fields;
        offered.extend(in_general.into_iter().filter(|field| !self.holds_name(field)));
        self.add_towards(whole, offered);

        // The agency may word a name otherwise, as it does the dates in it.
        let Some(written) = self.entity() else { return 0 };
        let missing = whole.beyond(&written).variants;
        let mut wanted = whole.clone();
        for variant in wanted.variants.iter_mut().filter(|own| missing.contains(own)) {
            if let Some(name) = self.reworded(&variant.name) {
                variant.name = name;
            }
        }
        if !missing.is_empty() {
            self.add_towards(&wanted, made);
        }
        self.entity().map_or(0, |written| wanted.beyond(&written).count())
    }

    fn holds_name(&self, field: &Field) -> bool {
        let blocks = &self.mapping.blocks;
        field.tag.starts_with(&blocks.variants[..]) || field.tag.starts_with(&blocks.related[..])
    }

    fn reworded(&self, name: &Name) -> Option<Name> {
        let field = name_field::in_block(self.mapping, '4', &Heading::of(name));
        heading::read(self.mapping, &field).map(|(_, name)| name)
    }

    /// Adds each field that brings the record nearer to `wanted`, and says nothing else in public.
    /// Reading the record again is the proof, so no mapping can make a private field public here.
    fn add_towards(&mut self, wanted: &Entity, offered: impl IntoIterator<Item = Field>) {
        let Some(mut current) = self.read(self.record.clone()) else { return };
        for field in offered.into_iter().filter(|field| field.indicators.is_some()) {
            let mut trial = self.record.clone();
            self.put(field, &mut trial);
            let Some(read) = self.read(trial.clone()) else { continue };
            let is_nearer = wanted.beyond(&read).count() < wanted.beyond(&current).count();
            let says_more = read.beyond(wanted).count() > current.beyond(wanted).count();
            let is_same_entity =
                read.heading == current.heading && read.identifiers == current.identifiers;
            if is_nearer && !says_more && is_same_entity {
                (self.record, current) = (trial, read);
            }
        }
    }

    fn entity(&self) -> Option<Entity> {
        self.read(self.record.clone())
    }

    fn read(&self, record: Record) -> Option<Entity> {
        Some(self.mappings.map(&Parsed::Marc(record)).ok()?.entity)
    }

    /// UNIMARC's coded fields may not repeat, so a second one joins the first.
    fn put(&self, field: Field, record: &mut Record) {
        let is_coded = self.mapping.dialect == Dialect::Unimarc && field.tag.starts_with('1');
        let Some(own) = record.fields.iter_mut().find(|own| is_coded && own.tag == field.tag)
        else {
            return record.insert(field);
        };
        let is_list = matches!(field.tag.as_str(), "101" | "102");
        if is_list {
            own.subfields.retain(|own| !UNKNOWN_CODES.contains(&own.value.to_lowercase().as_str()));
        }
        for subfield in field.subfields {
            let is_same = |value: &str| !is_list || value.eq_ignore_ascii_case(&subfield.value);
            if !own.values(subfield.code).any(is_same) {
                own.subfields.push(subfield);
            }
        }
    }
}
