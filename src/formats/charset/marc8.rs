//! MARC-8: several graphic sets, switched by escape sequences, with accents before their letters.

use std::collections::HashMap;
use std::sync::LazyLock;

use unicode_normalization::char::is_combining_mark;

use super::Accents;

/// A set is known by the last byte of its escape sequence.
type Set = u8;

const ESCAPE: u8 = 0x1b;
const ASCII: Set = b'B';
const EXTENDED_LATIN: Set = b'E';
const EAST_ASIAN: Set = b'1';

static ROWS: LazyLock<HashMap<&[u8], Vec<char>>> = LazyLock::new(|| {
    let rows = include_str!("marc8.tsv").lines().filter_map(|line| line.split_once('\t'));
    rows.map(|(row, characters)| (row.as_bytes(), characters.chars().collect())).collect()
});

fn set_named(last_byte: u8) -> Option<Set> {
    match last_byte {
        b'B' | b's' => Some(ASCII),
        _ => (last_byte == EAST_ASIAN || ROWS.contains_key(&[last_byte][..])).then_some(last_byte),
    }
}

/// The set that an escape sequence chooses, whether for the upper half, and the sequence's length.
fn designation(bytes: &[u8]) -> Option<(Set, bool, usize)> {
    let middle = bytes[1..].iter().take(3).take_while(|byte| b"$(,)-!".contains(byte)).count();
    let last = *bytes.get(1 + middle)?;
    let is_upper = bytes[1..=middle].iter().any(|byte| b")-".contains(byte));
    (middle > 0 || last.is_ascii_lowercase()).then_some((set_named(last)?, is_upper, middle + 2))
}

pub fn has_escapes(bytes: &[u8]) -> bool {
    memchr::memchr_iter(ESCAPE, bytes).any(|at| designation(&bytes[at..]).is_some())
}

/// The character at a position of a row, in whichever half, and whether it is an accent.
fn character(row: &[u8], byte: u8) -> Option<(char, bool)> {
    let c = *ROWS.get(row)?.get(usize::from(byte & 0x7f).checked_sub(0x21)?)?;
    (c != ' ').then_some((c, is_combining_mark(c)))
}

/// One byte of the default sets.
pub fn latin(byte: u8) -> Option<(char, bool)> {
    match byte {
        0..0x80 => Some((byte.into(), false)),
        0x88 => Some(('\u{98}', false)),
        0x89 => Some(('\u{9c}', false)),
        0x8d => Some(('\u{200d}', false)),
        0x8e => Some(('\u{200c}', false)),
        0x80..=0xa0 => None,
        // Unicode has one mark over both letters, where MARC-8 has a half over each.
        0xeb => Some(('\u{361}', true)),
        0xfa => Some(('\u{360}', true)),
        _ => character(&[EXTENDED_LATIN], byte),
    }
}

/// `&#x010C;` stands for a character that no set holds.
fn reference(bytes: &[u8]) -> Option<(char, usize)> {
    let digits = bytes.strip_prefix(b"&#x")?;
    let length = digits.iter().take(7).position(|&byte| byte == b';')?;
    let code = u32::from_str_radix(str::from_utf8(&digits[..length]).ok()?, 16).ok()?;
    char::from_u32(code).filter(|c| !c.is_ascii()).map(|c| (c, length + 4))
}

pub fn decode(mut bytes: &[u8]) -> Option<String> {
    const DEFAULT: [Set; 2] = [ASCII, EXTENDED_LATIN];
    let (mut sets, mut text) = (DEFAULT, Accents::default());
    while let Some(&byte) = bytes.first() {
        let set = sets[usize::from(byte >= 0x80)];
        let (found, length) = match (byte, set) {
            (ESCAPE, _) if let Some((set, is_upper, length)) = designation(bytes) => {
                sets[usize::from(is_upper)] = set;
                (None, length)
            }
            (0x1d..=0x1f, _) => {
                sets = DEFAULT;
                (latin(byte), 1)
            }
            (0xec | 0xfb, EXTENDED_LATIN) => (None, 1),
            (b'&', ASCII) if let Some((c, length)) = reference(bytes) => (Some((c, false)), length),
            (0..=0x20 | 0x80..=0xa0, _) => (Some(latin(byte)?), 1),
            (_, ASCII) => (latin(byte & 0x7f), 1),
            (_, EXTENDED_LATIN) => (Some(latin(byte | 0x80)?), 1),
            (_, EAST_ASIAN) => match *bytes.get(..3)? {
                [0x21, 0x23, 0x20] => (Some(('\u{3000}', false)), 3),
                [first, second, third] => {
                    (Some(character(&[set, first & 0x7f, second & 0x7f], third)?), 3)
                }
                _ => return None,
            },
            _ => (Some(character(&[set], byte)?), 1),
        };
        if let Some((c, is_accent)) = found {
            text.push(c, is_accent);
        }
        bytes = &bytes[length..];
    }
    Some(text.finish())
}
