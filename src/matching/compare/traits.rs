//! Evidence other than names and dates: identifiers, occupations, countries, titles, authors.

use super::{Comparison, Subject};
use crate::matching::profile::{Profile, Traits};
use crate::matching::weights::Feature;
use crate::model::EvidenceKind::*;
use crate::model::{Entity, Identifier, Kind, Scheme};

pub fn compare(subject: &Subject<'_>, other: &Entity, out: &mut Comparison) {
    compare_identifiers(subject.profile.entity, other, out);
    let (ours, theirs) = (&subject.traits, &Traits::of(other));
    let categories = match other.kind {
        Kind::Work => [(Feature::GenreEqual, FormEqual), (Feature::GenreDiffers, FormDiffers)],
        _ => [
            (Feature::OccupationAgrees, FieldOfWorkEqual),
            (Feature::OccupationDiffers, FieldOfWorkDiffers),
        ],
    };
    let countries =
        [(Feature::CountryEqual, CountryEqual), (Feature::CountryDiffers, CountryDiffers)];
    for ([(equal, agreement), (differs, difference)], a, b) in [
        (categories, &ours.categories, &theirs.categories),
        (countries, &ours.countries, &theirs.countries),
    ] {
        // Scholars, clerics and statesmen all write, so "author" contradicts none of them.
        let writes = |own: &[&str], other: &[&str]| {
            own == ["letters"]
                && other.iter().any(|f| ["learning", "church", "state", "science"].contains(f))
        };
        match a.iter().find(|value| b.contains(value)) {
            Some(shared) => out.note(equal, agreement.ours(shared)),
            None if a.is_empty() || b.is_empty() || writes(a, b) || writes(b, a) => {}
            None => out.note(differs, difference.between(a[0], b[0])),
        }
    }
    // A one-word title such as "Poesie" is shared by chance too often.
    if let Some(title) = ours
        .titles
        .iter()
        .find(|title| (title.contains(' ') || title.len() > 8) && theirs.titles.contains(title))
    {
        out.note(Feature::TitleShared, TitleShared.ours(title));
    }
    if other.kind == Kind::Work {
        compare_authors(subject, other, theirs, out);
    }
}

fn compare_identifiers(ours: &Entity, theirs: &Entity, out: &mut Comparison) {
    // A service answers for a merged identifier with the record that it was merged into.
    let own_scheme = theirs.record.own_identifier.as_ref().map(|own| own.scheme);
    let is_service = matches!(own_scheme, Some(Scheme::Viaf | Scheme::Isni | Scheme::Wikidata));
    let was_its_own = |id: &Identifier| {
        is_service && Some(id.scheme) == own_scheme && theirs.cancelled.contains(id)
    };
    if let Some(shared) =
        ours.identifiers.iter().find(|id| theirs.identifiers.contains(id) || was_its_own(id))
    {
        out.note(Feature::IdentifierShared, IdentifierShared.ours(shared));
    }
    // An item may hold several VIAF ids, so a scheme conflicts only if none of its ids is shared.
    let is_shared = |scheme| {
        ours.identifiers.iter().any(|id| id.scheme == scheme && theirs.identifiers.contains(id))
    };
    let mut unshared = ours
        .identifiers
        .iter()
        .filter(|id| !is_shared(id.scheme) && !theirs.cancelled.contains(id));
    if let Some((a, b)) =
        unshared.find_map(|a| Some((a, theirs.identifiers.iter().find(|b| a.rivals(b))?)))
    {
        out.note(Feature::IdentifierConflicts, IdentifierDiffers.between(a, b));
    }
}

fn compare_authors(subject: &Subject<'_>, other: &Entity, theirs: &Traits, out: &mut Comparison) {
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
        // Wikidata's descriptions say "novel by Italo Svevo".
        let is_described = || {
            let described = other
                .values(&crate::model::Property::Description)
                .flat_map(crate::matching::names::spelling::plain_words);
            let described: Vec<String> = described.collect();
            let names = Profile::of(author).names;
            names.forms.first().is_some_and(|form| {
                names.core(form).all(|word| word.is_initial() || described.contains(&word.text))
            })
        };
        if theirs.authors.iter().any(is_same) || (theirs.authors.is_empty() && is_described()) {
            return out.note(Feature::AuthorAgrees, AuthorAgrees.ours(&author.heading.label));
        }
    }
    if let (Some(a), Some(b)) = (subject.traits.authors.first(), theirs.authors.first()) {
        out.note(Feature::AuthorDiffers, AuthorDiffers.between(&a.heading.label, &b.heading.label));
    }
}
