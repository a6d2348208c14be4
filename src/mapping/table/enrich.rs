//! Identifiers back into a row.

use super::cells::values;
use super::columns::Columns;
use super::field::{ColumnRule, Field, Manner};
use super::row::identifier;
use crate::formats::Row;
use crate::mapping::Enrichment;

fn separator(columns: Columns<'_>, rule: &ColumnRule) -> String {
    match rule.manner {
        Manner::PartedBy(sign) => sign.to_string(),
        _ => columns.separator().to_owned(),
    }
}

/// The row with its new identifiers in a column for each scheme, and without the rejected ones.
pub fn enrich_row(columns: Columns<'_>, mut row: Row, changes: &Enrichment) -> Row {
    for (header, cell) in &mut row.0 {
        let rule = columns.rule(header);
        if changes.cancel.is_empty() || !rule.field.is_identifier() {
            continue;
        }
        let is_rejected = |value: &&str| {
            identifier(&rule.field, header, value).is_ok_and(|id| changes.cancel.contains(&id))
        };
        let (rejected, kept): (Vec<&str>, Vec<&str>) =
            values(columns, &rule, cell).into_iter().partition(is_rejected);
        if !rejected.is_empty() {
            *cell = kept.join(&separator(columns, &rule));
        }
    }
    for identifier in &changes.add {
        let field = Field::Identifier(identifier.scheme);
        let mut cells = row.0.iter_mut().map(|(header, cell)| (columns.rule(header), cell));
        match cells.find(|(rule, _)| rule.field == field) {
            Some((rule, cell)) if values(columns, &rule, cell).is_empty() => {
                cell.clone_from(&identifier.value);
            }
            Some((rule, cell)) => {
                *cell = format!("{cell}{}{}", separator(columns, &rule), identifier.value);
            }
            None => row.0.push((identifier.scheme.to_string(), identifier.value.clone())),
        }
    }
    if let Some(number) = &changes.number {
        match row.0.iter_mut().find(|(header, _)| columns.rule(header).is_id()) {
            Some((_, cell)) => cell.clone_from(number),
            None => row.0.insert(0, ("id".into(), number.clone())),
        }
    }
    row
}
