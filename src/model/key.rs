//! Keys: the last part of an entity's URI. Changing a rule here would move published URIs.

use std::fmt::Write;

use super::{Identifier, Scheme};

/// What may follow a key in `/doc/KEY.SUFFIX`.
const SUFFIXES: [&str; 8] = ["html", "ttl", "jsonld", "nt", "rdf", "marcxml", "json", "xml"];

/// The key of a control number. Only spellings of one and the same number share a key.
pub fn from_number(source: &str, number: &str) -> String {
    let number = number.trim();
    let plain = if let Some(short) = sbn_short_form(number) {
        short
    } else if Identifier::new(Scheme::Lc, number).is_ok() && is_padded_lccn(number) {
        number.replace(' ', "")
    } else {
        escape(number)
    };
    if source.is_empty() { plain } else { format!("{source}/{plain}") }
}

fn sbn_short_form(number: &str) -> Option<String> {
    let (prefix, digits) = number.strip_prefix("IT\\ICCU\\")?.split_once('\\')?;
    let short = format!("{prefix}{digits}");
    (short.len() == 10 && short.bytes().all(|b| b.is_ascii_alphanumeric())).then_some(short)
}

fn is_padded_lccn(number: &str) -> bool {
    let digits = number.trim_start_matches(|c: char| c.is_ascii_lowercase());
    digits.trim_start().bytes().all(|b| b.is_ascii_digit())
}

/// Writes each unsafe byte as `~XX`. Unlike `%XX`, no client or proxy decodes it on the way.
fn escape(number: &str) -> String {
    let ambiguous_dot = number.rfind('.').filter(|&dot| {
        let suffix = &number[dot + 1..];
        SUFFIXES.contains(&suffix) || number.bytes().all(|b| b == b'.')
    });
    let mut key = String::with_capacity(number.len());
    for (at, byte) in number.bytes().enumerate() {
        let safe = byte.is_ascii_alphanumeric() || b"-_.".contains(&byte);
        if safe && ambiguous_dot != Some(at) {
            key.push(char::from(byte));
        } else {
            let _ = write!(key, "~{byte:02X}");
        }
    }
    key
}

/// A number for a record that has none. It depends on the content alone, never on load order.
pub fn mint_number(content: &[u8]) -> String {
    format!("rv-{:016x}", xxhash_rust::xxh3::xxh3_64(content))
}

/// Whether a source or target may bear this name, which goes into URIs and folder names.
pub fn is_valid_name(name: &str) -> bool {
    let safe = |b: u8| b.is_ascii_alphanumeric() || b"-_".contains(&b);
    (1..=40).contains(&name.len()) && name.bytes().all(safe)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_are_fixed_and_distinct() {
        for (number, key) in [
            ("IT\\ICCU\\CFIV\\059870", "CFIV059870"),
            ("n  00000911 ", "n00000911"),
            ("sh 85010718", "sh85010718"),
            ("z-12_a.3", "z-12_a.3"),
            ("A B", "A~20B"),
            ("A~20B", "A~7E20B"),
            ("a/b", "a~2Fb"),
            ("è", "~C3~A8"),
            ("a.ttl", "a~2Ettl"),
            ("..", ".~2E"),
        ] {
            assert_eq!(from_number("", number), key);
        }
        assert_eq!(from_number("alma", "99"), "alma/99");
        assert_eq!(mint_number(b""), "rv-2d06800538d394c2");
    }
}
