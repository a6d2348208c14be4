use super::output::print_line;

use serde_json::json;

use super::console::{Console, Outcome};
use super::failure::Result;
use crate::messages::message;
use crate::workspace::users::{Role, User, sign_in_link};

#[derive(clap::Subcommand)]
pub enum Arguments {
    /// Print a sign-in link for this person; any earlier one stops working
    Add {
        name: String,
        /// reviewer, or manager to import, run tasks and change settings too [default: the role that they have, else reviewer]
        #[arg(long)]
        role: Option<Role>,
    },
    /// End this person's access at once
    Remove { name: String },
    /// List the users, with the date of their link and their role
    List,
}

pub fn run(arguments: Arguments, console: &Console) -> Result<Outcome> {
    let workspace = console.workspace()?;

    match arguments {
        Arguments::Add { name, role } => {
            let secret = crate::workspace::users::add_user(&workspace, &name, role)?;
            let link = sign_in_link(workspace.settings.base_uri.as_str(), &secret);
            console.conclude(
                &json!({ "name": name, "key": secret, "link": link }),
                [message!("done-user-added", name)],
            )?;
            if !console.json {
                print_line(&link)?;
            }
        }
        Arguments::Remove { name } => {
            crate::workspace::users::remove_user(&workspace, &name)?;
            console.conclude(&json!({ "removed": name }), [message!("done-removed", name)])?;
        }
        Arguments::List => {
            let users = crate::workspace::users::users(&workspace)?;
            if !console.json {
                users.iter().try_for_each(|User { name, added_at: added, role }| {
                    print_line(&format!("{name}\t{}\t{role}", added.iso()))
                })?;
            }
            let names: Vec<&String> = users.iter().map(|user| &user.name).collect();
            let roles: serde_json::Map<_, _> =
                users.iter().map(|user| (user.name.clone(), user.role.as_str().into())).collect();
            console.conclude(
                &json!({ "users": names, "roles": roles }),
                [message!("done-users", count = names.len())],
            )?;
        }
    }
    Ok(Outcome::Done)
}
