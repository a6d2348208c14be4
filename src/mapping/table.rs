//! A table's row to an entity, and identifiers back into the row.

use super::rules::{CodedDates, Mapping, Role};
use super::{Dialect, Enrichment, Mapped, Unmapped, identifiers, marc};
use crate::formats::Row;
use crate::formats::table::unguard;
use crate::model::{Dates, Entity, Identifier, Kind, Name, Part, Scheme, text};

fn role<'m>(mapping: &'m Mapping, column: &str) -> Option<&'m Role> {
    let column = text::fold(column);
    let mut columns = mapping.table.columns.iter();
    columns.find(|(name, _)| text::fold(name) == column).map(|(_, role)| role)
}

fn scheme(mapping: &Mapping, column: &str) -> Option<Scheme> {
    Scheme::named(column).filter(|_| role(mapping, column).is_none())
}

pub fn is_header(mapping: &Mapping, header: &[String]) -> bool {
    header.iter().any(|column| role(mapping, column) == Some(&Role::Heading))
}

fn values<'c>(mapping: &'c Mapping, cell: &'c str) -> impl Iterator<Item = &'c str> {
    let separator = Some(mapping.table.separator.as_str()).filter(|s| !s.is_empty()).unwrap_or("|");
    cell.split(separator).map(str::trim).filter(|value| !value.is_empty())
}

pub fn to_entity(mapping: &Mapping, row: &Row) -> Result<Mapped, Unmapped> {
    let cells: Vec<(&Role, &str)> = row
        .0
        .iter()
        .filter_map(|(column, cell)| Some((role(mapping, column)?, unguard(cell.trim()))))
        .collect();
    let cell = |wanted: Role| {
        cells
            .iter()
            .find(|(role, cell)| **role == wanted && !cell.is_empty())
            .map(|(_, cell)| *cell)
    };
    let kind =
        cell(Role::Kind).map_or(Ok(mapping.table.default_kind), |word| kind(mapping, word))?;
    let mut entity =
        Entity::named(kind, Name::parse(kind, cell(Role::Heading).unwrap_or_default()));
    if entity.heading.label.is_empty() {
        return Err(Unmapped::Unusable("the row has no name: fill it in".into()));
    }
    entity.record.number = cell(Role::Number).unwrap_or_default().to_owned();
    entity.record.own_identifier = identifiers::from_control_number(&entity.record.number);
    entity.identifiers.extend(entity.record.own_identifier.clone());

    let mut warnings = Vec::new();
    for &(role, cell) in cells.iter().filter(|(_, cell)| !cell.is_empty()) {
        if *role == Role::Dates {
            warnings.extend(add_dates(&mut entity, cell));
            continue;
        }
        for value in values(mapping, cell) {
            let dates = marc::apply(role, value, CodedDates::Edtf, &mut entity);
            entity.dates.fill_from(dates);
        }
    }
    for (column, cell) in &row.0 {
        let Some(scheme) = scheme(mapping, column) else {
            continue;
        };
        for value in values(mapping, cell) {
            match Identifier::new(scheme, value) {
                Ok(identifier) => entity.add_identifier(identifier),
                Err(error) => {
                    warnings.push(format!("column {column}: {error}, so it is not linked"))
                }
            }
        }
    }
    Ok(Mapped { entity, dialect: Dialect::Table, warnings })
}

fn kind(mapping: &Mapping, word: &str) -> Result<Kind, Unmapped> {
    let known = mapping.table.kinds.iter().find(|(known, _)| text::fold(known) == text::fold(word));
    known.map(|(_, kind)| *kind).ok_or_else(|| {
        let kinds = Kind::ALL.map(Kind::as_str).join(", ");
        Unmapped::Unusable(format!(
            "the type \"{}\" is not known; use one of: {kinds}",
            word.escape_debug()
        ))
    })
}

/// Returns a warning if the text is no date. It then stays in the label, so that it is not lost.
fn add_dates(entity: &mut Entity, cell: &str) -> Option<String> {
    let written = text::clean(cell);
    let Some(mut dates) = Dates::parse(&written, entity.kind) else {
        entity.heading.label = format!("{} <{written}>", entity.heading.label);
        let warning = format!("\"{written}\" cannot be read as dates, so it is kept in the label");
        entity.heading.parts.push((Part::Qualifier, written));
        return Some(warning);
    };
    dates.fill_from(entity.dates);
    entity.dates = dates;
    if entity.heading.first(Part::Dates).is_none() {
        entity.heading.parts.push((Part::Dates, written));
    }
    None
}

/// The row with its new identifiers in a column for each scheme, and without the rejected ones.
pub fn enrich_row(mapping: &Mapping, mut row: Row, changes: &Enrichment) -> Row {
    let separator = &mapping.table.separator;
    for (column, cell) in &mut row.0 {
        let is_rejected = |value: &&str| {
            let identifier =
                scheme(mapping, column).and_then(|scheme| Identifier::new(scheme, value).ok());
            identifier.is_some_and(|identifier| changes.cancel.contains(&identifier))
        };
        if values(mapping, cell).any(|value| is_rejected(&value)) {
            *cell = values(mapping, cell)
                .filter(|value| !is_rejected(value))
                .collect::<Vec<_>>()
                .join(separator);
        }
    }
    for identifier in &changes.add {
        match row
            .0
            .iter_mut()
            .find(|(column, _)| scheme(mapping, column) == Some(identifier.scheme))
        {
            Some((_, cell)) if cell.trim().is_empty() => cell.clone_from(&identifier.value),
            Some((_, cell)) => *cell = format!("{cell}{separator}{}", identifier.value),
            None => row.0.push((identifier.scheme.to_string(), identifier.value.clone())),
        }
    }
    if let Some(number) = &changes.number {
        match row.0.iter_mut().find(|(column, _)| role(mapping, column) == Some(&Role::Number)) {
            Some((_, cell)) => cell.clone_from(number),
            None => row.0.insert(0, ("id".into(), number.clone())),
        }
    }
    row
}
