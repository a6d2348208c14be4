use std::path::PathBuf;

use super::console::{Console, Outcome, Signer};

use super::failure::Result;
use crate::linking::decide::{Choice, Summary, decide};
use crate::linking::decide_table::decide_from_file;
use crate::progress::Progress;

#[derive(clap::Args)]
pub struct Arguments {
    /// accept, reject or undo; or what a subject's candidate is to it: broader, narrower or close
    #[arg(required_unless_present = "file", requires_all = ["key", "identifier"])]
    choice: Option<Choice>,
    key: Option<String>,
    #[arg(value_name = "SCHEME:ID")]
    identifier: Option<String>,
    /// A table from `rinvio links`, with its decision column edited
    #[arg(long, conflicts_with = "choice")]
    file: Option<PathBuf>,
    #[command(flatten)]
    signer: Signer,
}

pub fn run(arguments: Arguments, console: &Console) -> Result<Outcome> {
    let (workspace, signature) = (console.workspace()?, arguments.signer.signature());
    let mut summary = Summary::default();
    if let Some(file) = &arguments.file {
        summary = decide_from_file(&workspace, file, &signature, console)?;
    }
    if let (Some(choice), Some(key), Some(identifier)) =
        (arguments.choice, arguments.key, arguments.identifier)
    {
        let notes = decide(&workspace, choice, &key, &identifier, &signature)?;
        notes.into_iter().for_each(|note| console.tell(note));
        summary.count(Some(choice));
    }
    let is_indexed = console.index_after_write(&workspace);
    console.conclude(&summary, summary.in_words())?;
    Ok(Outcome::with_failures(summary.failed + u64::from(!is_indexed)))
}
