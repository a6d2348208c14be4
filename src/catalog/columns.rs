//! How values are spelt in columns.

use std::str::FromStr;

use rusqlite::Row;
use rusqlite::types::Type;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::model::Identifier;

type Cause = Box<dyn std::error::Error + Send + Sync>;

fn unreadable(column: usize, cause: impl Into<Cause>) -> rusqlite::Error {
    rusqlite::Error::FromSqlConversionFailure(column, Type::Text, cause.into())
}

pub fn parsed<T: FromStr<Err: Into<Cause>>>(row: &Row<'_>, column: usize) -> rusqlite::Result<T> {
    row.get_ref(column)?.as_str()?.parse().map_err(|cause| unreadable(column, cause))
}

/// NULL stands for the default value, which is by far the commonest.
pub fn to_json<T: Serialize + Default + PartialEq>(value: &T) -> rusqlite::Result<Option<String>> {
    if *value == T::default() {
        return Ok(None);
    }
    let text = serde_json::to_string(value);
    text.map(Some).map_err(|cause| rusqlite::Error::ToSqlConversionFailure(cause.into()))
}

pub fn from_json<T: DeserializeOwned + Default>(
    row: &Row<'_>,
    column: usize,
) -> rusqlite::Result<T> {
    match row.get_ref(column)?.as_str_or_null()? {
        Some(text) => serde_json::from_str(text).map_err(|cause| unreadable(column, cause)),
        None => Ok(T::default()),
    }
}

/// From the first two columns.
pub fn identifier(row: &Row<'_>) -> rusqlite::Result<Identifier> {
    Ok(Identifier { scheme: parsed(row, 0)?, value: row.get(1)? })
}

pub fn to_lines<'i>(identifiers: impl IntoIterator<Item = &'i Identifier>) -> String {
    identifiers.into_iter().map(ToString::to_string).collect::<Vec<_>>().join("\n")
}

/// Reads what `to_lines` wrote, without checking the values again.
pub fn from_lines(row: &Row<'_>, column: usize) -> rusqlite::Result<Vec<Identifier>> {
    let read = |line: &str| {
        let (scheme, value) = line.split_once(':')?;
        Some(Identifier { scheme: scheme.parse().ok()?, value: value.to_owned() })
    };
    Ok(row.get_ref(column)?.as_str()?.lines().filter_map(read).collect())
}
