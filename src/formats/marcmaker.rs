//! MARCMaker text, which MarcEdit calls `.mrk`: a line for each field, such as `=100  1\$aName`.

use std::borrow::Cow;

use super::charset::{Accents, marc8};
use super::error::excerpt;
use super::{Error, Field, Record};

/// The names that stand, in braces, for the bytes of MARC-8.
#[rustfmt::skip]
const MNEMONICS: &[(&str, u8)] = &[
    ("dollar", b'$'), ("lcub", b'{'), ("rcub", b'}'), ("bsol", b'\\'), ("esc", 0x1b),
    ("Lstrok", 0xa1), ("Ostrok", 0xa2), ("Dstrok", 0xa3), ("THORN", 0xa4), ("AElig", 0xa5), ("OElig", 0xa6),
    ("softsign", 0xa7), ("middot", 0xa8), ("flat", 0xa9), ("reg", 0xaa), ("plusmn", 0xab), ("Ohorn", 0xac),
    ("Uhorn", 0xad), ("mlrhring", 0xae), ("mllhring", 0xb0), ("lstrok", 0xb1), ("ostrok", 0xb2),
    ("dstrok", 0xb3), ("thorn", 0xb4), ("aelig", 0xb5), ("oelig", 0xb6), ("hardsign", 0xb7), ("inodot", 0xb8),
    ("pound", 0xb9), ("eth", 0xba), ("ohorn", 0xbc), ("uhorn", 0xbd), ("deg", 0xc0), ("scriptl", 0xc1),
    ("phono", 0xc2), ("copy", 0xc3), ("sharp", 0xc4), ("iquest", 0xc5), ("iexcl", 0xc6), ("szlig", 0xc7),
    ("euro", 0xc8), ("hooka", 0xe0), ("grave", 0xe1), ("acute", 0xe2), ("circ", 0xe3), ("tilde", 0xe4),
    ("macr", 0xe5), ("breve", 0xe6), ("dot", 0xe7), ("uml", 0xe8), ("caron", 0xe9), ("ring", 0xea),
    ("llig", 0xeb), ("rlig", 0xec), ("rcommaa", 0xed), ("dblac", 0xee), ("candra", 0xef), ("cedil", 0xf0),
    ("ogon", 0xf1), ("dotb", 0xf2), ("dbldotb", 0xf3), ("ringb", 0xf4), ("dblunder", 0xf5), ("under", 0xf6),
    ("commab", 0xf7), ("rcedil", 0xf8), ("breveb", 0xf9), ("ldbltil", 0xfa), ("rdbltil", 0xfb), ("commaa", 0xfe),
];

pub(super) fn opens_record(line: &[u8]) -> bool {
    line.starts_with(b"=LDR ") || line.starts_with(b"=000 ")
}

/// The MARC-8 bytes of a mnemonic. `eacute` is `acute` and then `e`.
fn bytes_of(name: &str) -> Option<Vec<u8>> {
    let named = |name: &str| MNEMONICS.iter().find(|(known, _)| *known == name).map(|(_, b)| *b);
    let in_hex = || if name.len() == 2 { u8::from_str_radix(name, 16).ok() } else { None };
    let accented = || {
        let accent = named(name.get(1..)?).filter(|&byte| byte >= 0xe0)?;
        Some(vec![accent, name.as_bytes()[0]])
    };
    named(name).or_else(in_hex).map(|byte| vec![byte]).or_else(accented)
}

fn spelled_out(mut text: &str) -> String {
    let mut plain = Accents::default();
    while let Some(c) = text.chars().next() {
        let mnemonic = text.strip_prefix('{').and_then(|rest| {
            let name = &rest[..rest.bytes().take(12).position(|byte| byte == b'}')?];
            let bytes = bytes_of(name)?.into_iter().filter(|byte| !matches!(byte, 0xec | 0xfb));
            Some((bytes.map(marc8::latin).collect::<Option<Vec<_>>>()?, name.len() + 2))
        });
        let (found, length) = mnemonic.unwrap_or_else(|| (vec![(c, false)], c.len_utf8()));
        found.into_iter().for_each(|(c, is_accent)| plain.push(c, is_accent));
        text = &text[length..];
    }
    plain.finish()
}

