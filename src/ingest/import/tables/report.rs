//! What an import says of a table's columns, and of its first rows.

use std::path::{Path, PathBuf};

use serde::Serialize;

use super::{Base, Table, as_typed, quoted};
use crate::formats::Parsed;
use crate::mapping::table::{ColumnRule, Manner, field_of};
use crate::messages::{Localize, Message, message};
use crate::model::{Entity, Kind, key};
use crate::progress::Progress;
use crate::records::minted_number;

const ROWS_SHOWN: usize = 5;

#[derive(Debug, Default, Serialize)]
pub struct Report {
    /// Of all the tables, as their files spell them.
    pub unused_columns: Vec<String>,
    pub tables: Vec<TableReport>,
}

#[derive(Debug, Serialize)]
pub struct TableReport {
    pub file: PathBuf,
    pub columns: Vec<ColumnReport>,
    /// In a dry run.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub first_rows: Vec<PreviewRow>,
}

#[derive(Debug, PartialEq, Serialize)]
pub struct ColumnReport {
    header: String,
    field: ColumnRule,
}

#[derive(Debug, Serialize)]
pub struct PreviewRow {
    key: String,
    #[serde(rename = "type")]
    kind: Kind,
    name: String,
    /// Each field with its value.
    values: Vec<(String, String)>,
}

impl Report {
    /// A folder of tables that are all read alike is told of once.
    pub fn add(&mut self, base: Base<'_>, path: &Path, table: &Table, progress: &dyn Progress) {
        let mut columns = Vec::new();
        for (at, column) in table.layout.columns.iter().enumerate() {
            if !column.header.is_empty() || !column.is_empty {
                let field = table.layout.shown(base.mappings.columns(), &table.sample, at);
                columns.push(ColumnReport { header: column.header.clone(), field });
            }
        }
        for ColumnReport { header, field } in &columns {
            if !field.is_used() && !self.unused_columns.contains(header) {
                self.unused_columns.push(header.clone());
            }
        }
        if self.tables.last().is_none_or(|last| last.columns != columns) {
            tell(base, path, table, &columns, progress);
        }
        self.tables.push(TableReport { file: path.to_owned(), columns, first_rows: Vec::new() });
    }

    /// Of the table that was added last.
    pub fn add_first_rows(&mut self, source: &str, table: &Table, progress: &dyn Progress) {
        let Some(report) = self.tables.last_mut() else { return };
        let rows = table.rows().map(Parsed::Row).filter_map(|row| {
            let mut entity = table.mappings.map(&row).ok()?.entity;
            if entity.record.number.is_empty() {
                entity.record.number = minted_number(&row);
            }
            Some(PreviewRow::new(source, &entity))
        });
        report.first_rows = rows.take(ROWS_SHOWN).collect();
        if !report.first_rows.is_empty() {
            progress.tell(message!("table-first-rows", path = report.file));
        }
        for row in &report.first_rows {
            progress.tell(row.message());
        }
    }
}

fn tell(base: Base<'_>, path: &Path, table: &Table, all: &[ColumnReport], progress: &dyn Progress) {
    let used = all.iter().filter(|column| column.field.is_used());
    let columns: Vec<Message> = used.map(ColumnReport::in_words).collect();
    progress.tell(message!("table-columns-read", path, columns));
    let suggestions = base.suggestions(&table.sample, &table.layout);
    let unused = all.iter().filter(|column| !column.field.is_used());
    let columns: Vec<String> = unused.map(|column| quoted(&column.header)).collect();
    if !columns.is_empty() {
        let options = as_typed(None, &suggestions.for_unused());
        progress.tell(if options.is_empty() {
            message!("table-columns-unused", path, columns)
        } else {
            message!("table-columns-unused-try", path, columns, options)
        });
    }
    for given in suggestions.for_commas() {
        let (column, option) = (&given.header, given.to_string());
        progress.warn(message!("table-commas", path, column, option));
    }
}

impl ColumnReport {
    fn in_words(&self) -> Message {
        let column = quoted(&self.header);
        let field = self.field.to_string();
        if self.field.manner == Manner::MixedOrder {
            return message!("table-column-in-mixed-order", column, field);
        }
        message!("table-column", column, field)
    }
}

impl PreviewRow {
    fn new(source: &str, entity: &Entity) -> Self {
        let dates = &entity.dates;
        let dates = [
            ("born", dates.start),
            ("died", dates.end),
            ("active_from", dates.active_from),
            ("active_to", dates.active_to),
        ];
        let mut values: Vec<(String, String)> = dates
            .into_iter()
            .filter_map(|(field, date)| Some((field.into(), date?.edtf())))
            .collect();
        values.extend(entity.variants.iter().map(|own| ("variant".into(), own.name.label.clone())));
        values.extend(entity.authors().into_iter().map(|author| ("author".into(), author.label)));
        values
            .extend(entity.identifiers.iter().map(|id| (id.scheme.to_string(), id.value.clone())));
        values.extend(entity.facts.iter().map(|own| (field_of(&own.property), own.value.clone())));
        let key = key::from_number(source, &entity.record.number);
        Self { key, kind: entity.kind, name: entity.heading.label.clone(), values }
    }
}

impl Localize for PreviewRow {
    fn message(&self) -> Message {
        let Self { key, kind, name, values } = self;
        let values: String =
            values.iter().map(|(field, value)| format!("; {field} {}", quoted(value))).collect();
        message!("table-row", key, kind, name, values)
    }
}
