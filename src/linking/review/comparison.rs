//! Two descriptions in aligned rows, with how well each row agrees.

use crate::model::{
    Agreement, Date, Entity, Evidence, EvidenceKind, Identifier, Kind, Milestone, Property, Shape,
    Sign, text,
};

/// Shorter words are mostly articles and particles.
const SHORTEST_TELLING_WORD: usize = 4;
const SHORTEST_NAME: usize = 3;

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
    pub const ALL: [Self; 15] = [
        Self::Name, Self::Author, Self::Start, Self::End, Self::Period, Self::BirthPlace,
        Self::DeathPlace, Self::Country, Self::Description, Self::Occupation, Self::Form,
        Self::Works, Self::Variants, Self::Identifiers, Self::Notes,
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
    fn of(kind: EvidenceKind) -> Self {
        use EvidenceKind::*;
        match kind {
            Name(_) | VariantName(_) | NameDiffers | NoName | WordEquivalent | WordSimilar
            | WordsOnlyOurs | WordsOnlyTheirs | OrderSwapped | NumeralEqual | NumeralDiffers
            | GenerationEqual | GenerationDiffers | MarkOneSided | AttributionDiffers
            | AcronymOnly | AcronymEqual | AcronymFitsInitials => Self::Name,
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
            PeriodsAgree | LivedApart | ExistedApart => Self::Period,
            QualifierAgrees | QualifierDiffers | QualifierUnconfirmed => Self::Description,
            FieldOfWorkEqual | FieldOfWorkDiffers => Self::Occupation,
            FormEqual | FormDiffers => Self::Form,
            CountryEqual | CountryDiffers => Self::Country,
            TitleShared => Self::Works,
            AuthorAgrees | AuthorDiffers => Self::Author,
            IdentifierShared | IdentifierDiffers | AgreesWithCandidate => Self::Identifiers,
            Text => Self::Notes,
        }
    }
}

/// From the best to the worst. Only what is the very same is `Same`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    Same,
    Partial,
    /// The words differ, and nothing says whether the things do: Firenze and Florence.
    Unlike,
    Differs,
}

impl Fit {
    pub fn of(evidence: &Evidence) -> Option<Self> {
        use EvidenceKind::*;
        Some(match evidence.kind {
            Text | NoName => return None,
            // "ca. 1450" and "1448 or 1450" count as 1450 for the matcher.
            YearEqual(_) if evidence.ours != evidence.theirs => Self::Partial,
            Name(Agreement::Equal) | VariantName(Agreement::Equal) => Self::Same,
            Name(_) | VariantName(_) | WordEquivalent | WordSimilar | WordsOnlyOurs
            | WordsOnlyTheirs | OrderSwapped | MarkOneSided | AcronymOnly | AcronymFitsInitials
            | QualifierUnconfirmed | YearNear(_) | YearFits(_) | PeriodsAgree
            | FieldOfWorkEqual => Self::Partial,
            other if other.sign() == Sign::For => Self::Same,
            _ => Self::Differs,
        })
    }
}

#[derive(Debug, PartialEq)]
pub enum Value {
    Text(Vec<Word>),
    Date(Date),
    Period(Option<Date>, Option<Date>),
    Identifier { identifier: Identifier, is_shared: bool },
}

/// A word, or what stands between two.
#[derive(Debug, PartialEq)]
pub struct Word {
    pub text: String,
    /// Whether the other side has it too. None for punctuation, and for a word that says little.
    pub is_shared: Option<bool>,
}

