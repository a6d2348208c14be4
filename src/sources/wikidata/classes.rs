//! What kind of thing an item is.
//!
//! Wikidata has tens of thousands of classes, and a dump cannot be asked for their ancestors. So
//! the commonest are listed, and the rest are told by the properties that only their kind has.

use crate::model::Kind;

/// Disambiguation pages, categories, lists, templates, articles, names and single editions.
const NO_AUTHORITY: &[&str] = &[
    "Q4167410",
    "Q22808320",
    "Q4167836",
    "Q13406463",
    "Q11266439",
    "Q13442814",
    "Q101352",
    "Q202444",
    "Q12308941",
    "Q11879590",
    "Q3331189",
];

/// Human; human whose existence is disputed; biblical figure.
pub const PERSONS: &[&str] = &["Q5", "Q21070568", "Q20643955"];

#[rustfmt::skip]
const CLASSES: [(Kind, &[&str]); 6] = [
    (Kind::Person, PERSONS),
    // Family; noble family; dynasty.
    (Kind::Family, &["Q8436", "Q13417114", "Q164950"]),
    // Academic conference; convention; exhibition; ecumenical council.
    (Kind::Meeting, &["Q2020153", "Q625994", "Q464980", "Q51645"]),
    // Settlement; city; town; village; Italian comune; country; sovereign state; river; mountain; island; lake.
    (Kind::Place, &["Q486972", "Q515", "Q3957", "Q532", "Q747074", "Q6256", "Q3624078", "Q4022", "Q8502", "Q23442", "Q23397"]),
    // Organization; business; university; library; national library; museum; art museum; archive; publisher;
    // government agency; nonprofit; research institute; academy of sciences; learned society; political party;
    // monastery; abbey; musical group; orchestra.
    (Kind::Organization, &[
        "Q43229", "Q4830453", "Q3918", "Q7075", "Q22806", "Q33506", "Q207694", "Q166118", "Q2085381", "Q327333", "Q163740",
        "Q31855", "Q414147", "Q955824", "Q7278", "Q44613", "Q160742", "Q215380", "Q42998",
    ]),
    // Literary work; written work; book; film; musical work; dramatico-musical work; painting; periodical; television series.
    (Kind::Work, &["Q7725634", "Q47461344", "Q571", "Q11424", "Q105543609", "Q58483083", "Q3305213", "Q1002697", "Q5398426"]),
];

#[rustfmt::skip]
const TELLING_PROPERTIES: [(Kind, &[&str]); 5] = [
    // Population; capital; neighbour; subdivision; SBN place id.
    (Kind::Place, &["P1082", "P36", "P47", "P150", "P10397"]),
    // Author; composer; director; title; publication date; SBN work id; ISSN.
    (Kind::Work, &["P50", "P86", "P57", "P1476", "P577", "P10396", "P236"]),
    // Headquarters; legal form; parent; ROR; ISIL; MARC code; ISNI; founder; chair; employees; SBN name id.
    (Kind::Organization, &["P159", "P1454", "P749", "P6782", "P791", "P3234", "P213", "P112", "P488", "P1128", "P396"]),
    // Creator; language of the work.
    (Kind::Work, &["P170", "P407"]),
    // Coordinates; GeoNames id.
    (Kind::Place, &["P625", "P1566"]),
];

/// Whatever is nothing else may be a subject.
pub fn kind(classes: &[String], has_property: impl Fn(&str) -> bool) -> Option<Kind> {
    let is_any_of = |listed: &[&str]| classes.iter().any(|class| listed.contains(&class.as_str()));
    let by_class = CLASSES.iter().find(|(_, listed)| is_any_of(listed));
    // A subclass of something is a concept, whatever else is said of it.
    let by_property = || {
        TELLING_PROPERTIES
            .iter()
            .find(|(_, listed)| !has_property("P279") && listed.iter().any(|p| has_property(p)))
    };
    (!is_any_of(NO_AUTHORITY))
        .then(|| by_class.or_else(by_property).map_or(Kind::Subject, |(kind, _)| *kind))
}
