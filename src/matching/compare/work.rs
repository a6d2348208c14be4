//! Two works, beyond their titles: authors, qualifiers and years.

use super::recast::NameFeatures;
use super::{Comparison, Subject};
use crate::matching::lexicon::GENRES;
use crate::matching::names::spelling::plain_words;
use crate::matching::profile::{qualifier_words, qualifiers};
use crate::matching::traits::Traits;
use crate::matching::weights::Feature;
use crate::model::{Doubt, Entity, EvidenceKind, Kind, Name, Property};

pub const TITLE: NameFeatures = NameFeatures {
    always: Feature::Work,
    whole: Feature::TitleWhole,
    share: Feature::TitleShare,
    misspelt: Feature::TitleMisspelt,
    variant: Feature::TitleVariant,
};
/// Forms that are usually made from a book, and bear its title.
const DERIVED: [&str; 5] = ["film", "television", "game", "comic", "music"];

pub fn compare(subject: &Subject<'_>, other: &Entity, theirs: &Traits, out: &mut Comparison) {
    let ours = subject.profile.entity;
    compare_authors(subject, other, theirs, out);
    let is_derived = |traits: &Traits| traits.categories.iter().any(|form| DERIVED.contains(form));
    let derived = [is_derived(&subject.traits), is_derived(theirs)];
    // A text is written, staged and printed in different years. A film is made again.
    if out.has(Feature::AuthorAgrees) && derived == [false; 2] && !is_a_form(ours) {
        let years = [Feature::YearDiffers, Feature::YearConflicts];
        out.features.retain(|(feature, _)| !years.contains(feature));
    }
    let is_music = |traits: &Traits| traits.categories == ["music"];
    // A composer's catalogue need not say that its works are music.
    let is_the_score = (is_music(&subject.traits) || is_music(theirs))
        && out.has(Feature::AuthorAgrees)
        && out.has(Feature::YearEqual);
    if derived[0] != derived[1] && !is_the_score {
        out.caveat = Some(Doubt::DerivedWork);
    } else if has_unconfirmed_qualifier(ours, other, out) {
        out.caveat = Some(Doubt::QualifierOneSided);
    }
}

/// One author writes many "Poesie".
fn is_a_form(work: &Entity) -> bool {
    let title = work.heading.own_parts().first().map_or("", |(_, title)| title);
    matches!(&plain_words(title)[..], [word] if GENRES.head(word).is_some())
}

fn has_unconfirmed_qualifier(ours: &Entity, theirs: &Entity, evidence: &Comparison) -> bool {
    let has_digit = |word: &String| word.contains(|c: char| c.is_ascii_digit());
    let is_unconfirmed = |qualifier: &str| {
        let words = plain_words(qualifier);
        let says_form = words.iter().any(|word| GENRES.head(word).is_some());
        let is_telling =
            |word: &&String| has_digit(word) || !(says_form || evidence.has(Feature::AuthorAgrees));
        words.iter().filter(is_telling).any(|word| !words_about(theirs).contains(word))
    };
    let is_other_number = |word: &String| has_digit(word) && !words_about(ours).contains(word);
    qualifiers(ours).any(is_unconfirmed) || qualifier_words(theirs).iter().any(is_other_number)
}

fn words_about(entity: &Entity) -> Vec<String> {
    let facts = entity.facts.iter().map(|fact| &fact.value);
    entity.names().map(|name| &name.label).chain(facts).flat_map(|text| plain_words(text)).collect()
}

fn compare_authors(subject: &Subject<'_>, other: &Entity, theirs: &Traits, out: &mut Comparison) {
    if out.has(Feature::NeighbourLinked) {
        return out.add(Feature::AuthorAgrees, 1);
    }
    for author in &subject.traits.authors {
        let as_subject = Subject::new(author, subject.frequencies.counts, subject.weights);
        let is_same = |candidate: &Entity| {
            let comparison = as_subject.compare(candidate);
            comparison.has_any(&[Feature::NameWhole, Feature::NameWithin, Feature::PhraseWhole])
                && !comparison.has_any(&[
                    Feature::YearConflicts,
                    Feature::ErasApart,
                    Feature::GenerationDiffers,
                    Feature::WordLoose,
                ])
                && !(comparison.has(Feature::OnlyGivenNames)
                    && comparison.has(Feature::SurnameMissing))
        };
        let is_described = || theirs.authors.is_empty() && credited(other).iter().any(is_same);
        if theirs.authors.iter().any(is_same) || is_described() {
            return out.note(
                Feature::AuthorAgrees,
                EvidenceKind::AuthorAgrees.ours(&author.heading.label),
            );
        }
    }
    if let (Some(a), Some(b)) = (subject.traits.authors.first(), theirs.authors.first()) {
        out.note(
            Feature::AuthorDiffers,
            EvidenceKind::AuthorDiffers.between(&a.heading.label, &b.heading.label),
        );
    }
}

/// Whom its description names, as in "novel by Italo Svevo", but not as the author of its source.
fn credited(work: &Entity) -> Vec<Entity> {
    const CREDITS: [&str; 7] = [" by ", " di ", " d'", " von ", " de ", " par ", " por "];
    const SOURCES: [&str; 8] =
        [" after ", " based ", " of the ", " tratt", " dal", " nach ", " d'après ", ","];
    let names = work.values(&Property::Description).flat_map(|text| {
        let end = SOURCES.iter().filter_map(|word| text.find(word)).min().unwrap_or(text.len());
        let own = &text[..end];
        CREDITS
            .iter()
            .flat_map(move |word| own.match_indices(word))
            .map(move |(at, word)| &own[at + word.len()..])
    });
    names.take(6).map(|name| Entity::named(Kind::Person, Name::parse(Kind::Person, name))).collect()
}
