//! What a manager may do to the users. None of it can leave that manager locked out.

use super::Workspace;
use super::error::Error as FolderError;
use super::users::{self, Role};
use crate::catalog;
use crate::messages::worded;
use crate::model::text;

worded! {
    pub enum Error {
        BadName = "team-name-wrong",
        NameTaken { name: String } = "team-name-taken",
        Gone { name: String } = "team-user-gone",
        Oneself = "team-not-yourself",
        NoLongerManager = "team-no-longer-manager",
    }
    from {
        Catalog(catalog::Error),
        Folder(FolderError),
    }
}

#[derive(Clone, Copy)]
pub enum Change {
    Add(Role),
    NewLink,
    SetRole(Role),
    Remove,
}

/// The name as it is stored, and the secret if one was made.
pub struct Changed {
    pub name: String,
    pub secret: Option<String>,
}

pub fn change(
    workspace: &Workspace,
    manager: &str,
    name: &str,
    change: Change,
) -> Result<Changed, Error> {
    let (catalog, name) = (&workspace.catalog, text::clean(name).to_string());
    let secret = catalog.write(|| {
        // Two managers may be removing each other at this moment.
        if catalog.role_of(manager)? != Some(Role::Manager) {
            return Err(Error::NoLongerManager);
        }
        let is_known = catalog.role_of(&name)?.is_some();
        match change {
            Change::Add(_) if is_known => Err(Error::NameTaken { name: name.clone() }),
            Change::Add(_) if !users::is_name(&name) => Err(Error::BadName),
            Change::Add(role) => Ok(Some(users::add_user(workspace, &name, Some(role))?)),
            _ if !is_known => Err(Error::Gone { name: name.clone() }),
            Change::NewLink => Ok(Some(users::add_user(workspace, &name, None)?)),
            _ if name == manager => Err(Error::Oneself),
            Change::SetRole(role) => Ok(catalog.set_role(&name, role).map(|()| None)?),
            Change::Remove => Ok(users::remove_user(workspace, &name).map(|()| None)?),
        }
    })?;
    Ok(Changed { name, secret })
}
