//! MARC 21's 880, which gives another field again in its own script.

use crate::formats::Field;
use crate::model::text;

pub const TAG: &str = "880";

/// A subfield `$6`, such as `100-01/(N` or `880-01`.
#[derive(Debug, PartialEq)]
pub struct Linkage {
    pub tag: String,
    /// The same in both fields of a pair; 0 for an 880 that stands alone.
    pub occurrence: u32,
    /// An ISO 15924 code, if one is given in place of MARC-8's.
    script: Option<String>,
}

impl Linkage {
    pub fn of(field: &Field) -> Option<Self> {
        let written = text::clean(field.value('6')?);
        let mut pieces = written.split('/');
        let (tag, occurrence) = pieces.next()?.split_once('-')?;
        let is_code =
            |code: &&str| code.len() == 4 && code.bytes().all(|b| b.is_ascii_alphabetic());
        let script = pieces.next().filter(is_code).map(String::from);
        Some(Self { tag: tag.to_owned(), occurrence: occurrence.trim().parse().ok()?, script })
    }

    /// Whether this is the field that an 880 with this linkage gives again.
    pub fn leads_to(&self, field: &Field) -> bool {
        field.tag == self.tag
            && Self::of(field).is_some_and(|back| back.occurrence == self.occurrence)
    }

    /// A BCP 47 tag with the name's script. MARC does not say what its language is.
    pub fn language_tag(&self, name: &str) -> Option<String> {
        let script = self.script.as_deref().or_else(|| script_of(name))?;
        Some(format!("und-{script}"))
    }
}

/// The letters say more than MARC-8's codes, which have one for Chinese, Japanese and Korean.
fn script_of(name: &str) -> Option<&'static str> {
    let script = |letter: char| {
        Some(match letter {
            '\u{370}'..='\u{3ff}' | '\u{1f00}'..='\u{1fff}' => "Grek",
            '\u{400}'..='\u{52f}' => "Cyrl",
            '\u{530}'..='\u{58f}' => "Armn",
            '\u{590}'..='\u{5ff}' => "Hebr",
            '\u{600}'..='\u{6ff}' | '\u{750}'..='\u{77f}' => "Arab",
            '\u{900}'..='\u{97f}' => "Deva",
            '\u{980}'..='\u{9ff}' => "Beng",
            '\u{b80}'..='\u{bff}' => "Taml",
            '\u{e00}'..='\u{e7f}' => "Thai",
            '\u{10a0}'..='\u{10ff}' => "Geor",
            '\u{1200}'..='\u{137f}' => "Ethi",
            '\u{3040}'..='\u{30ff}' => "Jpan",
            '\u{ac00}'..='\u{d7af}' => "Kore",
            '\u{3400}'..='\u{9fff}' => "Hani",
            _ => return None,
        })
    };
    let mut scripts = name.chars().filter_map(script);
    // Japanese and Korean have Han characters too.
    scripts.clone().find(|&script| script != "Hani").or_else(|| scripts.next())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_script_is_the_stated_one_or_that_of_the_letters() {
        for (linkage, name, tag) in [
            ("100-01/(N", "Гоголь, Николай", Some("und-Cyrl")),
            ("100-01/$1", "魯迅", Some("und-Hani")),
            ("100-01/$1", "宮崎はやお", Some("und-Jpan")),
            ("100-01/Hant", "魯迅", Some("und-Hant")),
            ("400-00/(2/r\u{200f}", "עגנון", Some("und-Hebr")),
            ("100-01/(B", "Gogol", None),
        ] {
            let linkage = Linkage::of(&Field::new(TAG, ['1', ' ']).with('6', linkage)).unwrap();
            assert_eq!(linkage.language_tag(name).as_deref(), tag, "{name}");
        }
    }
}
