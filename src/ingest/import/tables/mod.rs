//! Opens each file, and if it is a table, settles how its columns are read.

mod keys;
mod memory;
mod report;

use std::path::Path;

pub use keys::protect_keys;
pub use memory::Memory;
pub use report::Report;

use super::inputs::InputFile;
use super::reading::OpenFile;
use crate::formats::{Charset, FileError, Row, Sample};
use crate::ingest::{Error, Result};
use crate::mapping::table::{Given, Known, Layout, Suggestions, could_hold_records, header_key};
use crate::mapping::{Mappings, OwnLines};
use crate::matching::is_given_name;
use crate::messages::{Localize, Message, message};

#[derive(Clone, Debug, Default)]
pub struct TableOptions {
    pub columns: Vec<Given>,
    /// Every visible sheet when empty.
    pub sheets: Vec<String>,
}

impl TableOptions {
    pub fn wants(&self, sheet: &str) -> bool {
        self.sheets.is_empty() || self.sheets.iter().any(|own| header_key(own) == header_key(sheet))
    }

    /// Whether the file is anything but a sheet that was not asked for.
    pub fn admits(&self, file: &InputFile) -> bool {
        file.sheet.as_ref().is_none_or(|sheet| self.wants(&sheet.name))
    }
}

pub struct Table {
    pub sheet: Option<String>,
    pub sample: Sample,
    known: Known,
    /// The source has had a table with just these columns.
    is_familiar: bool,
    pub layout: Layout,
    /// The source's lines with those of this table, and what they make.
    pub lines: String,
    mappings: Mappings,
}

impl Table {
    fn rows(&self) -> impl Iterator<Item = Row> {
        let row = |cells: &Vec<String>| {
            Row(self.sample.header.iter().cloned().zip(cells.iter().cloned()).collect())
        };
        self.sample.rows.iter().map(row)
    }

    /// Lets go of the first rows.
    pub fn into_mappings(self) -> Mappings {
        self.mappings
    }

    pub fn has_column(&self, header: &str) -> bool {
        self.layout.columns.iter().any(|column| header_key(&column.header) == header_key(header))
    }

    pub fn headers(&self) -> Vec<String> {
        quoted_headers(&self.sample)
    }

    /// The columns that `--column` makes private, and did not before.
    pub fn newly_private(&self) -> Vec<String> {
        let private = self.known.given.iter().filter(|(_, rule)| rule.is_private());
        let new = private.filter(|(key, rule)| self.known.last.get(*key) != Some(rule));
        new.map(|(key, _)| key.clone()).collect()
    }
}

/// The mapping lines that a source's tables start from.
#[derive(Clone, Copy)]
pub struct Base<'a> {
    pub lines: &'a str,
    pub mappings: &'a Mappings,
    pub options: &'a TableOptions,
}

impl Base<'_> {
    /// Fails, saying what was `expected` or which options to try, unless the file holds a record.
    pub fn open(
        self,
        file: InputFile,
        charset: Option<Charset>,
        memory: &Memory,
        expected: Message,
    ) -> Result<(OpenFile, Option<Table>)> {
        self.open_watched(file, charset, memory, expected, &|_, _| {})
    }

    /// `watch` is shown a table's columns, even if the table is then refused.
    pub fn open_watched(
        self,
        file: InputFile,
        charset: Option<Charset>,
        memory: &Memory,
        expected: Message,
        watch: &dyn Fn(&Sample, &Layout),
    ) -> Result<(OpenFile, Option<Table>)> {
        let (path, sheet) = (file.path.clone(), file.sheet.as_ref().map(|own| own.name.clone()));
        let known = |header: &[String]| memory.known(self.options, sheet.as_deref(), header);
        let is_header = |header: &[String]| {
            let given = known(header).given;
            let is_name = |own: &String| given.get(&header_key(own)).is_some_and(|r| r.is_name());
            self.mappings.is_table_header(header) || header.iter().any(is_name)
        };
        let explain = |found: &FileError| match found {
            FileError::NoHeader(sample) if could_hold_records(sample) => {
                let layout = Layout::infer(self.mappings.columns(), sample, &known(&sample.header));
                watch(sample, &layout);
                Some(self.no_names(&path, sheet.as_deref(), sample, &layout))
            }
            FileError::NoHeader(_) | FileError::Empty if sheet.is_some() => {
                Some(Error::NoTable { path: path.clone() })
            }
            _ => None,
        };
        let mut file = OpenFile::new(file, charset, &is_header, &explain, expected)?;
        let Some(sample) = file.sample.take() else { return Ok((file, None)) };
        let known = known(&sample.header);
        let layout = Layout::infer(self.mappings.columns(), &sample, &known);
        watch(&sample, &layout);
        if !layout.has_name() {
            return Err(self.no_names(&path, sheet.as_deref(), &sample, &layout));
        }
        if let Some((column, surname)) = self.suggestions(&sample, &layout).for_lost_surname() {
            let options = as_typed(sheet.as_deref(), &[surname]);
            let whole =
                Given { header: column.to_owned(), rule: Some("name".parse()?) }.to_string();
            return Err(Error::ForenamesAlone { path, column: column.to_owned(), options, whole });
        }
        let (lines, mappings) = self.with_layout(&layout)?;
        let is_familiar = memory.has_seen(&sample.header);
        Ok((file, Some(Table { sheet, sample, known, is_familiar, layout, lines, mappings })))
    }

    fn with_layout(self, layout: &Layout) -> Result<(String, Mappings)> {
        let own = layout.lines(self.mappings.columns());
        let lines = if own.is_empty() {
            self.lines.to_owned()
        } else {
            let own = own.into_iter().map(|(header, rule)| (header, rule.to_string()));
            OwnLines::parse(self.lines)?.with_headers(own).to_string()
        };
        let mappings = Mappings::new(&lines)?;
        Ok((lines, mappings))
    }

    fn suggestions<'s>(&'s self, sample: &'s Sample, layout: &'s Layout) -> Suggestions<'s> {
        Suggestions { columns: self.mappings.columns(), sample, layout, is_given_name }
    }

    fn no_names(self, path: &Path, sheet: Option<&str>, sample: &Sample, layout: &Layout) -> Error {
        let options = self.suggestions(sample, layout).for_names();
        let advice = if options.is_empty() {
            message!("table-name-the-column")
        } else {
            message!("table-try-options", options = as_typed(sheet, &options))
        };
        Error::NoNames { path: path.to_owned(), columns: quoted_headers(sample), advice }
    }
}

/// How a file that could not be opened is reported.
pub fn unopened(error: &Error, is_sheet: bool) -> Message {
    let text = error.message();
    if is_sheet { message!("sheet-skipped", text) } else { message!("error", text) }
}

fn quoted(header: &str) -> String {
    format!("\"{:.60}\"", crate::model::text::clean(header))
}

fn quoted_headers(sample: &Sample) -> Vec<String> {
    sample.header.iter().filter(|own| !own.trim().is_empty()).map(|own| quoted(own)).collect()
}

/// With the sheet, since the same header may mean something else in another.
fn as_typed(sheet: Option<&str>, columns: &[Given]) -> String {
    let sheet = sheet.map(|name| format!("--sheet '{}'", name.replace('\'', "'\\''")));
    let options: Vec<String> =
        sheet.into_iter().chain(columns.iter().map(Given::to_string)).collect();
    options.join(" ")
}
