//! Personal names: inverted or direct, with particles, titles, lineages and nicknames.

use super::spelling::{plain_words, sound};
use super::{Form, Marks, Names, Role, Word};
use crate::matching::lexicon::{GIVEN_NAMES, PERSON_WORDS, PLACES};
use crate::model::{Name, Part, ordinal, text};

pub fn add_forms(names: &mut Names, name: &Name, source: usize) {
    let mut reader = Reader::default();
    let entry = name.first(Part::Name).unwrap_or(&name.label);
    let forename = name.first(Part::Forename).map(plain_words).unwrap_or_default();
    // "Urban V, Pope" and "James, of Viterbo" have a comma, but no surname.
    let opens_with_name = forename.first().is_some_and(|word| match PERSON_WORDS.head(word) {
        None | Some("honorific" | "style" | "lineage") => {
            !word.starts_with(|c: char| c.is_ascii_digit())
        }
        Some("particle") => word.len() == 1 || word == "al" || GIVEN_NAMES.head(word).is_some(),
        Some(_) => forename.len() == 1 && GIVEN_NAMES.head(word).is_some(),
    });
    // "Accursius, glossator" has a description where a forename would stand.
    let is_description = name.first(Part::Forename).is_some_and(|text| {
        let is_unlisted =
            |word: &String| PERSON_WORDS.head(word).is_none() && GIVEN_NAMES.head(word).is_none();
        entry.contains(char::is_uppercase)
            && text.chars().all(|c| c.is_ascii_lowercase() || " -".contains(c))
            && forename.iter().all(is_unlisted)
    });
    let opens_with_name = opens_with_name && !is_description;
    let has_forename = opens_with_name
        && forename.iter().any(|word| {
            word.len() == 1 || PERSON_WORDS.head(word).is_none() || GIVEN_NAMES.head(word).is_some()
        });
    // A fuller form spells out the initials, so it stands in for them.
    let in_brackets = || name.all(Part::Qualifier).find(|addition| spells_out(addition, &forename));
    let fuller =
        if has_forename { name.first(Part::FullerForm).or_else(in_brackets) } else { None };
    reader.read(entry, if has_forename { Role::Surname } else { Role::Plain });
    for (part, value) in &name.parts {
        match part {
            Part::Forename if has_forename => reader.read(fuller.unwrap_or(value), Role::Forename),
            Part::Forename if is_description => reader.read(value, Role::Optional),
            Part::Forename | Part::Numeration => reader.read(value, Role::Plain),
            Part::Qualifier if ordinal(value).is_some() => reader.marks.numeral = ordinal(value),
            Part::Qualifier | Part::FullerForm if Some(value.as_str()) != fuller => {
                let is_byname = !has_forename
                    && plain_words(value)
                        .first()
                        .is_some_and(|w| PERSON_WORDS.head(w) == Some("particle"));
                reader.read(value, if is_byname { Role::Plain } else { Role::Optional });
            }
            _ => {}
        }
    }
    let form = Form { marks: reader.marks, source, ..Form::default() };
    names.add(reader.words, form.clone());
    names.add(reader.nickname, form);
}

#[derive(Default)]
struct Reader {
    words: Vec<(Word, Role)>,
    /// What follows "detto" or "called", which is a name of its own.
    nickname: Vec<(Word, Role)>,
    marks: Marks,
}

