//! Changes the settings of a folder that is in use.

use std::path::Path;

use super::error::{Error, Result};
use super::upgrade::upgrade;
use crate::graph::Base;
use crate::records;
use crate::workspace::institution::{Field, is_provisional};
use crate::workspace::{self, Settings, Workspace};

/// A record on which to show what a URI looks like.
pub struct Example {
    pub key: String,
    pub label: String,
}

pub fn example(workspace: &Workspace) -> workspace::Result<Option<Example>> {
    let Some((id, ..)) = workspace.catalog.changes_in(1..2)?.pop() else {
        return Ok(None);
    };
    let mapped = records::load(workspace, id)?;
    let summary = mapped.summary();
    Ok(Some(Example { key: summary.key.clone(), label: summary.label.clone() }))
}

/// Whether a record has ever been imported.
pub fn has_records(workspace: &Workspace) -> workspace::Result<bool> {
    Ok(workspace.catalog.last_change()? > 0)
}

/// Whether others may have come to rely on the URIs as they are.
pub fn is_base_fixed(workspace: &Workspace) -> workspace::Result<bool> {
    Ok(!is_provisional(&workspace.settings.base_uri) && has_records(workspace)?)
}

/// Returns the folder, opened with its new settings.
pub fn set_fields(folder: &Path, typed: &[(Field, String)]) -> Result<Workspace> {
    // From the file, which may have been edited since the caller read it.
    let mut settings = Settings::clone(&Workspace::open(folder)?.settings);
    for (field, value) in typed {
        field.set(&mut settings, value);
    }
    // The catalog is not written to, so an import in progress does not hold this up.
    settings.save(folder)?;
    reopen(folder)
}

/// Returns the folder, opened with its new settings. The graph has yet to follow.
pub fn set_base(folder: &Path, base_uri: Base) -> Result<Workspace> {
    let workspace = Workspace::open(folder)?;
    if base_uri != workspace.settings.base_uri && is_base_fixed(&workspace)? {
        return Err(Error::BaseFixed);
    }
    Workspace::init(folder, Settings { base_uri, ..Settings::clone(&workspace.settings) }, true)?;
    reopen(folder)
}

fn reopen(folder: &Path) -> Result<Workspace> {
    upgrade(folder, &())?;
    Ok(Workspace::open(folder)?)
}
