use std::path::PathBuf;

use super::console::{Console, Outcome};
use super::failure::Result;
use crate::mapping::Dialect;
use crate::publish::contribute::Options;
use crate::publish::export::Format;
use crate::workspace::Error;

#[derive(clap::Subcommand)]
pub enum Arguments {
    /// The package for OCLC: in full the first time, then what has changed
    Viaf(Viaf),
}

#[derive(clap::Args)]
pub struct Viaf {
    /// An empty folder for the package
    #[arg(short, long, value_name = "DIR", required_unless_present = "dry_run")]
    output: Option<PathBuf>,
    /// Make a trial package, which counts as nothing sent; without -o, only count its records
    #[arg(long)]
    dry_run: bool,
    /// Bibliographic records, to link and send along
    #[arg(long, num_args = 1.., value_name = "FILE")]
    bib: Vec<PathBuf>,
    /// Every record, not only those that changed
    #[arg(long)]
    full: bool,
    /// marc21 or unimarc [default: from the settings]
    #[arg(long)]
    dialect: Option<Dialect>,
    /// iso2709 or marcxml [default: from the settings]
    #[arg(long)]
    format: Option<Format>,
    /// Write this earlier package again, as it was
    #[arg(long, value_name = "NUMBER", conflicts_with_all = ["bib", "dry_run", "full", "dialect", "format"])]
    again: Option<u64>,
}

pub fn run(Arguments::Viaf(arguments): Arguments, console: &Console) -> Result<Outcome> {
    let Viaf { output: shown, dry_run, bib, full, dialect, format, again } = arguments;
    let unseen = tempfile::tempdir().map_err(Error::in_file(&std::env::temp_dir()))?;
    let output = shown.clone().unwrap_or_else(|| unseen.path().to_owned());
    let workspace = console.workspace()?;
    let manifest = match again {
        Some(number) => crate::publish::contribute::copy_package(&workspace, number, &output)?,
        None => crate::publish::contribute::contribute(
            &workspace,
            &Options {
                bibliographic: bib,
                full,
                dry_run,
                dialect,
                format,
                language: console.language_of_results,
            },
            &output,
            console,
        )?,
    };
    console.conclude(&manifest, manifest.in_words(shown.as_deref()))?;
    Ok(Outcome::with_failures(manifest.failed))
}
