//! Finds EAC-CPF records: alone in a file, under any root, in an OAI-PMH reply or in ICAR's envelope.

use std::sync::LazyLock;

use regex::bytes::Regex;

use super::document::{parse, text_of};
use crate::formats::window::Window;
use crate::formats::xml::tags::{self, Tag};
use crate::formats::{Body, Carrier, Charset, Error, Item, LONGEST_RECORD, Position};

/// Namespaces are looked for no deeper than this in a wrapper.
const DEEPEST: usize = 100;

static DECLARATION: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r#"\s(xmlns(?::[\w.-]+)?)\s*=\s*(?:"[^"]*"|'[^']*')"#).expect("a fixed pattern")
});

/// An element of the wrapper that is still open.
struct Ancestor {
    name: Vec<u8>,
    start_tag: Vec<u8>,
}

/// What an envelope says of the record that follows.
struct Header {
    number: String,
    is_deletion: bool,
}

pub struct Splitter {
    declared: Option<Charset>,
    ancestors: Vec<Ancestor>,
    /// What has stood outside any element since the document began.
    prolog: Vec<u8>,
    header: Option<Header>,
}

fn is_record(tag: &Tag<'_>) -> bool {
    matches!(tag.name, b"eac-cpf" | b"eac")
}

impl Splitter {
    pub fn new(declared: Option<Charset>) -> Self {
        Self { declared, ancestors: Vec::new(), prolog: Vec::new(), header: None }
    }

    pub fn next(&mut self, window: &mut Window) -> Option<Item> {
        loop {
            let ahead = window.peek(LONGEST_RECORD);
            let Some(tag) = tags::next(ahead, 0) else {
                let length = ahead.len();
                window.advance(length);
                if length == LONGEST_RECORD {
                    continue;
                }
                return self.unfinished(window.line);
            };
            let (start, end, rest) = (tag.start, tag.end, &ahead[tag.start..]);
            if tag.opens() && is_record(&tag) {
                self.note_outside(window.advance(start));
                return Some(self.cut_record(window));
            }
            // ICAR's envelope also carries finding aids, repositories and digital objects.
            let is_in_body = self.ancestors.last().is_some_and(|last| last.name == b"recordBody");
            if tag.opens() && is_in_body {
                let length = tags::end_of_element(rest);
                window.advance(start);
                self.header = None;
                let body = Body::restated(Carrier::Eac, b"", None, |_| Ok("<other/>".into()));
                return Some(taken(window, length, body));
            }
            if tag.opens() && matches!(tag.name, b"header" | b"recordHeader") {
                self.header = read_header(&rest[..tags::end_of_element(rest)]);
            }
            let ends_envelope = tag.closing && tag.name == b"record";
            self.follow(&tag, ahead);
            if ends_envelope && let Some(Header { number, is_deletion: true }) = self.header.take()
            {
                return Some(taken(window, end, Body::Withdrawn(number)));
            }
            window.advance(end);
        }
    }

    fn follow(&mut self, tag: &Tag<'_>, ahead: &[u8]) {
        let source = &ahead[tag.start..tag.end];
        if source.starts_with(b"<?xml ") {
            self.prolog = source.to_vec();
        } else if tag.name.is_empty() {
            self.note_outside(&ahead[..tag.end]);
        } else if tag.closing {
            let own = self.ancestors.iter().rposition(|ancestor| ancestor.name == tag.name);
            self.ancestors.truncate(own.unwrap_or(self.ancestors.len()));
            self.prolog.clear();
        } else if tag.opens() && self.ancestors.len() < DEEPEST {
            self.ancestors.push(Ancestor { name: tag.name.to_vec(), start_tag: source.to_vec() });
        }
    }

    fn note_outside(&mut self, bytes: &[u8]) {
        if self.ancestors.is_empty() && self.prolog.len() < LONGEST_RECORD {
            self.prolog.extend(bytes);
        }
    }

