//! ISO 2709, the exchange form of MARC 21 and UNIMARC.

use std::cell::OnceCell;
use std::ops::Range;

use super::window::Window;
use super::{Body, Charset, Error, Field, Item, Parsed, Position, Record, Subfield, charset};

const RECORD_END: u8 = 0x1d;
const FIELD_END: u8 = 0x1e;
const DELIMITER: char = '\u{1f}';
pub(super) const LEADER: usize = 24;
pub(super) const ENTRY: usize = 12;
const LONGEST_RECORD: usize = 99_999;
const LONGEST_FIELD: usize = 9_999;

pub(super) fn number(bytes: &[u8], range: Range<usize>) -> Option<usize> {
    let digit = |total: usize, byte: &u8| {
        byte.is_ascii_digit().then(|| total * 10 + usize::from(byte - b'0'))
    };
    bytes.get(range)?.iter().try_fold(0, digit)
}

/// Line ends, padding and end-of-file marks that systems put between records.
fn is_filler(byte: u8) -> bool {
    byte.is_ascii_whitespace() || matches!(byte, 0 | 0x1a)
}

/// Whether a leader and a directory begin here, whatever the state of the rest.
fn has_directory(bytes: &[u8]) -> bool {
    let fits = |base: usize| {
        base > LEADER
            && (base - LEADER - 1).is_multiple_of(ENTRY)
            && bytes.get(base - 1) == Some(&FIELD_END)
    };
    number(bytes, 12..17).is_some_and(fits) && bytes[5].is_ascii_alphabetic()
}

/// The length of the record that begins here, if it ends where its leader says.
fn whole_length(bytes: &[u8]) -> Option<usize> {
    number(bytes, 0..5)
        .filter(|&length| length > LEADER && bytes.get(length - 1) == Some(&RECORD_END))
}

pub(super) fn is_in(head: &[u8]) -> bool {
    let cut_short = number(head, 0..5).is_some()
        && number(head, 12..17).is_some()
        && head.get(10..12) == Some(b"22");
    cut_short
        || (0..head.len()).any(|at| {
            has_directory(&head[at..]) && (at == 0 || whole_length(&head[at..]).is_some())
        })
}

pub(super) struct Reader {
    declared: Option<Charset>,
    /// What the file is in, judged once, from its first record that is not UTF-8 onwards.
    judged: OnceCell<Judgement>,
}

enum Judgement {
    Utf8,
    Library(Option<Charset>),
}

impl Reader {
    pub fn new(declared: Option<Charset>) -> Self {
        Self { declared, judged: OnceCell::new() }
    }

    fn charset(&self, record: &[u8], ahead: &[u8]) -> Charset {
        if self.declared.is_some() || str::from_utf8(record).is_ok() {
            return Charset::of(record, self.declared);
        }
        let is_unimarc = record.get(20..24) == Some(b"450 ");
        let usual = match is_unimarc {
            true => [b"y0103", b"Y0103", b" 0103"]
                .iter()
                .any(|code| memchr::memmem::find(record, *code).is_some())
                .then_some(Charset::Iso5426),
            false => (record.get(9) == Some(&b' ')).then_some(Charset::Marc8),
        };
        let judged = self.judged.get_or_init(|| match charset::is_mostly_utf8(ahead) {
            true => Judgement::Utf8,
            false => Judgement::Library(charset::library_charset(ahead, usual)),
        });
        let may_differ = || record.get(9) != Some(&b'a') && !charset::is_mostly_utf8(record);
        match judged {
            _ if charset::is_mostly_utf8(record) && !charset::marc8::has_escapes(record) => None,
            Judgement::Library(charset) => *charset,
            Judgement::Utf8 => {
                may_differ().then(|| charset::library_charset(record, usual)).flatten()
            }
        }
        .unwrap_or(Charset::UTF8)
    }
}

pub(super) fn next(window: &mut Window, reader: &Reader) -> Option<Item> {
    while is_filler(*window.peek(1).first()?) {
        window.advance(1);
    }
    let position = Position::Byte(window.offset);
    let ahead = window.peek(3 * LONGEST_RECORD);
    let read = |bytes: &[u8]| {
        let charset = reader.charset(bytes, ahead);
        let parsed = Parsed::Marc(parse(bytes, charset)?);
        Ok::<_, Error>(Body::Record { parsed, charset, stored_form: None })
    };
    let whole = whole_length(ahead).and_then(|length| Some((length, read(&ahead[..length]).ok()?)));
    let (length, body) = whole.unwrap_or_else(|| {
        let bytes = &ahead[..damaged_length(ahead)];
        let damaged = |cause| Body::Damaged { number: salvage_number(bytes), cause };
        (bytes.len(), read(bytes).unwrap_or_else(damaged))
    });
    let bytes = window.advance(length).to_vec();
    Some(Item { position, bytes, body })
}

/// A damaged record runs until the next one begins, whether or not it has kept its terminator.
fn damaged_length(ahead: &[u8]) -> usize {
    let limit = ahead.len().min(2 * LONGEST_RECORD);
    let next_begins = |at: usize| {
        let rest = &ahead[at..];
        if ahead[at - 1] == RECORD_END {
            let rest = &rest[rest.iter().take_while(|&&byte| is_filler(byte)).count()..];
            return rest.is_empty() || number(rest, 0..5).is_some() || has_directory(rest);
        }
        whole_length(rest).is_some() && has_directory(rest)
    };
    (1..limit).find(|&at| next_begins(at)).unwrap_or(limit)
}

