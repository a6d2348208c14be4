//! The rows of a comparison.

use crate::model::{Entity, EvidenceKind, Milestone, Property, RelationKind};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Aspect {
    Name,
    Author,
    Start,
    End,
    Period,
    BirthPlace,
    DeathPlace,
    Country,
    Coordinates,
    /// The records above it: its region, parent or broader term.
    Related,
    Description,
    Occupation,
    Form,
    Works,
    Variants,
    Identifiers,
    Notes,
}

impl Aspect {
    #[rustfmt::skip]
    pub const ALL: [Self; 17] = [
        Self::Name, Self::Author, Self::Start, Self::End, Self::Period, Self::BirthPlace,
        Self::DeathPlace, Self::Country, Self::Coordinates, Self::Related, Self::Description,
        Self::Occupation, Self::Form, Self::Works, Self::Variants, Self::Identifiers, Self::Notes,
    ];

    fn properties(self) -> &'static [Property] {
        match self {
            Self::BirthPlace => &[Property::BirthPlace],
            Self::DeathPlace => &[Property::DeathPlace],
            Self::Country => &[Property::Country],
            Self::Description => &[Property::Qualifier, Property::Description],
            Self::Occupation => &[Property::Occupation],
            Self::Form => &[Property::Form],
            Self::Works => &[Property::Title],
            Self::Notes => &[Property::Note, Property::ScopeNote, Property::Source],
            _ => &[],
        }
    }

    /// The row in which a finding is shown.
    pub(super) fn of(kind: EvidenceKind) -> Self {
        use EvidenceKind::*;
        match kind {
            Name(_) | VariantName(_) | NameDiffers | NoName | WordEquivalent | WordSimilar
            | WordsOnlyOurs | WordsOnlyTheirs | OrderSwapped | NumeralEqual | NumeralDiffers
            | GenerationEqual | GenerationDiffers | MarkOneSided | AttributionDiffers
            | AcronymOnly | AcronymEqual | AcronymFitsInitials | WordsReordered | ParentDiffers
            | LineageReversed => Self::Name,
            YearEqual(at)
            | YearNear(at)
            | YearFits(at)
            | YearDiffers(at)
            | DayEqual(at)
            | DayEqualAcrossCalendars(at)
            | DayDiffers(at) => match at {
                Milestone::Birth | Milestone::Start => Self::Start,
                Milestone::Death | Milestone::End => Self::End,
            },
            PeriodsAgree | LivedApart | ExistedApart | ActiveAtOddAge | ActiveApart => Self::Period,
            QualifierAgrees | QualifierDiffers | QualifierUnconfirmed | NamedThing => {
                Self::Description
            }
            FieldOfWorkEqual | FieldOfWorkDiffers => Self::Occupation,
            FormEqual | FormDiffers => Self::Form,
            CountryEqual | CountryDiffers | CountryItself => Self::Country,
            PointsNear | PointsFar => Self::Coordinates,
            TitleShared => Self::Works,
            AuthorAgrees | AuthorDiffers => Self::Author,
            NeighbourLinked => Self::Related,
            IdentifierShared | IdentifierDiffers | AgreesWithCandidate => Self::Identifiers,
            Text => Self::Notes,
        }
    }
}

pub(super) fn texts(aspect: Aspect, entity: &Entity) -> Vec<String> {
    let mut texts: Vec<String> = match aspect {
        Aspect::Name => vec![entity.heading.label.clone()],
        Aspect::Variants => entity.names().skip(1).map(|name| name.label.clone()).collect(),
        Aspect::Author => entity.authors().into_iter().map(|author| author.label).collect(),
        Aspect::Coordinates => Vec::from_iter(entity.coordinates().map(|point| point.to_string())),
        Aspect::Related => {
            let above = entity
                .relations
                .iter()
                .filter(|to| to.kind.is_upward() && to.kind != RelationKind::Creator);
            above.filter_map(|relation| Some(relation.to.heading.as_ref()?.label.clone())).collect()
        }
        _ => {
            let values = aspect.properties().iter().flat_map(|property| entity.values(property));
            values.map(String::from).collect()
        }
    };
    let mut seen = foldhash::HashSet::default();
    texts.retain(|text| !text.is_empty() && seen.insert(text.clone()));
    texts
}
