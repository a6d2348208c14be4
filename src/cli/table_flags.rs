//! The flags of every command that reads users' tables.

use crate::ingest::import::TableOptions;
use crate::mapping::table::Given;

#[derive(clap::Args)]
pub struct TableFlags {
    /// What a table's column holds: id, type, name, surname, forename, dates, born, died, variants, viaf, note, private and so on. `import` remembers it for the source
    #[arg(long = "column", value_name = "HEADER=FIELD")]
    columns: Vec<Given>,
    /// Read only this sheet of a workbook [default: every visible one]
    #[arg(long = "sheet", value_name = "NAME")]
    sheets: Vec<String>,
}

impl From<TableFlags> for TableOptions {
    fn from(TableFlags { columns, sheets }: TableFlags) -> Self {
        Self { columns, sheets }
    }
}
