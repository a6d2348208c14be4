use std::io::{self, Write};
use std::path::PathBuf;

use serde_json::json;

use super::console::{Console, Outcome};
use crate::model::{Kind, Scheme};
use crate::targets::{Options, Target};
use crate::workspace::{Result, Workspace};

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
    },
    /// List the targets
    List,
    /// Delete a target; the links made against it stay
    Remove { name: String },
}

pub fn run(arguments: Arguments, console: &Console) -> Result<Outcome> {
    match arguments {
        Arguments::Add { name, files, scheme, kinds } => {
            let target = crate::targets::add_target(
                &Workspace::create(&console.folder)?,
                &name,
                &Options { files, scheme, kinds },
                console,
            )?;
            let mut text = format!(
                "{}; {} left out, {} rejected.",
                in_words(&target),
                target.left_out,
                target.rejected
            );
            if target.schemes.contains_key(&Scheme::Local) {
                text += "\nLocal ids are never published, but their records' other identifiers are. If they are a public scheme's, say --scheme.";
            }
            console.conclude(&target, &text)?;
            return Ok(Outcome::with_failures(target.rejected));
        }
        Arguments::List => {
            let targets = crate::targets::targets(&console.workspace()?)?;
            if console.json {
                console.conclude(&json!({ "targets": targets }), "")?;
            } else {
                targets
                    .iter()
                    .try_for_each(|target| writeln!(io::stdout(), "{}", in_words(target)))?;
            }
        }
        Arguments::Remove { name } => {
            crate::targets::remove_target(&console.workspace()?, &name)?;
            console.conclude(&json!({ "removed": name }), &format!("Removed {name}."))?;
        }
    }
    Ok(Outcome::Done)
}

pub fn in_words(target: &Target) -> String {
    let schemes: Vec<&str> = target.schemes.keys().map(|scheme| scheme.as_str()).collect();
    format!(
        "Target {}: {} entities, with {} ids",
        target.name,
        target.entities,
        schemes.join(" and ")
    )
}
