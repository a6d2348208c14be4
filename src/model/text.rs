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
    let chars: Vec<char> = text.chars().collect();
    let mut plain = String::with_capacity(text.len());
    for (at, &c) in chars.iter().enumerate() {
        let before = at.checked_sub(1).map(|previous| chars[previous]);
        let word_follows = chars.get(at + 1).is_some_and(|c| c.is_alphanumeric());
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
    fn filing_signs_go_but_real_signs_stay() {
        for (signed, plain) in [
            ("*Biennale di *Venezia", "Biennale di Venezia"),
            ("L'*isola", "L'isola"),
            ("Della_Barba, Pompeo", "Della Barba, Pompeo"),
            ("Jean Baptiste : de#La Salle", "Jean Baptiste : de La Salle"),
            ("M*A*S*H", "M*A*S*H"),
            ("C# (linguaggio)", "C# (linguaggio)"),
        ] {
            assert_eq!(without_filing_signs(signed), plain);
        }
    }
}
