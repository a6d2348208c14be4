//! The plain form of a target: one JSON object a line. `docs/matching.md` lists its keys.

use serde::Deserialize;
use serde_json::Value;

use super::Error;
use crate::model::{Date, Dates, Entity, Identifier, Kind, Name, Property};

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
        (Property::Title, line.titles),
    ] {
        for value in values.iter().flatten() {
            entity.add_fact(property.clone(), value);
        }
    }
    for author in line.authors.iter().flatten() {
        entity.add_author(Name::parse(Kind::Person, author));
    }
    for text in line.identifiers.iter().flatten() {
        let identifier = Identifier::recognise(text)
            .ok_or_else(|| Error::IdentifierWithoutScheme { text: text.clone() })?;
        entity.add_identifier(identifier?);
    }
    Ok(entity)
}
