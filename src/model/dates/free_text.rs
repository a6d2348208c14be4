//! Dates in a field of free text, such as an ICCD card's, which names places and may leave out "sec.".

use std::sync::LazyLock;

use regex::Regex;

use super::lexer::tokens;
use super::token::Token;
use super::{Dates, words};
use crate::model::{Kind, text};

/// Capitalised words, with the prepositions before and among them, and a province in brackets.
static PLACE: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(
        r"(?x)
        (?:\b(?:a|ad|in|presso|e|ed|tra|fra)\s+)?
        (?:S\.\s?)?\b(?<first>\p{Lu}\p{Ll}{2,})
        (?:(?:[\s-]|\s?(?:d|dell|nell|sull|all)?['’]|\s(?:a|al|d[aei]\p{Ll}*|in|nel\p{Ll}*|s[ou]\p{Ll}*)\s)
           (?<last>\p{Lu}\p{Ll}+))*
        (?:\s?\(\p{Lu}{2}\))?",
    )
    .expect("the pattern is a constant")
});

/// Their years are not ours.
const OTHER_CALENDARS: [&str; 4] = ["egira", "hijra", "hijri", "era"];

impl Dates {
    /// As `parse`, and also `Lodi 1791 - Milano 1882`, `attivo a Roma 1850-1870` and `XIX/ XX`.
    pub fn parse_free_text(text: &str, kind: Kind) -> Option<Self> {
        if let Some(dates) = Self::parse(text, kind) {
            return Some(dates);
        }
        let placeless = without_places(text)?;
        let found = tokens(&placeless)?;
        if let Some(dates) = Self::parse(&placeless, kind) {
            return Some(dates);
        }
        // The numeral of "Pio IX" is no century.
        let may_be_a_name = placeless != text && !found.contains(&Token::Active);
        let has_numeral = found.iter().any(|token| matches!(token, Token::Roman(_)));
        if may_be_a_name || !has_numeral {
            return None;
        }
        Self::parse(&format!("sec. {placeless}"), kind)
    }
}

/// `None` if what looks like a place names a calendar.
fn without_places(source: &str) -> Option<String> {
    let is_date_word = |word: &str| words::meaning(&text::fold(word)).is_some();
    let (mut kept, mut at) = (String::new(), 0);
    while let Some(found) = PLACE.captures_at(source, at) {
        let (whole, first) = (found.get(0)?, found.name("first")?);
        if OTHER_CALENDARS.contains(&text::fold(first.as_str()).as_str()) {
            return None;
        }
        if is_date_word(first.as_str()) {
            kept.push_str(&source[at..first.end()]);
            at = first.end();
            continue;
        }
        kept.push_str(&source[at..whole.start()]);
        // In "Roma nel Seicento" the place ends before the century.
        let date_word = found.name("last").filter(|last| is_date_word(last.as_str()));
        at = date_word.map_or(whole.end(), |word| word.start());
    }
    Some(kept + &source[at..])
}
