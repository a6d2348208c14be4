//! Two places: one name is borne by many, so what counts is where each is, and what it is.

use super::Comparison;
use super::recast::NameFeatures;
use crate::matching::lexicon::{PLACE_WORDS, areas, is_given_name};
use crate::matching::names::spelling::plain_words;
use crate::matching::names::{Likeness, Word, place_word};
use crate::matching::profile::{descriptive_texts, qualifiers};
use crate::matching::weights::Feature;
use crate::matching::whereabouts::Whereabouts;
use crate::model::{Doubt, Entity, EvidenceKind, Part, Property};

pub const NAME: NameFeatures = NameFeatures {
    always: Feature::Place,
    whole: Feature::PlaceWhole,
    share: Feature::PlaceShare,
    misspelt: Feature::PlaceMisspelt,
    variant: Feature::PlaceVariant,
};
/// Gazetteers put one town's centre a little apart.
const NEAR_KM: f64 = 10.0;
const FAR_KM: f64 = 50.0;
const CALLED_AFTER_TOWNS: [&str; 4] = ["territory", "diocese", "street", "building"];
/// Any point may stand for these.
const WIDE: [&str; 7] = ["territory", "country", "diocese", "river", "sea", "island", "valley"];

pub fn compare([ours, theirs]: [&Entity; 2], [a, b]: [&Whereabouts; 2], out: &mut Comparison) {
    let sorts = [sort(ours, a), sort(theirs, b)];
    let is_area = !own_areas(ours).is_empty();
    let is_wide = is_area || sorts.iter().flatten().any(|sort| WIDE.contains(sort));
    compare_points([ours, theirs], is_wide, out);
    compare_enclosing([ours, theirs], [a, b], out);
    let is_town = is_qualified_by_itself(ours);
    let is_same_area = !is_town
        && is_area_itself(ours, a)
        && sorts[1].is_none_or(|sort| sort == "country")
        && is_area_itself(theirs, b);
    if is_same_area && own_areas(ours).iter().any(|area| own_areas(theirs).contains(area)) {
        out.note(Feature::PlaceIsCountry, EvidenceKind::CountryItself);
    }
    match (a.stated_sort, sorts) {
        (Some(_), [Some(one), Some(other)]) if one == other => {
            out.note(Feature::SortAgrees, EvidenceKind::QualifierAgrees)
        }
        (Some(_), [_, Some(_)]) => {
            out.note(Feature::SortDiffers, EvidenceKind::QualifierDiffers);
            out.flag(Feature::SeatDiffers);
        }
        (Some(_), _) => out.caveat = Some(Doubt::QualifierMayBeAnotherPlace),
        // A bare name is the town's, before that of its province or its station.
        (None, [None, Some(other)]) if !is_area || is_town => {
            let is_called_after =
                CALLED_AFTER_TOWNS.contains(&other) || (is_town && other == "country");
            out.add(Feature::SortUnasked, is_called_after);
            out.caveat = out.caveat.or(is_called_after.then_some(Doubt::OtherSortOfPlace));
        }
        _ => {}
    }
    if is_former(theirs) && !is_former(ours) && !out.has(Feature::YearEqual) {
        out.caveat = Some(Doubt::OtherSortOfPlace);
    }
    let is_pinned =
        out.has_any(&[Feature::SeatAgrees, Feature::PointsNear, Feature::PlaceIsCountry]);
    out.is_generic = is_saints_name(ours);
    out.add(Feature::PlaceLocated, is_pinned || out.has(Feature::CountryEqual));
    out.add(Feature::RegionAgrees, out.has(Feature::SeatAgrees));
    let is_elsewhere = out.has_any(&[Feature::SeatDiffers, Feature::CountryDiffers]);
    out.add(Feature::PlaceElsewhere, is_elsewhere && !out.has(Feature::SortDiffers));
    // These weigh a body's seat, which says less than a place's whereabouts.
    let of_bodies =
        [Feature::SeatAgrees, Feature::SeatDiffers, Feature::CountryEqual, Feature::CountryDiffers];
    for (_, amount) in out.features.iter_mut().filter(|(feature, _)| of_bodies.contains(feature)) {
        *amount = 0.0;
    }
}

/// An ancient city or an abolished province often bears the name of today's.
fn is_former(place: &Entity) -> bool {
    const WORDS: [&str; 10] = [
        "former",
        "ancient",
        "historical",
        "extinct",
        "antica",
        "antico",
        "ex",
        "ehemalige",
        "ancien",
        "ancienne",
    ];
    let says_so =
        |text| plain_words(text).iter().take(3).any(|word| WORDS.contains(&word.as_str()));
    descriptive_texts(place).any(says_so)
}

fn own_words(place: &Entity) -> Vec<String> {
    plain_words(place.heading.first(Part::Name).unwrap_or(&place.heading.label))
}

fn own_areas(place: &Entity) -> &'static [areas::Area] {
    areas::named(&own_words(place).join(" "))
}

/// It bears a country's name, and lies in no other, as Lebanon in Ohio does.
fn is_area_itself(place: &Entity, whereabouts: &Whereabouts) -> bool {
    let is_described = place.values(&Property::Description).next().is_some();
    let [own] = own_areas(place) else { return false };
    let is_elsewhere = whereabouts.countries.iter().any(|&code| Some(code) != own.country());
    let is_country = sort(place, whereabouts) == Some("country");
    own.is_country()
        && (is_country || !is_elsewhere)
        && (is_described || whereabouts.enclosing.is_empty())
}

