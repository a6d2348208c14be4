use std::fmt::Write;
use std::path::PathBuf;

use super::console::{Console, Outcome};
use crate::formats::Charset;
use crate::ingest::import::{self, Options, Summary};
use crate::workspace::Result;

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
    /// Your own mapping lines, or a built-in mapping's name; remembered until you give "none"
    #[arg(long, value_name = "FILE")]
    mapping: Option<PathBuf>,
    /// The character set of text that is not UTF-8
    #[arg(long, value_name = "NAME")]
    encoding: Option<Charset>,
    /// Report what would happen, and change nothing
    #[arg(long)]
    dry_run: bool,
}

pub fn run(arguments: Arguments, console: &Console) -> Result<Outcome> {
    let Arguments { files, source, complete, mapping, encoding, dry_run } = arguments;
    let options =
        Options { files, source: source.unwrap_or_default(), complete, mapping, encoding, dry_run };
    let summary = import::import(&console.folder, &options, console)?;
    console.conclude(&summary, &in_words(&summary, dry_run))?;
    Ok(Outcome::with_failures(summary.rejected + summary.unreadable_files))
}

fn in_words(summary: &Summary, dry_run: bool) -> String {
    let Summary { read, created, updated, unchanged, deleted, skipped, rejected, .. } = summary;
    let mut text = format!(
        "Read {read}: {created} created, {updated} updated, {unchanged} unchanged, {deleted} deleted, {skipped} skipped, {rejected} rejected."
    );
    if summary.withdrawn > 0 {
        let _ = write!(text, "\nWithdrawn because absent or replaced: {}.", summary.withdrawn);
    }
    if summary.withheld > 0 {
        let _ = write!(
            text,
            "\nKept but not published, as their access profile asks: {}.",
            summary.withheld
        );
    }
    if summary.unresolved_references > 0 {
        let count = summary.unresolved_references;
        let _ = write!(
            text,
            "\nReferences that lead to no one record: {count}. `rinvio status --unresolved` lists them."
        );
    }
    for path in &summary.saved_for_repair {
        let _ = write!(
            text,
            "\nThe rejected records are in {}: mend them and import that file.",
            path.display()
        );
    }
    if dry_run { text + "\nThis was a dry run: nothing was changed." } else { text }
}
