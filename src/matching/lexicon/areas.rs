//! Countries and their regions, by their names in the main languages.

use std::sync::LazyLock;

use foldhash::HashMap;

use crate::model::text;

const LONGEST_NAME: usize = 5;
/// Where a place is qualified by a postal code, as in "Pasadena (CA)" and "Lugo (RA)".
const USERS_OF_CODES: [&str; 3] = ["US", "CA", "CH"];
#[rustfmt::skip]
const ITALIAN_PROVINCES: [(&str, &str); 20] = [
    ("IT-21", "AL AT BI CN NO TO VB VC"), ("IT-23", "AO"), ("IT-25", "BG BS CO CR LC LO MB MI MN PV SO VA"),
    ("IT-32", "BZ TN"), ("IT-34", "BL PD RO TV VE VI VR"), ("IT-36", "GO PN TS UD"), ("IT-42", "GE IM SP SV"),
    ("IT-45", "BO FC FE MO PC PR RA RE RN"), ("IT-52", "AR FI GR LI LU MS PI PO PT SI"), ("IT-55", "PG TR"),
    ("IT-57", "AN AP FM MC PU"), ("IT-62", "FR LT RI RM VT"), ("IT-65", "AQ CH PE TE"), ("IT-67", "CB IS"),
    ("IT-72", "AV BN CE NA SA"), ("IT-75", "BA BR BT FG LE TA"), ("IT-77", "MT PZ"), ("IT-78", "CS CZ KR RC VV"),
    ("IT-82", "AG CL CT EN ME PA RG SR TP"), ("IT-88", "CA NU OR SS SU"),
];

/// A code of ISO 3166: `IT` or `IT-52`. Anything larger than a country is `-`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Area(pub &'static str);

impl Area {
    pub fn country(self) -> Option<&'static str> {
        self.0.get(..2)
    }

    pub fn is_country(self) -> bool {
        self.0.len() == 2
    }

    pub fn is_region(self) -> bool {
        self.0.len() > 2
    }
}

#[derive(Default)]
struct Gazetteer {
    names: HashMap<String, Vec<Area>>,
    adjectives: HashMap<String, Vec<Area>>,
    abbreviations: HashMap<String, Vec<Area>>,
    /// The first word of each name, and the most words that a name with it has.
    openings: HashMap<String, usize>,
}

static GAZETTEER: LazyLock<Gazetteer> = LazyLock::new(|| {
    let mut all = Gazetteer::default();
    for country in rust_iso3166::ALL {
        let short = country.name.split([',', '(']).next().unwrap_or_default();
        for name in [short, country.name] {
            add(&mut all.names, &text::fold(name), Area(country.alpha2));
        }
    }
    let lines = include_str!("countries.txt").lines().chain(include_str!("regions.txt").lines());
    for (code, rest) in lines.filter_map(|line| line.split_once(' ')).filter(|line| line.0 != "#") {
        let area = Area(code);
        let (names, others) = rest.split_once("; ").unwrap_or((rest, ""));
        names.split(", ").for_each(|name| add(&mut all.names, name, area));
        let list = if area.is_region() { &mut all.abbreviations } else { &mut all.adjectives };
        others.split_terminator(", ").for_each(|word| add(list, word, area));
    }
    for name in all.names.keys().chain(all.adjectives.keys()) {
        let words: Vec<&str> = name.split(' ').collect();
        let longest = all.openings.entry(words[0].to_owned()).or_default();
        *longest = words.len().clamp(*longest, LONGEST_NAME);
    }
    all
});

fn add(list: &mut HashMap<String, Vec<Area>>, name: &str, area: Area) {
    let areas = list.entry(name.to_owned()).or_default();
    if !areas.contains(&area) {
        areas.push(area);
    }
}

/// What a name in plain words may mean. "georgia" is two areas.
pub fn named(name: &str) -> &'static [Area] {
    GAZETTEER.names.get(name).map_or(&[], Vec::as_slice)
}

pub fn abbreviated(abbreviation: &str) -> &'static [Area] {
    GAZETTEER.abbreviations.get(abbreviation).map_or(&[], Vec::as_slice)
}

pub fn country_with_code(code: &str) -> Option<Area> {
    let country = rust_iso3166::from_alpha3(code).or_else(|| rust_iso3166::from_alpha2(code))?;
    Some(Area(country.alpha2))
}

/// The states, provinces and cantons that two capitals may stand for.
pub fn regions_with_code(code: &str) -> Vec<Area> {
    if code.len() != 2 || !code.bytes().all(|letter| letter.is_ascii_uppercase()) {
        return Vec::new();
    }
    let region = |country| rust_iso3166::iso3166_2::from_code(&format!("{country}-{code}"));
    let regions = USERS_OF_CODES.into_iter().filter_map(region);
    let italian = ITALIAN_PROVINCES.iter().filter(|(_, all)| all.split(' ').any(|one| one == code));
    regions.map(|region| region.code).chain(italian.map(|(region, _)| *region)).map(Area).collect()
}

/// Those that running text mentions. The longest name counts: West Virginia is not Virginia.
pub fn mentioned(words: &[String], with_adjectives: bool) -> Vec<Area> {
    let (mut areas, mut rest) = (Vec::new(), words);
    while let Some(first) = rest.first() {
        let longest = GAZETTEER.openings.get(first).map_or(0, |&most| most.min(rest.len()));
        let found = (1..=longest).rev().find_map(|length| {
            let name = rest[..length].join(" ");
            let adjective = || GAZETTEER.adjectives.get(&name).filter(|_| with_adjectives);
            Some((length, GAZETTEER.names.get(&name).or_else(adjective)?))
        });
        areas.extend(found.iter().flat_map(|(_, areas)| areas.iter()));
        rest = &rest[found.map_or(1, |(length, _)| length)..];
    }
    areas
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_listed_code_is_of_a_real_country() {
        let areas = GAZETTEER.names.values().flatten();
        for country in areas.filter_map(|area| area.country()) {
            assert!(country_with_code(country).is_some(), "{country}");
        }
    }

    #[test]
    fn the_longest_name_in_a_text_counts() {
        let codes = |text| {
            let words = Vec::from_iter(text::fold(text).split(' ').map(String::from));
            Vec::from_iter(mentioned(&words, true).iter().map(|area| area.0))
        };
        assert_eq!(codes("city in West Virginia, United States"), ["US-WV", "US"]);
        assert_eq!(codes("town in New South Wales"), ["AU-NSW"]);
        assert_eq!(codes("comune italiano"), ["IT"]);
        assert_eq!(codes("a man or a mass"), [""; 0]);
    }
}
