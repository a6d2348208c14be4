use std::path::PathBuf;

use super::console::{Console, Outcome};
use super::failure::Result;
use super::output::write_file;
use crate::formats::Charset;

#[derive(clap::Args)]
pub struct Arguments {
    /// Bibliographic MARC 21 or UNIMARC records, or ICCD cards that cite an author
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Where the linked records go; OUT.missing.csv and OUT.report.csv are written beside it
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// As for `import`
    #[arg(long, value_name = "NAME")]
    encoding: Option<Charset>,
}

pub fn run(arguments: &Arguments, console: &Console) -> Result<Outcome> {
    let (workspace, output) = (console.workspace()?, &arguments.output);
    let (summary, report) = write_file(output, |out| {
        crate::linking::link_bib::link_bib(
            &workspace,
            &arguments.files,
            arguments.encoding,
            out,
            console,
        )
    })?;
    let [missing, others] =
        ["missing.csv", "report.csv"].map(|suffix| output.with_added_extension(suffix));
    write_file(&missing, |out| report.write(true, out))?;
    write_file(&others, |out| report.write(false, out))?;
    console.conclude(&summary, summary.in_words(&missing, &others))?;
    Ok(Outcome::with_failures(summary.failed))
}
