//! XLSX: a sheet read as the CSV that it would be saved as, and a sheet of text written.

use std::fs::File;
use std::io::{self, BufReader, Read, Write};

use calamine::{Reader, Xlsx};
use zip::ZipArchive;
use zip::write::{SimpleFileOptions, StreamWriter, ZipWriter};

use super::display;
use crate::formats::{FileError, TextHolder, marcxml};

/// A workbook's strings are held in memory, so what it unpacks to is measured first.
const LARGEST_UNPACKED: u64 = 400 << 20;
const MAX_COLUMNS: usize = 1000;
const MAX_ROWS: u32 = 1 << 20;

pub fn check_size(archive: &mut ZipArchive<File>) -> io::Result<()> {
    let mut left = LARGEST_UNPACKED;
    for at in 0..archive.len() {
        left -= io::copy(&mut archive.by_index(at)?.take(left), &mut io::sink())?;
        if left == 0 {
            let megabytes = LARGEST_UNPACKED >> 20;
            return Err(io::Error::other(FileError::WorkbookTooLarge { megabytes }));
        }
    }
    Ok(())
}

type Workbook = Xlsx<BufReader<File>>;

pub fn open(file: File) -> io::Result<Workbook> {
    Xlsx::new(BufReader::new(file)).map_err(io::Error::other)
}

/// The names of the visible sheets, and those of the hidden ones.
pub fn sheet_names(workbook: &Workbook) -> (Vec<String>, Vec<String>) {
    let names = |are_visible: bool| {
        let sheets = workbook.sheets_metadata().iter();
        sheets
            .filter(|sheet| (sheet.visible == calamine::SheetVisible::Visible) == are_visible)
            .map(|sheet| sheet.name.clone())
            .collect()
    };
    (names(true), names(false))
}

/// Empty rows stay as empty lines, so that a line's number is its row's.
pub fn sheet_as_csv(workbook: &mut Workbook, sheet: &str, out: &mut dyn Write) -> io::Result<()> {
    let mut cells = workbook.worksheet_cells_reader(sheet).map_err(io::Error::other)?;
    let (mut row, mut column) = (0, 0);
    while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(io::Error::other)? {
        let format = cells.styles().get(style).and_then(|style| style.number_format.as_ref());
        let text = display::shown(cell.get_value(), format.map_or("", |f| &f.format_code));
        let (to_row, to_column) = cell.get_position();
        if text.is_empty() {
            continue;
        }
        if to_row >= MAX_ROWS || to_column as usize >= MAX_COLUMNS {
            return Err(io::Error::other(FileError::SheetTooLarge { columns: MAX_COLUMNS }));
        }
        while row < to_row {
            out.write_all(b"\n")?;
            (row, column) = (row + 1, 0);
        }
        let gap = ",".repeat(to_column.saturating_sub(column) as usize);
        write!(out, "{gap}\"{}\"", text.replace('"', "\"\""))?;
        column = to_column;
    }
    out.write_all(b"\n")
}

const SCHEMAS: &str = "http://schemas.openxmlformats.org";

/// One sheet in which every cell is text, so that no spreadsheet rounds an id or runs a formula.
pub struct Writer<W: Write>(ZipWriter<StreamWriter<W>>, u32);

impl<W: Write> Writer<W> {
    pub fn new(out: W) -> io::Result<Self> {
        let office = format!("{SCHEMAS}/officeDocument/2006/relationships");
        let main = format!("xmlns=\"{SCHEMAS}/spreadsheetml/2006/main\"");
        let relation = |sort: &str, target: &str| {
            format!(
                "<Relationships xmlns=\"{SCHEMAS}/package/2006/relationships\">\
                 <Relationship Id=\"r\" Type=\"{office}/{sort}\" Target=\"{target}\"/></Relationships>"
            )
        };
        let part = "application/vnd.openxmlformats-officedocument.spreadsheetml";
        let types = format!(
            "<Types xmlns=\"{SCHEMAS}/package/2006/content-types\">\
             <Default Extension=\"rels\" ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>\
             <Override PartName=\"/xl/workbook.xml\" ContentType=\"{part}.sheet.main+xml\"/>\
             <Override PartName=\"/xl/worksheets/sheet1.xml\" ContentType=\"{part}.worksheet+xml\"/></Types>"
        );
        let workbook = format!(
            "<workbook {main} xmlns:r=\"{office}\"><sheets><sheet name=\"Rinvio\" sheetId=\"1\" r:id=\"r\"/></sheets></workbook>"
        );
        let mut zip = ZipWriter::new_stream(out);
        for (name, xml) in [
            ("[Content_Types].xml", types),
            ("_rels/.rels", relation("officeDocument", "xl/workbook.xml")),
            ("xl/workbook.xml", workbook),
            ("xl/_rels/workbook.xml.rels", relation("worksheet", "worksheets/sheet1.xml")),
            ("xl/worksheets/sheet1.xml", format!("<worksheet {main}><sheetData>")),
        ] {
            zip.start_file(name, SimpleFileOptions::default())?;
            zip.write_all(xml.as_bytes())?;
        }
        Ok(Self(zip, 0))
    }

    pub fn row<S: AsRef<str>>(&mut self, cells: impl IntoIterator<Item = S>) -> io::Result<()> {
        self.1 += 1;
        if self.1 > MAX_ROWS {
            return Err(io::Error::other(FileError::SheetFull { rows: MAX_ROWS }));
        }
        let mut xml = format!("<row r=\"{}\">", self.1);
        for cell in cells {
            let text =
                cell.as_ref().replace(|c: char| c.is_control() && c != '\n' && c != '\t', "");
            xml.push_str("<c t=\"inlineStr\"><is><t xml:space=\"preserve\">");
            marcxml::escape(&text, || TextHolder::Cell, &mut xml).map_err(io::Error::other)?;
            xml.push_str("</t></is></c>");
        }
        self.0.write_all((xml + "</row>").as_bytes())
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.0.write_all(b"</sheetData></worksheet>")?;
        self.0.finish()?.flush()
    }
}
