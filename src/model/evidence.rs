//! What a comparison found. Stored as JSON: add variants, never rename one.

use serde::{Deserialize, Serialize};

/// One finding, with the values on each side that it rests on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Evidence {
    pub kind: EvidenceKind,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ours: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub theirs: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum EvidenceKind {
    Name(Agreement),
    VariantName(Agreement),
    NameDiffers,
    NoName,
    /// Two words that mean the same, as a forename does in two languages.
    WordEquivalent,
    WordSimilar,
    WordsOnlyOurs,
    WordsOnlyTheirs,
    OrderSwapped,
    NumeralEqual,
    NumeralDiffers,
    GenerationEqual,
    GenerationDiffers,
    MarkOneSided,
    AttributionDiffers,
    AcronymOnly,
    AcronymEqual,
    AcronymFitsInitials,
    QualifierAgrees,
    QualifierDiffers,
    QualifierUnconfirmed,
    YearEqual(Milestone),
    YearNear(Milestone),
    YearFits(Milestone),
    YearDiffers(Milestone),
    DayEqual(Milestone),
    DayEqualAcrossCalendars(Milestone),
    DayDiffers(Milestone),
    PeriodsAgree,
    LivedApart,
    ExistedApart,
    FieldOfWorkEqual,
    FieldOfWorkDiffers,
    FormEqual,
    FormDiffers,
    CountryEqual,
    CountryDiffers,
    TitleShared,
    AuthorAgrees,
    AuthorDiffers,
    IdentifierShared,
    IdentifierDiffers,
    /// Another source's candidate, in `theirs`, has an identifier in common with this one.
    AgreesWithCandidate,
    /// A note of catalog format 1, in `ours`. Nothing is known of what it says.
    Text,
    WordsReordered,
    ParentDiffers,
    /// Theirs is a band, a film or the like that is called after our subject.
    NamedThing,
    /// Both are the country of that name, not a place within one.
    CountryItself,
    PointsNear,
    PointsFar,
    /// Our author, region or broader term is linked to theirs, whose identifier is in `theirs`.
    NeighbourLinked,
    /// Each one's own name is the other's father's.
    LineageReversed,
    ActiveAtOddAge,
    ActiveApart,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Agreement {
    Equal,
    Close,
    Partial,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Milestone {
    Birth,
    Death,
    Start,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    For,
    Neutral,
    Against,
}

impl EvidenceKind {
    pub fn sign(self) -> Sign {
        use EvidenceKind::*;
        match self {
            Name(Agreement::Partial) | VariantName(Agreement::Partial) => Sign::Neutral,
            WordSimilar | YearNear(_) | NoName | Text => Sign::Neutral,
            Name(_)
            | VariantName(_)
            | WordEquivalent
            | NumeralEqual
            | GenerationEqual
            | AcronymEqual
            | AcronymFitsInitials
            | QualifierAgrees
            | YearEqual(_)
            | YearFits(_)
            | DayEqual(_)
            | DayEqualAcrossCalendars(_)
            | PeriodsAgree
            | FieldOfWorkEqual
            | FormEqual
            | CountryEqual
            | TitleShared
            | AuthorAgrees
            | IdentifierShared
            | CountryItself
            | PointsNear
            | NeighbourLinked
            | AgreesWithCandidate => Sign::For,
            NameDiffers | WordsOnlyOurs | WordsOnlyTheirs | OrderSwapped | NumeralDiffers
            | GenerationDiffers | MarkOneSided | AttributionDiffers | AcronymOnly
            | QualifierDiffers | QualifierUnconfirmed | YearDiffers(_) | DayDiffers(_)
            | LivedApart | ExistedApart | FieldOfWorkDiffers | FormDiffers | CountryDiffers
            | AuthorDiffers | IdentifierDiffers | WordsReordered | ParentDiffers | NamedThing
            | PointsFar | LineageReversed | ActiveAtOddAge | ActiveApart => Sign::Against,
        }
    }

    pub fn ours(self, ours: impl ToString) -> Evidence {
        Evidence { kind: self, ours: Some(ours.to_string()), theirs: None }
    }

    pub fn theirs(self, theirs: impl ToString) -> Evidence {
        Evidence { kind: self, ours: None, theirs: Some(theirs.to_string()) }
    }

    pub fn between(self, ours: impl ToString, theirs: impl ToString) -> Evidence {
        Evidence { kind: self, ours: Some(ours.to_string()), theirs: Some(theirs.to_string()) }
    }
}

impl From<EvidenceKind> for Evidence {
    fn from(kind: EvidenceKind) -> Self {
        Self { kind, ours: None, theirs: None }
    }
}

/// The rule by which the matcher held a likely candidate back.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Doubt {
    KindsDiffer,
    Undifferentiated,
    IdentifierConflicts,
    Cancelled,
    NamedAfter,
    Namesakes,
    DifferentWorks,
    OnlyIdentifierAgrees,
    YearFarOff,
    ActiveOutsideLife,
    ForenameGender,
    QualifierOneSided,
    QualifierMayBeAnotherPlace,
    CommonName,
    SeatUnconfirmed,
    GenericName,
    WordingDiffers,
    DerivedWork,
    TitleWithoutAuthor,
    PlaceWithoutRegion,
    UnseenNamesakes,
    OneOfTwoGenerations,
    /// Catalog format 1 held it for another record's claim, which is no longer to be found.
    OnceContested,
    VariantMayBeNarrower,
    WordOrder,
    OtherOccupation,
    OtherSortOfPlace,
    /// It rested on the link of a related record, which has lost it.
    NeighbourUnlinked,
}
