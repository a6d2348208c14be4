use crate::progress::Progress;
use std::path::PathBuf;

use super::console::{Console, Outcome};
use super::failure::Result;
use super::output::Output;
use super::table_flags::TableFlags;
use crate::formats::Charset;
use crate::ingest::check::{self, Format, Layout, Options};

#[derive(clap::Args)]
pub struct Arguments {
    /// Anything that `import` reads [default: the catalog]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// marc21, unimarc, alma, sbn, iccd or a file of rules [default: what suits each record]
    #[arg(long, value_delimiter = ',', value_name = "RULES")]
    rules: Vec<String>,
    /// text, csv or json
    #[arg(long, default_value = "text")]
    format: Format,
    /// In text too, list every finding, and not the first ten of each rule
    #[arg(long)]
    all: bool,
    /// The source that the files would be imported into, whose records they are compared with
    #[arg(long, value_name = "NAME", requires = "files")]
    source: Option<String>,
    /// As for `import`
    #[arg(long, value_name = "FILE")]
    mapping: Option<PathBuf>,
    /// As for `import`
    #[arg(long, value_name = "NAME")]
    encoding: Option<Charset>,
    #[command(flatten)]
    tables: TableFlags,
    #[command(flatten)]
    output: Output,
}

pub fn run(arguments: Arguments, console: &Console) -> Result<Outcome> {
    let Arguments { files, rules, format, all, source, mapping, encoding, tables, output } =
        arguments;
    if files.is_empty() {
        crate::upkeep::upgrade(&console.folder, console)?;
    }
    let format = if console.json { Format::Json } else { format };
    let (tables, language) = (tables.into(), console.language);
    let (source, layout) = (source.unwrap_or_default(), Layout { format, is_whole: all });
    let options = Options { files, source, rules, mapping, encoding, tables, language };
    let summary =
        output.write(|out| check::check(&console.folder, &options, layout, out, console))?;
    console.tell(summary.in_words());
    Ok(Outcome::with_failures(summary.errors + summary.unreadable_files))
}
