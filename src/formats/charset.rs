use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

/// How a record's bytes stand for text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Charset {
    Named(&'static Encoding),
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
            Self::Bytes => "bytes",
        }
    }

    /// Content comes before any declaration: other text is almost never valid UTF-8 by chance.
    pub fn of(bytes: &[u8], declared: Option<Self>) -> Self {
        match declared {
            Some(declared) if str::from_utf8(bytes).is_err() => declared,
            _ => Self::UTF8,
        }
    }

    pub fn decode(self, bytes: &[u8]) -> Result<Cow<'_, str>, String> {
        match self {
            Self::Bytes => Ok(bytes.iter().copied().map(char::from).collect()),
            Self::Named(encoding) => encoding
                .decode_without_bom_handling_and_without_replacement(bytes)
                .ok_or_else(|| {
                    format!(
                        "the text is not {}; export it as UTF-8, or name its character set with --encoding",
                        encoding.name()
                    )
                }),
        }
    }
}

impl std::str::FromStr for Charset {
    type Err = String;

    fn from_str(label: &str) -> Result<Self, String> {
        // UTF-16 is recognised from the content and turned into UTF-8 as the file is read.
        let encoding =
            Encoding::for_label_no_replacement(label.as_bytes()).map(Encoding::output_encoding);
        encoding.map(Self::Named).ok_or_else(|| {
            format!(
                "\"{label}\" is not a known character set; try windows-1252, iso-8859-2 or utf-8"
            )
        })
    }
}
