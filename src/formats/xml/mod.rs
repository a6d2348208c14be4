//! XML streams, cut into records before any is parsed. No entity is ever fetched or expanded.
//!
//! An XML parser must stop at the first fault. Cutting first lets a stray `&` cost one record.

pub mod eac;
mod element;
pub mod iccd;
mod marc_splitter;
pub mod sbn;
mod tags;

pub use element::Element;

use super::window::Window;
use super::{Body, Carrier, Charset, Error, Item, LONGEST_RECORD, Position};

/// The kind of record that a document holds, judging by its beginning.
pub(super) fn carrier(head: &[u8]) -> Carrier {
    let telling = |tag: tags::Tag<'_>| match tag.name {
        b"leader" | b"controlfield" | b"datafield" => Some(Carrier::MarcXml),
        b"SBNMarc" | b"DatiElementoAut" => Some(Carrier::SbnMarc),
        b"csm_root" | b"schede" | b"TSK" => Some(Carrier::Iccd),
        b"eac-cpf" | b"eac" | b"icar-import" => Some(Carrier::Eac),
        _ => None,
    };
    tags::all(head).find_map(telling).unwrap_or(Carrier::MarcXml)
}

/// Without its prefix.
pub(super) fn root_name(head: &[u8]) -> Option<&[u8]> {
    tags::all(head).map(|tag| tag.name).find(|name| !name.is_empty())
}

pub(super) struct Splitter {
    carrier: Carrier,
    declared: Option<Charset>,
    root: Option<Vec<u8>>,
    root_closed: bool,
    /// The last element opened before the one at hand.
    parent: Vec<u8>,
    marc: marc_splitter::Unpacked,
    iccd: iccd::Wrapper,
}

impl Splitter {
    pub fn new(carrier: Carrier, declared: Option<Charset>) -> Self {
        let (marc, iccd) = Default::default();
        Self { carrier, declared, root: None, root_closed: false, parent: Vec::new(), marc, iccd }
    }

    pub fn next(&mut self, window: &mut Window) -> Option<Item> {
        loop {
            if let Some(item) = self.marc.pop_front() {
                return Some(item);
            }
            let ahead = window.peek(LONGEST_RECORD);
            let Some(tag) = tags::next(ahead, 0) else {
                let length = ahead.len();
                window.advance(length);
                if length == LONGEST_RECORD {
                    continue;
                }
                return self.unfinished(window.line);
            };
            let is_root = self.root.is_none();
            if !tag.name.is_empty() {
                let root = self.root.get_or_insert_with(|| tag.name.to_vec());
                self.root_closed = root == tag.name && (tag.closing || tag.empty);
            }
            let opens = tag.opens()
                && match self.carrier {
                    Carrier::SbnMarc => tag.name == b"DatiElementoAut",
                    Carrier::Iccd => self.iccd.opens_card(&tag, ahead),
                    _ => marc_splitter::opens_record(&tag),
                };
            let (start, end) = (tag.start, tag.end);
            if !opens {
                if tag.opens() {
                    tag.name.clone_into(&mut self.parent);
                }
                window.advance(end);
                continue;
            }
            window.advance(start);
            let position = Position::Line(window.line);
            let (bytes, body) = match self.carrier {
                Carrier::SbnMarc => sbn::cut(window, &self.parent, self.declared),
                Carrier::Iccd => self.iccd.cut(window, self.declared),
                _ => marc_splitter::cut(window, self.declared, &mut self.marc),
            };
            let Some(body) = body else { continue };
            // A damaged last record already tells that the file is cut off.
            self.root_closed = is_root
                || self.root.as_deref() == Some(b"record") && self.carrier == Carrier::MarcXml
                || (matches!(body, Body::Damaged { .. }) && window.peek(1).is_empty());
            return Some(Item { position, bytes, body });
        }
    }

    fn unfinished(&mut self, line: u64) -> Option<Item> {
        let root = self.root.take()?;
        if self.root_closed {
            return None;
        }
        let cause = Error::UnclosedRoot { root: String::from_utf8_lossy(&root).into_owned() };
        let body = Body::Damaged { number: None, cause };
        Some(Item { position: Position::Line(line), bytes: Vec::new(), body })
    }
}
