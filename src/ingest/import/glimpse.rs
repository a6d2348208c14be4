//! The beginning of each file, as an import would read it: its form, columns and first records.

use std::cell::RefCell;

use serde::{Deserialize, Serialize};

use super::Options;
use super::choice::Choice;
use super::inputs::{InputFile, inputs};
use super::reading::Outcome;
use super::tables::{self, Base, Memory};
use crate::formats::Sample;
use crate::ingest::{Error, Result};
use crate::mapping::table::{ColumnRule, Layout, header_key};
use crate::mapping::{Dialect, Mappings};
use crate::messages::message;
use crate::model::{Entity, Kind, key, text};
use crate::workspace::Workspace;

const RECORDS_SHOWN: usize = 5;
const VALUES_SHOWN: usize = 3;
const LONGEST_VALUE: usize = 80;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Glimpse {
    /// Each carrier that was met, with the dialect of its records, by their stored names.
    pub forms: Vec<(String, String)>,
    pub charsets: Vec<String>,
    /// The visible sheets, whether or not they were asked for.
    pub sheets: Vec<String>,
    /// Those among them that an import would not read.
    pub refused_sheets: Vec<String>,
    /// Of all the tables, even those that an import would refuse. Each header is listed once.
    pub columns: Vec<SeenColumn>,
    pub records: Vec<SeenRecord>,
    /// A table is refused until its id column is confirmed, since other records have those ids.
    pub has_ids_taken: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SeenColumn {
    pub header: String,
    pub rule: ColumnRule,
    pub values: Vec<String>,
    /// Empty unless the table is a workbook's.
    pub sheet: String,
}

/// What would be published of a record.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SeenRecord {
    pub key: String,
    pub kind: Kind,
    pub heading: String,
    pub dates: String,
    pub variants: Vec<String>,
    pub identifiers: Vec<String>,
    pub facts: Vec<String>,
    pub is_withheld: bool,
}

/// It passes over what cannot be read, since a dry run says why.
pub fn glimpse(workspace: &Workspace, options: &Options) -> Result<Glimpse> {
    let choose = |is_for_tables| {
        Choice::new(options.mapping.as_deref(), &options.source, is_for_tables, Some(workspace))
    };
    let (for_marc, for_tables) = (choose(false)?, choose(true)?);
    let base =
        Base { lines: &for_tables.lines, mappings: &for_tables.mappings, options: &options.tables };
    let memory = Memory::load(&workspace.catalog, &options.source)?;
    let looker = Looker { workspace, options, base, memory, for_marc: &for_marc.mappings };
    let mut glimpse = Glimpse::default();
    for file in options.files.iter().flat_map(|path| inputs(path)).flatten() {
        glimpse.sheets.extend(file.sheet.as_ref().map(|sheet| sheet.name.clone()));
        if options.tables.admits(&file) {
            looker.look_into(file, &mut glimpse);
        }
    }
    Ok(glimpse)
}

struct Looker<'a> {
    workspace: &'a Workspace,
    options: &'a Options,
    base: Base<'a>,
    memory: Memory,
    for_marc: &'a Mappings,
}

