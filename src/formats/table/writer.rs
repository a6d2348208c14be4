//! Tables in which users' text stays text.

use std::io::{self, Write};

use super::workbook;

/// Whether a spreadsheet would run the text as a formula. `-1980`, a death date, is harmless.
fn is_formula(text: &str) -> bool {
    let is_plain_number =
        text.strip_prefix('-').is_some_and(|rest| rest.bytes().all(|b| b.is_ascii_digit()));
    text.trim_start_matches('\'').starts_with(['=', '+', '-', '@', '\t', '\r']) && !is_plain_number
}

/// Undoes the apostrophe that `Writer` puts before text that looks like a formula.
pub fn unguard(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| is_formula(rest)).unwrap_or(cell)
}

pub enum Writer<W: Write> {
    Csv(Box<csv::Writer<W>>),
    Workbook(Box<workbook::Writer<W>>),
}

impl<W: Write> Writer<W> {
    pub fn new(out: W) -> Self {
        Self::Csv(Box::new(csv::Writer::from_writer(out)))
    }

    pub fn workbook(out: W) -> io::Result<Self> {
        Ok(Self::Workbook(Box::new(workbook::Writer::new(out)?)))
    }

    pub fn row<S: AsRef<str>>(&mut self, cells: impl IntoIterator<Item = S>) -> io::Result<()> {
        let writer = match self {
            Self::Csv(writer) => writer,
            Self::Workbook(writer) => return writer.row(cells),
        };
        let guarded = cells.into_iter().map(|cell| match cell.as_ref() {
            text if is_formula(text) => format!("'{text}"),
            text => text.to_owned(),
        });
        writer.write_record(guarded).map_err(|error| match error.into_kind() {
            csv::ErrorKind::Io(error) => error,
            other => io::Error::other(format!("{other:?}")),
        })
    }

    pub fn finish(self) -> io::Result<()> {
        match self {
            Self::Csv(mut writer) => writer.flush(),
            Self::Workbook(writer) => writer.finish(),
        }
    }
}
