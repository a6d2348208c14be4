//! Cuts a cataloguer's date into tokens.

use std::sync::LazyLock;

use regex::Regex;

use super::token::Token;
use super::{months, words};
use crate::model::text;

/// Phrases and numeric dates, tried in order before single words.
static PATTERN: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(
        r"(?x)^(?:
          (?<bce>b\.?\s?c\.?\s?e\b|b\.?\s?c\b|a\.?\s?c\b|a\.\s?chr\.?(?:\s?n\b)?|v\.?\s?chr\b|v\.\s?u\.\s?z\b
                |av(?:ant|\.)?\s?j\.?-?\s?c\b|avanti\ cristo|a\.\s?e\.\s?v\b
                |a\.\s?de\s(?:j\.\s?)?c\b|voor\ chr(?:istus)?\b|př\.\s?(?:kr|n\.\s?l)\b)
        | (?<ce>a\.?\s?d\b|c\.\s?e\b|d\.?\s?c\b|p\.\s?chr\.?(?:\s?n\b)?|n\.?\s?chr\b|(?:n\.\s?)?u\.\s?z\b
               |apr?(?:[eè]s|\.)?\s?j\.?-?\s?c\b|dopo\ cristo
               |d\.\s?de\s(?:j\.\s?)?c\b|na\ chr(?:istus)?\b|po\ kr\b|n\.\s?l\b)
        | v(?<gnd_bce>[0-9]{1,4})\b
        | anni\ ['’]?(?<decade>[1-9]0)\b
        | (?<before>prima\ del(?:\ |\b))
        | (?<y1>[0-9]{3,4})[-./](?<m1>[01][0-9])[-./](?<d1>[0-3][0-9])\b
        | (?<y4>[0-9]{4})-(?<m4>[0-9]{1,2}|xx)-(?<d4>[0-9]{1,2}|xx)\b
        | (?<y5>[12][0-9]{3})(?<m5>[01][0-9])(?<d5>[0-3][0-9])\b
        | (?<d2>[0-9]{1,2}|xx|\?\?)(?:\.\s?|[/-])(?<m2>[0-9]{1,2}|xx|\?\?)(?:\.\s?|[/-])(?<y2>[0-9]{3,4})\b
        | (?<d3>[0-9]{1,2})[./](?<m3>[0-9]{1,2})[./](?<y3>[0-9]{1,2})\b
        | (?<m6>[01]?[0-9])\.(?<y6>[12][0-9]{3})\b
        | (?<masked>[0-9]{2}(?:\.\.|xx|uu|--|\?\?)|[0-9]{3}(?:[xu]\b|0s\b)|1[0-9]{2}\.)
        | (?<unknown>1\.\.\.|\.{2,}|…|(?:xx\.xx\.)?xxxx\b)
        | (?<number>[0-9]+)(?:(?:ste|st|nd|rd|th|[eè]me|er|de|e|è|o)\b|°|º)?
        | (?<word>[^\W0-9_]+)
        )",
    )
    .expect("the pattern is a constant")
});

/// `None` when the text holds anything that is not part of a date.
pub fn tokens(source: &str) -> Option<Vec<Token>> {
    let has_number = source.contains(|c: char| c.is_ascii_digit() || "IVXivx".contains(c));
    if source.len() > 120 || !(has_number || source.contains("cento")) {
        return None;
    }
    if let Some(years) = plain_years(source) {
        return Some(years);
    }
    let lower = text::clean(source).to_lowercase();
    let mut tokens = Vec::new();
    let mut orders = Vec::new();
    let mut at = 0;
    while let Some(next) = lower[at..].chars().next() {
        let rest = &lower[at..];
        if let Some(found) = PATTERN.captures(rest) {
            if let Some((day, order)) = numeric_day(&found) {
                tokens.push(day);
                orders.push(order);
            } else if let Some(digits) = found.name("gnd_bce") {
                tokens.extend([
                    Token::Number(digits.as_str().parse().ok()?, digits.len()),
                    Token::Bce,
                ]);
            } else if let Some(bound) = muscat_bound(&lower[..at], &found[0], &tokens) {
                tokens.push(bound);
            } else {
                tokens.extend(pattern_token(&found)?);
            }
            at += found[0].len();
            continue;
        }
        let space_follows = rest[next.len_utf8()..].starts_with(' ');
        let spaced = lower[..at].ends_with(' ') && (space_follows || rest.len() == next.len_utf8());
        match next {
            '-' | '‐' | '‑' | '–' | '—' | '−' => {
                tokens.push(Token::Dash { spaced: spaced || (at == 0 && space_follows) });
            }
            '/' => tokens.push(Token::Slash { spaced: space_follows }),
            '?' => tokens.push(Token::Doubt),
            '~' => tokens.push(Token::Circa),
            '*' | '†' | '+' => {
                let event = if next == '*' { Token::Born } else { Token::Died };
                let place = place_of_sign(&tokens, &lower[..at], &rest[next.len_utf8()..]);
                tokens.insert(place, event);
            }
            ' ' | '.' | ',' | ':' | '\'' | '’' | '(' | ')' | '[' | ']' | '<' | '>' => {}
            _ => return None,
        }
        at += next.len_utf8();
    }
    // One text is not read both ways.
    if orders.contains(&Order::MonthFirst) && orders.contains(&Order::DayFirst) {
        return None;
    }
    Some(months::joined(&with_centuries_named(&tokens)))
}

