//! The names of bodies, works, places and subjects.

use super::spelling::plain_words;
use super::{Form, Marks, Names, Role, Word, title};
use crate::matching::lexicon::{BODY_WORDS, GIVEN_NAMES, PLACE_WORDS, PLACES, areas};
use crate::model::{Kind, Name, Part, ordinal, text};

/// Makes the forms of one name, which all have its additions.
struct Builder<'n> {
    names: &'n mut Names,
    kind: Kind,
    additions: String,
    form: Form,
}

impl Builder<'_> {
    fn add(&mut self, core: &str, context: &str, form: Form) {
        let kind = self.kind;
        // A subject's qualifier is its meaning.
        let addition_role = if kind == Kind::Subject { Role::Plain } else { Role::Optional };
        let mut tokens: Vec<(Word, Role)> =
            words(kind, core).into_iter().map(|word| (word, Role::Plain)).collect();
        for word in words(kind, &format!("{context} {}", self.additions)) {
            if !tokens.iter().any(|(known, _)| known.text == word.text) {
                tokens.push((word, addition_role));
            }
        }
        let is_acronym = kind.is_agent() && is_acronym(core);
        let literal = plain_words(core).join(" ");
        self.names.add(tokens, Form { is_acronym, literal, ..form });
    }

    fn add_whole(&mut self, core: &str, context: &str) {
        self.add(core, context, self.form.clone());
    }

    fn add_piece(&mut self, core: &str, context: &str, is_fragment: bool) {
        self.add(core, context, Form { is_fragment, ..self.form.clone() });
    }
}

pub fn add_forms(names: &mut Names, kind: Kind, name: &Name, source: usize) {
    let (mut main, mut additions, mut years, mut numeral) =
        (Vec::new(), Vec::new(), Vec::new(), None);
    for (part, value) in name.own_parts() {
        match part {
            Part::Number | Part::Qualifier if kind == Kind::Meeting && figure(value).is_some() => {
                numeral = figure(value)
            }
            Part::Qualifier if kind.is_agent() && ordinal(value).is_some() => {
                main.push(value.as_str())
            }
            Part::Qualifier | Part::Location => additions.push(value.as_str()),
            // Another file may have a meeting's year in the name, or only among the dates.
            Part::Dates if kind == Kind::Meeting => years.push(value.as_str()),
            Part::Dates if kind != Kind::Subject => {}
            _ => main.push(value.as_str()),
        }
    }
    let whole = if main.is_empty() { name.label.clone() } else { main.join(". ") };
    let form = Form { source, marks: Marks { numeral, ..Marks::default() }, ..Form::default() };
    // A work's qualifier is compared apart from its title.
    let all = if kind == Kind::Work {
        String::new()
    } else {
        [&additions[..], &years].concat().join(" ")
    };
    let mut builder = Builder { names, kind, additions: all, form };
    builder.add_whole(&whole, "");
    match kind {
        Kind::Place => add_place_forms(&mut builder, &whole),
        Kind::Work => {
            if let Some(title) = title::split(&whole).filter(|_| main.len() <= 1) {
                builder.add_piece(title.proper, "", !title.rest_is_subtitle);
            }
        }
        Kind::Subject => {}
        _ => add_body_forms(&mut builder, &whole, &additions),
    }
}

/// The number in "3.", "3rd" or "III".
fn figure(text: &str) -> Option<i32> {
    let [word] = &plain_words(text)[..] else { return None };
    let digits = word.trim_end_matches(char::is_alphabetic);
    digits.parse().ok().filter(|&number| number < 1000).or_else(|| text::roman_value(word))
}

fn add_place_forms(builder: &mut Builder<'_>, whole: &str) {
    // "Trieste, Italy" is "Trieste (Italy)".
    if let Some((place, region)) = whole.split_once(", ") {
        builder.add_whole(place, region);
    }
    // A country or a region is known by all its words together, in each language.
    let name = plain_words(whole).join(" ");
    let codes = areas::named(&name).iter().filter(|area| area.country().is_some());
    let mut word = Word::new(name.clone());
    word.meanings.extend(codes.map(|area| area.0));
    if !word.meanings.is_empty() && name.contains(' ') {
        builder
            .names
            .add(vec![(word, Role::Plain)], Form { literal: name, ..builder.form.clone() });
    }
}

