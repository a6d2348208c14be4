//! Changes to a document's text that leave every other byte as it was.

use std::ops::Range;
use std::sync::LazyLock;

use quick_xml::Reader;
use quick_xml::events::Event;
use regex::Regex;

use super::document::opened;
use crate::formats::{Charset, Element, Error};

/// Where an element stands in the text.
pub struct Span {
    /// Its name and attributes.
    pub tag: Element,
    /// `eac:`, or nothing.
    pub prefix: String,
    /// Its parent's place in the list.
    pub parent: Option<usize>,
    pub start_tag: Range<usize>,
    pub whole: Range<usize>,
}

impl Span {
    /// The line break and the blanks before it.
    pub fn indentation<'x>(&self, xml: &'x str) -> &'x str {
        let before = &xml[..self.whole.start];
        &before[before.trim_ascii_end().len()..]
    }

    pub fn removal(&self, xml: &str) -> Edit {
        let start = self.whole.start - self.indentation(xml).len();
        Edit { range: start..self.whole.end, text: String::new() }
    }
}

/// Puts `text` in the place of `range`.
pub struct Edit {
    pub range: Range<usize>,
    pub text: String,
}

/// Every element, in document order.
pub fn spans(xml: &str) -> Result<Vec<Span>, Error> {
    let mut reader = Reader::from_str(xml);
    let (mut spans, mut open): (Vec<Span>, Vec<usize>) = (Vec::new(), Vec::new());
    loop {
        let start = reader.buffer_position() as usize;
        let event = reader.read_event().map_err(Error::ill_formed_xml)?;
        let end = reader.buffer_position() as usize;
        match &event {
            Event::Start(element) | Event::Empty(element) => {
                let tag = opened(element)?;
                let qualified = element.name().into_inner();
                let prefix = qualified.strip_suffix(tag.name.as_str()).unwrap_or_default().into();
                let parent = open.last().copied();
                if matches!(event, Event::Start(_)) {
                    open.push(spans.len());
                }
                spans.push(Span { tag, prefix, parent, start_tag: start..end, whole: start..end });
            }
            Event::End(_) => open.pop().into_iter().for_each(|at| spans[at].whole.end = end),
            Event::Eof => return Ok(spans),
            _ => {}
        }
    }
}

/// An edit within text that another replaces has nothing left to change.
pub fn apply(xml: &str, mut edits: Vec<Edit>) -> String {
    edits.sort_by_key(|edit| (edit.range.start, !edit.range.is_empty()));
    let (mut edited, mut done) = (String::with_capacity(xml.len()), 0);
    for Edit { range, text } in edits {
        if range.start >= done {
            edited.extend([&xml[done..range.start], &text]);
            done = range.end;
        }
    }
    edited + &xml[done..]
}

pub fn escaped(text: &str) -> String {
    quick_xml::escape::escape(text).into_owned()
}

/// The record without what stands around it in a file of its own.
pub fn as_fragment(xml: &str) -> Result<&str, Error> {
    let spans = spans(xml)?;
    Ok(&xml[spans.first().ok_or(Error::UnclosedElement)?.whole.clone()])
}

/// The bytes of a file, in the character set in which it was stored.
pub fn as_document(xml: &str, charset: Charset) -> Vec<u8> {
    static DECLARED: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r#"^\s*<\?xml[^>]*?encoding\s*=\s*["']([^"']*)"#).expect("a fixed pattern")
    });
    if let Charset::Named(encoding) = charset
        && charset != Charset::UTF8
    {
        return encoding.encode(xml).0.into_owned();
    }
    // UTF-16 became UTF-8 as it was read, and some files declare a set that they are not in.
    let is_wrong = |name: &regex::Match<'_>| {
        let name = name.as_str().to_lowercase();
        name.starts_with("utf-16") || (!xml.is_ascii() && name != "utf-8")
    };
    let declared = DECLARED.captures(xml).and_then(|found| found.get(1));
    let correction =
        declared.filter(is_wrong).map(|name| Edit { range: name.range(), text: "UTF-8".into() });
    apply(xml, Vec::from_iter(correction)).into_bytes()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_element_goes_with_its_line() {
        let xml = "<e:a>\r\n\t<e:b c='>'/>\r\n\t<e:d>é</e:d>\r\n</e:a>";
        let spans = spans(xml).unwrap();
        assert_eq!((spans[2].prefix.as_str(), spans[2].parent), ("e:", Some(0)));
        assert_eq!(apply(xml, vec![spans[1].removal(xml)]), "<e:a>\r\n\t<e:d>é</e:d>\r\n</e:a>");
    }

    #[test]
    fn a_declaration_says_what_the_bytes_are() {
        let declaring = |name: &str| format!("<?xml version='1.0' encoding='{name}'?><a>é</a>");
        assert_eq!(as_document(&declaring("UTF-16"), Charset::UTF8), declaring("UTF-8").as_bytes());
        assert!(as_document(&declaring("ISO-8859-1"), Charset::WINDOWS).ends_with(b"\xe9</a>"));
    }
}
