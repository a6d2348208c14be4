//! The plain form of a target: one JSON object a line. `docs/matching.md` lists its keys.

use serde::Deserialize;
use serde_json::Value;

use super::Error;
use crate::model::{Date, Dates, Entity, Identifier, Kind, Name, Property, RelationKind};

#[derive(Deserialize)]
struct Line {
    id: Value,
    #[serde(rename = "type")]
    kind: Option<String>,
    label: String,
    aliases: Option<Vec<String>>,
    birth: Option<Value>,
    death: Option<Value>,
    description: Option<String>,
    occupations: Option<Vec<String>>,
    titles: Option<Vec<String>>,
    authors: Option<Vec<String>>,
    identifiers: Option<Vec<String>>,
    // Older files may have these keys for ends of their own, so another shape is no error.
    #[serde(default)]
    countries: Value,
    #[serde(default)]
    latitude: Value,
    #[serde(default)]
    longitude: Value,
    #[serde(default)]
    broader: Value,
    #[serde(default)]
    author_ids: Value,
}

pub fn read(line: &[u8]) -> Result<Entity, Error> {
    let line: Line = serde_json::from_slice(line).map_err(Error::NotAnEntityLine)?;
    let kind = line
        .kind
        .map_or(Ok(Kind::Person), |kind| kind.trim().to_lowercase().parse())
        .map_err(Error::UnknownKind)?;
    let mut entity = Entity::named(kind, Name::parse(kind, &line.label));
    entity.record.number = match line.id {
        Value::String(id) if !id.trim().is_empty() => id.trim().to_owned(),
        Value::Number(id) if id.is_u64() => id.to_string(),
        _ => return Err(Error::IdNotText),
    };
    let date = |value: Option<Value>| match value? {
        Value::Number(year) => year
            .as_f64()
            .map(|year| year as i64)
            .filter(|year| (-9999..=9999).contains(year) && *year != 0)
            .map(|year| Date::year(year as i32)),
        Value::String(text) => Dates::parse(&text, Kind::Work)?.start,
        _ => None,
    };
    let mut dates = Dates { start: date(line.birth), end: date(line.death), ..Dates::default() };
    dates.fill_from(entity.dates);
    entity.dates = dates;
    for alias in line.aliases.iter().flatten() {
        entity.add_alias(alias);
    }
    let descriptions = Some(line.description.into_iter().collect());
    for (property, values) in [
        (Property::Description, descriptions),
        (Property::Occupation, line.occupations),
        (Property::Country, Some(texts(line.countries))),
        (Property::Latitude, Some(texts(line.latitude))),
        (Property::Longitude, Some(texts(line.longitude))),
        (Property::Title, line.titles),
    ] {
        for value in values.iter().flatten() {
            entity.add_fact(property.clone(), value);
        }
    }
    for author in line.authors.iter().flatten() {
        entity.add_author(Name::parse(Kind::Person, author));
    }
    for (kind, ids) in
        [(RelationKind::Broader, line.broader), (RelationKind::Creator, line.author_ids)]
    {
        texts(ids).into_iter().for_each(|id| entity.refer_to_number(kind, id));
    }
    for text in line.identifiers.iter().flatten() {
        let identifier = Identifier::recognise(text)
            .ok_or_else(|| Error::IdentifierWithoutScheme { text: text.clone() })?;
        entity.add_identifier(identifier?);
    }
    Ok(entity)
}

/// A text, a number, or a list of them.
fn texts(value: Value) -> Vec<String> {
    match value {
        Value::String(text) => vec![text],
        Value::Number(number) => vec![number.to_string()],
        Value::Array(values) => values.into_iter().flat_map(texts).collect(),
        _ => Vec::new(),
    }
}
