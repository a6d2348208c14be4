//! Evidence and holds without their values, so that records can be grouped by them.

use std::marker::PhantomData;

use crate::messages::{Localize, Message, message};
use crate::model::{Agreement, Doubt, EvidenceKind as E, Hold, Milestone};

pub trait Tag: Copy + 'static {
    /// At most 128.
    const ALL: &[Self];

    /// Its place in `ALL`.
    fn place(self) -> usize;

    fn message_id(self) -> &'static str;

    /// How an address spells it. People keep addresses, so never rename one.
    fn name(self) -> &'static str {
        self.message_id().split_once('-').map_or("", |(_, name)| name)
    }

    fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|tag| tag.name() == name)
    }
}

/// A set of tags, one bit each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Tags<T>(u128, PhantomData<T>);

impl<T> Default for Tags<T> {
    fn default() -> Self {
        Self(0, PhantomData)
    }
}

impl<T: Tag> FromIterator<T> for Tags<T> {
    fn from_iter<I: IntoIterator<Item = T>>(tags: I) -> Self {
        Self(tags.into_iter().fold(0, |bits, tag| bits | 1 << tag.place()), PhantomData)
    }
}

impl<T: Tag> Tags<T> {
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn has(self, tag: T) -> bool {
        self.0 & 1 << tag.place() != 0
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0, PhantomData)
    }

    pub fn intersection(self, other: Self) -> Self {
        Self(self.0 & other.0, PhantomData)
    }

    pub fn iter(self) -> impl Iterator<Item = T> {
        let mut bits = self.0;
        std::iter::from_fn(move || {
            let tag = T::ALL.get(bits.trailing_zeros() as usize)?;
            bits &= bits - 1;
            Some(*tag)
        })
    }
}

macro_rules! tags {
    ($(#[$about:meta])* $name:ident of $source:ty; $($tag:ident: $pattern:pat => $id:literal,)+) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum $name { $($tag),+ }

        impl $name {
            pub fn of(source: $source) -> Self {
                match source { $($pattern => Self::$tag),+ }
            }
        }

        impl Tag for $name {
            const ALL: &[Self] = &[$(Self::$tag),+];

            fn place(self) -> usize {
                self as usize
            }

            fn message_id(self) -> &'static str {
                match self { $(Self::$tag => $id),+ }
            }
        }

        impl Localize for $name {
            fn message(&self) -> Message {
                message!(self.message_id())
            }
        }

        const _: () = assert!(<$name as Tag>::ALL.len() <= u128::BITS as usize);
    };
}

