use std::path::PathBuf;

use super::console::{Console, Outcome, write_file};
use crate::formats::Charset;
use crate::linking::link_bib::Summary;
use crate::workspace::Result;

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
    let Summary {
        records,
        changed,
        failed,
        headings,
        by_number,
        by_heading,
        ambiguous,
        other_number,
        variant,
        ..
    } = summary;
    let words = format!(
        "Read {records} records: {changed} changed, {failed} could not be linked.\n\
         Of {headings} headings, {by_number} are linked by their number and {by_heading} by their words.\n\
         Ambiguous: {ambiguous}. In a variant form: {variant}. With a number that is not ours: {other_number}. See {}.\n\
         With no authority record: {}. See {}, which `rinvio import` accepts.",
        others.display(),
        summary.missing,
        missing.display()
    );
    console.conclude(&summary, &words)?;
    Ok(Outcome::with_failures(failed))
}
