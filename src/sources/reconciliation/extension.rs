//! Data extension: the dates, variants and identifiers that a bare candidate lacks.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

use super::json::{list, post};
use crate::http::{Client, Failure, unexpected};
use crate::messages::message;
use crate::model::{Date, Dates, Entity, Identifier, Kind, Name, Property, Scheme};
use crate::sources::MAX_VARIANTS;

const IDS_A_REQUEST: usize = 50;

/// A candidate, under the id by which the service knows it.
#[derive(Clone, Serialize, Deserialize)]
pub struct Hit {
    pub id: String,
    pub entity: Entity,
}

/// In the order in which they are applied, so that the more exact has the last word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Meaning {
    Heading,
    Variants,
    Dates,
    Born,
    Died,
    Occupation,
    Creator,
    /// URIs of any scheme.
    SameAs,
    Identifier(Scheme),
}

/// Each with its name in the settings, and then the ids that services give it, in lower case.
const MEANINGS: [(Meaning, &[&str]); 8] = [
    (Meaning::Heading, &["name", "preferredname"]),
    (Meaning::Variants, &["variants", "variantname", "alternatename", "altlabel"]),
    (Meaning::Dates, &["dates"]),
    (Meaning::Born, &["born", "birthdate", "dateofbirth", "p569"]),
    (Meaning::Died, &["died", "deathdate", "dateofdeath", "p570"]),
    (Meaning::Occupation, &["occupation", "professionoroccupation", "p106"]),
    (Meaning::Creator, &["creator", "author", "p50"]),
    (Meaning::SameAs, &["same_as", "sameas", "exactmatch"]),
];

/// One of the service's properties, and what it holds.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Wanted {
    meaning: Meaning,
    id: String,
}

fn meaning(name: &str) -> Option<Meaning> {
    let name = name.rsplit(['/', '#', ':']).next()?.to_lowercase();
    let listed = MEANINGS.iter().find(|(_, names)| names.contains(&name.as_str()));
    listed.map(|(meaning, _)| *meaning).or_else(|| Scheme::named(&name).map(Meaning::Identifier))
}

pub fn recognised(id: String) -> Option<Wanted> {
    Some(Wanted { meaning: meaning(&id)?, id })
}

pub fn as_set(properties: &BTreeMap<String, String>) -> Vec<Wanted> {
    let wanted =
        |(name, id): (&String, &String)| Some(Wanted { meaning: meaning(name)?, id: id.clone() });
    properties.iter().filter_map(wanted).collect()
}

/// The first name in the settings that means nothing, with the names that do.
pub fn unknown_property(
    properties: &BTreeMap<String, String>,
) -> Option<(&str, Vec<&'static str>)> {
    let unknown = properties.keys().find(|name| meaning(name).is_none())?;
    let known =
        MEANINGS.iter().map(|(_, names)| names[0]).chain(Scheme::public().map(Scheme::as_str));
    Some((unknown, known.collect()))
}

pub fn extend(
    client: &Client<'_>,
    wanted: &[Wanted],
    hits: &mut [&mut Hit],
) -> Result<(), Failure> {
    if wanted.is_empty() {
        return Ok(());
    }
    let properties: Vec<Value> = wanted.iter().map(|one| json!({ "id": one.id })).collect();
    let ids = Vec::from_iter(BTreeSet::from_iter(hits.iter().map(|hit| hit.id.clone())));
    let mut rows = Map::new();
    for ids in ids.chunks(IDS_A_REQUEST) {
        let asked = json!({ "ids": ids, "properties": properties });
        rows.extend(post(client, "extend", &asked, |reply| {
            // Without its row a namesake would lose the dates that rule it out.
            let row = |id: &String| match &reply["rows"][id] {
                row @ Value::Object(_) => Ok((id.clone(), row.clone())),
                _ => Err(unexpected(message!("reply-no-data", id = format!("{id:.60}")))),
            };
            ids.iter().map(row).collect::<Result<Vec<_>, _>>()
        })?);
    }
    for hit in hits {
        if let Some(row) = rows.get(&hit.id) {
            fill(&mut hit.entity, wanted, row);
        }
    }
    Ok(())
}

