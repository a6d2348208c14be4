use std::path::PathBuf;

use super::console::{Console, Outcome, Output, say};
use crate::formats::Charset;
use crate::ingest::check::{self, Format, Options, Summary};
use crate::workspace::Result;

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
    /// The language of the findings [default: it if your system is in Italian, else en]
    #[arg(long, value_parser = ["en", "it"])]
    lang: Option<String>,
    /// As for `import`
    #[arg(long, value_name = "FILE")]
    mapping: Option<PathBuf>,
    /// As for `import`
    #[arg(long, value_name = "NAME")]
    encoding: Option<Charset>,
    #[command(flatten)]
    output: Output,
}

pub fn run(arguments: Arguments, console: &Console) -> Result<Outcome> {
    let Arguments { files, rules, format, lang, mapping, encoding, output } = arguments;
    let in_italian =
        lang.or_else(|| std::env::var("LANG").ok()).is_some_and(|l| l.starts_with("it"));
    let format = if console.json { Format::Json } else { format };
    let options = Options { files, rules, mapping, encoding, format, in_italian };
    let summary = output.write(|out| check::check(&console.folder, &options, out, console))?;
    let Summary { records, errors, warnings, notices, unreadable_files } = summary;
    say(&format!("Checked {records}: {errors} errors, {warnings} warnings, {notices} notices."));
    Ok(Outcome::with_failures(errors + unreadable_files))
}
