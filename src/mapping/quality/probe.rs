//! What a rule looks at: a place in a MARC record, a path in a card, or a table's column.

use serde::Deserialize;

use crate::formats::{Element, Field, Parsed, Record};
use crate::mapping::Error;
use crate::mapping::place::Place;

#[derive(PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(try_from = "String")]
pub struct Probe {
    written: String,
    place: Option<Place>,
    aspect: Aspect,
}

/// Written after the place, as in `200 ind2`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Aspect {
    Text,
    Tag,
    Indicator(usize),
    /// Indicators and subfields, as in `_1$aSerao,$bMatilde`.
    Field,
    /// The subfield of a UNIMARC title, in whichever way its field holds that.
    Work,
}

impl TryFrom<String> for Probe {
    type Error = Error;

    fn try_from(written: String) -> Result<Self, Error> {
        // A table's column may end in any word.
        let is_marc = written.starts_with(|c: char| c.is_ascii_digit());
        let (place, aspect) = match written.rsplit_once(' ') {
            Some((place, "tag")) => (place, Aspect::Tag),
            Some((place, "ind1")) => (place, Aspect::Indicator(0)),
            Some((place, "ind2")) => (place, Aspect::Indicator(1)),
            Some((place, "field")) => (place, Aspect::Field),
            Some((place, "work")) => (place, Aspect::Work),
            _ => (written.as_str(), Aspect::Text),
        };
        let place = match Place::try_from(place.to_owned()) {
            Err(cause) if is_marc => return Err(cause),
            place => place.ok(),
        };
        Ok(Self { written, place, aspect })
    }
}

/// The title in a UNIMARC field for a work: all of a 231, and of a 241 what follows the author.
pub fn title_part(field: &Field) -> Option<Field> {
    let subfields = &field.subfields;
    let title = match field.tag.as_bytes().get(1)? {
        b'3' => subfields.clone(),
        b'4' => {
            let embedded =
                subfields.iter().position(|s| s.code == '1' && s.value.starts_with("23"));
            match embedded {
                Some(at) => {
                    subfields[at + 1..].iter().take_while(|s| s.code != '1').cloned().collect()
                }
                None => {
                    let mut title =
                        subfields[subfields.iter().position(|s| s.code == 't')?..].to_vec();
                    title[0].code = 'a';
                    title
                }
            }
        }
        _ => return None,
    };
    Some(Field { subfields: title, ..Field::new(&field.tag, [' ', ' ']) })
}

fn spelt_out(field: &Field) -> String {
    let shown = |which| Some(field.indicator(which)).filter(|&c| c != ' ').unwrap_or('_');
    let mut text = String::from_iter([shown(0), shown(1)]);
    for subfield in &field.subfields {
        text.extend(['$', subfield.code]);
        text.push_str(&subfield.value.replace('$', "{dollar}"));
    }
    text
}

impl Probe {
    /// The place as a message names it.
    pub fn name(&self) -> &str {
        match self.aspect {
            Aspect::Field | Aspect::Work if self.place.is_some() => {
                self.written.rsplit_once(' ').map_or(&self.written, |(place, _)| place)
            }
            _ => &self.written,
        }
    }

    /// The same, with the tag of one field in the place of a pattern such as `4XX`.
    pub fn name_in(&self, tag: Option<&str>) -> String {
        let name = self.name();
        tag.zip(name.get(3..)).map_or_else(|| name.to_owned(), |(tag, rest)| [tag, rest].concat())
    }

    /// The values found, in a group for each thing that may hold them: the record for a field,
    /// each field for a subfield.
    pub fn groups(&self, parsed: &Parsed) -> Vec<Vec<String>> {
        match (parsed, &self.place) {
            (Parsed::Marc(record), Some(place)) if place.tag == "LDR" => vec![place.values(record)],
            (Parsed::Marc(record), Some(place)) => {
                let groups = self.in_fields(place, record).map(|(_, values)| values);
                if place.codes.is_empty() {
                    vec![groups.flatten().collect()]
                } else {
                    groups.collect()
                }
            }
            (Parsed::Marc(_), None) => Vec::new(),
            (Parsed::Concept(concept), _) => {
                let said = concept.statements.iter().filter(|one| *one.property == *self.written);
                vec![said.map(|statement| statement.value.clone()).collect()]
            }
            (Parsed::Card(card) | Parsed::Eac(card), _) => {
                let (parents, name) = self.written.rsplit_once('/').unwrap_or(("", &self.written));
                let text = |own: &Element| own.leaves().iter().map(|l| l.text.trim()).collect();
                let within = |parent: &Element| parent.all(name).into_iter().map(text).collect();
                card.all(parents).into_iter().map(within).collect()
            }
            (Parsed::Row(row), _) => {
                let cell = row.cell(&self.written).filter(|cell| !cell.is_empty());
                vec![cell.map(String::from).into_iter().collect()]
            }
        }
    }

    /// Each value, after the tag of its field if it is in one.
    pub fn values<'p>(&self, parsed: &'p Parsed) -> Vec<(Option<&'p str>, String)> {
        let mut found = Vec::new();
        match (parsed, &self.place) {
            (Parsed::Marc(record), Some(place)) if place.tag != "LDR" => {
                for (tag, values) in self.in_fields(place, record) {
                    found.extend(values.into_iter().map(|value| (Some(tag), value)));
                }
            }
            _ => found.extend(self.groups(parsed).into_iter().flatten().map(|value| (None, value))),
        }
        found
    }

    fn in_fields<'r>(
        &self,
        place: &Place,
        record: &'r Record,
    ) -> impl Iterator<Item = (&'r str, Vec<String>)> {
        let fields = record.fields.iter().filter(|field| place.covers(field));
        fields.filter_map(|field| Some((field.tag.as_str(), self.in_field(place, field)?)))
    }

    fn in_field(&self, place: &Place, field: &Field) -> Option<Vec<String>> {
        let whole = match self.aspect {
            Aspect::Work => return Some(place.values_in(&title_part(field)?)),
            _ if !place.codes.is_empty() => return Some(place.values_in(field)),
            Aspect::Tag => field.tag.clone(),
            Aspect::Indicator(which) => field.indicator(which).to_string(),
            Aspect::Field => spelt_out(field),
            Aspect::Text if field.indicators.is_none() => place.values_in(field).concat(),
            Aspect::Text => field.subfields.iter().map(|s| s.value.as_str()).collect(),
        };
        Some(vec![whole])
    }
}