impl Looker<'_> {
    fn look_into(&self, file: InputFile, glimpse: &mut Glimpse) {
        let (source, watched) = (self.options.source.as_str(), RefCell::default());
        let sheet = file.sheet.as_ref().map(|sheet| sheet.name.clone());
        let columns = |sample: &Sample, layout: &Layout| {
            self.columns(sheet.as_deref().unwrap_or_default(), sample, layout)
        };
        let watch =
            |sample: &Sample, layout: &Layout| *watched.borrow_mut() = columns(sample, layout);
        let (encoding, expected) = (self.options.encoding, message!("expected-authorities"));
        let Ok((mut file, table)) =
            self.base.open_watched(file, encoding, &self.memory, expected, &watch)
        else {
            glimpse.refused_sheets.extend(sheet);
            return glimpse.add_columns(watched.take());
        };
        let own_mappings = table.map(|mut table| {
            // It may change how the id is read. If it refuses, the columns are still to be shown.
            let catalog = &self.workspace.catalog;
            let protected =
                tables::protect_keys(self.base, (catalog, source), &file.path, &mut table);
            glimpse.has_ids_taken |= matches!(protected, Err(Error::IdsTaken { .. }));
            glimpse.add_columns(columns(&table.sample, &table.layout));
            table.into_mappings()
        });
        let readings = file.next_batch(own_mappings.as_ref().unwrap_or(self.for_marc), &());
        for reading in readings.into_iter().flatten() {
            if let Outcome::Entity { mapped, charset, .. } = reading.outcome {
                let is_marc = matches!(mapped.dialect, Dialect::Marc21 | Dialect::Unimarc);
                let dialect = if is_marc { mapped.dialect.to_string() } else { String::new() };
                add_once(&mut glimpse.forms, (file.carrier.as_str().to_owned(), dialect));
                add_once(&mut glimpse.charsets, charset.name().to_owned());
                let is_deletion = mapped.entity.record.deleted && !mapped.entity.record.withheld;
                if glimpse.records.len() < RECORDS_SHOWN && !is_deletion {
                    glimpse.records.push(SeenRecord::new(source, &mapped.entity));
                }
            }
        }
    }

    fn columns(&self, sheet: &str, sample: &Sample, layout: &Layout) -> Vec<SeenColumn> {
        let mut columns = Vec::new();
        for (at, column) in layout.columns.iter().enumerate() {
            if !column.header.is_empty() || !column.is_empty {
                let rule = layout.shown(self.base.mappings.columns(), sample, at);
                let values = first_values(sample.rows.iter().filter_map(|row| row.get(at)));
                columns.push(SeenColumn {
                    header: column.header.clone(),
                    rule,
                    values,
                    sheet: sheet.into(),
                });
            }
        }
        columns
    }
}

fn add_once<T: PartialEq>(list: &mut Vec<T>, item: T) {
    if !list.contains(&item) {
        list.push(item);
    }
}

fn shortened(value: &str) -> String {
    let value = text::clean(value);
    match value.char_indices().nth(LONGEST_VALUE) {
        Some((at, _)) => format!("{}…", &value[..at]),
        None => value.to_string(),
    }
}

fn first_values<'v>(all: impl Iterator<Item = &'v String>) -> Vec<String> {
    let mut values = Vec::new();
    for value in all.filter(|value| !value.trim().is_empty()) {
        add_once(&mut values, shortened(value));
        if values.len() == VALUES_SHOWN {
            break;
        }
    }
    values
}

impl Glimpse {
    pub fn has_column(&self, header: &str) -> bool {
        let wanted = header_key(header);
        self.columns.iter().any(|column| header_key(&column.header) == wanted)
    }

    /// What is said of a header holds for every table. So where two tables read it otherwise,
    /// the reading that publishes it is the one to show.
    fn add_columns(&mut self, columns: Vec<SeenColumn>) {
        let mut places: foldhash::HashMap<String, usize> = self
            .columns
            .iter()
            .enumerate()
            .map(|(at, own)| (header_key(&own.header), at))
            .collect();
        for column in columns {
            let at = *places.entry(header_key(&column.header)).or_insert(self.columns.len());
            match self.columns.get_mut(at) {
                None => self.columns.push(column),
                Some(known) if !known.rule.is_used() && column.rule.is_used() => *known = column,
                Some(_) => {}
            }
        }
    }
}

impl SeenRecord {
    fn new(source: &str, entity: &Entity) -> Self {
        let identifiers = entity.identifiers.iter().filter(|id| id.is_public());
        Self {
            key: key::from_number(source, &entity.record.number),
            kind: entity.kind,
            heading: entity.heading.label.clone(),
            dates: entity.dates.to_string(),
            variants: first_values(entity.variants.iter().map(|variant| &variant.name.label)),
            identifiers: identifiers
                .map(|id| format!("{} {}", id.scheme.label(), id.value))
                .collect(),
            facts: entity.facts.iter().take(12).map(|fact| shortened(&fact.value)).collect(),
            is_withheld: entity.record.withheld,
        }
    }
}