/// Muscat's `1811a` and `1855p`: before and after.
fn muscat_bound(before: &str, word: &str, tokens: &[Token]) -> Option<Token> {
    let follows_year = before.ends_with(|c: char| c.is_ascii_digit())
        && matches!(tokens.last(), Some(Token::Number(_, 3..)));
    match word {
        "a" if follows_year => Some(Token::Before),
        "p" if follows_year => Some(Token::After),
        _ => None,
    }
}

/// Where a sign of birth or death belongs. Muscat puts it after its year: `1756+`, `1816c*`.
fn place_of_sign(tokens: &[Token], before: &str, after: &str) -> usize {
    let opens_next_date = after.starts_with(|c: char| c.is_ascii_digit())
        || (before.ends_with(' ') && after.contains(|c: char| c.is_ascii_digit()));
    let is_mark = |token: &&Token| {
        matches!(token, Token::Circa | Token::Doubt | Token::Before | Token::After)
    };
    let marks = tokens.iter().rev().take_while(is_mark).count();
    match tokens[..tokens.len() - marks] {
        _ if opens_next_date => tokens.len(),
        [
            ref earlier @ ..,
            Token::Number(..),
            Token::Slash { spaced: false },
            Token::Number(..),
        ]
        | [ref earlier @ .., Token::Number(..) | Token::Day(..)] => earlier.len(),
        _ => tokens.len(),
    }
}

/// Says "century" where the text only implies it: `Seicento`, `XX primo quarto`.
fn with_centuries_named(tokens: &[Token]) -> Vec<Token> {
    let is_part = |token: &Token| matches!(token, Token::Fraction(_) | Token::Stretch(..));
    let mut named = Vec::with_capacity(tokens.len() + 1);
    for (at, &token) in tokens.iter().enumerate() {
        match (token, tokens.get(at + 1)) {
            (Token::NamedCentury(number), _) => {
                named.extend([Token::Century, Token::Roman(number)])
            }
            (Token::Roman(_), _)
                if tokens.iter().any(is_part) && !tokens.contains(&Token::Century) =>
            {
                named.extend([Token::Century, token]);
            }
            // "quarto decennio"
            (Token::Fraction(25), Some(Token::Fraction(10))) => named.push(Token::Ordinal(4)),
            _ => named.push(token),
        }
    }
    named
}

#[derive(PartialEq)]
enum Order {
    DayFirst,
    MonthFirst,
    /// The year comes first, or the order makes no difference.
    Plain,
}

/// A day or a month in figures. Whether the calendar has it is for the parser to say.
fn numeric_day(found: &regex::Captures<'_>) -> Option<(Token, Order)> {
    #[rustfmt::skip]
    const GROUPS: [(&str, &str, &str); 6] = [
        ("y1", "m1", "d1"), ("y2", "m2", "d2"), ("y3", "m3", "d3"),
        ("y4", "m4", "d4"), ("y5", "m5", "d5"), ("y6", "m6", "d6"),
    ];
    let (year, month, day) = GROUPS.into_iter().find(|(year, ..)| found.name(year).is_some())?;
    let is_year_last = matches!(year, "y2" | "y3");
    let unit = |group| found.name(group).and_then(|unit| unit.as_str().parse().ok()).unwrap_or(0);
    let (year, month, day) = (found[year].parse().ok()?, unit(month), unit(day));
    Some(if !is_year_last || month == day {
        (Token::Day(year, month, day), Order::Plain)
    } else if month > 12 {
        // Europeans write the day first, so a "month" past 12 shows the American order.
        (Token::Day(year, day, month), Order::MonthFirst)
    } else {
        (Token::Day(year, month, day), Order::DayFirst)
    })
}

/// Nearly every date is `1861-1928` or `1950-`, which need no pattern.
fn plain_years(source: &str) -> Option<Vec<Token>> {
    let year = |text: &str| {
        let is_year = text.len() == 4 && text.bytes().all(|byte| byte.is_ascii_digit());
        if is_year { Some(Token::Number(text.parse().ok()?, 4)) } else { None }
    };
    let (start, end) = source.split_once('-')?;
    let mut tokens = vec![year(start)?, Token::Dash { spaced: false }];
    if !end.is_empty() {
        tokens.push(year(end)?);
    }
    Some(tokens)
}

fn pattern_token(found: &regex::Captures<'_>) -> Option<Option<Token>> {
    for (group, token) in [("bce", Token::Bce), ("ce", Token::Ce), ("before", Token::Before)] {
        if found.name(group).is_some() {
            return Some(Some(token));
        }
    }
    if let Some(decade) = found.name("decade") {
        let first: i32 = decade.as_str().parse().ok()?;
        return Some(Some(Token::Stretch(first, first + 9)));
    }
    if let Some(masked) = found.name("masked") {
        let digits =
            masked.as_str().trim_end_matches("0s").trim_end_matches(|c: char| !c.is_ascii_digit());
        let years = if digits.len() == 2 { 100 } else { 10 };
        let first = digits.parse::<i32>().ok()? * years;
        return Some(Some(Token::Masked(first.max(1), first + years - 1)));
    }
    if let Some(digits) = found.name("number") {
        let number = digits.as_str().parse().ok().filter(|&number| number < 10_000)?;
        return Some(Some(Token::Number(number, digits.len())));
    }
    found.name("word").map_or(Some(None), |word| word_token(word.as_str()))
}

fn word_token(word: &str) -> Option<Option<Token>> {
    let word = text::fold(word);
    if let Some(meaning) = words::meaning(&word) {
        return Some(meaning);
    }
    let numeral = word.trim_end_matches("eme").trim_end_matches("er").trim_end_matches('e');
    text::roman_value(numeral).filter(|&value| value <= 21).map(|value| Some(Token::Roman(value)))
}
