use super::table_flags::TableFlags;
use std::path::PathBuf;

use super::console::{Console, Outcome};
use super::export::Form;
use super::failure::Result;
use super::output::Output;
use crate::formats::Charset;
use crate::graph::Base;
use crate::messages::message;
use crate::publish::convert::{Options, Summary, convert};

#[derive(clap::Args)]
pub struct Arguments {
    /// Anything that `import` reads, or bibliographic MARC records; - for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    form: Form,
    /// As for `import`
    #[arg(long, value_name = "FILE")]
    mapping: Option<PathBuf>,
    /// As for `import`
    #[arg(long, value_name = "NAME")]
    encoding: Option<Charset>,
    #[command(flatten)]
    tables: TableFlags,
    /// For RDF: entities are BASE/id/KEY [default: http://localhost:7024]
    #[arg(long, value_name = "URI", value_parser = |uri: &str| Base::try_from(uri.to_owned()))]
    base_uri: Option<Base>,
    /// Your library's ISIL or MARC code, for records that name no agency by a code; for cards, your ESC
    #[arg(long, value_name = "CODE")]
    agency: Option<String>,
    #[command(flatten)]
    output: Output,
}

pub fn run(arguments: Arguments, console: &Console) -> Result<Outcome> {
    let Arguments { files, form, mapping, encoding, tables, base_uri, agency, output } = arguments;
    output.refuse_any_of(&files)?;
    let options = Options {
        files,
        encoding,
        mapping,
        tables: tables.into(),
        base_uri: base_uri.unwrap_or_default(),
        agency: agency.unwrap_or_default(),
        form: form.options(),
    };
    let summary = output.write(|out| convert(&options, out, console))?;
    let Summary { read, written, converted, skipped, failed, unreadable_files, .. } = summary;
    let mut lines = vec![message!("done-convert", read, written, skipped, failed)];
    if converted > 0 {
        lines.push(message!("done-export-converted", converted));
    }
    console.conclude_after(&output, &summary, lines)?;
    Ok(Outcome::with_failures(failed + unreadable_files))
}
