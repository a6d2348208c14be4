//! The rules that hold a candidate back, however likely it is.

use super::census::KNOWN_PERSONS;
use super::profile::class;
use super::weights::Feature::{self, *};
use super::{Comparison, Scored};
use crate::model::{Doubt, Entity, Kind};

/// Most of the persons in authority files lived after this.
const MODERN_FROM: i32 = 1800;

/// A name is common when `common_name` other persons are expected to bear it.
pub fn doubt(ours: &Entity, candidate: &Scored, common_name: f64) -> Option<Doubt> {
    let (theirs, evidence) = (&candidate.entry.entity, &candidate.comparison);
    if let Some(reason) = contradiction(ours, candidate) {
        return Some(reason);
    }
    if evidence.has(IdentifierShared) {
        let is_stranger = !theirs.heading.label.is_empty()
            && !ours.shares_a_word_with(theirs)
            && !evidence.has_any(&[NameWhole, NameWithin, PhraseWhole, YearEqual]);
        return (is_stranger || evidence.has(ErasApart)).then_some(Doubt::OnlyIdentifierAgrees);
    }
    if evidence.has(YearConflicts) && !evidence.has(DayEqual) {
        return Some(Doubt::YearFarOff);
    }
    if evidence.caveat.is_some() && !evidence.has(BothYearsAgree) {
        return evidence.caveat;
    }
    match ours.kind {
        Kind::Person => of_person(ours, evidence, common_name),
        Kind::Family | Kind::Organization | Kind::Meeting => of_body(ours.kind, evidence),
        Kind::Work => of_work(evidence),
        Kind::Place => of_place(evidence),
        // Its comparison has left a caveat if there is anything to say.
        Kind::Subject => None,
    }
}

fn first_that_holds<const N: usize>(rules: [(bool, Doubt); N]) -> Option<Doubt> {
    rules.into_iter().find_map(|(holds, reason)| holds.then_some(reason))
}

fn is_dated(evidence: &Comparison) -> bool {
    evidence.has_any(&[YearEqual, YearNear])
}

fn of_person(ours: &Entity, evidence: &Comparison, common_name: f64) -> Option<Doubt> {
    let known = [ours.dates.start, ours.dates.active_from, ours.dates.end];
    let is_modern = known.iter().flatten().next().is_some_and(|date| date.latest >= MODERN_FROM);
    let is_bare = !is_dated(evidence) && !evidence.has_any(&[DayEqual, TitleShared]);
    // Earlier centuries did not keep the trades apart.
    let is_polymath = evidence.has(ActivityFits) && !is_modern;
    let marks = [NumeralEqual, GenerationEqual, AttributionEqual, OccupationAgrees, SameParticle];
    let is_one_of_several =
        evidence.has(Namesakes) && evidence.chance > 0.0 && !evidence.has_any(&marks);
    // One year confirms a common name only if all else is in order.
    let is_confirmed = evidence.has_any(&[BothYearsAgree, DayEqual, TitleShared])
        || (evidence.has(YearEqual)
            && !evidence.has_any(&[OccupationDiffers, WordInitial, WordLoose, WordsConflict]));
    first_that_holds([
        // Whoever is called the father has a son of that name, in the target or not.
        (is_bare && evidence.is_one_of_two, Doubt::OneOfTwoGenerations),
        (is_bare && evidence.has(OccupationDiffers) && !is_polymath, Doubt::OtherOccupation),
        (
            !is_confirmed && evidence.has(OccupationDiffers) && is_modern && evidence.chance > 0.0,
            Doubt::CommonName,
        ),
        (is_bare && evidence.has(ActiveAtOddAge), Doubt::ActiveOutsideLife),
        (is_bare && evidence.has(ActivityOverhangs), Doubt::Namesakes),
        (is_bare && is_one_of_several, Doubt::CommonName),
        (!is_confirmed && lookalikes(evidence, is_modern) >= common_name, Doubt::CommonName),
    ])
}

