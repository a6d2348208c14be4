//! From probabilities to accept, review or none.

use serde::{Deserialize, Serialize};

use super::weights::Feature::{self, *};
use super::{Scored, doubts};
use crate::model::{Doubt, Entity, Verdict};

const MAX_TO_REVIEW: usize = 5;
#[rustfmt::skip]
const OBJECTIONS: [Feature; 23] = [
    MarkOneSided, WordClose, WordLoose, WordBorrowed, WordTranslated, LineageConflicts, LineageCrossed, RealmConflicts,
    NumeralDiffers, GenerationDiffers, AttributionDiffers, YearConflicts, ErasApart, Fragment, AcronymOnly,
    SeatDiffers, CountryDiffers, AuthorDiffers, GenreDiffers, OrderSwapped, ParentDiffers, PointsFar, NamedThing,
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
        Self { accept: 0.9, review: 0.8, common_name: 1.0, duplicate: 0.3 }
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
        if let Some(reason) =
            doubts::doubt(ours, best, self.common_name).or(unseen).filter(|_| accepts)
        {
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
        let proofs = [
            BothYearsAgree,
            DayEqual,
            IdentifierShared,
            TitleShared,
            AuthorAgrees,
            SeatAgrees,
            PointsNear,
            PlaceIsCountry,
        ];
        self.comparison.has_any(&proofs)
    }
}
