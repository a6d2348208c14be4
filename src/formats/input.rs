//! Opens a file of any supported kind, judging by its content and never by its name.

use std::io::{self, Cursor, Read};

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use oxigraph::io::RdfFormat;

use super::window::Window;
use super::{
    Body, Carrier, Charset, Error, FileError, Item, Position, aleph, archive, iso2709, lines,
    marc_json, marcmaker, recoded, skos, table, xml,
};

const HEAD: usize = 256 << 10;

/// A stream that has been unpacked, and freed of any byte-order mark.
pub struct Input {
    window: Window,
}

enum Content {
    Empty,
    Iso2709,
    Rdf(RdfFormat),
    Xml(Carrier),
    Lines(Carrier),
    Json,
    Text,
    Unusable(FileError),
}

/// Reads a few bytes, and gives back a stream that still begins with them.
fn sniff(mut source: Box<dyn Read + Send>) -> io::Result<(Vec<u8>, Box<dyn Read + Send>)> {
    let mut start = Vec::new();
    source.by_ref().take(4).read_to_end(&mut start)?;
    Ok((start.clone(), Box::new(Cursor::new(start).chain(source))))
}

impl Input {
    pub fn open(source: Box<dyn Read + Send>) -> io::Result<Self> {
        let (mut start, mut source) = sniff(source)?;
        if start.starts_with(&[0x1f, 0x8b]) {
            (start, source) = sniff(Box::new(flate2::read::MultiGzDecoder::new(source)))?;
        }
        if matches!(start[..], [b'B', b'Z', b'h', b'1'..=b'9']) {
            (start, source) = sniff(Box::new(bzip2::read::MultiBzDecoder::new(source)))?;
        }
        let utf16 = match start[..] {
            [0xff, 0xfe, ..] | [b' '..=b'~', 0, b' '..=b'~', 0] => Some(UTF_16LE),
            [0xfe, 0xff, ..] | [0, b' '..=b'~', 0, b' '..=b'~'] => Some(UTF_16BE),
            _ => None,
        };
        if utf16.is_some() {
            source = Box::new(DecodeReaderBytesBuilder::new().encoding(utf16).build(source));
        }
        let mut window = Window::new(source);
        while window.peek(3) == b"\xef\xbb\xbf" {
            window.advance(3);
        }
        Ok(Self { window })
    }

    pub fn peek(&mut self, wanted: usize) -> &[u8] {
        self.window.peek(wanted)
    }

    pub fn is_rdf(&mut self) -> bool {
        matches!(self.content(), Content::Rdf(_))
    }

    pub fn is_eac(&mut self) -> bool {
        matches!(self.content(), Content::Xml(Carrier::Eac))
    }

    /// Whether it could only be a table.
    pub fn is_text(&mut self) -> bool {
        matches!(self.content(), Content::Text)
    }

    fn content(&mut self) -> Content {
        let head = self.window.peek(HEAD).trim_ascii_start();
        match head.first() {
            None => Content::Empty,
            _ if archive::is_zip(head) => Content::Unusable(FileError::NestedArchive),
            _ if head.starts_with(b"\xd0\xcf\x11\xe0") => Content::Unusable(FileError::OldOffice),
            _ if head.starts_with(b"%PDF") => Content::Unusable(FileError::Pdf),
            _ if iso2709::is_in(head) => Content::Iso2709,
            _ if let Some(syntax) = skos::syntax(head) => Content::Rdf(syntax),
            Some(b'<') => Content::Xml(xml::carrier(head)),
            _ if head.split(|&byte| byte == b'\n').take(100).any(marcmaker::opens_record) => {
                Content::Lines(Carrier::MarcMaker)
            }
            _ if aleph::system_number(head).is_some() && matches!(head.get(17), Some(b' ')) => {
                Content::Lines(Carrier::Aleph)
            }
            _ if marc_json::is_in(head) => Content::Json,
            _ if head[..head.len().min(1024)].contains(&0) => Content::Unusable(FileError::Binary),
            _ => Content::Text,
        }
    }

    /// The records in the file. A table's header is the first row that `is_header` accepts.
    /// The error says what the file is instead.
    pub fn records(
        mut self,
        charset: Option<Charset>,
        is_header: &dyn Fn(&[String]) -> bool,
    ) -> Result<Records, FileError> {
        let reader = match self.content() {
            Content::Iso2709 => Reader::Iso2709(iso2709::Reader::new(charset)),
            Content::Rdf(syntax) => {
                let charset = charset.or(declared_charset(self.window.peek(200)));
                Reader::Skos(Box::new(skos::read(&mut self.window, syntax, charset)?))
            }
            Content::Xml(Carrier::Eac) => {
                let charset = charset.or(declared_charset(self.window.peek(200)));
                Reader::Eac(xml::eac::Splitter::new(charset))
            }
            Content::Xml(carrier) => {
                let charset = charset.or(declared_charset(self.window.peek(200)));
                Reader::Xml(carrier, xml::Splitter::new(carrier, charset))
            }
            Content::Lines(carrier) => Reader::Lines(carrier, charset),
            Content::Json => Reader::Json,
            Content::Text => match table::Reader::open(&mut self.window, charset, is_header) {
                Ok(table) => Reader::Table(table),
                Err(likeliest) => return Err(FileError::NoHeader(likeliest)),
            },
            Content::Unusable(error) => return Err(error),
            Content::Empty => {
                let failure = self.window.take_failure();
                return Err(failure.map_or(FileError::Empty, FileError::Unreadable));
            }
        };
        Ok(Records { window: self.window, reader })
    }

