//! Aleph sequential: a line for each field, such as `000012345 1001  L $$aName`.

use super::error::excerpt;
use super::{Error, Field, Record};

/// The system number with which a line begins.
pub(super) fn system_number(line: &[u8]) -> Option<&[u8]> {
    let is_field = line.len() >= 17 && line[9] == b' ' && line[15] == b' ';
    line.get(..9).filter(|number| is_field && number.iter().all(u8::is_ascii_digit))
}

pub fn parse(text: &str) -> Result<Record, Error> {
    let mut record = Record::default();
    for line in text.split(['\n', '\r']).filter(|line| !line.trim().is_empty()) {
        let unreadable = || Error::NotAlephField { excerpt: excerpt(line) };
        let head = system_number(line.as_bytes()).and(line.get(10..17)).filter(|h| h.is_ascii());
        let head = head.ok_or_else(unreadable)?;
        let (tag, content) = (&head[..3], line.get(18..).unwrap_or_default());
        match content.strip_prefix("$$") {
            _ if tag == "LDR" => record.leader = content.replace(['^', '-'], " "),
            None => record.fields.push(Field::control(tag, &content.replace('^', " "))),
            Some(subfields) => {
                let mut field = Field::new(tag, [3, 4].map(|at| head.as_bytes()[at].into()));
                for mut piece in subfields.split("$$").map(str::chars) {
                    field.push(piece.next().ok_or_else(unreadable)?, piece.as_str());
                }
                record.fields.push(field);
            }
        }
    }
    if record.field("001").is_none() {
        record.set_control("001", text.trim_start().get(..9).unwrap_or_default());
    }
    // Aleph marks a deletion in fields of its own, and may leave the leader as it was.
    let says = |tag: &str, word: &str| record.field(tag).and_then(|f| f.value('a')) == Some(word);
    if says("DEL", "Y") || says("STA", "DELETED") {
        record.set_leader(5, 'd');
    }
    record.checked()
}
