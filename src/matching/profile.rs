//! An entity prepared for comparison.

use super::lexicon::{GENRES, OCCUPATIONS, PLACES};
use super::names::spelling::plain_words;
use super::names::{Names, add_marks};
use crate::model::{Entity, Kind, Name, Part, Property};

/// Entities are only ever compared within one class.
pub fn class(kind: Kind) -> char {
    match kind {
        Kind::Person => 'p',
        Kind::Family | Kind::Organization | Kind::Meeting => 'b',
        Kind::Place => 'g',
        Kind::Subject => 's',
        Kind::Work => 'w',
    }
}

pub struct Profile<'e> {
    pub entity: &'e Entity,
    pub names: Names,
}

impl<'e> Profile<'e> {
    pub fn of(entity: &'e Entity) -> Self {
        let mut names = Names::of(entity.kind, entity.names());
        if entity.kind == Kind::Person {
            entity.values(&Property::Qualifier).for_each(|text| add_marks(&mut names, text));
        }
        Self { entity, names }
    }

    /// With the words that say where a body or a place is, which may explain part of a name.
    pub fn with_context(mut self) -> Self {
        if matches!(class(self.entity.kind), 'b' | 'g') {
            for text in descriptive_texts(self.entity) {
                self.names.add_context(self.entity.kind, text);
            }
        }
        self
    }
}

/// What the heading's qualifiers say, and what a table or note gives in their place.
pub fn qualifiers(entity: &Entity) -> impl Iterator<Item = &str> {
    let additions = entity
        .heading
        .own_parts()
        .iter()
        .filter(|(part, _)| matches!(part, Part::Qualifier | Part::Location));
    additions.map(|(_, text)| text.as_str()).chain(entity.values(&Property::Qualifier))
}

pub fn qualifier_words(entity: &Entity) -> Vec<String> {
    qualifiers(entity).flat_map(plain_words).collect()
}

/// The opening of each text that says what an entity is. Further on, notes speak of other things.
fn descriptive_texts(entity: &Entity) -> impl Iterator<Item = &str> {
    let facts = entity.facts.iter().filter(|fact| {
        matches!(
            fact.property,
            Property::Occupation | Property::Form | Property::Description | Property::Note
        )
    });
    qualifiers(entity).chain(facts.map(|fact| &fact.value[..fact.value.floor_char_boundary(120)]))
}

/// What an entity is, apart from its name and dates.
#[derive(Default)]
pub struct Traits {
    /// Fields of work for a person, forms for a work.
    pub categories: Vec<&'static str>,
    /// ISO 3166 codes.
    pub countries: Vec<&'static str>,
    pub titles: Vec<String>,
    pub authors: Vec<Entity>,
}

impl Traits {
    pub fn of(entity: &Entity) -> Self {
        let words: Vec<String> = descriptive_texts(entity).flat_map(plain_words).collect();
        let categories = match entity.kind {
            Kind::Person => OCCUPATIONS.heads_in(&words),
            Kind::Work => GENRES.heads_in(&words),
            _ => Vec::new(),
        };
        let pieces = entity
            .values(&Property::Country)
            .chain(descriptive_texts(entity))
            .flat_map(|text| text.split([',', ';', ':']));
        let is_somewhere = matches!(class(entity.kind), 'b' | 'g');
        let title_key = |title: &str| {
            let names = Names::of(
                Kind::Work,
                [Name::parse(Kind::Work, title.split([':', '/']).next()?)].iter(),
            );
            Some(
                names
                    .core(names.forms.first()?)
                    .map(|word| word.text.as_str())
                    .collect::<Vec<_>>()
                    .join(" "),
            )
        };
        Self {
            categories,
            countries: if is_somewhere { pieces.filter_map(country).collect() } else { Vec::new() },
            titles: entity.values(&Property::Title).take(200).filter_map(title_key).collect(),
            authors: entity
                .authors()
                .into_iter()
                .take(6)
                .map(|name| Entity::named(name.form, name))
                .collect(),
        }
    }
}

pub fn countries(entity: &Entity) -> Vec<&'static str> {
    entity.values(&Property::Country).filter_map(country).collect()
}

/// The country that a whole piece of text names, by code or by name.
fn country(piece: &str) -> Option<&'static str> {
    static BY_NAME: std::sync::LazyLock<foldhash::HashMap<String, &'static str>> =
        std::sync::LazyLock::new(|| {
            let short = |name: &str| {
                plain_words(name.split([',', '(']).next().unwrap_or_default()).join(" ")
            };
            let official =
                rust_iso3166::ALL.iter().map(|country| (short(country.name), country.alpha2));
            let usual = [
                ("united kingdom", "GB"),
                ("great britain", "GB"),
                ("england", "GB"),
                ("scotland", "GB"),
                ("wales", "GB"),
                ("united states", "US"),
                ("russia", "RU"),
                ("netherlands", "NL"),
                ("the netherlands", "NL"),
                ("czech republic", "CZ"),
                ("south korea", "KR"),
                ("turkey", "TR"),
                ("vietnam", "VN"),
                ("syria", "SY"),
            ];
            official.chain(usual.map(|(name, code)| (name.to_owned(), code))).collect()
        });
    let piece = piece.trim();
    let by_code = rust_iso3166::from_alpha3(piece).or_else(|| rust_iso3166::from_alpha2(piece));
    by_code.map(|country| country.alpha2).or_else(|| {
        let name = plain_words(piece).join(" ");
        BY_NAME.get(&name).or_else(|| BY_NAME.get(PLACES.head(&name)?)).copied()
    })
}
