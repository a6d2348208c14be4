//! The kinds of evidence, and what each is worth in log-odds.

use std::collections::BTreeMap;
use std::sync::LazyLock;

macro_rules! features {
    ($($variant:ident = $name:literal),+ $(,)?) => {
        /// `weights.toml` says what each means.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Feature { $($variant),+ }
        const NAMES: &[&str] = &[$($name),+];
    };
}

features! {
    Person = "person",
    NameRarity = "name_rarity",
    RarestWord = "rarest_word",
    NameWhole = "name_whole",
    NameExact = "name_exact",
    NameWithin = "name_within",
    WordTranslated = "word_translated",
    WordClose = "word_close",
    WordLoose = "word_loose",
    WordInitial = "word_initial",
    WordBorrowed = "word_borrowed",
    ExtraGivenName = "extra_given_name",
    OurExtraWord = "our_extra_word",
    TheirExtraWord = "their_extra_word",
    ThreeWords = "three_words",
    WordsConflict = "words_conflict",
    LineageConflicts = "lineage_conflicts",
    ExtraLineage = "extra_lineage",
    LineageCrossed = "lineage_crossed",
    LineageReversed = "lineage_reversed",
    RealmConflicts = "realm_conflicts",
    SurnameMissing = "surname_missing",
    ForenameMissing = "forename_missing",
    ForenamesConflict = "forenames_conflict",
    OrderSwapped = "order_swapped",
    Mononym = "mononym",
    SingleWord = "single_word",
    KnownByEntry = "known_by_entry",
    SameParticle = "same_particle",
    OnlyGivenNames = "only_given_names",
    OurVariant = "our_variant",
    TheirVariant = "their_variant",
    NumeralEqual = "numeral_equal",
    NumeralDiffers = "numeral_differs",
    MarkOneSided = "mark_one_sided",
    GenerationEqual = "generation_equal",
    GenerationDiffers = "generation_differs",
    AttributionEqual = "attribution_equal",
    AttributionDiffers = "attribution_differs",
    Phrase = "phrase",
    PhraseRarity = "phrase_rarity",
    PhraseWhole = "phrase_whole",
    PhraseLiteral = "phrase_literal",
    OurShare = "our_share",
    TheirShare = "their_share",
    PhraseMisspelt = "phrase_misspelt",
    DistinctiveMissing = "distinctive_missing",
    GenericConflict = "generic_conflict",
    NumberDiffers = "number_differs",
    Fragment = "fragment",
    AcronymOnly = "acronym_only",
    AcronymAlso = "acronym_also",
    PhraseVariant = "phrase_variant",
    PhraseBorrowed = "phrase_borrowed",
    PhraseOutshone = "phrase_outshone",
    SeatAgrees = "seat_agrees",
    SeatDiffers = "seat_differs",
    SeatMissing = "seat_missing",
    CountryEqual = "country_equal",
    CountryDiffers = "country_differs",
    AuthorAgrees = "author_agrees",
    AuthorDiffers = "author_differs",
    GenreEqual = "genre_equal",
    GenreDiffers = "genre_differs",
    WordsReordered = "words_reordered",
    ParentDiffers = "parent_differs",
    Place = "place",
    PlaceWhole = "place_whole",
    PlaceShare = "place_share",
    PlaceVariant = "place_variant",
    PlaceMisspelt = "place_misspelt",
    PlaceLocated = "place_located",
    RegionAgrees = "region_agrees",
    PlaceElsewhere = "place_elsewhere",
    PlaceIsCountry = "place_is_country",
    RegionUnconfirmed = "region_unconfirmed",
    SortAgrees = "sort_agrees",
    SortDiffers = "sort_differs",
    SortUnasked = "sort_unasked",
    PointsNear = "points_near",
    PointsFar = "points_far",
    Work = "work",
    TitleWhole = "title_whole",
    TitleShare = "title_share",
    TitleVariant = "title_variant",
    TitleMisspelt = "title_misspelt",
    Subject = "subject",
    TermSame = "term_same",
    TermShare = "term_share",
    TermInflected = "term_inflected",
    TermRearranged = "term_rearranged",
    OurVariantTerm = "our_variant_term",
    TheirVariantTerm = "their_variant_term",
    SenseAgrees = "sense_agrees",
    SenseDiffers = "sense_differs",
    SenseUnconfirmed = "sense_unconfirmed",
    SenseUnstated = "sense_unstated",
    NamedThing = "named_thing",
    YearEqual = "year_equal",
    ExactYearEqual = "exact_year_equal",
    WholeNameAndYear = "whole_name_and_year",
    YearNear = "year_near",
    YearFits = "year_fits",
    YearDiffers = "year_differs",
    YearConflicts = "year_conflicts",
    ExactYearDiffers = "exact_year_differs",
    BothYearsAgree = "both_years_agree",
    DayEqual = "day_equal",
    DayDiffers = "day_differs",
    ActivityFits = "activity_fits",
    ActivityWithin = "activity_within",
    ActivityShared = "activity_shared",
    ActivityOverhangs = "activity_overhangs",
    ActivityApart = "activity_apart",
    ActiveAtOddAge = "active_at_odd_age",
    ErasApart = "eras_apart",
    OccupationAgrees = "occupation_agrees",
    Namesakes = "namesakes",
    PersonOutshone = "person_outshone",
    OccupationDiffers = "occupation_differs",
    TitleShared = "title_shared",
    NeighbourLinked = "neighbour_linked",
    IdentifierShared = "identifier_shared",
    IdentifierConflicts = "identifier_conflicts",
}

