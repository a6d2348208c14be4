//! The words for why a link waits, or stands as it does.

use super::{Language, Localize, Message, message};
use crate::model::{Candidate, Doubt, Ending, Hold, Inexact, Kind, Link, Provenance};

/// All that there is to say of a link and its candidate, either of which may be missing.
pub fn reasons(link: Option<&Link>, candidate: Option<&Candidate>) -> Vec<Message> {
    let mut reasons = Vec::new();
    match link.map(|link| &link.provenance) {
        Some(Provenance::BroughtBy(parents)) => reasons.push(message!("link-brought-by", parents)),
        Some(Provenance::Replaces { former, .. }) => {
            reasons.push(message!("link-replaces", former))
        }
        _ => {}
    }
    if let Some(key) = link.and_then(|link| link.inherited_from.as_ref()) {
        reasons.push(message!("link-inherited", key));
    }
    for item in candidate.iter().flat_map(|candidate| &candidate.evidence) {
        reasons.push(item.message());
    }
    for hold in link.iter().flat_map(|link| &link.holds) {
        reasons.push(message!("held-for-review", reason = hold.message()));
    }
    if let Some(ending) = link.and_then(|link| link.ending.as_ref()) {
        reasons.push(ending.message());
    }
    reasons
}

/// For a cell of a table.
pub fn in_one_line<'a, T: Localize + 'a>(
    items: impl IntoIterator<Item = &'a T>,
    language: Language,
) -> String {
    items.into_iter().map(|item| item.localize(language)).collect::<Vec<_>>().join("; ")
}

impl Localize for Hold {
    fn message(&self) -> Message {
        match self {
            Self::Rule(doubt) => doubt.message(),
            Self::ClaimedBy(key) => message!("hold-claimed-by", key),
            Self::GivenTo(key) => message!("hold-given-to", key),
            Self::StatedBy(key) => message!("hold-stated-by", key),
            Self::DisagreesWith(other) => message!("hold-disagrees-with", other),
            Self::SourcesDisagree => message!("hold-sources-disagree"),
            Self::OneOfSeveral => message!("hold-one-of-several"),
            Self::RecordChanged => message!("hold-record-changed"),
            Self::MergeUndone => message!("hold-merge-undone"),
            Self::MergedAtHome(key) => message!("hold-merged-at-home", key),
            Self::DecisionsConflict { accepted_by, rejected_by } => {
                message!("hold-decisions-conflict", accepted_by, rejected_by)
            }
            Self::RelationsConflict { one_by, other_by } => {
                message!("hold-relations-conflict", one_by, other_by)
            }
            Self::Abandoned => message!("hold-abandoned"),
            Self::Unsupported => message!("hold-unsupported"),
        }
    }
}

impl Localize for Ending {
    fn message(&self) -> Message {
        match self {
            Self::ReplacedBy(other) => message!("ending-replaced-by", other),
            Self::FellWith(other) => message!("ending-fell-with", other),
            Self::Outvoted(other) => message!("ending-outvoted", other),
            Self::LeftWith(key) => message!("ending-left-with", key),
            Self::Inexact(inexact) => message!("ending-inexact", relation = inexact.message()),
        }
    }
}

impl Localize for Inexact {
    fn message(&self) -> Message {
        match self {
            Self::Broader => message!("inexact-broader"),
            Self::Narrower => message!("inexact-narrower"),
            Self::Close => message!("inexact-close"),
        }
    }
}

impl Localize for Doubt {
    fn message(&self) -> Message {
        match self {
            Self::UnseenNamesakes => message!("doubt-unseen-namesakes"),
            Self::OnlyIdentifierAgrees => message!("doubt-only-identifier-agrees"),
            Self::YearFarOff => message!("doubt-year-far-off"),
            Self::CommonName => message!("doubt-common-name"),
            Self::SeatUnconfirmed => message!("doubt-seat-unconfirmed"),
            Self::GenericName => message!("doubt-generic-name"),
            Self::WordingDiffers => message!("doubt-wording-differs"),
            Self::DerivedWork => message!("doubt-derived-work"),
            Self::TitleWithoutAuthor => message!("doubt-title-without-author"),
            Self::PlaceWithoutRegion => message!("doubt-place-without-region"),
            Self::KindsDiffer => message!("doubt-kinds-differ"),
            Self::Undifferentiated => message!("doubt-undifferentiated"),
            Self::IdentifierConflicts => message!("doubt-identifier-conflicts"),
            Self::Cancelled => message!("doubt-cancelled"),
            Self::NamedAfter => message!("doubt-named-after"),
            Self::Namesakes => message!("doubt-namesakes"),
            Self::DifferentWorks => message!("doubt-different-works"),
            Self::ActiveOutsideLife => message!("doubt-active-outside-life"),
            Self::ForenameGender => message!("doubt-forename-gender"),
            Self::QualifierOneSided => message!("doubt-qualifier-one-sided"),
            Self::QualifierMayBeAnotherPlace => message!("doubt-qualifier-may-be-another-place"),
            Self::OneOfTwoGenerations => message!("doubt-one-of-two-generations"),
            Self::VariantMayBeNarrower => message!("doubt-variant-may-be-narrower"),
            Self::WordOrder => message!("doubt-word-order"),
            Self::OtherOccupation => message!("doubt-other-occupation"),
            Self::OtherSortOfPlace => message!("doubt-other-sort-of-place"),
            Self::NeighbourUnlinked => message!("doubt-neighbour-unlinked"),
            Self::OnceContested => message!("doubt-once-contested"),
        }
    }
}

impl Localize for Kind {
    fn message(&self) -> Message {
        match self {
            Self::Person => message!("kind-person"),
            Self::Family => message!("kind-family"),
            Self::Organization => message!("kind-organization"),
            Self::Meeting => message!("kind-meeting"),
            Self::Place => message!("kind-place"),
            Self::Subject => message!("kind-subject"),
            Self::Work => message!("kind-work"),
        }
    }
}
