//! Identifiers, and what a merge has brought, back into a row.

use super::cells::values;
use super::columns::Columns;
use super::field::{ColumnRule, Field, Manner};
use super::row::identifier;
use crate::formats::Row;
use crate::mapping::Enrichment;
use crate::mapping::rules::Role;
use crate::model::{Gains, Property};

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
    add_gains(columns, &mut row, &changes.gains);
    if let Some(number) = &changes.number {
        match row.0.iter_mut().find(|(header, _)| columns.rule(header).is_id()) {
            Some((_, cell)) => cell.clone_from(number),
            None => row.0.insert(0, ("id".into(), number.clone())),
        }
    }
    row
}

/// A value takes an empty cell, or joins those of a list. `header` is for a new column, if one may be added.
fn put(columns: Columns<'_>, row: &mut Row, (role, header): (Role, Option<&str>), value: &str) {
    let field = Field::Role(role);
    let is_list = field.is_list() || field == Field::fact(Property::Source);
    let mut cells = row.0.iter_mut().map(|(header, cell)| (columns.rule(header), cell));
    match (cells.find(|(rule, _)| rule.field == field), header) {
        (Some((rule, cell)), _) if values(columns, &rule, cell).is_empty() => {
            value.clone_into(cell)
        }
        (Some((rule, cell)), _) if is_list => {
            *cell = format!("{cell}{}{value}", separator(columns, &rule));
        }
        // The library's own lines may give the name another meaning.
        (None, Some(header)) if columns.rule(header).field == field => {
            row.0.push((header.into(), value.into()));
        }
        _ => {}
    }
}

fn add_gains(columns: Columns<'_>, row: &mut Row, gains: &Gains) {
    for variant in gains.variants.iter().filter(|variant| !variant.hidden) {
        put(columns, row, (Role::Variants, Some("variants")), &variant.name.label);
    }
    for fact in &gains.facts {
        put(columns, row, (Role::Fact(fact.property.clone()), None), &fact.value);
    }
    if gains.dates.is_empty() {
        return;
    }
    let dates = gains.dates;
    let is_blank_dates = |(header, cell): &(String, String)| {
        columns.rule(header).field == Field::Role(Role::Dates) && cell.trim().is_empty()
    };
    if row.0.iter().any(is_blank_dates) {
        return put(columns, row, (Role::Dates, Some("dates")), &dates.to_string());
    }
    for (column, date) in [
        ((Role::Start, Some("born")), dates.start),
        ((Role::End, Some("died")), dates.end),
        ((Role::ActiveFrom, Some("active from")), dates.active_from),
        ((Role::ActiveTo, Some("active to")), dates.active_to),
    ] {
        if let Some(date) = date {
            let words = if date.month > 0 { date.edtf() } else { date.to_string() };
            put(columns, row, column, &words);
        }
    }
}
