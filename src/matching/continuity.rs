//! Whether an edit has made a record describe something else.

use super::compare::{Comparison, compare_dates};
use super::names::spelling::plain_words;
use super::profile::class;
use super::weights::Feature::*;
use crate::model::{Continuity, Entity, Kind};

/// Mending a slip, or adding a name or a date, leaves a record what it was.
pub fn continuity(before: &Entity, after: &Entity) -> Continuity {
    let is_bare_deletion = before.heading.label.is_empty() || after.heading.label.is_empty();
    if is_bare_deletion {
        return Continuity::Same;
    }
    let mut dates = Comparison::default();
    compare_dates(after.kind, &before.dates, &after.dates, &mut dates);
    let dates_conflict = dates.has_any(&[YearConflicts, ErasApart]);
    let names_differ = has_a_word_of_its_own(before, after) && has_a_word_of_its_own(after, before);
    let marks_differ = has_another_numeral(before, after);
    let kinds_differ = class(before.kind) != class(after.kind);
    if !dates_conflict && !names_differ && !marks_differ && !kinds_differ {
        return Continuity::Same;
    }
    let conflicts = dates.features.iter().filter(|(feature, _)| *feature == YearConflicts).count();
    let is_another = if dates.has(BothYearsAgree) {
        // A pseudonym has taken the place of a real name, or the like.
        false
    } else if names_differ || marks_differ {
        // Bodies, places and subjects are renamed, and usually keep some word.
        after.kind == Kind::Person || dates_conflict || !before.shares_a_word_with(after)
    } else {
        // One wrong year is a slip.
        conflicts == 2 || (conflicts == 0 && dates.has(ErasApart))
    };
    if is_another { Continuity::Another } else { Continuity::Doubtful }
}

/// Whether one's heading has a word that is like none in any of the other's names.
fn has_a_word_of_its_own(one: &Entity, other: &Entity) -> bool {
    let theirs: Vec<String> = other.names().flat_map(|name| plain_words(&name.label)).collect();
    let is_known = |word: &String| {
        theirs.iter().any(|known| strsim::osa_distance(word, known) <= word.len() / 4)
    };
    let is_telling = |word: &String| word.len() > 2 && word.contains(char::is_alphabetic);
    plain_words(&one.heading.label).iter().any(|word| is_telling(word) && !is_known(word))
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
    use crate::model::Kind::{Organization, Person};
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
