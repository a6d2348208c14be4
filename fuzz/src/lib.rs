//! The modules that read users' files, built apart from the stores so that fuzzing starts quickly.
#![allow(dead_code, unused_imports)]

#[path = "../../src/formats/mod.rs"]
mod formats;
#[path = "../../src/mapping/mod.rs"]
mod mapping;
#[path = "../../src/model/mod.rs"]
mod model;

use std::sync::LazyLock;

use formats::{Body, Charset, Input, Parsed};
use mapping::{Dialect, Mappings, Profile};
use model::{Date, Dates, Identifier, Kind, Name, Time};

static MAPPINGS: LazyLock<Mappings> = LazyLock::new(|| Mappings::new("").unwrap());

/// A file of any carrier, through to the entity and back. What is stored must read the same again.
pub fn records(bytes: &[u8]) {
    let Ok(input) = Input::open(Box::new(std::io::Cursor::new(bytes.to_vec()))) else { return };
    let Ok(records) = input.records(None, &|header| MAPPINGS.is_table_header(header)) else {
        return;
    };
    let carrier = records.carrier();
    for item in records.take(100) {
        let Body::Record { parsed, charset, stored_form } = item.body else { continue };
        let again = match &stored_form {
            Some(stored) => carrier.parse(stored, Charset::UTF8),
            None => carrier.parse(&item.bytes, charset),
        };
        assert_eq!(again.as_ref(), Ok(&parsed));
        let Ok(mapped) = MAPPINGS.map(&parsed) else { continue };
        if let Parsed::Card(card) = &parsed {
            mapping::card::upgraded(MAPPINGS.of(Dialect::Iccd), card, mapped.entity.kind);
        }
        for dialect in [Dialect::Marc21, Dialect::Unimarc] {
            mapping::to_record(
                MAPPINGS.of(dialect),
                Profile::Standard,
                &mapped.entity,
                "",
                Time(0),
            );
        }
    }
}

/// Character sets, headings, dates and identifiers.
pub fn text(bytes: &[u8]) {
    for charset in [Charset::Marc8, Charset::Iso5426] {
        let _ = charset.decode(bytes);
    }
    let text = &String::from_utf8_lossy(bytes);
    for kind in [Kind::Person, Kind::Work] {
        Name::parse(kind, text).dates(kind);
        Dates::parse(text, kind).and_then(|dates| dates.start).map(|date| date.edtf());
    }
    let _ = (Date::from_edtf(text), Date::from_unimarc(text), Identifier::guess(text));
}
