//! Writes the result of a merge into a MARC record, in the record's own conventions.

use super::rules::{Dialect, Mapping, Private};
use super::{Mappings, heading};
use crate::formats::{Field, Parsed, Record, Subfield};
use crate::model::{Entity, Kind, Redirect, Reference, text};

/// UNIMARC's stand-ins for a language or a country that is not known.
const UNKNOWN_CODES: [&str; 3] = ["xx", "und", "un"];

/// One record, and the mappings that read it.
pub struct Merging<'m> {
    mappings: &'m Mappings,
    mapping: &'m Mapping,
    pub record: Record,
}

impl<'m> Merging<'m> {
    pub fn new(mappings: &'m Mappings, record: &Record) -> Option<Self> {
        let mapping = mappings.for_record(record).ok()?.0;
        Some(Self { mappings, mapping, record: record.clone() })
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

    fn embeds(&self, field: &Field) -> bool {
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

    /// Adds each field that brings the record nearer to `wanted`, and says nothing else in public.
    /// Reading the record again is the proof, so no mapping can make a private field public here.
    pub fn add_towards(&mut self, wanted: &Entity, offered: impl IntoIterator<Item = Field>) {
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

    pub fn entity(&self) -> Option<Entity> {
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

    /// Makes the record cite the survivor, whose heading field is `heading`.
    pub fn redirect(&mut self, redirect: &Redirect, heading: Option<&Field>) {
        let blocks = &self.mapping.blocks;
        let mut fields: Vec<Field> = Vec::new();
        let mut changed = Vec::new();
        for mut field in std::mem::take(&mut self.record.fields) {
            let is_link = field.tag.starts_with(&blocks.related[..]);
            let is_name = is_link
                || field.tag.starts_with(blocks.heading)
                || field.tag.starts_with(&blocks.variants[..]);
            if is_link && self.cites(&field, &redirect.from) {
                let Some(to) = &redirect.to else { continue };
                self.renumber(&mut field, to);
                if let Some(heading) = heading {
                    self.rename(&mut field, heading);
                }
                changed.push(field.clone());
            } else if is_name
                && !is_link
                && let Some(heading) = heading
            {
                self.rename_author(&mut field, redirect, heading);
            } else if !is_link {
                self.redirect_thing(&mut field, redirect);
            }
            fields.push(field);
        }
        // The record may have cited both.
        for field in changed {
            let mut seen = false;
            fields.retain(|other| *other != field || !std::mem::replace(&mut seen, true));
        }
        self.record.fields = fields;
    }

    /// A place or an occupation that is cited by its number, in a field that may name others.
    fn redirect_thing(&self, field: &mut Field, Redirect { from, to }: &Redirect) {
        let rules = self.mapping.things.iter().find(|(place, _)| place.covers(field));
        let Some(((_, rules), to)) = rules.zip(to.as_ref()) else { return };
        let is_old_number = |subfield: &Subfield| {
            let mut numbers = from.numbers.iter();
            rules.numbers.contains(subfield.code) && numbers.any(|old| old == subfield.value.trim())
        };
        let Some((number, code)) = to.numbers.first().zip(rules.numbers.chars().next()) else {
            return;
        };
        let Some(at) = field.subfields.iter().position(is_old_number) else { return };
        field.subfields.retain(|subfield| !is_old_number(subfield));
        field.subfields.insert(at, Subfield { code, value: number.clone() });
        let Some((old, new)) = from.heading.as_ref().zip(to.heading.as_ref()) else { return };
        for name in field.subfields.iter_mut().filter(|own| rules.names.contains(own.code)) {
            if text::clean(&name.value) == old.label {
                name.value.clone_from(&new.label);
            }
        }
    }

    fn numbers<'f>(&self, field: &'f Field) -> Vec<&'f str> {
        let codes = self.mapping.blocks.related_numbers.iter();
        let numbers = codes.flat_map(|&code| field.values(code)).map(str::trim);
        numbers.filter(|number| !number.is_empty()).collect()
    }

    fn cites(&self, field: &Field, reference: &Reference) -> bool {
        let is_same_name = || {
            let name = heading::read(self.mapping, field).map(|(_, name)| name);
            let names = name.as_ref().zip(reference.heading.as_ref());
            names.is_some_and(|(a, b)| text::letters(&a.label) == text::letters(&b.label))
        };
        self.numbers(field) == reference.numbers
            && (!reference.numbers.is_empty() || is_same_name())
    }

    /// The survivor's number takes the place of the first, and the retired record's others go.
    fn renumber(&self, field: &mut Field, to: &Reference) {
        let codes = &self.mapping.blocks.related_numbers;
        let is_unimarc = self.mapping.dialect == Dialect::Unimarc;
        let mut number = to.numbers.first().cloned();
        field.subfields.retain_mut(|subfield| {
            if !codes.contains(&subfield.code) {
                return !(is_unimarc && self.mapping.linking.in_heading.contains(subfield.code));
            }
            let Some(value) = number.take() else { return false };
            *subfield = Subfield { code: codes[0], value };
            true
        });
    }

    /// Keeps the subfields that say what the relation is.
    fn rename(&self, field: &mut Field, heading: &Field) {
        let is_unimarc = self.mapping.dialect == Dialect::Unimarc;
        let relator = if field.tag.ends_with("11") { 'j' } else { 'e' };
        let is_name = |code: char| match code {
            '1' => is_unimarc,
            'r' if is_unimarc => !is_agent_tag(&heading.tag),
            _ if is_unimarc => code.is_ascii_lowercase(),
            _ => code.is_ascii_lowercase() && !['w', 'i', relator].contains(&code),
        };
        let Some(at) = field.subfields.iter().position(|subfield| is_name(subfield.code)) else {
            return;
        };
        field.subfields.retain(|subfield| !is_name(subfield.code));
        field.subfields.splice(at..at, heading.subfields.iter().cloned());
        field.indicators = heading.indicators;
        // In UNIMARC, the last digit of a link to an agent is the degree of responsibility.
        let keeps_last = is_unimarc && is_agent_tag(&heading.tag) && is_agent_tag(&field.tag);
        let end = if keeps_last { 2 } else { 3 };
        field.tag.replace_range(1..end, &heading.tag[1..end]);
    }

    /// The author's part of a name and title.
    fn rename_author(&self, field: &mut Field, redirect: &Redirect, heading: &Field) {
        let Some((Kind::Work, title)) = heading::read(self.mapping, field) else { return };
        let Some(author) = redirect.new_author(&title) else { return };
        let mut new = heading.subfields.clone();
        let subfields = &field.subfields;
        let range = if self.embeds(field) {
            let is_opening = |subfield: &Subfield| subfield.code == '1';
            let of_author = |own: &Subfield| is_opening(own) && is_agent_tag(&own.value);
            let Some(start) = subfields.iter().position(of_author) else { return };
            let opening =
                format!("{}{}{}", heading.tag, heading.indicator(0), heading.indicator(1));
            new.insert(0, Subfield { code: '1', value: opening });
            let length = subfields[start + 1..].iter().position(is_opening);
            start..length.map_or(subfields.len(), |length| start + 1 + length)
        } else {
            let [start, end] = ['a', 't'].map(|code| subfields.iter().position(|s| s.code == code));
            let Some((start, end)) = start.zip(end).filter(|(start, end)| start < end) else {
                return;
            };
            if self.mapping.dialect == Dialect::Unimarc {
                new = vec![Subfield { code: 'a', value: author.label.clone() }];
            } else {
                end_with_full_stop(&mut new);
                field.tag.replace_range(1.., &heading.tag[1..]);
                field.indicators = heading.indicators;
            }
            start..end
        };
        field.subfields.splice(range, new);
    }
}

/// UNIMARC's persons, bodies and families, in any block.
fn is_agent_tag(tag: &str) -> bool {
    matches!(tag.as_bytes(), [b'2'..=b'9', b'0'..=b'2', b'0'..=b'2', ..])
}

fn end_with_full_stop(subfields: &mut [Subfield]) {
    if let Some(last) = subfields.last_mut()
        && !last.value.ends_with(['.', '-', '?', '!'])
    {
        last.value.push('.');
    }
}