    fn cut_record(&mut self, window: &mut Window) -> Item {
        let position = Position::Line(window.line);
        let ahead = window.peek(LONGEST_RECORD);
        let length = extent(ahead);
        let mut bytes = std::mem::take(&mut self.prolog);
        let body = if self.ancestors.is_empty() {
            let length = length + epilog(&ahead[length..]);
            bytes.extend(window.advance(length));
            Body::read(Carrier::Eac, &bytes, Charset::of(&bytes, self.declared))
        } else {
            bytes = window.advance(length).to_vec();
            Body::restated(Carrier::Eac, &bytes, self.declared, |xml| Ok(self.with_namespaces(xml)))
        };
        let body = match (self.header.take(), body) {
            (Some(Header { number, is_deletion: true }), _) => {
                Body::Withdrawn(salvage_number(&bytes).unwrap_or(number))
            }
            (_, Body::Damaged { cause, .. }) => {
                // A damaged last record already tells that the file is cut off.
                if window.peek(1).is_empty() {
                    self.ancestors.clear();
                }
                Body::Damaged { number: salvage_number(&bytes), cause }
            }
            (_, body) => body,
        };
        Item { position, bytes, body }
    }

    /// The record with the namespaces that it uses and only its wrapper declares.
    fn with_namespaces(&self, xml: &str) -> String {
        let Some(root) = tags::next(xml.as_bytes(), 0) else { return xml.to_owned() };
        let name_ends = xml.find(|c: char| c.is_ascii_whitespace() || c == '>').unwrap_or(0);
        let own = DECLARATION.captures_iter(&xml.as_bytes()[..root.end]);
        let mut known: Vec<Vec<u8>> = own.map(|found| found[1].to_vec()).collect();
        let mut inherited = String::new();
        let ancestors = self.ancestors.iter().rev();
        for found in ancestors.flat_map(|above| DECLARATION.captures_iter(&above.start_tag)) {
            let is_used = match String::from_utf8_lossy(&found[1]).split_once(':') {
                Some((_, prefix)) => xml.contains(&format!("{prefix}:")),
                None => !xml[..name_ends].contains(':'),
            };
            if is_used && !known.iter().any(|name| *name == found[1]) {
                known.push(found[1].to_vec());
                inherited.extend([" ", &String::from_utf8_lossy(&found[0][1..])]);
            }
        }
        [&xml[..name_ends], &inherited, &xml[name_ends..]].concat()
    }

    fn unfinished(&mut self, line: u64) -> Option<Item> {
        let root = std::mem::take(&mut self.ancestors).into_iter().next()?;
        let cause = Error::UnclosedRoot { root: String::from_utf8_lossy(&root.name).into_owned() };
        let body = Body::Damaged { number: None, cause };
        Some(Item { position: Position::Line(line), bytes: Vec::new(), body })
    }
}

fn taken(window: &mut Window, length: usize, body: Body) -> Item {
    Item { position: Position::Line(window.line), bytes: window.advance(length).to_vec(), body }
}

/// A record whose closing tag is damaged ends where the next one begins. But it may quote others.
fn extent(ahead: &[u8]) -> usize {
    let mut quoting = 0_usize;
    for tag in tags::all(ahead).skip(1).filter(|tag| !tag.empty) {
        match tag.name {
            b"objectXMLWrap" if tag.closing => quoting = quoting.saturating_sub(1),
            b"objectXMLWrap" => quoting += 1,
            _ if quoting > 0 || !is_record(&tag) => {}
            _ if tag.closing => return tag.end,
            _ => return tag.start,
        }
    }
    ahead.len()
}

/// How much of what follows a root element belongs to its document: blanks and comments.
fn epilog(after: &[u8]) -> usize {
    let mut length = 0;
    loop {
        length = after.len() - after[length..].trim_ascii_start().len();
        match tags::next(after, length) {
            Some(comment) if after[length..].starts_with(b"<!--") => length = comment.end,
            _ => return length,
        }
    }
}

fn read_header(bytes: &[u8]) -> Option<Header> {
    let header = parse(&String::from_utf8_lossy(bytes)).ok()?;
    let is_deletion =
        header.attribute("status") == "deleted" || header.attribute("action") == "delete";
    let number = match header.value("identifier") {
        Some(of_oai) => of_oai.rsplit([':', '/']).next()?,
        None => header.value("id")?,
    };
    // The number of a deleted finding aid may be that of an agent too.
    let is_of_agent = matches!(header.attribute("type"), "" | "eac-cpf");
    is_of_agent.then(|| Header { number: number.to_owned(), is_deletion })
}

fn salvage_number(bytes: &[u8]) -> Option<String> {
    let tag = tags::all(bytes).find(|tag| tag.opens() && tag.name == b"recordId")?;
    let rest = &bytes[tag.start..];
    let element = parse(str::from_utf8(&rest[..tags::end_of_element(rest)]).ok()?).ok()?;
    Some(text_of(&element)).filter(|number| !number.is_empty())
}
