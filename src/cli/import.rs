use std::path::PathBuf;

use super::console::{Author, Console, Outcome};
use super::failure::Result;
use super::table_flags::TableFlags;
use crate::formats::Charset;
use crate::ingest::import::{self, Limit, Options};

#[derive(clap::Args)]
pub struct Arguments {
    /// Records, cards or tables in any form, also packed or in a folder; - for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Keep these records apart from others, under keys that begin with NAME/
    #[arg(long, value_name = "NAME")]
    source: Option<String>,
    /// The files hold every record of the source: withdraw those that are missing
    #[arg(long)]
    complete: bool,
    /// With --complete: withdraw nothing if more records than this, or this share of them, are missing
    #[arg(long, value_name = "N|N%")]
    max_withdrawn: Option<Limit>,
    /// Your own mapping lines, or a built-in mapping's name; remembered until you give "none"
    #[arg(long, value_name = "FILE")]
    mapping: Option<PathBuf>,
    /// The character set of text that is not UTF-8
    #[arg(long, value_name = "NAME")]
    encoding: Option<Charset>,
    #[command(flatten)]
    tables: TableFlags,
    /// Report what would happen, show a table's first rows, and change nothing
    #[arg(long)]
    dry_run: bool,
    #[command(flatten)]
    author: Author,
}

pub fn run(arguments: Arguments, console: &Console) -> Result<Outcome> {
    let Arguments {
        files,
        source,
        complete,
        max_withdrawn,
        mapping,
        encoding,
        tables,
        dry_run,
        author,
    } = arguments;
    let (source, tables, by) = (source.unwrap_or_default(), tables.into(), author.name());
    let options = Options {
        files,
        source,
        complete,
        max_withdrawn,
        mapping,
        encoding,
        tables,
        dry_run,
        by,
        confirmed_missing: None,
    };
    let summary =
        import::import(&console.folder, console.existing_workspace(dry_run)?, &options, console)?;
    console.conclude(&summary, summary.in_words(dry_run))?;
    Ok(Outcome::with_failures(summary.failures()))
}
