//! Cuts a cataloguer's date into tokens, in Italian, English, French, German and Latin.

use std::sync::LazyLock;

use regex::Regex;

use crate::model::text;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token {
    /// A value, and how many digits spelled it.
    Number(i32, usize),
    Roman(i32),
    /// Year, month, day; 0 when unknown.
    Day(i32, u8, u8),
    /// The first and last year of `19..` or `195-`.
    Masked(i32, i32),
    Month(u8),
    /// A stretch of a century, in years from its start.
    Stretch(i32, i32),
    /// A half or a quarter, by its length in years; an ordinal before it says which.
    Fraction(i32),
    Ordinal(i32),
    Century,
    Circa,
    Doubt,
    Before,
    After,
    Not,
    Active,
    Born,
    Died,
    From,
    Until,
    Between,
    And,
    Or,
    Bce,
    Ce,
    Dash {
        spaced: bool,
    },
    Slash {
        spaced: bool,
    },
}

/// Words by meaning, folded. `None` marks words that add nothing.
#[rustfmt::skip]
const WORDS: &[(Option<Token>, &str)] = &[
    (Some(Token::Century), "sec secc secolo secoli cent century centuries siecle siecles jh jhd jhdt jahrhundert jahrhunderts saec saeculum saeculi siglo s"),
    (Some(Token::Circa), "ca c circa approximately approx about around um etwa gegen vers env environ verso intorno circiter"),
    (Some(Token::Doubt), "vermutlich wohl probably possibly probabilmente forse probablement"),
    (Some(Token::Before), "ante before bef vor avant av"),
    (Some(Token::After), "post after aft nach apres dopo"),
    (Some(Token::Not), "non not nicht pas"),
    (Some(Token::Active), "fl flor floruit flourished active act attivo attiva att notizie documentato documentata operante op actif activite tatig wirkte wirkungsdaten erwahnt"),
    (Some(Token::Born), "b born n nato nata ne nee geb geboren natus"),
    (Some(Token::Died), "d died m morto morta mort morte gest gestorben obiit ob mortuus"),
    (Some(Token::From), "dal da from since seit ab depuis"),
    (Some(Token::Until), "fino until bis jusqu jusque to"),
    (Some(Token::Between), "between zwischen tra fra entre inter"),
    (Some(Token::And), "and und e et"),
    (Some(Token::Or), "or o od oder ou vel aut oppure"),
    (Some(Token::Bce), "bce"),
    (Some(Token::Ce), "ce"),
    (Some(Token::Stretch(0, 19)), "inizio inizi early anfang debut ineunte"),
    (Some(Token::Stretch(80, 99)), "fine late ende fin end exeunte ex"),
    (Some(Token::Stretch(40, 59)), "mid middle mitte milieu medio"),
    (Some(Token::Fraction(50)), "meta half halfte moitie"),
    (Some(Token::Fraction(25)), "quarto quarter viertel quart"),
    (Some(Token::Ordinal(1)), "prima primo first erste erstes premiere premier"),
    (Some(Token::Ordinal(2)), "seconda secondo second zweite zweites seconde deuxieme"),
    (Some(Token::Ordinal(3)), "terzo third drittes troisieme"),
    (Some(Token::Ordinal(4)), "ultimo last letztes dernier"),
    (None, "il al nel del lo the of in dem des im du le en anno jul julian giuliano os"),
    (Some(Token::Month(1)), "gennaio gen january jan janvier januar janner"),
    (Some(Token::Month(2)), "febbraio feb february fevrier februar"),
    (Some(Token::Month(3)), "marzo mar march mars marz"),
    (Some(Token::Month(4)), "aprile apr april avril"),
    (Some(Token::Month(5)), "maggio mag may mai"),
    (Some(Token::Month(6)), "giugno giu june jun juin juni"),
    (Some(Token::Month(7)), "luglio lug july juillet juli"),
    (Some(Token::Month(8)), "agosto ago august aug aout"),
    (Some(Token::Month(9)), "settembre set september sep sept septembre"),
    (Some(Token::Month(10)), "ottobre ott october oct octobre oktober okt"),
    (Some(Token::Month(11)), "novembre nov november"),
    (Some(Token::Month(12)), "dicembre dic december dec decembre dezember dez"),
];