/// "New York (N.Y.)" and "Panama (Panama)" are the towns.
fn is_qualified_by_itself(place: &Entity) -> bool {
    let mut pieces = qualifiers(place).flat_map(|text| text.split([',', ';', ':']));
    pieces.any(|piece| {
        let name = plain_words(piece).join(" ");
        let mut meant = areas::named(&name).iter().chain(areas::abbreviated(&name));
        meant.any(|area| own_areas(place).contains(area))
    })
}

/// Whether its description puts it in some place that is no country and no listed region.
fn is_in_unlisted_place(place: &Entity) -> bool {
    let own = own_words(place);
    let is_unlisted = |piece: &str| {
        let is_proper = |word: &&str| word.starts_with(char::is_uppercase);
        let proper = plain_words(&Vec::from_iter(piece.split(' ').filter(is_proper)).join(" "));
        let is_name = |word: &String| PLACE_WORDS.head(word).is_none() && !own.contains(word);
        proper.iter().any(is_name) && areas::mentioned(&plain_words(piece), true).is_empty()
    };
    place.values(&Property::Description).flat_map(|text| text.split(',')).any(is_unlisted)
}

/// Every country that has a "San Martino" has dozens.
fn is_saints_name(place: &Entity) -> bool {
    matches!(&own_words(place)[..], [title, name]
        if crate::matching::lexicon::BODY_WORDS.lists(title, "Saint") && is_given_name(name))
}

fn sort(place: &Entity, whereabouts: &Whereabouts) -> Option<&'static str> {
    let described = || {
        let text = descriptive_texts(place).nth(qualifiers(place).count())?;
        let sorts =
            Vec::from_iter(plain_words(text).iter().take(6).map(|word| PLACE_WORDS.head(word)));
        let is_island_country =
            sorts.windows(2).any(|pair| pair == [Some("island"), Some("country")]);
        if is_island_country { Some("country") } else { sorts.into_iter().flatten().next() }
    };
    let in_name = || own_words(place).iter().find_map(|word| PLACE_WORDS.head(word));
    whereabouts.stated_sort.or_else(described).or_else(in_name)
}

fn compare_enclosing(places: [&Entity; 2], [a, b]: [&Whereabouts; 2], out: &mut Comparison) {
    let is_mentioned = |enclosing: &[Vec<String>], by: &Entity| {
        let texts =
            descriptive_texts(by).chain(by.heading.label.split_once(", ").map(|(_, rest)| rest));
        let said: Vec<Word> = texts.flat_map(plain_words).map(place_word).collect();
        let is_said = |word: &String| {
            let word = place_word(word.clone());
            word.text.len() < 4
                || said.iter().any(|other| word.likeness(other) >= Likeness::Translated)
        };
        let is_named = |name: &Vec<String>| {
            name.iter().any(|word| word.len() >= 4) && name.iter().all(is_said)
        };
        enclosing.iter().any(is_named)
    };
    let lists = [(&a.enclosing, places[1]), (&a.broader, places[1]), (&b.enclosing, places[0])];
    // The record above ours may be only its country, or lie above what its qualifier names.
    let is_only_country = a.broader.is_empty() && a.regions.is_empty() && !a.countries.is_empty();
    let is_linked = out.has(Feature::NeighbourLinked) && a.enclosing.is_empty() && !is_only_country;
    let is_in_same =
        is_linked || lists.iter().any(|(names, by)| !names.is_empty() && is_mentioned(names, by));
    let is_region_shared = a.shares_a_region(b) == Some(true);
    let says_more = !a.enclosing.is_empty() || (!a.regions.is_empty() && !is_region_shared);
    let says_otherwise =
        || is_in_unlisted_place(places[1]) || (!b.regions.is_empty() && !is_region_shared);
    if says_more && !is_in_same && !out.has(Feature::PointsNear) && says_otherwise() {
        out.caveat = Some(Doubt::QualifierMayBeAnotherPlace);
    }
    let are_both_enclosed = !a.enclosing.is_empty() && !b.enclosing.is_empty();
    match a.shares_a_region(b) {
        Some(false) => out.note(Feature::SeatDiffers, EvidenceKind::QualifierDiffers),
        _ if is_in_same => out.note(Feature::SeatAgrees, EvidenceKind::QualifierAgrees),
        _ if are_both_enclosed => out.note(Feature::SeatDiffers, EvidenceKind::QualifierDiffers),
        Some(true) => out.note(Feature::SeatAgrees, EvidenceKind::QualifierAgrees),
        None if !a.enclosing.is_empty() || !a.regions.is_empty() => {
            out.note(Feature::RegionUnconfirmed, EvidenceKind::QualifierUnconfirmed)
        }
        None => {}
    }
}

fn compare_points(places: [&Entity; 2], is_wide: bool, out: &mut Comparison) {
    let [Some(ours), Some(theirs)] = places.map(Entity::coordinates) else { return };
    let distance = ours.kilometres_to(theirs);
    if distance <= NEAR_KM {
        out.note(Feature::PointsNear, EvidenceKind::PointsNear.between(ours, theirs));
    } else if distance > FAR_KM && !is_wide {
        out.note(Feature::PointsFar, EvidenceKind::PointsFar.between(ours, theirs));
    }
}
