//! A record's names and numbers as hashes, by which a million can be compared in little memory.

use xxhash_rust::xxh3::xxh3_64;

use crate::formats::Parsed;
use crate::model::{Entity, Kind, Name, Part, Property, RelationKind, key, text};
use crate::records::MappedRecord;

pub type Print = u64;

pub struct Prints {
    pub heading: Print,
    /// Each as it stands, then with the entity's dates and qualifiers, and its label.
    pub variants: Vec<([Print; 2], String)>,
    /// A person's or body's name without its additions.
    pub bare: Option<(Print, Distinctions)>,
    /// A work's title without its qualifiers.
    pub title: Option<Print>,
    /// The titles of the works that it would be a part of, the nearest first, if it has no link to one.
    pub wholes: Vec<Print>,
    /// The numbers of its variants, or its national code, each as its key and as written.
    pub numbers: Vec<(String, String)>,
}

/// What may tell namesakes apart.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Distinctions([Option<i32>; 3]);

impl Distinctions {
    fn of(entity: &Entity) -> Self {
        let mut qualifiers =
            entity.heading.all(Part::Qualifier).chain(entity.values(&Property::Qualifier));
        let qualifier = qualifiers.next().map(|qualifier| print(&[qualifier]) as i32);
        let [start, end] = [entity.dates.start, entity.dates.end].map(|date| Some(date?.earliest));
        Self([start, end, qualifier])
    }

    pub fn tell_from(self, other: Self) -> bool {
        self.0.into_iter().zip(other.0).any(|(a, b)| a.zip(b).is_some_and(|(a, b)| a != b))
    }
}

pub fn print(words: &[&str]) -> Print {
    xxh3_64(text::fold(&words.join(" ")).as_bytes())
}

/// The words of a name or title, without its dates and qualifiers.
pub fn bare(name: &Name) -> String {
    use Part::*;
    let is_addition = |part| matches!(part, Qualifier | Dates | Number | Location | FullerForm);
    let parts = name.own_parts().iter().filter(|(part, _)| !is_addition(*part));
    parts.map(|(_, words)| words.as_str()).collect::<Vec<_>>().join(". ")
}

/// Works differ by their authors too.
fn authors(entity: &Entity) -> String {
    if entity.kind != Kind::Work {
        return String::new();
    }
    let mut words: Vec<String> = entity.authors().into_iter().map(|author| author.label).collect();
    let creators = entity.relations.iter().filter(|r| r.kind == RelationKind::Creator);
    words.extend(creators.filter(|r| r.to.heading.is_none()).flat_map(|r| r.to.numbers.clone()));
    words.join(" ")
}

impl Prints {
    pub fn of(mapped: &MappedRecord) -> Self {
        let (entity, source) = (&mapped.entity, mapped.summary().source.as_str());
        let (kind, authors) = (entity.kind.as_str(), authors(entity));
        let qualifiers = entity.values(&Property::Qualifier).collect::<Vec<_>>().join(" ");
        let dates = entity.dates.to_string();
        let alone = |label: &str| print(&[source, kind, label, &authors]);
        // Equal for names that a reader could not tell apart. A table or a card keeps the dates beside the name.
        let in_full = |name: &Name| {
            let is_dated = name.label.contains(|c: char| c.is_ascii_digit());
            let dates = if is_dated { "" } else { &dates };
            print(&[source, kind, &name.label, &qualifiers, &authors, dates])
        };
        let variants = entity.names().skip(1);
        let own = bare(&entity.heading);
        let is_work = entity.kind == Kind::Work;
        let mut wholes = Vec::new();
        if is_work && entity.relations.iter().all(|r| r.kind != RelationKind::PartOf) {
            wholes.extend(own.rmatch_indices(". ").map(|(end, _)| alone(&own[..end])));
        }
        Self {
            heading: in_full(&entity.heading),
            variants: variants
                .map(|name| ([alone(&name.label), in_full(name)], name.label.clone()))
                .collect(),
            bare: entity.kind.is_agent().then(|| (alone(&own), Distinctions::of(entity))),
            title: is_work.then(|| alone(&own)),
            wholes,
            numbers: numbers(mapped),
        }
    }
}

/// A confidential card's entity has no numbers, so they are read from the card.
fn numbers(mapped: &MappedRecord) -> Vec<(String, String)> {
    let stated: Vec<&str> = match &mapped.parsed {
        Parsed::Card(card) => Vec::from_iter(card.value("CD/NCU").or(card.value("CD/NCU/NCUN"))),
        Parsed::Marc(_) => mapped.entity.record.aliases.iter().map(String::as_str).collect(),
        _ => Vec::new(),
    };
    let with_key =
        |number: &str| (key::from_number(&mapped.summary().source, number), number.into());
    stated.into_iter().map(with_key).collect()
}
