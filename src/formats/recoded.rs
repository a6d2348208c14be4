//! ISO 2709 that was turned into UTF-8 as if it were text, so that its lengths count characters.

use super::iso2709::{self, ENTRY, LEADER, number};
use super::{Body, Charset, Error, Item, Parsed, Record, charset};

/// Reads an item whose length is wrong for that reason, or else names the reason as likely.
pub(super) fn mended(mut item: Item) -> Item {
    let Body::Damaged { cause, .. } = &mut item.body else { return item };
    let Error::WrongLength { declared, actual } = *cause else { return item };
    if item.bytes.is_ascii() {
        return item;
    }
    let Some(record) = by_characters(&item.bytes) else {
        *cause = Error::Recoded { declared, actual };
        return item;
    };
    let read =
        iso2709::write(&record, Charset::UTF8).map(|bytes| (Parsed::Marc(record), Some(bytes)));
    Item { body: Body::of(read, Charset::UTF8), ..item }
}

/// The record, if every length in it is right when counted in characters.
fn by_characters(bytes: &[u8]) -> Option<Record> {
    let characters: Vec<char> = str::from_utf8(bytes).ok()?.chars().collect();
    let as_before: Vec<u8> = characters.iter().map(|&c| u8::try_from(c).unwrap_or(b'?')).collect();
    let mut record = iso2709::parse(&as_before, Charset::Bytes).ok()?;
    // MARC-8 that was taken for Latin-1 has lost its accents' meaning.
    if str::from_utf8(&as_before).is_err() && charset::library_charset(&as_before, None).is_some() {
        return None;
    }
    let base = number(&as_before, 12..17)?;
    for (field, entry) in record.fields.iter_mut().zip(as_before[LEADER..].chunks(ENTRY)) {
        let start = base + number(entry, 7..12)?;
        let content = characters.get(start..start + number(entry, 3..7)? - 1)?;
        *field = iso2709::parse_field(&field.tag, &String::from_iter(content)).ok()?;
    }
    Some(record)
}
