//! Reduces text in any script to plain letters, and a word to how it sounds.

use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

/// Lower-case ASCII words. An elided article or preposition (`d'`, `dell'`) is a word of its own.
pub fn plain_words(text: &str) -> Vec<String> {
    let mut words = Vec::new();
    let mut word = String::new();
    let mut end_word = |word: &mut String| {
        if !word.is_empty() {
            words.push(std::mem::take(word));
        }
    };
    let mut take = |c: char| match c {
        _ if c.is_ascii_alphanumeric() => word.push(c.to_ascii_lowercase()),
        '\'' | '’' | '‘' | '`' | '´' => {
            const ELIDED: [&str; 12] = [
                "d", "l", "de", "dell", "dall", "all", "nell", "sull", "degl", "sant", "un", "abu",
            ];
            if ELIDED.contains(&word.as_str()) {
                end_word(&mut word);
            }
        }
        // Ayn, alif and the soft sign, which romanisations write or leave out at will.
        'ʻ' | 'ʼ' | 'ʿ' | 'ʾ' | 'ʹ' | 'ʺ' | '\u{200c}' | '\u{200d}' => {}
        '+' => word.push_str("plus"),
        '#' if !word.is_empty() => word.push_str("sharp"),
        _ if is_combining_mark(c) => {}
        _ if c.is_alphanumeric() => {
            // Persian and Arabic keyboards write the same letters differently.
            let latin = deunicode::deunicode_char(if matches!(c, 'ى' | 'ی') { 'ي' } else { c })
                .unwrap_or_default();
            word.extend(
                latin.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()),
            );
            if latin.ends_with(' ') {
                end_word(&mut word);
            }
        }
        _ => end_word(&mut word),
    };
    if text.is_ascii() {
        text.chars().for_each(&mut take);
    } else {
        format!(" {text}").replace(" ال", " ").nfkc().for_each(&mut take);
    }
    take(' ');
    words
}

/// Longest first. Each maps the spellings that languages and romanisations give to one sound.
#[rustfmt::skip]
const SOUNDS: &[(&str, &str)] = &[
    ("shch", "sk"), ("tsch", "k"), ("dsch", "i"), ("sch", "s"), ("tch", "k"), ("dzh", "i"),
    ("ph", "f"), ("cz", "k"), ("sz", "s"), ("tz", "s"), ("ts", "s"), ("dj", "i"), ("dt", "t"), ("qu", "k"),
    ("ou", "u"), ("ae", "a"), ("oe", "o"), ("ue", "u"),
    ("c", "k"), ("q", "k"), ("x", "ks"), ("z", "s"), ("w", "v"), ("y", "i"), ("j", "i"), ("h", ""),
];

/// A key that Čechov, Chekhov and Tschechow share, as do Müller and Mueller.
pub fn sound(word: &str) -> String {
    if word.len() < 3 || word.contains(|c: char| c.is_ascii_digit()) {
        return word.to_owned();
    }
    let mut key = String::with_capacity(word.len());
    let mut rest = word;
    while !rest.is_empty() {
        let may_open_a_rule = b"acdhjopqstuwxyz".contains(&rest.as_bytes()[0]);
        let fits =
            |(spelling, _): &&(&str, &str)| spelling.bytes().eq(rest.bytes().take(spelling.len()));
        let rule = may_open_a_rule.then(|| SOUNDS.iter().find(fits)).flatten();
        let (spelling, sound) = rule.copied().unwrap_or((&rest[..1], &rest[..1]));
        for letter in sound.chars() {
            // Doubled letters count once, and so does the glide in Andreyev and Dostoyevsky.
            if letter == 'e'
                && key.len() > 2
                && key.ends_with('i')
                && key[..key.len() - 1].ends_with(is_vowel)
            {
                key.pop();
            }
            if !key.ends_with(letter) {
                key.push(letter);
            }
        }
        rest = &rest[spelling.len()..];
    }
    if key.ends_with("of") || key.ends_with("ef") {
        key.replace_range(key.len() - 1.., "v");
    }
    if key.is_empty() { word.to_owned() } else { key }
}

pub fn is_vowel(letter: char) -> bool {
    matches!(letter, 'a' | 'e' | 'i' | 'o' | 'u')
}

/// The sound without its ending, and whether that ending is Latin or Greek.
pub fn stem(sound: &str) -> (&str, bool) {
    const CLASSICAL: [&str; 10] =
        ["iensis", "ensis", "ius", "ios", "us", "um", "os", "is", "es", "as"];
    let classical = CLASSICAL
        .iter()
        .find_map(|ending| sound.strip_suffix(ending))
        .filter(|stem| stem.len() >= 4);
    let stem = classical.unwrap_or(sound).trim_end_matches(is_vowel);
    if stem.len() >= 3 { (stem, classical.is_some()) } else { (sound, false) }
}
