use std::path::PathBuf;

use super::console::{Author, Console, Outcome, say};
use crate::indexes::Indexes;
use crate::linking::decide::{Choice, Summary};
use crate::workspace::Result;

#[derive(clap::Args)]
pub struct Arguments {
    /// accept, reject or undo
    #[arg(required_unless_present = "file", requires_all = ["key", "identifier"])]
    choice: Option<Choice>,
    key: Option<String>,
    #[arg(value_name = "SCHEME:ID")]
    identifier: Option<String>,
    /// A table from `rinvio links`, with its decision column edited
    #[arg(long, conflicts_with = "choice")]
    file: Option<PathBuf>,
    #[command(flatten)]
    author: Author,
}

pub fn run(arguments: Arguments, console: &Console) -> Result<Outcome> {
    let (workspace, by) = (console.workspace()?, arguments.author.name());
    let mut summary = Summary::default();
    if let Some(file) = &arguments.file {
        summary = crate::linking::decide::decide_from_file(&workspace, file, &by, console)?;
    }
    if let (Some(choice), Some(key), Some(identifier)) =
        (arguments.choice, arguments.key, arguments.identifier)
    {
        crate::linking::decide::decide(&workspace, choice, &key, &identifier, &by)?
            .iter()
            .for_each(|note| say(note));
        summary.count(Some(choice));
    }
    Indexes::current(&workspace, console)?;
    let Summary { accepted, rejected, undone, unchanged, failed } = summary;
    console.conclude(&summary, &format!("{accepted} accepted, {rejected} rejected, {undone} undone, {unchanged} unchanged, {failed} failed."))?;
    Ok(Outcome::with_failures(failed))
}
