use serde_json::json;

use super::console::{Author, Console, Outcome};
use crate::indexes::Indexes;
use crate::workspace::Result;

#[derive(clap::Args)]
pub struct Arguments {
    /// The record to retire; its URI will redirect
    old: String,
    /// The record to keep; it gains the other's links
    #[arg(required_unless_present = "undo")]
    new: Option<String>,
    /// Part OLD from its survivor again
    #[arg(long, conflicts_with = "new")]
    undo: bool,
    #[command(flatten)]
    author: Author,
}

pub fn run(arguments: Arguments, console: &Console) -> Result<Outcome> {
    let workspace = console.workspace()?;
    let (summary, text) = match &arguments.new {
        Some(new) => {
            let [old, survivor] = crate::linking::duplicates::merge(
                &workspace,
                &arguments.old,
                new,
                &arguments.author.name(),
            )?;
            (json!({ "old": old, "survivor": survivor }), format!("{old} now leads to {survivor}."))
        }
        None => {
            let restored = crate::linking::duplicates::unmerge(&workspace, &arguments.old)?;
            (json!({ "restored": restored }), format!("{restored} stands on its own again."))
        }
    };
    Indexes::current(&workspace, console)?;
    console.conclude(&summary, &text)?;
    Ok(Outcome::Done)
}
