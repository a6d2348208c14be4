//! Bytes to records and back. Nothing here knows what a field means.

mod aleph;
pub mod archive;
mod charset;
mod error;
mod input;
pub mod iso2709;
mod lines;
mod marc;
pub mod marc_json;
pub mod marcmaker;
pub mod marcxml;
mod recoded;
mod sample;
pub mod skos;
pub mod table;
#[cfg(test)]
mod tests;
mod window;
pub mod xml;

pub use charset::Charset;
pub use error::{Error, FileError, TextHolder};
pub use input::{Input, Records};
pub use marc::{Field, Record, Subfield};
pub use sample::Sample;
pub use table::Row;
pub use xml::Element;

/// The most that one record may take, in the forms that set no limit of their own.
const LONGEST_RECORD: usize = 8 << 20;

/// The form in which a record's original bytes are kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Carrier {
    Iso2709,
    MarcXml,
    MarcMaker,
    MarcJson,
    Aleph,
    SbnMarc,
    Iccd,
    Table,
    Eac,
    Skos,
}

impl Carrier {
    #[rustfmt::skip]
    pub const ALL: [Self; 10] = [
        Self::Iso2709, Self::MarcXml, Self::MarcMaker, Self::MarcJson, Self::Aleph, Self::SbnMarc,
        Self::Iccd, Self::Table, Self::Eac, Self::Skos,
    ];

    /// The name under which the catalog stores it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Iso2709 => "iso2709",
            Self::MarcXml => "marcxml",
            Self::MarcMaker => "mrk",
            Self::MarcJson => "marcjson",
            Self::Aleph => "aleph",
            Self::SbnMarc => "sbnmarc",
            Self::Iccd => "iccd",
            Self::Table => "table",
            Self::Eac => "eac",
            Self::Skos => "skos",
        }
    }

    pub fn parse(self, bytes: &[u8], charset: Charset) -> Result<Parsed, Error> {
        let from_text = |parse: fn(&str) -> Result<Record, Error>| {
            parse(&charset.decode(bytes)?).map(Parsed::Marc)
        };
        match self {
            Self::Iso2709 => iso2709::parse(bytes, charset).map(Parsed::Marc),
            Self::MarcXml => from_text(marcxml::parse),
            Self::MarcMaker => from_text(marcmaker::parse),
            Self::MarcJson => from_text(marc_json::parse),
            Self::Aleph => from_text(aleph::parse),
            Self::SbnMarc => from_text(xml::sbn::parse),
            Self::Eac => xml::eac::parse(&charset.decode(bytes)?).map(Parsed::Eac),
            Self::Skos => skos::Concept::from_stored(bytes).map(Parsed::Concept),
            Self::Iccd => Element::parse(&charset.decode(bytes)?).map(Parsed::Card),
            Self::Table => Row::from_stored(bytes).map(Parsed::Row),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Parsed {
    Marc(Record),
    Card(Element),
    Eac(Element),
    Concept(skos::Concept),
    Row(Row),
}

impl Parsed {
    /// A copy with its doubly encoded text mended, and the first such text; None if it has none.
    pub fn undoubled(&self) -> Option<(Self, String)> {
        let is_doubled = |text: &&String| charset::undoubled(text).is_some();
        let example = match self {
            Self::Marc(record) => {
                let subfields = record.fields.iter().flat_map(|field| &field.subfields);
                subfields.map(|subfield| &subfield.value).find(is_doubled)
            }
            Self::Concept(concept) => {
                let texts = concept.statements.iter().filter(|one| !one.is_node);
                texts.map(|one| &one.value).find(is_doubled)
            }
            Self::Card(card) | Self::Eac(card) => {
                card.leaves().into_iter().map(|leaf| &leaf.text).find(is_doubled)
            }
            Self::Row(row) => row.0.iter().map(|(_, cell)| cell).find(is_doubled),
        }?;
        let mend =
            |text: &mut String| *text = charset::undoubled(text).unwrap_or(std::mem::take(text));
        let mut copy = self.clone();
        match &mut copy {
            Self::Marc(record) => {
                let subfields = record.fields.iter_mut().flat_map(|field| &mut field.subfields);
                subfields.for_each(|subfield| mend(&mut subfield.value));
            }
            Self::Concept(concept) => {
                let texts = concept.statements.iter_mut().filter(|one| !one.is_node);
                texts.for_each(|one| mend(&mut one.value));
            }
            Self::Card(card) | Self::Eac(card) => {
                card.visit(&mut |element| mend(&mut element.text))
            }
            Self::Row(row) => row.0.iter_mut().for_each(|(_, cell)| mend(cell)),
        }
        Some((copy, error::excerpt(example)))
    }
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
        /// What to keep, in UTF-8, when the item's bytes mean nothing outside their file.
        stored_form: Option<Vec<u8>>,
    },
    /// An OAI-PMH header that announces a deletion, with the record's number.
    Withdrawn(String),
    Damaged {
        number: Option<String>,
        cause: Error,
    },
}

impl Body {
    fn read(carrier: Carrier, bytes: &[u8], charset: Charset) -> Self {
        let parsed = check_length(bytes).and_then(|()| carrier.parse(bytes, charset));
        Self::of(parsed.map(|parsed| (parsed, None)), charset)
    }

    /// For XML records, which `restate` makes whole with what their surroundings say.
    fn restated(
        carrier: Carrier,
        bytes: &[u8],
        declared: Option<Charset>,
        restate: impl FnOnce(&str) -> Result<String, Error>,
    ) -> Self {
        let charset = Charset::of(bytes, declared);
        let read = || {
            check_length(bytes)?;
            let stored = restate(&charset.decode(bytes)?)?.into_bytes();
            Ok((carrier.parse(&stored, Charset::UTF8)?, Some(stored)))
        };
        Self::of(read(), charset)
    }

    fn of(read: Result<(Parsed, Option<Vec<u8>>), Error>, charset: Charset) -> Self {
        match read {
            Ok((parsed, stored_form)) => Self::Record { parsed, charset, stored_form },
            Err(cause) => Self::Damaged { number: None, cause },
        }
    }
}

fn check_length(bytes: &[u8]) -> Result<(), Error> {
    match bytes.len() {
        ..LONGEST_RECORD => Ok(()),
        _ => Err(Error::RecordTooLong { megabytes: LONGEST_RECORD >> 20 }),
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    Byte(u64),
    Line(u64),
    /// Counted in the order of the URIs, since a concept's triples may stand anywhere.
    Concept(u64),
}

impl std::fmt::Display for Position {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Byte(offset) => write!(f, "byte {offset}"),
            Self::Concept(ordinal) => write!(f, "concept {ordinal}"),
            Self::Line(line) => write!(f, "line {line}"),
        }
    }
}
