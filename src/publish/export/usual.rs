//! The format in which the records most likely go home.

use super::Format;
use crate::formats::Carrier;
use crate::workspace::{Result, Workspace};

/// That of the newest record's file, or the nearest that can be written. None if there are no records.
pub fn usual_format(workspace: &Workspace) -> Result<Option<Format>> {
    let catalog = &workspace.catalog;
    let newest @ 1.. = catalog.last_record()? else { return Ok(None) };
    let record = catalog.record(newest)?;
    let files = catalog.import(record.summary.import)?.map(|import| import.files);
    let is_workbook = files.is_some_and(|names| names.to_lowercase().contains(".xls"));
    let carrier = Carrier::ALL.into_iter().find(|own| own.as_str() == record.original.carrier);
    Ok(Some(match carrier {
        Some(Carrier::Iso2709) => Format::Iso2709,
        Some(Carrier::MarcMaker) => Format::Mrk,
        Some(Carrier::MarcJson) => Format::MarcJson,
        Some(Carrier::Iccd) => Format::Iccd,
        Some(Carrier::Eac) => Format::Eac,
        Some(Carrier::Skos) => Format::Turtle,
        Some(Carrier::Table) if is_workbook => Format::Xlsx,
        Some(Carrier::Table) => Format::Csv,
        Some(Carrier::MarcXml | Carrier::Aleph | Carrier::SbnMarc) | None => Format::MarcXml,
    }))
}
