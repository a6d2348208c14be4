mod guess;
mod iso5426;
mod latin1;
pub(super) mod marc8;

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
pub(super) use guess::{is_mostly_utf8, library_charset, undoubled};

use super::{Error, FileError};

/// How a record's bytes stand for text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Charset {
    Named(&'static Encoding),
    Marc8,
    Iso5426,
    /// Each byte as the character of that number, so that any record can be edited and
    /// written back without one other byte changing.
    Bytes,
}

impl Charset {
    pub const UTF8: Self = Self::Named(UTF_8);
    pub const WINDOWS: Self = Self::Named(WINDOWS_1252);

    pub fn name(self) -> &'static str {
        match self {
            Self::Named(encoding) => encoding.name(),
            Self::Marc8 => "MARC-8",
            Self::Iso5426 => "ISO-5426",
            Self::Bytes => "bytes",
        }
    }

    /// Content comes before any declaration: other text is almost never valid UTF-8 by chance.
    pub fn of(bytes: &[u8], declared: Option<Self>) -> Self {
        match declared {
            Some(declared) if str::from_utf8(bytes).is_err() => declared,
            // Cyrillic, Greek or Chinese in MARC-8 is all ASCII bytes.
            None | Some(Self::Marc8) if bytes.is_ascii() && marc8::has_escapes(bytes) => {
                Self::Marc8
            }
            _ => Self::UTF8,
        }
    }

    pub fn decode(self, bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
        let text = match self {
            Self::Bytes => Some(bytes.iter().copied().map(char::from).collect()),
            Self::Marc8 => marc8::decode(bytes).map(Cow::Owned),
            Self::Iso5426 => iso5426::decode(bytes).map(Cow::Owned),
            Self::Named(encoding) => {
                encoding.decode_without_bom_handling_and_without_replacement(bytes)
            }
        };
        text.ok_or_else(|| Error::WrongCharset { charset: self.name() })
    }
}

/// Builds text from a set that writes accents before their letter, where Unicode has them after.
#[derive(Default)]
pub(super) struct Accents {
    text: String,
    waiting: String,
}

impl Accents {
    pub fn push(&mut self, c: char, is_accent: bool) {
        if is_accent {
            return self.waiting.push(c);
        }
        // An accent at the end of a subfield must not become the next one's code.
        if c.is_ascii_control() && !self.waiting.is_empty() {
            self.push(' ', false);
        }
        self.text.push(c);
        self.text.push_str(&self.waiting);
        self.waiting.clear();
    }

    pub fn finish(mut self) -> String {
        if !self.waiting.is_empty() {
            self.push(' ', false);
        }
        self.text
    }
}

impl std::str::FromStr for Charset {
    type Err = FileError;

    fn from_str(label: &str) -> Result<Self, FileError> {
        match label.to_lowercase().replace(['-', '_', ' '], "").as_str() {
            "marc8" | "ansel" => return Ok(Self::Marc8),
            "iso5426" => return Ok(Self::Iso5426),
            _ => {}
        }
        // UTF-16 is recognised from the content and turned into UTF-8 as the file is read.
        let encoding =
            Encoding::for_label_no_replacement(label.as_bytes()).map(Encoding::output_encoding);
        encoding
            .map(Self::Named)
            .ok_or_else(|| FileError::UnknownCharset { label: label.to_owned() })
    }
}
