//! A header as the senses of its words.

use std::collections::{BTreeSet, HashMap};
use std::sync::LazyLock;

use crate::model::text;

const LONGEST_PHRASE: usize = 4;
const LONGEST_COMPOUND: usize = 40;

/// Each word or phrase, and its sense.
static SENSES: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
    let mut senses = HashMap::new();
    for line in include_str!("words.txt").lines().filter(|line| !line.starts_with('#')) {
        let (sense, words) = line.split_once(' ').unwrap_or_default();
        senses.extend(words.split(' ').map(|word| (word, sense)));
    }
    senses
});

#[derive(Debug, Default, PartialEq)]
pub struct Words {
    pub senses: BTreeSet<&'static str>,
    /// A word such as "father" or "shop" may change what all the others mean.
    pub has_unknown: bool,
}

impl Words {
    pub fn of(header: &str) -> Self {
        // "Vorname(n)" and "Né(e)".
        let header = ["(n)", "(e)", "(i)", "(a)"]
            .iter()
            .fold(header.to_owned(), |own, ending| own.replace(ending, ""));
        let folded = text::fold(&spaced(&header));
        let words: Vec<&str> = folded.split([' ', '#']).filter(|word| !word.is_empty()).collect();
        let mut found = Self::default();
        let mut rest = &words[..];
        while let Some(first) = rest.first() {
            let phrase = (1..=rest.len().min(LONGEST_PHRASE))
                .rev()
                .find_map(|length| Some((length, *SENSES.get(rest[..length].join("_").as_str())?)));
            match phrase.map(|(_, sense)| vec![sense]).or_else(|| compound(first)) {
                Some(senses) => found.senses.extend(senses),
                None => found.has_unknown = true,
            }
            rest = &rest[phrase.map_or(1, |(length, _)| length)..];
        }
        found.senses.remove("filler");
        found
    }

    pub fn has(&self, sense: &str) -> bool {
        self.senses.contains(sense)
    }

    /// `pattern` lists senses. Of each `a|b` one must be there, those after `;` may be, and no other.
    pub fn fit(&self, pattern: &str) -> bool {
        let (needed, _) = pattern.split_once(';').unwrap_or((pattern, ""));
        let is_listed = |sense: &&str| pattern.split([' ', '|', ';']).any(|known| known == *sense);
        needed.split_whitespace().all(|choice| choice.split('|').any(|sense| self.has(sense)))
            && self.senses.iter().all(is_listed)
    }
}

/// Parts `placeOfBirth`, `VIAFId` and `alias2` into words.
fn spaced(header: &str) -> String {
    let chars: Vec<char> = header.chars().filter(|c| !matches!(c, 'º' | 'ª')).collect();
    let whole = text::fold(header);
    // "BnF", "IdRef" and "IDs" are words as they stand.
    let is_word = |at: usize| {
        let start = chars[..at].iter().rposition(|c| !c.is_alphabetic()).map_or(0, |at| at + 1);
        let word: String = chars[start..].iter().take_while(|c| c.is_alphabetic()).collect();
        SENSES.contains_key(text::fold(&word).as_str())
    };
    if whole.len() > 4 * LONGEST_COMPOUND {
        return whole;
    }
    let mut spaced = String::new();
    for (at, &c) in chars.iter().enumerate() {
        if let Some(before) = at.checked_sub(1).map(|before| chars[before]) {
            let opens_word = chars.get(at + 1).is_some_and(|next| next.is_lowercase());
            let is_hump = c.is_uppercase() && (before.is_lowercase() || opens_word);
            if (is_hump && !is_word(at)) || c.is_ascii_digit() != before.is_ascii_digit() {
                spaced.push(' ');
            }
        }
        spaced.push(c);
    }
    spaced
}

/// The senses of a word made of two or three known ones, with or without a linking "s".
fn compound(word: &str) -> Option<Vec<&'static str>> {
    fn parts(word: &str, most: usize) -> Option<Vec<&'static str>> {
        let sense = |part: &str| {
            let is_long_enough = part.len() > 2 || ["id", "nr", "of", "di"].contains(&part);
            SENSES.get(part).copied().filter(|_| is_long_enough)
        };
        if let Some(sense) = sense(word) {
            return Some(vec![sense]);
        }
        (2..word.len()).rev().filter(|&at| most > 1 && word.is_char_boundary(at)).find_map(|at| {
            let (first, rest) = (sense(&word[..at])?, &word[at..]);
            let mut senses =
                parts(rest, most - 1).or_else(|| parts(rest.strip_prefix('s')?, most - 1))?;
            senses.push(first);
            Some(senses)
        })
    }
    if word.len() > LONGEST_COMPOUND {
        return None;
    }
    // A plural or a genitive.
    parts(word, 3).or_else(|| parts(word.strip_suffix('s')?, 3))
}

/// "Total", or "Totale persone".
pub fn is_total(cell: &str) -> bool {
    let opens_so = |start: &str| cell.get(..3).is_some_and(|own| own.eq_ignore_ascii_case(start));
    if !["tot", "ges", "sum", "som"].into_iter().any(opens_so) {
        return false;
    }
    let words = Words::of(&cell.replace(|c: char| c.is_ascii_digit(), ""));
    !words.has_unknown && words.fit("total; person body record name")
}
