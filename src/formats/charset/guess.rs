//! Tells character sets apart by what they make of the bytes. Declarations are too often wrong.

use encoding_rs::WINDOWS_1252;
use unicode_normalization::char::{compose, is_combining_mark};

use super::{Charset, latin1, marc8};

/// Of the characters outside ASCII, the share that may look out of place in real text.
const MAX_ODD: f64 = 0.2;

/// Whether bytes that are not all UTF-8 are still more that than anything else.
pub fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        invalid += chunk.invalid().len();
    }
    valid > 0 && valid >= invalid
}

/// The library character set in which these ISO 2709 records read as real text, if any.
/// Unless they declare it, an accent must show it: most Latin-1 letters are some letter there too.
pub fn library_charset(records: &[u8], declared: Option<Charset>) -> Option<Charset> {
    if marc8::has_escapes(records) {
        return Some(Charset::Marc8);
    }
    if latin1::reads_as_latin1(records) {
        return None;
    }
    let fields = || records.split(|&byte| byte == 0x1e).filter(|field| !field.is_ascii());
    let high = |field: &[u8]| field.iter().filter(|byte| !byte.is_ascii()).count() as f64;
    let total: f64 = fields().map(high).sum();
    let oddness = |charset: Charset| {
        let of_field = |field| charset.decode(field).map_or(high(field), |text| oddities(&text));
        (charset, fields().map(of_field).sum::<f64>())
    };
    let is_shown = |charset: &Charset| {
        let is_telling = |c: char| is_combining_mark(c) || c == '\u{98}';
        fields().any(|field| charset.decode(field).is_ok_and(|text| text.contains(is_telling)))
    };
    let candidates =
        declared.into_iter().chain([Charset::Marc8, Charset::Iso5426].into_iter().filter(is_shown));
    let (best, odd) = candidates.map(oddness).min_by(|(_, a), (_, b)| a.total_cmp(b))?;
    (odd <= total * MAX_ODD).then_some(best)
}

fn oddities(text: &str) -> f64 {
    // Without the subfields' codes, which would pass for letters.
    let pieces =
        text.split('\u{1f}').flat_map(|piece| [' '].into_iter().chain(piece.chars().skip(1)));
    let chars: Vec<char> = pieces.chain([' ']).collect();
    let odd = |around: &[char]| match *around {
        [_, c, _] if c.is_ascii() || matches!(c, '\u{360}' | '\u{361}' | '·') || c.is_control() => {
            0.0
        }
        [before, mark, _] if is_combining_mark(mark) => match compose(before, mark) {
            Some(_) => 0.0,
            None if is_combining_mark(before) => 0.0,
            None if before.is_alphabetic() => 0.5,
            None => 1.0,
        },
        [before, c, after] if c.is_uppercase() => {
            f64::from(before.is_lowercase() || (before.is_uppercase() && after.is_lowercase()))
        }
        [_, c, after] if c.is_alphabetic() => f64::from(c.is_lowercase() && after.is_uppercase()),
        [before, c, after] => {
            f64::from(before.is_alphabetic() && after.is_alphabetic() && !"‘’„“«¿¡".contains(c))
        }
        _ => 0.0,
    };
    chars.windows(3).map(odd).sum()
}

/// The text as it was, if its UTF-8 was once read as Latin-1 or Windows-1252 and encoded again.
pub fn undoubled(text: &str) -> Option<String> {
    // The first bytes of Latin, Greek and Cyrillic letters, of accents, and of punctuation.
    if text.is_ascii() || !text.contains(['Â', 'Ã', 'Ä', 'Å', 'È', 'Ì', 'Î', 'Ï', 'Ð', 'Ñ', 'â'])
    {
        return None;
    }
    let byte = |c: char| {
        let in_windows = || match WINDOWS_1252.encode(c.encode_utf8(&mut [0; 4])) {
            (bytes, _, false) => bytes.first().copied(),
            _ => None,
        };
        u8::try_from(c).ok().or_else(in_windows)
    };
    let repaired = String::from_utf8(text.chars().map(byte).collect::<Option<_>>()?).ok()?;
    // "CAFFÈ’" and "CAFFÈ”" are valid UTF-8 by chance, of letters that no name is written with.
    let is_rare = |c: char| matches!(c, '\u{200}'..='\u{217}' | '\u{21c}'..='\u{23f}');
    (!repaired.contains(is_rare)).then(|| undoubled(&repaired).unwrap_or(repaired))
}
