//! Delimited text as people and spreadsheets save it.

mod display;
pub(super) mod workbook;
mod writer;

use std::borrow::Cow;

pub use writer::{Writer, unguard};

use super::window::Window;
use super::{Body, Charset, Error, Item, Parsed, Position, Sample};

const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];
const LONGEST_ROW: usize = 1 << 20;
/// How many lines of title may stand above the header.
const HEADER_SEARCH: usize = 20;
/// How much of a table is looked at before its first row is read.
const SAMPLE_BYTES: usize = 4 << 20;
const SAMPLE_CELLS: usize = 1 << 20;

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
    /// Moves past the header: a line that `is_header` accepts, under whichever delimiter suits it.
    /// Without one, gives the table as it would be under its likeliest line.
    pub(super) fn open(
        window: &mut Window,
        declared: Option<Charset>,
        is_header: &dyn Fn(&[String]) -> bool,
    ) -> Result<Self, Sample> {
        // A file that holds real UTF-8 is not Windows text, so its bad bytes are damage.
        let head = window.peek(LONGEST_ROW);
        let holds_utf8 = head
            .split(|&b| b == b'\n')
            .any(|line| !line.is_ascii() && str::from_utf8(line).is_ok());
        let declared = declared.or((!holds_utf8).then_some(Charset::WINDOWS));
        if let Some(reader) = Self::find_header(window, declared, is_header) {
            return Ok(reader);
        }
        let likeliest = Self::find_header(window, declared, &|header| filled(header) > 0);
        Err(likeliest.map(|reader| reader.sample(window)).unwrap_or_default())
    }

    fn find_header(
        window: &mut Window,
        declared: Option<Charset>,
        is_header: &dyn Fn(&[String]) -> bool,
    ) -> Option<Self> {
        let head = window.peek(LONGEST_ROW);
        let (mut candidates, mut start) = (Vec::<(usize, Self)>::new(), 0);
        for _ in 0..HEADER_SEARCH {
            let ahead = &head[start..];
            let as_header = |delimiter| {
                // A header's cell may be quoted, and hold a line break.
                let (cells, length) = split(ahead, delimiter).ok()?;
                let line = &ahead[..length];
                let header = decode(cells, Charset::of(line, declared)).ok()?;
                let header_line = line.to_vec();
                is_header(&header).then_some(Self { delimiter, header, declared, header_line })
            };
            // On a tie the last wins, so the comma comes last.
            let readers = DELIMITERS.into_iter().rev().filter_map(as_header);
            let found = readers.max_by_key(|reader| reader.header.len());
            // A row whose cell lists many variants with | is no wider header.
            let is_row_of = |earlier: &Self, reader: &Self| {
                let width = split(ahead, earlier.delimiter).map_or(0, |(cells, _)| cells.len());
                earlier.delimiter != reader.delimiter && width > 1 && width == earlier.header.len()
            };
            let found = found
                .filter(|reader| !candidates.iter().any(|(_, earlier)| is_row_of(earlier, reader)));
            candidates.extend(found.map(|reader| (start, reader)));
            start += line_length(ahead);
        }
        // A title such as "Artists" would pass for a header, if a wider one did not follow.
        let widest = candidates.iter().map(|(_, reader)| filled(&reader.header)).max()?;
        let (start, reader) =
            candidates.into_iter().find(|(_, reader)| 2 * filled(&reader.header) > widest)?;
        window.advance(start + reader.header_line.len());
        Some(reader)
    }

    /// The sound rows that come next, which stay to be read.
    pub(super) fn sample(&self, window: &mut Window) -> Sample {
        let mut rest = window.peek(SAMPLE_BYTES);
        let is_whole = rest.len() < SAMPLE_BYTES;
        let mut rows = Vec::new();
        while !rest.is_empty() && rows.len() * self.header.len() < SAMPLE_CELLS {
            let (cells, length) = self.split_row(&rest[..rest.len().min(LONGEST_ROW)]);
            let charset = Charset::of(&rest[..length], self.declared);
            rest = &rest[length..];
            let is_cut = rest.is_empty() && !is_whole;
            if let Ok(cells) = cells.and_then(|cells| decode(cells, charset))
                && !is_cut
                && !self.is_filler(&cells)
            {
                rows.extend(self.fitted(cells).ok());
            }
        }
        Sample { header: self.header.clone(), rows, is_whole: is_whole && rest.is_empty() }
    }

    fn split_row(&self, ahead: &[u8]) -> (Result<Vec<Vec<u8>>, Error>, usize) {
        match split(ahead, self.delimiter) {
            Ok((_, LONGEST_ROW)) => {
                (Err(Error::RowTooLong { megabytes: LONGEST_ROW >> 20 }), LONGEST_ROW)
            }
            Ok((cells, length)) => (Ok(cells), length),
            Err(cause) => (Err(cause), line_length(ahead)),
        }
    }

    fn is_filler(&self, cells: &[String]) -> bool {
        cells == self.header
            || cells.iter().all(|cell| cell.trim_matches([' ', '\t', '\u{1a}']).is_empty())
    }

    pub(super) fn next(&self, window: &mut Window) -> Option<Item> {
        loop {
            let position = Position::Line(window.line);
            let ahead = Some(window.peek(LONGEST_ROW)).filter(|ahead| !ahead.is_empty())?;
            let (cells, length) = self.split_row(ahead);
            let bytes = window.advance(length).to_vec();
            let charset = Charset::of(&bytes, self.declared);
            let cells = cells.and_then(|cells| decode(cells, charset));
            if cells.as_ref().is_ok_and(|cells| self.is_filler(cells)) {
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

    fn row(&self, cells: Vec<String>) -> Result<Row, Error> {
        Ok(Row(self.header.iter().cloned().zip(self.fitted(cells)?).collect()))
    }

    /// One cell for each column.
    fn fitted(&self, mut cells: Vec<String>) -> Result<Vec<String>, Error> {
        let columns = self.header.len();
        if cells.iter().skip(columns).any(|cell| !cell.trim().is_empty()) {
            let delimiter = char::from(self.delimiter);
            return Err(Error::TooManyCells { cells: cells.len(), columns, delimiter });
        }
        if cells.len() > columns && cells.iter().any(|cell| cell.starts_with(' ')) {
            return Err(Error::UnquotedComma);
        }
        cells.resize(columns, String::new());
        Ok(cells)
    }

    fn salvage_number(&self, bytes: &[u8]) -> Option<String> {
        self.header.first().filter(|name| name.trim().eq_ignore_ascii_case("id"))?;
        let first = bytes.split(|&byte| byte == self.delimiter).next()?;
        Some(str::from_utf8(first).ok()?.trim().trim_matches('"').to_owned())
            .filter(|id| id.len() < 100)
    }
}

fn filled(cells: &[String]) -> usize {
    cells.iter().filter(|cell| !cell.trim().is_empty()).count()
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
