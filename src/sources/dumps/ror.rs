//! ROR's dump: one JSON array of bodies, in schema 1 or 2.

use std::io::{self, BufRead, BufReader, Read};

use serde::Deserialize;
use serde_json::Value;

use super::Finding;
use crate::formats::Input;
use crate::messages::message;
use crate::model::{Date, Entity, Identifier, Kind, Name, Property, Scheme, Variant, VariantKind};
use crate::sources::{Error, entity_of, redirect};

const MAX_RECORD_BYTES: u64 = 32 << 20;
const BATCH: usize = 4096;

pub(in crate::sources) fn is_dump(head: &[u8]) -> bool {
    let holds = |text: &str| memchr::memmem::find(head, text.as_bytes()).is_some();
    head.trim_ascii_start().starts_with(b"[")
        && holds("ror.org")
        && holds("\"external_ids\"")
        && holds("\"status\"")
}

/// An archive has the same bodies as JSON and as CSV, and for some years had both schemas.
pub(super) fn is_repetition(member: &str, members: &[String]) -> bool {
    let as_json =
        members.iter().filter(|name| name.contains("ror-data") && name.ends_with(".json"));
    let fullest = as_json.max_by_key(|name| name.contains("schema_v2"));
    member.contains("ror-data") && fullest.is_some_and(|fullest| fullest != member)
}

/// The address of the newest archive, in Zenodo's list of ROR's releases.
pub fn newest_release(list: &[u8]) -> Option<String> {
    let list: Value = serde_json::from_slice(list).ok()?;
    let is_archive = |file: &&Value| text(&file["key"]).ends_with(".zip");
    let archive = members(&list["hits"]["hits"][0]["files"]).rfind(is_archive)?;
    archive["links"]["self"].as_str().map(String::from)
}

/// Takes the array's members one at a time, since the whole is hundreds of megabytes.
pub(in crate::sources) struct Reader {
    input: BufReader<Input>,
    count: u64,
    is_closed: bool,
    failure: Option<io::Error>,
}

impl Reader {
    pub fn new(input: Input) -> Self {
        Self { input: BufReader::new(input), count: 0, is_closed: false, failure: None }
    }

    pub fn next_batch(&mut self) -> io::Result<Option<Vec<Finding>>> {
        let mut batch = Vec::new();
        while batch.len() < BATCH && self.failure.is_none() {
            match self.next_record() {
                Ok(Some(record)) => {
                    batch.push((message!("place-record", number = self.count), read(&record)))
                }
                Ok(None) => break,
                Err(failure) => self.failure = Some(failure),
            }
        }
        if batch.is_empty() {
            return self.failure.take().map_or(Ok(None), Err);
        }
        Ok(Some(batch))
    }

    fn next_record(&mut self) -> io::Result<Option<Value>> {
        loop {
            match self.input.fill_buf()?.first() {
                None if self.is_closed => return Ok(None),
                None => return Err(io::Error::other(Error::UnclosedDump)),
                Some(b'[') => self.is_closed = false,
                Some(b']') => self.is_closed = true,
                Some(byte) if byte.is_ascii_whitespace() || b",\x1a".contains(byte) => {}
                Some(_) => break,
            }
            self.input.consume(1);
        }
        self.count += 1;
        let bounded = self.input.by_ref().take(MAX_RECORD_BYTES);
        let record = Value::deserialize(&mut serde_json::Deserializer::from_reader(bounded));
        let record_number = self.count;
        record
            .map(Some)
            .map_err(|cause| io::Error::other(Error::IllFormedMember { record_number, cause }))
    }
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

/// Schema 1 writes some lists of one as a bare value.
fn members(value: &Value) -> std::slice::Iter<'_, Value> {
    match value {
        Value::Array(members) => members.iter(),
        Value::Null => [].iter(),
        single => std::slice::from_ref(single).iter(),
    }
}

fn read(record: &Value) -> Result<Entity, Error> {
    let identifier = Identifier::new(Scheme::Ror, text(&record["id"]))?;
    // An inactive body has ceased to exist. A withdrawn record should never have been made.
    if text(&record["status"]).eq_ignore_ascii_case("withdrawn") {
        let is_successor =
            |related: &&Value| text(&related["type"]).eq_ignore_ascii_case("successor");
        let successors = members(&record["relationships"]).filter(is_successor);
        return Ok(redirect(identifier, successors.map(|related| text(&related["id"]))));
    }
    let (names, acronyms) = names(record);
    let parsed = |name: &str| Name::parse(Kind::Organization, name);
    let mut entity = entity_of(identifier, Kind::Organization, names.into_iter().map(parsed));
    if entity.heading.label.is_empty() {
        return Err(Error::Nameless { id: entity.record.number });
    }
    for acronym in acronyms {
        let kind = Some(VariantKind::Acronym);
        entity.add_variant(Variant { name: parsed(acronym), kind, ..Variant::default() });
    }
    let established = &record["established"];
    let year = established.as_f64().or_else(|| text(established).parse().ok());
    entity.dates.start =
        year.filter(|year| (1.0..3000.0).contains(year)).map(|year| Date::year(year as i32));
    for place in members(&record["locations"]).map(|location| &location["geonames_details"]) {
        entity.add_fact(Property::Country, text(&place["country_code"]));
        entity.add_fact(Property::Description, text(&place["name"]));
    }
    entity.add_fact(Property::Country, text(&record["country"]["country_code"]));
    for address in members(&record["addresses"]) {
        entity.add_fact(Property::Description, text(&address["city"]));
    }
    add_identifiers(&record["external_ids"], &mut entity);
    Ok(entity)
}

/// The names, with the one that ROR displays first, and the acronyms.
fn names(record: &Value) -> (Vec<&str>, Vec<&str>) {
    let mut names = vec![text(&record["name"])];
    names.extend(members(&record["labels"]).map(|label| text(&label["label"])));
    names.extend(members(&record["aliases"]).map(text));
    let mut acronyms: Vec<&str> = members(&record["acronyms"]).map(text).collect();
    for name in members(&record["names"]) {
        let is = |wanted: &str| members(&name["types"]).any(|kind| text(kind) == wanted);
        if is("ror_display") {
            names.insert(0, text(&name["value"]));
        } else if is("acronym") {
            acronyms.push(text(&name["value"]));
        } else {
            names.push(text(&name["value"]));
        }
    }
    (names, acronyms)
}

/// Where ROR prefers one id of a scheme, the others may be those of a part of the body.
fn add_identifiers(listed: &Value, entity: &mut Entity) {
    let by_scheme: Vec<(&str, &Value)> = match listed {
        Value::Object(schemes) => schemes.iter().map(|(name, ids)| (name.as_str(), ids)).collect(),
        _ => members(listed).map(|ids| (text(&ids["type"]), ids)).collect(),
    };
    for (name, ids) in by_scheme {
        let Some(scheme) = Scheme::named(name) else { continue };
        let chosen =
            if text(&ids["preferred"]).is_empty() { &ids["all"] } else { &ids["preferred"] };
        for identifier in members(chosen).filter_map(|id| Identifier::new(scheme, text(id)).ok()) {
            entity.add_identifier(identifier);
        }
    }
}