tags! {
    /// A kind of evidence.
    Clue of E;
    NameEqual: E::Name(Agreement::Equal) => "clue-name-equal",
    NameClose: E::Name(Agreement::Close) => "clue-name-close",
    NamePartial: E::Name(Agreement::Partial) => "clue-name-partial",
    VariantEqual: E::VariantName(Agreement::Equal) => "clue-variant-equal",
    VariantClose: E::VariantName(Agreement::Close) => "clue-variant-close",
    VariantPartial: E::VariantName(Agreement::Partial) => "clue-variant-partial",
    NameDiffers: E::NameDiffers => "clue-name-differs",
    NoName: E::NoName => "clue-no-name",
    WordEquivalent: E::WordEquivalent => "clue-word-equivalent",
    WordSimilar: E::WordSimilar => "clue-word-similar",
    WordsOnlyOurs: E::WordsOnlyOurs => "clue-words-only-ours",
    WordsOnlyTheirs: E::WordsOnlyTheirs => "clue-words-only-theirs",
    OrderSwapped: E::OrderSwapped => "clue-order-swapped",
    NumeralEqual: E::NumeralEqual => "clue-numeral-equal",
    NumeralDiffers: E::NumeralDiffers => "clue-numeral-differs",
    GenerationEqual: E::GenerationEqual => "clue-generation-equal",
    GenerationDiffers: E::GenerationDiffers => "clue-generation-differs",
    MarkOneSided: E::MarkOneSided => "clue-mark-one-sided",
    AttributionDiffers: E::AttributionDiffers => "clue-attribution-differs",
    AcronymOnly: E::AcronymOnly => "clue-acronym-only",
    AcronymEqual: E::AcronymEqual => "clue-acronym-equal",
    AcronymFitsInitials: E::AcronymFitsInitials => "clue-acronym-fits-initials",
    QualifierAgrees: E::QualifierAgrees => "clue-qualifier-agrees",
    QualifierDiffers: E::QualifierDiffers => "clue-qualifier-differs",
    QualifierUnconfirmed: E::QualifierUnconfirmed => "clue-qualifier-unconfirmed",
    BirthYearEqual: E::YearEqual(Milestone::Birth) => "clue-birth-year-equal",
    BirthYearNear: E::YearNear(Milestone::Birth) => "clue-birth-year-near",
    BirthYearFits: E::YearFits(Milestone::Birth) => "clue-birth-year-fits",
    BirthYearDiffers: E::YearDiffers(Milestone::Birth) => "clue-birth-year-differs",
    BirthDayEqual: E::DayEqual(Milestone::Birth) => "clue-birth-day-equal",
    BirthDayAcrossCalendars: E::DayEqualAcrossCalendars(Milestone::Birth) => "clue-birth-day-across-calendars",
    BirthDayDiffers: E::DayDiffers(Milestone::Birth) => "clue-birth-day-differs",
    DeathYearEqual: E::YearEqual(Milestone::Death) => "clue-death-year-equal",
    DeathYearNear: E::YearNear(Milestone::Death) => "clue-death-year-near",
    DeathYearFits: E::YearFits(Milestone::Death) => "clue-death-year-fits",
    DeathYearDiffers: E::YearDiffers(Milestone::Death) => "clue-death-year-differs",
    DeathDayEqual: E::DayEqual(Milestone::Death) => "clue-death-day-equal",
    DeathDayAcrossCalendars: E::DayEqualAcrossCalendars(Milestone::Death) => "clue-death-day-across-calendars",
    DeathDayDiffers: E::DayDiffers(Milestone::Death) => "clue-death-day-differs",
    StartYearEqual: E::YearEqual(Milestone::Start) => "clue-start-year-equal",
    StartYearNear: E::YearNear(Milestone::Start) => "clue-start-year-near",
    StartYearFits: E::YearFits(Milestone::Start) => "clue-start-year-fits",
    StartYearDiffers: E::YearDiffers(Milestone::Start) => "clue-start-year-differs",
    StartDayEqual: E::DayEqual(Milestone::Start) => "clue-start-day-equal",
    StartDayAcrossCalendars: E::DayEqualAcrossCalendars(Milestone::Start) => "clue-start-day-across-calendars",
    StartDayDiffers: E::DayDiffers(Milestone::Start) => "clue-start-day-differs",
    EndYearEqual: E::YearEqual(Milestone::End) => "clue-end-year-equal",
    EndYearNear: E::YearNear(Milestone::End) => "clue-end-year-near",
    EndYearFits: E::YearFits(Milestone::End) => "clue-end-year-fits",
    EndYearDiffers: E::YearDiffers(Milestone::End) => "clue-end-year-differs",
    EndDayEqual: E::DayEqual(Milestone::End) => "clue-end-day-equal",
    EndDayAcrossCalendars: E::DayEqualAcrossCalendars(Milestone::End) => "clue-end-day-across-calendars",
    EndDayDiffers: E::DayDiffers(Milestone::End) => "clue-end-day-differs",
    PeriodsAgree: E::PeriodsAgree => "clue-periods-agree",
    LivedApart: E::LivedApart => "clue-lived-apart",
    ExistedApart: E::ExistedApart => "clue-existed-apart",
    FieldEqual: E::FieldOfWorkEqual => "clue-field-equal",
    FieldDiffers: E::FieldOfWorkDiffers => "clue-field-differs",
    FormEqual: E::FormEqual => "clue-form-equal",
    FormDiffers: E::FormDiffers => "clue-form-differs",
    CountryEqual: E::CountryEqual => "clue-country-equal",
    CountryDiffers: E::CountryDiffers => "clue-country-differs",
    TitleShared: E::TitleShared => "clue-title-shared",
    AuthorAgrees: E::AuthorAgrees => "clue-author-agrees",
    AuthorDiffers: E::AuthorDiffers => "clue-author-differs",
    IdentifierShared: E::IdentifierShared => "clue-identifier-shared",
    IdentifierDiffers: E::IdentifierDiffers => "clue-identifier-differs",
    OtherSourceAgrees: E::AgreesWithCandidate => "clue-other-source-agrees",
    EarlierNote: E::Text => "clue-earlier-note",
    WordsReordered: E::WordsReordered => "clue-words-reordered",
    ParentDiffers: E::ParentDiffers => "clue-parent-differs",
    NamedThing: E::NamedThing => "clue-named-thing",
    CountryItself: E::CountryItself => "clue-country-itself",
    PointsNear: E::PointsNear => "clue-points-near",
    PointsFar: E::PointsFar => "clue-points-far",
    NeighbourLinked: E::NeighbourLinked => "clue-neighbour-linked",
    LineageReversed: E::LineageReversed => "clue-lineage-reversed",
    ActiveAtOddAge: E::ActiveAtOddAge => "clue-active-at-odd-age",
    ActiveApart: E::ActiveApart => "clue-active-apart",
}

