//! From probabilities to accept, review or none, with the rules that no probability overrides.

use serde::{Deserialize, Serialize};

use super::Scored;
use super::census::KNOWN_PERSONS;
use super::profile::{Traits, class};
use super::weights::Feature::{self, *};
use crate::model::{Doubt, Entity, Kind, Verdict};

const MAX_TO_REVIEW: usize = 5;
#[rustfmt::skip]
const OBJECTIONS: [Feature; 20] = [
    MarkOneSided, WordClose, WordLoose, WordBorrowed, WordTranslated, LineageConflicts, LineageCrossed, RealmConflicts,
    NumeralDiffers, GenerationDiffers, AttributionDiffers, YearConflicts, ErasApart, Fragment, AcronymOnly,
    SeatDiffers, CountryDiffers, AuthorDiffers, GenreDiffers, OrderSwapped,
];

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Thresholds {
    /// The probability from which a candidate is accepted without review.
    pub accept: f64,
    /// The probability that some candidate is right, from which they go to review. A third of
    /// it is enough when more than the name agrees.
    pub review: f64,
    /// A name is common when the world is expected to hold this many other persons who bear it.
    pub common_name: f64,
    /// The probability from which two records are listed as duplicates.
    pub duplicate: f64,
}

impl Default for Thresholds {
    fn default() -> Self {
        Self { accept: 0.92, review: 0.8, common_name: 1.0, duplicate: 0.3 }
    }
}

impl Thresholds {
    /// A verdict for each candidate, the likeliest first. A rule that holds one back adds its reason.
    /// `is_crowded` says that a service may have namesakes that were not read.
    pub fn judge(
        &self,
        ours: &Entity,
        candidates: &mut [Scored],
        is_crowded: bool,
    ) -> Vec<Verdict> {
        let any_is_right: f64 = candidates.iter().map(|candidate| candidate.probability).sum();
        let Some(best) = candidates.first_mut() else {
            return Vec::new();
        };
        let top = best.probability;
        let mut accepts = top >= self.accept;
        let is_unique = best.is_singled_out() || best.comparison.has(PhraseLiteral);
        let unseen = (is_crowded && !is_unique).then_some(Doubt::UnseenNamesakes);
        if let Some(reason) = self.doubt(ours, best).or(unseen).filter(|_| accepts) {
            best.doubt = Some(reason);
            accepts = false;
        }
        // However common it is, the same name with nothing against it deserves a look.
        let is_undisputed = best.comparison.has_any(&[NameWhole, PhraseLiteral])
            && !best.comparison.has_any(&OBJECTIONS);
        // A reviewer settles a case quickly when there is more to go by than a name.
        let has_clue = best.comparison.has_any(&[
            YearEqual,
            IdentifierShared,
            TitleShared,
            AuthorAgrees,
            PhraseWhole,
        ]);
        let needed = if has_clue { self.review / 3.0 } else { self.review };
        let is_worth_review = any_is_right >= needed || is_undisputed;
        let verdict = |(rank, candidate): (usize, &Scored)| {
            let is_contender = rank < MAX_TO_REVIEW && candidate.probability >= top / 10.0;
            let evidence = &candidate.comparison;
            match (accepts, rank) {
                (true, 0) => Verdict::Accept,
                // Initials prove nothing, but are all that a bare acronym can be compared with.
                (false, ..MAX_TO_REVIEW)
                    if evidence.spells_acronym && !evidence.has(CountryDiffers) =>
                {
                    Verdict::Review
                }
                (false, _) if is_worth_review && is_contender => Verdict::Review,
                _ => Verdict::None,
            }
        };
        candidates.iter().enumerate().map(verdict).collect()
    }

    fn doubt(&self, ours: &Entity, candidate: &Scored) -> Option<Doubt> {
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
        let is_dated = evidence.has_any(&[YearEqual, YearNear]);
        match ours.kind {
            // Whoever is called the father has a son of that name, in the target or not.
            Kind::Person
                if evidence.is_one_of_two
                    && !is_dated
                    && !evidence.has_any(&[DayEqual, TitleShared]) =>
            {
                Some(Doubt::OneOfTwoGenerations)
            }
            Kind::Person => {
                let by_chance = [
                    (YearNear, 0.03),
                    (YearEqual, 0.01),
                    (ActivityFits, 0.02),
                    (YearFits, 0.05),
                    (OccupationAgrees, 0.2),
                    (OccupationDiffers, 5.0),
                    (WordsConflict, 5.0),
                ];
                let narrowing: f64 = by_chance
                    .iter()
                    .filter(|(feature, _)| evidence.has(*feature))
                    .map(|(_, share)| share)
                    .product();
                let is_common = KNOWN_PERSONS * evidence.chance * narrowing >= self.common_name;
                // One year confirms a common name only if all else is in order.
                let is_confirmed = evidence.has_any(&[BothYearsAgree, DayEqual, TitleShared])
                    || (evidence.has(YearEqual)
                        && !evidence.has_any(&[
                            OccupationDiffers,
                            WordInitial,
                            WordLoose,
                            WordsConflict,
                        ]));
                (is_common && !is_confirmed).then_some(Doubt::CommonName)
            }
            Kind::Organization
                if evidence.has(SeatMissing) && !is_dated && !evidence.has(CountryEqual) =>
            {
                Some(Doubt::SeatUnconfirmed)
            }
            Kind::Family | Kind::Organization | Kind::Meeting => {
                let is_confirmed =
                    is_dated || evidence.has_any(&[SeatAgrees, CountryEqual, AcronymAlso]);
                (evidence.is_generic && !is_confirmed).then_some(Doubt::GenericName)
            }
            _ if !evidence.has(PhraseWhole) || evidence.has(PhraseMisspelt) => {
                Some(Doubt::WordingDiffers)
            }
            Kind::Work => {
                let is_derived = |work: &Entity| {
                    Traits::of(work)
                        .categories
                        .iter()
                        .any(|form| ["film", "television", "game", "comic"].contains(form))
                };
                let is_confirmed =
                    evidence.has(AuthorAgrees) || (is_dated && evidence.has(GenreEqual));
                if is_derived(ours) != is_derived(theirs) {
                    Some(Doubt::DerivedWork)
                } else {
                    (!is_confirmed).then_some(Doubt::TitleWithoutAuthor)
                }
            }
            Kind::Place => (!evidence.has_any(&[SeatAgrees, CountryEqual]))
                .then_some(Doubt::PlaceWithoutRegion),
            Kind::Subject => (!evidence.has(PhraseLiteral)).then_some(Doubt::WordingDiffers),
        }
    }
}

impl Scored {
    /// Whether it bears our name, whatever else speaks against it.
    pub fn is_namesake(&self) -> bool {
        let evidence = &self.comparison;
        evidence.has_any(&[NameWhole, NameWithin, PhraseWhole])
            && !evidence.has_any(&[SingleWord, WordLoose])
    }

    /// Whether more agrees than a namesake could share, so that no unseen one need be feared.
    pub fn is_singled_out(&self) -> bool {
        let proofs =
            [BothYearsAgree, DayEqual, IdentifierShared, TitleShared, AuthorAgrees, SeatAgrees];
        self.comparison.has_any(&proofs)
    }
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
    [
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
                ]),
            Doubt::Namesakes,
        ),
        (!is_proved && evidence.has_any(&[AuthorDiffers, GenreDiffers]), Doubt::DifferentWorks),
    ]
    .into_iter()
    .find_map(|(holds, reason)| holds.then_some(reason))
}
