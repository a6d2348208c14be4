//! Delimited text as people and spreadsheets save it.

pub(super) mod workbook;
mod writer;

use std::borrow::Cow;

pub use writer::{Writer, unguard};

use super::window::Window;
use super::{Body, Charset, Error, Item, Parsed, Position};

const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];
const LONGEST_ROW: usize = 1 << 20;
/// How many lines of title may stand above the header.
const HEADER_SEARCH: usize = 20;

/// Cells with the names of their columns, in the file's order.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Row(pub Vec<(String, String)>);

impl Row {
    /// A row is stored with its header, since it means nothing without it.
    pub fn to_stored(&self) -> Vec<u8> {
        serde_json::to_vec(&self.0).unwrap_or_default()
    }

    pub fn from_stored(bytes: &[u8]) -> Result<Self, Error> {
        serde_json::from_slice(bytes)
            .map(Self)
            .map_err(|error| Error::DamagedStoredRow { cause: error.to_string() })
    }

    pub fn cell(&self, column: &str) -> Option<&str> {
        let (_, cell) = self.0.iter().find(|(name, _)| name.trim().eq_ignore_ascii_case(column))?;
        Some(cell.trim())
    }
}

pub struct Reader {
    delimiter: u8,
    header: Vec<String>,
    declared: Option<Charset>,
    /// The header's own bytes, to put above rows that are saved for repair.
    pub header_line: Vec<u8>,
}

impl Reader {
    /// Moves past the first line that `is_header` accepts, under whichever delimiter suits it.
    pub(super) fn open(
        window: &mut Window,
        declared: Option<Charset>,
        is_header: &dyn Fn(&[String]) -> bool,
    ) -> Option<Self> {
        // A file that holds real UTF-8 is not Windows text, so its bad bytes are damage.
        let head = window.peek(LONGEST_ROW);
        let holds_utf8 = head
            .split(|&b| b == b'\n')
            .any(|line| !line.is_ascii() && str::from_utf8(line).is_ok());
        let declared = declared.or((!holds_utf8).then_some(Charset::WINDOWS));
        for _ in 0..HEADER_SEARCH {
            let ahead = window.peek(LONGEST_ROW);
            let line = &ahead[..line_length(ahead)];
            let as_header = |delimiter| {
                let header =
                    decode(split(line, delimiter).ok()?.0, Charset::of(line, declared)).ok()?;
                is_header(&header).then_some((delimiter, header))
            };
            // On a tie the last wins, so the comma comes last.
            let found = DELIMITERS
                .into_iter()
                .rev()
                .filter_map(as_header)
                .max_by_key(|(_, header)| header.len());
            let length = line.len();
            let header_line = window.advance(length).to_vec();
            if let Some((delimiter, header)) = found {
                return Some(Self { delimiter, header, declared, header_line });
            }
        }
        None
    }

    pub(super) fn next(&self, window: &mut Window) -> Option<Item> {
        loop {
            let position = Position::Line(window.line);
            let ahead = Some(window.peek(LONGEST_ROW)).filter(|ahead| !ahead.is_empty())?;
            let (cells, length) = match split(ahead, self.delimiter) {
                Ok((_, LONGEST_ROW)) => {
                    (Err(Error::RowTooLong { megabytes: LONGEST_ROW >> 20 }), LONGEST_ROW)
                }
                Ok((cells, length)) => (Ok(cells), length),
                Err(cause) => (Err(cause), line_length(ahead)),
            };
            let bytes = window.advance(length).to_vec();
            let charset = Charset::of(&bytes, self.declared);
            let cells = cells.and_then(|cells| decode(cells, charset));
            let is_filler = |cells: &Vec<String>| {
                *cells == self.header
                    || cells.iter().all(|cell| cell.trim_matches([' ', '\t', '\u{1a}']).is_empty())
            };
            if cells.as_ref().is_ok_and(is_filler) {
                continue;
            }
            let body = match cells.and_then(|cells| self.row(cells)) {
                Ok(row) => Body::Record {
                    stored_form: Some(row.to_stored()),
                    parsed: Parsed::Row(row),
                    charset,
                },
                Err(cause) => Body::Damaged { number: self.salvage_number(&bytes), cause },
            };
            return Some(Item { position, bytes, body });
        }
    }

    fn row(&self, mut cells: Vec<String>) -> Result<Row, Error> {
        let columns = self.header.len();
        if cells.iter().skip(columns).any(|cell| !cell.trim().is_empty()) {
            let delimiter = char::from(self.delimiter);
            return Err(Error::TooManyCells { cells: cells.len(), columns, delimiter });
        }
        if cells.len() > columns && cells.iter().any(|cell| cell.starts_with(' ')) {
            return Err(Error::UnquotedComma);
        }
        cells.resize(columns, String::new());
        Ok(Row(self.header.iter().cloned().zip(cells).collect()))
    }

    fn salvage_number(&self, bytes: &[u8]) -> Option<String> {
        self.header.first().filter(|name| name.trim().eq_ignore_ascii_case("id"))?;
        let first = bytes.split(|&byte| byte == self.delimiter).next()?;
        Some(str::from_utf8(first).ok()?.trim().trim_matches('"').to_owned())
            .filter(|id| id.len() < 100)
    }
}

fn line_length(bytes: &[u8]) -> usize {
    match memchr::memchr2(b'\n', b'\r', bytes) {
        Some(at) if bytes[at..].starts_with(b"\r\n") => at + 2,
        Some(at) => at + 1,
        None => bytes.len(),
    }
}

fn decode(cells: Vec<Vec<u8>>, charset: Charset) -> Result<Vec<String>, Error> {
    cells.iter().map(|cell| charset.decode(cell).map(Cow::into_owned)).collect()
}

/// The first row's cells, and its length.
///
/// Stricter about quotes than the `csv` crate, which lets one stray quote swallow later rows.
fn split(bytes: &[u8], delimiter: u8) -> Result<(Vec<Vec<u8>>, usize), Error> {
    let ends_cell = |byte: u8| byte == delimiter || byte == b'\n' || byte == b'\r';
    let after_spaces =
        |at: usize| at + bytes[at..].iter().take_while(|&&byte| byte == b' ').count();
    let mut cells = Vec::new();
    let mut at = 0;
    loop {
        let mut cell = Vec::new();
        if bytes.get(after_spaces(at)) == Some(&b'"') {
            at = after_spaces(at);
            while bytes.get(at) == Some(&b'"') {
                let length = memchr::memchr(b'"', &bytes[at + 1..]).ok_or(Error::UnclosedQuote)?;
                let doubled = bytes.get(at + length + 2) == Some(&b'"');
                cell.extend(&bytes[at + 1..=at + length + usize::from(doubled)]);
                at += length + 2;
            }
            at = after_spaces(at);
            if bytes.get(at).is_some_and(|&byte| !ends_cell(byte)) {
                return Err(Error::UnclosedQuote);
            }
        } else {
            cell.extend(bytes[at..].iter().take_while(|&&byte| !ends_cell(byte)));
            at += cell.len();
        }
        cells.push(cell);
        if bytes.get(at) != Some(&delimiter) {
            return Ok((cells, at + line_length(&bytes[at..])));
        }
        at += 1;
    }
}