tags! {
    /// A kind of hold.
    Cause of &Hold;
    UnseenNamesakes: Hold::Rule(Doubt::UnseenNamesakes) => "doubt-unseen-namesakes",
    OnlyIdentifierAgrees: Hold::Rule(Doubt::OnlyIdentifierAgrees) => "doubt-only-identifier-agrees",
    YearFarOff: Hold::Rule(Doubt::YearFarOff) => "doubt-year-far-off",
    CommonName: Hold::Rule(Doubt::CommonName) => "doubt-common-name",
    SeatUnconfirmed: Hold::Rule(Doubt::SeatUnconfirmed) => "doubt-seat-unconfirmed",
    GenericName: Hold::Rule(Doubt::GenericName) => "doubt-generic-name",
    WordingDiffers: Hold::Rule(Doubt::WordingDiffers) => "doubt-wording-differs",
    DerivedWork: Hold::Rule(Doubt::DerivedWork) => "doubt-derived-work",
    TitleWithoutAuthor: Hold::Rule(Doubt::TitleWithoutAuthor) => "doubt-title-without-author",
    PlaceWithoutRegion: Hold::Rule(Doubt::PlaceWithoutRegion) => "doubt-place-without-region",
    KindsDiffer: Hold::Rule(Doubt::KindsDiffer) => "doubt-kinds-differ",
    Undifferentiated: Hold::Rule(Doubt::Undifferentiated) => "doubt-undifferentiated",
    IdentifierConflicts: Hold::Rule(Doubt::IdentifierConflicts) => "doubt-identifier-conflicts",
    Cancelled: Hold::Rule(Doubt::Cancelled) => "doubt-cancelled",
    NamedAfter: Hold::Rule(Doubt::NamedAfter) => "doubt-named-after",
    Namesakes: Hold::Rule(Doubt::Namesakes) => "doubt-namesakes",
    DifferentWorks: Hold::Rule(Doubt::DifferentWorks) => "doubt-different-works",
    ActiveOutsideLife: Hold::Rule(Doubt::ActiveOutsideLife) => "doubt-active-outside-life",
    ForenameGender: Hold::Rule(Doubt::ForenameGender) => "doubt-forename-gender",
    QualifierOneSided: Hold::Rule(Doubt::QualifierOneSided) => "doubt-qualifier-one-sided",
    QualifierMayBeAnotherPlace: Hold::Rule(Doubt::QualifierMayBeAnotherPlace) => "doubt-qualifier-may-be-another-place",
    OneOfTwoGenerations: Hold::Rule(Doubt::OneOfTwoGenerations) => "doubt-one-of-two-generations",
    OnceContested: Hold::Rule(Doubt::OnceContested) => "doubt-once-contested",
    ClaimedBy: Hold::ClaimedBy(_) => "cause-claimed-by",
    GivenTo: Hold::GivenTo(_) => "cause-given-to",
    StatedBy: Hold::StatedBy(_) => "cause-stated-by",
    DisagreesWith: Hold::DisagreesWith(_) => "cause-disagrees-with",
    MergedAtHome: Hold::MergedAtHome(_) => "cause-merged-at-home",
    DecisionsConflict: Hold::DecisionsConflict { .. } | Hold::RelationsConflict { .. } => "cause-decisions-conflict",
    SourcesDisagree: Hold::SourcesDisagree => "hold-sources-disagree",
    OneOfSeveral: Hold::OneOfSeveral => "hold-one-of-several",
    RecordChanged: Hold::RecordChanged => "hold-record-changed",
    MergeUndone: Hold::MergeUndone => "hold-merge-undone",
    Abandoned: Hold::Abandoned => "hold-abandoned",
    Unsupported: Hold::Unsupported => "hold-unsupported",
    VariantMayBeNarrower: Hold::Rule(Doubt::VariantMayBeNarrower) => "doubt-variant-may-be-narrower",
    WordOrder: Hold::Rule(Doubt::WordOrder) => "doubt-word-order",
    OtherOccupation: Hold::Rule(Doubt::OtherOccupation) => "doubt-other-occupation",
    OtherSortOfPlace: Hold::Rule(Doubt::OtherSortOfPlace) => "doubt-other-sort-of-place",
    NeighbourUnlinked: Hold::Rule(Doubt::NeighbourUnlinked) => "doubt-neighbour-unlinked",
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::messages::Language;

    fn assert_named_and_worded<T: Tag + Localize + PartialEq + std::fmt::Debug>() {
        for &tag in T::ALL {
            assert_eq!(T::named(tag.name()), Some(tag));
            assert_ne!(tag.localize(Language::Italian), tag.message_id());
        }
        let all: Tags<T> = T::ALL.iter().copied().collect();
        assert_eq!(Vec::from_iter(all.iter()), T::ALL);
    }

    #[test]
    fn each_tag_has_its_own_name_and_words() {
        assert_named_and_worded::<Clue>();
        assert_named_and_worded::<Cause>();
    }
}