fn fill(entity: &mut Entity, wanted: &[Wanted], row: &Value) {
    for Wanted { meaning, id } in BTreeSet::from_iter(wanted) {
        let is_id = matches!(meaning, Meaning::SameAs | Meaning::Identifier(_));
        let texts: Vec<String> =
            list(&row[id]).iter().filter_map(|cell| text_of(cell, is_id)).collect();
        apply(entity, *meaning, &texts);
    }
    entity.variants.truncate(MAX_VARIANTS);
}

fn text_of(cell: &Value, is_id: bool) -> Option<String> {
    // A timestamp does not say how exact it is, so only its year is used.
    let year =
        || Some(cell["date"].as_str()?.rsplitn(3, '-').last()?.trim_start_matches('+').to_owned());
    let text = cell["str"].as_str().or(cell[if is_id { "id" } else { "name" }].as_str());
    let number = || cell["int"].as_i64().map(|number| number.to_string());
    text.map(String::from).or_else(number).or_else(year).filter(|text| !text.trim().is_empty())
}

fn apply(entity: &mut Entity, meaning: Meaning, texts: &[String]) {
    let kind = entity.kind;
    let first_date = || texts.iter().find_map(|text| date(text));
    match meaning {
        Meaning::Heading => {
            if let Some(text) = texts.first() {
                entity.heading = Name::parse(kind, text);
            }
        }
        Meaning::Variants => texts.iter().for_each(|text| entity.add_alias(text)),
        Meaning::Dates => {
            let stated = texts.iter().find_map(|text| Dates::parse(text, kind));
            entity.dates = stated.unwrap_or(entity.dates);
        }
        Meaning::Born => entity.dates.start = first_date().or(entity.dates.start),
        Meaning::Died => entity.dates.end = first_date().or(entity.dates.end),
        Meaning::Occupation => {
            texts.iter().for_each(|text| entity.add_fact(Property::Occupation, text))
        }
        Meaning::Creator if kind == Kind::Work => {
            texts.iter().for_each(|text| entity.add_author(Name::parse(Kind::Person, text)))
        }
        Meaning::Creator => {}
        Meaning::SameAs => {
            let identifiers = texts.iter().filter_map(|text| Identifier::recognise(text)?.ok());
            identifiers.for_each(|identifier| entity.add_identifier(identifier));
        }
        Meaning::Identifier(scheme) => {
            let identifiers = texts.iter().filter_map(|text| Identifier::new(scheme, text).ok());
            identifiers.for_each(|identifier| entity.add_identifier(identifier));
        }
    }
}

fn date(text: &str) -> Option<Date> {
    let year = text.parse().ok().filter(|year| (-9999..=9999).contains(year) && *year != 0);
    year.map(Date::year).or_else(|| Date::from_edtf(text)).or_else(|| Date::parse(text))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_sort_of_cell_is_read() {
        let row = json!({
            "schema:birthDate": [{ "date": "-0043-01-01T00:00:00Z" }],
            "dateOfDeath": [{}, { "int": 17 }],
            "variantName": { "str": "Ovidio" },
            "P106": [{ "id": "Q49757", "name": "poeta" }],
            "sameAs": [{ "id": "http://viaf.org/viaf/11", "name": "VIAF" }, { "str": "http://x.example/1" }],
            "isni": [{ "str": "0000000000000002" }],
        });
        let ids = row.as_object().unwrap().keys().cloned();
        let wanted: Vec<Wanted> = ids.filter_map(recognised).collect();
        let mut entity = Entity::named(Kind::Person, Name::parse(Kind::Person, "Ovidius"));
        fill(&mut entity, &wanted, &row);
        assert_eq!(
            (entity.dates.start, entity.dates.end),
            (Some(Date::year(-43)), Some(Date::year(17)))
        );
        assert_eq!(entity.variants[0].name.label, "Ovidio");
        assert_eq!(entity.values(&Property::Occupation).collect::<Vec<_>>(), ["poeta"]);
        assert_eq!(entity.identifiers, [Identifier::new(Scheme::Viaf, "11").unwrap()]);
    }
}