impl Reader {
    fn read(&mut self, part: &str, role: Role) {
        let words = joined_compounds(plain_words(part));
        let arabic = in_arabic_romanisation(part).map(|part| joined_compounds(plain_words(&part)));
        let written: Vec<&str> = part.split([' ', ',']).collect();
        let (mut role_now, mut particles, mut in_nickname) = (role, String::new(), false);
        for (at, word) in words.iter().enumerate() {
            let is_first = self.words.is_empty();
            let is_last = at + 1 == words.len();
            let is_initial = word.len() == 1 && is_written_as_initial(part, word);
            // King, Pope and Del are surnames too: a part is never left without a word.
            let must_be_name = is_last && is_first && role != Role::Optional;
            let class = PERSON_WORDS.head(word).filter(|&class| {
                let after_article = !particles.is_empty();
                // "Innocent IV, Pope" ends in a rank, and "Alexander Pope" in a surname.
                let is_last =
                    is_last && !(class == "rank" && (at == 0 || self.marks.numeral.is_some()));
                let is_forename = matches!(class, "particle" | "rank")
                    && is_forename_here(part, word, at, role, is_first);
                !(is_initial || must_be_name || is_forename)
                    && (class != "associate" || names_associates(part, &words, at, role))
                    && holds_here(class, word, role, is_first, is_last, after_article)
            });
            let may_be_numeral = || {
                let in_capitals =
                    written.iter().any(|piece| piece.trim_end_matches('.') == word.to_uppercase());
                let is_lone_letter = word.len() == 1 && (role == Role::Forename || word == "l");
                let is_dotted = word.len() == 1
                    && !is_last
                    && part.contains(&format!("{}. ", word.to_uppercase()))
                    && PERSON_WORDS.head(&words[at + 1]).is_none();
                in_capitals && !is_first && !is_lone_letter && !is_dotted
            };
            let numeral = match text::roman_value(word) {
                Some(value) if may_be_numeral() => Some(value),
                _ => None,
            };
            let closes_name = is_last && !is_first && role != Role::Forename;
            let class = match written.last() {
                Some(&"père") if closes_name => Some("elder"),
                Some(&"fils") if closes_name => Some("younger"),
                _ => class,
            };
            match (numeral, class) {
                _ if !is_last && matches!(word.as_str(), "abu" | "abi") => {}
                (Some(numeral), _) => self.marks.numeral = self.marks.numeral.or(Some(numeral)),
                (_, Some("particle")) => {
                    particles.push_str(if word == "mc" { "mac" } else { word });
                    continue;
                }
                (_, Some("lineage"))
                    if role == Role::Forename || (role == Role::Plain && !is_first) =>
                {
                    role_now = Role::Lineage
                }
                (_, Some("lineage")) => {
                    particles.push_str("ibn");
                    continue;
                }
                (_, Some("also_called")) => (in_nickname, role_now) = (true, Role::Plain),
                (_, Some("rank")) if !is_first => role_now = Role::Optional,
                (_, Some(generation @ ("elder" | "younger"))) => {
                    self.marks.generation = Some(generation)
                }
                (_, Some("associate")) => self.marks.attribution = Some("follower"),
                (_, Some(attribution @ ("pseudo" | "follower" | "master"))) => {
                    self.marks.attribution = self
                        .marks
                        .attribution
                        .filter(|&known| known != "master")
                        .or(Some(attribution));
                }
                (_, Some(_)) => {}
                // "2nd Earl" counts holders of a title, which other sources leave out.
                _ if word.starts_with(|c: char| c.is_ascii_digit())
                    && (word.len() != 4 || word.ends_with(char::is_alphabetic)) => {}
                _ => {
                    // "al-" opens a byname, which ends the chain of fathers.
                    if role_now == Role::Lineage
                        && role == Role::Plain
                        && is_last
                        && !particles.is_empty()
                    {
                        role_now = role;
                    }
                    // A kunya (Abu Zayd) and an honorific in -din come and go from source to source.
                    let is_courtesy = at > 0
                        && matches!(words[at - 1].as_str(), "abu" | "abi")
                        && role == Role::Forename
                        && !is_last;
                    let is_courtesy = is_courtesy
                        || (word.ends_with("din")
                            && !part.to_lowercase().contains(word.as_str())
                            && words.len() > 1);
                    let role_now = if is_courtesy && role_now != Role::Lineage {
                        Role::Optional
                    } else {
                        role_now
                    };
                    let into = if in_nickname { &mut self.nickname } else { &mut self.words };
                    let other =
                        arabic.as_ref().and_then(|all| all.get(at)).filter(|other| *other != word);
                    for half in split_given_name(word) {
                        let mut read = person_word(half, &particles);
                        read.joined = other.map(|other| sound(other)).or(read.joined);
                        into.push((read, role_now));
                    }
                }
            }
            particles.clear();
        }
    }
}

/// Tom, Ed, Santo and Earl are forenames when they open a name: "Ed Zanobetti", but "Nur ed-Din".
fn is_forename_here(part: &str, word: &str, at: usize, role: Role, is_first: bool) -> bool {
    let opens_forenames = at == 0 && (role == Role::Forename || (role == Role::Plain && is_first));
    let mut written = part.split(' ');
    let stands_alone = written.next().is_some_and(|first| first.len() == word.len())
        && written.next() != Some("of");
    opens_forenames && stands_alone && GIVEN_NAMES.head(word).is_some()
}

/// "& fratelli", "(Spirit)" and "Copy after" name another entity. "Dino Compagni" is just a name.
fn names_associates(part: &str, words: &[String], at: usize, role: Role) -> bool {
    let is_joined = at > 0
        && (part.contains('&') || matches!(&*words[at - 1], "e" | "et" | "and" | "und" | "y"))
        && !is_written_as_initial(part, &words[at - 1]);
    is_joined || (role == Role::Optional && is_only_marks(words))
}

fn is_only_marks(words: &[String]) -> bool {
    words.iter().all(|word| {
        matches!(
            PERSON_WORDS.head(word),
            Some("particle" | "associate" | "follower" | "pseudo" | "elder" | "younger")
        )
    })
}

/// A qualifier that stands apart from the heading. "Bottega di" marks the name before it, but
/// "scuola veneta" describes a painter.
pub fn add_marks(names: &mut Names, qualifier: &str) {
    let Some(heading) = names.forms.first_mut() else { return };
    let mut reader = Reader { marks: heading.marks, ..Reader::default() };
    for piece in qualifier.split([';', ',', '/']) {
        if is_only_marks(&plain_words(piece)) {
            reader.read(piece, Role::Optional);
        }
    }
    heading.marks = reader.marks;
}

