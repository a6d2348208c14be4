//! ISO 5426, UNIMARC's extended Latin set. Accents stand before their letters.

use super::Accents;

/// From A0 to FF, sixteen to a line. A space marks a position that is not assigned.
const UPPER_HALF: [&str; 6] = [
    " ¡„£$¥†§′‘“«♭©℗®",
    "ʻʼ‚   ‡·″’”»♯ʹʺ¿",
    "\u{309}\u{300}\u{301}\u{302}\u{303}\u{304}\u{306}\u{307}\u{308}\u{308}\u{30a}\u{315}\u{313}\u{30b}\u{31b}\u{30c}",
    "\u{327}\u{31c}\u{326}\u{328}\u{325}\u{32e}\u{323}\u{324}\u{332}\u{333}\u{329}\u{32d} \u{360}  ",
    " ÆĐ   Ĳ ŁØŒ Þ   ",
    " æđð ıĳ łøœßþ   ",
];

pub fn decode(bytes: &[u8]) -> Option<String> {
    let mut text = Accents::default();
    for &byte in bytes {
        let c = match byte {
            0..0x80 => byte.into(),
            0x88 => '\u{98}',
            0x89 => '\u{9c}',
            // The second halves of the marks that span two letters.
            0xde | 0xdf => continue,
            _ => {
                let line = UPPER_HALF[usize::from(byte.checked_sub(0xa0)? >> 4)];
                line.chars().nth(usize::from(byte & 15)).filter(|&c| c != ' ')?
            }
        };
        text.push(c, (0xc0..0xe0).contains(&byte));
    }
    Some(text.finish())
}
