//! Whether an edit has made a record describe something else.

use super::compare::{Comparison, compare_dates};
use super::names::spelling::plain_words;
use super::profile::class;
use super::weights::Feature::*;
use crate::model::{Continuity, Entity, Kind, text};

/// How far a word of one heading is from the nearest in the other's names.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Distance {
    None,
    /// One letter apart, as a slip is, but as Mario is from Maria and Dario too.
    Twin,
    Far,
}

/// Mending a slip, or adding a name or a date, leaves a record what it was.
pub fn continuity(before: &Entity, after: &Entity) -> Continuity {
    let is_bare_deletion = before.heading.label.is_empty() || after.heading.label.is_empty();
    if is_bare_deletion {
        return Continuity::Same;
    }
    let mut dates = Comparison::default();
    compare_dates(after.kind, &before.dates, &after.dates, &mut dates);
    let dates_conflict = dates.has_any(&[YearConflicts, ErasApart]);
    let (lost, gained) = (farthest_word(before, after), farthest_word(after, before));
    let names_differ = lost.min(gained) == Distance::Far;
    let marks_differ = has_another_numeral(before, after) || has_other_numbers(before, after);
    // A person with another forename is still the one. A body with a department is not.
    let is_narrowed = after.kind != Kind::Person && lost.max(gained) == Distance::Far;
    let is_reworded = (lost.min(gained) == Distance::Twin || is_narrowed)
        && !dates.has(BothYearsAgree)
        && !keeps_heading(before, after);
    let kinds_differ = class(before.kind) != class(after.kind);
    if !dates_conflict && !names_differ && !marks_differ && !kinds_differ && !is_reworded {
        return Continuity::Same;
    }
    let conflicts = dates.features.iter().filter(|(feature, _)| *feature == YearConflicts).count();
    let is_another = if dates.has(BothYearsAgree) {
        // A pseudonym has taken the place of a real name, or the like.
        false
    } else if marks_differ {
        true
    } else if names_differ {
        // Bodies, places and subjects are renamed, and usually keep some word.
        after.kind == Kind::Person || dates_conflict || !before.shares_a_word_with(after)
    } else {
        // One wrong year is a slip.
        conflicts == 2 || (conflicts == 0 && dates.has(ErasApart))
    };
    if is_another { Continuity::Another } else { Continuity::Doubtful }
}

fn is_number(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_digit())
}

/// Of the words in one's heading, the one that is least like any in the other's names.
fn farthest_word(one: &Entity, other: &Entity) -> Distance {
    let theirs: Vec<String> = other.names().flat_map(|name| plain_words(&name.label)).collect();
    let nearest = |word: &String| {
        theirs.iter().map(|known| distance(word, known)).min().unwrap_or(Distance::Far)
    };
    let words = plain_words(&one.heading.label);
    words.iter().filter(|word| !is_number(word)).map(nearest).max().unwrap_or(Distance::None)
}

fn distance(word: &str, known: &str) -> Distance {
    let is_initial = |initial: &str, whole: &str| initial.len() == 1 && whole.starts_with(initial);
    if word == known || is_initial(word, known) || is_initial(known, word) {
        return Distance::None;
    }
    if strsim::osa_distance(word, known) > word.len() / 4 {
        return Distance::Far;
    }
    let has_same_ends =
        word.bytes().next() == known.bytes().next() && word.bytes().last() == known.bytes().last();
    if has_same_ends { Distance::None } else { Distance::Twin }
}

/// Whether either heading is among the other's names, as a cataloguer leaves it after a renaming.
fn keeps_heading(one: &Entity, other: &Entity) -> bool {
    let is_among = |one: &Entity, other: &Entity| {
        let heading = text::fold(&one.heading.label);
        other.names().any(|name| text::fold(&name.label) == heading)
    };
    is_among(one, other) || is_among(other, one)
}

/// The fifth symphony is not the ninth. An agent's numbers are years, which are compared as dates.
fn has_other_numbers(one: &Entity, other: &Entity) -> bool {
    let numbers = |entity: &Entity| {
        let mut words = plain_words(&entity.heading.label);
        words.retain(|word| is_number(word));
        words
    };
    let (ours, theirs) = (numbers(one), numbers(other));
    let has_its_own =
        |some: &[String], others: &[String]| some.iter().any(|number| !others.contains(number));
    matches!(other.kind, Kind::Meeting | Kind::Subject | Kind::Work)
        && has_its_own(&ours, &theirs)
        && has_its_own(&theirs, &ours)
        && !keeps_heading(one, other)
}

/// Pius IX is not Pius X.
fn has_another_numeral(one: &Entity, other: &Entity) -> bool {
    let numeral = |entity: &Entity| {
        let forms = super::profile::Profile::of(entity).names.forms;
        forms.first().and_then(|form| form.marks.numeral)
    };
    numeral(one).zip(numeral(other)).is_some_and(|(a, b)| a != b)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Continuity::*;
    use crate::model::Kind::{Organization, Person, Subject, Work};
    use crate::model::Name;

    #[test]
    fn a_correction_is_told_from_a_reused_number() {
        for (kind, before, after, expected) in [
            (Person, "Svevo, Itallo", "Svevo, Italo <1861-1928>", Same),
            (Person, "Gadda, C. E.", "Gadda, Carlo Emilio", Same),
            (Person, "Svevo, Italo <1761-1928>", "Svevo, Italo <1861-1928>", Doubtful),
            (Person, "Schmitz, Ettore <1861-1928>", "Svevo, Italo <1861-1928>", Doubtful),
            (Person, "Verga, Giovanni", "Boccaccio, Giovanni", Another),
            (Person, "Rossi, Mario <1902-1992>", "Rossi, Mario <1810-1866>", Another),
            (Person, "Fo, Dario <1926-2016>", "Argento, Dario", Another),
            (Person, "Li, Bo", "Wu, Yi", Another),
            (Person, "李白", "杜甫", Another),
            (Person, "Rossi, M.", "Rossi, Giovanni", Another),
            (Person, "Rossi, Mario <1902-1992>", "Rossi, Maria", Doubtful),
            (Person, "Rossi, Mario <1902-1992>", "Rossi, Dario <1902-1992>", Same),
            (Person, "Medici, Lorenzo", "Medici, Lorenzo de'", Same),
            (Subject, "Guerra mondiale 1914-1918", "Guerra mondiale 1939-1945", Another),
            (Work, "Sinfonie, n. 5", "Sinfonie, n. 9", Another),
            (
                Organization,
                "Università di Pisa",
                "Università di Pisa. Dipartimento di fisica",
                Doubtful,
            ),
            (Organization, "Universita di Pisa", "Università di Pisa", Same),
            (Person, "Pius IX", "Pius X", Another),
            (
                Organization,
                "Istituto centrale di statistica",
                "Istituto nazionale di statistica",
                Doubtful,
            ),
            (Organization, "Teatro alla Scala", "Accademia della Crusca", Another),
            (Person, "Svevo, Italo", "", Same),
        ] {
            let [one, other] =
                [before, after].map(|name| Entity::named(kind, Name::parse(kind, name)));
            assert_eq!(continuity(&one, &other), expected, "{before} to {after}");
        }
    }
}
