//! The qualifiers of works and places, which part things that share everything else.

use super::Comparison;
use crate::matching::lexicon::GENRES;
use crate::matching::names::spelling::plain_words;
use crate::matching::profile::qualifier_words;
use crate::matching::weights::Feature;
use crate::model::{Doubt, Entity, Kind, Property};

const SORTS_OF_PLACE: &str = "provincia regione comune citta stato diocesi contea distretto lago fiume \
    monte isola valle golfo province region city town state diocese county district lake river \
    mountain island valley";
const QUARTERS: [&str; 6] = ["north", "south", "east", "west", "new", "nuova"];

pub fn caveat(ours: &Entity, theirs: &Entity, evidence: &Comparison) -> Option<Doubt> {
    match ours.kind {
        Kind::Work => {
            let is_unconfirmed = |word: &String| {
                let is_telling = word.contains(|c: char| c.is_ascii_digit())
                    || (GENRES.head(word).is_none() && !evidence.has(Feature::AuthorAgrees));
                is_telling && !words_about(theirs).contains(word)
            };
            let is_other_number = |word: &String| {
                word.contains(|c: char| c.is_ascii_digit()) && !words_about(ours).contains(word)
            };
            (qualifier_words(ours).iter().any(is_unconfirmed)
                || qualifier_words(theirs).iter().any(is_other_number))
            .then_some(Doubt::QualifierOneSided)
        }
        Kind::Place => is_only_mentioned(ours, theirs).then_some(Doubt::QualifierMayBeAnotherPlace),
        _ => None,
    }
}

fn words_about(entity: &Entity) -> Vec<String> {
    let facts = entity.facts.iter().map(|fact| &fact.value);
    entity.names().map(|name| &name.label).chain(facts).flat_map(|text| plain_words(text)).collect()
}

/// A town "sul lago di Como" is not the lake, and "West Virginia" is not Virginia.
fn is_only_mentioned(ours: &Entity, theirs: &Entity) -> bool {
    let stated = qualifier_words(ours);
    let described: Vec<String> =
        theirs.values(&Property::Description).flat_map(plain_words).collect();
    let is_another_sort = matches!(&stated[..], [sort]
        if SORTS_OF_PLACE.split_whitespace().any(|listed| listed == sort)
            && described.iter().position(|word| word == sort).is_some_and(|at| at > 1));
    is_another_sort
        || described.windows(2).any(|pair| {
            QUARTERS.contains(&&*pair[0]) && !stated.contains(&pair[0]) && stated.contains(&pair[1])
        })
}