#[derive(Debug, Default)]
pub struct Cell {
    /// Those that have most in common with the other side first.
    pub values: Vec<Value>,
    pub findings: Vec<Evidence>,
    pub fit: Option<Fit>,
    /// For two dates that cannot both be right.
    pub gap: Option<Gap>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gap {
    pub years: u32,
    /// Files that hold only years write "15th century" as 1500 or 1401.
    pub has_round_year: bool,
}

impl Gap {
    fn between(one: Date, other: Date) -> Option<Self> {
        let bounds = |date: Date| match date.shape {
            Shape::Before => (i32::MIN, date.latest),
            Shape::After => (date.earliest, i32::MAX),
            _ => (date.earliest, date.latest),
        };
        let ((one_from, one_to), (other_from, other_to)) = (bounds(one), bounds(other));
        let (end, start) = (one_to.min(other_to), one_from.max(other_from));
        let is_round = |date: Date| {
            date.shape == Shape::Year && date.month == 0 && date.earliest.rem_euclid(100) <= 1
        };
        // There is no year 0.
        let years = || start.abs_diff(end) - u32::from(end < 0 && start > 0);
        (start > end)
            .then(|| Self { years: years(), has_round_year: is_round(one) || is_round(other) })
    }
}

impl Cell {
    pub fn is_empty(&self) -> bool {
        self.values.is_empty() && self.findings.is_empty()
    }
}

fn texts(aspect: Aspect, entity: &Entity) -> Vec<String> {
    let mut texts: Vec<String> = match aspect {
        Aspect::Name => vec![entity.heading.label.clone()],
        Aspect::Variants => entity.names().skip(1).map(|name| name.label.clone()).collect(),
        Aspect::Author => entity.authors().into_iter().map(|author| author.label).collect(),
        _ => {
            let values = aspect.properties().iter().flat_map(|property| entity.values(property));
            values.map(String::from).collect()
        }
    };
    let mut seen = foldhash::HashSet::default();
    texts.retain(|text| !text.is_empty() && seen.insert(text.clone()));
    texts
}

/// The words in which an aspect of the other side may be found. A description can name anything.
fn vocabulary(aspect: Aspect, others: &[&Entity]) -> foldhash::HashSet<String> {
    let aspects: &[Aspect] = match aspect {
        Aspect::Name | Aspect::Variants => &[Aspect::Name, Aspect::Variants],
        Aspect::Author | Aspect::Works => &[aspect, Aspect::Description, Aspect::Notes],
        _ => &Aspect::ALL,
    };
    let all = others.iter().flat_map(|other| aspects.iter().flat_map(|&own| texts(own, other)));
    let mut words = foldhash::HashSet::default();
    for line in all {
        words.extend(line.split(|c| !is_letter(&c)).map(text::fold));
    }
    words
}

/// The signs for ayn and hamza count as punctuation, since every file writes them differently.
fn is_letter(c: &char) -> bool {
    let is_modifier = ('\u{2b0}'..='\u{2ff}').contains(c);
    (c.is_alphanumeric() && !is_modifier) || unicode_normalization::char::is_combining_mark(*c)
}

fn words(line: &str, known: &foldhash::HashSet<String>, shortest: usize) -> Vec<Word> {
    let letters: Vec<char> = line.chars().collect();
    let word = |run: &[char]| {
        let text = String::from_iter(run);
        let is_telling = is_letter(&run[0]) && !run[0].is_numeric() && run.len() >= shortest;
        Word { is_shared: is_telling.then(|| known.contains(&text::fold(&text))), text }
    };
    letters.chunk_by(|a, b| is_letter(a) == is_letter(b)).map(word).collect()
}

fn values(
    aspect: Aspect,
    entity: &Entity,
    others: &[&Entity],
    matched: Option<&str>,
) -> Vec<Value> {
    let dates = entity.dates;
    match aspect {
        Aspect::Start => return dates.start.into_iter().map(Value::Date).collect(),
        Aspect::End => return dates.end.into_iter().map(Value::Date).collect(),
        Aspect::Period if dates.active_from.or(dates.active_to).is_some() => {
            return vec![Value::Period(dates.active_from, dates.active_to)];
        }
        Aspect::Identifiers => return identifiers(entity, others),
        _ => {}
    }
    let known = vocabulary(aspect, others);
    let is_name = matches!(aspect, Aspect::Name | Aspect::Variants);
    let shortest = if is_name { SHORTEST_NAME } else { SHORTEST_TELLING_WORD };
    let mut lines = texts(aspect, entity);
    if let Some(matched) = matched.filter(|_| aspect == Aspect::Variants) {
        lines.retain(|line| line != matched);
        lines.insert(0, matched.to_owned());
    }
    let mut lines: Vec<Vec<Word>> =
        lines.iter().map(|line| words(line, &known, shortest)).collect();
    if matches!(aspect, Aspect::Variants | Aspect::Works) && !lines.is_empty() {
        let count = |line: &[Word], wanted| {
            line.iter().filter(|word| word.is_shared == Some(wanted)).count()
        };
        let pinned = usize::from(aspect == Aspect::Variants && matched.is_some());
        lines[pinned..]
            .sort_by_key(|line| (std::cmp::Reverse(count(line, true)), count(line, false)));
    }
    lines.into_iter().map(Value::Text).collect()
}

fn identifiers(entity: &Entity, others: &[&Entity]) -> Vec<Value> {
    let is_shared = |id: &Identifier| others.iter().any(|other| other.identifiers.contains(id));
    let mut own: Vec<&Identifier> = entity.identifiers.iter().filter(|id| id.is_public()).collect();
    own.sort_by_key(|id| !is_shared(id));
    own.into_iter()
        .map(|id| Value::Identifier { identifier: id.clone(), is_shared: is_shared(id) })
        .collect()
}

/// For the rows of which the matcher says nothing.
fn fit_of_texts(aspect: Aspect, ours: &Entity, theirs: &Entity) -> Option<Fit> {
    if !matches!(aspect, Aspect::BirthPlace | Aspect::DeathPlace | Aspect::Occupation) {
        return None;
    }
    let folded =
        |entity| texts(aspect, entity).iter().map(|own| text::fold(own)).collect::<Vec<_>>();
    let (ours, theirs) = (folded(ours), folded(theirs));
    let is_telling = |word: &&str| word.chars().count() >= SHORTEST_TELLING_WORD;
    let mut our_words = ours.iter().flat_map(|own| own.split(' ')).filter(is_telling);
    if ours.is_empty() || theirs.is_empty() {
        None
    } else if ours.iter().any(|own| theirs.contains(own)) {
        Some(Fit::Same)
    } else if our_words
        .any(|word| theirs.iter().any(|own| own.split(' ').any(|other| other == word)))
    {
        Some(Fit::Partial)
    } else {
        Some(Fit::Unlike)
    }
}

/// Whether there is nothing but names to go by.
pub fn is_bare(entity: &Entity) -> bool {
    let is_name =
        |aspect: &Aspect| matches!(aspect, Aspect::Name | Aspect::Variants | Aspect::Identifiers);
    let mut others = Aspect::ALL.into_iter().filter(|aspect| !is_name(aspect));
    // Catalog format 1 kept a candidate's dates only in its label.
    let is_dated = !entity.dates.is_empty() || entity.heading.label.contains(char::is_numeric);
    !is_dated && others.all(|aspect| texts(aspect, entity).is_empty())
}

/// The matcher calls names equal that differ in an article, a particle or the order of a phrase.
/// Ours may have more than theirs, such as dates or a qualifier.
fn as_it_reads(item: &Evidence, kind: Kind, theirs: &Entity) -> Evidence {
    let words = |name: &str| -> Vec<String> {
        let all = name.split(|c| !is_letter(&c)).filter(|word| word.contains(char::is_alphabetic));
        all.map(text::fold).collect()
    };
    let ours = words(item.ours.as_deref().unwrap_or_default());
    let is_within = |name: &str| match words(name) {
        own if kind == Kind::Person => own.iter().all(|word| ours.contains(word)),
        own => ours.join(" ").contains(&own.join(" ")),
    };
    let their_name = item.theirs.as_ref().unwrap_or(&theirs.heading.label);
    let kind = match item.kind {
        _ if ours.is_empty() || is_within(their_name) => item.kind,
        EvidenceKind::Name(Agreement::Equal) => EvidenceKind::Name(Agreement::Close),
        EvidenceKind::VariantName(Agreement::Equal)
            if !theirs.names().any(|name| is_within(&name.label)) =>
        {
            EvidenceKind::VariantName(Agreement::Close)
        }
        other => other,
    };
    Evidence { kind, ..item.clone() }
}

/// Our side of a row, beside all the others.
pub fn our_cell(aspect: Aspect, ours: &Entity, others: &[&Entity]) -> Cell {
    Cell { values: values(aspect, ours, others, None), ..Cell::default() }
}

/// The other side of a row, with the part of the evidence that is about it.
pub fn their_cell(aspect: Aspect, ours: &Entity, theirs: &Entity, evidence: &[Evidence]) -> Cell {
    let is_variant = |item: &&Evidence| matches!(item.kind, EvidenceKind::VariantName(_));
    let matched = evidence.iter().find(is_variant).and_then(|item| item.theirs.as_deref());
    // A record that has no field for occupations gives them in its description.
    let has_occupations = ours.values(&Property::Occupation).next().is_some();
    let shown: &[Aspect] = match aspect {
        Aspect::Description if !has_occupations => &[Aspect::Description, Aspect::Occupation],
        Aspect::Occupation if !has_occupations => &[],
        _ => &[aspect],
    };
    let values = shown.iter().flat_map(|&own| values(own, theirs, &[ours], matched)).collect();
    let findings = evidence.iter().filter(|item| shown.contains(&Aspect::of(item.kind)));
    let findings: Vec<Evidence> =
        findings.map(|item| as_it_reads(item, ours.kind, theirs)).collect();
    let fit = match fit_of_texts(aspect, ours, theirs) {
        Some(Fit::Same) => Some(Fit::Same),
        by_words => findings.iter().filter_map(Fit::of).max().or(by_words),
    };
    let dates = match aspect {
        Aspect::Start => ours.dates.start.zip(theirs.dates.start),
        Aspect::End => ours.dates.end.zip(theirs.dates.end),
        _ => None,
    };
    let gap = dates.and_then(|(one, other)| Gap::between(one, other));
    Cell { values, findings, fit, gap }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Name;

    fn person(name: &str) -> Entity {
        Entity::named(Kind::Person, Name::parse(Kind::Person, name))
    }

    fn shown(cell: &Cell) -> Vec<String> {
        let word = |word: &Word| match word.is_shared {
            Some(true) => format!("[{}]", word.text),
            _ => word.text.clone(),
        };
        let line = |value: &Value| match value {
            Value::Text(words) => words.iter().map(word).collect(),
            other => format!("{other:?}"),
        };
        cell.values.iter().map(line).collect()
    }

    #[test]
    fn a_partial_agreement_is_never_the_same() {
        use EvidenceKind::*;
        let (ours, birth) = (person("Neri, Ada"), Milestone::Birth);
        let fit = |aspect, evidence: &[Evidence]| their_cell(aspect, &ours, &ours, evidence).fit;
        let equal = Evidence::from(Name(Agreement::Equal));
        assert_eq!(fit(Aspect::Name, std::slice::from_ref(&equal)), Some(Fit::Same));
        assert_eq!(fit(Aspect::Name, &[Name(Agreement::Close).into()]), Some(Fit::Partial));
        assert_eq!(fit(Aspect::Name, &[equal.clone(), MarkOneSided.into()]), Some(Fit::Partial));
        assert_eq!(fit(Aspect::Name, &[equal, NumeralDiffers.between(1, 2)]), Some(Fit::Differs));
        assert_eq!(fit(Aspect::Start, &[YearEqual(birth).between(1450, 1450)]), Some(Fit::Same));
        assert_eq!(
            fit(Aspect::Start, &[YearEqual(birth).between("ca. 1450", 1450)]),
            Some(Fit::Partial)
        );
        assert_eq!(fit(Aspect::Start, &[YearFits(birth).into()]), Some(Fit::Partial));
        assert_eq!(fit(Aspect::End, &[YearDiffers(birth).into()]), None);
        assert_eq!(fit(Aspect::Description, &[FieldOfWorkEqual.ours("art")]), Some(Fit::Partial));
    }

    #[test]
    fn years_that_the_matcher_lets_pass_still_show_how_far_apart_they_are() {
        let gap = |one, other| Gap::between(one, other).map(|gap| (gap.years, gap.has_round_year));
        let after = Date::spanning(1427, 1427, Shape::After);
        assert_eq!(gap(after, Date::year(1420)), Some((7, false)));
        assert_eq!(gap(after, Date::year(1490)), None);
        assert_eq!(gap(Date::year(1400), Date::year(1475)), Some((75, true)));
        assert_eq!(gap(Date::spanning(1683, 1685, Shape::Between), Date::year(1684)), None);
        assert_eq!(gap(Date::year(-2), Date::year(3)), Some((4, false)));
    }

    #[test]
    fn names_are_the_same_only_if_they_read_the_same() {
        let fit = |kind, ours: &str, theirs| {
            let [one, other] =
                [ours, theirs].map(|name| Entity::named(kind, Name::parse(kind, name)));
            let equal = EvidenceKind::Name(Agreement::Equal).ours(ours);
            their_cell(Aspect::Name, &one, &other, &[equal]).fit.unwrap()
        };
        assert_eq!(fit(Kind::Person, "Nèri, Ada <1870-1945>", "Ada Neri"), Fit::Same);
        assert_eq!(fit(Kind::Person, "Bologna, Giovanni", "Giovanni da Bologna"), Fit::Partial);
        assert_eq!(fit(Kind::Work, "La locandiera <commedia>", "La locandiera"), Fit::Same);
        assert_eq!(fit(Kind::Work, "Il principe", "Le principe"), Fit::Partial);
        assert_eq!(fit(Kind::Subject, "Arte -- Storia", "Storia arte"), Fit::Partial);
    }

    #[test]
    fn places_are_compared_by_their_words_and_never_called_wrong() {
        let born_in = |place| {
            let mut entity = person("Neri, Ada");
            entity.add_fact(Property::BirthPlace, place);
            entity
        };
        let fit = |a, b| their_cell(Aspect::BirthPlace, &born_in(a), &born_in(b), &[]).fit;
        assert_eq!(fit("Forlì", "FORLI"), Some(Fit::Same));
        assert_eq!(fit("Reggio Emilia", "Reggio Calabria"), Some(Fit::Partial));
        assert_eq!(fit("Firenze", "Florence"), Some(Fit::Unlike));
        assert_eq!(fit("Firenze", ""), None);
    }

    #[test]
    fn the_variant_that_matched_comes_first_and_then_the_closest() {
        let (ours, mut theirs) = (person("Nèri, Ada"), person("A. Nerius"));
        ["Adelaide N.", "Ada Neri Rossi", "Ada Neri"]
            .iter()
            .for_each(|name| theirs.add_alias(name));
        let matched = EvidenceKind::VariantName(Agreement::Close).between("Nèri, Ada", "Ada Nera");
        assert_eq!(
            shown(&their_cell(Aspect::Variants, &ours, &theirs, &[matched])),
            ["[Ada] Nera", "[Ada] [Neri]", "[Ada] [Neri] Rossi", "Adelaide N."]
        );
    }
}
