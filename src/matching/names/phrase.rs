//! The names of bodies, works, places and subjects.

use super::spelling::plain_words;
use super::{Form, Names, Role, Word};
use crate::matching::lexicon::{BODY_WORDS, GIVEN_NAMES, PLACES};
use crate::model::{Kind, Name, Part, ordinal, text};

pub fn add_forms(names: &mut Names, kind: Kind, name: &Name, source: usize) {
    let (mut main, mut additions) = (Vec::new(), Vec::new());
    for (part, value) in name.own_parts() {
        match part {
            Part::Qualifier if kind.is_agent() && ordinal(value).is_some() => {
                main.push(value.as_str())
            }
            Part::Qualifier | Part::Location => additions.push(value.as_str()),
            Part::Dates if !matches!(kind, Kind::Meeting | Kind::Subject) => {}
            _ => main.push(value.as_str()),
        }
    }
    let whole = if main.is_empty() { name.label.clone() } else { main.join(". ") };
    // A subject's qualifier is its meaning, while a work's is compared apart from its title.
    let addition_role = if kind == Kind::Subject { Role::Plain } else { Role::Optional };
    let additions_text = if kind == Kind::Work { String::new() } else { additions.join(" ") };
    let mut add = |core: &str, context: &str, is_fragment: bool| {
        let mut tokens: Vec<(Word, Role)> =
            words(kind, core).into_iter().map(|word| (word, Role::Plain)).collect();
        for word in words(kind, &format!("{context} {additions_text}")) {
            if !tokens.iter().any(|(known, _)| known.text == word.text) {
                tokens.push((word, addition_role));
            }
        }
        let is_acronym = kind.is_agent() && is_acronym(core);
        names.add(
            tokens,
            Form {
                source,
                is_fragment,
                is_acronym,
                literal: plain_words(core).join(" "),
                ..Form::default()
            },
        );
    };
    add(&whole, "", false);
    if !kind.is_agent() {
        // "Trieste, Italy" is "Trieste (Italy)".
        if let (Kind::Place, Some((place, region))) = (kind, whole.split_once(", ")) {
            add(place, region, false);
        }
        return;
    }
    // "CNR - Consiglio nazionale delle ricerche" is two names for one body.
    let pieces: Vec<&str> =
        whole.split(" - ").flat_map(|piece| piece.split(['–', '—', '|'])).map(str::trim).collect();
    if pieces.len() > 1 {
        for piece in &pieces {
            // In "ENSTA Bretagne - École …" the short form holds a word that the long one needs.
            let says_all = whole.split([' ', '-']).all(|word| {
                is_acronym(word) || !word.contains(char::is_alphabetic) || piece.contains(word)
            });
            add(piece, "", !says_all && !is_acronym(piece));
        }
    }
    for acronym in additions.iter().filter(|addition| is_acronym(addition)) {
        add(acronym, "", false);
    }
    if let Some((parent, unit)) = subordinate_unit(&whole) {
        add(unit, parent, true);
    }
}

/// Splits "Italia. Senato" at its last full stop, unless that ends an abbreviation.
fn subordinate_unit(name: &str) -> Option<(&str, &str)> {
    let (parent, unit) = name.rsplit_once(". ")?;
    (parent.rsplit(' ').next()?.chars().count() > 3).then_some((parent, unit))
}

fn is_acronym(text: &str) -> bool {
    let capitals = text.chars().filter(|c| c.is_uppercase()).count();
    let letters = text.chars().filter(|c| c.is_alphabetic()).count();
    (2..=9).contains(&letters)
        && capitals >= 2
        && 2 * capitals >= letters
        && !text.replace(". ", "").trim().contains(' ')
}

/// The words that carry meaning, with generic ones and places known across languages.
pub fn words(kind: Kind, phrase: &str) -> Vec<Word> {
    let all = joined_initials(plain_words(phrase));
    let mut words = Vec::with_capacity(all.len());
    for (at, text) in all.iter().enumerate() {
        let class = BODY_WORDS.head(text);
        let follows = |wanted: &[&str]| at > 0 && wanted.contains(&all[at - 1].as_str());
        let may_be_numeral =
            at > 0 && (text.len() > 1 || at + 1 == all.len()) && text != "l" && text != "li";
        let numeral = if may_be_numeral { text::roman_value(text) } else { None };
        match (numeral, class) {
            (Some(number), _) => words.push(Word::new(number.to_string())),
            // "Vitamin A" ends in no article.
            (_, Some("Stop")) if kind.is_agent() || at + 1 < all.len() => {}
            (_, Some("Legal")) if kind.is_agent() && at > 0 => {}
            (_, Some("Saint")) if at + 1 < all.len() => {
                words.push(phrase_word(kind, "saint".into()))
            }
            // An Italian university is always "degli studi".
            _ if text == "studi"
                && follows(&["degli"])
                && all[..at].iter().any(|word| word == "universita") => {}
            _ if kind.is_agent() => {
                words.extend(split_compound(text).into_iter().map(|text| phrase_word(kind, text)))
            }
            _ => words.push(phrase_word(kind, text.clone())),
        }
    }
    if words.is_empty() {
        words.extend(all.into_iter().map(Word::new));
    }
    words
}

fn phrase_word(kind: Kind, text: String) -> Word {
    // "3rd" and "3" are one number.
    let digits = text.trim_end_matches(char::is_alphabetic);
    let is_ordinal = !digits.is_empty()
        && digits.bytes().all(|b| b.is_ascii_digit())
        && text.len() - digits.len() <= 2;
    let mut word = Word::new(if is_ordinal && kind.is_agent() { digits.to_owned() } else { text });
    if kind.is_agent() {
        word.meanings
            .extend(BODY_WORDS.heads(&word.text).iter().chain(GIVEN_NAMES.heads(&word.text)));
        word.is_ordinary = !word.meanings.is_empty();
    }
    word.meanings.extend(PLACES.heads(&word.text));
    word
}

/// Makes "cnr" of "C.N.R." and "spa" of "S.p.A.".
fn joined_initials(words: Vec<String>) -> Vec<String> {
    let mut joined: Vec<String> = Vec::with_capacity(words.len());
    let mut in_run = false;
    for word in words {
        let is_letter = word.len() == 1 && word.starts_with(char::is_alphabetic);
        match joined.last_mut() {
            Some(last) if is_letter && in_run => last.push_str(&word),
            _ => joined.push(word),
        }
        in_run = is_letter;
    }
    joined
}

/// German joins what other languages write apart: Franziskaner-kloster, National-bibliothek.
fn split_compound(word: &str) -> Vec<String> {
    let is_generic = |piece: &str| {
        BODY_WORDS.head(piece).is_some_and(|head| head.starts_with(char::is_lowercase))
    };
    if word == "fachhochschule" || word == "fh" {
        return ["university", "applied", "sciences"].map(String::from).into();
    }
    if is_generic(word) || word == "hochschule" {
        return vec![word.to_owned()];
    }
    let tail = (4..word.len().saturating_sub(4)).find(|&at| is_generic(&word[at..]));
    let Some((head, tail)) = tail.map(|at| word.split_at(at)) else {
        return vec![word.to_owned()];
    };
    let unlinked = head.strip_suffix('s').filter(|head| is_generic(head));
    vec![unlinked.unwrap_or(head).to_owned(), tail.to_owned()]
}
