//! What one candidate says of the others.

use super::Comparison;
use crate::matching::weights::Feature::{self, *};

const PROOFS: [Feature; 5] =
    [YearEqual, BothYearsAgree, ActivityWithin, TitleShared, IdentifierShared];
const OBJECTIONS: [Feature; 6] =
    [YearDiffers, YearConflicts, ErasApart, ActivityApart, CountryDiffers, SeatDiffers];

pub fn compare(candidates: &mut [Comparison]) {
    let bearers = candidates.iter().filter(|found| bears_the_name(found)).count();
    let leaders =
        candidates.iter().filter(|found| is_the_very_name(found) && !found.has_any(&OBJECTIONS));
    let leaders: Vec<_> = leaders.map(proofs).collect();
    for found in candidates {
        let own = proofs(found);
        let has_as_much =
            |leader: &[bool; 5]| own.iter().zip(leader).all(|(own, theirs)| own <= theirs);
        let is_outshone = !is_the_very_name(found) && leaders.iter().any(has_as_much);
        found.add(if found.has(Person) { PersonOutshone } else { PhraseOutshone }, is_outshone);
        // A name that several bear has yet more bearers whom the source lacks.
        if bearers > 1 && !found.has_any(&PROOFS) {
            found.add(Namesakes, (bearers as f64).log2());
        }
    }
}

fn proofs(found: &Comparison) -> [bool; 5] {
    PROOFS.map(|proof| found.has(proof))
}

fn bears_the_name(found: &Comparison) -> bool {
    found.has(NameWhole) && !found.has_any(&[OurVariant, TheirVariant])
}

/// Of persons and bodies. The other kinds give a literal name no weight of its own.
fn is_the_very_name(found: &Comparison) -> bool {
    let is_literal = found.amount(PhraseLiteral) > 0.0 && !found.has_any(&[Fragment, AcronymOnly]);
    is_literal || (found.has(NameExact) && !found.has(TheirVariant))
}
