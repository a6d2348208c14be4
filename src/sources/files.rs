//! Dumps and saved replies, streamed a batch at a time.

use std::io;
use std::path::PathBuf;
use std::sync::LazyLock;

use memchr::memmem;
use rayon::prelude::*;
use regex::bytes::Regex;
use serde::de::IgnoredAny;

pub use super::dumps::Finding;
use super::dumps::{geonames, ntriples, results, ror};
use super::tree::Node;
use super::{Error, isni, json_lines, rdf, viaf, wikidata};
use crate::formats::Input;
use crate::formats::Position;
use crate::messages::{Localize, message};
use crate::model::Entity;

/// The most that one line, or a file that is one document, may hold.
const LONGEST: usize = 32 << 20;
const BATCH_BYTES: usize = 16 << 20;
const BATCH_PIECES: usize = 4096;
/// How much of a file is looked at to tell what it is.
const HEAD: usize = 4 << 20;
/// ISNI's dumps are strewn with it, though neither XML nor JSON allows it.
const RECORD_SEPARATOR: u8 = 0x1e;

#[derive(Clone, Copy, PartialEq)]
enum Layout {
    /// A JSON object or an XML document on each line, perhaps after an id and a tab.
    Lines,
    /// VIAF's links, where a cluster's lines follow each other.
    Links,
    /// GeoNames' places.
    Gazetteer,
    Document,
}

pub struct Reader<'a>(Inner<'a>);

enum Inner<'a> {
    Pieces(Pieces<'a>),
    Triples(ntriples::Reader<'a>),
    Ror(ror::Reader),
}

/// A file that is cut into pieces, each of which can be read alone.
struct Pieces<'a> {
    input: Input,
    layout: Layout,
    languages: &'a [String],
    /// The first line of the next cluster, in a file of links.
    held: Option<(u64, Vec<u8>)>,
    /// A dump that opens with `[` or `<catalog>` is whole only if it closes.
    is_open: bool,
    /// Held back until the pieces before it have been given.
    failure: Option<io::Error>,
}

fn holds(bytes: &[u8], text: &str) -> bool {
    memmem::find(bytes, text.as_bytes()).is_some()
}

fn layout(head: &[u8]) -> Option<Layout> {
    let mut lines =
        head.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii).filter(|line| !is_padding(line));
    let first = lines.next()?;
    if geonames::is_row(first) {
        return Some(Layout::Gazetteer);
    }
    let after_id = first.trim_ascii_start().splitn(2, |&byte| byte == b'\t').collect::<Vec<_>>();
    let is_service_xml =
        ["VIAFCluster", "ISNIAssigned", "rdf:RDF", "isni-b"].iter().any(|sign| holds(head, sign))
            || (holds(head, "searchRetrieveResponse") && !holds(head, "datafield"));
    match (first[0], &after_id[..]) {
        (b'h', [uri, _]) if holds(uri, "viaf.org/viaf/") => Some(Layout::Links),
        (b'0'..=b'9', [id, rest])
            if id.iter().all(u8::is_ascii_digit) && rest.starts_with(b"<") =>
        {
            Some(Layout::Lines)
        }
        (b'<', _) if is_service_xml => Some(
            if first.ends_with(b"</rdf:RDF>")
                || holds(&head[..head.len().min(200)], "<catalog>")
                || first.ends_with(b"VIAFCluster>") && holds(first, "</")
            {
                Layout::Lines
            } else {
                Layout::Document
            },
        ),
        // An indented document opens with a short line; a damaged first object is still a line.
        (b'{', _)
            if first.strip_suffix(b",").unwrap_or(first).ends_with(b"}")
                || lines.next().is_none_or(|next| next.starts_with(b"{\"")) =>
        {
            Some(Layout::Lines)
        }
        (b'{' | b'[', _) => Some(Layout::Document),
        _ => None,
    }
}

/// VIAF's and ISNI's own RDF uses SKOS too.
fn is_thesaurus(rdf: &[u8]) -> bool {
    static OF_SERVICE: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r#"(?:about=|base=|"@id"\s*:\s*)["']https?://(?:www\.)?(?:viaf|isni)\.org"#)
            .expect("a fixed pattern")
    });
    holds(rdf, "skos") && (holds(rdf, "ConceptScheme") || !OF_SERVICE.is_match(rdf))
}