/// The 001 of a record that cannot be parsed, trusting only the field terminators.
fn salvage_number(bytes: &[u8]) -> Option<String> {
    let mut pieces = bytes.split(|&byte| byte == FIELD_END);
    let directory = pieces.next()?.get(LEADER..)?;
    let at = directory.chunks(ENTRY).position(|entry| entry.starts_with(b"001"))?;
    let number = str::from_utf8(pieces.nth(at)?).ok()?;
    pieces.next().map(|_| number.to_owned()).filter(|number| !number.contains(char::is_control))
}

pub fn parse(bytes: &[u8], charset: Charset) -> Result<Record, Error> {
    let declared = number(bytes, 0..5).ok_or(Error::NoLength)?;
    if bytes.last() != Some(&RECORD_END) {
        return Err(Error::NoTerminator { declared, actual: bytes.len() });
    }
    if declared != bytes.len() {
        return Err(Error::WrongLength { declared, actual: bytes.len() });
    }
    let base = number(bytes, 12..17)
        .filter(|&base| base > LEADER && bytes.get(base - 1) == Some(&FIELD_END))
        .ok_or(Error::WrongBaseAddress)?;
    let directory = &bytes[LEADER..base - 1];
    if !directory.len().is_multiple_of(ENTRY) || !bytes[..base].is_ascii() {
        return Err(Error::DamagedDirectory);
    }
    let data = &bytes[base..bytes.len() - 1];
    let mut fields = Vec::with_capacity(directory.len() / ENTRY);
    let mut covered = 0;
    for entry in directory.chunks(ENTRY) {
        let tag = String::from_utf8_lossy(&entry[..3]);
        let content = number(entry, 3..7)
            .zip(number(entry, 7..12))
            .and_then(|(length, start)| data.get(start..start + length)?.strip_suffix(&[FIELD_END]))
            .filter(|content| memchr::memchr2(FIELD_END, RECORD_END, content).is_none())
            .ok_or_else(|| Error::MisplacedField { tag: tag.to_string() })?;
        covered += content.len() + 1;
        let in_field = |cause| Error::InField { tag: tag.to_string(), cause: Box::new(cause) };
        let text = charset.decode(content).map_err(in_field)?;
        fields.push(parse_field(&tag, &text)?);
    }
    if covered != data.len() {
        return Err(Error::DataOutsideDirectory);
    }
    let leader = String::from_utf8_lossy(&bytes[..LEADER]).into_owned();
    Ok(Record { leader, fields })
}

pub(super) fn parse_field(tag: &str, text: &str) -> Result<Field, Error> {
    if !tag.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return Err(Error::BadTag { tag: tag.to_owned() });
    }
    let has_only_indicators = text.len() == 2 && tag >= "010";
    if !text.contains(DELIMITER) && !has_only_indicators {
        return Ok(Field::control(tag, text));
    }
    let mut pieces = text.split(DELIMITER);
    let &[first, second] = pieces.next().unwrap_or_default().as_bytes() else {
        return Err(Error::NoIndicators { tag: tag.to_owned() });
    };
    let mut field = Field::new(tag, [first.into(), second.into()]);
    for piece in pieces {
        let mut chars = piece.chars();
        field.push(chars.next().unwrap_or(Subfield::NO_CODE), chars.as_str());
    }
    Ok(field)
}

/// Writes UTF-8, or the very bytes that `Charset::Bytes` read. Only the leader's lengths change.
pub fn write(record: &Record, charset: Charset) -> Result<Vec<u8>, Error> {
    let mut directory = Vec::with_capacity(record.fields.len() * ENTRY + 1);
    let mut data = Vec::new();
    for field in &record.fields {
        let start = data.len();
        let text = field_text(field);
        match charset {
            Charset::Bytes => data.extend(text.chars().map(|c| u8::try_from(c).unwrap_or(b'?'))),
            _ => data.extend(text.bytes()),
        }
        data.push(FIELD_END);
        let length = data.len() - start;
        if length > LONGEST_FIELD {
            let tag = field.tag.clone();
            return Err(Error::FieldExceedsIso2709 { tag, length, limit: LONGEST_FIELD });
        }
        directory.extend(format!("{}{length:04}{start:05}", field.tag).bytes());
    }
    directory.push(FIELD_END);
    let base = LEADER + directory.len();
    let length = base + data.len() + 1;
    if length > LONGEST_RECORD {
        return Err(Error::RecordExceedsIso2709 { length, limit: LONGEST_RECORD });
    }
    let ascii =
        record.leader.chars().map(|c| u8::try_from(c).ok().filter(u8::is_ascii).unwrap_or(b' '));
    let mut bytes: Vec<u8> = ascii.chain(std::iter::repeat(b' ')).take(LEADER).collect();
    bytes[..5].copy_from_slice(format!("{length:05}").as_bytes());
    bytes[12..17].copy_from_slice(format!("{base:05}").as_bytes());
    if charset != Charset::Bytes {
        // XML leaders often leave blank the positions that describe ISO 2709 itself.
        bytes[10..12].copy_from_slice(b"22");
        bytes[20..23].copy_from_slice(b"450");
    }
    bytes.extend(directory);
    bytes.extend(data);
    bytes.push(RECORD_END);
    Ok(bytes)
}

fn field_text(field: &Field) -> String {
    let mut text = field.data.clone();
    text.extend(field.indicators.iter().flatten());
    for subfield in &field.subfields {
        text.push(DELIMITER);
        text.extend(Some(subfield.code).filter(|&code| code != Subfield::NO_CODE));
        text.push_str(&subfield.value);
    }
    text
}
