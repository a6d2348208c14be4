//! Two bodies or meetings, beyond the words of their names.

use super::Comparison;
use crate::matching::names::{Likeness, Names, Word, parent_of, says_family};
use crate::matching::profile::Profile;
use crate::matching::weights::Feature;
use crate::matching::whereabouts::Whereabouts;
use crate::model::{Doubt, EvidenceKind, Kind};

const ENGLISH_SPEAKING: [&str; 7] = ["US", "GB", "CA", "AU", "IE", "NZ", "ZA"];

/// What a body may found or run under its own name.
const OFFSHOOTS: [&str; 8] = [
    "foundation",
    "press",
    "library",
    "archive",
    "hospital",
    "laboratory",
    "department",
    "faculty",
];

pub fn compare(profiles: [&Profile<'_>; 2], [a, b]: [&Whereabouts; 2], out: &mut Comparison) {
    let [ours, theirs] = profiles.map(|profile| profile.entity);
    let [our_names, their_names] = profiles.map(|profile| &profile.names);
    let is_named_after = |one, other| is_offshoot(one, other) || is_family_against_firm(one, other);
    let are_families = ours.kind == Kind::Family && theirs.kind == Kind::Family;
    if !are_families
        && (is_named_after(our_names, their_names) || is_named_after(their_names, our_names))
    {
        out.caveat = Some(Doubt::NamedAfter);
    }
    // Elsewhere, "Kiel University" and "University of Kiel" are two translations of one name.
    if matches!(a.shares_a_country(b), Some(Ok(code)) if !ENGLISH_SPEAKING.contains(&code)) {
        out.withdraw(Feature::WordsReordered, EvidenceKind::WordsReordered);
    }
    let is_dated = out.has_any(&[Feature::YearEqual, Feature::NumeralEqual]);
    if [ours.kind, theirs.kind].contains(&Kind::Meeting) {
        // One is a single meeting, and the other may be the whole series.
        let is_one_sided = ours.dates.is_empty() != theirs.dates.is_empty();
        let has_year_in_name = out.has(Feature::PhraseWhole) && {
            let undated = if ours.dates.is_empty() { ours } else { theirs };
            undated.heading.label.contains(|c: char| c.is_ascii_digit())
        };
        if is_dated {
            out.caveat = None;
        } else if is_one_sided && !has_year_in_name {
            out.caveat = Some(Doubt::QualifierOneSided);
        }
    }
    if !out.has(Feature::PhraseWhole) || out.has(Feature::Fragment) {
        match (parent_of(&ours.heading), parent_of(&theirs.heading)) {
            (Some(a), Some(b)) if has_own_word(&a, &b) && has_own_word(&b, &a) => {
                out.note(Feature::ParentDiffers, EvidenceKind::ParentDiffers)
            }
            // A unit is not its parent, however little its own name adds.
            (Some(_), _) | (_, Some(_)) if !out.has(Feature::PhraseWhole) => {
                out.caveat = out.caveat.or(Some(Doubt::WordingDiffers))
            }
            _ => {}
        }
    }
}

/// A hospital's foundation is not the hospital, though it holds the whole of its name.
fn is_offshoot(one: &Names, other: &Names) -> bool {
    let is_ever_said = |meaning: &str| {
        let mut words = other.forms.iter().flat_map(|form| other.core(form));
        words.any(|word| word.meanings.contains(&meaning))
    };
    let heading = one.forms.iter().take(1).flat_map(|form| one.core(form));
    let meanings: Vec<&str> = heading
        .filter(|word| word.is_ordinary)
        .flat_map(|word| word.meanings.iter().copied())
        .collect();
    meanings.iter().any(|meaning| OFFSHOOTS.contains(meaning) && !is_ever_said(meaning))
        && meanings.iter().any(|meaning| is_ever_said(meaning))
}

/// Some files keep families among their bodies. One that is described, and not as a family, is none.
fn is_family_against_firm(one: &Names, other: &Names) -> bool {
    let mut heading = one.forms.iter().take(1).flat_map(|form| one.core(form));
    heading.any(|word| says_family(&word.text))
        && other.has_context
        && !other.words.iter().any(|word| says_family(&word.text))
}

fn has_own_word(one: &[Word], other: &[Word]) -> bool {
    one.iter().any(|word| other.iter().all(|theirs| word.likeness(theirs) < Likeness::Close))
}