/// Whether a listed word has its listed meaning in this position, or is just a name.
fn holds_here(
    class: &str,
    word: &str,
    role: Role,
    is_first: bool,
    is_last: bool,
    after_article: bool,
) -> bool {
    match class {
        "lineage" => !is_last && (word != "ben" || !is_first || role == Role::Surname),
        "also_called" => !is_first && !is_last,
        // At the end of a direct name, "King" or "Bishop" is a surname.
        "rank" | "honorific" => match role {
            Role::Surname => class == "honorific" && is_first && !is_last && word.len() <= 2,
            Role::Plain => !is_last || is_first || class == "honorific" && word.len() <= 3,
            _ => true,
        },
        "style" => role != Role::Surname || !is_last,
        "elder" | "younger" => {
            after_article || word.len() == 2 || word.ends_with("ior") || role == Role::Optional
        }
        "master" => role != Role::Forename || !is_last,
        _ => true,
    }
}

/// A lone letter is an initial when it is a capital, or has a full stop; else it is a particle.
fn is_written_as_initial(part: &str, letter: &str) -> bool {
    let written = deunicode::deunicode(part);
    let mut pieces = written.split([' ', '-', '.', ',', '(', ')', '[', ']']);
    pieces.any(|piece| piece == letter.to_uppercase()) || written.contains(&format!("{letter}."))
}

/// Whether `(Carlo Emilio)` spells out the initials of `C. E.`.
fn spells_out(addition: &str, forename: &[String]) -> bool {
    let words = plain_words(addition);
    forename.iter().any(|word| word.len() <= 2)
        && words.len() >= forename.len()
        && forename.iter().zip(&words).all(|(short, full)| full.starts_with(short))
}

fn person_word(text: String, particles: &str) -> Word {
    let mut word =
        Word::new(text.strip_prefix("mc").map_or(text.clone(), |rest| format!("mac{rest}")));
    word.meanings.extend(GIVEN_NAMES.heads(&word.text));
    word.is_ordinary = !word.meanings.is_empty();
    word.meanings.extend(PLACES.heads(&word.text));
    word.joined = (!particles.is_empty()).then(|| sound(&format!("{particles}{}", word.text)));
    word
}

/// Libraries romanise three letters one way in Persian and another in Arabic: Riz̤ā is Riḍā.
fn in_arabic_romanisation(part: &str) -> Option<String> {
    const LETTERS: [(&str, &str); 5] = [
        ("z\u{324}", "d"),
        ("s\u{332}", "th"),
        ("s\u{331}", "th"),
        ("z\u{332}", "dh"),
        ("ẕ", "dh"),
    ];
    let lower =
        part.contains(['\u{324}', '\u{331}', '\u{332}', 'ẕ', 'Ẕ']).then(|| part.to_lowercase())?;
    Some(LETTERS.iter().fold(lower, |text, (persian, arabic)| text.replace(persian, arabic)))
}

/// Makes one word of "Abd al-Rahman", "Abdul Rahman" and "Abdurrahman", and of "Nur al-Din".
fn joined_compounds(words: Vec<String>) -> Vec<String> {
    let is_article = |word: &str| {
        matches!(word, "al" | "el" | "ul" | "ad" | "ud" | "ed" | "ar" | "ur" | "as" | "az" | "l")
    };
    let mut joined: Vec<String> = Vec::with_capacity(words.len());
    for word in words {
        let after_article = joined.len() > 1 && joined.last().is_some_and(|last| is_article(last));
        if word == "din" && after_article {
            joined.pop();
        }
        match joined.last_mut() {
            Some(last) if last == "abd" && is_article(&word) => {}
            Some(last) if last == "abd" => {
                last.push_str(word.trim_start_matches("al").trim_start_matches('l'))
            }
            Some(last) if word == "allah" && !is_article(last) => last.push_str("allah"),
            Some(last) if word == "din" && after_article => last.push_str("din"),
            _ => joined.push(
                match ["abdul", "abdel", "abdal", "abdur", "abdol"]
                    .iter()
                    .find_map(|start| word.strip_prefix(start))
                {
                    Some(rest) => format!("abd{}", rest.trim_start_matches('l')),
                    None => word
                        .strip_suffix("uddin")
                        .or(word.strip_suffix("eddin"))
                        .map(|name| format!("{name}din"))
                        .or_else(|| Some(format!("{}allah", word.strip_suffix("ullah")?)))
                        .unwrap_or(word),
                },
            ),
        }
    }
    joined
}

/// Giambattista is Giovanni Battista, and Marcantonio is Marco Antonio.
fn split_given_name(word: &str) -> Vec<String> {
    const FIRST_HALVES: [(&str, &str); 10] = [
        ("giovan", "giovanni"),
        ("giovam", "giovanni"),
        ("gian", "giovanni"),
        ("giam", "giovanni"),
        ("pier", "pietro"),
        ("marc", "marco"),
        ("michel", "michele"),
        ("maria", "maria"),
        ("mari", "maria"),
        ("anna", "anna"),
    ];
    let halves = FIRST_HALVES.iter().find_map(|(short, full)| {
        let rest = word
            .strip_prefix(short)
            .filter(|rest| rest.len() > 3 && !GIVEN_NAMES.heads(rest).is_empty())?;
        Some(vec![(*full).to_owned(), rest.to_owned()])
    });
    halves.unwrap_or_else(|| vec![word.to_owned()])
}
