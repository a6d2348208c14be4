//! Bytes to records and back. Nothing here knows what a field means.

mod charset;
mod input;
pub mod iso2709;
mod marc;
pub mod marcxml;
pub mod table;
#[cfg(test)]
mod tests;
pub mod text_forms;
mod window;
mod xml_splitter;

pub use charset::Charset;
pub use input::{Input, Records};
pub use marc::{Field, Record, Subfield};
pub use table::Row;

/// The form in which a record's original bytes are kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Carrier {
    Iso2709,
    MarcXml,
    Table,
}

impl Carrier {
    pub const ALL: [Self; 3] = [Self::Iso2709, Self::MarcXml, Self::Table];

    /// The name under which the catalog stores it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Iso2709 => "iso2709",
            Self::MarcXml => "marcxml",
            Self::Table => "table",
        }
    }

    pub fn parse(self, bytes: &[u8], charset: Charset) -> Result<Parsed, String> {
        match self {
            Self::Iso2709 => iso2709::parse(bytes, charset).map(Parsed::Marc),
            Self::MarcXml => marcxml::parse(&charset.decode(bytes)?).map(Parsed::Marc),
            Self::Table => Row::from_stored(bytes).map(Parsed::Row),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Parsed {
    Marc(Record),
    Row(Row),
}

/// One stretch of an input file.
#[derive(Debug)]
pub struct Item {
    pub position: Position,
    /// Exactly what the file held.
    pub bytes: Vec<u8>,
    pub body: Body,
}

#[derive(Debug)]
pub enum Body {
    Record {
        parsed: Parsed,
        charset: Charset,
    },
    /// An OAI-PMH header that announces a deletion, with the record's number.
    Withdrawn(String),
    Damaged {
        number: Option<String>,
        cause: String,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    Byte(u64),
    Line(u64),
}

impl std::fmt::Display for Position {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Byte(offset) => write!(f, "byte {offset}"),
            Self::Line(line) => write!(f, "line {line}"),
        }
    }
}
