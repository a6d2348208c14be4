//! MARC-in-JSON: one object, an array of them, or one on each line.

use std::sync::LazyLock;

use serde_json::value::RawValue;
use serde_json::{Value, json};

use super::window::Window;
use super::{Body, Carrier, Charset, Error, Field, Item, LONGEST_RECORD, Position, Record};

static OPENING: LazyLock<regex::bytes::Regex> = LazyLock::new(|| {
    regex::bytes::Regex::new(r#"\{\s*"(?:leader|fields)"\s*:"#).expect("a fixed pattern")
});

pub(super) fn is_in(head: &[u8]) -> bool {
    matches!(head.first(), Some(b'[' | b'{'))
        && [&b"\"leader\""[..], b"\"fields\""]
            .iter()
            .all(|key| memchr::memmem::find(head, key).is_some())
}

pub(super) fn next(window: &mut Window) -> Option<Item> {
    while b"[], \t\r\n".contains(window.peek(1).first()?) {
        window.advance(1);
    }
    let position = Position::Line(window.line);
    let ahead = window.peek(LONGEST_RECORD);
    let mut values = serde_json::Deserializer::from_slice(ahead).into_iter::<&RawValue>();
    // A damaged record runs until the next one opens.
    let length = match values.next() {
        Some(Ok(_)) => values.byte_offset(),
        _ => OPENING.find_at(ahead, 1).map_or(ahead.len(), |next| next.start()),
    };
    let bytes = window.advance(length).to_vec();
    Some(Item { position, body: Body::read(Carrier::MarcJson, &bytes, Charset::UTF8), bytes })
}

pub fn parse(text: &str) -> Result<Record, Error> {
    let value: Value = serde_json::from_str(text)
        .map_err(|error| Error::IllFormedJson { cause: error.to_string() })?;
    let fields = value["fields"].as_array().ok_or(Error::NoJsonFields)?;
    let mut record =
        Record { leader: value["leader"].as_str().unwrap_or_default().into(), fields: Vec::new() };
    for field in fields {
        for (tag, content) in field.as_object().ok_or(Error::JsonFieldNotObject)? {
            let unreadable = || Error::BadJsonField { tag: tag.clone() };
            record.fields.push(parse_field(tag, content).ok_or_else(unreadable)?);
        }
    }
    record.checked()
}

fn parse_field(tag: &str, content: &Value) -> Option<Field> {
    if let Some(data) = content.as_str() {
        return Some(Field::control(tag, data));
    }
    let indicator = |name: &str| match content[name].as_str().unwrap_or_default() {
        "" => Some(' '),
        text => text.parse().ok(),
    };
    let mut field = Field::new(tag, [indicator("ind1")?, indicator("ind2")?]);
    for subfield in content["subfields"].as_array()? {
        for (code, value) in subfield.as_object()? {
            field.push(code.parse().ok()?, value.as_str()?);
        }
    }
    Some(field)
}

pub fn write(record: &Record) -> String {
    let field = |field: &Field| match field.indicators {
        None => json!({ &field.tag: field.data }),
        Some([ind1, ind2]) => {
            let subfields: Value =
                field.coded().map(|s| json!({ s.code.to_string(): s.value })).collect();
            json!({ &field.tag: { "ind1": ind1, "ind2": ind2, "subfields": subfields } })
        }
    };
    let fields: Value = record.fields.iter().map(field).collect();
    json!({ "leader": record.leader, "fields": fields }).to_string()
}