fn is_direction_mark(c: char) -> bool {
    matches!(c, '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// MarcEdit keeps the codes of a right-to-left field readable with marks around them. A mark
/// where no text can be shows that it has done so; in any other line they are the record's own.
fn without_editors_marks(line: &str) -> Cow<'_, str> {
    if !line.contains(is_direction_mark) {
        return line.into();
    }
    let mut pieces = line.split('$');
    let opening = pieces.next().unwrap_or_default();
    let is_edited = (opening.contains(is_direction_mark) && line.contains('$'))
        || line.starts_with(is_direction_mark)
        || pieces.clone().any(|piece| piece.starts_with(is_direction_mark));
    if !is_edited {
        return line.into();
    }
    let mut plain = opening.replace(is_direction_mark, "");
    for piece in pieces {
        let mut chars = piece.trim_matches(is_direction_mark).chars();
        plain.push('$');
        plain.extend(chars.next());
        plain.push_str(chars.as_str().trim_start_matches(is_direction_mark));
    }
    plain.into()
}

pub fn parse(text: &str) -> Result<Record, Error> {
    let fixed = |text: &str| spelled_out(&text.replace('\\', " "));
    let mut record = Record::default();
    for line in text.split(['\n', '\r']).filter(|line| !line.trim().is_empty()) {
        let line = &*without_editors_marks(line);
        let unreadable = || Error::NotMarcMakerField { excerpt: excerpt(line) };
        let (tag, rest) = line
            .strip_prefix('=')
            .and_then(|rest| rest.split_at_checked(3))
            .ok_or_else(unreadable)?;
        let content = rest.strip_prefix("  ").or(rest.trim().is_empty().then_some(""));
        let content = content.ok_or_else(unreadable)?;
        let mut pieces = content.split('$');
        let opening: Vec<char> = fixed(pieces.next().unwrap_or_default()).chars().collect();
        match (tag, &opening[..]) {
            ("LDR" | "000", _) => record.leader = fixed(content),
            // SBN's numbers have real backslashes, which MarcEdit leaves as they are.
            ("001", _) if content.starts_with("IT\\") => record.set_control(tag, content),
            (_, &[first, second]) if tag >= "010" || content.contains('$') => {
                let mut field = Field::new(tag, [first, second]);
                for mut piece in pieces.map(str::chars) {
                    let code = piece.next().ok_or_else(unreadable)?;
                    field.push(code, &spelled_out(piece.as_str()));
                }
                record.fields.push(field);
            }
            _ if tag >= "010" && content.contains('$') => return Err(unreadable()),
            _ => record.fields.push(Field::control(tag, &fixed(content))),
        }
    }
    record.checked()
}

pub fn write(record: &Record) -> String {
    let mnemonics = |text: &str, is_fixed: bool| -> String {
        let spell = |c: char| match c {
            '$' => "{dollar}".into(),
            '{' => "{lcub}".into(),
            '}' => "{rcub}".into(),
            '\\' => "{bsol}".into(),
            ' ' if is_fixed => "\\".into(),
            '\0'..='\u{1f}' => format!("{{{:02X}}}", u32::from(c)),
            _ => c.to_string(),
        };
        text.chars().map(spell).collect()
    };
    let mut text = format!("=LDR  {}\n", mnemonics(&record.leader, true));
    for field in &record.fields {
        let indicators: String = field.indicators.iter().flatten().collect();
        text += &format!("={}  {}", field.tag, mnemonics(&(indicators + &field.data), true));
        for subfield in field.coded() {
            text += &format!("${}{}", subfield.code, mnemonics(&subfield.value, false));
        }
        text.push('\n');
    }
    text + "\n"
}
