//! Which evidence may be shown in public: only what the record, as it is published now, still says.

use super::profile::qualifiers;
use super::traits::Traits;
use crate::model::{Entity, Evidence, EvidenceKind, Milestone};

/// `entity` is the published one, with its published identifiers.
pub fn public_evidence(evidence: &[Evidence], entity: &Entity) -> Vec<Evidence> {
    use EvidenceKind::*;
    let traits = Traits::of(entity);
    let date = |milestone| match milestone {
        Milestone::Birth | Milestone::Start => entity.dates.start,
        Milestone::Death | Milestone::End => entity.dates.end,
    };
    let compared_name = evidence
        .iter()
        .find(|item| matches!(item.kind, Name(_) | VariantName(_) | NameDiffers))
        .and_then(|item| item.ours.as_deref());
    let is_name_public = entity.names().any(|name| Some(name.label.as_str()) == compared_name);
    let is_public = |item: &&Evidence| {
        let ours = item.ours.as_deref().unwrap_or_default();
        let is_published = |id: &str| entity.identifiers.iter().any(|own| own.to_string() == id);
        match item.kind {
            Name(_) | VariantName(_) | NameDiffers | WordEquivalent | WordSimilar
            | WordsOnlyOurs | WordsOnlyTheirs | OrderSwapped | AcronymOnly | WordsReordered
            | ParentDiffers | NamedThing | CountryItself | LineageReversed => is_name_public,
            AcronymEqual => entity.names().any(|name| name.label.to_uppercase() == ours),
            QualifierAgrees | QualifierDiffers | QualifierUnconfirmed => {
                is_name_public && qualifiers(entity).next().is_some()
            }
            YearEqual(at) | YearNear(at) | YearFits(at) | YearDiffers(at) => {
                date(at).is_some_and(|date| date.to_string() == ours)
            }
            DayEqual(at) | DayEqualAcrossCalendars(at) | DayDiffers(at) => {
                date(at).is_some_and(|date| date.edtf() == ours)
            }
            PeriodsAgree | LivedApart | ExistedApart | ActiveAtOddAge | ActiveApart => {
                entity.dates.to_string() == ours
            }
            FieldOfWorkEqual | FieldOfWorkDiffers | FormEqual | FormDiffers => {
                traits.categories.contains(&ours)
            }
            CountryEqual | CountryDiffers => traits.whereabouts.countries.contains(&ours),
            PointsNear | PointsFar => {
                entity.coordinates().is_some_and(|own| own.to_string() == ours)
            }
            // It speaks of another record, which may not be public.
            NeighbourLinked => false,
            TitleShared => traits.titles.iter().any(|title| title == ours),
            AuthorAgrees | AuthorDiffers => {
                traits.authors.iter().any(|author| author.heading.label == ours)
            }
            IdentifierShared | IdentifierDiffers => is_published(ours),
            AgreesWithCandidate => is_published(item.theirs.as_deref().unwrap_or_default()),
            // These may come from any name or qualifier, so their source cannot be checked.
            NumeralEqual | NumeralDiffers | GenerationEqual | GenerationDiffers | MarkOneSided
            | AttributionDiffers | AcronymFitsInitials | NoName | Text => false,
        }
    };
    evidence.iter().filter(is_public).cloned().collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Agreement, Kind, Name, Property};

    #[test]
    fn evidence_goes_with_the_value_that_it_rests_on() {
        let evidence = [
            EvidenceKind::VariantName(Agreement::Close).ours("Vera, Anna"),
            EvidenceKind::WordSimilar.between("anna", "anne"),
            EvidenceKind::YearEqual(Milestone::Birth).between(1961, 1961),
            EvidenceKind::TitleShared.ours("diario riservato"),
        ];
        let named = |name| Entity::named(Kind::Person, Name::parse(Kind::Person, name));
        let mut entity = named("Esempio, Annamaria <1961- >");
        entity.add_alias("Vera, Anna");
        entity.add_fact(Property::Title, "Diario riservato");
        assert_eq!(public_evidence(&evidence, &entity), evidence);
        assert_eq!(public_evidence(&evidence, &named("Esempio, Annamaria")), []);
    }
}
