//! Cleaning text for display, and folding it for comparison.

use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

/// Pairs of marks around the words that filing skips.
const NON_SORT_MARKS: [(&str, &str); 4] =
    [("\u{88}", "\u{89}"), ("\u{98}", "\u{9c}"), ("\u{1b}H", "\u{1b}I"), ("<<", ">>")];

/// Composed Unicode on one line, without control characters or non-sort marks.
pub fn clean(text: &str) -> String {
    let is_plain = |before: u8, byte: u8| {
        (b' '..=b'~').contains(&byte) && !(byte == before && matches!(byte, b' ' | b'<'))
    };
    let last = text.bytes().try_fold(b' ', |before, byte| is_plain(before, byte).then_some(byte));
    if last.is_some_and(|last| last != b' ') {
        return text.to_owned();
    }
    let unmarked = split_non_sort(text).0;
    let mut cleaned = String::with_capacity(unmarked.len());
    let mut push = |c: char| {
        if c.is_whitespace() {
            if !cleaned.is_empty() && !cleaned.ends_with(' ') {
                cleaned.push(' ');
            }
        } else if !is_invisible(c) {
            cleaned.push(c);
        }
    };
    if unmarked.is_ascii() {
        unmarked.chars().for_each(&mut push);
    } else {
        unmarked.nfc().for_each(&mut push);
    }
    cleaned.truncate(cleaned.trim_end().len());
    cleaned
}