/// Phrases and numeric dates, tried in order before single words.
static PATTERN: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(
        r"(?x)^(?:
          (?<bce>b\.?\s?c\.?\s?e\b|b\.?\s?c\b|a\.?\s?c\b|a\.\s?chr\.?(?:\s?n\b)?|v\.?\s?chr\b|v\.\s?u\.\s?z\b
                |av(?:ant|\.)?\s?j\.?-?\s?c\b|avanti\ cristo|a\.\s?e\.\s?v\b)
        | (?<ce>a\.?\s?d\b|c\.\s?e\b|d\.?\s?c\b|p\.\s?chr\.?(?:\s?n\b)?|n\.?\s?chr\b|(?:n\.\s?)?u\.\s?z\b
               |apr?(?:[eè]s|\.)?\s?j\.?-?\s?c\b|dopo\ cristo)
        | (?<before>prima\ del(?:\ |\b))
        | (?<y1>[0-9]{3,4})[-./](?<m1>[01][0-9])[-./](?<d1>[0-3][0-9])\b
        | (?<d2>[0-3]?[0-9])(?:\.\s?|[/-])(?<m2>[0-3]?[0-9])(?:\.\s?|[/-])(?<y2>[0-9]{3,4})\b
        | (?<d3>[0-3]?[0-9])\.(?<m3>[01]?[0-9])\.(?<y3>[0-9]{1,2})\b
        | (?<masked>[0-9]{2}(?:\.\.|xx|uu|--|\?\?)|[0-9]{3}(?:[xu]\b|0s\b)|1[0-9]{2}\.)
        | (?<unknown>1\.\.\.|\.{2,}|…)
        | (?<number>[0-9]+)(?:(?:st|nd|rd|th|[eè]me|er|e|è|o)\b|°|º)?
        | (?<word>[^\W0-9_]+)
        )",
    )
    .expect("the pattern is a constant")
});

/// `None` when the text holds anything that is not part of a date.
pub fn tokens(source: &str) -> Option<Vec<Token>> {
    if source.len() > 120 || !source.contains(|c: char| c.is_ascii_digit() || "IVXivx".contains(c))
    {
        return None;
    }
    if let Some(years) = plain_years(source) {
        return Some(years);
    }
    let lower = text::clean(source).to_lowercase();
    let mut tokens = Vec::new();
    let mut at = 0;
    while let Some(next) = lower[at..].chars().next() {
        let rest = &lower[at..];
        if let Some(found) = PATTERN.captures(rest) {
            tokens.extend(pattern_token(&found)?);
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
            '*' => tokens.push(Token::Born),
            '†' | '+' => tokens.push(Token::Died),
            ' ' | '.' | ',' | ':' | '\'' | '(' | ')' | '[' | ']' | '<' | '>' => {}
            _ => return None,
        }
        at += next.len_utf8();
    }
    Some(tokens)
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
    let number = |group: &str| found.name(group)?.as_str().parse::<i32>().ok();
    for (year, month, day) in [("y1", "m1", "d1"), ("y2", "m2", "d2"), ("y3", "m3", "d3")] {
        if let Some(year) = number(year) {
            let (month, day) =
                (u8::try_from(number(month)?).ok()?, u8::try_from(number(day)?).ok()?);
            // Europeans write the day first, so a "month" past 12 shows the American order.
            let (month, day) = if month > 12 { (day, month) } else { (month, day) };
            return Some(Some(Token::Day(year, month, day)));
        }
    }
    for (group, token) in [("bce", Token::Bce), ("ce", Token::Ce), ("before", Token::Before)] {
        if found.name(group).is_some() {
            return Some(Some(token));
        }
    }
    if let Some(masked) = found.name("masked") {
        let digits =
            masked.as_str().trim_end_matches("0s").trim_end_matches(|c: char| !c.is_ascii_digit());
        let years = if digits.len() == 2 { 100 } else { 10 };
        let first = digits.parse::<i32>().ok()? * years;
        return Some(Some(Token::Masked(first.max(1), first + years - 1)));
    }
    if let Some(digits) = found.name("number") {
        return Some(Some(Token::Number(number("number").filter(|&n| n < 10_000)?, digits.len())));
    }
    found.name("word").map_or(Some(None), |word| word_token(word.as_str()))
}

fn word_token(word: &str) -> Option<Option<Token>> {
    let word = text::fold(word);
    let known = WORDS.iter().find(|(_, words)| words.split(' ').any(|known| known == word));
    if let Some((token, _)) = known {
        return Some(*token);
    }
    let numeral = word.trim_end_matches("eme").trim_end_matches("er").trim_end_matches('e');
    text::roman_value(numeral).filter(|&value| value <= 21).map(|value| Some(Token::Roman(value)))
}
