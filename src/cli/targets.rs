use super::output::print_line;
use std::path::PathBuf;

use serde_json::json;

use super::console::{Console, Outcome};
use super::failure::Result;
use super::table_flags::TableFlags;
use crate::messages::{Localize, Message, message};
use crate::model::{Kind, Scheme};
use crate::targets::{Options, Target};
use crate::workspace::Workspace;

#[derive(clap::Subcommand)]
pub enum Arguments {
    /// Index a dump, saved replies, an authority file or JSON Lines to match against, replacing any target of that name
    Add {
        name: String,
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        /// The scheme of the file's ids, when their form does not show it
        #[arg(long)]
        scheme: Option<Scheme>,
        /// Keep only these: person, family, organization, meeting, place, subject, work
        #[arg(long, value_delimiter = ',')]
        kinds: Vec<Kind>,
        #[command(flatten)]
        tables: TableFlags,
    },
    /// List the targets
    List,
    /// Delete a target; the links made against it stay
    Remove { name: String },
}

pub fn run(arguments: Arguments, console: &Console) -> Result<Outcome> {
    match arguments {
        Arguments::Add { name, files, scheme, kinds, tables } => {
            let workspace = match console.existing_workspace(false)? {
                Some(workspace) => workspace,
                None => Workspace::create(&console.folder)?,
            };
            let target = crate::targets::add_target(
                &workspace,
                &name,
                &Options { files, scheme, kinds, tables: tables.into() },
                console,
            )?;
            let (text, left_out, rejected) = (in_words(&target), target.left_out, target.rejected);
            let mut lines = vec![message!("done-target", text, left_out, rejected)];
            if target.schemes.contains_key(&Scheme::Local) {
                lines.push(message!("done-target-local"));
            }
            console.conclude(&target, lines)?;
            return Ok(Outcome::with_failures(target.rejected));
        }
        Arguments::List => {
            let targets = crate::targets::targets(&console.workspace()?)?;
            if console.json {
                console.conclude(&json!({ "targets": targets }), [])?;
            } else {
                targets.iter().try_for_each(|target| {
                    print_line(&in_words(target).localize(console.language_of_results))
                })?;
            }
        }
        Arguments::Remove { name } => {
            crate::targets::remove_target(&console.workspace()?, &name)?;
            console.conclude(&json!({ "removed": name }), [message!("done-removed", name)])?;
        }
    }
    Ok(Outcome::Done)
}

pub fn in_words(target: &Target) -> Message {
    let schemes: Vec<&str> = target.schemes.keys().map(|scheme| scheme.as_str()).collect();
    message!("status-target", name = target.name, entities = target.entities, schemes)
}
