//! The catalog as a table.

use std::io::Write;

use super::{Export, with_changes};
use crate::formats::{Parsed, Row, table};
use crate::mapping::{self, Enrichment};
use crate::model::{Entity, Part, Property};
use crate::publish::Result;
use crate::records::MappedRecord;
use crate::workspace;

impl Export<'_> {
    /// Two passes, since the header must name every column that any row has.
    pub(super) fn table(&mut self, mut writer: table::Writer<&mut dyn Write>) -> Result<()> {
        let mut header: Vec<(String, usize)> = Vec::new();
        self.each(|_, mapped, changes| {
            for column in row(mapped, &changes).iter().flat_map(columns) {
                if !header.contains(&column) {
                    header.push(column);
                }
            }
            Ok(())
        })?;
        if header.is_empty() {
            header = columns(&row_of(&Entity::default()));
        }
        writer.row(header.iter().map(|(name, _)| name)).map_err(workspace::Error::output)?;
        self.each(|export, mapped, changes| {
            let Some(row) = row(mapped, &changes) else {
                return Ok(());
            };
            export.count(&changes);
            let own = columns(&row);
            let cell = |column| {
                own.iter()
                    .position(|own| own == column)
                    .map_or("", |at| table::unguard(&row.0[at].1))
            };
            Ok(writer.row(header.iter().map(cell)).map_err(workspace::Error::output)?)
        })?;
        Ok(writer.finish().map_err(workspace::Error::output)?)
    }
}

/// Each column's name, and how many before it have the same.
fn columns(row: &Row) -> Vec<(String, usize)> {
    let names = || row.0.iter().map(|(name, _)| name);
    names()
        .enumerate()
        .map(|(at, name)| (name.clone(), names().take(at).filter(|other| *other == name).count()))
        .collect()
}

/// A table has no way to say "deleted", so it holds the live records only.
fn row(mapped: MappedRecord, changes: &Enrichment) -> Option<Row> {
    let mapping = mapped.mappings.columns();
    match mapped.parsed {
        _ if !mapped.stored.summary.is_live() => None,
        Parsed::Row(row) => Some(mapping::enrich_row(mapping, row, changes)),
        Parsed::Marc(_) | Parsed::Card(_) | Parsed::Eac(_) | Parsed::Concept(_) => {
            let entity = with_changes(mapped.entity, changes);
            let all = Enrichment { add: entity.identifiers.clone(), ..Enrichment::default() };
            Some(mapping::enrich_row(mapping, row_of(&entity), &all))
        }
    }
}

fn row_of(entity: &Entity) -> Row {
    let variants: Vec<&str> =
        entity.variants.iter().map(|variant| variant.name.label.as_str()).collect();
    let qualifiers: Vec<&str> = entity.values(&Property::Qualifier).collect();
    let as_written = entity
        .heading
        .own_parts()
        .iter()
        .find(|(part, _)| *part == Part::Dates)
        .map(|(_, dates)| dates.clone());
    let cells = [
        ("id", entity.record.number.clone()),
        ("type", entity.kind.to_string()),
        ("name", entity.heading.label.clone()),
        ("dates", as_written.unwrap_or_else(|| entity.dates.to_string())),
        ("variants", variants.join("|")),
        ("qualifier", qualifiers.join("|")),
    ];
    Row(cells.map(|(column, cell)| (column.to_owned(), cell)).into())
}
