//! The words for what the matcher found.

use super::{Argument, Localize, Message, ToArgument, message};
use crate::model::EvidenceKind::{self, *};
use crate::model::{Agreement, Evidence, Milestone};

impl Localize for Evidence {
    fn message(&self) -> Message {
        let is_coded = matches!(
            self.kind,
            GenerationEqual
                | GenerationDiffers
                | FieldOfWorkEqual
                | FieldOfWorkDiffers
                | FormEqual
                | FormDiffers
        );
        let value = |value: &Option<String>| -> Argument {
            let code = value.as_deref().unwrap_or_default();
            if is_coded {
                message!("evidence-category", code).to_argument()
            } else {
                code.to_argument()
            }
        };
        let mut arguments = vec![("ours", value(&self.ours)), ("theirs", value(&self.theirs))];
        if let YearEqual(at)
        | YearNear(at)
        | YearFits(at)
        | YearDiffers(at)
        | DayEqual(at)
        | DayEqualAcrossCalendars(at)
        | DayDiffers(at) = self.kind
        {
            arguments.push(("milestone", milestone(at).to_argument()));
        }
        Message { id: id(self.kind), arguments }
    }
}

fn milestone(milestone: Milestone) -> Message {
    match milestone {
        Milestone::Birth => message!("milestone-birth"),
        Milestone::Death => message!("milestone-death"),
        Milestone::Start => message!("milestone-start"),
        Milestone::End => message!("milestone-end"),
    }
}

fn id(kind: EvidenceKind) -> &'static str {
    match kind {
        Name(Agreement::Equal) => "evidence-name-equal",
        Name(Agreement::Close) => "evidence-name-close",
        Name(Agreement::Partial) => "evidence-name-partial",
        VariantName(Agreement::Equal) => "evidence-variant-equal",
        VariantName(Agreement::Close) => "evidence-variant-close",
        VariantName(Agreement::Partial) => "evidence-variant-partial",
        NameDiffers => "evidence-name-differs",
        NoName => "evidence-no-name",
        WordEquivalent => "evidence-word-equivalent",
        WordSimilar => "evidence-word-similar",
        WordsOnlyOurs => "evidence-words-only-ours",
        WordsOnlyTheirs => "evidence-words-only-theirs",
        OrderSwapped => "evidence-order-swapped",
        NumeralEqual => "evidence-numeral-equal",
        NumeralDiffers => "evidence-numeral-differs",
        GenerationEqual => "evidence-generation-equal",
        GenerationDiffers => "evidence-generation-differs",
        MarkOneSided => "evidence-mark-one-sided",
        AttributionDiffers => "evidence-attribution-differs",
        AcronymOnly => "evidence-acronym-only",
        AcronymEqual => "evidence-acronym-equal",
        AcronymFitsInitials => "evidence-acronym-fits-initials",
        QualifierAgrees => "evidence-qualifier-agrees",
        QualifierDiffers => "evidence-qualifier-differs",
        QualifierUnconfirmed => "evidence-qualifier-unconfirmed",
        YearEqual(_) => "evidence-year-equal",
        YearNear(_) => "evidence-year-near",
        YearFits(_) => "evidence-year-fits",
        YearDiffers(_) => "evidence-year-differs",
        DayEqual(_) => "evidence-day-equal",
        DayEqualAcrossCalendars(_) => "evidence-day-equal-across-calendars",
        DayDiffers(_) => "evidence-day-differs",
        PeriodsAgree => "evidence-periods-agree",
        LivedApart => "evidence-lived-apart",
        ExistedApart => "evidence-existed-apart",
        FieldOfWorkEqual => "evidence-field-of-work-equal",
        FieldOfWorkDiffers => "evidence-field-of-work-differs",
        FormEqual => "evidence-form-equal",
        FormDiffers => "evidence-form-differs",
        CountryEqual => "evidence-country-equal",
        CountryDiffers => "evidence-country-differs",
        TitleShared => "evidence-title-shared",
        AuthorAgrees => "evidence-author-agrees",
        AuthorDiffers => "evidence-author-differs",
        IdentifierShared => "evidence-identifier-shared",
        IdentifierDiffers => "evidence-identifier-differs",
        AgreesWithCandidate => "evidence-agrees-with-candidate",
        Text => "evidence-text",
        WordsReordered => "evidence-words-reordered",
        ParentDiffers => "evidence-parent-differs",
        NamedThing => "evidence-named-thing",
        CountryItself => "evidence-country-itself",
        PointsNear => "evidence-points-near",
        PointsFar => "evidence-points-far",
        NeighbourLinked => "evidence-neighbour-linked",
        LineageReversed => "evidence-lineage-reversed",
        ActiveAtOddAge => "evidence-active-at-odd-age",
        ActiveApart => "evidence-active-apart",
    }
}