/// How many other persons in the world would fit as well.
fn lookalikes(evidence: &Comparison, is_modern: bool) -> f64 {
    let by_chance: [(Feature, f64); 8] = [
        (YearNear, 0.03),
        (YearEqual, 0.01),
        (ActivityFits, if is_modern { 0.2 } else { 0.02 }),
        (ActivityWithin, 0.01),
        (YearFits, 0.05),
        (OccupationAgrees, 0.2),
        (OccupationDiffers, 5.0),
        (WordsConflict, 5.0),
    ];
    let found = by_chance.iter().filter(|(feature, _)| evidence.has(*feature));
    KNOWN_PERSONS * evidence.chance * found.map(|(_, share)| share).product::<f64>()
}

fn of_body(kind: Kind, evidence: &Comparison) -> Option<Doubt> {
    let is_bare = !is_dated(evidence) && !evidence.has(SeatAgrees);
    let is_unplaced = is_bare && !evidence.has_any(&[CountryEqual, NeighbourLinked]);
    first_that_holds([
        (
            is_bare && evidence.has_any(&[DistinctiveMissing, GenericConflict]),
            Doubt::WordingDiffers,
        ),
        (is_bare && kind == Kind::Organization && evidence.has(WordsReordered), Doubt::WordOrder),
        (
            is_unplaced && kind == Kind::Organization && evidence.has(SeatMissing),
            Doubt::SeatUnconfirmed,
        ),
        (is_unplaced && evidence.is_generic && !evidence.has(AcronymAlso), Doubt::GenericName),
    ])
}

fn is_worded_alike(evidence: &Comparison) -> bool {
    // An old spelling of a title is no other work, if its author and its year agree.
    let is_excused = evidence.has(AuthorAgrees) && evidence.has(YearEqual);
    evidence.has(PhraseWhole)
        && !evidence.has(Fragment)
        && (is_excused || !evidence.has(PhraseMisspelt))
}

fn of_work(evidence: &Comparison) -> Option<Doubt> {
    let is_confirmed =
        evidence.has(AuthorAgrees) || (is_dated(evidence) && evidence.has(GenreEqual));
    first_that_holds([
        (!is_worded_alike(evidence), Doubt::WordingDiffers),
        (!is_confirmed, Doubt::TitleWithoutAuthor),
    ])
}

fn of_place(evidence: &Comparison) -> Option<Doubt> {
    let is_confirmed = evidence.has_any(&[SeatAgrees, PointsNear, PlaceIsCountry])
        || (evidence.has(CountryEqual) && !evidence.is_generic);
    first_that_holds([
        (!is_worded_alike(evidence), Doubt::WordingDiffers),
        (!is_confirmed, Doubt::PlaceWithoutRegion),
    ])
}

/// Why two entities must not be joined unseen, however well they otherwise agree.
pub fn contradiction(ours: &Entity, candidate: &Scored) -> Option<Doubt> {
    let (theirs, evidence) = (&candidate.entry.entity, &candidate.comparison);
    // VIAF and ISNI file meetings among corporate bodies.
    let kinds_agree = class(ours.kind) == class(theirs.kind)
        && (ours.kind == Kind::Family) == (theirs.kind == Kind::Family);
    let was_cancelled =
        theirs.record.own_identifier.as_ref().is_some_and(|id| ours.cancelled.contains(id));
    let is_proved = evidence.has(IdentifierShared);
    first_that_holds([
        // A file of links has neither names nor kinds.
        (!kinds_agree && !theirs.heading.label.is_empty(), Doubt::KindsDiffer),
        (ours.undifferentiated || theirs.undifferentiated, Doubt::Undifferentiated),
        (evidence.has(IdentifierConflicts), Doubt::IdentifierConflicts),
        (was_cancelled, Doubt::Cancelled),
        (!is_proved && evidence.has(AttributionDiffers), Doubt::NamedAfter),
        (
            !is_proved
                && evidence.has_any(&[
                    ErasApart,
                    NumeralDiffers,
                    GenerationDiffers,
                    SeatDiffers,
                    CountryDiffers,
                    ParentDiffers,
                    PointsFar,
                ]),
            Doubt::Namesakes,
        ),
        (
            !is_proved && evidence.has(LineageReversed) && !evidence.has(BothYearsAgree),
            Doubt::Namesakes,
        ),
        (!is_proved && evidence.has_any(&[AuthorDiffers, GenreDiffers]), Doubt::DifferentWorks),
    ])
}
