//! The properties that a client may state in a query, or ask for as new columns.

use crate::model::{Date, Dates, Entity, Identifier, Kind, Name, Property, Scheme, Shape};

#[derive(Clone, Debug, PartialEq)]
pub enum Field {
    Heading,
    Variants,
    Kind,
    Uri,
    Dates,
    Born,
    Died,
    Creator,
    Fact(Property),
    Identifier(Scheme),
}

pub enum Cell {
    Text(String),
    Year(i32),
}

/// Each with its id, its name, and the Wikidata property that means the same.
#[rustfmt::skip]
const FIELDS: [(Field, &str, &str, &str); 16] = [
    (Field::Heading, "name", "Heading", ""),
    (Field::Variants, "variants", "Variant names", ""),
    (Field::Dates, "dates", "Dates", ""),
    (Field::Born, "born", "Year of birth or beginning", "P569"),
    (Field::Died, "died", "Year of death or end", "P570"),
    (Field::Fact(Property::Occupation), "occupation", "Occupation", "P106"),
    (Field::Fact(Property::Country), "country", "Country", "P27"),
    (Field::Creator, "creator", "Creator or author", "P50"),
    (Field::Fact(Property::Qualifier), "qualifier", "Qualifier", ""),
    (Field::Fact(Property::Description), "description", "Description", ""),
    (Field::Fact(Property::Note), "notes", "Notes", ""),
    (Field::Fact(Property::BirthPlace), "birth_place", "Place of birth", "P19"),
    (Field::Fact(Property::DeathPlace), "death_place", "Place of death", "P20"),
    (Field::Fact(Property::Language), "language", "Language", ""),
    (Field::Kind, "type", "Type", ""),
    (Field::Uri, "uri", "URI", ""),
];

const WIKIDATA_IDS: [(&str, Scheme); 5] = [
    ("P214", Scheme::Viaf),
    ("P213", Scheme::Isni),
    ("P396", Scheme::Iccu),
    ("P227", Scheme::Gnd),
    ("P244", Scheme::Lc),
];

impl Field {
    /// Each with its id and its name, the most wanted first.
    pub fn all() -> impl Iterator<Item = (Self, &'static str, &'static str)> {
        let scheme = |scheme: Scheme| (Self::Identifier(scheme), scheme.as_str(), scheme.label());
        let others = FIELDS.into_iter().map(|(field, id, name, _)| (field, id, name));
        Scheme::public()
            .take(4)
            .map(scheme)
            .chain(others)
            .chain(Scheme::public().skip(4).map(scheme))
    }

    pub fn named(id: &str) -> Option<Self> {
        let is = |known: &str| !known.is_empty() && known.eq_ignore_ascii_case(id.trim());
        let field = FIELDS.into_iter().find(|(_, id, _, wikidata)| is(id) || is(wikidata));
        let by_property = WIKIDATA_IDS.into_iter().find(|(property, _)| is(property));
        let scheme = Scheme::named(id).or(by_property.map(|(_, scheme)| scheme));
        field.map(|(field, ..)| field).or(scheme.map(Self::Identifier))
    }

    pub fn suits(&self, kind: Kind) -> bool {
        match self {
            Self::Creator => kind == Kind::Work,
            Self::Fact(Property::Occupation | Property::BirthPlace | Property::DeathPlace) => {
                kind == Kind::Person
            }
            Self::Dates | Self::Born | Self::Died => !matches!(kind, Kind::Place | Kind::Subject),
            _ => true,
        }
    }

    /// Adds a value to what a query says of an entity. One that cannot be read adds nothing.
    pub fn state(&self, value: &str, entity: &mut Entity) {
        let kind = entity.kind;
        let date = || {
            // A spreadsheet's date cell arrives as a timestamp, and its year as a decimal.
            let value = value.trim().strip_suffix(".0").unwrap_or(value);
            let day = value.split_once('T').map_or(value, |(day, _)| day).trim();
            let bce = day.parse().ok().filter(|year| (-9999..0).contains(year)).map(Date::year);
            bce.or_else(|| Date::from_edtf(day)).or_else(|| Date::parse(value))
        };
        match self {
            Self::Born => entity.dates.start = entity.dates.start.or_else(date),
            Self::Died => entity.dates.end = entity.dates.end.or_else(date),
            Self::Dates => entity.dates.fill_from(Dates::parse(value, kind).unwrap_or_default()),
            Self::Creator if kind == Kind::Work => {
                entity.add_author(Name::parse(Kind::Person, value))
            }
            Self::Heading | Self::Variants => entity.add_alias(value),
            Self::Fact(property) => entity.add_fact(property.clone(), value),
            Self::Identifier(scheme) => {
                Identifier::new(*scheme, value)
                    .into_iter()
                    .for_each(|id| entity.add_identifier(id));
            }
            Self::Creator | Self::Kind | Self::Uri => {}
        }
    }

    pub fn cells(&self, entity: &Entity, uri: Option<String>) -> Vec<Cell> {
        let year = |date: Date| match date.shape {
            Shape::Year if !date.approximate && !date.uncertain => Cell::Year(date.earliest),
            _ => Cell::Text(date.to_string()),
        };
        let texts: Vec<String> = match self {
            Self::Born => return entity.dates.start.map(year).into_iter().collect(),
            Self::Died => return entity.dates.end.map(year).into_iter().collect(),
            Self::Heading => vec![entity.heading.label.clone()],
            Self::Variants => {
                let shown = entity.variants.iter().filter(|variant| !variant.hidden);
                shown.map(|variant| variant.name.label.clone()).collect()
            }
            Self::Kind => vec![entity.kind.to_string()],
            Self::Uri => uri.into_iter().collect(),
            Self::Dates => vec![entity.dates.to_string()],
            Self::Creator => entity.authors().into_iter().map(|name| name.label).collect(),
            Self::Fact(Property::Qualifier) => {
                crate::matching::qualifiers(entity).map(String::from).collect()
            }
            Self::Fact(Property::Note) => {
                let notes =
                    entity.values(&Property::Note).chain(entity.values(&Property::ScopeNote));
                notes.map(String::from).collect()
            }
            Self::Fact(property) => entity.values(property).map(String::from).collect(),
            Self::Identifier(scheme) => {
                let own = entity.identifiers.iter().filter(|id| id.scheme == *scheme);
                own.map(|id| id.value.clone()).collect()
            }
        };
        texts.into_iter().filter(|text| !text.is_empty()).map(Cell::Text).collect()
    }
}