fn is_invisible(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}')
        || matches!(c, '\u{61c}' | '\u{2066}'..='\u{2069}')
        || matches!(c, '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}

/// The text without its non-sort marks and, if it opens with a marked article, that article.
pub fn split_non_sort(text: &str) -> (std::borrow::Cow<'_, str>, Option<&str>) {
    let mut unmarked = std::borrow::Cow::Borrowed(text);
    let mut article = None;
    if !text.contains(['\u{89}', '\u{9c}', '\u{1b}']) && text.matches('>').nth(1).is_none() {
        return (unmarked, article);
    }
    for (open, close) in NON_SORT_MARKS {
        let Some((before, rest)) = text.split_once(open) else {
            continue;
        };
        let Some((skipped, _)) = rest.split_once(close) else {
            continue;
        };
        if before.trim().is_empty() {
            article = Some(skipped);
        }
        unmarked = unmarked.replace(open, "").replace(close, "").into();
    }
    (unmarked, article)
}

/// Removes SBN's filing signs: `*` before a filing word, `_` and `#` between joined words.
pub fn without_filing_signs(text: &str) -> String {
    if !text.contains(['*', '_', '#']) {
        return text.to_owned();
    }
    // A cataloguer may leave a space after the first sign.
    let spaced = text.strip_prefix("* ").filter(|rest| rest.starts_with(char::is_alphanumeric));
    let chars: Vec<char> = spaced.unwrap_or(text).chars().collect();
    let mut plain = String::with_capacity(text.len());
    for (at, &c) in chars.iter().enumerate() {
        let before = at.checked_sub(1).map(|previous| chars[previous]);
        let word_follows =
            chars.get(at + 1).is_some_and(|&c| c.is_alphanumeric() || "\"“«[(¿¡".contains(c));
        let letter_follows = chars.get(at + 1).is_some_and(|c| c.is_alphabetic());
        match (c, before) {
            // "M*A*S*H" and "N***" keep their asterisks.
            ('*', _)
                if word_follows && !before.is_some_and(|c| c.is_alphanumeric() || c == '*') => {}
            ('_' | '#', Some('\'' | '’')) if letter_follows => {}
            ('_' | '#', Some(b)) if letter_follows && (b.is_alphabetic() || b == '.') => {
                plain.push(' ');
            }
            _ => plain.push(c),
        }
    }
    plain
}

/// Folded. Shorter words, and words with a full stop inside, are all taken for abbreviations.
const ABBREVIATIONS: &str = "art avv bros cap cav cent comm corp dept dott etc fasc inc ing ltd mons \
    mrs prof sac sec sig soc spa srl univ vol";

/// Whether a full stop after this text would be punctuation, and not part of its last word.
pub fn ends_in_a_whole_word(text: &str) -> bool {
    let last = text.rsplit([' ', '.', '-', '\'', '’']).next().unwrap_or_default();
    let is_listed = |word: &str| ABBREVIATIONS.split_whitespace().any(|listed| listed == word);
    last.chars().count() > 2 && last.chars().all(char::is_alphabetic) && !is_listed(&fold(last))
}

/// Cuts at each full stop that opens another part of a heading: `Ilias. Libro 1. Proemio`.
pub fn sentences(text: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    let mut start = 0;
    for (at, _) in text.match_indices(". ") {
        let (before, after) = (&text[start..at], &text[at + 2..]);
        let is_bracketed =
            text[..at].matches(['<', '(']).count() > text[..at].matches(['>', ')']).count();
        let ends_a_part = ends_in_a_whole_word(before)
            || before.ends_with(['>', ')'])
            || (start > 0 && before.ends_with(|c: char| c.is_ascii_digit()));
        let opens_a_part = after.starts_with(|c: char| c.is_uppercase() || c.is_ascii_digit());
        if ends_a_part && opens_a_part && !is_bracketed {
            pieces.push(before);
            start = at + 2;
        }
    }
    pieces.push(&text[start..]);
    pieces
}

/// Whether a word has only Latin letters, with or without accents.
pub fn is_latin(word: &str) -> bool {
    word.chars()
        .all(|c| c < '\u{370}' || ('\u{1e00}'..='\u{1eff}').contains(&c) || !c.is_alphabetic())
}

/// Lower-case words without accents or punctuation, parted by single spaces. Scripts are kept.
pub fn fold(text: &str) -> String {
    let mut folded = String::with_capacity(text.len());
    let take = |c: char| {
        // "C", "C++" and "C#" are three subjects.
        if c.is_ascii_alphanumeric() || matches!(c, '+' | '#') {
            folded.push(c.to_ascii_lowercase());
        } else if c.is_alphanumeric() {
            folded.extend(c.to_lowercase());
        } else if !folded.is_empty() && !folded.ends_with(' ') {
            folded.push(' ');
        }
    };
    if text.is_ascii() {
        text.chars().for_each(take);
    } else {
        text.nfkd().filter(|&c| !is_combining_mark(c)).for_each(take);
    }
    folded.truncate(folded.trim_end().len());
    folded
}

/// Its letters and figures in lower case, with their accents: equal for texts that differ only in punctuation.
pub fn letters(text: &str) -> String {
    text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

const TENS: [&str; 9] = ["", "x", "xx", "xxx", "xl", "l", "lx", "lxx", "lxxx"];
const UNITS: [&str; 10] = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"];

/// A number up to 89 in Roman capitals.
pub fn roman(value: i32) -> Option<String> {
    let value = usize::try_from(value).ok().filter(|&value| value > 0)?;
    Some(format!("{}{}", TENS.get(value / 10)?, UNITS[value % 10]).to_uppercase())
}

/// The value of a lower-case Roman numeral up to 89, in its one correct spelling.
pub fn roman_value(word: &str) -> Option<i32> {
    let value = (0..).zip(TENS).find_map(|(tens, prefix)| {
        let rest = word.strip_prefix(prefix)?;
        let (units, _) = (0..).zip(UNITS).find(|(_, units)| *units == rest)?;
        Some(tens * 10 + units)
    });
    value.filter(|&value| value > 0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cleaning_composes_and_drops_marks() {
        assert_eq!(clean(" \u{88}Il \u{89}caffe\u{300}\n\tnero\u{0} "), "Il caffè nero");
        assert_eq!(split_non_sort("<<El>> Greco"), ("El Greco".into(), Some("El")));
        assert_eq!(clean("\u{1b}HLa \u{1b}Istoria <film>"), "La storia <film>");
    }

    #[test]
    fn only_a_full_stop_after_a_whole_word_opens_a_part() {
        assert_eq!(sentences("Eneide. Libro 2. Proemio"), ["Eneide", "Libro 2", "Proemio"]);
        for whole in
            ["Vita di S. Chiara", "L.A. Story", "Enrico 4. Re", "Rime <a cura. Di>", "Prof. X"]
        {
            assert_eq!(sentences(whole), [whole]);
        }
    }

    #[test]
    fn filing_signs_go_but_real_signs_stay() {
        for (signed, plain) in [
            ("*Biennale di *Venezia", "Biennale di Venezia"),
            ("L'*isola", "L'isola"),
            ("Della_Barba, Pompeo", "Della Barba, Pompeo"),
            ("Jean Baptiste : de#La Salle", "Jean Baptiste : de La Salle"),
            ("* Canti pisani", "Canti pisani"),
            ("*\"Ossi\" e altro", "\"Ossi\" e altro"),
            ("M*A*S*H", "M*A*S*H"),
            ("C# (linguaggio)", "C# (linguaggio)"),
        ] {
            assert_eq!(without_filing_signs(signed), plain);
        }
    }
}
