//! What an entity is, apart from its name: its trade or form, its whereabouts, its titles and authors.

use super::lexicon::{GENRES, OCCUPATIONS};
use super::names::spelling::plain_words;
use super::names::{Names, title};
use super::profile::{class, descriptive_texts};
use super::whereabouts::Whereabouts;
use crate::model::{Dates, Entity, Kind, Name, Part, Property};

#[derive(Default)]
pub struct Traits {
    /// Fields of work for a person, forms for a work.
    pub categories: Vec<&'static str>,
    pub whereabouts: Whereabouts,
    /// With the years of activity that a description gives.
    pub dates: Dates,
    pub titles: Vec<String>,
    pub authors: Vec<Entity>,
}

impl Traits {
    pub fn of(entity: &Entity) -> Self {
        let words = || Vec::from_iter(descriptive_texts(entity).flat_map(plain_words));
        let categories = match entity.kind {
            Kind::Person => OCCUPATIONS.heads_in(&words()),
            Kind::Work => forms(entity, words()),
            _ => Vec::new(),
        };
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
            dates: with_described_activity(entity),
            whereabouts: if is_somewhere {
                Whereabouts::of(entity)
            } else {
                Whereabouts::default()
            },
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

/// What a work's description calls it or, failing that, its subtitle.
fn forms(work: &Entity, mut described: Vec<String>) -> Vec<&'static str> {
    // In Italian any work is an "opera".
    let is_any_work =
        |word: &String| ["letteraria", "teatrale", "filosofica", "arte"].contains(&&**word);
    if described.iter().any(is_any_work) {
        described.retain(|word| word != "opera");
    }
    let forms = GENRES.heads_in(&described);
    let title = work.heading.first(Part::Title).and_then(title::split);
    match title.filter(|title| forms.is_empty() && title.rest_is_subtitle) {
        Some(title) => GENRES.heads_in(&plain_words(title.rest)),
        None => forms,
    }
}

/// Wikidata tells namesakes apart by "painter, active 1620-1650" or "pittore (fl. 1620)".
fn with_described_activity(entity: &Entity) -> Dates {
    const OPENINGS: [&str; 7] =
        ["active ", "fl. ", "floruit ", "attivo ", "attiva ", "actif ", "tätig "];
    let activity = |text: &str| {
        let starts_word = |(at, _): &(usize, &str)| !text[..*at].ends_with(char::is_alphabetic);
        let (at, opening) =
            OPENINGS.iter().flat_map(|word| text.match_indices(word)).find(starts_word)?;
        let years = text[at + opening.len()..].split([',', ';', ')']).next()?;
        Dates::parse(years, Kind::Person).map(Dates::as_activity)
    };
    let mut dates = entity.dates;
    let mut described =
        entity.values(&Property::Description).filter(|_| entity.kind == Kind::Person);
    dates.fill_from(described.find_map(activity).unwrap_or_default());
    dates
}
