//! A name as it is typed into a service's search box.
//!
//! A service wants every word as it is written, so whatever sources disagree on is left out:
//! particles, titles, initials, articles and legal forms.

use unicode_normalization::char::is_combining_mark;

use super::spelling::plain_words;
use super::{Form, Names, Role};
use crate::matching::lexicon::{BODY_WORDS, GIVEN_NAMES, PERSON_WORDS};
use crate::model::{Kind, Name, Part, text};

#[derive(Clone, Debug, PartialEq)]
pub struct SearchName {
    /// Forename first, with its particles.
    pub spoken: String,
    pub words: Vec<SearchWord>,
    /// The town that a body's qualifier names, or a ruler's realm.
    pub seat: Vec<String>,
    /// The entry element, when others may know the person by it alone: Ibn Rushd.
    pub byname: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct SearchWord {
    pub written: String,
    pub part: WordPart,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum WordPart {
    Forename,
    /// A father's name after "ibn" or "ben".
    Lineage,
    /// A word that many bodies use, such as "Biblioteca".
    Generic,
    Numeral,
    /// A surname, a byname, or a word that tells one body or work from another.
    Distinctive,
}

impl SearchName {
    pub fn written(&self) -> Vec<String> {
        self.words.iter().map(|word| word.written.clone()).collect()
    }

    /// A name gives several when it holds a nickname, an acronym or a subordinate unit.
    pub fn all_of(kind: Kind, name: &Name) -> Vec<Self> {
        let names = Names::of(kind, std::iter::once(name));
        let read = |(at, form): (usize, &Form)| match kind {
            Kind::Person => of_person(name, &names, form, at == 0),
            _ => of_phrase(kind, name, &names, form),
        };
        let all = names.forms.iter().enumerate().map(read);
        all.filter(|found| !found.words.is_empty()).collect()
    }
}

/// The words of a text as they are written. An apostrophe or an ayn within one belongs to it.
pub fn written_words(text: &str) -> impl Iterator<Item = &str> {
    const MARKS: [char; 11] = ['\'', '’', '‘', '`', '´', 'ʻ', 'ʼ', 'ʿ', 'ʾ', 'ʹ', 'ʺ'];
    let is_gap = |c: char| !c.is_alphanumeric() && !is_combining_mark(c) && !MARKS.contains(&c);
    text.split(is_gap).map(|word| word.trim_matches(MARKS)).filter(|word| !word.is_empty())
}

/// The role that a form gives to a written word, if it has it.
fn role_in(names: &Names, form: &Form, written: &str) -> Option<Role> {
    let plain = plain_words(written);
    let tokens = form.tokens.iter().filter(|(word, _)| plain.contains(&names.words[*word].text));
    tokens.map(|(_, role)| *role).min_by_key(|role| *role == Role::Optional)
}

fn of_person(name: &Name, names: &Names, form: &Form, is_main: bool) -> SearchName {
    let has_surname = form.tokens.iter().any(|(_, role)| *role == Role::Surname);
    let mut parts: Vec<&(Part, String)> = name.parts.iter().collect();
    parts.retain(|(part, _)| *part != Part::Dates);
    // Brackets may hold the forenames in full.
    let is_forename = |(part, value): &(Part, String)| {
        let mut roles = written_words(value).map(|word| role_in(names, form, word));
        *part == Part::Forename || roles.all(|role| role == Some(Role::Forename))
    };
    parts.sort_by_key(|part| has_surname && !is_forename(part));
    let (mut spoken, mut words) = (Vec::new(), Vec::new());
    let (mut stand_ins, mut seat) = (Vec::new(), Vec::new());
    for (part, value) in parts {
        let is_addition = matches!(part, Part::Qualifier | Part::FullerForm);
        for written in written_words(value) {
            let plain = plain_words(written).join(" ");
            let is_numeral = is_main
                && !written.contains(char::is_lowercase)
                && form.marks.numeral.is_some()
                && text::roman_value(&plain) == form.marks.numeral;
            let is_in_a_form = names.forms.iter().any(|any| role_in(names, any, written).is_some());
            let class = PERSON_WORDS.head(&plain);
            let is_kunya = matches!(plain.as_str(), "abu" | "abi");
            let part = match role_in(names, form, written) {
                _ if is_numeral => WordPart::Numeral,
                Some(Role::Optional) => {
                    let is_realm = !has_surname && !written.starts_with(char::is_lowercase);
                    seat.extend(is_realm.then(|| written.to_owned()));
                    continue;
                }
                Some(_) if plain.len() == 1 && written.is_ascii() => {
                    stand_ins.push(written);
                    spoken.push(written);
                    continue;
                }
                Some(Role::Lineage) => WordPart::Lineage,
                Some(Role::Forename) => WordPart::Forename,
                Some(Role::Plain) if GIVEN_NAMES.head(&plain).is_some() => WordPart::Forename,
                Some(_) => WordPart::Distinctive,
                None if is_main && (matches!(class, Some("particle" | "lineage")) || is_kunya) => {
                    stand_ins.extend(written.starts_with(char::is_uppercase).then_some(written));
                    spoken.push(written);
                    continue;
                }
                None if !is_main || is_in_a_form || is_addition || class.is_some() => continue,
                None if plain.len() <= 1 || plain.starts_with(|c: char| c.is_ascii_digit()) => {
                    continue;
                }
                // The matcher joins or splits some words: Abd al-Rahman, Giambattista, McDonald.
                None if *part == Part::Name && has_surname => WordPart::Distinctive,
                None => WordPart::Forename,
            };
            spoken.push(written);
            words.push(SearchWord { written: written.to_owned(), part });
        }
    }
    // SBN writes the number apart and in figures, "Carlo <imperatore ; 5.>", and nobody else does.
    let lacks_numeral = is_main && words.iter().all(|word| word.part != WordPart::Numeral);
    let numeral = form.marks.numeral.filter(|_| lacks_numeral).and_then(text::roman);
    words.extend(numeral.clone().map(|written| SearchWord { written, part: WordPart::Numeral }));
    // An initial, or the forename Santo, finds only some, which is still better than a bare surname.
    if let ([_], Some(written)) =
        (&words[..], stand_ins.last().filter(|_| !has_surname).or(stand_ins.first()))
    {
        words.insert(0, SearchWord { written: (*written).to_owned(), part: WordPart::Forename });
    }
    while spoken.last().is_some_and(|last| words.iter().all(|word| word.written != *last)) {
        spoken.pop();
    }
    spoken.extend(numeral.as_deref());
    // A Western surname alone would drown among its bearers.
    let has_lineage = words.iter().any(|word| word.part == WordPart::Lineage);
    let byname = name.first(Part::Name).filter(|_| has_surname && has_lineage).map(String::from);
    seat.truncate(1);
    SearchName { spoken: spoken.join(" "), words, seat, byname }
}

fn of_phrase(kind: Kind, name: &Name, names: &Names, form: &Form) -> SearchName {
    let parts = name.own_parts().iter();
    let all: Vec<&str> = parts.flat_map(|(_, value)| written_words(value)).collect();
    let mut spoken = spelling_of(&form.literal, &all);
    // Other sources give a meeting's number and years otherwise, or not in its name.
    if kind == Kind::Meeting {
        spoken.retain(|word| !word.starts_with(|c: char| c.is_ascii_digit()));
    }
    let mut words = Vec::new();
    for (at, written) in spoken.iter().enumerate() {
        let plain = plain_words(written).pop().unwrap_or_default();
        let is_first = at == 0;
        let part = match BODY_WORDS.head(&plain) {
            Some("Stop") => continue,
            Some("Legal") if kind.is_agent() && !is_first => continue,
            _ if plain.len() <= 1 && written.is_ascii() && !plain.contains(char::is_numeric) => {
                continue;
            }
            // It has many spellings, but "San Marino" needs it.
            Some("Saint") if spoken.len() > 2 => continue,
            Some(_) if kind.is_agent() => WordPart::Generic,
            _ => WordPart::Distinctive,
        };
        words.push(SearchWord { written: (*written).to_owned(), part });
    }
    if words.is_empty() {
        let keep =
            |word: &&str| SearchWord { written: (*word).to_owned(), part: WordPart::Distinctive };
        words.extend(spoken.iter().map(keep));
    }
    // The first qualifier is the town. A parent body serves as a subordinate unit's.
    let town =
        name.own_parts().iter().find(|(part, _)| matches!(part, Part::Qualifier | Part::Location));
    let town = town.and_then(|(_, value)| value.split([',', ';', ':']).next());
    let beside =
        if form.is_fragment { all } else { town.into_iter().flat_map(written_words).collect() };
    let is_seat = |written: &&str| role_in(names, form, written) == Some(Role::Optional);
    let seat = beside.into_iter().filter(is_seat).map(String::from).collect();
    SearchName { spoken: spoken.join(" "), words, seat, byname: None }
}

/// The run of written words that gives these plain ones.
fn spelling_of<'w>(literal: &str, written: &[&'w str]) -> Vec<&'w str> {
    let wanted: Vec<&str> = literal.split(' ').collect();
    let from = |start: usize| {
        let (mut run, mut rest) = (Vec::new(), &wanted[..]);
        for word in &written[start..] {
            let plain = plain_words(word);
            if !plain.is_empty() && plain.len() <= rest.len() && rest[..plain.len()] == plain[..] {
                rest = &rest[plain.len()..];
                run.push(*word);
            }
        }
        (run, rest.len())
    };
    let runs = (0..written.len().min(60)).map(from);
    runs.min_by_key(|(_, missing)| *missing).map(|(run, _)| run).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn typed(kind: Kind, heading: &str) -> Vec<String> {
        let line =
            |name: SearchName| [name.written(), name.seat].map(|words| words.join(" ")).join("|");
        SearchName::all_of(kind, &Name::parse(kind, heading)).into_iter().map(line).collect()
    }

    #[test]
    fn a_person_is_asked_for_by_the_words_that_every_source_has() {
        for (heading, expected) in [
            ("Humboldt, Alexander : von <1769-1859>", &["Alexander Humboldt|"][..]),
            ("D'Ancona, Alessandro", &["Alessandro D'Ancona|"]),
            ("Odo, of Cluny, Saint", &["Odo Cluny|"]),
            ("Maria, Regina di Scozia", &["Maria|Scozia"]),
            ("Pio V <papa ; 1504-1572>", &["Pio V|"]),
            ("Gadda, C. E. (Carlo Emilio)", &["Carlo Emilio Gadda|"]),
            ("Carlo <imperatore ; 5.>", &["Carlo V|"]),
            ("Lo Monaco, Santo", &["Santo Monaco|"]),
            ("Rossi, M. G.", &["M Rossi|"]),
            ("McAdam, Giambattista, Sir", &["Giambattista McAdam|"]),
            ("Ibn Sīnā, ʻAlī", &["Alī Sīnā|"]),
            ("Carucci Jacopo detto il Pontormo", &["Carucci Jacopo|", "Pontormo|"]),
            ("Чехов, Антон", &["Антон Чехов|"]),
        ] {
            assert_eq!(typed(Kind::Person, heading), expected);
        }
    }

    #[test]
    fn a_meeting_is_asked_for_without_its_number_and_years() {
        assert_eq!(
            typed(Kind::Meeting, "Concilio vaticano <2. ; 1962-1965>"),
            ["Concilio vaticano|"]
        );
    }

    #[test]
    fn a_name_is_spoken_with_its_particles() {
        for (heading, spoken) in [
            ("Humboldt, Alexander : von <1769-1859>", "Alexander von Humboldt"),
            ("Odo, of Cluny, Saint", "Odo of Cluny"),
            ("Caterina : da Siena <santa>", "Caterina da Siena"),
        ] {
            let name = Name::parse(Kind::Person, heading);
            assert_eq!(SearchName::all_of(Kind::Person, &name)[0].spoken, spoken);
        }
    }

    #[test]
    fn a_body_is_asked_for_with_its_seat_and_by_each_of_its_names() {
        for (heading, expected) in [
            ("Biblioteca civica <Rovereto ; Italia>", &["Biblioteca civica|Rovereto"][..]),
            ("Santa Sede", &["Santa Sede|"]),
            ("Officine della Valle srl", &["Officine Valle|"]),
            (
                "CTV - Centro teatrale veneto",
                &["CTV Centro teatrale veneto|", "CTV|", "Centro teatrale veneto|"],
            ),
            (
                "Toscana. Consiglio regionale",
                &["Toscana Consiglio regionale|", "Consiglio regionale|Toscana"],
            ),
        ] {
            assert_eq!(typed(Kind::Organization, heading), expected);
        }
    }
}