    /// The next line and its number, for formats of one record a line.
    pub fn line(&mut self, longest: usize) -> io::Result<Option<(u64, &[u8])>> {
        let number = self.window.line;
        let ahead = self.window.peek(longest);
        let length = memchr::memchr(b'\n', ahead).map_or(ahead.len(), |at| at + 1);
        if length == 0 {
            return self.window.take_failure().map_or(Ok(None), Err);
        }
        Ok(Some((number, self.window.advance(length))))
    }
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.window.peek(buffer.len()).len();
        if length == 0 && !buffer.is_empty() {
            return self.window.take_failure().map_or(Ok(0), Err);
        }
        buffer[..length].copy_from_slice(self.window.advance(length));
        Ok(length)
    }
}

fn declared_charset(head: &[u8]) -> Option<Charset> {
    let head = String::from_utf8_lossy(head);
    let (declaration, _) = head.split_once("?>")?;
    let (_, rest) = declaration.split_once("encoding")?;
    rest.split(['"', '\'']).nth(1)?.parse().ok()
}

enum Reader {
    Iso2709(iso2709::Reader),
    Xml(Carrier, xml::Splitter),
    Eac(xml::eac::Splitter),
    Skos(Box<dyn Iterator<Item = Item> + Send>),
    Lines(Carrier, Option<Charset>),
    Json,
    Table(table::Reader),
}

/// A file's records, one at a time. Damage is an item like any other, so reading goes on.
pub struct Records {
    window: Window,
    reader: Reader,
}

impl Records {
    pub fn carrier(&self) -> Carrier {
        match self.reader {
            Reader::Iso2709(_) => Carrier::Iso2709,
            Reader::Xml(carrier, _) | Reader::Lines(carrier, _) => carrier,
            Reader::Eac(_) => Carrier::Eac,
            Reader::Skos(_) => Carrier::Skos,
            Reader::Json => Carrier::MarcJson,
            Reader::Table(_) => Carrier::Table,
        }
    }

    /// If the file is a table, its header and first rows.
    pub fn sample(&mut self) -> Option<super::Sample> {
        let Reader::Table(table) = &self.reader else { return None };
        Some(table.sample(&mut self.window))
    }

    /// The file extension, and what must stand before and after some of this file's records
    /// for them to be a file again.
    pub fn wrapping(&self) -> (&'static str, Vec<u8>, &'static [u8]) {
        match &self.reader {
            Reader::Iso2709(_) => ("mrc", Vec::new(), b""),
            Reader::Lines(Carrier::Aleph, _) => ("seq", Vec::new(), b""),
            Reader::Lines(..) => ("mrk", Vec::new(), b""),
            Reader::Json => ("json", Vec::new(), b""),
            Reader::Skos(_) => ("nt", Vec::new(), b""),
            Reader::Xml(..) | Reader::Eac(_) => {
                ("xml", b"<collection>\n".to_vec(), b"\n</collection>\n")
            }
            Reader::Table(table) => ("csv", table.header_line.clone(), b""),
        }
    }
}

impl Iterator for Records {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        let item = match &mut self.reader {
            Reader::Iso2709(reader) => iso2709::next(&mut self.window, reader).map(recoded::mended),
            Reader::Lines(carrier, charset) => lines::next(&mut self.window, *carrier, *charset),
            Reader::Json => marc_json::next(&mut self.window),
            Reader::Eac(splitter) => splitter.next(&mut self.window),
            Reader::Skos(concepts) => concepts.next(),
            Reader::Xml(_, splitter) => splitter.next(&mut self.window),
            Reader::Table(table) => table.next(&mut self.window),
        };
        // After a read error the last row may be only the start of one.
        let is_last = item.is_none()
            || (matches!(self.reader, Reader::Table(_) | Reader::Lines(..))
                && self.window.peek(1).is_empty());
        let Some(failure) = is_last.then(|| self.window.take_failure()).flatten() else {
            return item;
        };
        let cause = Error::RestUnreadable { cause: failure.to_string() };
        Some(Item {
            position: Position::Byte(self.window.offset),
            bytes: item.map(|item| item.bytes).unwrap_or_default(),
            body: Body::Damaged { number: None, cause },
        })
    }
}
