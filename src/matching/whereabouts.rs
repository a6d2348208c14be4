//! Where a place or a body is: its country, its region, what else encloses it, and what sort of place it is.

use super::lexicon::PLACE_WORDS;
use super::lexicon::areas::{self, Area};
use super::names::spelling::plain_words;
use super::profile::{above, descriptive_texts, qualifiers};
use crate::model::{Entity, Kind, Part, Property};

/// ISO gives these their own codes, and many files their sovereign's.
const DEPENDENCIES: [(&str, &[&str]); 6] = [
    ("FR", &["GF", "GP", "MQ", "NC", "PF", "RE", "YT"]),
    ("GB", &["BM", "FK", "GG", "GI", "IM", "JE", "KY"]),
    ("US", &["GU", "PR", "VI"]),
    ("CN", &["HK", "MO"]),
    ("DK", &["FO", "GL"]),
    ("NL", &["AW", "CW"]),
];

#[derive(Debug, Default)]
pub struct Whereabouts {
    /// ISO 3166 codes, any of which may be meant.
    pub countries: Vec<&'static str>,
    pub regions: Vec<Area>,
    /// The country that a postal code might also stand for: it neither confirms nor contradicts.
    pub excused: Vec<&'static str>,
    /// The words of each enclosing place that is neither a country nor a listed region.
    pub enclosing: Vec<Vec<String>>,
    /// The same for the places to which its record refers, which may be far above it.
    pub broader: Vec<Vec<String>>,
    /// What its qualifier calls it: a lake, a province.
    pub stated_sort: Option<&'static str>,
}

impl Whereabouts {
    pub fn of(entity: &Entity) -> Self {
        let mut found = Self::default();
        let is_place = entity.kind == Kind::Place;
        let in_heading = regions_in_names(entity).filter(|_| is_place);
        for text in qualifiers(entity).chain(in_heading) {
            for (at, piece) in text.split([',', ';', ':']).enumerate() {
                // A list of bodies gives the country's code, and an address the state's.
                found.read_qualifier(piece.trim(), is_place || at > 0);
            }
        }
        for text in descriptive_texts(entity).skip(qualifiers(entity).count()) {
            if is_place {
                areas::mentioned(&plain_words(text), true).into_iter().for_each(|a| found.add(a));
            } else {
                let pieces = text.split([',', ';', ':']).flat_map(areas_of);
                pieces.for_each(|area| found.add(area));
            }
        }
        for name in above(entity).filter_map(|to| to.heading.as_ref()).filter(|_| is_place) {
            let name = name.first(Part::Name).unwrap_or(&name.label);
            let known = areas_of(name);
            found.broader.extend(known.is_empty().then(|| plain_words(name)));
            known.into_iter().for_each(|area| found.add(area));
        }
        let stated = countries(entity);
        if !stated.is_empty() {
            let is_described = entity.values(&Property::Description).next().is_some();
            // A qualifier is read in the light of the country. A description may know of a later one.
            if !is_described {
                found.countries.clear();
                found
                    .regions
                    .retain(|region| region.country().is_some_and(|c| stated.contains(&c)));
            }
            found.countries.splice(0..0, stated);
        }
        found
    }

    fn read_qualifier(&mut self, piece: &str, may_be_postal: bool) {
        let postal = if may_be_postal { areas::regions_with_code(piece) } else { Vec::new() };
        if !postal.is_empty() {
            self.excused.extend(areas::country_with_code(piece).and_then(Area::country));
            return postal.into_iter().for_each(|area| self.add(area));
        }
        let words = plain_words(piece);
        let mut known = areas_of(piece);
        if known.is_empty() {
            known.extend(areas::abbreviated(&words.join(" ")));
        }
        known.iter().for_each(|&area| self.add(area));
        let (sorts, names): (Vec<_>, Vec<_>) =
            words.into_iter().partition(|word| PLACE_WORDS.head(word).is_some());
        if names.is_empty() {
            self.stated_sort = self.stated_sort.or(sorts.iter().find_map(|w| PLACE_WORDS.head(w)));
        } else if known.is_empty() {
            self.enclosing.push(names);
        }
    }

    fn add(&mut self, area: Area) {
        self.countries.extend(area.country());
        let sovereign = DEPENDENCIES.iter().find(|(_, codes)| codes.contains(&area.0));
        self.countries.extend(sovereign.map(|(code, _)| *code));
        self.regions.extend(Some(area).filter(|area| area.is_region()));
    }

    /// `None` when either does not say.
    pub fn shares_a_country(
        &self,
        other: &Self,
    ) -> Option<Result<&'static str, [&'static str; 2]>> {
        if let Some(shared) = self.countries.iter().find(|code| other.countries.contains(code)) {
            return Some(Ok(shared));
        }
        let excuses = |a: &Self, b: &Self| a.excused.iter().any(|code| b.countries.contains(code));
        let differing = [*self.countries.first()?, *other.countries.first()?];
        (!excuses(self, other) && !excuses(other, self)).then_some(Err(differing))
    }

    /// `None` unless both name regions of one country.
    pub fn shares_a_region(&self, other: &Self) -> Option<bool> {
        let pairs = self.regions.iter().flat_map(|a| other.regions.iter().map(move |b| (a, b)));
        let comparable = pairs.filter(|(a, b)| a.country() == b.country());
        comparable.map(|(a, b)| a == b).max()
    }
}

/// What follows the comma in "Dayton, Ohio", or subdivides a heading.
fn regions_in_names(entity: &Entity) -> impl Iterator<Item = &str> {
    let names = entity.names().take(12).filter_map(|name| name.first(Part::Name));
    let regions = names.enumerate().filter_map(|(at, name)| Some((at, name.split_once(", ")?.1)));
    let is_known = |region: &str| region.split(',').any(|piece| !areas_of(piece).is_empty());
    regions.filter(move |&(at, region)| at == 0 || is_known(region)).map(|(_, region)| region)
}

pub fn countries(entity: &Entity) -> Vec<&'static str> {
    let stated = entity.values(&Property::Country).flat_map(|text| {
        let mut areas = areas_of(text);
        if areas.iter().any(|area| area.is_country()) {
            areas.retain(|area| area.is_country());
        }
        areas
    });
    stated.filter_map(Area::country).collect()
}

/// What a whole piece of text names, by code or by name, with or without a gloss in brackets.
fn areas_of(piece: &str) -> Vec<Area> {
    let piece = piece.split(['[', '(']).next().unwrap_or_default().trim();
    match areas::country_with_code(piece) {
        Some(country) => vec![country],
        None => areas::named(&plain_words(piece).join(" ")).to_vec(),
    }
}
