use serde_json::json;

use super::console::{Console, Outcome, Signer};
use super::failure::Result;
use crate::linking::merge::{Merged, merge, unmerge};
use crate::messages::message;
use crate::progress::Progress;

#[derive(clap::Args)]
pub struct Arguments {
    /// The record to retire; its URI will redirect
    old: String,
    /// The record to keep; it gains the other's names, dates, sources and links
    #[arg(required_unless_present = "undo")]
    new: Option<String>,
    /// Part OLD from its survivor again
    #[arg(long, conflicts_with = "new")]
    undo: bool,
    #[command(flatten)]
    signer: Signer,
}

pub fn run(arguments: Arguments, console: &Console) -> Result<Outcome> {
    let (workspace, signature) = (console.workspace()?, arguments.signer.signature());
    let (summary, words) = match &arguments.new {
        Some(new) => {
            let Merged { old, survivor, notes } =
                merge(&workspace, &arguments.old, new, &signature)?;
            notes.into_iter().for_each(|note| console.warn(note));
            (json!({ "old": old, "survivor": survivor }), message!("done-merge", old, survivor))
        }
        None => {
            let (key, notes) = unmerge(&workspace, &arguments.old, &signature)?;
            notes.into_iter().for_each(|note| console.warn(note));
            (json!({ "restored": key }), message!("done-unmerge", key))
        }
    };
    let is_indexed = console.index_after_write(&workspace);
    console.conclude(&summary, [words])?;
    Ok(Outcome::with_failures(u64::from(!is_indexed)))
}