fn is_opening(line: &[u8]) -> bool {
    line == b"[" || (line.ends_with(b"<catalog>") && line.len() < 100)
}

fn is_closing(line: &[u8]) -> bool {
    matches!(line, b"]" | b"</catalog>")
}

fn is_padding(line: &[u8]) -> bool {
    let is_declaration = line.starts_with(b"<?xml") && line.ends_with(b"?>");
    matches!(line, b"" | b"," | b"\x1a") || is_declaration || is_opening(line) || is_closing(line)
}

fn without_separators(bytes: &[u8]) -> Vec<u8> {
    let mut kept = bytes.to_vec();
    if memchr::memchr(RECORD_SEPARATOR, bytes).is_some() {
        kept.retain(|&byte| byte != RECORD_SEPARATOR);
    }
    kept
}

impl<'a> Reader<'a> {
    /// Gives the input back if it is none of the agencies' files, nor JSON Lines.
    pub fn new(mut input: Input, languages: &'a [String]) -> Result<Self, Input> {
        let head = without_separators(input.peek(HEAD));
        if ntriples::is_dump(&head) {
            return Ok(Self(Inner::Triples(ntriples::Reader::new(input, languages))));
        }
        if input.is_eac()
            || (input.is_rdf() && is_thesaurus(&head))
            || results::is_document(&mut input)
        {
            return Err(input);
        }
        if ror::is_dump(&head) {
            return Ok(Self(Inner::Ror(ror::Reader::new(input))));
        }
        let Some(layout) = layout(&head) else { return Err(input) };
        let pieces = Pieces { input, layout, languages, held: None, is_open: false, failure: None };
        Ok(Self(Inner::Pieces(pieces)))
    }

    /// Where to sort what does not fit in memory, in place of the system's temporary folder.
    pub fn use_scratch_folder(&mut self, folder: PathBuf) {
        if let Inner::Triples(reader) = &mut self.0 {
            reader.use_scratch_folder(folder);
        }
    }

    /// An error comes after everything that could be read, and is the last that is asked for.
    pub fn next_batch(&mut self) -> io::Result<Option<Vec<Finding>>> {
        match &mut self.0 {
            Inner::Pieces(reader) => reader.next_batch(),
            Inner::Triples(reader) => reader.next_batch(),
            Inner::Ror(reader) => reader.next_batch(),
        }
    }
}

impl Pieces<'_> {
    fn next_batch(&mut self) -> io::Result<Option<Vec<Finding>>> {
        let (mut pieces, mut size) = (Vec::new(), 0);
        while size < BATCH_BYTES && pieces.len() < BATCH_PIECES && self.failure.is_none() {
            match self.next_piece() {
                Ok(Some(piece)) => {
                    size += piece.1.len();
                    pieces.push(piece);
                }
                Ok(None) => break,
                Err(failure) => self.failure = Some(failure),
            }
        }
        if pieces.is_empty() {
            if let Some(failure) = self.failure.take() {
                return Err(failure);
            }
            let cut_off = (message!("place-end"), Err(Error::UnclosedDump));
            return Ok(std::mem::take(&mut self.is_open).then(|| vec![cut_off]));
        }
        let (layout, languages) = (self.layout, self.languages);
        let findings = pieces.into_par_iter().flat_map_iter(|(line, bytes)| {
            let found = match layout {
                Layout::Links => vec![viaf::dumps::read_links(&String::from_utf8_lossy(&bytes))],
                Layout::Gazetteer => vec![geonames::read(&bytes)],
                _ => read(&bytes, languages).unwrap_or_else(|cause| vec![Err(cause)]),
            };
            found.into_iter().map(move |entity| (Position::Line(line).message(), entity))
        });
        Ok(Some(findings.collect()))
    }

    fn next_piece(&mut self) -> io::Result<Option<(u64, Vec<u8>)>> {
        let mut piece = self.held.take();
        while let Some((number, line)) = self.input.line(LONGEST)? {
            let line = without_separators(line);
            let same_cluster = |earlier: &[u8]| {
                earlier.split(|&byte| byte == b'\t').next()
                    == line.split(|&byte| byte == b'\t').next()
            };
            match (self.layout, &mut piece) {
                (layout, _) if layout != Layout::Document && is_padding(line.trim_ascii()) => {
                    let line = line.trim_ascii();
                    self.is_open = is_opening(line) || (self.is_open && !is_closing(line));
                }
                (Layout::Lines | Layout::Gazetteer, _) => return Ok(Some((number, line))),
                (_, None) => piece = Some((number, line)),
                (_, Some((_, bytes))) if bytes.len() > LONGEST => {
                    let megabytes = LONGEST >> 20;
                    return Err(io::Error::other(Error::DocumentTooLarge { megabytes }));
                }
                (Layout::Links, Some((_, bytes))) if !same_cluster(bytes) => {
                    self.held = Some((number, line));
                    break;
                }
                (_, Some((_, bytes))) => bytes.extend(line),
            }
        }
        Ok(piece)
    }
}

