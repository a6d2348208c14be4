use std::io::{self, Write};

use serde_json::json;

use super::console::{Console, Outcome};
use crate::workspace::Result;

#[derive(clap::Subcommand)]
pub enum Arguments {
    /// Print a sign-in link for this person; any earlier one stops working
    Add { name: String },
    /// End this person's access at once
    Remove { name: String },
    /// List the users
    List,
}

pub fn run(arguments: Arguments, console: &Console) -> Result<Outcome> {
    let workspace = console.workspace()?;
    let mut out = io::stdout();
    match arguments {
        Arguments::Add { name } => {
            let secret = crate::workspace::users::add_user(&workspace, &name)?;
            let link =
                format!("{}/review/sign-in?key={secret}", workspace.settings.base_uri.as_str());
            let words = format!(
                "This link signs {name} in. Keep it as you would a password: it is not shown again."
            );
            console.conclude(&json!({ "name": name, "key": secret, "link": link }), &words)?;
            if !console.json {
                writeln!(out, "{link}")?;
            }
        }
        Arguments::Remove { name } => {
            crate::workspace::users::remove_user(&workspace, &name)?;
            console.conclude(&json!({ "removed": name }), &format!("Removed {name}."))?;
        }
        Arguments::List => {
            let users = crate::workspace::users::users(&workspace)?;
            for (name, added) in users.iter().filter(|_| !console.json) {
                writeln!(out, "{name}\t{}", added.iso())?;
            }
            let names: Vec<&String> = users.iter().map(|(name, _)| name).collect();
            console.conclude(&json!({ "users": names }), &format!("Users: {}.", names.len()))?;
        }
    }
    Ok(Outcome::Done)
}
