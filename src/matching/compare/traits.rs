//! Evidence that any kind may have: identifiers, fields of work or forms, countries, titles.

use super::Comparison;
use crate::matching::traits::Traits;
use crate::matching::weights::Feature;
use crate::model::EvidenceKind::*;
use crate::model::{Entity, Identifier, Kind, Scheme};

pub fn compare(kind: Kind, ours: &Traits, theirs: &Traits, out: &mut Comparison) {
    let [(equal, agreement), (differs, difference)] = match kind {
        Kind::Work => [(Feature::GenreEqual, FormEqual), (Feature::GenreDiffers, FormDiffers)],
        _ => [
            (Feature::OccupationAgrees, FieldOfWorkEqual),
            (Feature::OccupationDiffers, FieldOfWorkDiffers),
        ],
    };
    // Scholars, clerics and statesmen all write, so "author" contradicts none of them.
    let writes = |own: &[&str], other: &[&str]| {
        own == ["letters"]
            && other.iter().any(|f| ["learning", "church", "state", "science"].contains(f))
    };
    let (a, b) = (&ours.categories, &theirs.categories);
    match a.iter().find(|value| b.contains(value)) {
        Some(shared) => out.note(equal, agreement.ours(shared)),
        None if a.is_empty() || b.is_empty() || writes(a, b) || writes(b, a) => {}
        None => out.note(differs, difference.between(a[0], b[0])),
    }
    match ours.whereabouts.shares_a_country(&theirs.whereabouts) {
        Some(Ok(shared)) => out.note(Feature::CountryEqual, CountryEqual.ours(shared)),
        Some(Err([a, b])) => out.note(Feature::CountryDiffers, CountryDiffers.between(a, b)),
        None => {}
    }
    // A one-word title such as "Poesie" is shared by chance too often.
    if let Some(title) = ours
        .titles
        .iter()
        .find(|title| (title.contains(' ') || title.len() > 8) && theirs.titles.contains(title))
    {
        out.note(Feature::TitleShared, TitleShared.ours(title));
    }
}

pub fn compare_identifiers(ours: &Entity, theirs: &Entity, out: &mut Comparison) {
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