/// The entities in one line or one document, whatever wrote it.
pub(super) fn read(
    bytes: &[u8],
    languages: &[String],
) -> Result<Vec<Result<Entity, Error>>, Error> {
    let bytes = bytes.trim_ascii();
    let bytes = bytes.strip_suffix(b",").unwrap_or(bytes);
    match bytes.first() {
        Some(b'[') => {
            let members: Vec<&serde_json::value::RawValue> =
                serde_json::from_slice(bytes).map_err(Error::IllFormedJson)?;
            let read = |member: &&serde_json::value::RawValue| {
                read_object(member.get().as_bytes(), languages)
                    .unwrap_or_else(|cause| vec![Err(cause)])
            };
            Ok(members.iter().flat_map(read).collect())
        }
        Some(b'{') => read_object(bytes, languages),
        Some(b'<') if is_rdf_xml(bytes) => Ok(rdf::read(bytes)?.into_iter().map(Ok).collect()),
        Some(b'<') => read_reply(&Node::parse(bytes)?),
        _ => {
            let line = String::from_utf8_lossy(bytes);
            let (id, xml) = line.split_once('\t').ok_or(Error::UnknownLine)?;
            if is_rdf_xml(xml.as_bytes()) {
                return Ok(rdf::read(xml.as_bytes())?.into_iter().map(Ok).collect());
            }
            let tree = Node::parse(xml.as_bytes())?;
            match tree.at("record").first() {
                Some(record) => Ok(vec![viaf::dumps::read_marc(id, record)]),
                None => read_reply(&tree),
            }
        }
    }
}

fn is_rdf_xml(xml: &[u8]) -> bool {
    holds(&xml[..xml.len().min(500)], "<rdf:RDF")
}

fn read_object(json: &[u8], languages: &[String]) -> Result<Vec<Result<Entity, Error>>, Error> {
    let as_item = || Ok(wikidata::item::read(json, languages)?.into_iter().map(Ok).collect());
    // A dump's lines all begin so, and a second pass over a hundred million of them would show.
    if json.starts_with(br#"{"type":"item","id":"Q"#) {
        return as_item();
    }
    let keys: std::collections::BTreeMap<String, IgnoredAny> =
        serde_json::from_slice(json).map_err(Error::IllFormedJson)?;
    let has = |names: &[&str]| names.iter().any(|name| keys.contains_key(*name));
    if has(&["labels", "claims", "statements"]) {
        as_item()
    } else if has(&["entities", "error"]) {
        let items = wikidata::read_items(json, languages).map_err(Error::Reply)?;
        Ok(items.into_iter().filter_map(|(_, entity)| entity).map(Ok).collect())
    } else if has(&["search", "batchcomplete"]) {
        Err(Error::OnlySearchHits)
    } else if has(&["id", "label"]) {
        Ok(vec![json_lines::read(json)])
    } else if has(&["@graph", "@id"]) {
        Ok(rdf::read_json_ld(json)?.into_iter().map(Ok).collect())
    } else {
        read_reply(&Node::parse(json)?)
    }
}

fn read_reply(tree: &Node) -> Result<Vec<Result<Entity, Error>>, Error> {
    let found: Vec<_> = viaf::cluster::all_in(tree).into_iter().chain(isni::all_in(tree)).collect();
    let is_empty_result =
        tree.named("numberOfRecords").iter().any(|count| count.text.trim() == "0")
            || !tree
                .find(&|node| ["result", "abandoned_viaf_record"].contains(&node.name.as_str()))
                .is_empty();
    if found.is_empty() && !is_empty_result {
        return Err(Error::NoEntity);
    }
    Ok(found)
}
