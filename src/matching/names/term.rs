//! Subject terms. The order of their words matters, but cataloguers invert, subdivide and qualify them.

use super::MAX_FORMS;
use super::noun::{in_american_spelling, is_plural_of, root};
use super::spelling::plain_words;
use crate::matching::lexicon::{BODY_WORDS, SUBJECT_WORDS};
use crate::model::{Entity, Name, Part, split_additions};

/// One way of reading one of a subject's names.
#[derive(Clone, Debug)]
pub struct Term {
    words: Vec<String>,
    /// The words in brackets that tell it from its homonyms.
    pub qualifier: Vec<String>,
    /// 0 for the heading, then the variants.
    pub source: usize,
    order: Order,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Order {
    /// As one would say it.
    Natural,
    /// "Trade -- History" as it stands, which is not the trade of history.
    Subdivided,
    /// "History [of] trade" for the same, "Italian art" for "Art, Italian".
    Turned,
}

/// How nearly two terms are the same, the nearest first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Sameness {
    pub is_rearranged: bool,
    pub is_inflected: bool,
    /// Ours is the singular, which headings keep for another sense, or a word so short that its
    /// vowel may make it another: "vite" is the plural of "vita", and a vine.
    pub is_unsure: bool,
}

pub fn terms(entity: &Entity) -> Vec<Term> {
    let names = entity.names().take(MAX_FORMS).enumerate();
    let mut terms: Vec<Term> = names.flat_map(|(source, name)| readings(name, source)).collect();
    terms.retain(|term| !term.words.is_empty());
    terms
}

fn words(text: &str) -> Vec<String> {
    let words = plain_words(&text.replace('&', " and "));
    words.into_iter().map(in_american_spelling).collect()
}

fn readings(name: &Name, source: usize) -> Vec<Term> {
    // MARC keeps a subject's qualifier in the subfield that it qualifies.
    let mut parts = Vec::new();
    for (part, value) in &name.parts {
        let (core, additions) = split_additions(value);
        parts.push((*part, core));
        parts.extend(additions);
    }
    let (mut pieces, mut qualifier) = (Vec::new(), Vec::new());
    for (part, value) in &parts {
        match part {
            Part::Qualifier | Part::Location => qualifier.extend(words(value)),
            _ => pieces.extend(value.split("--").flat_map(|piece| piece.split(" - "))),
        }
    }
    let term = |pieces: &[&str], order| {
        let mut words: Vec<String> = pieces.iter().flat_map(|piece| words(piece)).collect();
        if words.len() > 1 && words[0] == "the" {
            words.remove(0);
        }
        Term { words, qualifier: qualifier.clone(), source, order }
    };
    let as_written =
        term(&pieces, if pieces.len() > 1 { Order::Subdivided } else { Order::Natural });
    let mut readings = Vec::new();
    if let Some((last, others)) = pieces.split_last().filter(|_| pieces.len() > 1) {
        // A period stays at the end: the history of Malta to 1530.
        let is_period = last.contains(|c: char| c.is_ascii_digit());
        let mut turned: Vec<&str> = others.iter().rev().copied().collect();
        turned.insert(if is_period { turned.len() } else { 0 }, last);
        readings.push(term(&turned, Order::Turned));
    } else if let Some((noun, adjective)) = pieces.first().and_then(|only| only.split_once(", ")) {
        readings.push(term(&[adjective, noun], Order::Turned));
    }
    if !qualifier.is_empty() {
        // "Swing (Music)" is swing music.
        for [first, second] in [[&as_written.words, &qualifier], [&qualifier, &as_written.words]] {
            let words = [&first[..], &second[..]].concat();
            readings.push(Term { words, qualifier: Vec::new(), source, order: Order::Turned });
        }
    }
    readings.insert(0, as_written);
    readings
}

/// A word that only joins others. "And" does more: women and art are not the women in art.
pub fn is_joint(word: &str) -> bool {
    BODY_WORDS.lists(word, "Stop") && !matches!(word, "and" | "e" | "ed" | "et" | "und" | "y")
}

impl Term {
    fn telling_words(&self) -> Vec<&str> {
        let last = self.words.len() - 1;
        // "Vitamin A" ends in no article.
        let telling =
            self.words.iter().enumerate().filter(|(at, word)| *at == last || !is_joint(word));
        telling.map(|(_, word)| word.as_str()).collect()
    }

    /// Two terms that are the same share one of these.
    pub fn roots(&self) -> [String; 2] {
        let words = self.telling_words();
        [words.iter().map(|word| root(word)).collect(), root(&words.concat()).to_owned()]
    }

    pub fn is_rearranged(&self) -> bool {
        self.order == Order::Turned
    }

    pub fn sameness(&self, other: &Self) -> Option<Sameness> {
        let has_genitive =
            |term: &Self| term.words.iter().any(|word| SUBJECT_WORDS.lists(word, "genitive"));
        let reverses = |a: &Self, b: &Self| {
            a.order == Order::Subdivided
                && b.order == Order::Natural
                && has_genitive(b)
                && !has_genitive(a)
        };
        let relocates = |a: &Self, b: &Self| {
            let is_new =
                |word: &String| SUBJECT_WORDS.lists(word, "locative") && !a.words.contains(word);
            a.is_rearranged() && b.words.iter().any(is_new)
        };
        if relocates(self, other) || relocates(other, self) {
            return None;
        }
        let is_turned_alone = self.is_rearranged() != other.is_rearranged()
            && [self.order, other.order].contains(&Order::Subdivided);
        if reverses(self, other) || reverses(other, self) || is_turned_alone {
            return None;
        }
        let is_rearranged = self.order != other.order || self.is_rearranged();
        let [ours, theirs] = [self, other].map(|term| match is_rearranged {
            true => term.telling_words(),
            false => term.words.iter().map(String::as_str).collect(),
        });
        let is_one_noun = |a: &str, b: &str| a == b || is_plural_of(a, b) || is_plural_of(b, a);
        // Compounds are written open, hyphenated or closed.
        let (our_letters, their_letters) = (ours.concat(), theirs.concat());
        let is_same = if ours.len() == theirs.len() {
            ours.iter().zip(&theirs).all(|(a, b)| is_one_noun(a, b))
        } else {
            !our_letters.contains(|c: char| c.is_ascii_digit())
                && is_one_noun(&our_letters, &their_letters)
        };
        let is_inflected = our_letters != their_letters;
        let is_short = our_letters.len() <= 5 && !our_letters.ends_with('s');
        let is_unsure = is_inflected
            && ours.len() == 1
            && (is_short || !is_plural_of(&our_letters, &their_letters));
        is_same.then_some(Sameness { is_rearranged, is_inflected, is_unsure })
    }
}