fn add_body_forms(builder: &mut Builder<'_>, whole: &str, additions: &[&str]) {
    // "CNR - Consiglio nazionale delle ricerche" is two names for one body.
    let pieces: Vec<&str> =
        whole.split(" - ").flat_map(|piece| piece.split(['–', '—', '|'])).map(str::trim).collect();
    if pieces.len() > 1 {
        for piece in &pieces {
            // In "ENSTA Bretagne - École …" the short form holds a word that the long one needs.
            let says_all = whole.split([' ', '-']).all(|word| {
                is_acronym(word) || !word.contains(char::is_alphabetic) || piece.contains(word)
            });
            // A variant may go on to name the body's parent.
            let is_glossed =
                builder.form.source == 0 || pieces.iter().any(|piece| is_acronym(piece));
            let is_whole = is_acronym(piece) || (says_all && is_glossed);
            builder.add_piece(piece, "", !is_whole);
        }
    }
    for acronym in additions.iter().filter(|addition| is_acronym(addition)) {
        builder.add_whole(acronym, "");
    }
    if let Some(surname) = family_name(whole) {
        builder.add_whole(&surname, "");
    }
    let Some((parent, unit)) = subordinate_unit(whole) else { return };
    if !may_be_seat(unit) {
        return builder.add_piece(unit, parent, true);
    }
    // The GND puts a seat after a full stop, where other files put a unit.
    let is_place = |word: &String| PLACES.head(word).is_some() || !areas::named(word).is_empty();
    let is_sure = plain_words(unit).first().is_some_and(is_place);
    let form = Form { is_fragment: !is_sure, may_be_seated: true, ..builder.form.clone() };
    builder.add(parent, unit, form);
    if !is_sure {
        builder.add_piece(unit, parent, true);
    }
}

/// "Albani family", "Famiglia Albani" and "Albani <famiglia>" are all "Albani".
fn family_name(name: &str) -> Option<String> {
    let mut words = plain_words(name);
    let at = words.iter().position(|word| says_family(word))?;
    let is_outermost = at == 0 || at + 1 == words.len();
    words.remove(at);
    (is_outermost && (1..=3).contains(&words.len())).then(|| words.join(" "))
}

/// A "casa" or a "house" may as well be a firm or a museum.
pub fn says_family(word: &str) -> bool {
    ["family", "famiglia", "famille", "familie", "familia", "casato", "dynasty"].contains(&word)
}

fn may_be_seat(piece: &str) -> bool {
    let words = words(Kind::Organization, piece);
    let is_generic = |word: &Word| word.text != "saint" && BODY_WORDS.head(&word.text).is_some();
    words.len() <= 3 && !words.iter().any(is_generic)
}

/// The body to which a heading's last unit belongs.
pub fn parent_of(name: &Name) -> Option<Vec<Word>> {
    let pieces =
        name.own_parts().iter().filter(|(part, _)| matches!(part, Part::Name | Part::Subunit));
    let whole = Vec::from_iter(pieces.map(|(_, value)| value.as_str())).join(". ");
    let (parent, unit) = subordinate_unit(&whole)?;
    (!may_be_seat(unit)).then(|| words(Kind::Organization, parent))
}

pub fn place_word(text: String) -> Word {
    phrase_word(Kind::Place, text)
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
    if kind == Kind::Place {
        let listed = areas::named(&word.text).iter().filter(|area| area.country().is_some());
        word.meanings.extend(listed.map(|area| area.0));
        let sorts = PLACE_WORDS.heads(&word.text).iter();
        word.meanings
            .extend(sorts.filter(|sort| ["lake", "mountain", "island", "valley"].contains(sort)));
    }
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
