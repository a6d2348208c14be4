//! Finds MARC records, also within OAI-PMH and SRU envelopes, which have `record` elements of their own.

use std::collections::VecDeque;

use memchr::memmem;

use super::Splitter;
use super::tags::{self, Tag};
use crate::formats::window::Window;
use crate::formats::{Body, Carrier, Charset, Item, LONGEST_RECORD, Position};

/// Records from an SRU reply that holds them as escaped text.
pub type Unpacked = VecDeque<Item>;

fn is_marc_content(name: &[u8]) -> bool {
    matches!(name, b"leader" | b"controlfield" | b"datafield")
}

/// How far the record at the start of `ahead` runs, and whether it holds MARC fields.
fn extent(ahead: &[u8]) -> (usize, bool) {
    let mut at = tags::next(ahead, 0).map_or(1, |tag| tag.end);
    let mut is_marc = tags::next(ahead, 0).is_some_and(|tag| is_marc_content(tag.name));
    while let Some(tag) = tags::next(ahead, at) {
        if tag.name == b"record" {
            return (if tag.closing { tag.end } else { tag.start }, is_marc);
        }
        is_marc |= is_marc_content(tag.name);
        at = tag.end;
    }
    (ahead.len(), is_marc)
}

/// Fields outside any record belong to one whose opening tag is damaged.
pub fn opens_record(tag: &Tag<'_>) -> bool {
    tag.name == b"record" || is_marc_content(tag.name)
}

pub fn cut(
    window: &mut Window,
    declared: Option<Charset>,
    unpacked: &mut Unpacked,
) -> (Vec<u8>, Option<Body>) {
    let position = Position::Line(window.line);
    let (length, is_marc) = extent(window.peek(LONGEST_RECORD));
    let bytes = window.advance(length).to_vec();
    let body = if is_marc || length == LONGEST_RECORD {
        Some(match Body::read(Carrier::MarcXml, &bytes, Charset::of(&bytes, declared)) {
            Body::Damaged { cause, .. } => Body::Damaged { number: salvage_number(&bytes), cause },
            record => record,
        })
    } else if let Some(packed) = text_of(&bytes, |tag, _| tag.name == b"recordData") {
        let items = unpack(packed, declared).into_iter().flatten();
        unpacked.extend(items.map(|item| Item { position, ..item }));
        None
    } else {
        announced_deletion(&bytes)
    };
    (bytes, body)
}

fn unpack(packed: &[u8], declared: Option<Charset>) -> Option<Vec<Item>> {
    let text = Charset::of(packed, declared).decode(packed).ok()?;
    let xml = quick_xml::escape::unescape(&text).ok()?.into_owned();
    // An envelope within an envelope could nest without end.
    if xml.contains("recordData") {
        return None;
    }
    let mut inner = Window::new(Box::new(std::io::Cursor::new(xml)));
    let mut splitter = Splitter::new(Carrier::MarcXml, None);
    Some(std::iter::from_fn(|| splitter.next(&mut inner)).collect())
}

fn announced_deletion(bytes: &[u8]) -> Option<Body> {
    text_of(bytes, |tag, source| {
        tag.name == b"header" && memmem::find(source, b"deleted").is_some()
    })?;
    let identifier = str::from_utf8(text_of(bytes, |tag, _| tag.name == b"identifier")?).ok()?;
    Some(Body::Withdrawn(identifier.trim().rsplit([':', '/']).next()?.to_owned()))
}

/// The text that follows the first opening tag to pass the test, which also sees the tag's source.
fn text_of(bytes: &[u8], wanted: impl Fn(&Tag<'_>, &[u8]) -> bool) -> Option<&[u8]> {
    let tag =
        tags::all(bytes).find(|tag| !tag.closing && wanted(tag, &bytes[tag.start..tag.end]))?;
    Some(tag.text(bytes))
}

fn salvage_number(bytes: &[u8]) -> Option<String> {
    let is_001 = |tag: &Tag<'_>, source: &[u8]| {
        tag.name == b"controlfield" && memmem::find(source, b"001").is_some()
    };
    String::from_utf8(text_of(bytes, is_001)?.to_vec()).ok()
}
