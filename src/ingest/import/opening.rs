//! An import's files, opened one by one, and what it means that some could not be.

use std::collections::BTreeSet;
use std::path::PathBuf;

use super::inputs::InputFile;
use super::reading::OpenFile;
use super::tables::{self, Base, Memory, Table};
use crate::formats::Charset;
use crate::ingest::{Error, Result};
use crate::mapping::table::header_key;
use crate::messages::message;
use crate::progress::Progress;
use crate::workspace;

pub type Opened = (OpenFile, Option<Table>);

pub struct Opening<'a> {
    pub base: Base<'a>,
    pub memory: Memory,
    pub unreadable_files: u64,
    /// Sheets that were not read, and may hold records of the source.
    pub skipped_sheets: BTreeSet<String>,
    files: Box<dyn Iterator<Item = workspace::Result<InputFile>> + 'a>,
    encoding: Option<Charset>,
    sheets_met: BTreeSet<String>,
    columns_met: BTreeSet<String>,
    progress: &'a dyn Progress,
}

impl<'a> Opening<'a> {
    pub fn new(
        paths: &'a [PathBuf],
        encoding: Option<Charset>,
        base: Base<'a>,
        memory: Memory,
        progress: &'a dyn Progress,
    ) -> Self {
        Self {
            base,
            memory,
            unreadable_files: 0,
            skipped_sheets: BTreeSet::new(),
            files: Box::new(paths.iter().flat_map(|path| super::inputs::inputs(path))),
            encoding,
            sheets_met: BTreeSet::new(),
            columns_met: BTreeSet::new(),
            progress,
        }
    }

    /// The next file that can be read. Each must be dropped before the next is asked for.
    pub fn next_file(&mut self) -> Option<Opened> {
        loop {
            let file = match self.files.next()? {
                Ok(file) => file,
                Err(error) => {
                    self.give_up(&error.into(), None);
                    continue;
                }
            };
            let sheet = file.sheet.as_ref().map(|sheet| sheet.name.clone());
            self.note_sheets(&file);
            if !self.base.options.admits(&file) {
                continue;
            }
            match self.open(file) {
                Ok(opened) => return Some(opened),
                Err(error) => self.give_up(&error, sheet),
            }
        }
    }

    fn open(&mut self, file: InputFile) -> Result<Opened> {
        let expected = message!("expected-authorities");
        let (file, table) = self.base.open(file, self.encoding, &self.memory, expected)?;
        let Some(own) = &table else { return Ok((file, None)) };
        let met = self.base.options.columns.iter().filter(|given| own.has_column(&given.header));
        self.columns_met.extend(met.map(|given| header_key(&given.header)));
        Ok((file, table))
    }

    fn note_sheets(&mut self, file: &InputFile) {
        let Some(sheet) = &file.sheet else { return };
        self.sheets_met.insert(sheet.name.clone());
        for name in sheet.hidden_beside.iter().filter(|name| self.base.options.wants(name)) {
            if self.sheets_met.insert(name.clone()) {
                let path = file.path.with_file_name(name);
                self.progress
                    .tell(message!("sheet-skipped", text = message!("sheet-hidden", path)));
                if self.memory.has_read(name) {
                    self.skipped_sheets.insert(name.clone());
                }
            }
        }
    }

    /// A workbook may have sheets of notes beside those that are meant, so a sheet is no failure
    /// unless it was asked for.
    pub fn give_up(&mut self, error: &Error, sheet: Option<String>) {
        let is_asked_for = !self.base.options.sheets.is_empty();
        self.progress.tell(tables::unopened(error, sheet.is_some() && !is_asked_for));
        match sheet {
            Some(name) if !is_asked_for => {
                if !matches!(error, Error::NoTable { .. }) || self.memory.has_read(&name) {
                    self.skipped_sheets.insert(name);
                }
            }
            _ => self.unreadable_files += 1,
        }
    }

    /// Once every file is read: each `--sheet` that no workbook has counts as an unreadable file.
    pub fn report_missing_sheets(&mut self) {
        for name in &self.base.options.sheets {
            if !self.sheets_met.iter().any(|met| header_key(met) == header_key(name)) {
                let sheets: Vec<&String> = self.sheets_met.iter().collect();
                let text = message!("sheet-not-found", name, sheets);
                self.progress.tell(message!("error", text));
                self.unreadable_files += 1;
            }
        }
    }

    /// The headers of `--column` that no table so far has had.
    pub fn missing_columns(&self) -> Vec<String> {
        let headers = self.base.options.columns.iter().map(|given| given.header.clone());
        headers.filter(|header| !self.columns_met.contains(&header_key(header))).collect()
    }
}
