//! Answers, in the shape of each version.

use serde_json::{Map, Value, json};

use super::Version;
use super::requests::{Extension, kind_named};
use crate::model::Kind;
use crate::reconcile::{Candidate, Cell, Field};

fn type_name(kind: Kind) -> String {
    let (initial, rest) = kind.as_str().split_at(1);
    initial.to_uppercase() + rest
}

pub fn type_of(kind: Kind) -> Value {
    json!({ "id": type_name(kind), "name": type_name(kind) })
}

fn property((_, id, name): (Field, &str, &str)) -> Value {
    json!({ "id": id, "name": name })
}

fn described(candidate: &Candidate, types_under: &str) -> Value {
    let mut value = json!({
        "id": candidate.id,
        "name": candidate.name,
        types_under: [type_of(candidate.entity.kind)],
    });
    if !candidate.description.is_empty() {
        value["description"] = candidate.description.as_str().into();
    }
    value
}

pub fn suggestion(candidate: &Candidate) -> Value {
    described(candidate, "notable")
}

pub fn results(version: Version, keys: Vec<String>, answers: &[Vec<Candidate>]) -> Value {
    let feature = |&(id, value): &(&str, f64)| {
        let mut feature = json!({ "id": id, "value": (value * 1000.0).round() / 1000.0 });
        if version == Version::Draft {
            feature["name"] = id.replace('_', " ").into();
        }
        feature
    };
    let candidate = |candidate: &Candidate| {
        let mut value = described(candidate, "type");
        value["score"] = candidate.score.into();
        value["match"] = candidate.is_match.into();
        value["features"] = candidate.features.iter().map(feature).collect();
        value
    };
    let under = |name: &str, candidates: &Vec<Candidate>| -> Value {
        [(name, candidates.iter().map(candidate).collect::<Value>())].into_iter().collect()
    };
    match version {
        Version::Stable => keys
            .into_iter()
            .zip(answers)
            .map(|(key, found)| (key, under("result", found)))
            .collect(),
        Version::Draft => {
            let results = answers.iter().map(|found| under("candidates", found));
            [("results", results.collect::<Value>())].into_iter().collect()
        }
    }
}

/// Every row has every property, even with no value: otherwise OpenRefine shifts the columns.
pub fn extension(version: Version, wanted: &Extension, rows: &[Vec<Vec<Cell>>]) -> Value {
    let meta = wanted.property_ids.iter().zip(&wanted.fields).map(|(id, field)| {
        let known = Field::all().find(|(known, ..)| Some(known) == field.as_ref());
        json!({ "id": id, "name": known.map_or(id.as_str(), |(.., name)| name) })
    });
    let cell = |cell: &Cell| match cell {
        Cell::Text(text) => json!({ "str": text }),
        Cell::Year(year) => json!({ "int": year }),
    };
    let rows = wanted.ids.iter().zip(rows).map(|(id, row)| {
        let values = row.iter().map(|cells| cells.iter().map(cell).collect::<Value>());
        (id.clone(), wanted.property_ids.iter().cloned().zip(values))
    });
    let rows: Value = match version {
        Version::Stable => rows.map(|(id, row)| (id, row.collect::<Map<_, _>>())).collect(),
        Version::Draft => rows
            .map(|(id, row)| {
                let properties = row.map(|(id, values)| json!({ "id": id, "values": values }));
                json!({ "id": id, "properties": properties.collect::<Value>() })
            })
            .collect(),
    };
    json!({ "meta": meta.collect::<Value>(), "rows": rows })
}

pub fn proposals(type_id: &str, limit: Option<usize>) -> Value {
    let kind = kind_named(type_id);
    let suitable = Field::all().filter(|(field, ..)| kind.is_none_or(|kind| field.suits(kind)));
    let properties: Value = suitable.take(limit.unwrap_or(usize::MAX)).map(property).collect();
    json!({ "type": kind.map(type_name).unwrap_or_default(), "properties": properties })
}

fn has_word_like(name: &str, prefix: &str) -> bool {
    format!(" {}", name.to_lowercase()).contains(&format!(" {}", prefix.to_lowercase()))
}

pub fn types_like(prefix: &str) -> Vec<Value> {
    Kind::ALL.into_iter().filter(|kind| has_word_like(kind.as_str(), prefix)).map(type_of).collect()
}

pub fn properties_like(prefix: &str) -> Vec<Value> {
    let named = Field::named(prefix);
    let is_like = |(field, id, name): &(Field, &str, &str)| {
        named.as_ref() == Some(field) || has_word_like(id, prefix) || has_word_like(name, prefix)
    };
    Field::all().filter(is_like).map(property).collect()
}
