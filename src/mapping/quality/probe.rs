//! What a rule looks at: a place in a MARC record, a path in a card, or a table's column.

use serde::Deserialize;

use crate::formats::{Field, Parsed};
use crate::mapping::Error;
use crate::mapping::place::Place;

#[derive(PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(try_from = "String")]
pub struct Probe {
    pub written: String,
    place: Option<Place>,
    aspect: Aspect,
}

/// Written after the place, as in `200 ind2`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Aspect {
    Text,
    Tag,
    Indicator(usize),
}

impl TryFrom<String> for Probe {
    type Error = Error;

    fn try_from(written: String) -> Result<Self, Error> {
        let (place, aspect) = match written.rsplit_once(' ') {
            Some((place, "tag")) => (place, Aspect::Tag),
            Some((place, "ind1")) => (place, Aspect::Indicator(0)),
            Some((place, "ind2")) => (place, Aspect::Indicator(1)),
            _ => (written.as_str(), Aspect::Text),
        };
        let place = match Place::try_from(place.to_owned()) {
            Err(cause) if place.starts_with(|c: char| c.is_ascii_digit()) => return Err(cause),
            place => place.ok(),
        };
        Ok(Self { written, place, aspect })
    }
}

impl Probe {
    /// The values found, in a group for each thing that may hold them: the record for a field,
    /// each field for a subfield.
    pub fn groups(&self, parsed: &Parsed) -> Vec<Vec<String>> {
        match (parsed, &self.place) {
            (Parsed::Marc(record), Some(place)) if place.tag == "LDR" => vec![place.values(record)],
            (Parsed::Marc(record), Some(place)) => {
                let fields = record.fields.iter().filter(|field| place.covers(field));
                let whole = |field: &Field| match self.aspect {
                    Aspect::Tag => field.tag.clone(),
                    Aspect::Indicator(which) => field.indicator(which).to_string(),
                    Aspect::Text if field.indicators.is_none() => place.values_in(field).concat(),
                    Aspect::Text => field.subfields.iter().map(|s| s.value.as_str()).collect(),
                };
                if place.codes.is_empty() {
                    vec![fields.map(whole).collect()]
                } else {
                    fields.map(|field| place.values_in(field)).collect()
                }
            }
            (Parsed::Marc(_), None) => Vec::new(),
            (Parsed::Concept(concept), _) => {
                let said = concept.statements.iter().filter(|one| *one.property == *self.written);
                vec![said.map(|statement| statement.value.clone()).collect()]
            }
            (Parsed::Card(card) | Parsed::Eac(card), _) => {
                let (parents, name) = self.written.rsplit_once('/').unwrap_or(("", &self.written));
                let within = |parent: &crate::formats::Element| {
                    let text = |own: &crate::formats::Element| {
                        own.leaves().iter().map(|l| l.text.trim()).collect()
                    };
                    parent.all(name).into_iter().map(text).collect()
                };
                card.all(parents).into_iter().map(within).collect()
            }
            (Parsed::Row(row), _) => {
                let cell = row.cell(&self.written).filter(|cell| !cell.is_empty());
                vec![cell.map(String::from).into_iter().collect()]
            }
        }
    }
}