impl Feature {
    pub fn name(self) -> &'static str {
        NAMES[self as usize]
    }
}

#[derive(Debug, thiserror::Error)]
pub enum WeightsError {
    #[error(transparent)]
    Toml(toml::de::Error),
    #[error("\"{name}\" is not a kind of evidence")]
    UnknownFeature { name: String },
    #[error("\"{name}\" needs a number")]
    NoNumber { name: &'static str },
}

#[derive(Clone, Debug)]
pub struct Weights(Vec<f64>);

static BUILT_IN: LazyLock<Weights> = LazyLock::new(|| {
    Weights(vec![f64::NAN; NAMES.len()])
        .with(include_str!("weights.toml"))
        .expect("a test reads the built-in weights")
});

impl Default for Weights {
    fn default() -> Self {
        BUILT_IN.clone()
    }
}

impl Weights {
    /// These weights, but for those that `lines` sets.
    pub fn with(mut self, lines: &str) -> Result<Self, WeightsError> {
        let given: BTreeMap<String, f64> = toml::from_str(lines).map_err(WeightsError::Toml)?;
        for (name, weight) in given {
            let Some(at) = NAMES.iter().position(|known| *known == name) else {
                return Err(WeightsError::UnknownFeature { name });
            };
            self.0[at] = weight;
        }
        match self.0.iter().position(|weight| !weight.is_finite()) {
            Some(at) => Err(WeightsError::NoNumber { name: NAMES[at] }),
            None => Ok(self),
        }
    }

    pub fn score(&self, features: &[(Feature, f64)]) -> f64 {
        features.iter().map(|&(feature, amount)| self.0[feature as usize] * amount).sum()
    }
}

impl Weights {
    /// In the order of the features.
    pub(super) fn values(&self) -> &[f64] {
        &self.0
    }

    pub(super) fn from_values(values: Vec<f64>) -> Self {
        Self(values)
    }

    /// Each weight that differs: its name, its value in `earlier`, and its value here.
    pub fn changes_from(&self, earlier: &Self) -> Vec<(&'static str, f64, f64)> {
        let pairs = NAMES.iter().zip(earlier.0.iter().zip(&self.0));
        let changed = pairs.filter(|(_, (from, to))| from != to);
        changed.map(|(name, (from, to))| (*name, *from, *to)).collect()
    }

    /// The lines that make these weights of the built-in ones.
    pub fn to_lines(&self) -> String {
        let changes = self.changes_from(&BUILT_IN).into_iter();
        changes.map(|(name, _, weight)| format!("{name} = {weight:?}\n")).collect()
    }
}
