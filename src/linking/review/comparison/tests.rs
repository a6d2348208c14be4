use super::*;
use crate::model::{Agreement, Kind, Milestone, Name, Shape};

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
        let [one, other] = [ours, theirs].map(|name| Entity::named(kind, Name::parse(kind, name)));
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
    ["Adelaide N.", "Ada Neri Rossi", "Ada Neri"].iter().for_each(|name| theirs.add_alias(name));
    let matched = EvidenceKind::VariantName(Agreement::Close).between("Nèri, Ada", "Ada Nera");
    assert_eq!(
        shown(&their_cell(Aspect::Variants, &ours, &theirs, &[matched])),
        ["[Ada] Nera", "[Ada] [Neri]", "[Ada] [Neri] Rossi", "Adelaide N."]
    );
}
