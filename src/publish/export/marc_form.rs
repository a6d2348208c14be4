//! The MARC dialect and carrier that were asked for, and how a record is put into them.

use super::{Format, Options};
use crate::formats::{self, Carrier, Charset, Record, iso2709, marc_json, marcmaker, marcxml};
use crate::mapping::{self, Dialect};

impl Options {
    pub fn dialect_for(&self, own: Dialect) -> Dialect {
        let usual = if own == Dialect::Unimarc { own } else { Dialect::Marc21 };
        self.dialect.or(self.profile.dialect()).unwrap_or(usual)
    }

    /// What opens the file, stands between two records, and closes it.
    pub fn wrapping(&self) -> [&'static str; 3] {
        match self.format {
            Format::MarcXml => [marcxml::OPENING, "", marcxml::CLOSING],
            Format::MarcJson => ["[\n", ",\n", "\n]\n"],
            _ => ["", "", ""],
        }
    }

    /// Whether a record that came in this carrier can go out byte for byte.
    pub fn keeps_bytes(&self, carrier: &str) -> bool {
        self.format == Format::Iso2709 && carrier == Carrier::Iso2709.as_str()
    }

    /// Otherwise readers would take the UTF-8 for MARC-8 or ISO 5426. `charset` is what it came in.
    pub fn declare_charset(&self, record: &mut Record, charset: &str, dialect: Dialect) {
        let was_recoded = charset != Charset::UTF8.name();
        if (was_recoded || self.format == Format::Iso2709) && !record.is_ascii() {
            mapping::declare_unicode(record, dialect);
        }
    }

    pub fn encode(&self, record: &Record, charset: Charset) -> Result<Vec<u8>, formats::Error> {
        match self.format {
            Format::Iso2709 => iso2709::write(record, charset),
            Format::MarcXml => marcxml::write(record).map(String::into_bytes),
            Format::MarcJson => Ok(marc_json::write(record).into_bytes()),
            _ => Ok(marcmaker::write(record).into_bytes()),
        }
    }
}
