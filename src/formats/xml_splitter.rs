//! Finds the MARC records in an XML stream before any is parsed.
//!
//! An XML parser must stop at the first fault. Cutting first lets a stray `&` cost one record,
//! and sees through OAI-PMH and SRU envelopes, which have `record` elements of their own.

use std::collections::VecDeque;

use memchr::{memchr, memchr2, memmem};

use super::window::Window;
use super::{Body, Charset, Item, Parsed, Position, marcxml};

/// The most that one record's XML may take.
const LONGEST_RECORD: usize = 8 << 20;

pub struct Splitter {
    declared: Option<Charset>,
    root: Option<Vec<u8>>,
    root_closed: bool,
    /// Records unpacked from an SRU reply that holds them as escaped text.
    unpacked: VecDeque<Item>,
}

struct Tag<'a> {
    start: usize,
    end: usize,
    /// Without its namespace prefix; empty for comments, declarations and the like.
    name: &'a [u8],
    closing: bool,
    empty: bool,
}

fn next_tag(bytes: &[u8], from: usize) -> Option<Tag<'_>> {
    let start = from + memchr(b'<', &bytes[from..])?;
    let rest = &bytes[start + 1..];
    let opaque = [(&b"!--"[..], &b"-->"[..]), (b"![CDATA[", b"]]>")];
    if let Some((_, close)) = opaque.iter().find(|(open, _)| rest.starts_with(open))
        && let Some(at) = memmem::find(rest, close)
    {
        let end = start + 1 + at + close.len();
        return Some(Tag { start, end, name: b"", closing: false, empty: true });
    }
    // A second "<" shows that the first was stray text.
    let length = memchr2(b'<', b'>', rest)?;
    let inside = &rest[..length];
    let closing = inside.starts_with(b"/");
    let is_element = rest[length] == b'>' && !inside.starts_with(b"?") && !inside.starts_with(b"!");
    let qualified =
        inside[usize::from(closing)..].split(|&b| b.is_ascii_whitespace() || b == b'/').next()?;
    let name = qualified.rsplit(|&b| b == b':').next().filter(|_| is_element).unwrap_or_default();
    let end = start + 1 + length + usize::from(rest[length] == b'>');
    Some(Tag { start, end, name, closing, empty: inside.ends_with(b"/") })
}

fn is_marc_content(name: &[u8]) -> bool {
    matches!(name, b"leader" | b"controlfield" | b"datafield")
}

/// How far the record at the start of `ahead` runs, and whether it holds MARC fields.
fn extent(ahead: &[u8]) -> (usize, bool) {
    let mut at = next_tag(ahead, 0).map_or(1, |tag| tag.end);
    let mut is_marc = next_tag(ahead, 0).is_some_and(|tag| is_marc_content(tag.name));
    while let Some(tag) = next_tag(ahead, at) {
        if tag.name == b"record" {
            return (if tag.closing { tag.end } else { tag.start }, is_marc);
        }
        is_marc |= is_marc_content(tag.name);
        at = tag.end;
    }
    (ahead.len(), is_marc)
}

impl Splitter {
    pub fn new(declared: Option<Charset>) -> Self {
        Self { declared, root: None, root_closed: false, unpacked: VecDeque::new() }
    }

    pub fn next(&mut self, window: &mut Window) -> Option<Item> {
        loop {
            if let Some(item) = self.unpacked.pop_front() {
                return Some(item);
            }
            let ahead = window.peek(LONGEST_RECORD);
            let Some(tag) = next_tag(ahead, 0) else {
                let length = ahead.len();
                window.advance(length);
                if length == LONGEST_RECORD {
                    continue;
                }
                return self.unfinished(window.line);
            };
            if !tag.name.is_empty() {
                let root = self.root.get_or_insert_with(|| tag.name.to_vec());
                self.root_closed = root == tag.name && (tag.closing || tag.empty);
            }
            // Fields outside any record belong to one whose opening tag is damaged.
            let opens =
                !tag.closing && !tag.empty && (tag.name == b"record" || is_marc_content(tag.name));
            let (start, end) = (tag.start, tag.end);
            window.advance(if opens { start } else { end });
            if opens && let Some(item) = self.cut(window) {
                return Some(item);
            }
        }
    }

