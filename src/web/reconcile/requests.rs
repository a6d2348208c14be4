//! Reads what clients send. Whatever is wrong within one query, the batch is still answered.

use std::collections::BTreeMap;

use axum::http::StatusCode;
use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;

use super::Version;
use crate::model::Kind;
use crate::reconcile::{Condition, Field, Quantifier, Query};
use crate::web::failure::Failure;

const LONGEST_VALUE: usize = 1000;
const MAX_VALUES: usize = 20;
const MAX_CANDIDATES: u64 = 200;
const USUAL_CANDIDATES: usize = 10;
const MAX_COLUMNS: usize = 100;

pub struct Extension {
    pub ids: Vec<String>,
    /// As the client spelt them.
    pub property_ids: Vec<String>,
    pub fields: Vec<Option<Field>>,
}

pub fn shortened(text: &str) -> String {
    text.chars().take(LONGEST_VALUE).collect()
}

pub fn kind_named(id: &str) -> Option<Kind> {
    Kind::ALL.into_iter().find(|kind| kind.as_str().eq_ignore_ascii_case(id.trim()))
}

fn parse<'t, T: Deserialize<'t>>(text: &'t str, shape: &str) -> Result<T, Failure> {
    serde_json::from_str(text).map_err(|error| {
        Failure::bad_request(format!("The request is not JSON of the form {shape}: {error}."))
    })
}

fn check_size(count: usize, most: usize, what: &str) -> Result<(), Failure> {
    if count <= most {
        return Ok(());
    }
    let message = format!("The request has {count} {what}. Send at most {most} at a time.");
    Err(Failure(StatusCode::PAYLOAD_TOO_LARGE, message))
}

fn items(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice).iter().take(MAX_VALUES)
}

/// A reconciled cell comes as `{id, name}`, and `member` says which of the two is meant.
fn texts(value: &Value, member: &str) -> Vec<String> {
    let text = |item: &Value| match item.get(member).or(item.get("id")).unwrap_or(item) {
        Value::String(text) => Some(shortened(text.trim())),
        // A spreadsheet's year may arrive as 1841.0.
        Value::Number(number) => Some(number.to_string().trim_end_matches(".0").to_owned()),
        _ => None,
    };
    items(value).filter_map(text).filter(|text| !text.is_empty()).collect()
}

/// The keys, which only 0.2 has, and the queries.
pub fn batch(
    version: Version,
    text: &str,
    most: usize,
) -> Result<(Vec<String>, Vec<Query>), Failure> {
    #[derive(Deserialize)]
    struct Draft<'t> {
        #[serde(borrow)]
        queries: Vec<&'t RawValue>,
    }
    let (keys, queries) = match version {
        Version::Stable => parse::<BTreeMap<String, &RawValue>>(text, r#"{"q0": {"query": "…"}}"#)?
            .into_iter()
            .unzip(),
        Version::Draft => (Vec::new(), parse::<Draft<'_>>(text, r#"{"queries": […]}"#)?.queries),
    };
    check_size(queries.len(), most, "queries")?;
    let read = |raw: &RawValue| query(&serde_json::from_str(raw.get()).unwrap_or_default());
    Ok((keys, queries.into_iter().map(read).collect()))
}

fn query(asked: &Value) -> Query {
    let limit = texts(&asked["limit"], "").first().and_then(|limit| limit.parse::<u64>().ok());
    let mut query = Query {
        names: texts(if asked.is_object() { &asked["query"] } else { asked }, "name"),
        kinds: texts(&asked["type"], "id").iter().filter_map(|id| kind_named(id)).collect(),
        limit: limit.map_or(USUAL_CANDIDATES, |limit| limit.min(MAX_CANDIDATES) as usize),
        ..Query::default()
    };
    for property in items(&asked["properties"]) {
        query.conditions.extend(condition(&property["pid"], &property["v"], &Value::Null));
    }
    for stated in items(&asked["conditions"]) {
        let value = &stated["propertyValue"];
        match stated["matchType"].as_str() {
            Some("name") => query.names.extend(texts(value, "name")),
            Some("id") => query.ids.extend(texts(value, "id")),
            _ => query.conditions.extend(condition(&stated["propertyId"], value, stated)),
        }
    }
    query.names.truncate(MAX_VALUES);
    query
}

fn condition(id: &Value, value: &Value, options: &Value) -> Option<Condition> {
    let field = Field::named(id.as_str()?)?;
    let values = texts(value, if matches!(field, Field::Identifier(_)) { "id" } else { "name" });
    let quantifier = match options["matchQuantifier"].as_str() {
        Some("all") => Quantifier::All,
        Some("none") => Quantifier::None,
        _ => Quantifier::Any,
    };
    let is_required = options["required"] == true;
    (!values.is_empty()).then_some(Condition { field, values, is_required, quantifier })
}

pub fn extension(text: &str, batch_size: usize) -> Result<Extension, Failure> {
    #[derive(Deserialize)]
    struct Asked {
        ids: Vec<Value>,
        properties: Vec<Value>,
    }
    let asked: Asked = parse(text, r#"{"ids": […], "properties": [{"id": "…"}]}"#)?;
    check_size(asked.ids.len(), batch_size.saturating_mul(10), "ids")?;
    check_size(asked.properties.len(), MAX_COLUMNS, "properties")?;
    // The reply is keyed by these, so they stay as they were sent.
    let id = |item: &Value| match item.get("id").unwrap_or(item) {
        Value::String(id) => id.clone(),
        other => other.to_string(),
    };
    let property_ids: Vec<String> = asked.properties.iter().map(id).collect();
    Ok(Extension {
        ids: asked.ids.iter().map(id).collect(),
        fields: property_ids.iter().map(|id| Field::named(id)).collect(),
        property_ids,
    })
}