    fn cut(&mut self, window: &mut Window) -> Option<Item> {
        let position = Position::Line(window.line);
        let (length, is_marc) = extent(window.peek(LONGEST_RECORD));
        let bytes = window.advance(length).to_vec();
        let is_whole_file = self.root.as_deref() == Some(b"record");
        let body = if length == LONGEST_RECORD {
            let cause = format!("the record is longer than {} MB", LONGEST_RECORD >> 20);
            Body::Damaged { number: salvage_number(&bytes), cause }
        } else if is_marc {
            self.read(&bytes)
        } else {
            self.read_envelope(&bytes, position)?
        };
        // A damaged last record already tells that the file is cut off.
        self.root_closed =
            is_whole_file || (matches!(body, Body::Damaged { .. }) && window.peek(1).is_empty());
        Some(Item { position, bytes, body })
    }

    fn read(&self, bytes: &[u8]) -> Body {
        let charset = Charset::of(bytes, self.declared);
        match charset.decode(bytes).and_then(|text| marcxml::parse(&text)) {
            Ok(record) => Body::Record { parsed: Parsed::Marc(record), charset },
            Err(cause) => Body::Damaged { number: salvage_number(bytes), cause },
        }
    }

    /// An envelope without MARC elements may announce a deletion, or hold a record as text.
    fn read_envelope(&mut self, bytes: &[u8], position: Position) -> Option<Body> {
        if let Some(packed) = text_of(bytes, |tag, _| tag.name == b"recordData") {
            let text = Charset::of(packed, self.declared).decode(packed).ok()?;
            let xml = quick_xml::escape::unescape(&text).ok()?.into_owned();
            let mut inner = Window::new(Box::new(std::io::Cursor::new(xml)));
            let mut splitter = Self::new(None);
            let items = std::iter::from_fn(|| splitter.next(&mut inner));
            self.unpacked.extend(items.map(|item| Item { position, ..item }));
            return None;
        }
        text_of(bytes, |tag, source| {
            tag.name == b"header" && memmem::find(source, b"deleted").is_some()
        })?;
        let identifier =
            str::from_utf8(text_of(bytes, |tag, _| tag.name == b"identifier")?).ok()?;
        Some(Body::Withdrawn(identifier.trim().rsplit([':', '/']).next()?.to_owned()))
    }

    fn unfinished(&mut self, line: u64) -> Option<Item> {
        let root = self.root.take().filter(|_| !self.root_closed)?;
        let cause = format!(
            "the file ends before </{}>, so it was cut off and records may be missing",
            String::from_utf8_lossy(&root)
        );
        let body = Body::Damaged { number: None, cause };
        Some(Item { position: Position::Line(line), bytes: Vec::new(), body })
    }
}

/// The text that follows the first opening tag to pass the test, which also sees the tag's source.
fn text_of(bytes: &[u8], wanted: impl Fn(&Tag<'_>, &[u8]) -> bool) -> Option<&[u8]> {
    let mut tags = std::iter::successors(next_tag(bytes, 0), |tag| next_tag(bytes, tag.end));
    let tag = tags.find(|tag| !tag.closing && wanted(tag, &bytes[tag.start..tag.end]))?;
    bytes[tag.end..].split(|&byte| byte == b'<').next()
}

fn salvage_number(bytes: &[u8]) -> Option<String> {
    let is_001 = |tag: &Tag<'_>, source: &[u8]| {
        tag.name == b"controlfield" && memmem::find(source, b"001").is_some()
    };
    String::from_utf8(text_of(bytes, is_001)?.to_vec()).ok()
}
